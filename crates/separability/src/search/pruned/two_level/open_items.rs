//! The items of one batch that are open on two given faces.

use super::starts::{START_BITS, START_MASK, Starts, shift_of};
use crate::search::pruned::face::Face;
use crate::search::pruned::vector::{MOST_LANES, count, first_lanes, load, pack, width};
use fearless_simd::{Simd, prelude::*};

/// Items are entered in batches of this many, which stay in the first-level cache for all faces and corners.
pub(super) const BATCH: usize = 512;

pub(super) struct OpenItems {
    /// The last position of each face that an item is beyond, in one word.
    lasts: [i32; BATCH + MOST_LANES],
    weights: [i32; BATCH + MOST_LANES],
    pub(super) len: usize,
}

impl OpenItems {
    pub(super) const EMPTY: Self =
        Self { lasts: [0; BATCH + MOST_LANES], weights: [0; BATCH + MOST_LANES], len: 0 };

    /// Fills the list from the batch that begins at the item `first`. Each weight drops its low `bits`, rounding up.
    #[inline(always)]
    pub(super) fn select<V: Simd>(
        &mut self,
        simd: V,
        items: &Starts,
        first: usize,
        faces: [Face; 2],
        bits: u32,
    ) {
        let columns = items.columns();
        let mut len = 0;
        for item in (first..items.len().min(first + BATCH)).step_by(width::<V>()) {
            let own = (load(simd, columns[faces[0].axis()], item) >> shift_of(faces[0]) & START_MASK) - 1;
            let other = (load(simd, columns[faces[1].axis()], item) >> shift_of(faces[1]) & START_MASK) - 1;
            let is_open = first_lanes(simd, items.len() - item) & (own | other).simd_ge(0);
            let weights = (load(simd, columns[2], item) + ((1 << bits) - 1)) >> bits;
            pack::<V>(own | other << START_BITS, is_open, &mut self.lasts[len..]);
            pack::<V>(weights, is_open, &mut self.weights[len..]);
            len += count::<V>(is_open);
        }
        self.len = len;
    }

    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = ([usize; 2], i32)> {
        let unpack = |word: i32| [(word & START_MASK) as usize, (word as u32 >> START_BITS) as usize];
        self.lasts[..self.len].iter().zip(&self.weights).map(move |(&word, &weight)| (unpack(word), weight))
    }
}
