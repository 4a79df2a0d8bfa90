//! Dense ranks, which are all that an axis-parallel search needs of coordinates.

use super::threshold::threshold;
use crate::parallel;
use rayon::prelude::*;
use std::cmp::Ordering;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Fewer items than this are not worth a second thread.
const GRAIN: usize = threshold(1 << 15, 8);

/// Keys are marked in a table if they span fewer than this many values for each item. The table then takes no more
/// room than sorting would.
const MOST_SPAN_AN_ITEM: u64 = 32;

/// Keys are fetched in batches, so that the table's look-ups run in a tight loop and their cache misses overlap.
const BATCH: usize = threshold(512, 3);

/// Writes the keys of the items from this one on, as words in the same order.
type Fetch<'a> = &'a (dyn Fn(usize, &mut [u64]) + Sync);

/// For each of `len` items, the number of distinct keys below its own.
pub(crate) fn by_key(len: usize, key: impl Fn(usize) -> i64 + Sync) -> Vec<u32> {
    // Flipping the sign bit keeps the order.
    let word = move |item| key(item) as u64 ^ (1 << 63);
    of_keys(len, &move |first, keys| (first..).zip(keys).for_each(|(item, slot)| *slot = word(item)))
}

/// The rest is the same for every caller, and is compiled once.
fn of_keys(len: usize, fetch: Fetch) -> Vec<u32> {
    let both = |a: [u64; 2], b: [u64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
    let ends_of = |share| {
        let mut ends = [u64::MAX, 0];
        for_each_batch(share, fetch, |_, keys| {
            ends = keys.iter().fold(ends, |ends, &key| both(ends, [key; 2]));
        });
        ends
    };
    let ends = parallel::map(parallel::shares(len, GRAIN), ends_of).into_iter().fold([u64::MAX, 0], both);
    match ends[1].checked_sub(ends[0]) {
        None => Vec::new(),
        Some(span) if span / MOST_SPAN_AN_ITEM < len as u64 && span <= u32::MAX.into() => {
            by_marking(len, ends, fetch)
        }
        Some(_) => by_sorting(len, ends, fetch),
    }
}

/// Visits the first item and the keys of each batch.
fn for_each_batch(items: Range<usize>, fetch: Fetch, mut visit: impl FnMut(usize, &[u64])) {
    let mut buffer = [0; BATCH];
    for first in items.clone().step_by(BATCH) {
        let keys = &mut buffer[..BATCH.min(items.end - first)];
        fetch(first, keys);
        visit(first, keys);
    }
}

/// Keys that lie close together, as on a grid, need no sorting: each sets a bit, and its rank is the bits below it.
fn by_marking(len: usize, [least, greatest]: [u64; 2], fetch: Fetch) -> Vec<u32> {
    let place = |offset: u32| (offset as usize / 32, 1_u32 << (offset % 32));
    let words = place((greatest - least) as u32).0 + 1;

    // Until the marks are counted, each rank's slot holds its key's offset from the least.
    let mut ranks = vec![0; len];
    let mut unshared = ranks.as_mut_slice();
    let shares =
        parallel::table_shares(len, GRAIN).map(|share| (unshared.split_off_mut(..share.len()), share));
    let tables = parallel::map(shares, |(offsets, share)| {
        let offsets = offsets.unwrap_or_default();
        let mut marks = vec![0; words];
        for_each_batch(share.clone(), fetch, |first, keys| {
            for (offset, key) in offsets[first - share.start..].iter_mut().zip(keys) {
                *offset = (key - least) as u32;
                let (word, bit) = place(*offset);
                marks[word] |= bit;
            }
        });
        marks
    });

    let counted = count_marks(&tables, words);
    parallel::map(ranks.chunks_mut(GRAIN), |ranks| {
        for rank in ranks {
            let (word, bit) = place(*rank);
            let [marks, below] = counted[word];
            *rank = below + (marks & (bit - 1)).count_ones();
        }
    });
    ranks
}

/// Each word of all the tables' marks, beside the number of marks below it.
fn count_marks(tables: &[Vec<u32>], words: usize) -> Vec<[u32; 2]> {
    let mut counted = parallel::zeros(words);
    let mut below = 0;
    for (word, slot) in counted.iter_mut().enumerate() {
        let marks = tables.iter().fold(0, |marks, table| marks | table[word]);
        *slot = [marks, below];
        below += marks.count_ones();
    }
    counted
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
fn by_sorting(len: usize, [least, greatest]: [u64; 2], fetch: Fetch) -> Vec<u32> {
    let packing = Packing { index_bits: len.ilog2() + 1 };
    let lost_bits = packing.index_bits.saturating_sub((greatest - least).leading_zeros());
    let mut words = vec![0; len];
    parallel::map(words.chunks_mut(GRAIN).enumerate(), |(chunk, words)| {
        fetch(chunk * GRAIN, words);
        for (item, word) in (chunk * GRAIN..).zip(words) {
            *word = packing.word((*word - least) >> lost_bits, item);
        }
    });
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
        let lost = |item: usize| {
            let mut key = [0];
            fetch(item, &mut key);
            (key[0] - least) & ((1 << lost_bits) - 1)
        };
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
