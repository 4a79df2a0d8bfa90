//! The sums of a set of entries before each mark of a column, from which follow those of any run of bins.
//!
//! Visiting the entries one by one is the definition. Counting bits under the masks gives the same sums.

use super::super::amount::{Amount, IntSums};
use super::super::window::Reach;
use super::entries::{bits, for_each_entry};
use super::masks::{LANES, MOST_BINS};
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
        let visits = set.counts[kind].min(self.counts[kind] - set.counts[kind]);
        let visiting_work = visits * ENTRY_WORK + words.len() + before.len();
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
        if column.masks.is_some() {
            let in_bins = self.sum_in_bins(column, set, kind);
            before[1..].iter_mut().zip(in_bins).for_each(|(sums, own)| *amount_of(sums) = own);
        } else {
            for_each_entry(&set.words, words, |entry| {
                *amount_of(&mut before[column.cells[entry] as usize + 1]) += self.amounts[entry];
            });
        }
        let mut sum = A::zero();
        for sums in before {
            sum += *amount_of(sums);
            *amount_of(sums) = sum;
        }
        visiting_work
    }

    /// The amount of one kind in each bin of a column that has masks. A set with most of the entries is summed by those
    /// that it lacks.
    fn sum_in_bins(&self, column: &BinnedColumn, set: &EntrySet, kind: usize) -> [A; MOST_BINS + 1] {
        let visit = |words: &dyn Fn(usize) -> u64| {
            // Neighbours add to different sums, so that a common value does not make each wait for the last.
            let mut sums = [[A::zero(); 2]; MOST_BINS + 1];
            for word in self.words[kind].clone() {
                let (bins, amounts) = (&column.bins[word * 64..][..64], &self.amounts[word * 64..][..64]);
                for bit in bits(words(word)) {
                    sums[usize::from(bins[bit % 64]).min(MOST_BINS)][bit % 2] += amounts[bit % 64];
                }
            }
            sums.map(|[even, odd]| even + odd)
        };
        if 2 * set.counts[kind] <= self.counts[kind] {
            return visit(&|word| set.words[word]);
        }
        let totals =
            column.bin_totals[kind].get_or_init(|| visit(&|word| self.all[word]).map(A::into).into());
        let lacking = visit(&|word| self.all[word] & !set.words[word]);
        std::array::from_fn(|bin| A::of(totals[bin]) - lacking[bin])
    }

    /// Adds each entry of one kind in a set to the sum at the three `offsets` of its bins in three columns of numbers.
    pub(crate) fn sum_in_three_columns(
        &self,
        columns: [(&BinnedColumn, &[u16]); 3],
        set: &EntrySet,
        kind: usize,
        sums: &mut [A],
    ) -> u64 {
        let offsets =
            columns.map(|(_, own)| std::array::from_fn::<_, 256, _>(|bin| *own.get(bin).unwrap_or(&0)));
        for word in self.words[kind].clone() {
            let [first, second, third] = [0, 1, 2].map(|axis| &columns[axis].0.bins[word * 64..][..64]);
            let amounts = &self.amounts[word * 64..][..64];
            for bit in bits(set.words[word]) {
                let offset =
                    |axis: usize, bins: &[u8]| usize::from(offsets[axis][usize::from(bins[bit % 64])]);
                sums[offset(0, first) + offset(1, second) + offset(2, third)] += amounts[bit % 64];
            }
        }
        (set.counts[kind] * ENTRY_WORK + self.words[kind].len()) as u64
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
