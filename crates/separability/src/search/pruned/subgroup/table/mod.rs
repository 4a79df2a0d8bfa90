//! The rows and columns of one search, laid out for counting.
//!
//! An *entry* is one amount of one row, so a row that has both amounts is two entries, and a row with neither is
//! none. The entries with R come first, and each kind is padded to whole words. A set of entries is a list of bits,
//! and can take its R from one set of rows and its B from another, as every bound here does.

mod column;
mod masks;

pub(super) use column::Column;

use super::amount::{Amount, Tally};
use super::rule::{Cut, Ranked};
use super::window::{Fate, Play, Reach, Window};
use crate::score::Sums;
use masks::{LANES, with_bit_counts};
use rayon::prelude::*;
use std::ops::Range;

/// The work of counting one word before a group of marks, and of visiting one entry.
const WORD_WORK: usize = 2;
const ENTRY_WORK: usize = 2;

/// Some entries of a table.
#[derive(Clone, Default)]
pub(super) struct EntrySet {
    words: Vec<u64>,
    /// How many there are with R, and with B.
    counts: [usize; 2],
}

/// Which entries of a window are meant.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Zone {
    /// Those that some limit admits.
    Outer,
    /// Those that every limit admits.
    Core,
}

pub(super) struct Table<A> {
    pub(super) columns: Vec<Column>,
    /// The amount of each entry.
    pub(super) amounts: Vec<A>,
    pub(super) totals: Tally<A>,
    /// The words of the entries with R, and of those with B.
    words: [Range<usize>; 2],
    /// For each kind, the amount that all its entries share, if they do. Then it is enough to count them.
    units: [Option<A>; 2],
    all: Vec<u64>,
}

impl<A: Amount> Table<A> {
    pub(super) fn new(ranked: &[Ranked], row_amounts: &[Sums]) -> Self {
        let kinds: [fn(&Sums) -> i128; 2] = [|sums| sums.class, |sums| sums.others];
        let mut amounts = Vec::new();
        let mut words = [0..0, 0..0];
        let mut units = [None; 2];
        let rows = [0, 1].map(|kind| {
            let entries = (0..).zip(row_amounts.iter().map(kinds[kind])).filter(|&(_, amount)| amount > 0);
            let (rows, own): (Vec<u32>, Vec<A>) = entries.map(|(row, amount)| (row, A::of(amount))).unzip();
            units[kind] = own.first().copied().filter(|first| own.iter().all(|amount| amount == first));
            words[kind] = amounts.len() / 64..(amounts.len() + own.len()).div_ceil(64);
            amounts.extend(own);
            amounts.resize(words[kind].end * 64, A::zero());
            rows
        });
        let column = |(source, ranked)| Column::new(source, ranked, [&rows[0], &rows[1]]);
        let columns = ranked.par_iter().enumerate().filter_map(column).collect();
        let word =
            |amounts: &[A]| amounts.iter().rfold(0, |word, amount| word << 1 | u64::from(!amount.is_zero()));
        let all = amounts.chunks(64).map(word).collect();
        let totals: Sums = row_amounts.iter().copied().sum();
        let totals = Tally { class: A::of(totals.class), others: A::of(totals.others) };
        Self { columns, amounts, totals, words, units, all }
    }

    /// The entries before this one have R, and the rest B.
    pub(super) fn first_other(&self) -> u32 {
        self.words[1].start as u32 * 64
    }

    /// About the work of one [`Self::sum_before_marks`] on all entries.
    pub(super) fn column_work(&self) -> u64 {
        let is_counted = self.units.iter().all(Option::is_some);
        (self.all.len() * if is_counted { LANES * WORD_WORK } else { 64 * ENTRY_WORK }) as u64 + 300
    }

    /// Sets `set` to the entries in one zone of all these windows, which count in bins. Returns the work.
    pub(super) fn select(&self, windows: &[Window], zone: Zone, set: &mut EntrySet) -> u64 {
        set.words.clone_from(&self.all);
        let passes: usize = windows.iter().map(|window| self.restrict(window, zone, &mut set.words)).sum();
        set.counts = with_bit_counts(
            #[inline(always)]
            || {
                let mut counts = [0; 2];
                for (count, words) in counts.iter_mut().zip(&self.words) {
                    for word in &set.words[words.clone()] {
                        *count += word.count_ones() as usize;
                    }
                }
                counts
            },
        );
        ((passes + 1) * self.all.len() * WORD_WORK) as u64
    }

    /// Returns about how many passes over the words it made.
    fn restrict(&self, window: &Window, zone: Zone, words: &mut [u64]) -> usize {
        let column = &self.columns[window.column];
        let admits = |fate: Fate| fate == Fate::Kept || (fate == Fate::Open && zone == Zone::Outer);
        match (&window.play, &column.masks) {
            (Play::Ends(ends), Some(masks)) => {
                let marks = [0, 1].map(|side| match zone {
                    Zone::Outer => column.mark(side, ends[side].least),
                    Zone::Core => column.farthest_mark(side, ends[side].most),
                });
                words.iter_mut().zip(masks.between(marks)).for_each(|(word, mask)| *word &= mask);
                1
            }
            (Play::Levels(fates), Some(masks)) => {
                words.iter_mut().zip(masks.between([0, fates.len()])).for_each(|(word, mask)| *word &= mask);
                for level in (0..fates.len()).filter(|&level| !admits(fates[level])) {
                    let mask = masks.between([level, level + 1]);
                    words.iter_mut().zip(mask).for_each(|(word, mask)| *word &= !mask);
                }
                fates.len()
            }
            (Play::Levels(fates), None) => {
                let is_admitted = |cell: u32| fates.get(cell as usize).is_some_and(|&fate| admits(fate));
                for (word, cells) in words.iter_mut().zip(column.cells.chunks_exact(64)) {
                    *word &= cells.iter().rfold(0, |mask, &cell| mask << 1 | u64::from(is_admitted(cell)));
                }
                32
            }
            (Play::Ends(_), None) => unreachable!("numbers are gathered into few enough bins to have masks"),
        }
    }

