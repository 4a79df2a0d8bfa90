//! Which candidates of a node can still be part of a rule that beats the bar.
//!
//! Invariant: every such rule of the node limits only survivors, within their narrowed windows, and has at least the
//! shortlist's least R.

use super::super::super::driver::{Dive, Interrupted};
use super::super::amount::{Amount, IntSums};
use super::super::bound::ladder::{Ladder, Sheds, Strongest};
use super::super::need::{Need, Needs};
use super::super::table::{EntrySet, EntryTable};
use super::super::window::PlacedRule;
use super::candidate::{Candidate, Passing, Profile};

/// A candidate that has passed.
pub(super) struct Survivor<A> {
    pub(super) candidate: Candidate,
    pub(super) sheds: Sheds<A>,
    /// No rule that limits it is above this level.
    pub(super) bound: i128,
}

/// What is known of a node once its candidates are judged.
pub(super) struct Shortlist<A> {
    pub(super) survivors: Vec<Survivor<A>>,
    /// Present if more than one column is free.
    pub(super) ladder: Option<Ladder<A>>,
    pub(super) least_class: A,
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

    /// The limits of the candidate last measured that may meet their need. `least_class` and `relief` are as in
    /// [`Profile::narrow`], and the other columns that give the relief have at least `more` conditions.
    fn narrow(&mut self, candidate: Candidate, terms: [A; 2], more: u32) -> Option<Passing<A>> {
        let column = &self.table.columns[candidate.column()];
        let one_end = self.need(more + column.conditions(1));
        let any = self.profile.narrow(candidate, None, terms, one_end, &mut self.dive.work)?;
        let Some(most) = column.most_named.filter(|_| column.is_ordered) else { return Some(any) };
        let two_ends = (most > 1).then(|| (None, self.need(more + column.conditions(2))));
        let forms = [(Some(0), one_end), (Some(1), one_end)].into_iter().chain(two_ends);
        let narrow =
            |(open_end, need)| self.profile.narrow(candidate, open_end, terms, need, &mut self.dive.work);
        forms.filter_map(narrow).reduce(Passing::union)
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
            if let Some(passing) = self.narrow(candidate, [least_class, A::zero()], 0) {
                least_others = least_others.min(passing.least_others);
                survivors.push(Survivor {
                    candidate: passing.candidate,
                    sheds: Sheds::default(),
                    bound: passing.bound,
                });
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
        let mut all_sheds = Vec::with_capacity(candidates.len());
        for &candidate in candidates {
            self.measure(candidate)?;
            let sheds = self.profile.sheds(candidate, &ladder, self.base, &mut self.dive.work);
            strongest.add(sheds);
            all_sheds.push(sheds);
        }
        let help = strongest.sheds(&ladder);
        let mut survivors = Vec::new();
        let mut least_of_any = self.need(0).least_class(self.base.others);
        let need = self.need(1);
        for (&candidate, sheds) in candidates.iter().zip(all_sheds) {
            let together = ladder.together(sheds, help);
            let Some(rungs) = ladder.rungs_meeting(&together, need) else { continue };
            let last = *rungs.end();
            let least_class = ladder.least_class(last);
            self.measure(candidate)?;
            let helped = self.narrow(candidate, [least_class, help[last]], 1);
            // Without a cost, a limit that needs no help passes with it too.
            let alone =
                self.table.has_cost.then(|| self.narrow(candidate, [least_class, A::zero()], 0)).flatten();
            if let Some(Passing { candidate, .. }) = helped.into_iter().chain(alone).reduce(Passing::union) {
                least_of_any = least_of_any.min(least_class);
                survivors.push(Survivor { candidate, sheds, bound: ladder.ceiling(rungs, &together, need) });
            }
        }
        Ok(Shortlist { survivors, ladder: Some(ladder), least_class: least_class.max(least_of_any) })
    }
}
