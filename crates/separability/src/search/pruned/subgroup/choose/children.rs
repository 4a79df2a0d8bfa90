//! The two ways to divide a node that is still choosing: by halving a chosen window, or by its next column.

use super::super::super::driver::Node;
use super::super::amount::{Amount, IntSums};
use super::super::bound::ladder::Strongest;
use super::super::faces::Split;
use super::super::need::Need;
use super::super::window::Window;
use super::super::{Choice, RuleSpace};
use super::candidate::Candidate;
use super::filter::{Prospects, Shortlist, Survivor};
use crate::sorting;
use std::sync::Arc;

/// A category with more levels than this is chosen late: the last column is scanned, but the others are branched on.
const FEW_LEVELS: u32 = 5;

/// A node that is ready to be divided.
pub(super) struct Parent<'p, 'a, A> {
    pub(super) rules: &'p RuleSpace<'a, A>,
    /// The need of a rule that limits no more columns, and of one with two more conditions.
    pub(super) need: &'p Need<A>,
    pub(super) need_if_longer: &'p Need<A>,
    pub(super) base: IntSums<A>,
    pub(super) free: usize,
    pub(super) chosen: Vec<Window>,
}

impl<'a, A: Amount> Parent<'_, 'a, A> {
    pub(super) fn halve(
        &self,
        split: &Split<A>,
        shortlist: &Shortlist<A>,
        most: IntSums<A>,
        children: &mut Vec<Node<RuleSpace<'a, A>>>,
    ) {
        let list: Arc<[Candidate]> = shortlist.survivors.iter().map(|survivor| survivor.candidate).collect();
        let bounds = shortlist.survivors.iter().map(|survivor| survivor.bound);
        let bound = bounds.fold(self.need.ceiling(self.base), i128::max);
        let is_tighter_better = self.need.ceiling(most - split.between) > self.need.ceiling(most);
        for (chosen, is_tighter) in split.apply(&self.chosen).into_iter().zip([false, true]) {
            let list = Arc::clone(&list);
            let choice = Choice {
                chosen,
                list,
                first_candidate: 0,
                free: self.free,
                least_class: shortlist.least_class,
            };
            children.push(self.rules.node(
                choice,
                bound,
                bound - i128::from(is_tighter != is_tighter_better),
            ));
        }
    }

    /// A child for each survivor, which limits it and none before it; and one that limits no more columns.
    pub(super) fn branch(self, mut shortlist: Shortlist<A>, children: &mut Vec<Node<RuleSpace<'a, A>>>) {
        self.put_in_order(&mut shortlist.survivors);
        let list: Arc<[Candidate]> = shortlist.survivors.iter().map(|survivor| survivor.candidate).collect();
        let child = |chosen, first_candidate, free, Prospects { least_class, bound }| {
            let choice = Choice { chosen, list: Arc::clone(&list), first_candidate, free, least_class };
            self.rules.node(choice, bound, bound)
        };
        let last_needed = self.first_to_cover_the_rest(&list);
        if last_needed.is_none() && self.need.is_met_by(self.base) {
            let prospects =
                Prospects { least_class: shortlist.least_class, bound: self.need.ceiling(self.base) };
            children.push(child(self.chosen.clone(), list.len(), 0, prospects));
        }
        let mut later = Strongest::new(self.free - 1);
        for (index, survivor) in shortlist.survivors.iter().enumerate().rev() {
            if last_needed.is_none_or(|last| index <= last)
                && let helped = self.prospects_with_help(survivor, &later, &shortlist)
                && let Some(prospects) = helped.into_iter().chain(survivor.as_last).reduce(Prospects::union)
            {
                let free = if helped.is_some() { self.free - 1 } else { 0 };
                let chosen = self.chosen.iter().cloned().chain([survivor.candidate.window(self.rules.0)]);
                children.push(child(chosen.collect(), index + 1, free, prospects));
            }
            later.add(survivor.sheds);
        }
    }

    /// The strongest come first, so that later children are left with weak columns and fail early.
    fn put_in_order(&self, survivors: &mut [Survivor<A>]) {
        sorting::sort_by_cached_key(survivors, |survivor| {
            let column = &self.rules.0.columns[survivor.candidate.column()];
            let levels = if column.is_ordered { 0 } else { column.cell_count };
            let strength = survivor.sheds.iter().fold(A::zero(), |sum, &shed| sum + shed);
            (levels.max(FEW_LEVELS), -strength)
        });
    }

    /// A complete column can be added to any rule at no loss. So its child covers all later ones, once they have too
    /// few candidates to use every free column.
    fn first_to_cover_the_rest(&self, list: &[Candidate]) -> Option<usize> {
        let is_complete = |&index: &usize| self.rules.0.columns[list[index].column()].is_complete;
        (list.len().saturating_sub(self.free)..list.len()).find(is_complete)
    }

    /// `None` if the survivor cannot meet the need with the help of only those after it.
    fn prospects_with_help(
        &self,
        survivor: &Survivor<A>,
        later: &Strongest<A>,
        shortlist: &Shortlist<A>,
    ) -> Option<Prospects<A>> {
        let ladder = shortlist.ladder.as_ref()?;
        let together = ladder.together(survivor.sheds, later.sheds(ladder));
        let rungs = ladder.rungs_meeting(&together, self.need_if_longer)?;
        Some(Prospects {
            least_class: ladder.least_class(*rungs.end()),
            bound: ladder.ceiling(rungs, &together, self.need_if_longer),
        })
    }
}
