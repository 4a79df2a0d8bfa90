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

/// A child's price is within this factor of its parent's. Larger steps overshoot, and smaller ones lag.
const PRICE_STEP: f64 = 1.25;

#[derive(Clone, Copy)]
pub(super) struct Band {
    least_others: i128,
    most_others: i128,
    /// Absent until a node of this band has been bounded.
    last_bound: Option<LastBound>,
}

#[derive(Clone, Copy)]
struct LastBound {
    price: f64,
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

    /// The nearby price at which the parent's heaviest rectangle is furthest from the hurdle.
    pub(super) fn price(self, demand: &Demand) -> f64 {
        let natural = demand.price();
        let Some(LastBound { price, others }) = self.last_bound else { return natural };
        let [lower, higher] = [price / PRICE_STEP, price * PRICE_STEP];
        let shortfall = |price: f64| demand.hurdle(price).net + price * others;
        let mut best = natural.clamp(lower, higher);
        let mut greatest = shortfall(best);
        for price in [lower, higher] {
            if shortfall(price) > greatest {
                best = price;
                greatest = shortfall(price);
            }
        }
        best
    }

    /// Notes the B of the heaviest rectangle at a price, for the children.
    pub(super) fn after_bound(self, price: f64, others: i128) -> Self {
        Self { last_bound: Some(LastBound { price, others: others as f64 }), ..self }
    }
}
