//! The most R, with R / (R + B) at least a given share.

use super::max_others::{ClassAmount, MaxOthers};
use super::{Objective, ScoreWords, class_amounts, is_share, require_labels, unit};
use crate::Error;
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::score::fraction::{Fraction, from_decimal, whole};
use crate::score::{Scorer, Sums, Valuation};
use geom_core::decimal::Decimal;
use std::sync::Arc;

#[derive(Debug)]
pub(super) struct MinPrecision(pub(super) Decimal);

impl Objective for MinPrecision {
    fn words(&self) -> ScoreWords {
        ScoreWords {
            proviso: format!(", with a precision of at least {}", self.0),
            no_shape: format!("has a precision of {} or more", self.0),
            ..ScoreWords::new("min_precision", Some(self.0))
        }
    }

    fn check(&self, roles: &Roles, _: &Settings) -> Result<(), Error> {
        Error::require(is_share(self.0), "`min_precision` must be from 0 to 1, such as 0.8 for 80%")?;
        require_labels(roles)
    }

    fn simplified(&self, observations: &Observations, settings: &Settings) -> Option<Box<dyn Objective>> {
        let no_others = (self.0 == Decimal::new(1, 0)).then_some(MaxOthers(Decimal::default()))?;
        no_others.simplified(observations, settings)
    }

    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        let scorer = |totals| scorer(from_decimal(self.0), totals, unit(observations));
        Valuation::by_score(class, class_amounts(observations, class), scorer)
            .in_decimals(observations.exponent)
    }
}

/// A precision of 0 asks nothing, and one of 1 is a limit on B.
pub(crate) fn scorer(least: Fraction, totals: Sums, unit: Fraction) -> Arc<Scorer> {
    let most_others = if least == whole(1) { 0 } else { i128::MAX };
    let least_precision = (whole(0) < least && least < whole(1)).then_some(least);
    Scorer::new(ClassAmount { most_others, least_precision, totals, unit }, totals)
}
