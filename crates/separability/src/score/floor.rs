//! The least value that a search cares about.

use super::Sums;
use super::fraction::{self, Fraction, whole};
use serde::{Deserialize, Serialize};

/// The value from which shapes matter. A shape worth 0 or less never does.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Floor {
    Above(#[serde(with = "fraction::as_bytes")] Fraction),
    AtLeast(#[serde(with = "fraction::as_bytes")] Fraction),
    /// On a curve: above these steps, which ascend in both amounts.
    AboveSteps(Vec<Sums>),
}

impl Floor {
    pub(crate) fn none() -> Self {
        Self::Above(whole(0))
    }

    /// The value, and whether it is enough to equal it.
    pub(crate) fn parts(&self) -> (Fraction, bool) {
        match self {
            Self::AtLeast(value) if *value > whole(0) => (value.clone(), true),
            Self::Above(value) | Self::AtLeast(value) => (value.clone().max(whole(0)), false),
            Self::AboveSteps(_) => (whole(0), false),
        }
    }

    /// With its value changed, and as open or closed as before. Not for a curve.
    pub(crate) fn map(&self, change: impl FnOnce(Fraction) -> Fraction) -> Self {
        let (value, is_closed) = self.parts();
        if is_closed { Self::AtLeast(change(value)) } else { Self::Above(change(value)) }
    }

    /// The greatest whole number of `unit`s that does not matter.
    pub(crate) fn in_units(&self, unit: &Fraction) -> i128 {
        let (value, is_closed) = self.parts();
        let units = value / unit;
        fraction::floor(&units) - i128::from(is_closed && units.is_integer())
    }

    pub(crate) fn admits(&self, value: &Fraction) -> bool {
        let (least, is_closed) = self.parts();
        *value > least || (is_closed && *value == least)
    }

    /// Whichever of the two fewer values pass.
    pub(crate) fn max(self, other: Self) -> Self {
        let key = |(value, is_closed): (Fraction, bool)| (value, !is_closed);
        if key(self.parts()) >= key(other.parts()) { self } else { other }
    }
}
