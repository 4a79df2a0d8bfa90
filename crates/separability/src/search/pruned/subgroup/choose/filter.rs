//! Which candidates of a node can still be part of a rule that beats the bar.
//!
//! Invariant: every such rule of the node limits only survivors, within their narrowed windows, and has at least the
//! shortlist's least R.
//!
//! Under a cost a candidate has two chances. With one condition and no other column it faces the lowest bar, but can
//! do little. With anything more it faces a higher one.

use super::super::super::driver::{Dive, Interrupted};
use super::super::amount::{Amount, IntSums};
use super::super::bound::ladder::{Ladder, Sheds, Strongest};
use super::super::need::{Need, Needs};
use super::super::table::{EntrySet, EntryTable};
use super::super::window::PlacedRule;
use super::candidate::{Candidate, Passing, Profile};

/// The limits of a candidate that can still help, and what they promise.
type Judged<A> = (Passing<A>, Prospects<A>);

/// A candidate that has passed.
pub(super) struct Survivor<A> {
    pub(super) candidate: Candidate,
    pub(super) sheds: Sheds<A>,
    /// Of the rules in which it is the last column, if some pass that the ladder does not speak for.
    pub(super) as_last: Option<Prospects<A>>,
    /// No rule that limits it is above this level.
    pub(super) bound: i128,
}

/// What a child inherits: as in a [`Choice`](super::super::Choice) and a node.
#[derive(Clone, Copy)]
pub(super) struct Prospects<A> {
    pub(super) least_class: A,
    pub(super) bound: i128,
}

impl<A: Amount> Prospects<A> {
    /// Those of two sets of rules together.
    pub(super) fn union(self, other: Self) -> Self {
        Self { least_class: self.least_class.min(other.least_class), bound: self.bound.max(other.bound) }
    }
}

/// What is known of a node once its candidates are judged.
pub(super) struct Shortlist<A> {
    pub(super) survivors: Vec<Survivor<A>>,
    /// Present if more than one column is free.
    pub(super) ladder: Option<Ladder<A>>,
    pub(super) least_class: A,
}

impl<A: Amount> Shortlist<A> {
    /// The survivors whose column passes, and the others. Each part is for a rule's last column, so it needs no ladder.
    pub(super) fn partition(self, passes: impl Fn(usize) -> bool) -> [Self; 2] {
        let (passing, others) =
            self.survivors.into_iter().partition(|survivor| passes(survivor.candidate.column()));
        [passing, others].map(|survivors| Self { survivors, ladder: None, least_class: self.least_class })
    }
}

/// Judges the candidates of one node.
pub(super) struct CandidateFilter<'a, 'd, A> {
    pub(super) table: &'a EntryTable<A>,
    pub(super) hopeful: &'a EntrySet,
    /// The sum of the hopeful entries.
    pub(super) base: IntSums<A>,
    pub(super) needs: &'a Needs<A>,
    /// The fewest conditions of the chosen windows.
    pub(super) conditions: u32,
    pub(super) profile: &'a mut Profile<A>,
    pub(super) dive: &'a mut Dive<'d, PlacedRule>,
}

