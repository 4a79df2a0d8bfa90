//! The passes that both selections are made of. They only swap, so a panic loses no item.

/// Moves the items for which `goes_first(item, pivot)` holds to the front and the pivot just after
/// them. Returns the pivot's new index.
#[inline]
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

/// Moves the items that pass `test` to the front and counts them.
///
/// It swaps whatever the outcome, since a branch on it would be mispredicted half the time.
#[inline]
pub(super) fn gather<T>(items: &mut [T], mut test: impl FnMut(&T) -> bool) -> usize {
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
