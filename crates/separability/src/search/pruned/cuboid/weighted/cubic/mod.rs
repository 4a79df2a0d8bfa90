//! The idea of the [two-level bound](crate::search::pruned::two_level) on three axes, with four coarse cells a face.
//!
//! A box weighs `Σ w·Π axes (1 − o(upper) − o(lower))`. Write each `o(f)` as its value at the anchor of the face's
//! coarse cell, plus a change that is not 0 only for the items between the face and that anchor. Multiplied out:
//!
//! | Changes in a term | The term is | Here it is |
//! |---|---|---|
//! | none | the box of the anchors | exact |
//! | one | a slab along a face | at the face's best fine position, so gains and losses cancel |
//! | two or three | a thin bar along an edge | replaced by an *allowance*: all that one quarter of a cell can add |
//!
//! # Soundness
//!
//! Gains start early and losses late, as on [two axes](super::fine). So for a real box, a gain's factors are 0 or 1, and
//! all 1 if it is held. A loss's factor can also be −1, but only on an axis whose ranges overlap. There is at most one
//! such axis, so its product is 1 only if it is held.

mod tables;
#[cfg(test)]
mod tests;

use super::fine::Steps;
use crate::search::pruned::cuboid::items::Items;
use crate::search::pruned::cuboid::plan::Plan;
use crate::search::pruned::cuboid::survey::open_weights;
use crate::search::pruned::cuboid::window::{ByFace, Window};
use crate::search::pruned::face::Face;
use crate::search::pruned::two_level::suitability::{has_sparse_gains, loses_too_much};
use crate::search::threshold::threshold;
use tables::{CELLS, CubicTables, PAIRS};

/// With fewer items, a relaxation in parts costs less in all.
const LEAST_ITEMS: usize = threshold(1000, 16);
/// Sites without ties have at most 1. On a lattice the parts soon become exact, and this bound does not: on colours of 256
/// levels it took up to a hundred times their work.
const MOST_ITEMS_A_RANK: usize = threshold(4, 100);
/// A coarse cell gets a fine position for about so many items, within these powers of two. On 8,000 points of noise,
/// a quarter as many positions took three times the work, and more saved none.
const ITEMS_A_POSITION: usize = threshold(64, 256);
const FINE_BITS: [u32; 2] = [threshold(2, 1), 6];
/// The counted work, in about nanoseconds, of a node, of a fine position and of an item.
const WORK: [u64; 3] = [20_000, 300, 16];

/// For each axis, the cells of its upper and its lower face, as `upper·CELLS + lower`.
type Choice = [usize; 3];

fn cell_of(choice: Choice, face: Face) -> usize {
    if face.is_upper() { choice[face.axis()] / CELLS } else { choice[face.axis()] % CELLS }
}

#[derive(Default)]
pub(super) struct CubicGrid {
    steps: Steps,
    tables: CubicTables,
    best: Choice,
    /// For each axis, a bit for each pair of coarse cells from which the threshold may be passed.
    alive: [u16; 3],
    /// For each face, the magnitude of the weight that is open on it.
    open_weights: ByFace<i32>,
    /// The counted work of the last solution.
    pub(super) work: u64,
}

impl CubicGrid {
    pub(super) fn suits(window: &Window, open: &Items, threshold: i32) -> bool {
        if window.axes() != 3 || open.len() < LEAST_ITEMS || window.overlapping_axes() > 1 {
            return false;
        }
        let ranks: usize = window.ranges().map(|(_, range)| range.width() as usize).sum();
        if open.len() > MOST_ITEMS_A_RANK * ranks {
            return false;
        }
        let (totals, may_cross) = (open.lane_totals(), window.overlapping_axes() == 1);
        !(has_sparse_gains(totals) || (may_cross && loses_too_much(totals.net, threshold, 3)))
    }

    /// No box holds more lane weight than this. `None` if it is not above the threshold.
    pub(super) fn solve(&mut self, window: &Window, open: &Items, threshold: i32) -> Option<i64> {
        let fine_bits = (open.len() / ITEMS_A_POSITION).max(1).ilog2().clamp(FINE_BITS[0], FINE_BITS[1]);
        self.steps = Steps::new(window, CELLS, fine_bits);
        self.tables.fill(&self.steps, [&open.reds, &open.blues]);
        self.work = WORK[0] + WORK[1] * (CELLS << fine_bits) as u64 + WORK[2] * open.len() as u64;

        let real_pairs = |axis: usize| {
            let steps = &self.steps;
            (0..PAIRS)
                .filter(move |pair| steps.may_be_real(axis, pair / CELLS, pair % CELLS))
                .collect::<ByFace<_>>()
        };
        let [firsts, seconds, thirds] = [0, 1, 2].map(real_pairs);
        let mut most = i64::from(threshold);
        self.alive = [0; 3];
        for (&first, &second) in
            firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second)))
        {
            let values = self.tables.values(first, second);
            for &third in &thirds {
                let (choice, value) = ([first, second, third], values[third]);
                if value > threshold.into() {
                    (0..3).for_each(|axis| self.alive[axis] |= 1 << choice[axis]);
                }
                if value > most {
                    (most, self.best) = (value, choice);
                }
            }
        }
        (most > threshold.into()).then(|| {
            self.open_weights = open_weights(window, &[&open.reds, &open.blues]);
            most
        })
    }

    /// A box with each face in the middle of its best fine position.
    pub(super) fn best_box(&self, window: &Window) -> Window {
        self.steps.box_at(window, |face| self.tables.best_position(self.best, face))
    }

    /// Narrows the window to the cells that are alive, and halves the face that leaves the most weight in doubt.
    pub(super) fn narrow(&self, window: &mut Window) -> Plan {
        let before = window.clone();
        for face in before.faces() {
            let pairs = (0..PAIRS).filter(|pair| self.alive[face.axis()] >> pair & 1 == 1);
            let cells = pairs.map(|pair| cell_of([pair; 3], face));
            let span = cells.fold([CELLS, 0], |[first, last], cell| [first.min(cell), last.max(cell)]);
            window[face] = self.steps.ranks_in(face, span);
        }
        Plan::halving_most_doubt(window, &before, &self.open_weights)
    }
}
