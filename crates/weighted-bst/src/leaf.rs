//! The entries of one leaf, and the sums that a node keeps about its entries.
//!
//! A leaf holds a short sorted run rather than one entry. That takes the lowest four or five levels off
//! the tree, where a branch costs a cache miss, and makes rebuilding that many times rarer.

use core::borrow::Borrow;
use core::hint::select_unpredictable;

use crate::Weight;

/// A leaf that reaches this many entries is split. Every update scans its leaf, so a wider one costs more
/// than the level that it saves.
pub(crate) const FULL: usize = 32;

/// The fewest entries in a leaf that is not the root. It is well under half of a full one, so that several
/// updates pass between splitting a leaf and dissolving one of its halves.
pub(crate) const FEWEST_ENTRIES: usize = 8;

/// The most entries that a leaf holds for a moment: it was nearly full, and took in a dissolved one.
pub(crate) const ROOM: usize = (FULL - 1) + (FEWEST_ENTRIES - 1);

/// The sums over one or more consecutive entries, counted from the first of them.
#[derive(Clone, Copy)]
pub(crate) struct Sums<W> {
    pub(crate) total: W,
    /// MIN: the least prefix that ends at one of the entries.
    pub(crate) min: W,
    /// MAX: the greatest.
    pub(crate) max: W,
}

impl<W: Weight> Sums<W> {
    /// The sums over one entry.
    #[inline(always)]
    pub(crate) fn single(weight: W) -> Self {
        Self { total: weight, min: weight, max: weight }
    }

    /// Computed afresh, so that a float weight that is gone leaves no trace. `entries` must not be empty.
    #[inline]
    pub(crate) fn of<K>(entries: &[(K, W)]) -> Self {
        entries[1..].iter().fold(Self::single(entries[0].1), |sums, entry| {
            sums.followed_by(Self::single(sums.total + entry.1))
        })
    }

    /// The sums over these entries followed by those of `next`. On a tie the earlier prefix stays.
    #[inline(always)]
    pub(crate) fn then(self, next: Self) -> Self {
        let excess = self.total;
        self.followed_by(Self { total: excess + next.total, min: excess + next.min, max: excess + next.max })
    }

    /// As [`then`](Self::then), where `later` already counts from the first of these entries.
    #[inline(always)]
    fn followed_by(self, later: Self) -> Self {
        Self {
            total: later.total,
            min: select_unpredictable(later.min < self.min, later.min, self.min),
            max: select_unpredictable(later.max > self.max, later.max, self.max),
        }
    }
}

/// The sum of the weights.
pub(crate) fn total<K, W: Weight>(entries: &[(K, W)]) -> W {
    entries.iter().fold(W::ZERO, |sum, entry| sum + entry.1)
}

/// Where `key` is, or else where it belongs.
#[inline]
pub(crate) fn position<K: Borrow<Q>, Q: Ord + ?Sized, W>(
    entries: &[(K, W)],
    key: &Q,
) -> Result<usize, usize> {
    entries.binary_search_by(|entry| entry.0.borrow().cmp(key))
}
