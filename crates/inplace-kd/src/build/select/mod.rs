//! Selection in linear time and O(1) words, with no recursion.
//!
//! Quickselect does nearly all the work. When it has spent a fixed multiple of the length without
//! finishing, the median of medians takes over, which bounds the worst case.

mod median_of_medians;
mod partition;

use partition::{insertion_sort, partition};

/// Up to this length, sorting is the quickest selection.
const SORTED_LEN: usize = 4;
/// From this length on, a pivot comes from a sample of about the square root of the length.
const SAMPLED_LEN: usize = 400;
/// Quickselect may pass over this many times the length.
const PASSES: usize = 6;

/// Moves the item of rank `target` to that index, with none greater before it and none less after it.
pub(super) fn select<T, F: FnMut(&T, &T) -> bool>(items: &mut [T], target: usize, is_less: &mut F) {
    quickselect(items, target, is_less, |window, target, is_less| {
        if window.len() < SAMPLED_LEN {
            median_of_three(window, is_less)
        } else {
            sampled_pivot(window, target, is_less)
        }
    });
}

fn quickselect<T, F: FnMut(&T, &T) -> bool>(
    items: &mut [T],
    target: usize,
    is_less: &mut F,
    choose_pivot: impl Fn(&mut [T], usize, &mut F) -> usize,
) {
    let mut budget = items.len().saturating_mul(PASSES);
    // Once `start` has moved, the item before it is a former pivot, and none in the window is less.
    let (mut start, mut end) = (0, items.len());
    while end - start > SORTED_LEN {
        let Some(rest) = budget.checked_sub(end - start) else {
            return median_of_medians::select(&mut items[start..end], target - start, is_less);
        };
        budget = rest;

        let pivot = choose_pivot(&mut items[start..end], target - start, is_less);
        if start > 0 && !is_less(&items[start - 1], &items[start + pivot]) {
            // The pivot is the window's minimum, so one pass sets aside all its duplicates.
            start += partition(&mut items[start..end], pivot, |item, pivot| !is_less(pivot, item)) + 1;
            if target < start {
                return;
            }
            continue;
        }
        let rank = start + partition(&mut items[start..end], pivot, &mut *is_less);
        if rank == target {
            return;
        }
        (start, end) = if rank < target { (rank + 1, end) } else { (start, rank) };
    }
    insertion_sort(&mut items[start..end], is_less);
}

fn median_of_three<T>(items: &[T], is_less: &mut impl FnMut(&T, &T) -> bool) -> usize {
    let (a, b, c) = (items.len() / 8, items.len() / 2, items.len() - 1 - items.len() / 8);
    let a_before_b = is_less(&items[a], &items[b]);
    let b_or_c = if a_before_b == is_less(&items[b], &items[c]) { b } else { c };
    if a_before_b == is_less(&items[a], &items[c]) { b_or_c } else { a }
}

/// Floyd and Rivest's idea: aim just past the target, towards the middle, so that the target most
/// likely ends up at the edge of the smaller part.
fn sampled_pivot<T, F: FnMut(&T, &T) -> bool>(items: &mut [T], target: usize, is_less: &mut F) -> usize {
    let len = items.len();
    let sample = len.isqrt();
    let stride = len / sample;
    for i in 0..sample {
        items.swap(i, i * stride + stride / 2);
    }
    let expected = (target / stride).min(sample - 1);
    let margin = expected.min(sample - 1 - expected).isqrt() + 1;
    let rank = if expected < sample / 2 {
        (expected + margin).min(sample / 2)
    } else {
        (expected - margin).max(sample / 2)
    };
    quickselect(&mut items[..sample], rank, is_less, |window, _, is_less| median_of_three(window, is_less));
    rank
}
