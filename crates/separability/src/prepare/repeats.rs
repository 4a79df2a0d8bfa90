//! Finds the hashes that may occur more than once. Most inputs have few, and a table of bits is far quicker to
//! consult than a hash table of every point.

use crate::parallel;
use std::ops::Range;

/// Hashes are computed in batches, so that the look-ups run in a tight loop and their cache misses overlap.
const BATCH: usize = 256;

/// Every item below `len` whose hash is another's too, and a few more, ascending; and about how many distinct
/// items they are. A thread takes at least `grain` items.
pub(super) fn suspects(len: usize, grain: usize, hash: impl Fn(usize) -> u64 + Sync) -> (Vec<u32>, usize) {
    let size = (len / 8).next_power_of_two();
    let visit = |share: Range<usize>, take: &mut dyn FnMut(usize, &[u64])| {
        let mut hashes = Vec::with_capacity(BATCH);
        for first in share.clone().step_by(BATCH) {
            hashes.clear();
            hashes.extend((first..share.end.min(first + BATCH)).map(&hash));
            take(first, &hashes);
        }
    };

    // For each mark: seen once, and seen again.
    let mark_share = |share| {
        let mut words = vec![[0; 2]; size];
        visit(share, &mut |_, hashes| {
            hashes
                .iter()
                .map(|&hash| mark(hash, size))
                .for_each(|(word, bit)| add(&mut words[word], [bit, 0]));
        });
        words
    };
    let join = |mut words: Vec<_>, others: Vec<_>| {
        words.iter_mut().zip(others).for_each(|(word, other)| add(word, other));
        words
    };
    let words = parallel::map(parallel::table_shares(len, grain), mark_share)
        .into_iter()
        .reduce(join)
        .unwrap_or_default();

    let suspects_of = |share| {
        let mut suspects = Vec::new();
        visit(share, &mut |first, hashes| {
            let (mut found, mut count) = ([0; BATCH], 0);
            for (item, (word, bit)) in (first as u32..).zip(hashes.iter().map(|&hash| mark(hash, size))) {
                found[count] = item;
                count += usize::from(words[word][1] & bit != 0);
            }
            suspects.extend_from_slice(&found[..count]);
        });
        suspects
    };
    let suspects = parallel::map(parallel::shares(len, grain), suspects_of);
    (suspects.concat(), words.iter().map(|[_, again]| 2 * again.count_ones() as usize).sum())
}

/// A hash table takes its places from the low bits and its tags from the top ones, so these are from between.
#[inline]
fn mark(hash: u64, words: usize) -> (usize, u64) {
    ((hash >> 30) as usize & (words - 1), 1 << ((hash >> 24) % 64))
}

#[inline]
fn add([once, again]: &mut [u64; 2], [other_once, other_again]: [u64; 2]) {
    (*once, *again) = (*once | other_once, *again | other_again | *once & other_once);
}
