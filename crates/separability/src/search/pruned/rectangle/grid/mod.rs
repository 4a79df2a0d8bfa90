//! The best rectangle when each of its four faces has `G` positions, by dynamic programming.
//!
//! An item counts from given positions of the right face, the left face, and one of the top and bottom faces
//! outwards. So once left and right are fixed, top and bottom are independent, and each is the greatest of `G`
//! prefix sums. That is O(G³) for G⁴ rectangles, with the right position in vector lanes.
//!
//! ```text
//!          left  <--+     +-->  right      Positions count outwards from 0.
//!     top ^   +-----+-----+-----+
//!         |   |      half 0     |          Half 0 has the items that the top face decides,
//!             +- - - - - - - - -+
//!         |   |      half 1     |          and half 1 those of the bottom face.
//!  bottom v   +-----------------+
//! ```
//!
//! Lanes of 16 bits are twice as fast as those of 32, and serve whenever the weights fit them.

mod masked;
mod table;
#[cfg(test)]
mod tests;

pub(super) use masked::Solution;

use super::entries::Entries;
use crate::search::pruned::face::PerFace;
use crate::search::pruned::scale::LANE_TOTAL;
use crate::search::threshold::threshold;
use table::{GridSums, Lane};

/// Rounding up to 16 bits adds about `n² / 2¹⁵` mean weights for `n` items. Up to here that is little beside the
/// weight of a cell.
const MOST_ROUNDED_ITEMS: usize = threshold(512, 8);

#[derive(Default)]
pub(super) struct Grid<const G: usize> {
    narrow: GridSums<G, i16>,
    wide: GridSums<G, i32>,
    /// If the last solution is in the narrow table, the low bits that its weights have dropped.
    dropped_bits: Option<u32>,
}

impl<const G: usize> Grid<G> {
    /// The value of the best rectangle that holds none of the `forbidden` items. Without one, it is below any
    /// threshold. Weights may be rounded up, where that is quicker and costs little.
    pub(super) fn solve(&mut self, weighted: &[&Entries], forbidden: Option<&Entries>) -> i32 {
        let magnitude: i32 = weighted.iter().map(|entries| entries.magnitude()).sum();
        let items: usize = weighted.iter().map(|entries| entries.len()).sum();
        let room = i16::room(forbidden.is_some());
        // Rounding adds less than 1 to the magnitude of each item.
        let bits_to_drop = || (magnitude / (room - items as i32)).ilog2() + 1;
        self.dropped_bits =
            if magnitude < room { Some(0) } else { (items <= MOST_ROUNDED_ITEMS).then(bits_to_drop) };
        let best = match self.dropped_bits {
            Some(bits) => self.narrow.solve(weighted, forbidden, bits).map(|best| best << bits),
            None => self.wide.solve(weighted, forbidden, 0),
        };
        best.unwrap_or(-2 * LANE_TOTAL)
    }

    /// For each face, the first and last positions at which `threshold` can be beaten, as the solution does.
    pub(super) fn spans(&self, threshold: i32) -> PerFace<[usize; 2]> {
        match self.dropped_bits {
            Some(bits) => self.narrow.spans(threshold >> bits),
            None => self.wide.spans(threshold),
        }
    }

    /// The positions of the four faces in the solution.
    pub(super) fn best_positions(&self) -> PerFace<usize> {
        if self.dropped_bits.is_some() { self.narrow.best_positions() } else { self.wide.best_positions() }
    }
}
