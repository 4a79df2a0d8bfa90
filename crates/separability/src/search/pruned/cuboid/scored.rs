//! Boxes under a score.
//!
//! A node's sums lie between those of its innermost and its outermost box, and the bar says what they must offer. At
//! any price of B that is a test on a plain weight, so the weighted relaxation bounds and narrows the window.

use super::weighted::{PROMISE_FRACTION, Steering, spend};
use super::{Boxes, Estimate, Scratch, Visit};
use crate::score::{Extent, NetBound};
use crate::search::pruned::driver::End;
use crate::search::pruned::price_control::{PriceFeedback, corrected_price};
use crate::search::pruned::pricing::RoughSums;

/// The counted work of consulting the bar, and of pricing an item.
const BAR_WORK: u64 = 400;
const PRICE_WORK: u64 = 2;
/// Each node corrects the price for its children by up to this factor. Boxes have no bands of B, so the chord of a
/// curved edge is a poor guide: a scan for a class of nine rows in ten took twenty times as long by it.
const PRICE_STEP: f64 = 1.3;

impl Boxes<'_> {
    /// Narrows the window and leaves its items in `scratch.open`. It ends if no box in it beats the bar.
    pub(super) fn bound_scored(&self, visit: Visit, price: Option<f64>) -> Result<Estimate, End> {
        let Visit { window, source, dive, scratch } = visit;
        let Scratch { open, marks, relaxation, .. } = scratch;
        self.sift_around_reds(window, source, open, marks);
        let most = open.held + self.reds.total(&open.reds) + self.blues.total(&open.blues);
        let extent = Extent { least: open.held, most };
        let misfit = self.offer(|face| window[face].inner, extent.least, dive);
        self.offer(|face| window[face].outer, extent.most, dive);
        if open.reds.len() == 0 {
            // No R is left to gain, so the innermost box dominates the rest.
            let bar = dive.bar().filter(|bar| misfit.is_some() && bar.is_beaten_by(extent.least));
            let bound = bar.ok_or(End::Solved)?.bound(extent, None);
            return self.unless_solved(misfit, bound, window, open, dive);
        }

        dive.work += BAR_WORK + PRICE_WORK * open.len() as u64;
        let bar = dive.bar().expect("the search is by score").clone();
        let demand = bar.demand(extent).ok_or(End::TooLight)?;
        let price = price.unwrap_or_else(|| demand.price());
        let pricing = self.price(open, &demand, extent, price);
        // Where B matters only by a cap, the price is far from its best at most nodes, and the finer grids take two to
        // four times as long as the parts. So it is on a curved edge, where they took up to ten times as long.
        let is_plain = self.is_rich_in_ties || !demand.rises() || bar.is_curved();
        let steering = Steering { stakes: pricing.stakes, is_plain };
        let total = relaxation.solve(window, open, pricing.threshold, steering, |work| spend(dive, work))?;

        let probe = relaxation.best_box(window);
        let (probed, misfit) = self.offer_probe(&probe, window, open, dive);

        let plan = relaxation.narrow(window, pricing.threshold).ok_or(End::Bounded)?;
        let plan = misfit.map_or(plan, |misfit| misfit.plan(window));
        let probed = RoughSums::from(probed);
        let net_bound = pricing.net_bound(total);
        let probed_net = probed.class - price * probed.others;
        let likely =
            NetBound { price, net: probed_net + (net_bound.net - probed_net) / PROMISE_FRACTION as f64 };
        let feedback = PriceFeedback { price, heaviest_others: probed.others };
        Ok(Estimate {
            bound: bar.bound(extent, Some(net_bound)),
            promise: bar.bound(extent, Some(likely)),
            plan,
            price: Some(corrected_price(&demand, feedback, PRICE_STEP)),
        })
    }
}
