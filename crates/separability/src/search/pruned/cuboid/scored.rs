//! Boxes under a score.
//!
//! A node's sums lie between those of its innermost and its outermost box, and the bar says what they must offer. At
//! any price of B that is a test on a plain weight, so the weighted relaxation bounds and narrows the window. Each
//! node hands its children a price that it has corrected by what it saw.

use super::items::Items;
use super::weighted::Relaxed;
use super::window::Window;
use super::{Boxes, Estimate, Scratch};
use crate::score::{Demand, Extent, NetBound};
use crate::search::pruned::driver::Dive;
use crate::search::pruned::pricing::{Pricing, RoughSums};
use crate::search::task::RankBox;

/// The counted work of consulting the bar, and of pricing an item.
const BAR_WORK: u64 = 400;
const PRICE_WORK: u64 = 2;

/// The best box of a window tends to be much nearer to the probe than to the bound: about this share of the way.
const PROMISE_SHARE: f64 = 0.125;

impl Boxes<'_> {
    /// Narrows the window and leaves its items in `scratch.open`. `None` if no box in it beats the bar.
    pub(super) fn bound_scored(
        &self,
        window: &mut Window,
        price: Option<f64>,
        source: &Items,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
    ) -> Option<Estimate> {
        let Scratch { open, relaxer, .. } = scratch;
        self.sift_around_reds(window, source, open);
        let most = open.held + self.reds.total(&open.reds) + self.blues.total(&open.blues);
        let extent = Extent { least: open.held, most };
        dive.offer_sums(extent.least, || window.innermost());
        dive.offer_sums(extent.most, || window.outermost());
        if open.reds.len() == 0 {
            // No R is left to gain, so the innermost box dominates the rest.
            return None;
        }

        dive.work += BAR_WORK + PRICE_WORK * open.len() as u64;
        let bar = dive.bar()?.clone();
        let demand = bar.demand(extent)?;
        let price = price.unwrap_or_else(|| demand.price());
        let pricing = self.price(open, &demand, extent, price);
        let Relaxed { total, probe, plan } =
            relaxer.relax(window, open, pricing.threshold, &mut dive.work)?;

        let probed = self.sums_of(&probe, open);
        dive.offer_sums(probed, || probe.innermost());
        let probed = RoughSums::from(probed);
        let net_bound = pricing.net_bound(total);
        let probed_net = probed.class - price * probed.others;
        let likely = NetBound { price, net: probed_net + PROMISE_SHARE * (net_bound.net - probed_net) };
        Some(Estimate {
            bound: bar.bound(extent, Some(net_bound)),
            promise: bar.bound(extent, Some(likely)),
            plan,
            price: Some(pricing.corrected(&demand, probed.others)),
        })
    }

    /// Writes the lane weights of the open items at this price.
    fn price(&self, open: &mut Items, demand: &Demand, extent: Extent, price: f64) -> Pricing {
        let payload = self.reds.payload;
        let amounts = payload.rough_sums(&open.reds).chain(payload.rough_sums(&open.blues));
        let pricing = Pricing::new(demand, extent, price, amounts);
        payload.write_priced(&mut open.reds, &pricing);
        payload.write_priced(&mut open.blues, &pricing);
        pricing
    }
}
