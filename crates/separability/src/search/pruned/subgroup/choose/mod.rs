//! The first stage: choosing columns, on bins.
//!
//! No rule of a node has more R than the outer zone of its chosen windows, and none has less B than what its further
//! limits leave of their core. So each candidate is judged on the *hopeful* entries: the R of the outer zone and the
//! B of the core. A candidate that fails is gone for the whole subtree. While much is at stake in a chosen window,
//! the node halves it, and all candidates share that work. Otherwise it has a child for each candidate, in which that
//! one is the first in the list to be limited.

mod candidate;
mod children;
mod jury;

pub(super) use candidate::{Candidate, Profile};

use super::super::driver::{Dive, Interrupted, Node};
use super::amount::{Amount, Tally};
use super::faces::{Faces, Split, Step};
use super::need::Need;
use super::table::{EntrySet, Table, Zone};
use super::window::{Fate, Play, Rule, Window};
use super::{Choice, Rules, Scratch, bar_of};
use children::Parent;
use jury::Jury;

/// The work of a node beside that of its passes.
const NODE_WORK: u64 = 400;
/// A chosen face is halved while more than this share of the outer zone is at stake on it: with one column left to
/// choose, and with more. Bins are too coarse to gain from less than the first, and ladders too loose from less than the
/// second.
const SPLIT_SHARES: [f64; 2] = [0.035, 0.3];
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
    let need = Need::cached(need, bar_of(dive), table.totals);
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
        1 => SPLIT_SHARES[0],
        _ => SPLIT_SHARES[1],
    };
    let face = faces.most_doubtful(price, |_| true)?;
    (faces.doubt(face).stake(price) > least_share * most.stake(price)).then(|| faces.split(face, price))
}
