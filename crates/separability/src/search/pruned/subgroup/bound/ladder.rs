//! What several more limits can do together, without trying their combinations.
//!
//! Together they lose at least the most R that one of them loses, and shed at most the sum of their B. So if they
//! lose at most some amount, each of them does, and they shed no more than the best few columns can at that loss.
//! The affordable losses are divided into *rungs*, and each rung is tested with its least loss and greatest shed.

use super::super::amount::{Amount, IntSums};
use super::super::need::Need;
use std::ops::RangeInclusive;

const RUNGS: usize = 8;

/// For each rung, the most B that can be shed within its loss.
pub(crate) type Sheds<A> = [A; RUNGS];

pub(crate) struct Ladder<A> {
    /// The sums before any of the limits.
    base: IntSums<A>,
    /// The greatest loss of each rung.
    losses: [A; RUNGS],
}

impl<A: Amount> Ladder<A> {
    /// `least_class` is at most the base's R.
    pub(crate) fn new(base: IntSums<A>, least_class: A) -> Self {
        let affordable = base.class - least_class;
        // An amount holds eight times the total, and no more.
        const { assert!(RUNGS <= 8) };
        let loss = |rung: usize| affordable * A::of(rung as i128 + 1) / A::of(RUNGS as i128);
        Self { base, losses: std::array::from_fn(loss) }
    }

    /// The sheds of a column, from the most that it sheds at any loss.
    pub(crate) fn sheds(&self, most_shed: impl FnMut(A) -> A) -> Sheds<A> {
        self.losses.map(most_shed)
    }

    /// The sheds of an interval, from what the steps of its ends remove from `origin`.
    pub(crate) fn interval_sheds(&self, origin: IntSums<A>, [low, high]: [&[IntSums<A>]; 2]) -> Sheds<A> {
        let lost_anyway = self.base - origin;
        self.sheds(|loss| {
            // As the low end moves in, the high end can only afford less.
            let mut affordable = high;
            let mut most = A::zero();
            for &step in low {
                let room = loss - lost_anyway.class - step.class;
                while let [rest @ .., last] = affordable
                    && last.class > room
                {
                    affordable = rest;
                }
                let Some(last) = affordable.last() else { break };
                most = most.max(lost_anyway.others + step.others + last.others);
            }
            most.min(self.base.others)
        })
    }

    /// What two sets of limits shed together, at most.
    pub(crate) fn together(&self, left: Sheds<A>, right: Sheds<A>) -> Sheds<A> {
        std::array::from_fn(|rung| (left[rung] + right[rung]).min(self.base.others))
    }

    fn ideal(&self, rung: usize, sheds: &Sheds<A>) -> IntSums<A> {
        let least_loss = if rung == 0 { A::zero() } else { self.losses[rung - 1] + A::one() };
        self.base - IntSums { class: least_loss, others: sheds[rung] }
    }

    /// The first and the last rung on which these sheds may meet the need, if any.
    pub(crate) fn rungs_meeting(&self, sheds: &Sheds<A>, need: &Need<A>) -> Option<RangeInclusive<usize>> {
        let is_met = |&rung: &usize| need.is_met_by(self.ideal(rung, sheds));
        Some((0..RUNGS).find(is_met)?..=(0..RUNGS).rfind(is_met)?)
    }

    /// The least R that is left on a rung.
    pub(crate) fn least_class(&self, rung: usize) -> A {
        self.base.class - self.losses[rung]
    }

    /// A level that no rule on these rungs exceeds.
    pub(crate) fn ceiling(&self, rungs: RangeInclusive<usize>, sheds: &Sheds<A>, need: &Need<A>) -> i128 {
        rungs.map(|rung| need.ceiling(self.ideal(rung, sheds))).max().unwrap_or(0)
    }
}

/// The greatest few sheds on each rung, among the columns added so far.
pub(crate) struct Strongest<A> {
    /// Each rung descends from first to last.
    places: Vec<Sheds<A>>,
}

impl<A: Amount> Strongest<A> {
    pub(crate) fn new(count: usize) -> Self {
        Self { places: vec![[A::zero(); RUNGS]; count] }
    }

    pub(crate) fn add(&mut self, mut sheds: Sheds<A>) {
        for place in &mut self.places {
            for (held, offered) in place.iter_mut().zip(&mut sheds) {
                [*held, *offered] = [(*held).max(*offered), (*held).min(*offered)];
            }
        }
    }

    /// What they shed together, at most.
    pub(crate) fn sheds(&self, ladder: &Ladder<A>) -> Sheds<A> {
        self.places.iter().fold([A::zero(); RUNGS], |sum, &place| ladder.together(sum, place))
    }
}
