//! The F-measure, `(1 + β²)·R / (β²·R* + R + B)`.

use super::{Objective, ScoreWords, class_amounts, require_labels};
use crate::Error;
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::score::fraction::{self, Fraction, from_decimal, whole};
use crate::score::measure::{Test, fine_level};
use crate::score::{Floor, HalfPlane, Measure, Scorer, Sums, Valuation};
use geom_core::decimal::Decimal;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Beyond these, F is recall or precision to the last bit of a double.
const BETA_RANGE: RangeInclusive<f64> = 1e-9..=1e9;

/// It holds β.
#[derive(Debug)]
pub(super) struct FMeasure(pub(super) Decimal);

impl Objective for FMeasure {
    fn words(&self) -> ScoreWords {
        ScoreWords::new("f_beta", Some(self.0)).value_name(format!("F{} score", self.0))
    }

    fn check(&self, roles: &Roles, _: &Settings) -> Result<(), Error> {
        Error::require(
            BETA_RANGE.contains(&self.0.to_f64()),
            "`f_beta` must be above 0, from 1e-9 to 1e9: 1 is even, 2 favours recall and 0.5 precision",
        )?;
        require_labels(roles)
    }

    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        let beta_squared = from_decimal(self.0).pow(2);
        Valuation::by_score(class, class_amounts(observations, class), |totals| scorer(beta_squared, totals))
    }

    fn greatest_value(&self, _: &Observations, class_weight: i128) -> Fraction {
        whole(class_weight.signum())
    }
}

pub(crate) fn scorer(beta_squared: Fraction, totals: Sums) -> Arc<Scorer> {
    Scorer::new(FScore::new(beta_squared, totals), totals)
}

#[derive(Debug)]
pub(super) struct FScore {
    beta_squared: Fraction,
    rough_beta_squared: f64,
    totals: Sums,
}

impl FScore {
    pub(super) fn new(beta_squared: Fraction, totals: Sums) -> Self {
        Self { rough_beta_squared: fraction::to_f64(&beta_squared), beta_squared, totals }
    }
}

impl Measure for FScore {
    fn value(&self, sums: Sums) -> Option<Fraction> {
        if sums.class == 0 {
            return Some(whole(0));
        }
        let denominator = &self.beta_squared * whole(self.totals.class) + whole(sums.class + sums.others);
        Some((&self.beta_squared + whole(1)) * whole(sums.class) / denominator)
    }

    /// F exceeds a value just where its numerator exceeds that value times its denominator.
    fn test(&self, floor: &Floor) -> Test {
        let (value, is_closed) = floor.parts();
        let limit = &value * &self.beta_squared * whole(self.totals.class);
        let gain = (whole(1) + &self.beta_squared - &value).max(whole(0));
        Test::Within(HalfPlane::new([gain, value], limit, is_closed, self.totals), None)
    }

    fn ceiling(&self, sums: Sums) -> i128 {
        if sums.class == 0 {
            return 0;
        }
        let size = self.rough_beta_squared * self.totals.class as f64 + (sums.class + sums.others) as f64;
        fine_level(((1.0 + self.rough_beta_squared) * sums.class as f64 / size).min(1.0))
    }
}
