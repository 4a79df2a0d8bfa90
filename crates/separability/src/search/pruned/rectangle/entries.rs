//! The items of a [`Grid`](super::grid::Grid), each as a slot and a lane weight.
//!
//! An item *starts* at one position of each face: a rectangle holds it if every face is there or further out. The
//! grid ties an item to only one of the top and the bottom, whichever admits it later. That counts it too early if
//! it starts above 0 on both, which is safe for a gain and not for a loss.

use crate::search::pruned::columns::Columns;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::vector::count;
use fearless_simd::{Simd, prelude::*};

/// The columns.
const SLOT: usize = 0;
const WEIGHT: usize = 1;
const COLUMNS: usize = 2;

/// An item on a grid of `G` positions.
#[derive(Clone, Copy)]
pub(super) struct Entry<const G: usize> {
    /// `((half·G + left)·G + vertical)·G + right`.
    slot: usize,
    weight: i32,
}

impl<const G: usize> Entry<G> {
    #[inline(always)]
    pub(super) fn weight(self) -> i32 {
        self.weight
    }

    #[inline(always)]
    pub(super) fn right(self) -> usize {
        self.slot % G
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
        self.slot / G % (2 * G * G)
    }
}

/// A list of entries.
#[derive(Default)]
pub(super) struct Entries(Columns<i32>);

impl Entries {
    /// Empties the list, and gives it room for `items`.
    #[inline]
    pub(super) fn reset(&mut self, items: usize) {
        self.0.reset(COLUMNS, items);
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The sum of the magnitudes of the weights.
    #[inline]
    pub(super) fn magnitude(&self) -> i32 {
        self.0.column(WEIGHT).iter().map(|weight| weight.abs()).sum()
    }

    #[inline(always)]
    pub(super) fn iter<const G: usize>(&self) -> impl Iterator<Item = Entry<G>> {
        let pairs = self.0.column(SLOT).iter().zip(self.0.column(WEIGHT));
        pairs.map(|(&slot, &weight)| Entry { slot: slot as usize, weight })
    }

    /// Adds an item whose starts are below the grid's number of `positions`, which is a power of two.
    #[inline]
    pub(super) fn push_one(&mut self, positions: usize, starts: PerFace<usize>, weight: i32) {
        let [top, bottom] = [starts[Face::TOP], starts[Face::BOTTOM]];
        let row = (usize::from(bottom > top) * positions + starts[Face::LEFT]) * positions + top.max(bottom);
        self.0.stage(SLOT, &[(row * positions + starts[Face::RIGHT]) as i32]);
        self.0.stage(WEIGHT, &[weight]);
        self.0.grow(1);
    }

    /// The same for the chosen lanes.
    #[inline(always)]
    pub(super) fn push_lanes<V: Simd>(
        &mut self,
        positions: usize,
        chosen: V::mask32s,
        starts: &PerFace<V::i32s>,
        weights: V::i32s,
    ) {
        let bits = positions.ilog2();
        let [top, bottom, left] = [starts[Face::TOP], starts[Face::BOTTOM], starts[Face::LEFT]];
        let rows = (left | (bottom.simd_gt(top).to_vector() & positions as i32)) << bits | top.max(bottom);
        self.0.stage(SLOT, (rows << bits | starts[Face::RIGHT]).compress(chosen).as_slice());
        self.0.stage(WEIGHT, weights.compress(chosen).as_slice());
        self.0.grow(count::<V>(chosen));
    }
}
