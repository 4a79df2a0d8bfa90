//! Some rules, what they are worth together, and the search for one more.

use super::super::Rules;
use super::super::wording::Wording;
use crate::Error;
use crate::family::ShapeFamily;
use crate::score::fraction::Fraction;
use crate::score::{Floor, PointValues, Scorer, Sums, Valuation};
use crate::search::control::Control;
use crate::search::subgroup::Conjunction;
use std::sync::Arc;

/// One rule of a set. Clones share its rows.
#[derive(Clone)]
pub(super) struct Member {
    pub(super) rule: Conjunction,
    pub(super) conditions: usize,
    /// For each point, whether it passes.
    holds: Arc<[bool]>,
}

impl Member {
    pub(super) fn new(wording: &Wording, points: usize) -> Self {
        let mut holds = vec![false; points];
        wording.rows().for_each(|point| holds[point] = true);
        let cuts = wording.clauses.iter().map(|clause| clause.cut.clone()).collect();
        let conditions = wording.condition_count();
        Self {
            rule: Conjunction { cuts, paid_conditions: conditions as u32 },
            conditions,
            holds: holds.into(),
        }
    }
}

#[derive(Clone)]
pub(super) struct Union<'a> {
    pub(super) rules: &'a Rules,
    pub(super) valuation: &'a Valuation,
    pub(super) scorer: &'a Arc<Scorer>,
    pub(super) members: Vec<Member>,
    /// For each point, whether it passes any rule.
    pub(super) holds: Vec<bool>,
    pub(super) sums: Sums,
}

/// The rows that a union leaves. A rule on them is worth what the union would be with it.
pub(super) struct Remainder {
    pub(super) valuation: Valuation,
    pub(super) scorer: Arc<Scorer>,
}

impl<'a> Union<'a> {
    pub(super) fn new(
        rules: &'a Rules,
        valuation: &'a Valuation,
        scorer: &'a Arc<Scorer>,
        members: Vec<Member>,
    ) -> Self {
        let holds =
            Vec::from_iter((0..valuation.len()).map(|point| members.iter().any(|rule| rule.holds[point])));
        let sums = (0..holds.len()).filter(|&point| holds[point]).map(|point| valuation.sums(point)).sum();
        Self { rules, valuation, scorer, members, holds, sums }
    }

    pub(super) fn of(&self, members: Vec<Member>) -> Self {
        Self::new(self.rules, self.valuation, self.scorer, members)
    }

    pub(super) fn without(&self, index: usize) -> Self {
        self.of([&self.members[..index], &self.members[index + 1..]].concat())
    }

    pub(super) fn with(&self, index: usize, member: Member) -> Self {
        self.of([&self.members[..index], &[member], &self.members[index..]].concat())
    }

    fn cost(&self) -> Fraction {
        self.rules.cost(self.members.iter().map(|member| member.conditions).sum())
    }

    /// The score less the cost; `None` if it breaks the score's constraint.
    pub(super) fn value(&self) -> Option<Fraction> {
        Some(self.scorer.value(self.sums)? - self.cost())
    }

    pub(super) fn what_is_left(&self) -> Remainder {
        let mut valuation = self.valuation.clone().setting_aside(&self.holds);
        if self.rules.restrictions.has_min_rows() {
            // The rows that other rules hold are worth nothing more, but still count towards a rule's size.
            valuation.set_aside.clone_from(&self.valuation.set_aside);
        }
        let scorer = self.scorer.beside(self.sums, self.cost());
        if let PointValues::Amounts(_, own) = &mut valuation.values {
            *own = Arc::clone(&scorer);
        }
        Remainder { valuation, scorer }
    }

    /// The rule with which this union is worth the most, if that is more than `to_beat`; and whether the search ran to
    /// its end. The union by itself must not be worth more than `to_beat`.
    pub(super) fn best_addition(
        &self,
        to_beat: Fraction,
        control: &Control,
    ) -> Result<(Option<Member>, bool), Error> {
        let left = self.what_is_left().valuation;
        let found = self.rules.search(&left, &Floor::Above(to_beat), control)?;
        let rule = found.best().and_then(|shape| shape.sketch.read());
        let member = rule.map(|rule| Member::new(&self.rules.wording(&left, &rule), left.len()));
        Ok((member, found.shortfall.is_none() || found.value >= found.bound))
    }

    /// The rule with only those conditions that it needs beside this union.
    pub(super) fn shortest_form(&self, member: &Member) -> Member {
        let wording = self.rules.wording_in_form(&self.what_is_left().valuation, &member.rule);
        Member::new(&wording, self.holds.len())
    }
}
