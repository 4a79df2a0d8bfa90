//! Which candidates of a node can still be part of a rule that beats the bar.
//!
//! Invariant: every such rule of the node limits only survivors, within their narrowed windows, and has at least the
//! verdict's least R.

use super::super::super::driver::{Dive, Interrupted};
use super::super::amount::{Amount, Tally};
use super::super::bound::ladder::{Ladder, Sheds, Strongest};
use super::super::need::Need;
use super::super::table::{EntrySet, Table};
use super::super::window::Rule;
use super::candidate::{Candidate, Profile};

/// A candidate that has passed.
pub(super) struct Survivor<A> {
    pub(super) candidate: Candidate,
    pub(super) sheds: Sheds<A>,
    /// No rule that limits it is above this level.
    pub(super) bound: i128,
}

/// What is known of a node once its candidates are judged.
pub(super) struct Verdict<A> {
    pub(super) survivors: Vec<Survivor<A>>,
    /// Present if more than one column is free.
    pub(super) ladder: Option<Ladder<A>>,
    pub(super) least_class: A,
}

/// Judges the candidates of one node.
pub(super) struct Jury<'a, 'd, A> {
    pub(super) table: &'a Table<A>,
    pub(super) hopeful: &'a EntrySet,
    /// The sum of the hopeful entries.
    pub(super) base: Tally<A>,
    pub(super) need: &'a Need<A>,
    pub(super) profile: &'a mut Profile<A>,
    pub(super) dive: &'a mut Dive<'d, Rule>,
}

impl<A: Amount> Jury<'_, '_, A> {
    fn measure(&mut self, candidate: Candidate) -> Result<(), Interrupted> {
        self.profile.measure(self.table, candidate, self.hopeful, &mut self.dive.work);
        if self.dive.must_end() { Err(Interrupted) } else { Ok(()) }
    }

    /// With one column free, each candidate must meet the need by itself.
    pub(super) fn judge_last(
        &mut self,
        candidates: &[Candidate],
        least_class: A,
    ) -> Result<Verdict<A>, Interrupted> {
        let mut survivors = Vec::new();
        let mut least_others = self.base.others;
        for &candidate in candidates {
            self.measure(candidate)?;
            let narrowed =
                self.profile.narrow(candidate, least_class, A::zero(), self.need, &mut self.dive.work);
            if let Some((candidate, ideal)) = narrowed {
                least_others = least_others.min(ideal.others);
                survivors.push(Survivor {
                    candidate,
                    sheds: Sheds::default(),
                    bound: self.need.ceiling(ideal),
                });
            }
        }
        Ok(Verdict {
            survivors,
            ladder: None,
            least_class: least_class.max(self.need.least_class(least_others)),
        })
    }

    /// With more, each must meet it with the help of the strongest ones.
    pub(super) fn judge_together(
        &mut self,
        candidates: &[Candidate],
        least_class: A,
        free: usize,
    ) -> Result<Verdict<A>, Interrupted> {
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
        let mut least_of_any = self.need.least_class(self.base.others);
        for (&candidate, sheds) in candidates.iter().zip(all_sheds) {
            let together = ladder.together(sheds, help);
            let Some(rungs) = ladder.rungs_meeting(&together, self.need) else { continue };
            let last = *rungs.end();
            let least_class = ladder.least_class(last);
            self.measure(candidate)?;
            let narrowed =
                self.profile.narrow(candidate, least_class, help[last], self.need, &mut self.dive.work);
            if let Some((candidate, _)) = narrowed {
                least_of_any = least_of_any.min(least_class);
                survivors.push(Survivor {
                    candidate,
                    sheds,
                    bound: ladder.ceiling(rungs, &together, self.need),
                });
            }
        }
        Ok(Verdict { survivors, ladder: Some(ladder), least_class: least_class.max(least_of_any) })
    }
}
