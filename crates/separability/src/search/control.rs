//! What a method is told about when to stop and whom to report to.

use crate::input::weight::units_reaching;
use crate::{Error, Method, Options, Value};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// The terms of one search. Values are in grid units.
#[derive(Clone, Copy)]
pub(crate) struct Control<'a> {
    pub(crate) method: Method,
    /// Only shapes worth more than this matter. Never negative.
    pub(crate) floor: i128,
    /// Any shape above the floor will do, so the method may return the first one.
    pub(crate) first_will_do: bool,
    deadline: Option<Instant>,
    cancel: Option<&'a AtomicBool>,
    progress: Option<&'a (dyn Fn(i128, i128) + Sync)>,
}

impl<'a> Control<'a> {
    /// Starts the clock. One unit of value is `2^exponent`.
    pub(crate) fn start<V: Value>(options: &Options<'a, V>, exponent: i32) -> Result<Self, Error> {
        let least = options.at_least.map_or(Ok(0), |value| units_reaching(value, exponent))?;
        Ok(Self {
            method: options.method,
            floor: (least - 1).max(0),
            first_will_do: false,
            deadline: options.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            cancel: options.cancel,
            progress: None,
        })
    }

    pub(crate) fn reporting_to<'b>(self, progress: &'b (dyn Fn(i128, i128) + Sync)) -> Control<'b>
    where
        'a: 'b,
    {
        Control { progress: Some(progress), ..self }
    }

    /// The terms of a preliminary search: unreported, with no floor, and within a quarter of the time left.
    pub(crate) fn for_trial(&self) -> Self {
        let now = Instant::now();
        let deadline = self.deadline.map(|deadline| now + deadline.saturating_duration_since(now) / 4);
        Self { floor: 0, first_will_do: false, deadline, progress: None, ..*self }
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
