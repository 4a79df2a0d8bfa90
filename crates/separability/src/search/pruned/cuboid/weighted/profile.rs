//! The part of a relaxation that has one face: the weight that it gains as it moves outwards, cell by cell.
//!
//! A gain counts from the cell that it lies in, and a loss from the first cell that keeps it throughout.

use crate::search::pruned::cuboid::window::Range;
use crate::search::pruned::face::Face;
use crate::search::threshold::threshold;
use fearless_simd::Simd;

/// The most cells that a face's positions fall into.
const CELLS: usize = threshold(32, 4);

/// The layout of a face's cells in a table. Their length is a power of two, so a shift finds a position's cell.
#[derive(Clone, Copy)]
pub(super) struct Profile {
    pub(super) face: Face,
    pub(super) range: Range,
    bits: u32,
    /// The place of the first cell.
    start: usize,
}

impl Profile {
    pub(super) fn new(face: Face, range: Range, start: usize) -> Self {
        Self { face, range, bits: u32::BITS - (range.width() as u32 / CELLS as u32).leading_zeros(), start }
    }

    fn cells(&self) -> usize {
        (self.range.width() >> self.bits) as usize + 1
    }

    /// The place after this profile's. It has a spare cell, for the losses that never count.
    pub(super) fn end(&self) -> usize {
        self.start + self.cells() + 1
    }

    /// The places of gains that reach this far past the inner limit.
    #[inline(always)]
    pub(super) fn gain_places<V: Simd>(&self, depths: V::i32s) -> V::i32s {
        (depths >> self.bits) + self.start as i32
    }

    #[inline(always)]
    pub(super) fn loss_places<V: Simd>(&self, depths: V::i32s) -> V::i32s {
        self.gain_places::<V>(depths + ((1 << self.bits) - 1))
    }

    /// Turns the cells into running sums, and returns the greatest of them.
    pub(super) fn accumulate(&self, table: &mut [i32]) -> i32 {
        let mut sum = 0;
        let mut peak = i32::MIN;
        for cell in &mut table[self.start..][..self.cells()] {
            sum += *cell;
            *cell = sum;
            peak = peak.max(sum);
        }
        peak
    }

    /// The positions from the first to the last cell whose running sum is above `threshold`. One must be.
    pub(super) fn positions_above(&self, table: &[i32], threshold: i32) -> Range {
        let sums = table[self.start..][..self.cells()].iter();
        let is_alive = |&sum: &i32| sum > threshold;
        let [first, last] = [sums.clone().position(is_alive), sums.clone().rposition(is_alive)];
        let start_of = |cell: usize| self.range.inner + ((cell as i32) << self.bits);
        let outer = start_of(last.unwrap_or_default()) + (1 << self.bits) - 1;
        Range { inner: start_of(first.unwrap_or_default()), outer: outer.min(self.range.outer) }
    }

    /// The middle of the first cell whose running sum is `peak`.
    pub(super) fn best_position(&self, table: &[i32], peak: i32) -> i32 {
        let first = self.positions_above(table, peak - 1).inner;
        (first + (1 << self.bits) / 2).min(self.range.outer)
    }
}
