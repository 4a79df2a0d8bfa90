//! How many rows each entry stands for, where a rule must hold a least number of them.
//!
//! A row is counted on its entry with B, or if it has none on that with R. A row with neither amount still counts,
//! so it gets an entry with a B of 0.

use super::super::amount::Amount;
use super::entries::for_each_entry;
use super::{EntrySet, EntryTable};
use crate::score::{Bar, Sums, first_true};

pub(crate) struct RowCounts {
    pub(crate) min_rows: u64,
    pub(crate) of_entry: Vec<u64>,
    /// For each kind, the count that all its entries share, if they do.
    units: [Option<u64>; 2],
    /// The rows that are counted on each kind, the lightest first.
    lightest: [Lightest; 2],
}

impl RowCounts {
    /// `rows` lists the table's entries: those with R, then those with B.
    pub(super) fn new(min_rows: u64, rows: [&[u32]; 2], amounts: &[Sums], counts: &[u64]) -> Self {
        let mut of_entry = Vec::new();
        let mut units = [None; 2];
        let lightest = [0, 1].map(|kind| {
            let entry = |&row: &u32| match (kind, amounts[row as usize]) {
                (0, Sums { class, others: 0 }) => (class, counts[row as usize]),
                (0, _) => (0, 0),
                (_, Sums { others, .. }) => (others, counts[row as usize]),
            };
            let entries: Vec<(i128, u64)> = rows[kind].iter().map(entry).collect();
            let own = entries.iter().map(|&(_, count)| count);
            units[kind] = own.clone().next().filter(|&first| own.clone().all(|count| count == first));
            of_entry.extend(own);
            of_entry.resize(of_entry.len().next_multiple_of(64), 0);
            Lightest::new(&entries)
        });
        Self { min_rows, of_entry, units, lightest }
    }

    /// The least R with which enough rows can beat the bar, or more than there is.
    ///
    /// A rule with little R needs rows with B to make up its size. More R never asks for more B, so the test is
    /// monotone.
    pub(crate) fn least_class(&self, bar: &Bar) -> i128 {
        let can_beat = |class: i128| {
            let lacking = self.min_rows.saturating_sub(self.lightest[0].most_rows(class));
            self.lightest[1]
                .least_amount(lacking)
                .is_some_and(|others| bar.is_beaten_by(Sums { class, others }))
        };
        let all = bar.scorer().totals.class;
        first_true(1, all.max(1), can_beat).unwrap_or(all + 1)
    }
}

/// Runs of rows by ascending amount a row, rounded down. No other choice of as many rows weighs less.
struct Lightest(Vec<Run>);

/// The rows with one amount each, and the totals through the last of them.
struct Run {
    each: i128,
    rows: u64,
    amount: i128,
}

impl Lightest {
    fn new(entries: &[(i128, u64)]) -> Self {
        let counted = entries.iter().filter(|&&(_, count)| count > 0);
        let mut sorted: Vec<_> =
            counted.map(|&(amount, count)| (amount / i128::from(count), count)).collect();
        sorted.sort_unstable();
        let (mut rows, mut amount) = (0, 0);
        let run = |equals: &[(i128, u64)]| {
            let (each, count): (i128, u64) = (equals[0].0, equals.iter().map(|&(_, count)| count).sum());
            rows += count;
            amount += each * i128::from(count);
            Run { each, rows, amount }
        };
        Self(sorted.chunk_by(|left, right| left.0 == right.0).map(run).collect())
    }

    fn most_rows(&self, amount: i128) -> u64 {
        match self.0.get(self.0.partition_point(|run| run.amount <= amount)) {
            Some(run) => run.rows - ((run.amount - amount + run.each - 1) / run.each) as u64,
            None => self.0.last().map_or(0, |run| run.rows),
        }
    }

    /// `None` if there are not so many rows.
    fn least_amount(&self, rows: u64) -> Option<i128> {
        let run = self.0.get(self.0.partition_point(|run| run.rows < rows));
        run.map(|run| run.amount - run.each * i128::from(run.rows - rows)).or((rows == 0).then_some(0))
    }
}

impl<A: Amount> EntryTable<A> {
    /// The rows of a set whose two kinds come from one zone; 0 unless they are counted.
    pub(crate) fn rows(&self, set: &EntrySet) -> u64 {
        let Some(counts) = &self.row_counts else { return 0 };
        let of_kind = |kind: usize| {
            counts.units[kind].map(|unit| unit * set.counts[kind] as u64).unwrap_or_else(|| {
                let mut rows = 0;
                for_each_entry(&set.words, self.words[kind].clone(), |entry| rows += counts.of_entry[entry]);
                rows
            })
        };
        of_kind(0) + of_kind(1)
    }

    pub(crate) fn is_too_few(&self, rows: u64) -> bool {
        self.row_counts.as_ref().is_some_and(|counts| rows < counts.min_rows)
    }
}
