//! Dense ranks, which are all that an axis-parallel search needs of coordinates.

use super::threshold::threshold;
use crate::parallel;
use rayon::prelude::*;
use std::cmp::Ordering;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Fewer items than this are not worth a second thread.
const GRAIN: usize = threshold(1 << 15, 8);

/// For each of `len` items, the number of distinct keys below its own.
pub(crate) fn by_key(len: usize, key: impl Fn(usize) -> i64 + Sync) -> Vec<u32> {
    let mut keys = vec![0; len];
    parallel::map(keys.chunks_mut(GRAIN).enumerate(), |(chunk, keys)| {
        // Flipping the sign bit keeps the order.
        (chunk * GRAIN..).zip(keys).for_each(|(item, slot)| *slot = key(item) as u64 ^ (1 << 63));
    });
    of_keys(keys, &key)
}

/// The rest is the same for every caller, and is compiled once.
fn of_keys(keys: Vec<u64>, key: &dyn Fn(usize) -> i64) -> Vec<u32> {
    let ends =
        |keys: &[u64]| keys.iter().fold([u64::MAX, 0], |[low, high], &key| [low.min(key), high.max(key)]);
    let both = |a: [u64; 2], b: [u64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
    match parallel::map(keys.chunks(GRAIN), ends).into_iter().reduce(both) {
        None => Vec::new(),
        Some([least, greatest]) if greatest - least < keys.len() as u64 => by_table(&keys, least, greatest),
        Some([least, greatest]) => by_sorting(keys, least, greatest, key),
    }
}

/// Keys that lie close together, as on a grid, need no sorting.
fn by_table(keys: &[u64], least: u64, greatest: u64) -> Vec<u32> {
    let mut ranks = vec![0; (greatest - least) as usize + 1];
    keys.iter().for_each(|key| ranks[(key - least) as usize] = 1);
    let mut below = 0;
    for rank in &mut ranks {
        below += std::mem::replace(rank, below);
    }
    parallel::tabulate(keys.len(), GRAIN, |item| ranks[(keys[item] - least) as usize])
}

/// An item's index in the low bits of a word, under a number to sort it by. Words sort twice as fast as pairs.
#[derive(Clone, Copy)]
struct Packing {
    index_bits: u32,
}

impl Packing {
    fn word(self, number: u64, item: usize) -> u64 {
        number << self.index_bits | item as u64
    }

    fn number(self, word: u64) -> u64 {
        word >> self.index_bits
    }

    fn item(self, word: u64) -> usize {
        (word & ((1 << self.index_bits) - 1)) as usize
    }
}

/// Sorts by as many leading bits of the keys as fit in a word, and looks a key up again only where those tie.
fn by_sorting(mut words: Vec<u64>, least: u64, greatest: u64, key: &dyn Fn(usize) -> i64) -> Vec<u32> {
    let packing = Packing { index_bits: words.len().ilog2() + 1 };
    let lost_bits = packing.index_bits.saturating_sub((greatest - least).leading_zeros());
    let pack =
        move |(item, word): (usize, &mut u64)| *word = packing.word((*word - least) >> lost_bits, item);
    words.par_iter_mut().enumerate().with_min_len(GRAIN).for_each(pack);
    sort(&mut words, rayon::current_num_threads());

    let mut rank = 0;
    let mut give_rank = |run: &mut [u64]| {
        run.iter_mut().for_each(|word| *word = packing.word(rank, packing.item(*word)));
        rank += 1;
    };
    for run in words.chunk_by_mut(|&a, &b| packing.number(a) == packing.number(b)) {
        if lost_bits == 0 || run.len() == 1 {
            give_rank(run);
            continue;
        }
        let lost = |item: usize| (key(item) as u64).wrapping_sub(least) & ((1 << lost_bits) - 1);
        run.iter_mut().for_each(|word| *word = packing.word(lost(packing.item(*word)), packing.item(*word)));
        run.sort_unstable();
        run.chunk_by_mut(|&a, &b| packing.number(a) == packing.number(b)).for_each(&mut give_rank);
    }

    // Each item is written once. Atomics only let the threads share the list.
    let ranks = parallel::tabulate(words.len(), GRAIN, |_| AtomicU32::new(0));
    let place = |&word: &u64| ranks[packing.item(word)].store(packing.number(word) as u32, Relaxed);
    parallel::map(words.chunks(GRAIN), |words| words.iter().for_each(place));
    ranks.into_iter().map(AtomicU32::into_inner).collect()
}

/// The standard sort on a share for each thread, which is quicker than the parallel sort on all.
fn sort(words: &mut [u64], threads: usize) {
    if threads < 2 || words.len() < GRAIN {
        return words.sort_unstable();
    }
    let (low, _, high) = words.select_nth_unstable(words.len() / 2);
    rayon::join(|| sort(low, threads.div_ceil(2)), || sort(high, threads.div_ceil(2)));
}

/// The same ranks for items that can only be compared.
pub(crate) fn by_order(len: usize, cmp: &(dyn Fn(u32, u32) -> Ordering + Sync)) -> Vec<u32> {
    let mut items: Vec<u32> = (0..len as u32).collect();
    items.par_sort_unstable_by(|&a, &b| cmp(a, b));
    let mut ranks = vec![0; len];
    for (rank, run) in (0..).zip(items.chunk_by(|&a, &b| cmp(a, b).is_eq())) {
        run.iter().for_each(|&item| ranks[item as usize] = rank);
    }
    ranks
}

#[cfg(test)]
mod tests {
    use super::{by_key, by_order};
    use crate::score::samples::for_seeds;
    use std::collections::BTreeSet;

    #[test]
    fn a_rank_is_the_number_of_distinct_keys_below() {
        for_seeds(500, |dice| {
            let bases = dice.pick(&[[0, 0, 0], [-50, 0, 1 << 20], [i64::MIN, -7, i64::MAX - 1000]]);
            let spread = dice.pick(&[1, 3, 40, 1000]);
            let keys: Vec<i64> =
                (0..dice.below(60)).map(|_| dice.pick(&bases) + dice.below(spread) as i64).collect();
            let distinct: BTreeSet<i64> = keys.iter().copied().collect();
            let expected: Vec<u32> = keys.iter().map(|key| distinct.range(..key).count() as u32).collect();
            assert_eq!(by_key(keys.len(), |item| keys[item]), expected);
            assert_eq!(by_order(keys.len(), &|a, b| keys[a as usize].cmp(&keys[b as usize])), expected);
        });
    }
}
