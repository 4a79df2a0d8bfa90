//! One search, or the replicates of a test, spread over workers.
//!
//! A search first runs here for a moment. That settles small jobs, and gives large ones the floor without which a
//! part would cost more than the whole. Each part then divides the search in the same way and keeps its own share.
//! The answer is proven only if every part reports, and all agree on the division. Otherwise the bound is that of
//! the first, brief search, which holds for every shape.

mod task;
#[cfg(test)]
mod tests;
mod transport;

pub(crate) use task::WorkerTask;
pub use transport::Workers;

use super::Analysis;
use crate::family::{Found, FoundShape};
use crate::score::fraction::Fraction;
use crate::score::{Floor, Leaders, Valuation};
use crate::search::control::Control;
use crate::search::reach::Reach;
use crate::search::threshold::threshold;
use crate::{Error, Method, Proof};
use std::collections::BTreeMap;
use std::ops::Range;
use std::time::Duration;
use task::{SentValue, Work, WorkerReport, fingerprint, share};

/// Long enough to find a good floor, and short beside any job that is worth spreading.
const BRIEF_SEARCH: Duration = threshold(Duration::from_millis(750), Duration::ZERO);
/// The workers' share of the time that is left. The rest is for their reports to come back.
const SHARE_OF_TIME: f64 = 0.9;

/// The workers of one question.
#[derive(Clone, Copy)]
pub(crate) struct WorkerPool<'a> {
    pub(crate) workers: &'a dyn Workers,
    /// A hash that tells the question from others, so that no worker answers the wrong one.
    pub(crate) question: u64,
    /// The cost of a rule's conditions, which may have been chosen here.
    pub(crate) condition_cost: Option<&'a Fraction>,
}

impl WorkerPool<'_> {
    pub(super) fn search(
        &self,
        analysis: &Analysis,
        valuation: &Valuation,
        floor: &Floor,
        control: &Control,
    ) -> Result<Found, Error> {
        if !matches!(control.method, Method::Auto | Method::Pruned) || !analysis.family.is_worth_dividing() {
            return analysis.search(valuation, floor, control);
        }
        let brief = analysis.search(valuation, floor, &control.within(BRIEF_SEARCH))?;
        if brief.shortfall.is_none() || control.should_stop() {
            return Ok(brief);
        }
        let raised_floor = if valuation.is_curve() {
            Floor::AboveSteps(brief.shapes.iter().filter_map(|step| step.sums).collect())
        } else {
            floor.clone().max(Floor::Above(brief.value.clone()))
        };
        let work = Work::Search {
            class: valuation.class,
            is_curve: valuation.is_curve(),
            set_aside: (0..valuation.set_aside.len()).filter(|&point| valuation.set_aside[point]).collect(),
            floor: raised_floor,
        };
        Ok(join(valuation, floor, brief, self.run(work, Method::Pruned, usize::MAX, control), control))
    }

    /// Replicates that nobody reports on stay undecided.
    pub(super) fn replicates(
        &self,
        null_model: usize,
        values: &[Fraction],
        numbers: Range<usize>,
        control: &Control,
    ) -> Vec<Reach> {
        let (first, count) = (numbers.start, numbers.len());
        let work = Work::Replicates {
            null_model,
            values: values.iter().cloned().map(SentValue).collect(),
            first,
            count,
        };
        let reports = self.run(work, control.method, count, control);
        let mut reaches = vec![Reach::default(); count];
        for (index, report) in reports.iter().enumerate() {
            let reported = report.iter().flat_map(|report| &report.reaches);
            let own = reaches[share(count, index, reports.len())].iter_mut();
            own.zip(reported).for_each(|(reach, reported)| *reach = *reported);
        }
        reaches
    }

    /// Each part's report, if it has one.
    fn run(
        &self,
        work: Work,
        method: Method,
        most_parts: usize,
        control: &Control,
    ) -> Vec<Option<WorkerReport>> {
        let time_left = control.time_left().map(|left| left.mul_f64(SHARE_OF_TIME));
        let tasks = WorkerTask::divide(self, work, method, self.workers.parts().min(most_parts), time_left);
        let hashes: Vec<_> = tasks.iter().map(fingerprint).collect();
        let reports = self.workers.run(tasks).into_iter().filter_map(|bytes| WorkerReport::read(&bytes));
        let mut by_task: BTreeMap<_, _> = reports.map(|report| (report.task, report)).collect();
        hashes.iter().map(|hash| by_task.remove(hash)).collect()
    }
}

fn join(
    valuation: &Valuation,
    floor: &Floor,
    brief: Found,
    reports: Vec<Option<WorkerReport>>,
    control: &Control,
) -> Found {
    let division = reports.first().and_then(|report| Some(report.as_ref()?.division));
    let are_all_in =
        reports.iter().all(|report| report.as_ref().is_some_and(|report| Some(report.division) == division));
    let open_bound = reports.iter().flatten().filter_map(|report| Some(report.open_bound.clone()?.0)).max();
    let was_stopped = open_bound.is_some() || control.should_stop();
    let (bound, shortfall) = match (are_all_in, open_bound) {
        (true, None) => (floor.parts().0, None),
        (true, Some(bound)) => (bound, Some(Proof::Stopped)),
        (false, _) => {
            (brief.bound.clone(), Some(if was_stopped { Proof::Stopped } else { Proof::PartsMissing }))
        }
    };
    let shapes =
        brief.shapes.into_iter().chain(reports.into_iter().flatten().flat_map(|report| report.shapes));
    Found::new(valuation.class, best_of(shapes, valuation), bound.min(brief.bound), shortfall)
}

/// The first shape of the greatest value, or the steps of a curve.
fn best_of(shapes: impl Iterator<Item = FoundShape>, valuation: &Valuation) -> Vec<FoundShape> {
    let Some(bar) = valuation.bar(&Floor::none()).filter(|_| valuation.is_curve()) else {
        return Vec::from_iter(shapes.reduce(|best, next| if next.value > best.value { next } else { best }));
    };
    let mut steps = Leaders::new(bar);
    steps.absorb(shapes.filter_map(|shape| Some((shape.sums?, shape))));
    steps.into_shapes().into_iter().map(|(_, shape)| shape).collect()
}
