//! The items of a [`Grid`](super::grid::Grid), each packed into one word.
//!
//! An item *starts* at one position of each face: a rectangle holds it if every face is there or further out. The
//! grid ties an item to only one of the top and the bottom, whichever admits it later. That counts it too early if
//! it starts above 0 on both, which is safe for a gain and not for a loss.

use super::columns::Columns;
use super::face::{Face, PerFace};
use fearless_simd::{Simd, i32x8, i64x8, mask32x8, prelude::*};

/// The lane weight lies above this many bits, and the slot in them.
const SLOT_BITS: u32 = 32;

/// On a grid of `G` positions, the slot is `((half·G + left)·G + vertical)·G + right`.
#[derive(Clone, Copy)]
pub(super) struct Entry<const G: usize>(i64);

impl<const G: usize> Entry<G> {
    #[inline(always)]
    pub(super) fn weight(self) -> i32 {
        (self.0 >> SLOT_BITS) as i32
    }

    #[inline(always)]
    pub(super) fn right(self) -> usize {
        self.0 as usize % G
    }

    /// The start on the top face, or in the second half on the bottom one.
    #[inline(always)]
    pub(super) fn vertical(self) -> i32 {
        (self.row() % G) as i32
    }

    /// `half·G + left`.
    #[inline(always)]
    pub(super) fn half_and_left(self) -> usize {
        self.row() / G
    }

    /// `(half·G + left)·G + vertical`.
    #[inline(always)]
    pub(super) fn row(self) -> usize {
        self.0 as usize / G % (2 * G * G)
    }
}

/// A list of entries. One list may serve grids of several sizes in turn.
#[derive(Default)]
pub(super) struct Entries(Columns<i64>);

impl Entries {
    /// Empties the list, and gives it room for `items`.
    #[inline]
    pub(super) fn reset(&mut self, items: usize) {
        self.0.reset(1, items);
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The sum of the magnitudes of the weights.
    #[inline]
    pub(super) fn magnitude(&self) -> i32 {
        self.iter::<1>().map(|entry| entry.weight().abs()).sum()
    }

    #[inline(always)]
    pub(super) fn iter<const G: usize>(&self) -> impl Iterator<Item = Entry<G>> {
        self.0.column(0).iter().map(|&word| Entry(word))
    }

    /// Adds the chosen items, whose starts are below the grid's number of `positions`.
    #[inline(always)]
    pub(super) fn push_eight<V: Simd>(
        &mut self,
        positions: usize,
        chosen: mask32x8<V>,
        starts: &PerFace<i32x8<V>>,
        weights: i32x8<V>,
    ) {
        let bits = positions.ilog2();
        let [top, bottom, left] = [starts[Face::TOP], starts[Face::BOTTOM], starts[Face::LEFT]];
        let rows = (left | (bottom.simd_gt(top).to_vector() & positions as i32)) << bits | top.max(bottom);
        let slots = (rows << bits | starts[Face::RIGHT]).compress(chosen);
        let weights = weights.compress(chosen);
        let [low, high] = if cfg!(target_endian = "little") { [slots, weights] } else { [weights, slots] };
        let words: i64x8<V> = low.zip_low(high).combine(low.zip_high(high)).bitcast();
        self.0.stage(0, words.to_array());
        self.0.grow(chosen.to_bitmask().count_ones() as usize);
    }

    /// The same for one item.
    #[inline]
    pub(super) fn push_one(&mut self, positions: usize, starts: PerFace<usize>, weight: i32) {
        let [top, bottom] = [starts[Face::TOP], starts[Face::BOTTOM]];
        let row = (usize::from(bottom > top) * positions + starts[Face::LEFT]) * positions + top.max(bottom);
        self.0.stage(0, [i64::from(weight) << SLOT_BITS | (row * positions + starts[Face::RIGHT]) as i64]);
        self.0.grow(1);
    }
}
