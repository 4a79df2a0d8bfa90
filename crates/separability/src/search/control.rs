//! What a method is told about when to stop and whom to report to.

use crate::Method;
use crate::input::options::HAS_CLOCK;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// One of `count` shares of a search, each of which may run on another machine.
#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) index: usize,
    pub(crate) count: usize,
    /// A hash of how the search was divided. Parts cover it only if they agree on this.
    division: AtomicU64,
}

impl Part {
    pub(crate) fn new(index: usize, count: usize) -> Self {
        Self { index, count, division: AtomicU64::new(0) }
    }

    /// Adds figures that identify a division to the hash.
    pub(crate) fn record(&self, figures: impl Iterator<Item = i128>) {
        // Any odd multiplier with well-mixed bits serves; this is 2⁶⁴ over the golden ratio.
        let mix = |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let words = figures.flat_map(|figure| [figure as u64, (figure >> 64) as u64]);
        self.division.store(words.fold(self.division() + 1, mix) >> 1, Ordering::Relaxed);
    }

    pub(crate) fn division(&self) -> u64 {
        self.division.load(Ordering::Relaxed)
    }
}

/// The terms of one search. Values are in grid units.
#[derive(Clone, Copy)]
pub(crate) struct Control<'a> {
    pub(crate) method: Method,
    /// Only shapes worth more than this matter. Never negative.
    pub(crate) floor: i128,
    /// Any shape above the floor will do, so the method may return the first one.
    pub(crate) stop_at_first: bool,
    /// Set if only this share of the search is wanted. A method that cannot be divided searches everything.
    pub(crate) part: Option<&'a Part>,
    deadline: Option<Instant>,
    cancel: Option<&'a AtomicBool>,
    progress: Option<&'a (dyn Fn(i128, i128) + Sync)>,
}

impl<'a> Control<'a> {
    /// Starts the clock.
    pub(crate) fn new(method: Method, time_limit: Option<Duration>, cancel: Option<&'a AtomicBool>) -> Self {
        let deadline = time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { method, floor: 0, stop_at_first: false, part: None, deadline, cancel, progress: None }
    }

    /// A search by the pruned method, to its end and with no floor.
    #[cfg(test)]
    pub(crate) fn unlimited() -> Self {
        Self::new(Method::Pruned, None, None)
    }

    pub(crate) fn reporting_to<'b>(self, progress: &'b (dyn Fn(i128, i128) + Sync)) -> Control<'b>
    where
        'a: 'b,
    {
        Control { progress: Some(progress), ..self }
    }

    /// The terms of a preliminary search: unreported, with no floor, and within a quarter of the time left.
    pub(crate) fn for_trial(&self) -> Self {
        Self { floor: 0, stop_at_first: false, part: None, progress: None, ..self.with_share_of_time(0.25) }
    }

    pub(crate) fn with_share_of_time(&self, share: f64) -> Self {
        self.time_left().map_or(*self, |left| self.within(left.mul_f64(share)))
    }

    /// The same terms, with a deadline no further off than this. Without a clock, only a deadline of now can be kept.
    pub(crate) fn within(&self, time: Duration) -> Self {
        static STOPPED: AtomicBool = AtomicBool::new(true);
        if !HAS_CLOCK {
            return Self { cancel: if time.is_zero() { Some(&STOPPED) } else { self.cancel }, ..*self };
        }
        Self { deadline: self.deadline.into_iter().chain(Instant::now().checked_add(time)).min(), ..*self }
    }

    /// The terms of a small step that must be finished even though time is up.
    pub(crate) fn unstoppable(&self) -> Self {
        Self { deadline: None, cancel: None, ..*self }
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Reads the clock, so poll it every few microseconds of work at most.
    pub(crate) fn should_stop(&self) -> bool {
        self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Passes on the best value so far (0 if there is no shape yet) and a true upper bound.
    pub(crate) fn report(&self, value: i128, upper_bound: i128) {
        if let Some(progress) = self.progress {
            progress(value, upper_bound);
        }
    }
}
