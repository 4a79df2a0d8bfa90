//! The Pareto front: every shape that no other betters in both R and B. Where one number is needed, it is F1.

use super::f_measure::{FMeasure, FScore};
use super::{Objective, ScoreWords, class_amounts, require_labels};
use crate::Error;
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::score::fraction::{Fraction, whole};
use crate::score::measure::Test;
use crate::score::{Floor, Measure, Scorer, Sums, Valuation};
use geom_core::decimal::Decimal;
use std::sync::Arc;

#[derive(Debug)]
pub(super) struct Curve;

impl Objective for Curve {
    fn words(&self) -> ScoreWords {
        ScoreWords {
            proviso: ", as is the whole curve".into(),
            ..ScoreWords::new("curve", None).value_name("F1 score")
        }
    }

    fn check(&self, roles: &Roles, settings: &Settings) -> Result<(), Error> {
        require_labels(roles)?;
        Error::require(settings.top <= Some(1), "`curve` gives every good shape at once; drop `top`")
    }

    fn single_valued(&self) -> Option<Box<dyn Objective>> {
        Some(Box::new(FMeasure(Decimal::new(1, 0))))
    }

    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        Valuation::by_score(class, class_amounts(observations, class), scorer)
    }

    fn greatest_value(&self, _: &Observations, class_weight: i128) -> Fraction {
        whole(class_weight.signum())
    }
}

pub(crate) fn scorer(totals: Sums) -> Arc<Scorer> {
    Scorer::new(ParetoFront(FScore::new(whole(1), totals)), totals)
}

#[derive(Debug)]
struct ParetoFront(FScore);

impl Measure for ParetoFront {
    fn value(&self, sums: Sums) -> Option<Fraction> {
        self.0.value(sums)
    }

    /// A step matters whatever its value.
    fn test(&self, floor: &Floor) -> Test {
        Test::Staircase(if let Floor::AboveSteps(steps) = floor { steps.clone() } else { Vec::new() })
    }

    fn ceiling(&self, sums: Sums) -> i128 {
        self.0.ceiling(sums)
    }
}
