//! A bound on the net weight `R − price·B` that adds up over the faces.
//!
//! Each entry in doubt is the *own* of at most one column, by the rules of `place::sift`. An entry with R is lost
//! if its owner cuts it off, whatever the others do. An entry with B has an owner only if no other column can cut it
//! off; the rest are taken to be shed for nothing. So no rule's net weight exceeds that of the base plus the best
//! gain of each face on its own entries. Gains and losses within one face cancel exactly, which is what makes
//! narrow windows tight on noisy data.

use super::super::amount::{Amount, IntSums};
use super::super::faces::{Faces, Step};
use crate::score::{Demand, NetBound};

/// Prices to try on one node. Only a bent edge needs more than one.
const ROUNDS: usize = 4;
/// The first change of price. Each reversal takes its square root.
const FIRST_FACTOR: f64 = 2.0;

/// Drops the steps that cannot clear the hurdle, and returns the bound at the demand's own price; `None` if no rule is
/// left. `base` holds all R that a rule may have, and the B that is certain or owned.
pub(crate) fn narrow<A: Amount>(
    faces: &mut Faces<A>,
    base: IntSums<A>,
    demand: &Demand,
    beats_bar: impl Fn(IntSums<A>) -> bool,
    work: &mut u64,
) -> Option<NetBound> {
    let mut price = demand.price();
    let mut factor = FIRST_FACTOR;
    let mut was_too_low = None;
    let mut first = None;
    for _ in 0..ROUNDS {
        *work += 60 + 3 * faces.step_count() as u64;
        let heaviest = faces.iter().fold(base, |sums, steps| sums - best_step(steps, price).own);
        // Every figure here is a few roundings away from exact sums that are no greater than the base's.
        let net = heaviest.net(price) + base.stake(price) * f64::EPSILON * (16 + 8 * faces.len()) as f64;
        let hurdle = demand.hurdle(price);
        let slack = net - hurdle.net;
        if slack < 0.0 {
            return None;
        }
        faces.narrow_each(|steps| {
            let best = best_step(steps, price).own.net(price);
            move |step: &Step<A>| step.own.net(price) - best <= slack
        });
        first = first.or(Some(NetBound { price, net }));
        // No price can rule out sums that beat the bar.
        if beats_bar(heaviest) {
            break;
        }
        let is_too_low = heaviest.others.as_f64() > hurdle.others;
        if was_too_low.replace(is_too_low) == Some(!is_too_low) {
            factor = factor.sqrt();
        }
        price = if is_too_low { price * factor } else { price / factor };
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
