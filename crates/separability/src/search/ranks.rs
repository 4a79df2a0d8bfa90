//! Dense ranks, which are all that an axis-parallel search needs of coordinates.

use rayon::prelude::*;
use std::cmp::Ordering;

/// For each of `len` items, the number of distinct keys below its own.
pub(crate) fn by_key(len: usize, key: impl Fn(usize) -> i64) -> Vec<u32> {
    let (least, greatest) = (0..len).map(&key).fold((i64::MAX, i64::MIN), |(a, b), k| (a.min(k), b.max(k)));
    let index_bits = usize::BITS - len.leading_zeros();
    if greatest.abs_diff(least).leading_zeros() >= index_bits {
        // Key and index share a word, which sorts about twice as fast as a pair.
        let mut words: Vec<u64> =
            (0..len).map(|item| key(item).abs_diff(least) << index_bits | item as u64).collect();
        words.sort_unstable();
        assign(&words, |word| (word & ((1 << index_bits) - 1)) as u32, |a, b| (a ^ b) >> index_bits == 0)
    } else {
        let mut pairs: Vec<(i64, u32)> = (0..len).map(|item| (key(item), item as u32)).collect();
        pairs.sort_unstable_by_key(|pair| pair.0);
        assign(&pairs, |pair| pair.1, |a, b| a.0 == b.0)
    }
}

/// The same for items that can only be compared.
pub(crate) fn by_order(len: usize, cmp: impl Fn(u32, u32) -> Ordering + Sync) -> Vec<u32> {
    let mut items: Vec<u32> = (0..len as u32).collect();
    items.par_sort_unstable_by(|&a, &b| cmp(a, b));
    assign(&items, |item| item, |&a, &b| cmp(a, b).is_eq())
}

fn assign<T: Copy>(sorted: &[T], index: impl Fn(T) -> u32, tied: impl FnMut(&T, &T) -> bool) -> Vec<u32> {
    let mut ranks = vec![0; sorted.len()];
    for (rank, run) in (0..).zip(sorted.chunk_by(tied)) {
        run.iter().for_each(|&item| ranks[index(item) as usize] = rank);
    }
    ranks
}
