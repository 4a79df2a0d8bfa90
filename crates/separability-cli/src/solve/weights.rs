//! Integer weights from the weight column, the class, and the penalty or balance.

use std::fmt;

use separability::decimal::{self, Column, Decimal};

use super::Solution;
use crate::args::{Penalty, Weighting};
use crate::error::Error;
use crate::read::Data;

/// The sizes of the final weights add up to no more than 10 to this power, which the library accepts.
const TOTAL_DIGITS: u32 = 37;

/// What 1 stands for in a value.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unit {
    /// Ten to this power.
    Power(i16),
    /// One over this.
    Fraction(i128),
}

impl Default for Unit {
    fn default() -> Self {
        Self::Power(0)
    }
}

impl Unit {
    /// A JSON number: exact for a power, and rounded to a double for a fraction.
    pub(crate) fn show(self, value: i128) -> impl fmt::Display {
        fmt::from_fn(move |f| match self {
            Self::Power(exponent) => write!(f, "{}", Decimal::new(value, exponent)),
            Self::Fraction(whole) => write!(f, "{}", value as f64 / whole as f64),
        })
    }
}

/// Gives each point's weight, and sets the solution's unit. `flags` marks the points of the chosen class.
pub(super) fn weigh(
    weighting: &Weighting,
    data: &Data,
    column: Option<Column>,
    flags: Option<&[bool]>,
    solution: &mut Solution,
) -> Result<Vec<i128>, Error> {
    let Penalty { cost, places } = weighting.penalty.unwrap_or(Penalty { cost: 1, places: 0 });
    let reward = 10_i128.pow(places);
    // Leave room for the factors that follow.
    let digits =
        if weighting.balance { TOTAL_DIGITS / 2 } else { TOTAL_DIGITS - 1 - cost.max(reward).ilog10() };
    let (sizes, exponent) = column.map(|column| on_grid(&column, digits, solution)).unzip();
    solution.unit = Unit::Power(exponent.unwrap_or(0) - places as i16);
    let negative = sizes.iter().flatten().position(|&size| size < 0);
    let Some(flags) = flags else {
        if negative.is_none() && data.points > 0 {
            solution.notes.push("no weight is negative, so nothing is worth leaving out; see --class".into());
        }
        return Ok(sizes.unwrap_or_default());
    };
    let size = |point: usize| sizes.as_ref().map_or(1, |sizes| sizes[point]);
    let mut factors = [-cost, reward];
    if weighting.balance {
        if let Some(point) = negative {
            return Err(Error::NegativeWeight { row: data.row_of(point) });
        }
        let mut totals = [0, 0];
        flags.iter().enumerate().for_each(|(point, &flag)| totals[usize::from(flag)] += size(point));
        let [others, own] = totals.map(|total| total.max(1));
        (factors, solution.unit) = ([-own, others], Unit::Fraction(own * others));
    } else if negative.is_some() {
        solution.notes.push("some weights are negative, and those of other classes count as gains".into());
    }
    Ok(flags.iter().enumerate().map(|(point, &flag)| size(point) * factors[usize::from(flag)]).collect())
}

fn on_grid(column: &Column, digits: u32, solution: &mut Solution) -> (Vec<i128>, i16) {
    let fits =
        |weights: &[i128]| weights.iter().map(|weight| weight.abs()).sum::<i128>() <= 10_i128.pow(digits);
    decimal::weights(column).filter(|(weights, _)| fits(weights)).unwrap_or_else(|| {
        let (weights, exponent) = decimal::rounded_weights(column, digits as u8);
        solution.round(&format!(
            "the weights span too many digits to add exactly, and were rounded to multiples of 1e{exponent}"
        ));
        (weights, exponent)
    })
}
