//! Which price of B a node is bounded at. Any price is sound, so this affects only speed.
//!
//! A node is pruned if its heaviest shape, by `R − price·B`, stays below the demand's hurdle. That shape's lead over
//! the hurdle is convex in the price. A higher price lessens the lead if the shape holds more B than the point at which
//! the hurdle is met, and a lower price does otherwise. Each node moves its parent's price one step that way.

use crate::score::Demand;

/// A child's price is within this factor of its parent's. Larger steps overshoot and smaller ones lag; the value is
/// empirical, for rectangles and rules.
const PRICE_STEP: f64 = 1.2;
/// Under a cap on a rising edge, a step changes the hurdle by at most this share. Where rates differ little, a whole step
/// would leave no hurdle at all. At 0.2 some scans of New York's tracts took five times as long.
const CAPPED_HURDLE_STEP: f64 = 0.05;
/// No two amounts are further apart than this, so no greater price is of use.
const MOST_PRICE: f64 = 1e38;
/// Raises a price by more than the rounding of a hurdle, to break a tie between the two ends of a chord.
const TIE_BREAK: f64 = 1.0 + 1e-9;

/// What a node's bound tells its children.
#[derive(Clone, Copy, Debug)]
pub(super) struct PriceFeedback {
    pub(super) price: f64,
    /// The B of the heaviest shape at that price.
    pub(super) heaviest_others: f64,
}

/// Whether feedback can improve on the price that the demand suggests. It cannot where the edge rises, nowhere dips
/// below its chord, and meets no cap: there the chord's slope is best, whatever the heaviest shape holds.
pub(super) fn needs_feedback(demand: &Demand) -> bool {
    !demand.rises()
        || demand.is_capped()
        || demand.hurdle(demand.price() * TIE_BREAK).others < demand.most_others() as f64
}

pub(super) fn choose_price(demand: &Demand, feedback: Option<PriceFeedback>) -> f64 {
    match feedback.filter(|_| needs_feedback(demand)) {
        Some(feedback) => corrected_price(demand, feedback, step_factor(demand)),
        None => demand.price(),
    }
}

/// The price after one step of at most this factor.
pub(super) fn corrected_price(demand: &Demand, feedback: PriceFeedback, factor: f64) -> f64 {
    let PriceFeedback { price, heaviest_others } = feedback;
    let here = demand.hurdle(price);
    let is_too_low = heaviest_others > here.others;
    let step = if is_too_low { factor } else { 1.0 / factor };
    let next = (price * step).clamp(1.0 / MOST_PRICE, MOST_PRICE);
    let there = demand.hurdle(next);
    if (heaviest_others > there.others) == is_too_low {
        return next;
    }
    // The hurdle is now met at another vertex of the edge, on the other side of the heaviest shape's B. So the best
    // price lies within the step: it is the slope between the two vertices.
    let rise = (there.net + next * there.others) - (here.net + price * here.others);
    (rise / (there.others - here.others)).clamp(next.min(price), next.max(price))
}

fn step_factor(demand: &Demand) -> f64 {
    if !(demand.rises() && demand.is_capped()) {
        return PRICE_STEP;
    }
    let slope = demand.price();
    let hurdle = demand.hurdle(slope * TIE_BREAK);
    (1.0 + CAPPED_HURDLE_STEP * hurdle.net.abs() / (slope * hurdle.others.max(1.0))).min(PRICE_STEP)
}
