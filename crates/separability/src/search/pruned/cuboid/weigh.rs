//! Writes a node's lane weights, where its [`Payload`] does not hold them exactly.

use super::Boxes;
use super::items::Items;
use super::list::List;
use super::payload::Payload;
use crate::score::{Demand, Extent};
use crate::search::pruned::pricing::{Pricing, RoughSums};
use crate::search::pruned::scale::{LaneUnits, Rounding};
use crate::search::pruned::vector::level;
use fearless_simd::dispatch;

impl Boxes<'_> {
    /// Readies the lane weights for a bound by weight, and says what they stand for.
    #[inline]
    pub(super) fn weigh(&self, open: &mut Items, best: i128) -> LaneUnits {
        let held = open.held_weight();
        let Items { reds, blues, .. } = open;
        match [self.reds.payload, self.blues.payload] {
            [Payload::Weight { unit }, _] => LaneUnits { offset: held, unit },
            [Payload::Multiple { unit }, Payload::Forbidden] => round_multiples(held, best, [(reds, unit)]),
            [Payload::Multiple { unit: gain }, Payload::Multiple { unit: loss }] => {
                round_multiples(held, best, [(reds, gain), (blues, loss)])
            }
            [Payload::WideWeight(weights), Payload::Forbidden] => round_each(held, best, weights, [reds]),
            [Payload::WideWeight(weights), _] => round_each(held, best, weights, [reds, blues]),
            _ => unreachable!("the items of a search by weight carry weights"),
        }
    }

    /// The same under a score, at this price of B.
    pub(super) fn price(&self, open: &mut Items, demand: &Demand, extent: Extent, price: f64) -> Pricing {
        let payload = self.reds.payload;
        let lists = [&open.reds, &open.blues].into_iter();
        let amounts = lists.flat_map(|list| (0..list.len()).map(move |item| payload.sums(list, item).into()));
        let pricing = Pricing::new(demand, extent, price, amounts);
        for list in [&mut open.reds, &mut open.blues] {
            if let Payload::WideAmounts(sums) = payload {
                write_lanes(list, |site| pricing.lane(sums[site as usize].into()));
            } else {
                price_amounts(list, &pricing);
            }
        }
        pricing
    }
}

/// Each list comes with its unit, and only that is rounded.
fn round_multiples<const N: usize>(held: i128, best: i128, lists: [(&mut List, i128); N]) -> LaneUnits {
    let multiples =
        lists.each_ref().map(|(list, unit)| (*unit, last_column(list).iter().sum::<i32>().into()));
    let rounding = Rounding::of_multiples(held, best, multiples.into_iter());
    for (list, unit) in lists {
        let lane = rounding.lane(unit);
        dispatch!(level(), _simd => write_lanes(list, |multiple| multiple * lane));
    }
    rounding.units
}

fn round_each<const N: usize>(held: i128, best: i128, weights: &[i128], lists: [&mut List; N]) -> LaneUnits {
    let open = lists.iter().flat_map(|list| last_column(list)).map(|&site| weights[site as usize]);
    let rounding = Rounding::new(held, best, open);
    for list in lists {
        write_lanes(list, |site| rounding.lane(weights[site as usize]));
    }
    rounding.units
}

fn last_column(list: &List) -> &[i32] {
    list.column(list.width() - 1)
}

/// For a payload of two columns.
#[inline(always)]
fn write_lanes(list: &mut List, lane_of: impl Fn(i32) -> i32) {
    let [lanes, values] = list.last_columns();
    for (lane, value) in lanes.iter_mut().zip(values) {
        *lane = lane_of(*value);
    }
}

fn price_amounts(list: &mut List, pricing: &Pricing) {
    let [lanes, class, others] = list.last_columns();
    for (lane, (class, others)) in lanes.iter_mut().zip(class.iter().zip(others)) {
        *lane = pricing.lane(RoughSums { class: (*class).into(), others: (*others).into() });
    }
}
