//! Finds the points that may occur more than once. Most inputs have few, and a table of bits is far quicker to
//! consult than a hash table of every point.

use crate::input::cloud::Cloud;
use crate::parallel;
use std::ops::Range;

/// Hashes are computed in batches, so that the look-ups run in a tight loop and their cache misses overlap.
const BATCH: usize = 256;

/// Whether the points come row by row or column by column, as those of a grid do, and so cannot repeat.
///
/// Each axis may rise or fall. Any fixed choice of that is a total order, in which equal points would be neighbours.
pub(super) fn is_strictly_sorted(cloud: &Cloud, grain: usize) -> bool {
    let Some(last) = cloud.len().checked_sub(1) else { return true };
    let rises: Vec<bool> =
        cloud.keys(0).iter().zip(cloud.keys(last)).map(|(first, last)| first <= last).collect();
    let precedes = |point: usize, first_axis_leads: bool| {
        let mut axes = cloud.keys(point).iter().zip(cloud.keys(point + 1)).zip(&rises);
        let differs = |((this, next), _): &((&i64, &i64), &bool)| this != next;
        let deciding = if first_axis_leads { axes.find(differs) } else { axes.rfind(differs) };
        deciding.is_some_and(|((this, next), &rises)| (this < next) == rises)
    };
    [true, false].into_iter().any(|first_axis_leads| {
        let is_sorted = |mut share: Range<usize>| share.all(|point| precedes(point, first_axis_leads));
        !parallel::map(parallel::shares(last, grain), is_sorted).contains(&false)
    })
}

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

#[cfg(test)]
mod tests {
    use super::{Cloud, is_strictly_sorted};
    use crate::score::samples::for_seeds;

    #[test]
    fn sorted_points_pass_unless_one_repeats() {
        for_seeds(500, |dice| {
            let (signs, leading) = ([dice.pick(&[1, -1]), dice.pick(&[1, -1])], dice.below(2));
            let mut points: Vec<[i64; 2]> =
                (0..20).map(|cell| [signs[0] * (cell / 4), signs[1] * (cell % 4)]).collect();
            points.iter_mut().for_each(|point| point.rotate_left(leading));
            let passes =
                |points: &[[i64; 2]]| is_strictly_sorted(&Cloud::from_keys(points.concat(), 2, true), 3);
            assert!(passes(&points));
            points.insert(dice.below(21), dice.pick(&points));
            assert!(!passes(&points));
        });
    }
}
