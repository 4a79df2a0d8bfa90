//! Sorts the points into kinds that share a colour: classes, or signs of weight.

use separability::{Labels, Solution};

use super::points::Rows;
use super::svg::{GREY, PALETTE};
use crate::text::shortened;

const MAX_NAME_CHARS: usize = 16;

pub(super) struct Kinds {
    /// Each one's name and colour. The first is what a shape wants.
    pub(super) all: Vec<(String, &'static str)>,
    /// Each point's place in `all`.
    pub(super) of_point: Vec<u8>,
}

impl Kinds {
    pub(super) fn new(solution: &Solution, rows: &Rows) -> Self {
        match &solution.labels {
            Some(labels) => Self::classes(labels),
            None => Self::signs(rows),
        }
    }

    fn classes(labels: &Labels) -> Self {
        let others = (0..labels.classes.len()).filter(|&class| Some(class) != labels.collected);
        let mut all = Vec::new();
        let mut kind_of_class = vec![PALETTE.len() as u8; labels.classes.len()];
        for (class, colour) in labels.collected.into_iter().chain(others).zip(PALETTE) {
            kind_of_class[class] = all.len() as u8;
            all.push((shortened(&labels.classes[class].name, MAX_NAME_CHARS), colour));
        }
        all.push(("other classes".into(), GREY));
        Self {
            all,
            of_point: labels.of_point.iter().map(|&class| kind_of_class[usize::from(class)]).collect(),
        }
    }

    fn signs(rows: &Rows) -> Self {
        let sign = |point| rows.amounts(point).iter().position(|&amount| amount > 0.0).unwrap_or(2) as u8;
        let [wanted, avoided] = rows.signs();
        let all = [(wanted, PALETTE[0]), (avoided, PALETTE[1]), ("neither", GREY)];
        Self {
            all: all.map(|(name, colour)| (name.into(), colour)).into(),
            of_point: (0..rows.of_point.len()).map(sign).collect(),
        }
    }
}
