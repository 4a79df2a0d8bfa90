//! Sorts the points into kinds that share a colour: classes, signs of weight, or bands of a scan's rate.

use separability::{Labels, Solution};

use super::points::Rows;
use super::svg::{GREY, PALETTE};
use crate::text::shortened;

const MAX_NAME_CHARS: usize = 16;
/// The least ratio of observed to expected cases in each band, its name, and its colour: from warm to cool.
const BANDS: [(f64, &str, &str); 5] = [
    (2.0, "cases 2× expected or more", "#b2182b"),
    (1.25, "1.25× to 2×", "#ef8a62"),
    (0.8, "0.8× to 1.25×", "#d9d9d9"),
    (0.5, "0.5× to 0.8×", "#92c5de"),
    (0.0, "under 0.5×", "#4393c3"),
];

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
            None if solution.model.is_some() => Self::rates(rows),
            None => Self::signs(rows),
        }
    }

    fn classes(labels: &Labels) -> Self {
        let mut order: Vec<_> = (0..labels.classes.len()).collect();
        order.sort_by_key(|&class| Some(class) != labels.collected);
        let mut all = Vec::new();
        let mut kind_of_class = vec![PALETTE.len() as u8; order.len()];
        for (class, colour) in order.into_iter().zip(PALETTE) {
            kind_of_class[class] = all.len() as u8;
            all.push((shortened(&labels.classes[class].name, MAX_NAME_CHARS), colour));
        }
        all.push(("other classes".into(), GREY));
        Self {
            all,
            of_point: labels.of_point.iter().map(|&class| kind_of_class[usize::from(class)]).collect(),
        }
    }

    fn rates(rows: &Rows) -> Self {
        let [all_cases, all_people] = rows.totals();
        let band = |point| {
            let [cases, people] = rows.amounts(point);
            let ratio = cases / (people * all_cases / all_people);
            // A row with nobody in it has no ratio, and gets the neutral colour.
            BANDS.iter().position(|&(least, ..)| ratio >= least).unwrap_or(BANDS.len() / 2) as u8
        };
        let all = BANDS.map(|(_, name, colour)| (name.into(), colour)).into();
        Self { all, of_point: (0..rows.of_point.len()).map(band).collect() }
    }

    fn signs(rows: &Rows) -> Self {
        let sign = |point| rows.amounts(point).iter().position(|&amount| amount > 0.0).unwrap_or(2) as u8;
        let all = [("positive", PALETTE[0]), ("negative", PALETTE[1]), ("zero", GREY)];
        Self {
            all: all.map(|(name, colour)| (name.into(), colour)).into(),
            of_point: (0..rows.of_point.len()).map(sign).collect(),
        }
    }
}
