//! The first stage: choosing columns, on bins.
//!
//! No rule of a node has more R than the outer zone of its chosen windows, and none has less B than what its further
//! limits leave of their core. So each candidate is judged on the *hopeful* entries: the R of the outer zone and the
//! B of the core. A candidate that fails is gone for the whole subtree. While much is at stake in a chosen window,
//! the node halves it, and all candidates share that work. Otherwise it has a child for each candidate, in which that
//! one is the first in the list to be limited.

use super::super::driver::{Dive, Interrupted, Node};
use super::amount::{Amount, Tally};
use super::bound::ladder::{Ladder, Sheds, Strongest};
use super::candidate::{Candidate, Profile};
use super::faces::{Faces, Split, Step};
use super::need::Need;
use super::space::{Choice, Rules, Scratch, current_need};
use super::table::{EntrySet, Table, Zone};
use super::window::{Fate, Play, Rule, Window};
use std::sync::Arc;

/// The work of a node beside that of its passes.
const NODE_WORK: u64 = 400;
/// A category with more levels than this is chosen late: the last column is scanned, but the others are branched on.
const FEW_LEVELS: u32 = 5;

/// A candidate that has passed.
struct Survivor<A> {
    candidate: Candidate,
    sheds: Sheds<A>,
    /// No rule that limits it is above this level.
    bound: i128,
}

/// What is known of a node once its candidates are judged.
struct Verdict<A> {
    survivors: Vec<Survivor<A>>,
    /// Present if more than one column is free.
    ladder: Option<Ladder<A>>,
    least_class: A,
}

pub(super) fn expand<'a, A: Amount>(
    rules: &Rules<'a, A>,
    choice: &Choice<A>,
    dive: &mut Dive<Rule>,
    scratch: &mut Scratch<A>,
    children: &mut Vec<Node<Rules<'a, A>>>,
) -> Result<(), Interrupted> {
    let table = rules.0;
    let Scratch { need, faces, outer, core: hopeful, profile, .. } = scratch;
    dive.work += NODE_WORK + table.select(&choice.chosen, Zone::Outer, outer);
    let most = table.sum(outer);
    dive.offer_sums(most.sums(), || table.in_cells(&choice.chosen));
    let need = current_need(need, dive, table.totals);
    let least_class = choice.least_class.max(need.least_class(A::zero()));

    dive.work += list_faces(table, &choice.chosen, outer, &mut profile.before, faces);
    let Some(chosen) = keep_affordable(faces, &choice.chosen, most.class, least_class) else { return Ok(()) };
    dive.work += table.select(&chosen, Zone::Core, hopeful);
    table.take_class(hopeful, outer);
    let base = table.sum(hopeful);

    let mut jury = Jury { table, hopeful, base, need, profile, dive };
    let verdict = match choice.free {
        1 => jury.judge_last(choice.candidates(), least_class)?,
        free => jury.judge_together(choice.candidates(), least_class, free)?,
    };
    let Some(chosen) = keep_affordable(faces, &chosen, most.class, verdict.least_class) else {
        return Ok(());
    };
    let parent = Parent { rules, need, base, free: choice.free, chosen };
    match worthwhile_split(faces, most, choice.free, verdict.survivors.len()) {
        Some(split) => parent.halve(&split, &verdict, most, children),
        None => parent.branch(verdict, children),
    }
    Ok(())
}

/// Lists the steps of the chosen windows over the outer zone, and returns the work.
fn list_faces<A: Amount>(
    table: &Table<A>,
    chosen: &[Window],
    outer: &EntrySet,
    before: &mut Vec<Tally<A>>,
    faces: &mut Faces<A>,
) -> u64 {
    faces.clear();
    let mut work = 0;
    for (index, window) in chosen.iter().enumerate() {
        let column = &table.columns[window.column];
        match &window.play {
            Play::Ends(ends) => {
                work += table.sum_before_marks(column, outer, Some(*ends), before);
                for (side, end) in ends.iter().enumerate() {
                    let removed = |bins: u32| {
                        let [from, to] = [end.least, bins].map(|bins| column.mark(side, bins));
                        before[from.max(to)] - before[from.min(to)]
                    };
                    // An end in a bin without R does at least as well in the next bin.
                    let is_useful =
                        |&bins: &u32| bins == end.most || removed(bins + 1).class > removed(bins).class;
                    let step = |cut| Step { cut, all: removed(cut), own: Tally::default() };
                    faces.add(index, side, (end.least..end.most + 1).filter(is_useful).map(step));
                }
            }
            Play::Levels(fates) if fates.contains(&Fate::Open) => {
                work += table.sum_before_marks(column, outer, None, before);
                for level in (0..fates.len()).filter(|&level| fates[level] == Fate::Open) {
                    faces.add_level(index, level, before[level + 1] - before[level], Tally::default());
                }
            }
            Play::Levels(_) => {}
        }
    }
    work + 6 * faces.step_count() as u64
}

/// The windows without the steps that alone lose too much R; `None` if no rule is left.
fn keep_affordable<A: Amount>(
    faces: &mut Faces<A>,
    chosen: &[Window],
    most_class: A,
    least_class: A,
) -> Option<Vec<Window>> {
    (least_class <= most_class).then_some(())?;
    for index in 0..faces.len() {
        faces.narrow(index, |step| most_class - step.all.class >= least_class)?;
    }
    Some(faces.narrowed(chosen))
}

