//! For each face on its own, the weight gained as it moves outwards.

use super::items::LANES;
use super::window::MOST_FACES;
use crate::search::pruned::columns::Columns;
use fearless_simd::{Simd, i32x16, mask32x16, prelude::*};

/// The most cells that a face's positions fall into.
pub(super) const CELLS: usize = 32;

/// Entries wait in a batch of about this size, so that adding them takes one tight loop.
const BATCH: usize = 1024;

pub(super) struct Profiles {
    /// By face and cell.
    sums: [[i32; CELLS]; MOST_FACES],
    /// The place in `sums`, and the weight.
    batch: Columns<i32>,
}

impl Default for Profiles {
    fn default() -> Self {
        Self { sums: [[0; CELLS]; MOST_FACES], batch: Columns::default() }
    }
}

impl Profiles {
    #[inline(always)]
    pub(super) fn clear(&mut self, faces: usize) {
        self.sums[..faces].fill([0; CELLS]);
        self.batch.reset(2, BATCH + LANES);
    }

    /// The chosen weights count from `places`, each `face * CELLS + cell`, outwards.
    #[inline(always)]
    pub(super) fn add<V: Simd>(&mut self, chosen: mask32x16<V>, places: i32x16<V>, weights: i32x16<V>) {
        self.batch.stage(0, places.compress(chosen).to_array());
        self.batch.stage(1, weights.compress(chosen).to_array());
        self.batch.grow(chosen.to_bitmask().count_ones() as usize);
        if self.batch.len() >= BATCH {
            self.flush();
        }
    }

    #[inline]
    fn flush(&mut self) {
        let sums = self.sums.as_flattened_mut();
        for (&place, &weight) in self.batch.column(0).iter().zip(self.batch.column(1)) {
            sums[place as usize % (MOST_FACES * CELLS)] += weight;
        }
        self.batch.reset(2, BATCH + LANES);
    }

    /// Turns the entries into running sums. Call it once, after the last entry.
    #[inline(always)]
    pub(super) fn accumulate<V: Simd>(&mut self, simd: V, faces: usize) {
        self.flush();
        for sums in &mut self.sums[..faces] {
            let mut carry = 0;
            for block in sums.as_chunks_mut::<LANES>().0 {
                *block = (running_sum(i32x16::load_array(simd, *block)) + carry).to_array();
                carry = block[LANES - 1];
            }
        }
    }

    #[inline(always)]
    pub(super) fn of(&self, face: usize) -> &[i32; CELLS] {
        &self.sums[face]
    }

    /// The first cell of the face whose sum is above `level`.
    #[inline(always)]
    pub(super) fn first_above<V: Simd>(&self, simd: V, face: usize, level: i32) -> u32 {
        let mut cells = 0;
        for (block, sums) in self.sums[face].as_chunks::<LANES>().0.iter().enumerate() {
            cells |= i32x16::load_array(simd, *sums).simd_gt(level).to_bitmask() << (block * LANES);
        }
        cells.trailing_zeros()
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
