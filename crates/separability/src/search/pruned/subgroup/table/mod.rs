//! The rows and columns of one search, laid out for counting.
//!
//! An *entry* is one amount of one row, so a row that has both amounts is two entries, and a row with neither is
//! none. The entries with R come first, and each kind is padded to whole words. A set of entries is a list of bits,
//! and can take its R from one set of rows and its B from another, as every bound here does.

mod column;
mod entries;
mod masks;
mod merge;
mod prefix_sums;
mod row_counts;

pub(crate) use column::BinnedColumn;
pub(crate) use entries::{EntrySet, Zone};

use super::amount::{Amount, IntSums};
use super::rule::{Conjunction, Ranked, Restrictions};
use super::window::{PlacedRule, Window};
use crate::parallel;
use crate::score::Sums;
use crate::search::pruned::vector;
use fearless_simd::Level;
use masks::LANES;
use row_counts::RowCounts;
use std::ops::Range;

/// The work of counting one word before a group of marks, and of visiting one entry.
const WORD_WORK: usize = 2;
const ENTRY_WORK: usize = 2;

/// A rule with more conditions is bounded as if it had this many, which keeps the list of bars short.
const MOST_CONDITIONS: usize = 256;

pub(crate) struct EntryTable<A> {
    pub(crate) restrictions: Restrictions,
    pub(crate) has_cost: bool,
    /// The most conditions that a rule can pay for.
    pub(crate) most_conditions: u32,
    /// Present if a rule must hold a least number of rows.
    pub(crate) row_counts: Option<RowCounts>,
    /// One of the caller's columns may appear once for each way to treat its missing values.
    pub(crate) columns: Vec<BinnedColumn>,
    /// The amount of each entry.
    pub(crate) amounts: Vec<A>,
    pub(crate) totals: IntSums<A>,
    /// The words of the entries with R, and of those with B.
    words: [Range<usize>; 2],
    /// How many entries there are of each kind.
    counts: [usize; 2],
    /// For each kind, the amount that all its entries share, if they do. Then it is enough to count them.
    units: [Option<A>; 2],
    all: Vec<u64>,
    level: Level,
}

impl<A: Amount> EntryTable<A> {
    /// `counts` is read only if a rule must hold a least number of rows.
    pub(crate) fn new(
        ranked: &[Ranked],
        row_amounts: &[Sums],
        counts: &[u64],
        restrictions: &Restrictions,
    ) -> Self {
        let kinds: [fn(&Sums) -> i128; 2] = [|sums| sums.class, |sums| sums.others];
        let has_min_rows = restrictions.has_min_rows();
        let only_counts =
            |row: u32| has_min_rows && row_amounts[row as usize] == Sums::ZERO && counts[row as usize] > 0;
        let (mut amounts, mut all) = (Vec::new(), Vec::new());
        let mut words = [0..0, 0..0];
        let mut units = [None; 2];
        let rows = [0, 1].map(|kind| {
            let is_entry = |&(row, amount): &(u32, i128)| amount > 0 || (kind == 1 && only_counts(row));
            let entries = (0..).zip(row_amounts.iter().map(kinds[kind])).filter(is_entry);
            let (rows, own): (Vec<u32>, Vec<A>) = entries.map(|(row, amount)| (row, A::of(amount))).unzip();
            units[kind] = own.first().copied().filter(|first| own.iter().all(|amount| amount == first));
            words[kind] = amounts.len() / 64..(amounts.len() + own.len()).div_ceil(64);
            all.extend(own.chunks(64).map(|word| u64::MAX >> (64 - word.len())));
            amounts.extend(own);
            amounts.resize(words[kind].end * 64, A::zero());
            rows
        });
        let rows = [&*rows[0], &*rows[1]];
        let variants = |(source, ranked)| BinnedColumn::variants(source, ranked, rows, restrictions);
        let usable =
            ranked.iter().enumerate().filter(|&(source, _)| restrictions.without_column != Some(source));
        let columns: Vec<BinnedColumn> = parallel::map(usable, variants).into_iter().flatten().collect();
        let has_cost = restrictions.has_cost();
        let longest_limit =
            columns.iter().map(|column| column.conditions(column.most_named.unwrap_or(0))).max();
        let longest_rule = restrictions.max_columns.saturating_mul(longest_limit.unwrap_or(0) as usize);
        let totals: Sums = row_amounts.iter().copied().sum();
        Self {
            restrictions: restrictions.clone(),
            has_cost,
            most_conditions: if has_cost { longest_rule.min(MOST_CONDITIONS) as u32 } else { 0 },
            row_counts: has_min_rows
                .then(|| RowCounts::new(restrictions.min_rows, rows, row_amounts, counts)),
            columns,
            amounts,
            totals: IntSums { class: A::of(totals.class), others: A::of(totals.others) },
            words,
            counts: rows.map(<[u32]>::len),
            units,
            all,
            level: vector::level(),
        }
    }

    /// The entries before this one have R, and the rest B.
    pub(crate) fn first_other(&self) -> u32 {
        self.words[1].start as u32 * 64
    }

    /// Whether the sums of a set follow from counting its bits.
    pub(crate) fn is_counted(&self) -> bool {
        self.units.iter().all(Option::is_some)
    }

    /// About the work of one [`Self::sum_before_marks`] on all entries.
    pub(crate) fn column_work(&self) -> u64 {
        (self.all.len() * if self.is_counted() { LANES * WORD_WORK } else { 64 * ENTRY_WORK }) as u64 + 300
    }

    /// The same windows in cells.
    pub(crate) fn in_cells(&self, windows: &[Window]) -> Vec<Window> {
        windows
            .iter()
            .map(|own| Window { allowed: self.columns[own.column].in_cells(&own.allowed), ..*own })
            .collect()
    }

    /// The least windows in bins that include these in cells.
    pub(crate) fn in_bins(&self, windows: &[Window]) -> Vec<Window> {
        windows
            .iter()
            .map(|own| Window { allowed: self.columns[own.column].in_bins(&own.allowed), ..*own })
            .collect()
    }

    /// Whether a window already limits the caller's column that this one stands for.
    pub(crate) fn is_taken(&self, column: usize, windows: &[Window]) -> bool {
        windows.iter().any(|window| self.columns[window.column].source == self.columns[column].source)
    }

    /// A rule in the caller's columns and ranks.
    pub(crate) fn conjunction(&self, rule: &PlacedRule) -> Conjunction {
        let cuts =
            rule.windows.iter().map(|window| self.columns[window.column].cut(&window.allowed)).collect();
        Conjunction { cuts, paid_conditions: rule.paid_conditions }
    }
}
