//! One search, or the replicates of a test, spread over workers.
//!
//! A search first runs here for a moment. That settles small jobs, and gives large ones the floor without which a
//! part would cost more than the whole. Each part then divides the search in the same way and keeps its own share.
//! The answer is proven only if every part reports, and all agree on the division. Otherwise the bound is that of
//! the first, brief search, which holds for every shape.

use super::inquiry::{Draft, Found, Inquiry};
use super::pose::Posed;
use super::replicates::Replicates;
use super::wire::{Wire, by_fields, place_in};
use super::workers::Workers;
use crate::answer::significance::Trial;
use crate::answer::solution::Proof;
use crate::score::fraction::{Fraction, whole};
use crate::score::{Bar, Floor, Leaders, Measure, Sums};
use crate::search::control::{Control, Part};
use crate::{Error, Method, Options};
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

/// Long enough to find a good floor, and short beside any job that is worth spreading.
const BRIEF_SEARCH: Duration =
    crate::search::threshold::threshold(Duration::from_millis(750), Duration::ZERO);
/// The workers' share of the time that is left. The rest is for their reports to come back.
const SHARE_OF_TIME: f64 = 0.9;
/// More parts than this would each spend longer on the division than on their share.
const MAX_PARTS: usize = 4096;
const METHODS: [Method; 4] = [Method::Auto, Method::Pruned, Method::Sweep, Method::InPlace];
const TRIALS: [Trial; 3] = [Trial::Worse, Trial::Undecided, Trial::AsGood];

/// The workers of one question.
#[derive(Clone, Copy)]
pub(super) struct Crew<'a> {
    pub(super) workers: &'a dyn Workers,
    /// Identifies the question and the release.
    pub(super) fingerprint: u64,
}

/// One part of a job.
#[derive(Clone)]
pub(super) struct Task {
    fingerprint: u64,
    method: usize,
    /// In milliseconds from 1970: the deadline, by the sender's clock. A task may wait in a queue.
    deadline: Option<u64>,
    index: usize,
    parts: usize,
    /// The value to beat, or for replicates to reach.
    floor: Floor,
    /// Absent if the job is a test.
    search: Option<SearchJob>,
    replicates: usize,
}
by_fields!(Task: fingerprint, method, deadline, index, parts, floor, search, replicates);

#[derive(Clone)]
struct SearchJob {
    class: u16,
    /// Whether to trace the curve, as opposed to comparing classes by one value.
    is_curve: u8,
    set_aside: Vec<usize>,
    known: Vec<Sums>,
}
by_fields!(SearchJob: class, is_curve, set_aside, known);

struct Report {
    /// A hash of the task, so that a report cannot be mistaken for another's.
    task: u64,
    division: u64,
    drafts: Vec<(Sums, Draft)>,
    /// The bound on the part, if it was stopped.
    open_bound: Option<Fraction>,
    trials: Vec<usize>,
}
by_fields!(Report: task, division, drafts, open_bound, trials);

/// A hash that is the same on every machine that runs one build.
pub(super) fn fingerprint(value: &impl std::hash::Hash) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::new().hash_one((env!("CARGO_PKG_VERSION"), value))
}

fn milliseconds_now() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as u64)
}

impl Crew<'_> {
    pub(super) fn search(&self, posed: &Posed, floor: &Floor, control: &Control) -> Result<Found, Error> {
        if !matches!(control.method, Method::Auto | Method::Pruned) {
            return posed.search(floor, &[], control);
        }
        let brief = posed.search(floor, &[], &control.within(BRIEF_SEARCH))?;
        if brief.shortfall.is_none() || control.should_stop() {
            return Ok(brief);
        }
        let search = SearchJob {
            class: posed.class,
            is_curve: posed.scorer().is_some_and(|scorer| matches!(scorer.measure, Measure::Curve)).into(),
            set_aside: (0..posed.set_aside.len()).filter(|&point| posed.set_aside[point]).collect(),
            known: brief.drafts.iter().map(|(sums, _)| *sums).collect(),
        };
        let task = Task { search: Some(search), ..self.task(Method::Pruned, floor.clone(), control) };
        Ok(join(posed, floor, brief, self.run(task), control))
    }

    /// Replicates that nobody reports on stay undecided.
    pub(super) fn test(&self, value: &Fraction, count: usize, control: &Control) -> Vec<Trial> {
        let mut task =
            Task { replicates: count, ..self.task(control.method, Floor::AtLeast(value.clone()), control) };
        task.parts = task.parts.min(count);
        let parts = task.parts;
        let mut trials = vec![Trial::Undecided; count];
        for (index, report) in self.run(task).into_iter().enumerate() {
            let reported =
                report.into_iter().flat_map(|report| report.trials).filter_map(|place| TRIALS.get(place));
            trials[share(count, index, parts)]
                .iter_mut()
                .zip(reported)
                .for_each(|(trial, reported)| *trial = *reported);
        }
        trials
    }

    fn task(&self, method: Method, floor: Floor, control: &Control) -> Task {
        let deadline = |left: Duration| {
            milliseconds_now().saturating_add((left.as_secs_f64() * 1e3 * SHARE_OF_TIME) as u64)
        };
        Task {
            fingerprint: self.fingerprint,
            method: place_in(&METHODS, &method),
            deadline: control.time_left().map(deadline),
            index: 0,
            parts: self.workers.parts().clamp(1, MAX_PARTS),
            floor,
            search: None,
            replicates: 0,
        }
    }

    /// Each part's report, if it has one.
    fn run(&self, task: Task) -> Vec<Option<Report>> {
        let tasks: Vec<_> = (0..task.parts).map(|index| Task { index, ..task.clone() }.to_bytes()).collect();
        let hashes: Vec<_> = tasks.iter().map(fingerprint).collect();
        let reports = self.workers.run(tasks).into_iter().filter_map(|bytes| Report::from_bytes(&bytes));
        let mut by_task: BTreeMap<_, _> = reports.map(|report| (report.task, report)).collect();
        hashes.iter().map(|hash| by_task.remove(hash)).collect()
    }
}

