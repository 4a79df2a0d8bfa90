//! One run on the clock, of a question or of any other work.

use std::fmt;
use std::time::{Duration, Instant};

use bench_report::figures::time;
use separability::{Finding, Options, Question, Solution};

use crate::Result;

/// What `work` gives, and the seconds that it took.
pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

/// A question's solution, and the seconds from its columns to that.
pub(crate) struct Timed {
    pub(crate) solution: Solution,
    pub(crate) seconds: f64,
}

impl Timed {
    /// Solves on the current thread pool, and stops after any `limit` in seconds.
    pub(crate) fn solve(question: Question, limit: impl Into<Option<f64>>) -> Result<Self> {
        let options = match limit.into() {
            Some(limit) => Options::new().time_limit(Duration::from_secs_f64(limit)),
            None => Options::new(),
        };
        let (solution, seconds) = timed(|| question.solve(&options));
        Ok(Self { solution: solution?, seconds })
    }

    pub(crate) fn best(&self) -> &Finding {
        self.solution.best()
    }
}

/// The time, marked if it did not suffice for the proof and for every replicate.
impl fmt::Display for Timed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_tested = self.solution.significance.as_ref().is_none_or(|test| test.undecided() == 0);
        let is_done = self.best().is_optimal() && is_tested;
        write!(f, "{}{}", if is_done { "" } else { "stopped at " }, time(self.seconds))
    }
}
