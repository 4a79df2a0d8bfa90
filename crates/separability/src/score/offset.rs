//! The measure of a shape that joins others: what all of them are worth together.
//!
//! Moving the origin keeps a measure monotone and quasi-convex, so every search serves it.

use super::fraction::{self, Fraction};
use super::measure::{ConvexScore, Test};
use super::{Floor, Measure, Scorer, Sums};
use std::sync::Arc;

impl Scorer {
    /// Values sums as they are with `held` added, less `paid`. Sums of 0 must not beat any bar that is set with it.
    /// Not for the curve.
    pub(crate) fn beside(self: &Arc<Self>, held: Sums, paid: Fraction) -> Arc<Self> {
        let paid_levels = fraction::floor(&(&paid / &self.level_value));
        Self::new(Offset { whole: Arc::clone(self), held, paid, paid_levels }, self.totals - held)
    }
}

#[derive(Debug)]
struct Offset {
    whole: Arc<Scorer>,
    held: Sums,
    paid: Fraction,
    /// Rounded down, so that a ceiling stays one.
    paid_levels: i128,
}

impl Measure for Offset {
    fn value(&self, sums: Sums) -> Option<Fraction> {
        Some(self.whole.value(sums + self.held)? - &self.paid)
    }

    fn test(&self, floor: &Floor) -> Test {
        match self.whole.measure.test(&floor.map(|value| value + &self.paid)) {
            Test::Within(score, constraint) => Test::Within(
                score.beside(self.held),
                constraint.map(|constraint| Box::new(constraint.beside(self.held))),
            ),
            Test::Above(whole, least) => Test::Above(Arc::new(OffsetScore { whole, held: self.held }), least),
            staircase @ Test::Staircase(_) => staircase,
        }
    }

    fn ceiling(&self, sums: Sums) -> i128 {
        self.whole.ceiling(sums + self.held).saturating_sub(self.paid_levels)
    }

    fn level_value(&self) -> Fraction {
        self.whole.level_value.clone()
    }

    fn most_others(&self) -> i128 {
        self.whole.most_others - self.held.others
    }
}

#[derive(Debug)]
struct OffsetScore {
    whole: Arc<dyn ConvexScore>,
    held: Sums,
}

impl ConvexScore for OffsetScore {
    fn unlimited(&self, sums: Sums) -> f64 {
        self.whole.unlimited(sums + self.held)
    }

    fn extended(&self, sums: Sums) -> f64 {
        self.whole.extended(sums + self.held)
    }

    fn least_others(&self) -> i128 {
        (self.whole.least_others() - self.held.others).max(1)
    }

    fn is_possible(&self, sums: Sums) -> bool {
        self.whole.is_possible(sums + self.held)
    }
}
