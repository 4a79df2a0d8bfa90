//! Testing the items of a leaf, in loops that the compiler turns into vector code.

use crate::mask::mask;
use crate::{Position, Region};

/// A leaf on the boundary of a region.
pub(super) struct Leaf<'a, T> {
    pub(super) items: &'a [T],
    /// Most such leaves stick out on one axis only, and the others need no test.
    pub(super) only_axis: Option<usize>,
}

impl<T> Leaf<'_, T> {
    #[inline]
    pub(super) fn count<const D: usize>(&self, region: &impl Region<T, D>) -> usize {
        match self.only_axis {
            Some(axis) if axis < D => self.count_by(|item| region.locate(item, axis) == Position::Within),
            _ => self.count_by(|item| region.contains(item)),
        }
    }

    /// Bit `i` tells whether item `i` is inside.
    #[inline]
    pub(super) fn hits<const D: usize>(&self, region: &impl Region<T, D>) -> u64 {
        match self.only_axis {
            Some(axis) if axis < D => mask(self.items, |item| region.locate(item, axis) == Position::Within),
            _ => mask(self.items, |item| region.contains(item)),
        }
    }

    #[inline]
    fn count_by(&self, test: impl Fn(&T) -> bool) -> usize {
        self.items.iter().map(|item| usize::from(test(item))).sum()
    }
}
