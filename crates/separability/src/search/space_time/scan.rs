//! A scan of cells, with all that its families need to know.

use super::{CellSums, Runs, Statistic, Tail};
use crate::score::{Model, Sums};
use std::ops::Range;

#[derive(Debug)]
pub(crate) struct CellScan {
    /// As observed. Replicates have the same baselines.
    pub(crate) cells: CellSums,
    pub(crate) runs: Runs,
    pub(crate) tails: &'static [Tail],
    pub(crate) model: Model,
    /// More than 1 if cases are fractional.
    pub(crate) units_a_case: i128,
    /// The most that a cluster's locations may have over the whole period.
    pub(crate) most_baseline: i128,
}

impl CellScan {
    pub(crate) fn cell(&self, location: usize, step: usize) -> usize {
        step * self.cells.locations() + location
    }

    /// They ascend if the locations do.
    pub(crate) fn cells_of(&self, zone: &[usize], run: Range<usize>) -> Vec<usize> {
        run.flat_map(|step| zone.iter().map(move |&location| self.cell(location, step))).collect()
    }

    /// The locations and the run of cells that [`cells_of`](Self::cells_of) gave; `None` if there are none.
    pub(crate) fn zone_and_run(&self, cells: &[usize]) -> Option<(Vec<usize>, Range<usize>)> {
        let locations = self.cells.locations();
        let run = cells.first()? / locations..cells.last()? / locations + 1;
        Some((cells[..cells.len() / run.len()].iter().map(|cell| cell % locations).collect(), run))
    }

    /// The cases of a replicate: those observed, rounded up.
    pub(crate) fn whole_cases(&self) -> i128 {
        (self.cells.totals().class + self.units_a_case - 1) / self.units_a_case
    }

    /// For the observed cases, where a high cluster needs this many.
    pub(crate) fn statistic(&self, least_cases: u64) -> Statistic {
        Statistic::new(self.model, self.cells.totals(), self.units_a_case, self.tails, least_cases)
    }

    /// The same for the whole cases of replicates.
    pub(crate) fn statistic_of_replicates(&self, least_cases: u64) -> Statistic {
        let totals = Sums { class: self.whole_cases(), ..self.cells.totals() };
        Statistic::new(self.model, totals, 1, self.tails, least_cases)
    }
}
