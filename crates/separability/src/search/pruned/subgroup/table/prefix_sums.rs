//! The sums of a set of entries before each mark of a column, from which follow those of any run of bins.
//!
//! Visiting the entries one by one is the definition. Counting bits under the masks gives the same sums.

use super::super::amount::{Amount, IntSums};
use super::super::window::Reach;
use super::entries::{bits, for_each_entry};
use super::masks::LANES;
use super::{BinnedColumn, ENTRY_WORK, EntrySet, EntryTable, WORD_WORK};
use fearless_simd::dispatch;

impl<A: Amount> EntryTable<A> {
    /// Sets `before` to the sums of the set before each mark of a column, and returns the work. If `ends` is given,
    /// only the sums at the marks around the bins that they reach are sure to be set.
    pub(crate) fn sum_before_marks(
        &self,
        column: &BinnedColumn,
        set: &EntrySet,
        ends: Option<[Reach; 2]>,
        before: &mut Vec<IntSums<A>>,
    ) -> u64 {
        let mark_count = column.bin_count() as usize + 1;
        // Room for whole groups, and for the entries in no bin.
        before.resize((mark_count + 1).next_multiple_of(LANES), IntSums::default());
        let groups = wanted_groups(column, ends);
        let class = self.sum_kind(column, set, 0, groups, before, |sums| &mut sums.class);
        let others = self.sum_kind(column, set, 1, groups, before, |sums| &mut sums.others);
        before.truncate(mark_count);
        (class + others + mark_count) as u64
    }

    /// Counts bits where the amounts allow it, unless the set is so sparse that visiting its entries is quicker.
    fn sum_kind(
        &self,
        column: &BinnedColumn,
        set: &EntrySet,
        kind: usize,
        groups: u64,
        before: &mut [IntSums<A>],
        amount_of: impl Fn(&mut IntSums<A>) -> &mut A,
    ) -> usize {
        let words = self.words[kind].clone();
        let counting_work = groups.count_ones() as usize * words.len() * WORD_WORK;
        let visiting_work = set.counts[kind] * ENTRY_WORK + words.len() + before.len();
        if let (Some(masks), Some(unit), true) =
            (&column.masks, self.units[kind], counting_work < visiting_work)
        {
            dispatch!(self.level, simd => {
                for group in bits(groups) {
                    let counts = masks.count_before(simd, group, &set.words, words.clone());
                    for (sums, count) in before[group * LANES..][..LANES].iter_mut().zip(counts) {
                        *amount_of(sums) = unit * A::of((count as i64).into());
                    }
                }
            });
            return counting_work;
        }
        before.iter_mut().for_each(|sums| *amount_of(sums) = A::zero());
        for_each_entry(&set.words, words, |entry| {
            let bin = column.bin_of_cell[column.cells[entry] as usize];
            *amount_of(&mut before[bin as usize + 1]) += self.amounts[entry];
        });
        let mut sum = A::zero();
        for sums in before {
            sum += *amount_of(sums);
            *amount_of(sums) = sum;
        }
        visiting_work
    }
}

/// A bit for each group of masks that holds a mark around the bins that the ends reach.
fn wanted_groups(column: &BinnedColumn, ends: Option<[Reach; 2]>) -> u64 {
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
