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

use crate::score::{Bar, Extent};
use crate::search::doubles::nearest_double;
use crate::search::pruned::price_control::PriceFeedback;

#[derive(Clone, Copy)]
pub(super) struct Band {
    least_others: i128,
    most_others: i128,
    /// Absent until a node of this band has been bounded.
    pub(super) feedback: Option<PriceFeedback>,
    /// What is added to the promise of its nodes.
    pub(super) priority: i128,
}

impl Band {
    pub(super) const ALL: Self =
        Self { least_others: 0, most_others: i128::MAX, feedback: None, priority: 0 };

    /// The parts up to and beyond an amount.
    pub(super) fn cut(self, others: i128) -> [Self; 2] {
        [
            Self { most_others: self.most_others.min(others), feedback: None, ..self },
            Self { least_others: self.least_others.max(others + 1), feedback: None, ..self },
        ]
    }

    /// The part of an extent that is in the band and may beat the bar, where no site has more than `rate` of R for a unit
    /// of B. A band of few people then has few cases, and a shape that needs many cases has many people.
    pub(super) fn reachable(self, whole: Extent, bar: &Bar, rate: f64) -> Option<Extent> {
        /// Outweighs the roundings of an amount and of a product.
        const ROUNDING: f64 = 8.0 * f64::EPSILON;
        let (mut extent, held) = (self.clip(whole)?, whole.least);
        if rate.is_infinite() {
            return Some(extent);
        }
        let most_gain = rate * nearest_double(extent.most.others - held.others) * (1.0 + ROUNDING);
        extent.most.class = extent.most.class.min(held.class.saturating_add(most_gain as i128));
        let lacking = bar.demand(extent)?.hurdle(0.0).net - nearest_double(held.class) * (1.0 + ROUNDING);
        let least_others = held.others.saturating_add((lacking / rate * (1.0 - ROUNDING)) as i128);
        extent.least.others = extent.least.others.max(least_others);
        (extent.least.others <= extent.most.others).then_some(extent)
    }

    /// The part of an extent that is in the band, if any is.
    pub(super) fn clip(self, mut extent: Extent) -> Option<Extent> {
        extent.least.others = extent.least.others.max(self.least_others);
        extent.most.others = extent.most.others.min(self.most_others);
        (extent.least.others <= extent.most.others).then_some(extent)
    }
}
