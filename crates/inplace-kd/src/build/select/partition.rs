//! The passes that both selections are made of. They only swap, so a panic loses no item.

use crate::mask::{WIDTH, mask, mask_backwards, pop_lowest};

/// From this length on, the moves that blocks save outweigh their mispredicted branches.
const BLOCKED_LEN: usize = 64;

/// Moves the items for which `goes_first(item, pivot)` holds to the front and the pivot just after
/// them. Returns the pivot's new index.
pub(super) fn partition<T>(
    items: &mut [T],
    pivot: usize,
    mut goes_first: impl FnMut(&T, &T) -> bool,
) -> usize {
    items.swap(0, pivot);
    let (pivot, rest) = items.split_at_mut(1);
    let count = gather(rest, |item| goes_first(item, &pivot[0]));
    items.swap(0, count);
    count
}

/// Moves the items that pass `test` to the front and counts them. Each is tested once.
#[inline]
pub(super) fn gather<T>(items: &mut [T], test: impl FnMut(&T) -> bool) -> usize {
    if items.len() < BLOCKED_LEN { gather_one_by_one(items, test) } else { gather_by_blocks(items, test) }
}

/// Hoare's scheme on a block from each end, whose misplaced items are noted in a mask. Only those move.
#[inline]
fn gather_by_blocks<T>(items: &mut [T], mut test: impl FnMut(&T) -> bool) -> usize {
    // The items from `start` to `end` are untested. The front block begins at `front`, the back one at `end`.
    let (mut front, mut start, mut end) = (0, 0, items.len());
    let (mut failed, mut passed) = (0, 0);
    while start < end {
        if failed == 0 {
            (front, start) = (start, end.min(start + WIDTH));
            failed = mask(&items[front..start], &mut test) ^ u64::MAX >> (WIDTH - (start - front));
        } else {
            let len = WIDTH.min(end - start);
            end -= len;
            passed = mask_backwards(&items[end..end + len], &mut test);
        }
        while failed != 0 && passed != 0 {
            items.swap(front + pop_lowest(&mut failed), end + pop_lowest(&mut passed));
        }
    }
    // At most one block still has misplaced items, and it touches the boundary.
    while failed != 0 {
        let highest = failed.ilog2();
        failed ^= 1 << highest;
        start -= 1;
        items.swap(front + highest as usize, start);
    }
    while passed != 0 {
        items.swap(start, end + pop_lowest(&mut passed));
        start += 1;
    }
    start
}

/// Lomuto's scheme. It swaps whatever the outcome, since a branch on it would be mispredicted half the time.
#[inline]
fn gather_one_by_one<T>(items: &mut [T], mut test: impl FnMut(&T) -> bool) -> usize {
    let mut count = 0;
    for index in 0..items.len() {
        let passes = test(&items[index]);
        items.swap(count, index);
        count += usize::from(passes);
    }
    count
}

pub(super) fn insertion_sort<T>(items: &mut [T], is_less: &mut impl FnMut(&T, &T) -> bool) {
    for mut index in 1..items.len() {
        while index > 0 && is_less(&items[index], &items[index - 1]) {
            items.swap(index - 1, index);
            index -= 1;
        }
    }
}
