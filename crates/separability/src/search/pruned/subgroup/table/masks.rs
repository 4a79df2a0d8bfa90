//! For each mark of a column, the entries before it, as bits.
//!
//! The masks of eight marks are interleaved word by word. So one pass over a set of entries counts them before all
//! eight marks, in vector lanes and from consecutive memory.

use crate::search::threshold::threshold;
use fearless_simd::{Simd, prelude::*, u64x8};
use std::ops::Range;

/// With one more mark than bins, the masks take eight bytes for each entry.
pub(super) const MOST_BINS: usize = threshold(63, 9);
/// The marks in one group, which fill a cache line.
pub(super) const LANES: usize = 8;

pub(super) struct Masks {
    /// Indexed by group, then by word.
    groups: Vec<[u64; LANES]>,
    words: usize,
}

impl Masks {
    /// The entries' bins fill whole words. An entry whose bin is `bin_count` is before no mark.
    pub(super) fn new(bins: &[u8], bin_count: usize) -> Self {
        let words = bins.len() / 64;
        let mut groups = vec![[0; LANES]; (bin_count + 1).div_ceil(LANES) * words];
        for (word, bins) in bins.chunks_exact(64).enumerate() {
            let mut in_bin = [0_u64; MOST_BINS + 1];
            for (bit, &bin) in bins.iter().enumerate() {
                in_bin[usize::from(bin)] |= 1 << bit;
            }
            let mut before = 0;
            for (mark, entries) in in_bin[..=bin_count].iter().enumerate() {
                groups[mark / LANES * words + word][mark % LANES] = before;
                before |= entries;
            }
        }
        Self { groups, words }
    }

    fn group(&self, group: usize) -> &[[u64; LANES]] {
        &self.groups[group * self.words..][..self.words]
    }

    /// The words of the entries from one mark to another: none, if the marks are out of order.
    pub(super) fn between(&self, [from, to]: [usize; 2]) -> impl Iterator<Item = u64> {
        let words = self.group(from / LANES).iter().zip(self.group(to / LANES));
        words.map(move |(low, high)| high[to % LANES] & !low[from % LANES])
    }

    /// How many entries in these words of a set lie before each mark of a group.
    #[inline(always)]
    pub(super) fn count_before<S: Simd>(
        &self,
        simd: S,
        group: usize,
        set: &[u64],
        words: Range<usize>,
    ) -> [u64; LANES] {
        let mut counts = u64x8::splat(simd, 0);
        for (&masks, &word) in self.group(group)[words.clone()].iter().zip(&set[words]) {
            counts += (u64x8::simd_from(simd, masks) & word).count_ones();
        }
        counts.into()
    }
}
