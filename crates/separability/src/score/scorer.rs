//! The value of a shape, from its sums.

use super::fraction::{Fraction, whole};
use super::measure::{Measure, Test};
use super::{Floor, Sums};
use std::sync::Arc;

/// A [`Measure`], with what the searches ask of it most often worked out once.
#[derive(Debug)]
pub(crate) struct Scorer {
    pub(super) measure: Box<dyn Measure>,
    /// R* and B*.
    pub(crate) totals: Sums,
    /// The greatest B that an allowed shape can have.
    pub(crate) most_others: i128,
    pub(super) level_value: Fraction,
    is_curve: bool,
}

impl Scorer {
    pub(crate) fn new(measure: impl Measure + 'static, totals: Sums) -> Arc<Self> {
        Arc::new(Self {
            totals,
            most_others: measure.most_others().min(totals.others),
            level_value: measure.level_value(),
            is_curve: matches!(measure.test(&Floor::none()), Test::Staircase(_)),
            measure: Box::new(measure),
        })
    }

    /// Whether every shape that no other betters in both amounts is wanted, and not just one.
    pub(crate) fn is_curve(&self) -> bool {
        self.is_curve
    }

    /// The exact value; `None` if the sums break the measure's constraint.
    pub(crate) fn value(&self, sums: Sums) -> Option<Fraction> {
        if sums.others > self.most_others { None } else { self.measure.value(sums) }
    }

    /// What a shape would be worth with this R and no B. No real one with that R is worth more.
    pub(crate) fn best_value(&self, class: i128) -> Fraction {
        self.value(Sums { class, others: 0 }).unwrap_or(whole(0))
    }

    /// A level that no shape exceeds if these sums dominate its own. Constraints are left aside.
    pub(crate) fn ceiling(&self, sums: Sums) -> i128 {
        self.measure.ceiling(sums)
    }

    pub(crate) fn value_of_level(&self, level: i128) -> Fraction {
        whole(level) * &self.level_value
    }
}
