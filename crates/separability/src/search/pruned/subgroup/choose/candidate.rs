//! A column that a rule may yet limit, and what a limit on it could do.

use super::super::amount::{Amount, IntSums};
use super::super::bound::interval;
use super::super::bound::ladder::{Ladder, Sheds};
use super::super::bound::subset::Yields;
use super::super::need::Need;
use super::super::table::{BinnedColumn, EntrySet, EntryTable};
use super::super::window::{Allowed, Reach, Window};

/// A window in bins, packed small because a node lists every column. A category keeps all its levels open.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    column: u32,
    /// The least and the most bins that each end cuts off.
    ends: Option<[[u8; 2]; 2]>,
}

impl Candidate {
    pub(crate) fn new(index: usize, column: &BinnedColumn) -> Self {
        let ends = column.is_ordered.then(|| [[0, (column.bin_count() - 1) as u8]; 2]);
        Self { column: index as u32, ends }
    }

    pub(crate) fn column(self) -> usize {
        self.column as usize
    }

    fn ends(self) -> Option<[Reach; 2]> {
        self.ends.map(|ends| ends.map(|[least, most]| Reach { least: least.into(), most: most.into() }))
    }

    pub(crate) fn window<A>(self, table: &EntryTable<A>) -> Window {
        let allowed = self.ends().map_or_else(|| table.columns[self.column()].all_limits(), Allowed::Ends);
        Window::new(self.column(), allowed)
    }
}

/// The limits of a candidate that may be part of a rule that beats the bar.
pub(crate) struct Passing<A> {
    pub(crate) candidate: Candidate,
    /// No such rule has less B,
    pub(crate) least_others: A,
    /// or is above this level.
    pub(crate) bound: i128,
}

impl<A: Amount> Passing<A> {
    /// Includes the limits of both, which are on one column.
    pub(crate) fn union(self, other: Self) -> Self {
        let hull = |own: [[u8; 2]; 2], other: [[u8; 2]; 2]| {
            [0, 1].map(|side| [own[side][0].min(other[side][0]), own[side][1].max(other[side][1])])
        };
        let ends = self.candidate.ends.zip(other.candidate.ends).map(|(own, other)| hull(own, other));
        Self {
            candidate: Candidate { ends, ..self.candidate },
            least_others: self.least_others.min(other.least_others),
            bound: self.bound.max(other.bound),
        }
    }
}

/// What the limits on one candidate would remove from a set of entries, at best.
#[derive(Default)]
pub(crate) struct Profile<A> {
    pub(crate) before: Vec<IntSums<A>>,
    /// A limit leaves this, less a step of each end or less some levels.
    origin: IntSums<A>,
    ends: [Vec<IntSums<A>>; 2],
    yields: Yields<A>,
}

impl<A: Amount> Profile<A> {
    /// `base` is the sum of the set.
    pub(crate) fn measure(
        &mut self,
        table: &EntryTable<A>,
        candidate: Candidate,
        set: &EntrySet,
        base: IntSums<A>,
        work: &mut u64,
    ) {
        let column = &table.columns[candidate.column()];
        let reached = candidate.ends().filter(|_| !column.passes_missing());
        *work += 40 + table.sum_before_marks(column, set, reached, &mut self.before);
        let before = &self.before;
        let always_kept =
            if column.passes_missing() { base - before[before.len() - 1] } else { IntSums::default() };
        let Some(ends) = candidate.ends() else {
            self.origin = always_kept + before[before.len() - 1];
            return self.yields.set(before.windows(2).map(|marks| marks[1] - marks[0]), work);
        };
        self.origin = always_kept;
        let [low, high] = [0, 1].map(|side| ends[side].least as usize..ends[side].most as usize + 1);
        // An end somewhere in a bin keeps all the R of that bin, at best, and sheds all its B. But it admits its own
        // cell, so in a bin of one cell it sheds nothing.
        let bins = before.iter().zip(&before[1..]).zip(&column.is_one_cell);
        let at_best = |near: &IntSums<A>, far: &IntSums<A>, is_one_cell: bool| IntSums {
            class: near.class,
            others: std::hint::select_unpredictable(is_one_cell, near.others, far.others),
        };
        let from_low = bins.clone().skip(low.start).take(low.len());
        let from_high = bins.rev().skip(high.start).take(high.len());
        self.ends.iter_mut().for_each(Vec::clear);
        self.ends[0].extend(from_low.map(|((start, end), &is_one_cell)| at_best(start, end, is_one_cell)));
        self.ends[1].extend(
            from_high
                .map(|((start, end), &is_one_cell)| IntSums::default() - at_best(end, start, is_one_cell)),
        );
    }

    /// The sheds of the candidate last measured. The ladder's base is the sum of the set.
    pub(crate) fn sheds(
        &self,
        candidate: Candidate,
        ladder: &Ladder<A>,
        base: IntSums<A>,
        work: &mut u64,
    ) -> Sheds<A> {
        *work += 15 * self.before.len() as u64;
        if candidate.ends.is_some() {
            return ladder.interval_sheds(self.origin, [&self.ends[0], &self.ends[1]]);
        }
        let missing = base - self.origin;
        ladder.sheds(|loss| match loss >= missing.class {
            true => missing.others + self.yields.most_shed(loss - missing.class),
            false => A::zero(),
        })
    }

    /// The category last measured, if a set that names at most one level may leave `least_class` and meet the need.
    pub(crate) fn one_level(
        &self,
        candidate: Candidate,
        least_class: A,
        need: &Need<A>,
        work: &mut u64,
    ) -> Option<Passing<A>> {
        *work += 6 * self.before.len() as u64;
        let always_kept = self.origin - self.before[self.before.len() - 1];
        let levels = self.before.windows(2).map(|marks| marks[1] - marks[0]);
        let left = levels.flat_map(|level| [always_kept + level, self.origin - level]).chain([self.origin]);
        let passing = left.filter(|&sums| sums.class >= least_class && need.is_met_by(sums));
        passing
            .map(|sums| Passing { candidate, least_others: sums.others, bound: need.ceiling(sums) })
            .reduce(Passing::union)
    }

    /// The candidate last measured, narrowed to the limits that may leave `least_class` and meet the need when other
    /// columns shed `relief` more. With an `open_end`, only the limits that have that end open are judged.
    pub(crate) fn narrow(
        &self,
        candidate: Candidate,
        open_end: Option<usize>,
        [least_class, relief]: [A; 2],
        need: &Need<A>,
        work: &mut u64,
    ) -> Option<Passing<A>> {
        let passing = |candidate, ideal: IntSums<A>| Passing {
            candidate,
            least_others: ideal.others,
            bound: need.ceiling(ideal),
        };
        let base = IntSums { others: self.origin.others - relief, ..self.origin };
        let Some(ends) = candidate.ends else {
            *work += 10 * self.before.len() as u64;
            return Some(passing(candidate, self.yields.ideal(base, least_class, need)?));
        };
        let passes = |sums: IntSums<A>| (sums.class >= least_class) & need.is_met_by(sums);
        let mut steps = [&*self.ends[0], &*self.ends[1]];
        if let Some(side) = open_end {
            // An open end lies in the first bin, if the candidate still has that.
            steps[side] = steps[side].get(..1).filter(|_| ends[side][0] == 0)?;
        }
        let left = interval::narrow(base, steps, |&step| step, passes, work)?;
        let ends = [0, 1].map(|side| {
            let steps = &left.steps[side];
            [steps.start, steps.end - 1].map(|step| ends[side][0] + step as u8)
        });
        Some(passing(Candidate { ends: Some(ends), ..candidate }, left.ideal))
    }
}