fn share(count: usize, index: usize, parts: usize) -> std::ops::Range<usize> {
    let start = |index: usize| (count as u64 * index as u64 / parts as u64) as usize;
    start(index)..start(index + 1)
}

fn join(
    posed: &Posed,
    floor: &Floor,
    brief: Found,
    reports: Vec<Option<Report>>,
    control: &Control,
) -> Found {
    let division = reports.first().and_then(|report| Some(report.as_ref()?.division));
    let are_all_in =
        reports.iter().all(|report| report.as_ref().is_some_and(|report| Some(report.division) == division));
    let open_bound = reports.iter().flatten().filter_map(|report| report.open_bound.clone()).max();
    let drafts =
        brief.drafts.into_iter().chain(reports.into_iter().flatten().flat_map(|report| report.drafts));
    let drafts = match posed.scorer() {
        Some(scorer) => {
            let mut leaders = Leaders::new(Bar::new(Arc::clone(scorer), floor));
            leaders.absorb(drafts);
            leaders.into_shapes()
        }
        None => {
            Vec::from_iter(drafts.reduce(|best, next| if next.0.class > best.0.class { next } else { best }))
        }
    };
    let value = drafts.iter().map(|(sums, _)| posed.value(*sums)).max().unwrap_or(whole(0));
    let was_stopped = open_bound.is_some() || control.should_stop();
    let (bound, shortfall) = match (are_all_in, open_bound) {
        (true, None) => (floor.parts().0, None),
        (true, Some(bound)) => (bound, Some(Proof::Stopped)),
        (false, _) => {
            (brief.bound.clone(), Some(if was_stopped { Proof::Stopped } else { Proof::PartsMissing }))
        }
    };
    Found { class: posed.class, drafts, bound: bound.min(brief.bound).max(value.clone()), value, shortfall }
}

impl Task {
    pub(super) fn read(bytes: &[u8]) -> Result<Self, Error> {
        let is_sound =
            |task: &Self| task.method < METHODS.len() && task.index < task.parts && task.parts <= MAX_PARTS;
        Self::from_bytes(bytes).filter(is_sound).ok_or_else(mismatch)
    }

    pub(super) fn method(&self) -> Method {
        METHODS[self.method]
    }

    /// Does the task, and returns its report.
    pub(super) fn run(
        &self,
        inquiry: &Inquiry,
        question: u64,
        seed: u64,
        options: &Options<f64>,
    ) -> Result<Vec<u8>, Error> {
        if question != self.fingerprint {
            return Err(mismatch());
        }
        let time_limit =
            self.deadline.map(|deadline| Duration::from_millis(deadline.saturating_sub(milliseconds_now())));
        let mut control = Control::new(self.method(), time_limit, options.cancel);
        let mut report = Report {
            task: fingerprint(&self.to_bytes()),
            division: 0,
            drafts: Vec::new(),
            open_bound: None,
            trials: Vec::new(),
        };
        if let Some(job) = &self.search {
            let mut set_aside = vec![false; inquiry.points];
            job.set_aside
                .iter()
                .try_for_each(|&point| set_aside.get_mut(point).map(|flag| *flag = true))
                .ok_or_else(mismatch)?;
            let aim = if job.is_curve == 0 { inquiry.aim.single() } else { inquiry.aim.clone() };
            let part = Part::new(self.index, self.parts);
            control.part = Some(&part);
            let posed = inquiry.pose(&aim, &inquiry.roll, job.class, &set_aside);
            let found = rayon::scope(|_| posed.search(&self.floor, &job.known, &control))?;
            report.division = part.division();
            report.open_bound = found.shortfall.map(|_| found.bound);
            report.drafts = found.drafts;
        } else {
            let numbers = share(self.replicates, self.index, self.parts);
            let trials =
                Replicates::new(inquiry, &self.floor.parts().0, seed).run(numbers, &control, &|| {})?;
            report.trials = trials.iter().map(|trial| place_in(&TRIALS, trial)).collect();
        }
        Ok(report.to_bytes())
    }
}

fn mismatch() -> Error {
    Error::settings(
        "the task is for another question or release; give every worker the same version and data",
    )
}

#[cfg(test)]
mod tests;
