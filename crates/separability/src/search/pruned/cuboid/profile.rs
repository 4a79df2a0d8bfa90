//! For each face on its own, the weight gained as it moves outwards, cell by cell.

use super::items::{LANES, List};
use crate::search::pruned::face::Face;
use crate::search::threshold::threshold;
use fearless_simd::{Simd, i32x16, mask32x16, prelude::*};

/// The most cells that a face's positions fall into.
pub(super) const CELLS: usize = 32;

/// Weights wait in a queue of about this length, so that adding them takes one tight loop.
const QUEUE: usize = threshold(1024, 8);

#[derive(Default)]
pub(super) struct Profiles {
    /// By face and cell.
    sums: Vec<[i32; CELLS]>,
    /// The place in `sums`, and the weight.
    queue: List,
}

impl Profiles {
    #[inline(always)]
    pub(super) fn clear(&mut self, axes: usize) {
        self.sums.clear();
        self.sums.resize(2 * axes, [0; CELLS]);
        self.queue.reset(2, QUEUE + LANES);
    }

    /// Names a cell of a face in each lane.
    #[inline(always)]
    pub(super) fn places<V: Simd>(face: Face, cells: i32x16<V>) -> i32x16<V> {
        cells + (face.index() * CELLS) as i32
    }

    /// The chosen weights count from their [`places`](Self::places) outwards.
    #[inline(always)]
    pub(super) fn add<V: Simd>(&mut self, chosen: mask32x16<V>, places: i32x16<V>, weights: i32x16<V>) {
        self.queue.stage(0, places.compress(chosen).to_array());
        self.queue.stage(1, weights.compress(chosen).to_array());
        self.queue.grow(chosen.to_bitmask().count_ones() as usize);
        if self.queue.len() >= QUEUE {
            self.flush();
        }
    }

    #[inline]
    fn flush(&mut self) {
        let sums = self.sums.as_flattened_mut();
        for (&place, &weight) in self.queue.column(0).iter().zip(self.queue.column(1)) {
            sums[place as usize] += weight;
        }
        self.queue.clear();
    }

    /// Turns the weights into running sums. Call it once, after the last of them.
    #[inline(always)]
    pub(super) fn accumulate<V: Simd>(&mut self, simd: V) {
        self.flush();
        for sums in &mut self.sums {
            let mut carry = 0;
            for block in sums.as_chunks_mut::<LANES>().0 {
                *block = (running_sum(i32x16::load_array(simd, *block)) + carry).to_array();
                carry = block[LANES - 1];
            }
        }
    }

    #[inline(always)]
    pub(super) fn of(&self, face: Face) -> &[i32; CELLS] {
        &self.sums[face.index()]
    }

    /// The first cell of the face whose sum is above `level`. There must be one.
    #[inline(always)]
    pub(super) fn first_above<V: Simd>(&self, simd: V, face: Face, level: i32) -> i32 {
        let mut cells = 0;
        for (block, sums) in self.of(face).as_chunks::<LANES>().0.iter().enumerate() {
            cells |= i32x16::load_array(simd, *sums).simd_gt(level).to_bitmask() << (block * LANES);
        }
        cells.trailing_zeros() as i32
    }
}

/// Each lane plus all lanes before it.
#[inline(always)]
fn running_sum<V: Simd>(mut values: i32x16<V>) -> i32x16<V> {
    values += values.shift_elements_right::<1>(0);
    values += values.shift_elements_right::<2>(0);
    values += values.shift_elements_right::<4>(0);
    values + values.shift_elements_right::<8>(0)
}
