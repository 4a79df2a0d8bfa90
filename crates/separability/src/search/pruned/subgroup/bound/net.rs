//! A bound on the net weight `R − price·B` that adds up over the faces.
//!
//! Each entry in doubt is the *own* of at most one column, by the rules of `place::sift`. An entry with R is lost
//! if its owner cuts it off, whatever the others do. An entry with B has an owner only if no other column can cut it
//! off; the rest are taken to be shed for nothing. So no rule's net weight exceeds that of the base plus the best
//! gain of each face on its own entries. Gains and losses within one face cancel exactly, which is what makes
//! narrow windows tight on noisy data.

use super::super::super::price_control::{PriceFeedback, choose_price, needs_feedback};
use super::super::amount::{Amount, IntSums};
use super::super::faces::{Faces, Step};
use super::super::need::Need;
use crate::score::{Demand, NetBound};

/// Prices to try on one node. Only a bent edge needs more than one.
const ROUNDS: usize = 4;

/// Drops the steps that cannot clear the hurdle, and returns the bound at the demand's own price; `None` if no rule is
/// left. `base` holds all R that a rule may have, and the B that is certain or owned. Further prices go on from the
/// parent's `feedback`, which gives way to this node's.
pub(crate) fn narrow<A: Amount>(
    faces: &mut Faces<A>,
    base: IntSums<A>,
    need: &Need<A>,
    demand: &Demand,
    feedback: &mut Option<PriceFeedback>,
    work: &mut u64,
) -> Option<NetBound> {
    let mut price = demand.price();
    let mut first = None;
    for round in 0..ROUNDS {
        *work += 60 + 3 * faces.step_count() as u64;
        let heaviest = faces.iter().fold(base, |sums, steps| sums - best_step(steps, price).own);
        // Every figure here is a few roundings away from exact sums that are no greater than the base's.
        let net = heaviest.net(price) + base.stake(price) * f64::EPSILON * (16 + 8 * faces.len()) as f64;
        let slack = net - demand.hurdle(price).net;
        if slack < 0.0 {
            return None;
        }
        faces.narrow_each(|steps| {
            let best = best_step(steps, price).own.net(price);
            move |step: &Step<A>| step.own.net(price) - best <= slack
        });
        first = first.or(Some(NetBound { price, net }));
        // No price can rule out sums that beat the bar.
        if need.is_met_by(heaviest) || !needs_feedback(demand) {
            break;
        }
        if round > 0 || feedback.is_none() {
            *feedback = Some(PriceFeedback { price, heaviest_others: heaviest.others.as_f64() });
        }
        price = choose_price(demand, *feedback);
    }
    first
}

/// The step that removes the least net weight.
fn best_step<A: Amount>(steps: &[Step<A>], price: f64) -> &Step<A> {
    let mut best = (&steps[0], f64::INFINITY);
    for step in steps {
        let net = step.own.net(price);
        if net < best.1 {
            best = (step, net);
        }
    }
    best.0
}
