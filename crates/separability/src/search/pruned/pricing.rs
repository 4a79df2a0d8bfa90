//! Under a score, the lane weights of one node: each item's net weight `R − price·B`, rounded up.
//!
//! With them any weighted bound serves any score. A shape can beat the bar only if its net weight reaches the
//! [`Demand`]'s hurdle, and so only if its lane weights add up to more than [`Pricing::threshold`].

use super::scale::{LANE_TOTAL, ROUNDED_TOTAL};
use crate::score::{Demand, Extent, NetBound, Sums};
use crate::search::doubles::nearest_double;

/// Outweighs the few roundings of a double between an exact amount and a figure that is derived from it here.
const ROUNDING: f64 = 1e-14;

/// If all open B, at its price, is at most this many times all open R, then no loss is large enough to need cutting
/// down, and the items are not read.
const BALANCED: f64 = 4.0;

/// The two amounts of an item, to the nearest doubles. R may also be higher, and B lower.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct RoughSums {
    pub(super) class: f64,
    pub(super) others: f64,
}

impl From<Sums> for RoughSums {
    #[inline]
    fn from(sums: Sums) -> Self {
        Self { class: nearest_double(sums.class), others: nearest_double(sums.others) }
    }
}

impl std::ops::AddAssign for RoughSums {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = Self { class: self.class + other.class, others: self.others + other.others };
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Pricing {
    price: f64,
    /// The lane weight of one unit of R, a little too high, and of one unit of B, a little too low.
    gain: f64,
    cost: f64,
    /// A lane weight so low that it alone fails the threshold. Lower ones are raised to it, which saves precision.
    lowest: f64,
    /// The net weight of one unit of the lanes.
    unit: f64,
    /// The net weight of what every shape holds, never too low.
    held: f64,
    /// Shapes whose open items' lane weights add up to no more than this cannot beat the bar.
    pub(super) threshold: i32,
    /// The R at which the hurdle is met, in lanes: a measure of what the errors of a bound should be small beside.
    pub(super) stakes: f64,
    /// About the lane weight that a whole shape must have, with what every shape holds.
    pub(super) hurdle: f64,
}

impl Pricing {
    /// `extent.least` is exactly what every shape holds, and `extent.most` covers that and all `open` items.
    /// Those are read only if some have a very large B. The price is finite, and 0 or more.
    pub(super) fn new(
        demand: &Demand,
        extent: Extent,
        price: f64,
        open: impl Iterator<Item = RoughSums>,
    ) -> Self {
        let hurdle = demand.hurdle(price);
        let least = RoughSums::from(extent.least);
        let held = least.class * (1.0 + ROUNDING) - price * least.others * (1.0 - ROUNDING);
        let lacking = hurdle.net - held - ROUNDING * (hurdle.net.abs() + held.abs());

        let all_open = RoughSums::from(extent.most - extent.least);
        let decisive = 2.0 * (all_open.class - lacking).max(0.5);
        let mut priced_others = price * all_open.others;
        if priced_others > BALANCED * all_open.class {
            // An item's own R offsets its B before the cut, so that much more of its B may count.
            priced_others = open.map(|item| (price * item.others).min(decisive + item.class)).sum();
        }
        let unit = (all_open.class + priced_others).max(1.0) / f64::from(ROUNDED_TOTAL);
        let limit = f64::from(LANE_TOTAL);
        Self {
            price,
            gain: (1.0 + ROUNDING) / unit,
            cost: price * (1.0 - ROUNDING) / unit,
            lowest: -decisive / unit,
            unit,
            held,
            threshold: ((lacking / unit).ceil() - 1.0).clamp(-limit, limit) as i32,
            stakes: (hurdle.net + price * hurdle.others).max(1.0) / unit,
            hurdle: hurdle.net / unit,
        }
    }

    /// The lane weight of an open item. Its sign may change with the price if the item has both amounts.
    #[inline(always)]
    pub(super) fn lane(&self, item: RoughSums) -> i32 {
        let weight = (self.gain * item.class - self.cost * item.others).max(self.lowest);
        debug_assert!(weight.abs() < f64::from(i32::MAX));
        // Adding this rounds to the nearest integer, which is then in the low bits. A cast would take longer.
        const SHIFT: f64 = (3_u64 << 51) as f64;
        let shifted = weight + SHIFT;
        shifted.to_bits() as i32 + i32::from(shifted - SHIFT < weight)
    }

    /// About the lane weight of a net weight.
    pub(super) fn lanes_of(&self, net: f64) -> f64 {
        net / self.unit
    }

    /// What a bound on the sum of lane weights says of the shapes' net weight.
    pub(super) fn net_bound(&self, lanes: i64) -> NetBound {
        let open = self.unit * lanes as f64;
        NetBound { price: self.price, net: self.held + open + ROUNDING * (self.held.abs() + open.abs()) }
    }
}
