//! Under a score, the range of the other amount B that a node answers for, and the price at which to bound it.
//!
//! One price tests a straight line, and the edge of a likelihood or of the curve bends. So a node may be divided by
//! B as well: each part has a shorter, straighter stretch of the edge, and a price of its own.
//!
//! ```text
//!  R |        __--+--- edge       The chord over all of it lies far below the edge.
//!    |    _-+'    :               Those of the two bands lie close.
//!    |  /   :     :
//!    +------------------ B
//! ```
//!
//! Invariant: a rectangle that beats the bar, once shrunk to its reds, lies in the window of a node whose band holds
//! its B. Any price is sound.

use crate::score::{Demand, Extent};

/// A child's markup is within this factor of its parent's. Larger steps overshoot, and smaller ones lag.
const MARKUP_STEP: f64 = 1.15;

#[derive(Clone, Copy)]
pub(super) struct Band {
    least_others: i128,
    most_others: i128,
    /// Absent until a node of this band has been bounded.
    last_bound: Option<LastBound>,
}

#[derive(Clone, Copy)]
struct LastBound {
    /// The price, as a multiple of the one that its demand suggested.
    markup: f64,
    /// The B of the heaviest rectangle at that price.
    others: f64,
}

impl Band {
    pub(super) const ALL: Self = Self { least_others: 0, most_others: i128::MAX, last_bound: None };

    /// The parts up to and beyond an amount.
    pub(super) fn cut(self, others: i128) -> [Self; 2] {
        [
            Self { most_others: self.most_others.min(others), last_bound: None, ..self },
            Self { least_others: self.least_others.max(others + 1), last_bound: None, ..self },
        ]
    }

    /// The part of an extent that is in the band, if any is.
    pub(super) fn clip(self, mut extent: Extent) -> Option<Extent> {
        extent.least.others = extent.least.others.max(self.least_others);
        extent.most.others = extent.most.others.min(self.most_others);
        (extent.least.others <= extent.most.others).then_some(extent)
    }

    /// By what to multiply the price that a demand suggests: the nearby factor at which the parent's heaviest
    /// rectangle is furthest from the hurdle. A rising edge suggests its own slope, and there any markup does harm.
    pub(super) fn markup(self, demand: &Demand) -> f64 {
        let Some(LastBound { markup, others }) = self.last_bound.filter(|_| !demand.rises()) else {
            return 1.0;
        };
        let [lower, higher] = [markup / MARKUP_STEP, markup * MARKUP_STEP];
        let suggested = demand.price();
        let shortfall = |markup: f64| demand.hurdle(markup * suggested).net + markup * suggested * others;
        let choices = [lower, higher].map(|markup| (shortfall(markup), markup));
        choices.into_iter().max_by(|first, second| first.0.total_cmp(&second.0)).map_or(1.0, |best| best.1)
    }

    /// Notes the B of the heaviest rectangle at a price, for the children.
    pub(super) fn after_bound(self, markup: f64, others: i128) -> Self {
        Self { last_bound: Some(LastBound { markup, others: others as f64 }), ..self }
    }
}
