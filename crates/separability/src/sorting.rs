//! One stable sort for all lists that are short, or whose speed does not matter. The standard sorts are compiled anew
//! for each closure, at some 10 kB of code each.

use std::cmp::Ordering;

/// Up to this length the standard sorts, too, only insert one item after another.
const MOST_INSERTED: usize = 20;

/// The indices below `len`, sorted. Equal ones keep their order.
pub(crate) fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..len);
    indices.sort_by(|&one, &other| compare(one, other));
    indices
}

/// Equal items keep their order.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() > MOST_INSERTED {
        return permute(items, order(items.len(), &|one, other| compare(&items[one], &items[other])));
    }
    for next in 1..items.len() {
        let mut place = next;
        while place > 0 && compare(&items[place], &items[place - 1]).is_lt() {
            items.swap(place, place - 1);
            place -= 1;
        }
    }
}

/// The same, by a key that is computed once for each item.
pub(crate) fn sort_by_cached_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    permute(items, order(keys.len(), &|one, other| keys[one].cmp(&keys[other])));
}

/// Moves the item at `sources[place]` to `place`, cycle by cycle.
fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::score::samples::for_seeds;

    #[test]
    fn lists_of_any_length_end_as_the_standard_stable_sort_leaves_them() {
        for_seeds(200, |dice| {
            let len = dice.below(3 * MOST_INSERTED);
            let items = Vec::from_iter((0..len).map(|place| (dice.below(8), place)));
            let [mut expected, mut by_order, mut by_key] = [(); 3].map(|()| items.clone());
            expected.sort_by_key(|item| item.0);
            sort_by(&mut by_order, |one, other| one.0.cmp(&other.0));
            sort_by_cached_key(&mut by_key, |item| item.0);
            assert_eq!([&by_order, &by_key], [&expected; 2]);
        });
    }
}
