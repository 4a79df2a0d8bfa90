//! What the linear objectives share. A shape is worth `gain·R − cost·B`, which is a plain sum over its points.

use super::{Contents, ObjectiveInput, class_amounts, purity};
use crate::input::colour::BoundaryRule;
use crate::input::decimal_weights::TOTAL_DIGITS;
use crate::input::observations::{Membership, Observations};
use crate::input::placement::Fidelity;
use crate::input::rows::Numbers;
use crate::score::fraction::{self, Fraction, whole};
use crate::score::measure::Test;
use crate::score::{Floor, HalfPlane, Measure, PointValues, Scorer, Sums, Valuation};
use crate::{Method, Purity};
use num_bigint::BigInt;
use std::sync::Arc;

/// Levels and their differences fit an `i128`.
const LEVEL_BITS: u32 = 126;

/// How a linear objective is searched.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum LinearForm {
    /// As one weight for each point, which is quickest and which every method takes. The products must fit.
    #[default]
    OneWeight,
    /// As any other score.
    TwoAmounts,
}

/// What a linear objective settles when it reads its weights.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LinearTerms {
    pub(super) form: LinearForm,
    pub(super) is_subgroup: bool,
}

impl LinearTerms {
    /// A rectangle's or box's weights may be negative, so its purity goes by the counts alone.
    pub(super) fn purity(self, inside: Contents, totals: Contents) -> Purity {
        let counted = |contents: Contents| Sums {
            class: contents.class_rows.into(),
            others: (contents.rows - contents.class_rows).into(),
        };
        if self.is_subgroup {
            purity(inside.sums, totals.sums)
        } else {
            purity(counted(inside), counted(totals))
        }
    }
}

/// What limits the digits of a linear objective's weights.
pub(super) struct WeightLimits {
    /// The digits that their total may have if the factors are to fit beside it.
    pub(super) digits: u32,
    /// Two amounts cannot be negative.
    pub(super) has_negative: bool,
    /// As for [`ObjectiveInput::onto_grid`]. With it, the search can allow for rounding.
    pub(super) loss_factor: Option<f64>,
}

/// Takes any weights, and picks the form in which they are exact.
pub(super) fn read(
    input: &mut ObjectiveInput,
    weights: Option<Numbers>,
    limits: WeightLimits,
) -> LinearTerms {
    let is_subgroup = input.settings.is_subgroup();
    let needs_one_weight = limits.has_negative || matches!(input.method, Method::Sweep | Method::InPlace);
    let choices: &[u32] = match (is_subgroup, needs_one_weight) {
        (true, _) => &[TOTAL_DIGITS],
        (false, true) => &[limits.digits],
        (false, false) => &[limits.digits, TOTAL_DIGITS],
    };
    let form_of =
        |digits| if digits == TOTAL_DIGITS { LinearForm::TwoAmounts } else { LinearForm::OneWeight };
    let Some(weights) = weights else { return LinearTerms { form: form_of(choices[0]), is_subgroup } };
    let (digits, units) = input.onto_grid(&weights, choices, limits.loss_factor);
    let is_allowed_for = form_of(digits) == LinearForm::OneWeight && limits.loss_factor.is_some();
    input.keep_weights(units, if is_allowed_for { Fidelity::Rounded } else { Fidelity::Altered });
    LinearTerms { form: form_of(digits), is_subgroup }
}

pub(super) fn has_negative(weights: Option<&Numbers>) -> bool {
    weights.is_some_and(|weights| weights.values.iter().any(|value| value.to_parts().0 < 0))
}

/// `gain·R − cost·B`, in whole units that are each worth `unit`. The gain is positive.
#[derive(Debug)]
pub(super) struct Linear {
    pub(super) gain: i128,
    pub(super) cost: i128,
    pub(super) unit: Fraction,
}

impl Linear {
    pub(super) fn net(&self, sums: Sums) -> i128 {
        self.gain * sums.class - self.cost * sums.others
    }

    pub(super) fn valuation(self, form: LinearForm, observations: &Observations, class: u16) -> Valuation {
        if form == LinearForm::TwoAmounts {
            let amounts = class_amounts(observations, class);
            return Valuation::by_score(class, amounts, |totals| {
                scorer(self.gain, self.cost, totals, self.unit)
            });
        }
        let weight_errors = observations.weight_errors.as_ref().map(|errors| {
            let error = |point: usize| {
                let own = i128::from(observations.count_of(class, point));
                let rows = Sums { class: own, others: i128::from(observations.count(point)) - own };
                self.net(rows) * errors[point] as i128
            };
            (0..observations.points).map(error).collect()
        });
        let values = self.weights(observations, class);
        Valuation { weight_errors, ..Valuation::by_weight(class, values, BoundaryRule::Weighted, self.unit) }
    }

    /// Shares the observations' own lists where they will do.
    fn weights(&self, observations: &Observations, class: u16) -> PointValues {
        let is_plain = observations.counts.is_none() && self.gain == 1 && self.cost == 1;
        match (&observations.membership, &observations.weights) {
            (Membership::Unlabelled, Some(weights)) if is_plain => PointValues::Weights(Arc::clone(weights)),
            (Membership::Classes(labels), None) if is_plain => PointValues::Labels(Arc::clone(labels)),
            _ => PointValues::Weights(Arc::new(
                (0..observations.points).map(|point| self.net(observations.amounts(class, point))).collect(),
            )),
        }
    }
}

pub(crate) fn scorer(gain: i128, cost: i128, totals: Sums, unit: Fraction) -> Arc<Scorer> {
    let bits = |factor: i128, total: i128| 2 * i128::BITS - factor.leading_zeros() - total.leading_zeros();
    let dropped_bits = bits(gain, totals.class).max(bits(cost, totals.others)).saturating_sub(LEVEL_BITS);
    Scorer::new(NetWeight { linear: Linear { gain, cost, unit }, totals, dropped_bits }, totals)
}

#[derive(Debug)]
struct NetWeight {
    linear: Linear,
    totals: Sums,
    /// The low bits of a net weight that a level leaves out, so that it fits. Usually 0.
    dropped_bits: u32,
}

impl NetWeight {
    fn wide_net(&self, sums: Sums) -> BigInt {
        BigInt::from(self.linear.gain) * sums.class - BigInt::from(self.linear.cost) * sums.others
    }
}

impl Measure for NetWeight {
    fn value(&self, sums: Sums) -> Option<Fraction> {
        Some(Fraction::from_integer(self.wide_net(sums)) * &self.linear.unit)
    }

    fn test(&self, floor: &Floor) -> Test {
        let (value, is_closed) = floor.parts();
        let Linear { gain, cost, unit } = &self.linear;
        Test::Within(HalfPlane::new([whole(*gain), whole(*cost)], value / unit, is_closed, self.totals), None)
    }

    fn ceiling(&self, sums: Sums) -> i128 {
        match self.dropped_bits {
            0 => self.linear.net(sums),
            bits => fraction::floor(&Fraction::from_integer(self.wide_net(sums) >> bits)) + 1,
        }
    }

    fn level_value(&self) -> Fraction {
        &self.linear.unit * fraction::power(2, self.dropped_bits as i32)
    }
}
