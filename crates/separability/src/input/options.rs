//! How a search runs: its method, its limits and its progress reports.

use crate::Error;
use std::{fmt, sync::atomic::AtomicBool, time::Duration};

/// Asking for the time traps on bare WebAssembly.
pub(crate) const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// The algorithm. All methods find the same value, though not always the same shape. Below, `n` points
/// have the chosen colour or a positive weight, and `m` do not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The pruned search, handing over to the sweep where pruning does not pay.
    #[default]
    Auto,
    /// Branch and bound in linear memory. Close to linear time where one region stands out, and about
    /// quadratic on pure noise; it has no useful worst-case bound.
    Pruned,
    /// The paper's sweeps, in parallel: O(nm(n + m) log(n + m)) for rectangles and
    /// O(m³√n + m²n log n) for pure boxes in three dimensions. It serves no other box.
    Sweep,
    /// The paper's O(1)-workspace algorithms, on one thread and on a copy of the points. It serves pure
    /// rectangles, and pure boxes in three dimensions.
    InPlace,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Pruned => "pruned",
            Self::Sweep => "sweep",
            Self::InPlace => "in-place",
        })
    }
}

/// The state of a running search.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress<V = usize> {
    /// The best value found so far.
    pub value: V,
    /// No shape is better than this.
    pub upper_bound: V,
    /// While a [`Question`](crate::Question) works on its p-value, how many replicates are done.
    pub replicates: Option<usize>,
}

/// How to search, for problems whose values have the type `V`. The default runs [`Method::Auto`] to the end.
///
/// A search that is stopped early returns the best shape so far and a true upper bound. Stopping does not
/// interrupt the O(n log n) preparation, nor the O(n) steps that turn a shape into an answer.
#[derive(Clone, Copy)]
#[must_use]
pub struct Options<'a, V = usize> {
    pub(crate) method: Method,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) cancel: Option<&'a AtomicBool>,
    pub(crate) progress: Option<&'a (dyn Fn(Progress<V>) + Sync)>,
    pub(crate) at_least: Option<V>,
}

impl<'a, V> Options<'a, V> {
    /// The default options.
    pub fn new() -> Self {
        Self { method: Method::Auto, time_limit: None, cancel: None, progress: None, at_least: None }
    }

    /// Refuses what this target cannot do.
    pub(crate) fn check(&self) -> Result<(), Error> {
        Error::require(
            self.time_limit.is_none() || HAS_CLOCK,
            "`time_limit` needs a clock, which this WebAssembly target lacks; stop the search with `cancel_on`",
        )
    }

    /// Chooses the algorithm.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Stops this long after the call starts. The limit covers the whole call: both colours, every shape
    /// of [`top`](crate::Problem::top) and every shuffle of [`significance`](crate::Problem::significance).
    ///
    /// The target `wasm32-unknown-unknown` has no clock, so a search there refuses a limit with
    /// [`Error::Settings`]. Set the flag of [`cancel_on`](Self::cancel_on) from [`on_progress`](Self::on_progress).
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops soon after `flag` becomes true.
    pub fn cancel_on(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `callback` between rounds of the search, from a thread of the pool. It may be called many
    /// times a millisecond, and the search waits for it.
    pub fn on_progress(self, callback: &'a (dyn Fn(Progress<V>) + Sync)) -> Self {
        Self { progress: Some(callback), ..self }
    }

    /// Ignores shapes worth less than `value`, which saves time. If no shape reaches it, the answer has
    /// no shape and an upper bound below `value`.
    pub fn at_least(self, value: V) -> Self {
        Self { at_least: Some(value), ..self }
    }
}

impl<V> Default for Options<'_, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V: fmt::Debug> fmt::Debug for Options<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("time_limit", &self.time_limit)
            .field("cancel", &self.cancel)
            .field("at_least", &self.at_least)
            .finish_non_exhaustive()
    }
}
