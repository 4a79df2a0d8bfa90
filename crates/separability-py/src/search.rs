//! A search that runs in the background while Python polls it.
//!
//! The two sides share a flag, the latest progress, and a channel each way. The search never takes the GIL.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use separability::{Method, Options, Progress, Workers};

use crate::answer::Answer;
use crate::failure::{refusal, without_panic};
use crate::pool;
use crate::question::RawQuestion;

const METHODS: [Method; 4] = [Method::Auto, Method::Pruned, Method::Sweep, Method::InPlace];

/// Tasks for workers, or their reports.
type Messages = Vec<Vec<u8>>;

/// `_search.Run`, which documents the fields.
#[derive(FromPyObject)]
struct Run {
    method: String,
    time_limit: Option<f64>,
    threads: usize,
    is_spread: bool,
    parts: usize,
    task: Option<Vec<u8>>,
}

/// What a search has to tell Python.
#[derive(IntoPyObject)]
enum Event {
    /// It waits for the reports of these tasks.
    Tasks(Messages),
    /// It has done its own task.
    Report(Vec<u8>),
    Answer(Answer),
}

/// What both sides may touch at any time.
#[derive(Default)]
struct Shared {
    is_cancelled: AtomicBool,
    progress: Mutex<Option<Progress<f64>>>,
}

/// Python's end of a search.
#[pyclass(frozen, module = "separability._native")]
pub(crate) struct Search {
    shared: Arc<Shared>,
    events: Mutex<Receiver<PyResult<Event>>>,
    /// `None` after cancellation, which ends any wait for reports.
    reports: Mutex<Option<Sender<Messages>>>,
}

/// The pool's end of a search.
struct Job {
    shared: Arc<Shared>,
    events: Sender<PyResult<Event>>,
    reports: Mutex<Receiver<Messages>>,
    run: Run,
    start: Instant,
}

#[pymethods]
impl Search {
    #[new]
    fn start(question: RawQuestion, run: Run) -> PyResult<Self> {
        let pool = pool::new(run.threads)?;
        let shared = Arc::<Shared>::default();
        let (event_sender, events) = channel();
        let (report_sender, reports) = channel();
        let job = Job {
            shared: Arc::clone(&shared),
            events: event_sender,
            reports: Mutex::new(reports),
            run,
            start: Instant::now(),
        };
        // A pool that is dropped still finishes what was spawned on it.
        pool.spawn(move || job.tell(without_panic(|| job.carry_out(question))));
        Ok(Self { shared, events: Mutex::new(events), reports: Mutex::new(Some(report_sender)) })
    }

    /// The next event, or `None` if there is none within the time.
    fn wait(&self, py: Python<'_>, seconds: f64) -> PyResult<Option<Event>> {
        py.detach(|| locked(&self.events).recv_timeout(duration(seconds)).ok()).transpose()
    }

    /// Answers the last list of tasks.
    fn reply(&self, reports: Messages) {
        if let Some(sender) = &*locked(&self.reports) {
            // A search that has ended wants no more reports.
            let _ = sender.send(reports);
        }
    }

    /// The best value, the bound and the replicates that are done, as last heard.
    fn progress(&self) -> Option<(f64, f64, Option<usize>)> {
        locked(&self.shared.progress).map(|seen| (seen.value, seen.upper_bound, seen.replicates))
    }

    /// Makes the search end soon, with what it has.
    fn cancel(&self) {
        self.shared.is_cancelled.store(true, Ordering::Relaxed);
        locked(&self.reports).take();
    }
}

impl Drop for Search {
    fn drop(&mut self) {
        self.cancel();
    }
}

impl Job {
    fn carry_out(&self, raw: RawQuestion) -> PyResult<Event> {
        let mut notes = Vec::new();
        let question = raw.build(&mut notes)?;
        let remember = |progress| *locked(&self.shared.progress) = Some(progress);
        let options = self.options()?.on_progress(&remember);
        if let Some(task) = &self.run.task {
            return question.work(task, &options).map(Event::Report).map_err(refusal);
        }
        let solution =
            if self.run.is_spread { question.solve_with(&options, self) } else { question.solve(&options) };
        Answer::new(raw, solution.map_err(refusal)?, notes).map(Event::Answer)
    }

    fn options(&self) -> PyResult<Options<'_, f64>> {
        let method = METHODS.into_iter().find(|method| method.to_string() == self.run.method);
        let method = method.ok_or_else(|| refusal("`method` must be auto, pruned, sweep or in-place"))?;
        let options = Options::new().method(method).cancel_on(&self.shared.is_cancelled);
        Ok(match self.run.time_limit {
            Some(seconds) => options.time_limit(duration(seconds).saturating_sub(self.start.elapsed())),
            None => options,
        })
    }

    fn tell(&self, event: PyResult<Event>) {
        // After Ctrl-C nobody listens.
        let _ = self.events.send(event);
    }
}

impl Workers for Job {
    fn run(&self, tasks: Messages) -> Messages {
        // Locking first keeps each reply with its own tasks, should several threads call.
        let reports = locked(&self.reports);
        self.tell(Ok(Event::Tasks(tasks)));
        reports.recv().unwrap_or_default()
    }

    fn parts(&self) -> usize {
        self.run.parts
    }
}

fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}

/// No value here can be left half written, so a panic elsewhere does not spoil it.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