impl<'a, A: Amount> CandidateFilter<'a, '_, A> {
    /// The need of a rule with so many more conditions than the chosen windows have.
    fn need(&self, more: u32) -> &'a Need<A> {
        self.needs.with(self.conditions + more, self.table)
    }

    /// The limits of the candidate last measured that have as few conditions as it can, and may meet their need
    /// with no other column.
    fn shortest(&mut self, candidate: Candidate, least_class: A) -> Option<Passing<A>> {
        let column = &self.table.columns[candidate.column()];
        let need = self.need(column.conditions(1));
        match column.most_named {
            Some(_) if !column.is_ordered => {
                self.profile.one_level(candidate, least_class, need, &mut self.dive.work)
            }
            most => self.narrow(candidate, most.is_some(), [least_class, A::zero()], need),
        }
    }

    /// Its limits in the rules with more conditions than that, its own or other columns'. `terms` are as in
    /// [`Profile::narrow`].
    fn longer(&mut self, candidate: Candidate, terms: [A; 2]) -> Option<Passing<A>> {
        let column = &self.table.columns[candidate.column()];
        let has_one_end = column.is_ordered && column.most_named == Some(1);
        self.narrow(candidate, has_one_end, terms, self.need(column.conditions(1) + 1))
    }

    fn narrow(
        &mut self,
        candidate: Candidate,
        has_one_end: bool,
        terms: [A; 2],
        need: &Need<A>,
    ) -> Option<Passing<A>> {
        let mut narrow =
            |open_end| self.profile.narrow(candidate, open_end, terms, need, &mut self.dive.work);
        if has_one_end { either(narrow(Some(0)), narrow(Some(1))) } else { narrow(None) }
    }

    fn prospects(&self, passing: &Passing<A>, least_class: A) -> Prospects<A> {
        Prospects {
            least_class: self.need(1).least_class(passing.least_others).max(least_class),
            bound: passing.bound,
        }
    }

    fn measure(&mut self, candidate: Candidate) -> Result<(), Interrupted> {
        self.profile.measure(self.table, candidate, self.hopeful, self.base, &mut self.dive.work);
        if self.dive.must_end() { Err(Interrupted) } else { Ok(()) }
    }

    /// With one column free, each candidate must meet the need by itself.
    pub(super) fn judge_last(
        &mut self,
        candidates: &[Candidate],
        least_class: A,
    ) -> Result<Shortlist<A>, Interrupted> {
        let mut survivors = Vec::new();
        let mut least_others = self.base.others;
        for &candidate in candidates {
            self.measure(candidate)?;
            let can_name_more = self.table.columns[candidate.column()].most_named > Some(1);
            let longer = can_name_more.then(|| self.longer(candidate, [least_class, A::zero()])).flatten();
            if let Some(Passing { candidate, least_others: own, bound }) =
                either(self.shortest(candidate, least_class), longer)
            {
                least_others = least_others.min(own);
                let as_last = Some(Prospects { least_class, bound });
                survivors.push(Survivor { candidate, sheds: Sheds::default(), as_last, bound });
            }
        }
        let least_of_any =
            self.need(0).least_class(self.base.others).min(self.need(1).least_class(least_others));
        Ok(Shortlist { survivors, ladder: None, least_class: least_class.max(least_of_any) })
    }

    /// With more, each must meet it with the help of the strongest ones.
    pub(super) fn judge_together(
        &mut self,
        candidates: &[Candidate],
        least_class: A,
        free: usize,
    ) -> Result<Shortlist<A>, Interrupted> {
        let ladder = Ladder::new(self.base, least_class);
        let mut strongest = Strongest::new(free - 1);
        let mut measured = Vec::with_capacity(candidates.len());
        for &candidate in candidates {
            self.measure(candidate)?;
            let sheds = self.profile.sheds(candidate, &ladder, self.base, &mut self.dive.work);
            strongest.add(sheds);
            // Without a cost, a limit that needs no help passes with it too.
            measured
                .push((sheds, self.table.has_cost.then(|| self.shortest(candidate, least_class)).flatten()));
        }
        let help = strongest.sheds(&ladder);
        let mut survivors = Vec::new();
        let mut least_of_any = self.need(0).least_class(self.base.others);
        for (&candidate, (sheds, alone)) in candidates.iter().zip(measured) {
            let as_last = alone.as_ref().map(|alone| self.prospects(alone, least_class));
            let (helped, with_help) = self.helped(candidate, &ladder, sheds, help)?.unzip();
            let prospects = as_last.into_iter().chain(with_help).reduce(Prospects::union);
            if let Some((Passing { candidate, .. }, prospects)) = either(alone, helped).zip(prospects) {
                least_of_any = least_of_any.min(prospects.least_class);
                survivors.push(Survivor { candidate, sheds, as_last, bound: prospects.bound });
            }
        }
        Ok(Shortlist { survivors, ladder: Some(ladder), least_class: least_class.max(least_of_any) })
    }

    /// A candidate's limits in the longer rules, when other columns shed `help` beside its own `sheds`.
    fn helped(
        &mut self,
        candidate: Candidate,
        ladder: &Ladder<A>,
        sheds: Sheds<A>,
        help: Sheds<A>,
    ) -> Result<Option<Judged<A>>, Interrupted> {
        let (together, need) = (ladder.together(sheds, help), self.need(2));
        let Some(rungs) = ladder.rungs_meeting(&together, need) else { return Ok(None) };
        let last = *rungs.end();
        let least_class = ladder.least_class(last);
        self.measure(candidate)?;
        let passing = self.longer(candidate, [least_class, help[last]]);
        Ok(passing.map(|passing| {
            (passing, Prospects { least_class, bound: ladder.ceiling(rungs, &together, need) })
        }))
    }
}

fn either<A: Amount>(one: Option<Passing<A>>, other: Option<Passing<A>>) -> Option<Passing<A>> {
    one.into_iter().chain(other).reduce(Passing::union)
}