/// Judges the candidates of one node.
struct Jury<'a, 'd, A> {
    table: &'a Table<A>,
    hopeful: &'a EntrySet,
    /// The sum of the hopeful entries.
    base: Tally<A>,
    need: &'a Need<A>,
    profile: &'a mut Profile<A>,
    dive: &'a mut Dive<'d, Rule>,
}

impl<A: Amount> Jury<'_, '_, A> {
    fn measure(&mut self, candidate: Candidate) -> Result<(), Interrupted> {
        self.profile.measure(self.table, candidate, self.hopeful, &mut self.dive.work);
        if self.dive.must_end() { Err(Interrupted) } else { Ok(()) }
    }

    /// With one column free, each candidate must meet the need by itself.
    fn judge_last(&mut self, candidates: &[Candidate], least_class: A) -> Result<Verdict<A>, Interrupted> {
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
    fn judge_together(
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

/// The split of the most doubtful face, if enough is at stake on it.
fn worthwhile_split<A: Amount>(
    faces: &Faces<A>,
    most: Tally<A>,
    free: usize,
    survivors: usize,
) -> Option<Split<A>> {
    let price = most.even_price();
    let least_share = match free.min(survivors) {
        0 => return None,
        1 => 0.02,
        _ => 0.3,
    };
    let face = faces.most_doubtful(price, |_| true)?;
    (faces.doubt(face).stake(price) > least_share * most.stake(price)).then(|| faces.split(face, price))
}

/// A node that is ready to be divided.
struct Parent<'p, 'a, A> {
    rules: &'p Rules<'a, A>,
    need: &'p Need<A>,
    base: Tally<A>,
    free: usize,
    chosen: Vec<Window>,
}

impl<'a, A: Amount> Parent<'_, 'a, A> {
    fn halve(
        self,
        split: &Split<A>,
        verdict: &Verdict<A>,
        most: Tally<A>,
        children: &mut Vec<Node<Rules<'a, A>>>,
    ) {
        let list: Arc<[Candidate]> = verdict.survivors.iter().map(|survivor| survivor.candidate).collect();
        let bounds = verdict.survivors.iter().map(|survivor| survivor.bound);
        let bound = bounds.fold(self.need.ceiling(self.base), i128::max);
        let is_tighter_better = self.need.ceiling(most - split.between) > self.need.ceiling(most);
        for (chosen, is_tighter) in split.apply(self.chosen).into_iter().zip([false, true]) {
            let list = Arc::clone(&list);
            let choice = Choice {
                chosen,
                list,
                first_candidate: 0,
                free: self.free,
                least_class: verdict.least_class,
            };
            children.push(self.rules.node(
                choice,
                bound,
                bound - i128::from(is_tighter != is_tighter_better),
            ));
        }
    }

    /// The strongest come first, so that later children are left with weak columns and fail early.
    fn branch(self, verdict: Verdict<A>, children: &mut Vec<Node<Rules<'a, A>>>) {
        let Verdict { mut survivors, ladder, least_class } = verdict;
        let table = self.rules.0;
        let column_of = |survivor: &Survivor<A>| &table.columns[survivor.candidate.column()];
        survivors.sort_by_cached_key(|survivor| {
            let column = column_of(survivor);
            let levels = if column.is_ordered { 0 } else { column.cell_count };
            let strength = survivor.sheds.iter().fold(A::zero(), |sum, &shed| sum + shed);
            (levels.max(FEW_LEVELS), -strength)
        });
        let list: Arc<[Candidate]> = survivors.iter().map(|survivor| survivor.candidate).collect();
        let child = |chosen, first_candidate, least_class, bound| {
            let choice =
                Choice { chosen, list: Arc::clone(&list), first_candidate, free: self.free - 1, least_class };
            self.rules.node(choice, bound, bound)
        };

        // A complete column can be added to a rule at no loss. So its child covers all that come after it, if those
        // have a column to spare. The last of them is the rule with no further limit.
        let covers_the_rest =
            |index: usize| column_of(&survivors[index]).is_complete && list.len() - index <= self.free;
        let last_needed = (0..list.len()).find(|&index| covers_the_rest(index)).unwrap_or(list.len());
        if last_needed == list.len() && self.need.is_met_by(self.base) {
            children.push(child(self.chosen.clone(), list.len(), least_class, self.need.ceiling(self.base)));
        }
        let mut later = Strongest::new(self.free - 1);
        for (index, survivor) in survivors.iter().enumerate().rev() {
            let prospects = match &ladder {
                None => Some((least_class, survivor.bound)),
                Some(ladder) => {
                    let together = ladder.together(survivor.sheds, later.sheds(ladder));
                    later.add(survivor.sheds);
                    ladder.rungs_meeting(&together, self.need).map(|rungs| {
                        (ladder.least_class(*rungs.end()), ladder.ceiling(rungs, &together, self.need))
                    })
                }
            };
            if let Some((least_class, bound)) = prospects.filter(|_| index <= last_needed) {
                let chosen = self.chosen.iter().cloned().chain([survivor.candidate.window(table)]).collect();
                children.push(child(chosen, index + 1, least_class, bound));
            }
        }
    }
}
