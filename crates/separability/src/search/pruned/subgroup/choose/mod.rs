//! The first stage: choosing columns, on bins.
//!
//! No rule of a node has more R than the outer zone of its chosen windows, and none has less B than what its further
//! limits leave of their core. So each candidate is judged on the *hopeful* entries: the R of the outer zone and the
//! B of the core. A candidate that fails is gone for the whole subtree. While much is at stake in a chosen window,
//! the node halves it, and all candidates share that work. Otherwise it has a child for each candidate, in which that
//! one is the first in the list to be limited.

mod candidate;
mod children;
mod filter;
mod whole;

pub(super) use candidate::{Candidate, Profile};

use super::super::driver::{Dive, Interrupted, Node};
use super::amount::{Amount, IntSums};
use super::faces::{Faces, Split, Step};
use super::need::Needs;
use super::place::leads_to_slabs;
use super::table::{EntrySet, EntryTable, Zone};
use super::window::{Allowed, LevelState, PlacedRule, Window};
use super::{Choice, RuleSpace, Scratch, bar_of, offer_loosest};
use children::Parent;
use filter::CandidateFilter;
use std::borrow::Cow;

/// The work of a node beside that of its passes.
const NODE_WORK: u64 = 400;
/// A chosen face is halved while more than this share of the outer zone is at stake on it: with one column left to
/// choose, and with more. Bins are too coarse to gain from less than the first, and ladders too loose from less than the
/// second.
const SPLIT_SHARES: [f64; 2] = [0.035, 0.3];

pub(super) fn expand<'a, A: Amount>(
    rules: &RuleSpace<'a, A>,
    choice: &Choice<A>,
    dive: &mut Dive<PlacedRule>,
    scratch: &mut Scratch<A>,
    children: &mut Vec<Node<RuleSpace<'a, A>>>,
) -> Result<(), Interrupted> {
    let table = rules.0;
    let Scratch { needs, faces, outer, core: hopeful, profile, .. } = scratch;
    let Some(chosen) = table.allowed_part(&choice.chosen) else { return Ok(()) };
    dive.work += NODE_WORK + table.select(&chosen, Zone::Outer, outer);
    if table.is_too_few(table.rows(outer)) {
        return Ok(());
    }
    let most = table.sum(outer);
    offer_loosest(table, &chosen, most, || table.in_cells(&chosen), needs, dive);
    let needs = Needs::cached(needs, bar_of(dive), table);
    let least_class =
        needs.with(table.fewest_conditions(&chosen), table).least_class(A::zero()).max(choice.least_class);

    dive.work += list_faces(table, &chosen, outer, &mut profile.before, faces);
    let Some(chosen) = keep_affordable(faces, &chosen, most.class, least_class) else { return Ok(()) };
    dive.work += table.select(&chosen, Zone::Core, hopeful);
    table.take_class(hopeful, outer);
    let base = table.sum(hopeful);

    let conditions = table.fewest_conditions(&chosen);
    let need_with = |more: usize| needs.with(conditions + more as u32, table);
    // Each further column adds a condition, which even a rule with all the R and no B may not afford.
    let is_affordable =
        |&more: &usize| need_with(more).is_met_by(IntSums { class: most.class, others: A::zero() });
    let free = (2..=choice.free).rfind(is_affordable).unwrap_or(1);
    let candidates = unused_candidates(table, choice);
    let mut filter = CandidateFilter { table, hopeful, base, needs, conditions, profile, dive };
    let shortlist = match free {
        1 => filter.judge_last(&candidates, least_class)?,
        free => filter.judge_together(&candidates, least_class, free)?,
    };
    let Some(chosen) = keep_affordable(faces, &chosen, most.class, shortlist.least_class) else {
        return Ok(());
    };
    let split = worthwhile_split(faces, most, free.min(shortlist.survivors.len()));
    let entries = outer.len();
    let suits_slabs = |column: usize| leads_to_slabs(&table.columns[column], entries);
    let is_left_whole = whole::is_quicker(table, &chosen, need_with(1), most.class)
        && whole::suits_most(&shortlist, suits_slabs);
    let parent = Parent { rules, need: need_with(0), need_if_longer: need_with(2), base, free, chosen };
    match split {
        Some(split) if !is_left_whole => parent.halve(&split, &shortlist, most, children),
        // Only a last column that the slabs can take repays whole windows. The others still share the halving.
        Some(split) if free == 1 => {
            let [for_slabs, rest] = shortlist.partition(suits_slabs);
            if !rest.survivors.is_empty() {
                parent.halve(&split, &rest, most, children);
            }
            if !for_slabs.survivors.is_empty() {
                parent.branch(for_slabs, children);
            }
        }
        _ => parent.branch(shortlist, children),
    }
    Ok(())
}

/// The candidates, without the other ways to treat the missing values of a chosen column.
fn unused_candidates<'a, A: Amount>(table: &EntryTable<A>, choice: &'a Choice<A>) -> Cow<'a, [Candidate]> {
    if !table.restrictions.use_missing {
        return choice.candidates().into();
    }
    choice
        .candidates()
        .iter()
        .copied()
        .filter(|candidate| !table.is_taken(candidate.column(), &choice.chosen))
        .collect()
}

/// Lists the steps of the chosen windows over the outer zone, and returns the work.
fn list_faces<A: Amount>(
    table: &EntryTable<A>,
    chosen: &[Window],
    outer: &EntrySet,
    before: &mut Vec<IntSums<A>>,
    faces: &mut Faces<A>,
) -> u64 {
    faces.clear();
    let mut work = 0;
    for (index, window) in chosen.iter().enumerate() {
        let column = &table.columns[window.column];
        let moves = table.free_moves(window);
        match &window.allowed {
            Allowed::Ends(ends) => {
                work += table.sum_before_marks(column, outer, Some(*ends), before);
                for (side, end) in ends.iter().enumerate() {
                    let removed = |bins: u32| {
                        let [from, to] = [end.least, bins].map(|bins| column.mark(side, bins));
                        before[from.max(to)] - before[from.min(to)]
                    };
                    // An end in a bin without R does at least as well in the next bin.
                    let is_useful = |&bins: &u32| {
                        bins == end.most
                            || !moves.can_tighten_from(bins)
                            || removed(bins + 1).class > removed(bins).class
                    };
                    let step = |cut| Step { cut, all: removed(cut), own: IntSums::default() };
                    faces.add(index, side, (end.least..end.most + 1).filter(is_useful).map(step));
                }
            }
            Allowed::Levels(states) if states.contains(&LevelState::Open) => {
                work += table.sum_before_marks(column, outer, None, before);
                for level in (0..states.len()).filter(|&level| states[level] == LevelState::Open) {
                    faces.add_level(
                        index,
                        level,
                        [before[level + 1] - before[level], IntSums::default()],
                        moves,
                    );
                }
            }
            Allowed::Levels(_) => {}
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

/// The split of the most doubtful face, if enough is at stake on it.
fn worthwhile_split<A: Amount>(faces: &Faces<A>, most: IntSums<A>, columns_left: usize) -> Option<Split<A>> {
    let price = most.even_price();
    let least_share = match columns_left {
        0 => return None,
        1 => SPLIT_SHARES[0],
        _ => SPLIT_SHARES[1],
    };
    let face = faces.most_doubtful(price, |_| true)?;
    (faces.doubt(face).stake(price) > least_share * most.stake(price)).then(|| faces.split(face, price))
}
