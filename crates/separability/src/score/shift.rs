//! The measure of a shift in the mean: a shape's *excess*, the R that it holds beyond its share, over `n^(1−A)`.
//!
//! The excess comes from exact integers, so the relative error is a few ulps whatever the totals.

use super::fraction::{self, Fraction};
use super::measure::{Convex, ConvexScore, Test};
use super::{Floor, Measure, Scorer, Sums};
use std::sync::Arc;

/// Keeps a cap that is worked out in doubles above every true score.
const CAP_ALLOWANCE: f64 = 1.0 + 1e-6;

/// How the size of a shape counts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizing {
    /// A, from 0 to 1.
    pub(crate) power: f64,
    /// The B that one row is to have.
    pub(crate) row: i128,
    /// A shape with fewer rows is worth nothing. At least 1.
    pub(crate) min_rows: i128,
}

/// The amounts to search and their scorer, from each point's sum of outcomes and its rows. No outcome is negative, and
/// one unit of them is worth `unit`.
///
/// A least size is not monotone in B, so it is expressed in R. Adding a bonus to every outcome changes no shift. A
/// shape that is too small is scored as if it had `min_rows` rows, and the bonuses that it then lacks outweigh any
/// excess that it has.
pub(crate) fn scored(mut amounts: Vec<Sums>, sizing: Sizing, unit: Fraction) -> (Vec<Sums>, Arc<Scorer>) {
    let plain: Sums = amounts.iter().copied().sum();
    let (mut highest, mut gains) = (0.0_f64, 0.0);
    for &point in amounts.iter().filter(|point| point.others > 0) {
        let excess = excess(point, plain).max(0.0);
        highest = highest.max(excess / point.others as f64);
        gains += excess;
    }
    // A shape's excess is at most all the gains, and at most the highest for each row. The two meet at the cap.
    let cap = power(highest, 1.0 - sizing.power) * power(gains, sizing.power) * CAP_ALLOWANCE;
    let bonus = (sizing.min_rows - 1) * (highest * CAP_ALLOWANCE).ceil() as i128;
    for point in &mut amounts {
        *point = Sums { class: point.class + bonus * point.others, others: point.others * sizing.row };
    }
    let totals = amounts.iter().copied().sum();
    // Levels resolve scores near 1, and scaling by a power of two rounds nothing.
    let (cap, scale_bits) = libm::frexp(cap);
    let score = Arc::new(Shift { sizing, totals, cap, scale: libm::scalbn(1.0, -scale_bits) });
    let measure = Scaled {
        measure: Convex { score, most_others: i128::MAX },
        unit: unit * fraction::power(2, scale_bits),
    };
    (amounts, Scorer::new(measure, totals))
}

/// The same on every platform, and quick for the usual exponents.
pub(crate) fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 0.5 { base.sqrt() } else { libm::pow(base, exponent) }
}

/// `R − B·R*/B*`, with an exact sign. B* is positive, and its square fits.
fn excess(sums: Sums, totals: Sums) -> f64 {
    if let (Some(held), Some(share)) =
        (sums.class.checked_mul(totals.others), sums.others.checked_mul(totals.class))
    {
        return (held - share) as f64 / totals.others as f64;
    }
    // The share is a whole number and a fraction. Both terms below have the sign of the result, so nothing cancels.
    let rest = totals.class % totals.others * sums.others;
    let whole = sums.class - totals.class / totals.others * sums.others - rest / totals.others;
    let borrowed = i128::from(whole > 0);
    (whole - borrowed) as f64
        + (borrowed * totals.others - rest % totals.others) as f64 / totals.others as f64
}

#[derive(Debug)]
struct Shift {
    sizing: Sizing,
    totals: Sums,
    /// No set of the rows scores more. It keeps bounds on impossible sums from being absurd.
    cap: f64,
    scale: f64,
}

impl ConvexScore for Shift {
    fn unlimited(&self, sums: Sums) -> f64 {
        if self.cap == 0.0 {
            return 0.0;
        }
        let others = sums.others.max(self.least_others());
        let rows = others as f64 / self.sizing.row as f64;
        let score = excess(Sums { others, ..sums }, self.totals) / power(rows, 1.0 - self.sizing.power);
        (score * self.scale).clamp(0.0, self.cap)
    }

    fn least_others(&self) -> i128 {
        self.sizing.min_rows * self.sizing.row
    }
}

/// A measure whose values are each worth `unit`.
#[derive(Debug)]
struct Scaled {
    measure: Convex,
    unit: Fraction,
}

impl Measure for Scaled {
    fn value(&self, sums: Sums) -> Option<Fraction> {
        Some(self.measure.value(sums)? * &self.unit)
    }

    fn test(&self, floor: &Floor) -> Test {
        self.measure.test(&floor.map(|value| value / &self.unit))
    }

    fn ceiling(&self, sums: Sums) -> i128 {
        self.measure.ceiling(sums)
    }

    fn level_value(&self) -> Fraction {
        self.measure.level_value() * &self.unit
    }
}
