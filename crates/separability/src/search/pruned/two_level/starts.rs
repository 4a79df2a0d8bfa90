//! Items by the fine position of each face from which they count.

use crate::search::pruned::columns::Columns;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::scale::LaneTotals;
use crate::search::pruned::vector::{MOST_LANES, count, level};
use fearless_simd::{Simd, dispatch, prelude::*};

/// The first two columns are the axes. Each has the upper face's start in its low bits, and the lower face's above.
pub(super) const START_BITS: u32 = 16;
pub(super) const START_MASK: i32 = (1 << START_BITS) - 1;
const WEIGHT: usize = 2;

/// An item is *beyond* the positions before its start, and *open* on a face if there are any.
#[derive(Default)]
pub(in crate::search::pruned) struct Starts(Columns<i32>);

impl Starts {
    /// Empties the list, and gives it room for `items`.
    pub(in crate::search::pruned) fn reset(&mut self, items: usize) {
        self.0.reset(WEIGHT + 1, items);
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds an item whose starts are all fine positions.
    #[cfg(test)]
    pub(super) fn push_one(&mut self, starts: PerFace<usize>, weight: i32) {
        for axis in 0..2 {
            self.0
                .stage(axis, &[(starts[Face::upper(axis)] | starts[Face::lower(axis)] << START_BITS) as i32]);
        }
        self.0.stage(WEIGHT, &[weight]);
        self.0.grow(1);
    }

    /// Adds the items in the chosen lanes, whose starts are all fine positions.
    #[inline(always)]
    pub(in crate::search::pruned) fn push_lanes<V: Simd>(
        &mut self,
        chosen: V::mask32s,
        starts: &PerFace<V::i32s>,
        weights: V::i32s,
    ) {
        for axis in 0..2 {
            let pairs = starts[Face::upper(axis)] | starts[Face::lower(axis)] << START_BITS;
            self.0.stage(axis, pairs.compress(chosen).as_slice());
        }
        self.0.stage(WEIGHT, weights.compress(chosen).as_slice());
        self.0.grow(count::<V>(chosen));
    }

    /// Each item's starts on the two axes, and its weight.
    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = ([i32; 2], i32)> {
        let pairs = self.0.column(0).iter().zip(self.0.column(1));
        pairs.zip(self.0.column(WEIGHT)).map(|((&first, &second), &weight)| ([first, second], weight))
    }

    /// The two axes and the weights, in whole vectors. The values past the last item are arbitrary.
    #[inline(always)]
    pub(super) fn columns(&self) -> [&[i32]; 3] {
        [0, 1, WEIGHT].map(|column| self.0.in_whole_vectors(column, MOST_LANES))
    }

    pub(super) fn lane_totals(&self) -> LaneTotals {
        let weights = self.0.column(WEIGHT);
        dispatch!(level(), _simd => LaneTotals::default().and(weights))
    }
}

/// How far an axis's word is shifted to bring a face's start to its low bits.
#[inline(always)]
pub(super) fn shift_of(face: Face) -> u32 {
    if face.is_upper() { 0 } else { START_BITS }
}
