//! Sorts the points into groups that look alike.

use std::io::{self, Write};

use super::{INK, xml};
use crate::read::Doubles;
use crate::show::Report;

/// Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. The first is for
/// the points that a shape wants.
const PALETTE: [&str; 6] = ["#e69f00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#f0e442"];
const GREY: &str = "#999999";
/// For members among more points than leave room for rings.
const MEMBER: &str = "#8c2d04";
/// Up to this many points are all drawn, and members have a ring.
pub(super) const FEW_POINTS: usize = 5000;
const MAX_NAME_CHARS: usize = 16;

pub(super) struct Group {
    /// Escaped for XML.
    pub(super) name: String,
    pub(super) size: usize,
    colour: &'static str,
    is_ringed: bool,
}

pub(super) struct Groups {
    /// For each colour, its members and then its other points.
    pub(super) all: Vec<Group>,
    /// Each point's place in `all`.
    pub(super) points: Vec<u8>,
}

impl Groups {
    pub(super) fn new(report: &Report, doubles: &Doubles) -> Self {
        let (kinds, mut points) = kinds(report, doubles);
        let is_ringed = points.len() <= FEW_POINTS;
        let both = |(name, colour): (String, &'static str)| {
            let of_members = if is_ringed || colour != PALETTE[0] { colour } else { MEMBER };
            let members = Group { name: format!("{name}, member"), size: 0, colour: of_members, is_ringed };
            [members, Group { name, size: 0, colour, is_ringed: false }]
        };
        let mut all: Vec<_> = kinds.into_iter().flat_map(both).collect();
        for (group, shape) in points.iter_mut().zip(report.membership()) {
            *group = 2 * *group + u8::from(shape == 0);
            all[usize::from(*group)].size += 1;
        }
        Self { all, points }
    }
}

/// The names and colours of the classes or signs, and each point's place among them.
fn kinds(report: &Report, doubles: &Doubles) -> (Vec<(String, &'static str)>, Vec<u8>) {
    let Some(labels) = &report.data.labels else {
        let kinds = [("positive", PALETTE[0]), ("negative", PALETTE[1]), ("zero", GREY)];
        let kind = |&weight: &f64| if weight == 0.0 { 2 } else { u8::from(weight < 0.0) };
        return (
            kinds.map(|(name, colour)| (name.into(), colour)).into(),
            doubles.weights.iter().flatten().map(kind).collect(),
        );
    };
    let mut order: Vec<_> = (0..labels.classes.len()).collect();
    order.sort_by_key(|&class| Some(class) != report.solution.class);
    let (mut kinds, mut kind_of) = (Vec::new(), vec![PALETTE.len() as u8; order.len()]);
    for (class, colour) in order.into_iter().zip(PALETTE) {
        kind_of[class] = kinds.len() as u8;
        kinds.push((xml(&labels.classes[class].name, MAX_NAME_CHARS), colour));
    }
    kinds.push(("other classes".into(), GREY));
    (kinds, labels.points.iter().map(|&class| kind_of[usize::from(class)]).collect())
}

impl Group {
    /// Draws dots as the round ends of tiny strokes, which `strokes` writes: ten bytes or so each.
    pub(super) fn draw<W: Write>(
        &self,
        out: &mut W,
        diameter: f64,
        strokes: impl Fn(&mut W) -> io::Result<()>,
    ) -> io::Result<()> {
        let ringed = [(INK, diameter + 1.5), (self.colour, diameter - 1.0)];
        let layers = if self.is_ringed { &ringed[..] } else { &[(self.colour, diameter)] };
        for (colour, width) in layers {
            write!(
                out,
                r#"<path fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round" d=""#
            )?;
            strokes(out)?;
            writeln!(out, r#""/>"#)?;
        }
        Ok(())
    }
}
