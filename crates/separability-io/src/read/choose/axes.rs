//! Finds columns that are named like coordinates.

use std::collections::HashMap;

use super::{Chooser, only};
use crate::read::Task;
use crate::read::names::{AXES, words};
use crate::read::source::Kind;

/// The words for x and y that go together. Planar ones are tried first, since shapes are planar.
const PLANAR_PAIRS: [[&str; 2]; 5] =
    [["x", "y"], ["xcoord", "ycoord"], ["xpos", "ypos"], ["easting", "northing"], ["east", "north"]];
const DEGREE_PAIRS: [[&str; 2]; 4] =
    [["longitude", "latitude"], ["lon", "lat"], ["long", "lat"], ["lng", "lat"]];
/// The words that make `x_km` a place, where `x_error` is none.
const MAP_WORDS: [&str; 9] = ["km", "m", "mi", "miles", "ft", "utm", "proj", "coord", "centroid"];

/// Columns for x and y, and perhaps for z.
#[derive(Clone, Copy)]
pub(super) struct Axes {
    plane: [usize; 2],
    height: Option<usize>,
    /// Whether the names are no more than `x` and `y` or the like, so that the choice needs no note.
    pub(super) are_plain: bool,
}

impl Axes {
    pub(super) fn find(chooser: &Chooser) -> Option<Self> {
        match AXES.map(|keys| chooser.called(keys)) {
            [Some(x), Some(y), height] => Some(Self { plane: [x, y], height, are_plain: true }),
            [.., height] => Self::among_longer_names(chooser, height),
        }
    }

    /// If these axes are in degrees, the pair that gives the same places on a map, such as `x_km` and `y_km`.
    pub(super) fn projected(self, chooser: &Chooser) -> Option<Self> {
        let words_of_x = |axes: Self| words(&chooser.headings.all[axes.plane[0]].name);
        let is_x_of = |pairs: &[[&str; 2]], word: &str| pairs.iter().any(|[x, _]| *x == word);
        let is_of_map = |word: &String| is_x_of(&PLANAR_PAIRS, word) || MAP_WORDS.contains(&word.as_str());
        words_of_x(self).iter().find(|word| is_x_of(&DEGREE_PAIRS, word))?;
        Self::among_longer_names(chooser, self.height)
            .filter(|&other| words_of_x(other).iter().all(is_of_map))
    }

    /// Two columns of numbers whose names differ only in the word for the axis, as `decimalLongitude` and
    /// `decimalLatitude` do. Of several such pairs only a bare one stands out.
    fn among_longer_names(chooser: &Chooser, height: Option<usize>) -> Option<Self> {
        let may_be_numbers =
            |&column: &usize| matches!(chooser.headings.all[column].kind, Kind::Number | Kind::Missing);
        let numbers = chooser.untaken().filter(may_be_numbers);
        let named: Vec<_> =
            numbers.map(|column| (words(&chooser.headings.all[column].name), column)).collect();
        let mut by_words = HashMap::new();
        for (words, column) in &named {
            by_words.entry(words).and_modify(|only| *only = None).or_insert(Some(*column));
        }
        let sibling = |words: &[String], from: &str, to: &str| {
            let swapped: Vec<_> =
                words.iter().map(|word| if word == from { to.into() } else { word.clone() }).collect();
            by_words.get(&swapped).copied().flatten().filter(|_| swapped != words)
        };
        let pairs = |[x, y]: [&'static str; 2]| {
            let pair = |(words, column): &(Vec<String>, usize)| {
                let plane = [by_words[words].and(Some(*column))?, sibling(words, x, y)?];
                let height = sibling(words, x, &x.replacen('x', "z", 1)).or(height);
                Some((words.len(), Self { plane, height, are_plain: false }))
            };
            named.iter().filter_map(pair).collect::<Vec<_>>()
        };
        let found =
            PLANAR_PAIRS.into_iter().chain(DEGREE_PAIRS).map(pairs).find(|found| !found.is_empty())?;
        only(found.iter())
            .or_else(|| only(found.iter().filter(|(words, _)| *words == 1)))
            .map(|(_, axes)| *axes)
    }

    /// The coordinates, if these axes settle them. A box may have a third of another name, and for a task that
    /// takes both rectangles and boxes a height leaves open which is meant.
    pub(super) fn coords(self, task: Task) -> Option<Vec<usize>> {
        match (task, self.height) {
            (Task::Box, Some(height)) => Some([&self.plane[..], &[height]].concat()),
            (Task::Rect, _) | (Task::Weighted | Task::Scan, None) => Some(self.plane.into()),
            _ => None,
        }
    }
}
