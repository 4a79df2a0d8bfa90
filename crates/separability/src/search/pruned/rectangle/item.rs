//! The name of a site or of a k-d cell, in one word that fits a vector lane.

use crate::search::threshold::threshold;
use fearless_simd::{Simd, prelude::*};

/// Set for a cell. It is the sign bit, which lanes test cheaply.
const CELL: u32 = 1 << 31;
/// A cell's index lies below this bit, and its height in the tree from it on. A leaf has height 0.
const HEIGHT_SHIFT: u32 = 26;
const HEIGHT: u32 = 31 << HEIGHT_SHIFT;
/// A leaf has at most this many sites, and usually at least half as many.
pub(super) const MOST_LEAF_SITES: usize = threshold(64, 3);
const LEAF_SITES: usize = MOST_LEAF_SITES * 3 / 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Item(u32);

/// What an item names, by its index in the [`Chart`](super::chart::Chart).
pub(super) enum Kind {
    Site(usize),
    Cell(usize),
}

impl Item {
    #[inline(always)]
    pub(super) fn site(index: usize) -> Self {
        Self(index as u32)
    }

    pub(super) fn cell(index: usize, height: u32) -> Self {
        Self(CELL | height << HEIGHT_SHIFT | index as u32)
    }

    #[inline(always)]
    pub(super) fn kind(self) -> Kind {
        match self.is_cell() {
            true => Kind::Cell((self.0 & !(CELL | HEIGHT)) as usize),
            false => Kind::Site(self.0 as usize),
        }
    }

    #[inline(always)]
    pub(super) fn is_cell(self) -> bool {
        self.0 & CELL != 0
    }

    /// Of a cell.
    #[inline(always)]
    pub(super) fn height(self) -> u32 {
        (self.0 & HEIGHT) >> HEIGHT_SHIFT
    }

    /// About how many sites the item has, without looking it up.
    #[inline(always)]
    pub(super) fn rough_size(self) -> usize {
        if self.is_cell() { LEAF_SITES << self.height() } else { 1 }
    }

    /// A cell breaks into no more items than this.
    #[inline(always)]
    pub(super) fn most_parts(self) -> usize {
        if self.height() == 0 { MOST_LEAF_SITES } else { 3 }
    }

    #[inline(always)]
    pub(super) fn to_lane(self) -> i32 {
        self.0 as i32
    }

    #[inline(always)]
    pub(super) fn from_lane(lane: i32) -> Self {
        Self(lane as u32)
    }

    #[inline(always)]
    pub(super) fn are_cells<V: Simd>(lanes: V::i32s) -> V::mask32s {
        lanes.simd_lt(0)
    }

    /// Of cells.
    #[inline(always)]
    pub(super) fn rough_sizes<V: Simd>(lanes: V::i32s) -> V::i32s {
        V::i32s::splat(lanes.token(), LEAF_SITES as i32) << ((lanes & HEIGHT as i32) >> HEIGHT_SHIFT)
    }

    /// Of cells.
    #[inline(always)]
    pub(super) fn are_leaves<V: Simd>(lanes: V::i32s) -> V::mask32s {
        (lanes & HEIGHT as i32).simd_eq(0)
    }
}
