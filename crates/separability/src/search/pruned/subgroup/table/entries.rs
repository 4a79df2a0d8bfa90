//! Sets of entries, as bits.

use super::super::amount::{Amount, IntSums};
use super::super::window::{Allowed, LevelState, Window};
use super::{EntryTable, WORD_WORK};
use fearless_simd::dispatch;
use std::ops::Range;

/// Some entries of a table.
#[derive(Clone, Default)]
pub(crate) struct EntrySet {
    pub(super) words: Vec<u64>,
    /// How many there are with R, and with B.
    pub(super) counts: [usize; 2],
}

impl EntrySet {
    pub(crate) fn len(&self) -> usize {
        self.counts[0] + self.counts[1]
    }
}

/// Which entries of a window are meant.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Zone {
    /// Those that some limit admits.
    Outer,
    /// Those that every limit admits.
    Core,
}

impl<A: Amount> EntryTable<A> {
    /// Sets `set` to the entries in one zone of all these windows, which count in bins. Returns the work.
    pub(crate) fn select(&self, windows: &[Window], zone: Zone, set: &mut EntrySet) -> u64 {
        set.words.clone_from(&self.all);
        let passes: usize = windows.iter().map(|window| self.restrict(window, zone, &mut set.words)).sum();
        for (count, words) in set.counts.iter_mut().zip(&self.words) {
            // Only under dispatch may the compiler use the processor's own instruction for this.
            *count = dispatch!(self.level, _ => count_ones(&set.words[words.clone()]));
        }
        ((passes + 1) * self.all.len() * WORD_WORK) as u64
    }

    /// Returns about how many passes over the words it made.
    fn restrict(&self, window: &Window, zone: Zone, words: &mut [u64]) -> usize {
        let always = &self.columns[window.column].always_admitted;
        let spared: Vec<u64> = always.iter().zip(&*words).map(|(always, word)| always & word).collect();
        let passes = self.restrict_to_cells(window, zone, words);
        words.iter_mut().zip(spared).for_each(|(word, spared)| *word |= spared);
        passes
    }

    fn restrict_to_cells(&self, window: &Window, zone: Zone, words: &mut [u64]) -> usize {
        let column = &self.columns[window.column];
        let admits = |state: LevelState| {
            state == LevelState::Kept || (state == LevelState::Open && zone == Zone::Outer)
        };
        match (&window.allowed, &column.masks) {
            (Allowed::Ends(ends), Some(masks)) => {
                let marks = [0, 1].map(|side| match zone {
                    Zone::Outer => column.mark(side, ends[side].least),
                    Zone::Core => column.farthest_mark(side, ends[side].most),
                });
                // Windows that are still whole have such zones, and masks are slow to read on a long table.
                if marks[0] >= marks[1] {
                    words.fill(0);
                } else if column.has_gaps || marks != [0, column.bin_count() as usize] {
                    words.iter_mut().zip(masks.between(marks)).for_each(|(word, mask)| *word &= mask);
                }
                1
            }
            (Allowed::Levels(states), Some(masks)) => {
                words.iter_mut().zip(masks.between([0, states.len()])).for_each(|(word, mask)| *word &= mask);
                for level in (0..states.len()).filter(|&level| !admits(states[level])) {
                    let mask = masks.between([level, level + 1]);
                    words.iter_mut().zip(mask).for_each(|(word, mask)| *word &= !mask);
                }
                states.len()
            }
            (Allowed::Levels(states), None) => {
                let is_admitted = |cell: u32| states.get(cell as usize).is_some_and(|&state| admits(state));
                for (word, cells) in words.iter_mut().zip(column.cells.chunks_exact(64)) {
                    *word &= cells.iter().rfold(0, |mask, &cell| mask << 1 | u64::from(is_admitted(cell)));
                }
                // A word of 64 look-ups costs about as much as this many masks.
                32
            }
            (Allowed::Ends(_), None) => {
                unreachable!("numbers are gathered into few enough bins to have masks")
            }
        }
    }

    /// Gives `set` the entries with R of another set, in place of its own.
    pub(crate) fn take_class(&self, set: &mut EntrySet, from: &EntrySet) {
        set.words[self.words[0].clone()].copy_from_slice(&from.words[self.words[0].clone()]);
        set.counts[0] = from.counts[0];
    }

    /// Gives `set` all the entries with R of `outer`, and keeps only those with B that are in both.
    pub(crate) fn shed_outside(&self, set: &mut EntrySet, outer: &EntrySet) {
        self.take_class(set, outer);
        let words = &mut set.words[self.words[1].clone()];
        words.iter_mut().zip(&outer.words[self.words[1].clone()]).for_each(|(word, outer)| *word &= outer);
        set.counts[1] = dispatch!(self.level, _ => count_ones(words));
    }

    pub(crate) fn sum(&self, set: &EntrySet) -> IntSums<A> {
        let [class, others] = [0, 1].map(|kind| match self.units[kind] {
            Some(unit) => unit * A::of(set.counts[kind] as i128),
            None => {
                let mut sum = A::zero();
                for_each_entry(&set.words, self.words[kind].clone(), |entry| sum += self.amounts[entry]);
                sum
            }
        });
        IntSums { class, others }
    }

    /// The entries of `outer` that are not in `core`, ascending.
    pub(crate) fn list_between(&self, outer: &mut EntrySet, core: &EntrySet, entries: &mut Vec<u32>) {
        outer.words.iter_mut().zip(&core.words).for_each(|(word, core)| *word &= !core);
        entries.clear();
        for_each_entry(&outer.words, 0..outer.words.len(), |entry| entries.push(entry as u32));
    }
}

#[inline(always)]
fn count_ones(words: &[u64]) -> usize {
    let mut count = 0;
    for word in words {
        count += word.count_ones() as usize;
    }
    count
}

#[inline(always)]
pub(super) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

#[inline(always)]
pub(super) fn for_each_entry(set: &[u64], words: Range<usize>, mut visit: impl FnMut(usize)) {
    for word in words {
        bits(set[word]).for_each(|bit| visit(word * 64 + bit));
    }
}
