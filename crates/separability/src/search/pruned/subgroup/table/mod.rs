//! The rows and columns of one search, laid out for counting.
//!
//! An *entry* is one amount of one row, so a row that has both amounts is two entries, and a row with neither is
//! none. The entries with R come first, and each kind is padded to whole words. A set of entries is a list of bits,
//! and can take its R from one set of rows and its B from another, as every bound here does.

mod column;
mod entries;
mod masks;
mod prefix_sums;

pub(crate) use column::Column;
pub(crate) use entries::{EntrySet, Zone};

use super::amount::{Amount, Tally};
use super::rule::{Cut, Ranked};
use super::window::Window;
use crate::parallel;
use crate::score::Sums;
use fearless_simd::Level;
use masks::LANES;
use std::ops::Range;

/// The work of counting one word before a group of marks, and of visiting one entry.
const WORD_WORK: usize = 2;
const ENTRY_WORK: usize = 2;

pub(crate) struct Table<A> {
    pub(crate) columns: Vec<Column>,
    /// The amount of each entry.
    pub(crate) amounts: Vec<A>,
    pub(crate) totals: Tally<A>,
    /// The words of the entries with R, and of those with B.
    words: [Range<usize>; 2],
    /// For each kind, the amount that all its entries share, if they do. Then it is enough to count them.
    units: [Option<A>; 2],
    all: Vec<u64>,
    level: Level,
}

impl<A: Amount> Table<A> {
    pub(crate) fn new(ranked: &[Ranked], row_amounts: &[Sums]) -> Self {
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
        let columns = parallel::map(ranked.iter().enumerate(), column).into_iter().flatten().collect();
        let word =
            |amounts: &[A]| amounts.iter().rfold(0, |word, amount| word << 1 | u64::from(!amount.is_zero()));
        let all = amounts.chunks(64).map(word).collect();
        let totals: Sums = row_amounts.iter().copied().sum();
        let totals = Tally { class: A::of(totals.class), others: A::of(totals.others) };
        Self { columns, amounts, totals, words, units, all, level: Level::new() }
    }

    /// The entries before this one have R, and the rest B.
    pub(crate) fn first_other(&self) -> u32 {
        self.words[1].start as u32 * 64
    }

    /// About the work of one [`Self::sum_before_marks`] on all entries.
    pub(crate) fn column_work(&self) -> u64 {
        let is_counted = self.units.iter().all(Option::is_some);
        (self.all.len() * if is_counted { LANES * WORD_WORK } else { 64 * ENTRY_WORK }) as u64 + 300
    }

    /// The same windows in cells.
    pub(crate) fn in_cells(&self, windows: &[Window]) -> Vec<Window> {
        windows
            .iter()
            .map(|own| Window { play: self.columns[own.column].in_cells(&own.play), ..*own })
            .collect()
    }

    /// The least windows in bins that include these in cells.
    pub(crate) fn in_bins(&self, windows: &[Window]) -> Vec<Window> {
        windows
            .iter()
            .map(|own| Window { play: self.columns[own.column].in_bins(&own.play), ..*own })
            .collect()
    }

    /// A rule in the caller's columns and ranks.
    pub(crate) fn cuts(&self, rule: &[Window]) -> Vec<Cut> {
        rule.iter().map(|window| self.columns[window.column].cut(&window.play)).collect()
    }
}
