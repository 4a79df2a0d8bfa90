//! What each point is worth to one search. An objective makes it, and a family searches it.

use super::fraction::{self, Fraction, whole};
use super::{Bar, Floor, Scorer, Sums};
use crate::Number;
use crate::input::colour::BoundaryRule;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum PointValues {
    /// +1 for the points whose label is the valuation's class, and -1 for the rest.
    Labels(Arc<Vec<u16>>),
    /// In whole units. Under a pure rule a positive weight counts the red points on a spot, any negative one
    /// marks a blue point, and a point of weight 0 is in nobody's way.
    Weights(Arc<Vec<i128>>),
    /// Two amounts, whose sums the scorer values.
    Amounts(Vec<Sums>, Arc<Scorer>),
}

/// One class against the rest, with some points set aside.
#[derive(Clone, Debug)]
pub(crate) struct Valuation {
    pub(crate) class: u16,
    pub(crate) values: PointValues,
    /// Under a scorer it is [`BoundaryRule::Weighted`]: shapes are closed, and every point in them is a member.
    pub(crate) rule: BoundaryRule,
    /// The value of one unit of weight, or of one level of a score.
    pub(crate) unit: Fraction,
    /// Values are exact decimals, in multiples of ten to this power; `None` if they are ratios.
    pub(crate) decimal_place: Option<i32>,
    /// The points that earlier shapes took. Empty if there is none.
    pub(crate) set_aside: Vec<bool>,
    /// Whether those points stay as obstacles, which no shape may cover. Otherwise they are absent.
    pub(crate) is_set_aside_barred: bool,
    /// If weights were rounded: each true weight lies less than this far from its units, and on this side.
    pub(crate) weight_errors: Option<Vec<i128>>,
}

impl Valuation {
    /// A shape is worth the sum of its weights, each unit of which has the value `unit`.
    pub(crate) fn by_weight(class: u16, values: PointValues, rule: BoundaryRule, unit: Fraction) -> Self {
        let set_aside = Vec::new();
        Self {
            class,
            values,
            rule,
            unit,
            decimal_place: None,
            set_aside,
            is_set_aside_barred: false,
            weight_errors: None,
        }
    }

    /// A shape is worth what the scorer makes of its sums. `scorer` is given the totals.
    pub(crate) fn by_score(class: u16, amounts: Vec<Sums>, scorer: impl FnOnce(Sums) -> Arc<Scorer>) -> Self {
        let scorer = scorer(amounts.iter().copied().sum());
        let unit = scorer.value_of_level(1);
        Self::by_weight(class, PointValues::Amounts(amounts, scorer), BoundaryRule::Weighted, unit)
    }

    pub(crate) fn in_decimals(self, place: i32) -> Self {
        Self { decimal_place: Some(place), ..self }
    }

    /// Takes points out of the search. The totals of a score stay as they were.
    pub(crate) fn setting_aside(mut self, points: &[bool]) -> Self {
        if let PointValues::Amounts(amounts, scorer) = &mut self.values {
            // A point with more B than any shape may hold is an obstacle.
            let others = if self.is_set_aside_barred { scorer.most_others + 1 } else { 0 };
            let taken = amounts.iter_mut().zip(points).filter(|(_, is_taken)| **is_taken);
            taken.for_each(|(sums, _)| *sums = Sums { class: 0, others });
        }
        self.set_aside.resize(self.set_aside.len().max(points.len()), false);
        self.set_aside.iter_mut().zip(points).for_each(|(flag, is_taken)| *flag |= is_taken);
        self
    }

    pub(crate) fn len(&self) -> usize {
        match &self.values {
            PointValues::Labels(labels) => labels.len(),
            PointValues::Weights(weights) => weights.len(),
            PointValues::Amounts(amounts, _) => amounts.len(),
        }
    }

    pub(crate) fn scorer(&self) -> Option<&Arc<Scorer>> {
        if let PointValues::Amounts(_, scorer) = &self.values { Some(scorer) } else { None }
    }

    pub(crate) fn is_curve(&self) -> bool {
        self.scorer().is_some_and(|scorer| scorer.is_curve())
    }

    /// What a search by score must beat; `None` where each point has one weight.
    pub(crate) fn bar(&self, floor: &Floor) -> Option<Bar> {
        self.scorer().map(|scorer| Bar::new(Arc::clone(scorer), floor))
    }

    /// Positive for a red point. Under a score it is the class amount, or if there is none minus the other.
    #[inline]
    pub(crate) fn weight(&self, point: usize) -> i128 {
        match &self.values {
            PointValues::Labels(labels) => 2 * i128::from(labels[point] == self.class) - 1,
            PointValues::Weights(weights) => weights[point],
            PointValues::Amounts(amounts, _) if amounts[point].class > 0 => amounts[point].class,
            PointValues::Amounts(amounts, _) => -amounts[point].others,
        }
    }

    /// A point's two amounts. Where it has only a weight, its sign says which amount that is.
    #[inline]
    pub(crate) fn sums(&self, point: usize) -> Sums {
        match &self.values {
            PointValues::Amounts(amounts, _) => amounts[point],
            _ => Sums { class: self.weight(point).max(0), others: (-self.weight(point)).max(0) },
        }
    }

    #[inline]
    pub(crate) fn is_present(&self, point: usize) -> bool {
        self.set_aside.get(point) != Some(&true) || self.is_set_aside_barred
    }

    /// Whether a shape that holds the point counts it as a member.
    #[inline]
    pub(crate) fn can_join(&self, point: usize) -> bool {
        self.rule == BoundaryRule::Weighted || self.weight(point) > 0
    }

    /// The bound that needs no search: all that can be gained, and no loss.
    pub(crate) fn ceiling(&self) -> Fraction {
        let present = (0..self.len()).filter(|&point| self.is_present(point));
        let gains = present.map(|point| self.weight(point).max(0)).sum();
        // A later cluster may have a lowered rate, and so gain by the cases that earlier ones took.
        let class = |scorer: &Scorer| if self.is_set_aside_barred { scorer.totals.class } else { gains };
        self.scorer().map_or_else(|| whole(gains) * &self.unit, |scorer| scorer.best_value(class(scorer)))
    }

    /// The most that rounding the weights can have taken from any shape.
    pub(crate) fn lost_to_rounding(&self) -> Fraction {
        whole(self.weight_errors.iter().flatten().map(|&error| error.max(0)).sum()) * &self.unit
    }

    /// A value as the answer gives it: a decimal where it is a sum of weights, and a double where it is a ratio.
    pub(crate) fn number(&self, value: &Fraction) -> Number {
        let decimal = self.decimal_place.and_then(|place| fraction::to_decimal(value, place));
        decimal.map_or_else(|| Number::rounded(fraction::to_f64(value)), Number::exact)
    }
}
