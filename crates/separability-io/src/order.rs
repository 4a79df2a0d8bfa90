//! One stable sort for the lists that need no speed. Each further instance of a sort is 9 KB of code to optimise.

use std::cmp::Ordering;

/// The indices below `count` in ascending order by `compare`. Those that tie keep their order.
#[inline(never)]
pub(crate) fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<_> = (0..count).collect();
    indices.sort_by(|&left, &right| compare(left, right));
    indices
}
