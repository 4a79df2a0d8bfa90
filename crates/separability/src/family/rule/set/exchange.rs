//! Improves a set one rule at a time, until every such move is proven to gain nothing.
//!
//! It ends, since each change raises the value, or keeps it with fewer rules or conditions.

use super::union::Union;
use crate::Error;
use crate::score::Floor;
use crate::score::fraction::{self, Fraction};
use crate::search::control::Control;

/// The part of the remaining time that the best single rule may use while others wait. It matters the most.
const FIRST_SHARE_OF_TIME: f64 = 0.4;

/// One exact search.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    /// For one rule in place of the whole set.
    Single,
    Add,
    Replace(usize),
}

pub(super) struct Exchange<'a> {
    set: Union<'a>,
    most: usize,
    /// The moves that are proven to gain nothing on the set as it is.
    proven: Vec<Move>,
    /// Those that ran out of their share of the time.
    cut_short: Vec<Move>,
    /// The place of the rule that came in last. The others are tried in turn from there.
    latest: usize,
}

impl<'a> Exchange<'a> {
    pub(super) fn new(empty: Union<'a>, most: usize) -> Self {
        Self { set: empty, most, proven: Vec::new(), cut_short: Vec::new(), latest: 0 }
    }

    /// From a given set, where no single rule could beat the best set that is known.
    pub(super) fn starting_at(start: Union<'a>, most: usize) -> Self {
        let mut exchange = Self { proven: vec![Move::Single], ..Self::new(start, most) };
        exchange.simplify();
        exchange
    }

    /// The last set, and whether every move is proven. It stops early at a set that is `enough`.
    pub(super) fn run(
        mut self,
        enough: Option<&Floor>,
        control: &Control,
    ) -> Result<(Union<'a>, bool), Error> {
        let ceiling =
            fraction::floor(&(self.set.valuation.ceiling() / &self.set.valuation.unit)).saturating_add(1);
        let mut control = *control;
        control.stop_at_first = false;
        while let Some((next, share)) = self.next_move() {
            let level = fraction::floor(&(self.value() / &self.set.valuation.unit));
            // A move's own bound says nothing of other sets.
            let report = |found: i128, _| control.report(found.max(level), ceiling);
            self.try_move(next, &control.with_share_of_time(share).reporting_to(&report))?;
            if control.should_stop() || enough.is_some_and(|floor| floor.admits(&self.value())) {
                break;
            }
        }
        let is_proven = self.next_move().is_none();
        Ok((self.set, is_proven))
    }

    fn value(&self) -> Fraction {
        self.set.value().unwrap_or_default()
    }

    /// An open move, with its share of the time. One that was cut short waits for all others, and then has all of it.
    fn next_move(&self) -> Option<(Move, f64)> {
        let count = self.set.members.len();
        let addition = (0 < count && count < self.most).then_some(Move::Add);
        let replacements =
            (1..=count).filter(|_| count > 1).map(|step| Move::Replace((self.latest + step) % count));
        let moves = [Move::Single].into_iter().chain(addition).chain(replacements);
        let (untried, cut_short): (Vec<_>, Vec<_>) =
            moves.filter(|open| !self.proven.contains(open)).partition(|open| !self.cut_short.contains(open));
        let share = match untried.first() {
            None => return cut_short.first().map(|&open| (open, 1.0)),
            Some(Move::Single) if self.most > 1 => FIRST_SHARE_OF_TIME,
            Some(_) => 1.0 / (untried.len() + self.most - count.max(1)) as f64,
        };
        Some((untried[0], share))
    }

    fn try_move(&mut self, step: Move, control: &Control) -> Result<(), Error> {
        let (rest, place) = match step {
            Move::Single => (self.set.of(Vec::new()), 0),
            Move::Add => (self.set.clone(), self.set.members.len()),
            Move::Replace(index) => (self.set.without(index), index),
        };
        let (better, is_proven) = rest.best_addition(self.value(), control)?;
        let mut tried = vec![step];
        if let Some(member) = better {
            self.change_to(rest.with(place, member));
            self.latest = place;
            // The search has also tried every rule in place of the new one.
            tried =
                [Move::Replace(place)].into_iter().chain((step == Move::Single).then_some(step)).collect();
        }
        if is_proven {
            self.proven.extend(tried);
        } else {
            self.cut_short.extend(tried);
        }
        self.simplify();
        Ok(())
    }

    fn simplify(&mut self) {
        while let Some(simpler) = self.simpler_set() {
            self.change_to(simpler);
        }
    }

    /// The value never falls, so a single rule that could not beat one set cannot beat the next.
    fn change_to(&mut self, set: Union<'a>) {
        self.set = set;
        self.proven.retain(|&step| step == Move::Single);
        self.cut_short.retain(|&step| step == Move::Single);
    }

    /// A set that is worth as much or more, without a rule or a condition that the others have made needless.
    fn simpler_set(&self) -> Option<Union<'a>> {
        let value = self.set.value();
        self.set.members.iter().enumerate().rev().find_map(|(index, member)| {
            let rest = self.set.without(index);
            if rest.value() >= value {
                return Some(rest);
            }
            let shorter = rest.shortest_form(member);
            (shorter.conditions < member.conditions).then(|| rest.with(index, shorter))
        })
    }
}
