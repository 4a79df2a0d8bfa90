//! The sites that a window leaves open, in a list for each colour.
//!
//! A list has a column of ranks for each axis, and then those of its [`Payload`]. A site is red if it has a
//! positive weight or, under a score, any R at all.

use super::payload::Payload;
use crate::score::Sums;
use crate::search::pruned::columns::{Columns, lanes_filled};
use crate::search::pruned::face::Face;
use crate::search::threshold::threshold;
use fearless_simd::{Simd, i32x16, mask32x16, prelude::*};

pub(super) const LANES: usize = 16;

/// Fewer sites than this are listed sooner than a second thread wakes.
const PARALLEL_SITES: usize = threshold(20_000, 20);

pub(super) type List = Columns<i32>;

#[derive(Default)]
pub(in crate::search::pruned) struct Items {
    /// What every box of the window holds, beside these. Weights count as R if positive and otherwise as B.
    pub(super) held: Sums,
    pub(super) reds: List,
    pub(super) blues: List,
}

impl Items {
    /// Lists every site. `worth` gives a site's amounts, and `payloads` are those of the reds and the blues.
    pub(super) fn all(
        ranks: &[Vec<u32>],
        payloads: [Payload; 2],
        worth: impl Fn(usize) -> Sums + Sync,
    ) -> Self {
        let sites = ranks[0].len();
        let list_of = |is_red: bool, payload: Payload| {
            let belongs = |site: usize| (worth(site).class > 0) == is_red;
            let mut list = List::default();
            list.reset(ranks.len() + payload.width(), (0..sites).filter(|&site| belongs(site)).count() + 1);
            // Every site is staged and only those of the colour are taken in, which needs no branch.
            for site in 0..sites {
                for (axis, ranks) in ranks.iter().enumerate() {
                    list.stage(axis, [ranks[site] as i32]);
                }
                payload.stage(&mut list, site, worth(site));
                list.grow(usize::from(belongs(site)));
            }
            list
        };
        let reds = || list_of(true, payloads[0]);
        let blues = || list_of(false, payloads[1]);
        let (reds, blues) = if sites < PARALLEL_SITES { (reds(), blues()) } else { rayon::join(reds, blues) };
        Self { held: Sums::ZERO, reds, blues }
    }

    pub(super) fn len(&self) -> usize {
        self.reds.len() + self.blues.len()
    }

    /// The weight that every box of the window holds.
    pub(super) fn held_weight(&self) -> i128 {
        self.held.class - self.held.others
    }

    pub(super) fn compact(&self) -> Self {
        Self { held: self.held, reds: self.reds.compact(), blues: self.blues.compact() }
    }

    pub(super) fn compact_bytes(&self) -> usize {
        self.reds.compact_bytes() + self.blues.compact_bytes()
    }

    pub(super) fn allocated_bytes(&self) -> usize {
        self.reds.allocated_bytes() + self.blues.allocated_bytes()
    }
}

/// One vector's worth of a list's items. Lanes past the end of the list hold arbitrary values.
#[derive(Clone, Copy)]
pub(super) struct Batch<'a, V> {
    pub(super) simd: V,
    pub(super) list: &'a List,
    pub(super) first: usize,
}

#[inline(always)]
pub(super) fn batches<V: Simd>(simd: V, list: &List) -> impl Iterator<Item = Batch<'_, V>> {
    (0..list.len().div_ceil(LANES)).map(move |batch| Batch { simd, list, first: batch * LANES })
}

impl<V: Simd> Batch<'_, V> {
    /// The lanes that hold an item.
    #[inline(always)]
    pub(super) fn filled(self) -> mask32x16<V> {
        mask32x16::from_bitmask(self.simd, lanes_filled::<LANES>(self.list.len(), self.first))
    }

    #[inline(always)]
    pub(super) fn column(self, column: usize) -> i32x16<V> {
        i32x16::load_array(self.simd, self.list.lanes(column, self.first))
    }

    /// How far the items reach towards a face.
    #[inline(always)]
    pub(super) fn reach(self, face: Face) -> i32x16<V> {
        // Flipping all bits and adding one negates, with no branch.
        let flip = -i32::from(!face.is_upper());
        (self.column(face.axis()) ^ flip) - flip
    }
}

/// How far one item reaches towards a face.
#[inline]
pub(super) fn reach(list: &List, item: usize, face: Face) -> i32 {
    let rank = list.column(face.axis())[item];
    if face.is_upper() { rank } else { -rank }
}
