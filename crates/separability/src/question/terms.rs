//! How one call runs: its limits, its floor, who watches and who helps.

use super::inquiry::Found;
use super::pose::Posed;
use super::spread::Crew;
use crate::Error;
use crate::score::Floor;
use crate::score::fraction::{Fraction, whole};
use crate::search::control::Control;

/// Hears of the best value so far and a true upper bound, in the caller's units.
pub(super) type Watcher<'a> = &'a (dyn Fn(Fraction, Fraction) + Sync);

#[derive(Clone)]
pub(super) struct Terms<'a> {
    pub(super) control: Control<'a>,
    pub(super) floor: Floor,
    pub(super) watcher: Option<Watcher<'a>>,
    pub(super) crew: Option<Crew<'a>>,
}

impl<'a> Terms<'a> {
    pub(super) fn new(control: Control<'a>, floor: Floor) -> Self {
        Self { control, floor, watcher: None, crew: None }
    }

    /// Searches here, or with the crew if there is one.
    pub(super) fn search(&self, posed: &Posed) -> Result<Found, Error> {
        let report = |level: i128, bound: i128| {
            self.watcher.inspect(|watcher| watcher(whole(level) * &posed.unit, whole(bound) * &posed.unit));
        };
        let control = self.control.reporting_to(&report);
        let found = match self.crew {
            Some(crew) => crew.search(posed, &self.floor, &control)?,
            None => posed.search(&self.floor, &[], &control)?,
        };
        self.watcher.inspect(|watcher| watcher(found.value.clone(), found.bound.clone()));
        Ok(found)
    }
}
