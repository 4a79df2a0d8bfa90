//! The best shape so far, and the reasons to stop looking for a better one.

use crate::search::control::Control;
use crate::search::task::SearchResult;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// [`Control::should_stop`], made to last: once one step has been cut short, all later ones are told so.
pub(crate) struct Brake<'a> {
    control: Option<&'a Control<'a>>,
    pulled: AtomicBool,
}

impl Brake<'_> {
    #[inline]
    pub(crate) fn is_pulled(&self) -> bool {
        if self.control.is_some_and(Control::should_stop) {
            self.pulled.store(true, Relaxed);
        }
        self.pulled.load(Relaxed)
    }

    /// For loops whose steps are too short to read the clock at each.
    #[inline]
    pub(crate) fn is_pulled_at(&self, step: usize) -> bool {
        step % 1024 == 1023 && self.is_pulled()
    }
}

pub(crate) struct Incumbent<'a, T> {
    pub(crate) brake: Brake<'a>,
    best: Option<T>,
    /// The value to beat.
    floor: i128,
    /// All the red weight: the only bound that holds for the candidates that are still to come.
    ceiling: i128,
}

impl<'a, T> Incumbent<'a, T> {
    pub(crate) fn under(control: &'a Control<'a>, ceiling: i128) -> Self {
        let brake = Brake { control: Some(control), pulled: AtomicBool::new(false) };
        Self { brake, best: None, floor: control.floor, ceiling }
    }

    /// For a search that runs to its end and reports to nobody.
    pub(crate) fn unwatched(floor: i128, ceiling: i128) -> Self {
        Self { brake: Brake { control: None, pulled: AtomicBool::new(false) }, best: None, floor, ceiling }
    }

    pub(crate) fn floor(&self) -> i128 {
        self.floor
    }

    /// Takes what a step found above the floor, and reports progress.
    pub(crate) fn record(&mut self, found: Option<(i128, T)>) {
        if let Some((value, shape)) = found {
            (self.floor, self.best) = (value, Some(shape));
        }
        if let Some(control) = self.brake.control {
            control.report(if self.best.is_some() { self.floor } else { 0 }, self.ceiling);
        }
    }

    /// Whether the search should skip its remaining candidates.
    pub(crate) fn is_final(&self) -> bool {
        self.floor >= self.ceiling || self.will_do() || self.brake.is_pulled()
    }

    fn will_do(&self) -> bool {
        self.best.is_some() && self.brake.control.is_some_and(|control| control.stop_at_first)
    }

    pub(crate) fn into_outcome(self) -> SearchResult<T> {
        let stopped = self.brake.pulled.load(Relaxed);
        let upper_bound = if stopped || self.will_do() { self.ceiling } else { self.floor };
        SearchResult { best: self.best.map(|shape| (self.floor, shape)), upper_bound, stopped }
    }
}
