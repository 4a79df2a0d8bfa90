//! How one call runs: its limits, its floor, who watches and who helps.

use super::Analysis;
use super::workers::WorkerPool;
use crate::Error;
use crate::family::Found;
use crate::score::fraction::{Fraction, whole};
use crate::score::{Floor, Valuation};
use crate::search::control::Control;

/// Hears of the best value so far and a true upper bound, in the caller's units.
pub(crate) type Watcher<'a> = &'a (dyn Fn(Fraction, Fraction) + Sync);

#[derive(Clone)]
pub(crate) struct RunContext<'a> {
    pub(crate) control: Control<'a>,
    pub(crate) floor: Floor,
    pub(crate) watcher: Option<Watcher<'a>>,
    pub(crate) pool: Option<WorkerPool<'a>>,
}

impl<'a> RunContext<'a> {
    pub(crate) fn new(control: Control<'a>, floor: Floor) -> Self {
        Self { control, floor, watcher: None, pool: None }
    }

    /// The same, with this share of the time that is left.
    pub(crate) fn with_share_of_time(&self, share: f64) -> Self {
        Self { control: self.control.with_share_of_time(share), ..self.clone() }
    }

    /// Searches here, or with the workers if there are any.
    pub(crate) fn search(&self, analysis: &Analysis, valuation: &Valuation) -> Result<Found, Error> {
        let report = |level: i128, bound: i128| {
            let value = |level| whole(level) * &valuation.unit;
            self.watcher.inspect(|watcher| watcher(value(level), value(bound)));
        };
        let control = self.control.reporting_to(&report);
        let found = match self.pool {
            Some(pool) => pool.search(analysis, valuation, &self.floor, &control)?,
            None => analysis.search(valuation, &self.floor, &control)?,
        };
        self.watcher.inspect(|watcher| watcher(found.value.clone(), found.bound.clone()));
        Ok(found)
    }
}