    /// Gives `set` the entries with R of another set, in place of its own.
    pub(super) fn take_class(&self, set: &mut EntrySet, from: &EntrySet) {
        set.words[self.words[0].clone()].copy_from_slice(&from.words[self.words[0].clone()]);
        set.counts[0] = from.counts[0];
    }

    pub(super) fn sum(&self, set: &EntrySet) -> Tally<A> {
        let [class, others] = [0, 1].map(|kind| match self.units[kind] {
            Some(unit) => unit * A::of(set.counts[kind] as i128),
            None => {
                let mut sum = A::zero();
                for_each_entry(&set.words, self.words[kind].clone(), |entry| sum += self.amounts[entry]);
                sum
            }
        });
        Tally { class, others }
    }

    /// The entries of `outer` that are not in `core`, ascending.
    pub(super) fn list_between(&self, outer: &mut EntrySet, core: &EntrySet, entries: &mut Vec<u32>) {
        outer.words.iter_mut().zip(&core.words).for_each(|(word, core)| *word &= !core);
        entries.clear();
        for_each_entry(&outer.words, 0..outer.words.len(), |entry| entries.push(entry as u32));
    }

    /// Sets `before` to the sums of the set before each mark of a column, and returns the work. If `ends` is given,
    /// only the sums at the marks around the bins that they reach are sure to be set.
    pub(super) fn sum_before_marks(
        &self,
        column: &Column,
        set: &EntrySet,
        ends: Option<[Reach; 2]>,
        before: &mut Vec<Tally<A>>,
    ) -> u64 {
        let mark_count = column.bin_count() as usize + 1;
        // Room for whole groups, and for the entries in no bin.
        before.resize((mark_count + 1).next_multiple_of(LANES), Tally::default());
        let groups = wanted_groups(column, ends);
        let class = self.sum_kind(column, set, 0, groups, before, |tally| &mut tally.class);
        let others = self.sum_kind(column, set, 1, groups, before, |tally| &mut tally.others);
        before.truncate(mark_count);
        (class + others + mark_count) as u64
    }

    /// Counts bits where the amounts allow it, unless the set is so sparse that visiting its entries is quicker.
    fn sum_kind(
        &self,
        column: &Column,
        set: &EntrySet,
        kind: usize,
        groups: u64,
        before: &mut [Tally<A>],
        amount_of: impl Fn(&mut Tally<A>) -> &mut A,
    ) -> usize {
        let words = self.words[kind].clone();
        let counting_work = groups.count_ones() as usize * words.len() * WORD_WORK;
        let visiting_work = set.counts[kind] * ENTRY_WORK + words.len() + before.len();
        if let (Some(masks), Some(unit), true) =
            (&column.masks, self.units[kind], counting_work < visiting_work)
        {
            with_bit_counts(
                #[inline(always)]
                || {
                    for group in bits(groups) {
                        let counts = masks.count_before(group, &set.words, words.clone());
                        for (tally, count) in before[group * LANES..].iter_mut().zip(counts) {
                            *amount_of(tally) = unit * A::of(count as i64 as i128);
                        }
                    }
                },
            );
            return counting_work;
        }
        before.iter_mut().for_each(|tally| *amount_of(tally) = A::zero());
        for_each_entry(&set.words, words, |entry| {
            let bin = column.bin_of_cell[column.cells[entry] as usize];
            *amount_of(&mut before[bin as usize + 1]) += self.amounts[entry];
        });
        let mut sum = A::zero();
        for tally in before {
            sum += *amount_of(tally);
            *amount_of(tally) = sum;
        }
        visiting_work
    }

    /// The same windows in cells.
    pub(super) fn in_cells(&self, windows: &[Window]) -> Vec<Window> {
        windows
            .iter()
            .map(|own| Window { play: self.columns[own.column].in_cells(&own.play), ..*own })
            .collect()
    }

    /// The least windows in bins that include these in cells.
    pub(super) fn in_bins(&self, windows: &[Window]) -> Vec<Window> {
        windows
            .iter()
            .map(|own| Window { play: self.columns[own.column].in_bins(&own.play), ..*own })
            .collect()
    }

    /// A rule in the caller's columns and ranks.
    pub(super) fn cuts(&self, rule: &[Window]) -> Vec<Cut> {
        rule.iter().map(|window| self.columns[window.column].cut(&window.play)).collect()
    }
}

/// A bit for each group of masks that holds a mark around the bins that the ends reach.
fn wanted_groups(column: &Column, ends: Option<[Reach; 2]>) -> u64 {
    if column.masks.is_none() {
        return 0;
    }
    let spanning = |first: usize, last: usize| (2 << (last / LANES)) - (1 << (first / LANES));
    match ends {
        None => spanning(0, column.bin_count() as usize),
        Some([low, high]) => {
            spanning(column.mark(0, low.least), column.mark(0, low.most + 1))
                | spanning(column.mark(1, high.most + 1), column.mark(1, high.least))
        }
    }
}

#[inline(always)]
fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

#[inline(always)]
fn for_each_entry(set: &[u64], words: Range<usize>, mut visit: impl FnMut(usize)) {
    for word in words {
        bits(set[word]).for_each(|bit| visit(word * 64 + bit));
    }
}
