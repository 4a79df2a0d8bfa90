//! The flags for a shape's size and pose. The library checks their values.

use clap::Args;
use separability::Question;

use crate::builder::given;

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Size (a box takes one length, or one for each axis)")]
pub(crate) struct Sizes {
    /// Allow no side shorter than this
    #[arg(long, value_name = "S", allow_hyphen_values = true, value_parser = lengths)]
    min_side: Option<Lengths>,
    /// Allow no side longer than this
    #[arg(long, value_name = "S", allow_hyphen_values = true, value_parser = lengths)]
    max_side: Option<Lengths>,
    /// Allow a rectangle's long side at most this many times the short one; 1 is a square
    #[arg(long, value_name = "A", allow_negative_numbers = true)]
    max_aspect: Option<f64>,
    /// Allow just this size; at a fixed angle, W lies along it
    #[arg(long, value_name = "W,H", allow_hyphen_values = true, value_parser = lengths)]
    sides: Option<Lengths>,
    /// Give the shape of least area around the members, not the one with most room
    #[arg(long)]
    tight: bool,
    #[arg(skip)]
    pub(super) is_mask: bool,
}

/// One value of a flag, which clap would otherwise take for several.
#[derive(Clone, Debug)]
struct Lengths(Vec<f64>);

fn lengths(text: &str) -> Result<Lengths, String> {
    let lengths: Result<_, _> = text.split(',').map(|length| length.trim().parse()).collect();
    lengths.map(Lengths).map_err(|_| "give a length such as 2.5, or several with commas between".into())
}

impl Sizes {
    /// For a width that lies a quarter turn from the direction that the library is given.
    pub(super) fn swap_sides(&mut self) {
        self.sides.iter_mut().for_each(|sides| sides.0.reverse());
    }

    pub(crate) fn apply(&self, mut question: Question) -> Question {
        let Self { min_side, max_side, max_aspect, sides, tight, is_mask } = self.clone();
        question = given(question, min_side, |question, lengths| question.min_side(lengths.0));
        question = given(question, max_side, |question, lengths| question.max_side(lengths.0));
        question = given(question, sides, |question, lengths| question.sides(lengths.0));
        given(question, max_aspect, Question::max_aspect).tight(tight).mask(is_mask)
    }
}
