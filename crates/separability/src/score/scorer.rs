//! The value of a shape, from its sums.

use super::fraction::{self, Fraction, whole};
use super::{Model, Sums};
use num_bigint::BigInt;

/// The levels in one unit of a score that takes fractional values. No such score reaches 2⁶⁰.
const FINE_LEVEL_BITS: i32 = 60;
/// Levels and their differences fit an `i128`.
const LEVEL_BITS: u32 = 126;
/// Covers the rounding of a score that is computed in doubles.
const ROUNDING: f64 = 1e-13;

/// What makes a shape good. Parameters are in the units of the sums.
#[derive(Clone, Debug)]
pub(crate) enum Measure {
    /// `gain·R − cost·B`. The gain is positive.
    Net { gain: i128, cost: i128 },
    /// The F-measure, which is `(1 + β²)·R / (β²·R* + R + B)`.
    F { beta_squared: Fraction },
    /// R, among the shapes with at most this B.
    Limited { most_others: i128 },
    /// R, among the shapes in which R is at least this share of R + B. The share is above 0.
    Precise { precision: Fraction },
    /// Every shape that no other betters in both amounts. Where one number is needed, it is F1.
    Curve,
    /// The log likelihood ratio, among the shapes with at most this B.
    Likelihood { model: Model, most_others: i128 },
}

/// A measure on one set of rows.
///
/// Values are exact and in the caller's units. A search orders its nodes by *levels* instead: integers that grow
/// with the value. They are the value itself where that is a whole number of units, and a fine grid otherwise.
#[derive(Clone, Debug)]
pub(crate) struct Scorer {
    pub(crate) measure: Measure,
    /// R* and B*.
    pub(crate) totals: Sums,
    /// The value of 1, for the measures that count in whole units.
    pub(super) unit: Fraction,
    /// The low bits of a net weight that a level leaves out, so that it fits. Usually 0.
    dropped_bits: u32,
    /// The value of one level.
    pub(super) level_value: Fraction,
    /// The measure's β², or 1, for estimates.
    beta_squared: f64,
}

impl Scorer {
    /// `unit` is the value of 1, for the measures that count in whole units.
    pub(crate) fn new(measure: Measure, totals: Sums, unit: Fraction) -> Self {
        let bits =
            |factor: i128, total: i128| 2 * i128::BITS - factor.leading_zeros() - total.leading_zeros();
        let dropped_bits = match measure {
            Measure::Net { gain, cost } => {
                bits(gain, totals.class).max(bits(cost, totals.others)).saturating_sub(LEVEL_BITS)
            }
            _ => 0,
        };
        let level_value = match measure {
            Measure::Net { .. } | Measure::Limited { .. } | Measure::Precise { .. } => {
                &unit * fraction::power(2, dropped_bits as i32)
            }
            _ => fraction::power(2, -FINE_LEVEL_BITS),
        };
        let beta_squared = match &measure {
            Measure::F { beta_squared } => fraction::to_f64(beta_squared),
            _ => 1.0,
        };
        Self { measure, totals, unit, dropped_bits, level_value, beta_squared }
    }

    /// The exact value; `None` if the sums break the measure's constraint.
    pub(crate) fn value(&self, sums: Sums) -> Option<Fraction> {
        if sums.others > self.most_others() {
            return None;
        }
        Some(match &self.measure {
            Measure::Precise { precision }
                if whole(sums.class) < precision * whole(sums.class + sums.others) =>
            {
                return None;
            }
            Measure::Net { gain, cost } => wide_net(*gain, *cost, sums) * &self.unit,
            Measure::Limited { .. } | Measure::Precise { .. } => whole(sums.class) * &self.unit,
            Measure::F { beta_squared } => self.f_measure(beta_squared, sums),
            Measure::Curve => self.f_measure(&whole(1), sums),
            Measure::Likelihood { model, .. } => fraction::from_f64(self.log_ratio(*model, sums)),
        })
    }

    /// What a shape would be worth with this R and no B. No real one with that R is worth more.
    pub(crate) fn best_value(&self, class: i128) -> Fraction {
        self.value(Sums { class, others: 0 }).unwrap_or(whole(0))
    }

    fn f_measure(&self, beta_squared: &Fraction, sums: Sums) -> Fraction {
        if sums.class == 0 {
            return whole(0);
        }
        let denominator = beta_squared * whole(self.totals.class) + whole(sums.class + sums.others);
        (beta_squared + whole(1)) * whole(sums.class) / denominator
    }

    /// A bound may ask about sums that no shape has, with cases but too few people. They get the value of the
    /// best real sums that they dominate, so the score stays monotone everywhere.
    pub(super) fn log_ratio(&self, model: Model, sums: Sums) -> f64 {
        let class = if model == Model::Bernoulli { sums.class.min(self.most_others()) } else { sums.class };
        let least_people = if model == Model::Bernoulli { class } else { 1 };
        model.log_ratio(Sums { class, others: sums.others.max(least_people) }, self.totals)
    }

    /// The greatest B that an allowed shape can have.
    pub(super) fn most_others(&self) -> i128 {
        match self.measure {
            Measure::Limited { most_others } | Measure::Likelihood { most_others, .. } => {
                most_others.min(self.totals.others)
            }
            _ => self.totals.others,
        }
    }

    /// A level that no shape exceeds if these sums dominate its own. Constraints are left aside.
    pub(crate) fn ceiling(&self, sums: Sums) -> i128 {
        let estimate = match self.measure {
            Measure::Net { gain, cost } if self.dropped_bits == 0 => {
                return gain * sums.class - cost * sums.others;
            }
            Measure::Net { gain, cost } => {
                return fraction::floor(&Fraction::from_integer(
                    wide_net(gain, cost, sums).numer() >> self.dropped_bits,
                )) + 1;
            }
            Measure::Limited { .. } | Measure::Precise { .. } => return sums.class,
            _ if sums.class == 0 => return 0,
            Measure::F { .. } | Measure::Curve => {
                let size = self.beta_squared * self.totals.class as f64 + (sums.class + sums.others) as f64;
                ((1.0 + self.beta_squared) * sums.class as f64 / size).min(1.0)
            }
            Measure::Likelihood { model, .. } => self.log_ratio(model, sums),
        };
        (estimate * (1.0 + ROUNDING) * (1_u64 << FINE_LEVEL_BITS) as f64).ceil() as i128
    }

    pub(crate) fn value_of_level(&self, level: i128) -> Fraction {
        whole(level) * &self.level_value
    }
}

fn wide_net(gain: i128, cost: i128, sums: Sums) -> Fraction {
    Fraction::from_integer(BigInt::from(gain) * sums.class - BigInt::from(cost) * sums.others)
}
