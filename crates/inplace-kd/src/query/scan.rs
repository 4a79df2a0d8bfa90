//! Testing every item of a leaf.

use crate::Region;

#[inline]
pub(super) fn count<T, const D: usize>(leaf: &[T], region: &impl Region<T, D>) -> usize {
    leaf.iter().map(|item| usize::from(region.contains(item))).sum()
}

/// Bit `i` tells whether item `i` is inside.
#[inline]
pub(super) fn hits<T, const D: usize>(leaf: &[T], region: &impl Region<T, D>) -> u64 {
    leaf.iter().rev().fold(0, |hits, item| hits << 1 | u64::from(region.contains(item)))
}
