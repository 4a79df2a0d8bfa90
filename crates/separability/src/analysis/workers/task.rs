//! What a worker is sent, what it does, and what it sends back. Only one release ever reads what it writes.

use super::WorkerPool;
use crate::analysis::Analysis;
use crate::analysis::replicates::Replicates;
use crate::family::{FoundShape, Variation};
use crate::score::Floor;
use crate::score::fraction::{self, Fraction};
use crate::search::control::{Control, Part};
use crate::search::reach::Reach;
use crate::{Error, Method};
use serde::{Deserialize, Serialize};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::ops::Range;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, SystemTime};

/// More parts than this would each spend longer on the division than on their share.
const MAX_PARTS: usize = 4096;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct SentValue(#[serde(with = "fraction::as_bytes")] pub(super) Fraction);

#[derive(Serialize, Deserialize)]
#[serde(remote = "Method")]
enum MethodAsData {
    Auto,
    Pruned,
    Sweep,
    InPlace,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Work {
    Search {
        class: u16,
        /// Whether to trace a curve, as opposed to comparing classes by one value.
        is_curve: bool,
        set_aside: Vec<usize>,
        floor: Floor,
    },
    Replicates {
        null_model: usize,
        values: Vec<SentValue>,
        first: usize,
        count: usize,
    },
}

/// One part of some work.
#[derive(Serialize, Deserialize)]
pub(crate) struct WorkerTask {
    /// Identifies the question and the release.
    question: u64,
    #[serde(with = "MethodAsData")]
    pub(crate) method: Method,
    /// By the sender's clock, since a task may wait in a queue.
    deadline: Option<SystemTime>,
    index: usize,
    parts: usize,
    work: Work,
    condition_cost: Option<SentValue>,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct WorkerReport {
    /// A hash of the task, so that a report cannot be mistaken for another's.
    pub(super) task: u64,
    pub(super) division: u64,
    pub(super) shapes: Vec<FoundShape>,
    /// The bound on the part, if it was stopped.
    pub(super) open_bound: Option<SentValue>,
    pub(super) reaches: Vec<Reach>,
}

/// A hash that is the same on every machine that runs one build.
pub(super) fn fingerprint(value: &impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one((env!("CARGO_PKG_VERSION"), value))
}

/// The replicates of one part.
pub(super) fn share(count: usize, index: usize, parts: usize) -> Range<usize> {
    let start = |index: usize| (count as u64 * index as u64 / parts as u64) as usize;
    start(index)..start(index + 1)
}

fn to_bytes(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).unwrap_or_default()
}

impl WorkerReport {
    pub(super) fn read(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }
}

impl WorkerTask {
    /// The tasks for about this many parts, as bytes.
    pub(super) fn divide(
        pool: &WorkerPool,
        work: Work,
        method: Method,
        parts: usize,
        time_left: Option<Duration>,
    ) -> Vec<Vec<u8>> {
        let deadline = time_left.and_then(|left| SystemTime::now().checked_add(left));
        let parts = parts.clamp(1, MAX_PARTS);
        let (question, condition_cost) =
            (fingerprint(&pool.question), pool.condition_cost.cloned().map(SentValue));
        let mut task = Self { question, method, deadline, index: 0, parts, work, condition_cost };
        let of_part = |index| {
            task.index = index;
            to_bytes(&task)
        };
        (0..parts).map(of_part).collect()
    }

    /// Refuses a task that is not for this question.
    pub(crate) fn read(bytes: &[u8], question: u64) -> Result<Self, Error> {
        let is_sound = |task: &Self| {
            task.question == fingerprint(&question) && task.index < task.parts && task.parts <= MAX_PARTS
        };
        postcard::from_bytes(bytes).ok().filter(is_sound).ok_or_else(mismatch)
    }

    /// Does the task, and returns its report.
    pub(crate) fn run(
        &self,
        analysis: &Analysis,
        seed: u64,
        cancel: Option<&AtomicBool>,
    ) -> Result<Vec<u8>, Error> {
        let time_limit =
            self.deadline.map(|deadline| deadline.duration_since(SystemTime::now()).unwrap_or_default());
        let control = Control::new(self.method, time_limit, cancel);
        let at_cost =
            self.condition_cost.clone().map(|cost| analysis.varied(&Variation::ConditionCost(cost.0)));
        let analysis = at_cost.as_ref().unwrap_or(analysis);
        let report = match &self.work {
            Work::Search { class, is_curve, set_aside, floor } => {
                let analysis = if *is_curve { analysis } else { &analysis.single_valued() };
                self.search(analysis, *class, set_aside, floor, &control)?
            }
            Work::Replicates { null_model, values, first, count } => {
                let values: Vec<_> = values.iter().map(|value| value.0.clone()).collect();
                let replicates = Replicates::new(analysis, &values, seed, &control)?;
                replicates.null_models.get(*null_model).ok_or_else(mismatch)?;
                let own = share(*count, self.index, self.parts);
                let reaches =
                    replicates.run(*null_model, first + own.start..first + own.end, &control, &|_| {})?;
                WorkerReport { reaches, ..WorkerReport::default() }
            }
        };
        Ok(to_bytes(&WorkerReport { task: fingerprint(&to_bytes(self)), ..report }))
    }

    fn search(
        &self,
        analysis: &Analysis,
        class: u16,
        set_aside: &[usize],
        floor: &Floor,
        control: &Control,
    ) -> Result<WorkerReport, Error> {
        let mut flags = vec![false; analysis.observations.points];
        for &point in set_aside {
            *flags.get_mut(point).ok_or_else(mismatch)? = true;
        }
        let part = Part::new(self.index, self.parts);
        let mut control = *control;
        control.part = Some(&part);
        let found = rayon::scope(|_| analysis.search(&analysis.valuation(class, &flags), floor, &control))?;
        let open_bound = found.shortfall.map(|_| SentValue(found.bound));
        Ok(WorkerReport {
            division: part.division(),
            shapes: found.shapes,
            open_bound,
            ..WorkerReport::default()
        })
    }
}

fn mismatch() -> Error {
    Error::settings(
        "the task is for another question or release; give every worker the same version and data",
    )
}
