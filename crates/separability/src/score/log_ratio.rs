//! The log likelihood ratio as a score for the searches, in which more R and less B are always better.
//!
//! For a raised rate R is the cases. B is the whole population, with the cases, which makes the limit on size monotone.
//! For a lowered rate a [`Shear`] gives R another meaning, and B stays.

use super::measure::{Convex, ConvexScore};
use super::{Model, Scorer, Sums, Tail};
use std::sync::Arc;

/// Amounts stay below this, even if every point becomes an obstacle with the whole population.
const MOST_AMOUNT: i128 = 1 << 123;

/// Counts as R the people who are not cases: the controls, under Bernoulli's model. Under Poisson's, the population is
/// thought of as so many trials that no place has more cases than trials.
///
/// A lowered rate is then monotone. More R beside one B is fewer cases. Less B beside one R takes away trials that were
/// all cases, and no rate outside is as high as that. The map is linear, so it keeps the score convex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shear {
    /// One unit of population, and one unit of cases, in the units of R and B.
    person: i128,
    case: i128,
}

impl Shear {
    /// For these points, and for all else that the totals hold. `None` if the amounts would overflow.
    pub(crate) fn new(model: Model, points: &[Sums], totals: Sums) -> Option<Self> {
        if model == Model::Bernoulli {
            return Some(Self { person: 1, case: 1 });
        }
        let rest = totals - points.iter().copied().sum();
        let with_cases = || points.iter().chain([&rest]).filter(|sums| sums.class > 0);
        let person = with_cases().map(|sums| (sums.class - 1) / sums.others + 1).max()?;
        totals
            .others
            .checked_mul(person)?
            .checked_mul(points.len() as i128 + 1)
            .filter(|&all| all < MOST_AMOUNT)?;
        // The fewer the trials, the tighter the searches' bounds.
        Some(Self { person, case: with_cases().map(|sums| sums.others * person / sums.class).min()? })
    }

    pub(crate) fn apply(self, sums: Sums) -> Sums {
        let others = sums.others * self.person;
        Sums { class: others - sums.class * self.case, others }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct LogRatio {
    model: Model,
    tail: Tail,
    totals: Sums,
    most_others: i128,
    /// The ratio is in proportion to the cases, so it is worked out in their units and then divided by this.
    units_a_case: f64,
}

impl LogRatio {
    /// Of a raised rate, among the shapes with at most `most_people`.
    pub(crate) fn new(model: Model, totals: Sums, most_people: i128, units_a_case: i128) -> Self {
        Self {
            model,
            tail: Tail::High,
            totals,
            most_others: most_people.min(totals.others),
            units_a_case: units_a_case as f64,
        }
    }

    /// Of a lowered rate, for amounts that have been sheared.
    pub(crate) fn in_low_tail(self, shear: Shear) -> Self {
        Self {
            tail: Tail::Low,
            totals: shear.apply(self.totals),
            most_others: self.most_others * shear.person,
            units_a_case: self.units_a_case * shear.case as f64,
            ..self
        }
    }

    pub(crate) fn scorer(self) -> Arc<Scorer> {
        Scorer::new(Convex { score: Arc::new(self), most_others: self.most_others }, self.totals)
    }

    fn is_class_part_of_others(&self) -> bool {
        self.model == Model::Bernoulli || self.tail == Tail::Low
    }
}

/// A bound may ask about sums that no shape has, with cases but too few people. They get the value of the best real
/// sums that they dominate, so the score stays monotone everywhere.
impl ConvexScore for LogRatio {
    fn unlimited(&self, sums: Sums) -> f64 {
        let sums = Sums {
            others: sums.others.max(if self.is_class_part_of_others() { sums.class } else { 1 }),
            ..sums
        };
        let with_cases = |sums: Sums| match self.tail {
            Tail::High => sums,
            Tail::Low => Sums { class: sums.others - sums.class, ..sums },
        };
        self.model.log_ratio(self.tail, with_cases(sums), with_cases(self.totals)) / self.units_a_case
    }

    fn extended(&self, sums: Sums) -> f64 {
        let class =
            if self.is_class_part_of_others() { sums.class.min(self.most_others) } else { sums.class };
        self.unlimited(Sums { class, ..sums })
    }

    fn is_possible(&self, sums: Sums) -> bool {
        !self.is_class_part_of_others() || sums.class <= sums.others
    }
}
