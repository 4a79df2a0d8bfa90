//! What an objective tells the searches: the value of a shape's two sums, and the test for beating a value.

use super::fraction::{self, Fraction};
use super::{Floor, HalfPlane, Sums};
use std::fmt::Debug;
use std::sync::Arc;

/// A score with fractional values has two to this power levels in one unit. No such score reaches 2⁶⁰.
const FINE_LEVEL_BITS: i32 = 60;
/// Covers the rounding of a score that is computed in doubles: a few dozen ulps, with a wide margin.
const ROUNDING: f64 = 1e-13;

/// A score on one set of rows. It must be monotone and quasi-convex, as [`score`](super) explains.
///
/// Values are exact and in the caller's units. A search orders its nodes by *levels* instead: integers that grow
/// with the value. They are the value itself where that is a whole number of units, and a fine grid otherwise.
pub(crate) trait Measure: Debug + Send + Sync {
    /// The exact value of sums with at most [`most_others`](Self::most_others); `None` if they break a constraint.
    fn value(&self, sums: Sums) -> Option<Fraction>;

    /// The test that sums pass just if their value is above the floor.
    fn test(&self, floor: &Floor) -> Test;

    /// A level that no shape exceeds if these sums dominate its own. Constraints are left aside.
    fn ceiling(&self, sums: Sums) -> i128;

    /// The value of one level. The default goes with [`fine_level`].
    fn level_value(&self) -> Fraction {
        fraction::power(2, -FINE_LEVEL_BITS)
    }

    /// The greatest B that an allowed shape can have.
    fn most_others(&self) -> i128 {
        i128::MAX
    }
}

/// A level at or above a value that was computed in doubles.
pub(crate) fn fine_level(estimate: f64) -> i128 {
    (estimate * (1.0 + ROUNDING) * (1_u64 << FINE_LEVEL_BITS) as f64).ceil() as i128
}

/// A score in doubles that is this close to a value may equal it but for rounding, and so counts as a tie.
pub(crate) fn least_tying(value: &Fraction) -> f64 {
    fraction::to_f64(value) * (1.0 - ROUNDING)
}

/// The exact definition of beating a value, beside the limit on B.
#[derive(Debug)]
pub(crate) enum Test {
    /// The sums lie in the score's half-plane, and in that of a constraint on precision, under which the value is R.
    Within(HalfPlane, Option<Box<HalfPlane>>),
    /// No step dominates the sums. Steps ascend in both amounts.
    Staircase(Vec<Sums>),
    /// The score is above this double.
    Above(Arc<dyn ConvexScore>, f64),
}

impl Test {
    /// The greatest level that fails the test, given that of the floor's exact value.
    pub(super) fn level(&self, floor_level: i128) -> i128 {
        match self {
            Self::Within(..) => floor_level,
            Self::Staircase(_) => 0,
            Self::Above(..) => (floor_level as f64 * (1.0 - 2.0 * ROUNDING)) as i128,
        }
    }
}

/// A score that needs a root or a logarithm, and so is computed in doubles. A row with some R always has some B.
pub(crate) trait ConvexScore: Debug + Send + Sync {
    /// The score, to a few dozen ulps and whatever the limit on B. It is monotone for all sums, even impossible ones.
    fn unlimited(&self, sums: Sums) -> f64;

    /// The same, but impossible sums may get the lower value of the best allowed sums that they dominate.
    fn extended(&self, sums: Sums) -> f64 {
        self.unlimited(sums)
    }

    /// No shape has less B. Below it the score is only extended, and not convex.
    fn least_others(&self) -> i128 {
        1
    }

    /// Whether rows could have these sums. The score need be quasi-convex only there.
    fn is_possible(&self, _sums: Sums) -> bool {
        true
    }
}

/// The measure of a convex score, among the shapes with at most `most_others`.
#[derive(Debug)]
pub(crate) struct Convex {
    pub(crate) score: Arc<dyn ConvexScore>,
    pub(crate) most_others: i128,
}

impl Measure for Convex {
    fn value(&self, sums: Sums) -> Option<Fraction> {
        Some(fraction::from_f64(self.score.extended(sums)))
    }

    fn test(&self, floor: &Floor) -> Test {
        let (value, is_closed) = floor.parts();
        Test::Above(
            Arc::clone(&self.score),
            if is_closed { least_tying(&value) } else { fraction::to_f64(&value) },
        )
    }

    fn ceiling(&self, sums: Sums) -> i128 {
        if sums.class == 0 { 0 } else { fine_level(self.score.extended(sums)) }
    }

    fn most_others(&self) -> i128 {
        self.most_others
    }
}
