//! Reordering a slice with no recursion and no allocation, which the standard sorts do not promise.

use crate::search::paper::incumbent::Brake;
use inplace_kd::HeapKdTree;
use std::cmp::Ordering;

/// Moves the items to keep to the front, in O(n), and returns them.
#[inline]
pub(super) fn keep<T>(items: &mut [T], mut wanted: impl FnMut(&T) -> bool) -> &mut [T] {
    let mut len = 0;
    for index in 0..items.len() {
        if wanted(&items[index]) {
            items.swap(len, index);
            len += 1;
        }
    }
    &mut items[..len]
}

/// The items in ascending order, by a lazy heapsort: O(n) at first, then O(log n) for each.
pub(super) fn ascending<T>(mut heap: &mut [T], is_less: impl Fn(&T, &T) -> bool) -> impl Iterator<Item = &T> {
    (0..heap.len() / 2).rev().for_each(|node| sift_down(heap, node, &is_less));
    std::iter::from_fn(move || {
        let last = heap.len().checked_sub(1)?;
        heap.swap(0, last);
        let least = heap.split_off_last_mut()?;
        sift_down(heap, 0, &is_less);
        Some(&*least)
    })
}

fn sift_down<T>(heap: &mut [T], mut node: usize, is_less: impl Fn(&T, &T) -> bool) {
    while node < heap.len() / 2 {
        let mut child = 2 * node + 1;
        child += usize::from(child + 1 < heap.len() && is_less(&heap[child + 1], &heap[child]));
        if !is_less(&heap[child], &heap[node]) {
            return;
        }
        heap.swap(node, child);
        node = child;
    }
}

/// The paper's 2-d tree; `None` if the brake is pulled.
pub(super) fn plant<'a, T>(
    items: &'a mut [T],
    compare: impl Fn(&T, &T, usize) -> Ordering,
    brake: &Brake,
) -> Option<HeapKdTree<'a, T, 2>> {
    let (mut step, mut is_stopped) = (0, false);
    // A build cannot be left early, but it is soon over once all items seem equal.
    let tree = HeapKdTree::build_by(items, |a, b, axis| {
        step += 1;
        is_stopped = is_stopped || brake.is_pulled_at(step);
        if is_stopped { Ordering::Equal } else { compare(a, b, axis) }
    });
    (!is_stopped).then_some(tree)
}
