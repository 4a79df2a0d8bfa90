//! The limits on circles and ellipses.

use super::settings::first_given;
use crate::score::fraction::{Fraction, from_decimal};
use crate::{Error, Family};
use geom_core::decimal::Decimal;

/// SaTScan's "medium" penalty, which is its default.
const COMPACTNESS: f64 = 0.5;
/// At this power even the roundest ellipse has lost a third of its value.
const MOST_COMPACTNESS: f64 = 10.0;
/// As in SaTScan: one case is no cluster, however unlikely its place.
const LEAST_CASES: u64 = 2;

/// Each is absent unless the question gives it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CircleSettings {
    pub(crate) max_radius: Option<f64>,
    pub(crate) compactness: Option<f64>,
    pub(crate) min_cases: Option<u64>,
}

impl CircleSettings {
    pub(crate) fn check(&self, family: &Family) -> Result<(), Error> {
        let given = [("max_radius", self.max_radius.is_some()), ("min_cases", self.min_cases.is_some())];
        if let Some(name) = first_given(&given).filter(|_| !family.is_round()) {
            return Err(Error::settings(format!(
                "`{name}` is for circles and ellipses; give `shape circle`, or leave it out"
            )));
        }
        Error::require(
            self.compactness.is_none() || *family == Family::Ellipses,
            "`compactness` is for ellipses; give `shape ellipse`, or leave it out",
        )?;
        Error::require(
            self.max_radius.is_none_or(|radius| radius.is_finite() && radius >= 0.0),
            "`max_radius` must be a length of 0 or more",
        )?;
        Error::require(
            self.compactness.is_none_or(|power| (0.0..=MOST_COMPACTNESS).contains(&power)),
            "`compactness` must be from 0 to 10: 0 is no penalty on long ellipses, and 1 a strong one",
        )
    }

    /// `None` unless the family has ellipses.
    pub(crate) fn compactness(&self, family: &Family) -> Option<f64> {
        (*family == Family::Ellipses).then(|| self.compactness.unwrap_or(COMPACTNESS))
    }

    /// The decimal that the user wrote.
    pub(crate) fn exact_radius(&self) -> Option<Fraction> {
        self.max_radius.and_then(Decimal::from_f64).map(from_decimal)
    }

    pub(crate) fn least_cases(&self) -> u64 {
        self.min_cases.unwrap_or(LEAST_CASES)
    }
}
