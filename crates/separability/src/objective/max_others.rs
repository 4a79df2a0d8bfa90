//! The most R, with B at most a given amount.

use super::pure::Pure;
use super::{Objective, ScoreWords, class_amounts, require_labels, unit};
use crate::Error;
use crate::input::colour::BoundaryRule;
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::score::fraction::{self, Fraction, from_decimal, whole};
use crate::score::measure::Test;
use crate::score::{Floor, HalfPlane, Measure, Scorer, Sums, Valuation};
use geom_core::decimal::Decimal;
use std::sync::Arc;

#[derive(Debug)]
pub(super) struct MaxOthers(pub(super) Decimal);

impl MaxOthers {
    fn in_units(&self, observations: &Observations) -> i128 {
        fraction::floor(&(from_decimal(self.0) / unit(observations)))
    }
}

impl Objective for MaxOthers {
    fn words(&self) -> ScoreWords {
        ScoreWords {
            proviso: format!(", with others limited to {}", self.0),
            no_shape: format!("holds any of the class with at most {} of the others", self.0),
            ..ScoreWords::new("max_others", Some(self.0))
        }
    }

    fn check(&self, roles: &Roles, _: &Settings) -> Result<(), Error> {
        Error::require(self.0 >= Decimal::default(), "`max_others` must be 0 or more")?;
        require_labels(roles)
    }

    /// No others at all is the strict rule, which has searches of its own.
    fn simplified(&self, observations: &Observations, settings: &Settings) -> Option<Box<dyn Objective>> {
        let is_strict =
            self.in_units(observations) == 0 && observations.weights.is_none() && !settings.is_subgroup();
        is_strict.then(|| Box::new(Pure(BoundaryRule::Strict)) as _)
    }

    fn for_share(&self, share: f64) -> Option<Box<dyn Objective>> {
        Some(Box::new(Self(Decimal::from_f64(self.0.to_f64() * share)?)))
    }

    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        let scorer = |totals| scorer(self.in_units(observations), totals, unit(observations));
        Valuation::by_score(class, class_amounts(observations, class), scorer)
            .in_decimals(observations.exponent)
    }
}

pub(crate) fn scorer(most_others: i128, totals: Sums, unit: Fraction) -> Arc<Scorer> {
    Scorer::new(ClassAmount { most_others, least_precision: None, totals, unit }, totals)
}

/// R, among the shapes that meet the constraints.
#[derive(Debug)]
pub(super) struct ClassAmount {
    pub(super) most_others: i128,
    /// The least share of R in R + B. It is above 0.
    pub(super) least_precision: Option<Fraction>,
    pub(super) totals: Sums,
    pub(super) unit: Fraction,
}

impl Measure for ClassAmount {
    fn value(&self, sums: Sums) -> Option<Fraction> {
        let is_precise = |least: &Fraction| whole(sums.class) >= least * whole(sums.class + sums.others);
        self.least_precision.as_ref().is_none_or(is_precise).then(|| whole(sums.class) * &self.unit)
    }

    fn test(&self, floor: &Floor) -> Test {
        let (value, is_closed) = floor.parts();
        let enough = HalfPlane::new([whole(1), whole(0)], value / &self.unit, is_closed, self.totals);
        let precise =
            |least: &Fraction| HalfPlane::new([whole(1) - least, least.clone()], whole(0), true, self.totals);
        Test::Within(enough, self.least_precision.as_ref().map(precise).map(Box::new))
    }

    fn ceiling(&self, sums: Sums) -> i128 {
        sums.class
    }

    fn level_value(&self) -> Fraction {
        self.unit.clone()
    }

    fn most_others(&self) -> i128 {
        self.most_others
    }
}
