//! The cases and the baseline of any location in any run of steps, in constant time.

use crate::score::Sums;
use std::ops::Range;

#[derive(Debug)]
pub(crate) struct CellSums {
    locations: usize,
    /// For each step and one more, each location's sums over the steps before it.
    before: Vec<Sums>,
    totals: Sums,
}

impl CellSums {
    /// There is at least one location, and the cells make whole steps.
    pub(crate) fn new(locations: usize, cells: impl Iterator<Item = Sums>) -> Self {
        let mut before = vec![Sums::ZERO; locations];
        before.reserve_exact(cells.size_hint().0);
        cells.enumerate().for_each(|(cell, sums)| before.push(before[cell] + sums));
        let totals = before[before.len() - locations..].iter().copied().sum();
        Self { locations, before, totals }
    }

    pub(crate) fn locations(&self) -> usize {
        self.locations
    }

    /// Gives any location's sums over the run.
    #[inline]
    pub(crate) fn during(&self, run: &Range<usize>) -> impl Fn(usize) -> Sums + use<'_> {
        let [from, to] =
            [run.start, run.end].map(|step| &self.before[step * self.locations..][..self.locations]);
        move |location| to[location] - from[location]
    }

    /// Each cell's sums.
    #[cfg(test)]
    pub(crate) fn iter(&self) -> impl Iterator<Item = Sums> {
        self.before[self.locations..].iter().zip(&self.before).map(|(&after, &before)| after - before)
    }

    /// Each location's baseline over the whole period.
    pub(crate) fn baselines(&self) -> Vec<i128> {
        self.before[self.before.len() - self.locations..].iter().map(|sums| sums.others).collect()
    }

    pub(crate) fn totals(&self) -> Sums {
        self.totals
    }
}
