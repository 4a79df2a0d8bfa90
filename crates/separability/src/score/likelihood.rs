//! Kulldorff's log likelihood ratios.
//!
//! Written as they are defined, they are small differences of large terms. Here each is a sum of *deviances*
//! `o·ln(o/e) + e − o` of an observed and an expected count, none of which is negative, and the difference `o − e`
//! comes from exact integers. The relative error is then a few dozen ulps, whatever the totals.

use super::Sums;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

/// Below this ratio of `o − e` to `o + e`, the logarithm would cancel and a series takes its place.
const SERIES_BELOW: f64 = 0.1;
/// The series' terms shrink a hundredfold each, so this many reach the last bit.
const SERIES_TERMS: u32 = 9;

/// How cases arise by chance, in a scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// Each case falls on a row with a probability in proportion to its population.
    Poisson,
    /// The cases are a random subset of the people, and the rest are controls.
    Bernoulli,
    /// Cases alone, whose dates fall on them in any order. A location and a time step expect the product of their
    /// cases over all cases, and the ratio is Poisson's.
    Permutation,
}

/// Whether a cluster has more cases than it expects, or fewer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Tail {
    High,
    Low,
}

impl Model {
    /// Its name in stored answers: `poisson`, `bernoulli` or `permutation`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Poisson => "poisson",
            Self::Bernoulli => "bernoulli",
            Self::Permutation => "permutation",
        }
    }

    /// The log likelihood ratio of a shape with `sums.class` cases, or 0 unless it lies in the tail. `sums.others`
    /// is its population: for Bernoulli the cases *and* the controls, which makes the limit on size monotone.
    pub(crate) fn log_ratio(self, tail: Tail, sums: Sums, totals: Sums) -> f64 {
        let surplus = cross_difference(sums, totals) / totals.others as f64;
        let is_in_tail = if tail == Tail::High { surplus > 0.0 } else { surplus < 0.0 };
        if !is_in_tail {
            return 0.0;
        }
        let outside = totals - sums;
        let share_inside = sums.others as f64 / totals.others as f64;
        let share_outside = outside.others as f64 / totals.others as f64;
        let both_sides = |inside: i128, outside: i128, surplus: f64| {
            let total = (inside + outside) as f64;
            deviance(inside as f64, total * share_inside, surplus)
                + deviance(outside as f64, total * share_outside, -surplus)
        };
        let cases = both_sides(sums.class, outside.class, surplus);
        match self {
            Self::Poisson | Self::Permutation => cases,
            Self::Bernoulli => {
                cases + both_sides(sums.others - sums.class, outside.others - outside.class, -surplus)
            }
        }
    }
}

/// `R·B* − B·R*`, rounded once, so that its sign is exact.
fn cross_difference(sums: Sums, totals: Sums) -> f64 {
    match (sums.class.checked_mul(totals.others), sums.others.checked_mul(totals.class)) {
        (Some(observed), Some(expected)) => (observed - expected) as f64,
        _ => (BigInt::from(sums.class) * totals.others - BigInt::from(sums.others) * totals.class)
            .to_f64()
            .unwrap_or(f64::NAN),
    }
}

/// `surplus` is `observed − expected`.
fn deviance(observed: f64, expected: f64, surplus: f64) -> f64 {
    let ratio = surplus / (observed + expected);
    if observed == 0.0 {
        expected
    } else if ratio.abs() < SERIES_BELOW {
        // ln(o/e) is twice the inverse hyperbolic tangent of the ratio.
        let square = ratio * ratio;
        let tail =
            (1..=SERIES_TERMS).rev().fold(0.0, |tail, term| square * (tail + 1.0 / f64::from(2 * term + 1)));
        surplus * ratio + 2.0 * observed * ratio * tail
    } else {
        observed * libm::log(observed / expected) - surplus
    }
}
