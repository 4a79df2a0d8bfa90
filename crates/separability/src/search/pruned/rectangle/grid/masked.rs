//! The best rectangle of a solved grid among those whose size is allowed.
//!
//! A limit on the height ties the top to the bottom, so the two no longer choose alone. The plain solution still
//! bounds each pair of a right and a left position, and only the pairs that could change the result are looked into.

use super::Grid;
use super::table::{Lane, Table};
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::rectangle::sized::gauge::Gauge;
use crate::search::sizes::Lengths;

/// Once this many pairs have passed, the top and the bottom are narrowed only as without limits. Pairs can then be
/// skipped, which keeps a wide window's cost near that of its plain solution.
const THOROUGH_PAIRS: usize = 24;

/// The allowed rectangles that beat a threshold.
pub(in crate::search::pruned::rectangle) struct Solution {
    pub(in crate::search::pruned::rectangle) best: i32,
    /// The positions of the best one's faces.
    pub(in crate::search::pruned::rectangle) positions: PerFace<usize>,
    /// For each face, a first and a last position that cover them all.
    pub(in crate::search::pruned::rectangle) spans: PerFace<[usize; 2]>,
}

impl<const G: usize> Grid<G> {
    /// `None` if no allowed rectangle beats the threshold. The plain solution must beat it.
    pub(in crate::search::pruned::rectangle) fn masked(
        &self,
        gauge: &Gauge,
        threshold: i32,
    ) -> Option<Solution> {
        let plain = self.spans(threshold);
        let bits = self.dropped_bits.unwrap_or(0);
        let masked = match self.dropped_bits {
            Some(_) => solve(&self.narrow, gauge, threshold >> bits, plain),
            None => solve(&self.wide, gauge, threshold, plain),
        }?;
        Some(Solution { best: masked.best << bits, ..masked })
    }
}

fn solve<const G: usize, L: Lane>(
    table: &Table<G, L>,
    gauge: &Gauge,
    threshold: i32,
    plain: PerFace<[usize; 2]>,
) -> Option<Solution> {
    let threshold = threshold.max(table.least_value());
    let mut found =
        Solution { best: threshold, positions: PerFace::filled(0), spans: PerFace::filled([G, 0]) };
    let mut passed = 0;
    // From the outside in, so that of equal rectangles the outermost is kept.
    for left in (plain[Face::LEFT][0]..=plain[Face::LEFT][1]).rev() {
        for right in (plain[Face::RIGHT][0]..=plain[Face::RIGHT][1]).rev() {
            let is_known =
                passed > THOROUGH_PAIRS && found.covers(Face::LEFT, left) && found.covers(Face::RIGHT, right);
            let floor = if is_known { found.best } else { threshold };
            let bests = table.best_halves(left, right);
            if bests[0] + bests[1] > floor {
                for heights in gauge.heights(right, left) {
                    let pair = Pair { table, left, right, bests, plain: &plain };
                    passed += usize::from(pair.look_into(gauge, heights, floor, &mut found));
                }
            }
        }
    }
    if passed > THOROUGH_PAIRS {
        [Face::TOP, Face::BOTTOM].into_iter().for_each(|face| found.spans[face] = plain[face]);
    }
    (passed > 0).then_some(found)
}

impl Solution {
    fn covers(&self, face: Face, position: usize) -> bool {
        (self.spans[face][0]..=self.spans[face][1]).contains(&position)
    }

    fn cover(&mut self, face: Face, [first, last]: [usize; 2]) {
        self.spans[face] = [self.spans[face][0].min(first), self.spans[face][1].max(last)];
    }
}

/// A right and a left position, with the best value of each half there.
struct Pair<'a, const G: usize, L> {
    table: &'a Table<G, L>,
    left: usize,
    right: usize,
    bests: [i32; 2],
    plain: &'a PerFace<[usize; 2]>,
}

impl<const G: usize, L: Lane> Pair<'_, G, L> {
    /// Adds the pair's rectangles of these heights that are worth more than `floor`, and says whether there are any.
    fn look_into(&self, gauge: &Gauge, heights: Lengths, floor: i32, found: &mut Solution) -> bool {
        let Self { table, left, right, bests, plain } = *self;
        let [tops, bottoms] = [(0, Face::TOP), (1, Face::BOTTOM)].map(|(half, face)| {
            plain[face][0]..(plain[face][1] + 1).min(table.allowed_positions(half, left, right))
        });
        let mut has_passed = false;
        for top in tops.rev() {
            let upper_half = table.half(0, left, right, top);
            if upper_half + bests[1] <= floor {
                continue;
            }
            let allowed = gauge.bottoms(top, heights);
            let mut passing = [G, 0];
            for bottom in (allowed.start.max(bottoms.start)..allowed.end.min(bottoms.end)).rev() {
                let value = upper_half + table.half(1, left, right, bottom);
                if value > floor {
                    passing = [bottom, passing[1].max(bottom)];
                    if value > found.best {
                        (found.best, found.positions) = (value, PerFace([right, left, top, bottom]));
                    }
                }
            }
            if passing[0] < G {
                has_passed = true;
                found.cover(Face::TOP, [top; 2]);
                found.cover(Face::BOTTOM, passing);
            }
        }
        if has_passed {
            found.cover(Face::LEFT, [left; 2]);
            found.cover(Face::RIGHT, [right; 2]);
        }
        has_passed
    }
}
