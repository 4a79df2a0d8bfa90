//! The second stage: placing the limits on columns that are chosen, cell by cell.
//!
//! A node offers its loosest rule, narrows its windows by every bound, and halves the face on which most is at stake.
//! Once only the levels of one category are left, it solves that knapsack outright.

use super::super::driver::{Dive, Interrupted, Node};
use super::amount::{Amount, Tally};
use super::bound::subset::Yields;
use super::bound::{interval, net};
use super::faces::{Faces, Step};
use super::knapsack;
use super::need::Need;
use super::sift::Open;
use super::space::{Region, Rules, Scratch, current_need};
use super::window::{Play, Rule, Window};
use crate::score::Extent;

/// The work of a node beside that of its passes.
const NODE_WORK: u64 = 600;
/// A category with more open levels than this is left to the knapsack. Fewer are cheap to branch on.
const FEW_LEVELS: usize = 4;

pub(super) fn expand<'a, A: Amount>(
    rules: &Rules<'a, A>,
    windows: &[Window],
    parent: Option<&Open<A>>,
    dive: &mut Dive<Rule>,
    scratch: &mut Scratch<A>,
    children: &mut Vec<Node<Rules<'a, A>>>,
) -> Result<(), Interrupted> {
    let table = rules.0;
    let Scratch { need, faces, outer, core, yields, sifter, .. } = scratch;
    let parent =
        parent.cloned().unwrap_or_else(|| Open::around(table, windows, [outer, core], &mut dive.work));
    let (open, most) = sifter.sift(table, windows, &parent);
    dive.work += NODE_WORK + (parent.entries.len() * (windows.len() + 2)) as u64;
    dive.offer_sums(most.sums(), || windows.to_vec());
    let need = current_need(need, dive, table.totals);
    // If no B is in doubt, the loosest rule has just raised the bar to this ideal, or failed to.
    let mut ideal = Tally { class: most.class, others: open.held.others };
    if !need.is_met_by(ideal) {
        return Ok(());
    }

    faces.clear();
    let mut base = ideal;
    for (index, window) in windows.iter().enumerate() {
        let owned = sifter.add_faces(table, (index, window), &open.entries, faces, &mut dive.work);
        let alone = Tally { class: most.class, others: open.held.others + owned };
        let Some(left) = narrow_alone(faces, (index, window), alone, need, yields, &mut dive.work) else {
            return Ok(());
        };
        ideal = ideal.worse(left);
        base.others += owned;
    }
    let extent = Extent {
        least: Tally { others: ideal.others, ..open.held }.sums(),
        most: Tally { class: ideal.class, ..most }.sums(),
    };
    let Some(demand) = need.bar().demand(extent) else { return Ok(()) };
    let Some(net_bound) = net::narrow(faces, base, &demand, |sums| need.is_met_by(sums), &mut dive.work)
    else {
        return Ok(());
    };
    let bound = need.bar().bound(extent, Some(net_bound));

    let narrowed = faces.narrowed(windows);
    let mut push = |windows, promise| {
        children.push(Node { bound, promise, region: Region::Placing(windows), items: Some(open.clone()) });
    };
    let price = (most - open.held).even_price();
    let knapsack = largest_category(faces, windows);
    let face = faces.most_doubtful(price, |face| Some(face.window) != knapsack);
    if face.is_none() && narrowed != windows {
        // The knapsack, and the offer of a single rule, need sums that are exact for the windows as they now stand.
        push(narrowed, bound);
        return Ok(());
    }
    if let (None, Some(window)) = (face, knapsack)
        && knapsack::solve(faces, window, windows, most, net_bound.price, dive)?
    {
        return Ok(());
    }
    if let Some(face) = face.or_else(|| faces.most_doubtful(price, |_| true)) {
        let split = faces.split(face, price);
        let is_tighter_better = split.between.net(net_bound.price) < 0.0;
        for (windows, is_tighter) in split.apply(narrowed).into_iter().zip([false, true]) {
            push(windows, bound - i128::from(is_tighter != is_tighter_better));
        }
    }
    Ok(())
}

/// Narrows one window, as if all others kept all their R and shed all they can. `base` is what its loosest limit
/// would hold then. Returns sums that dominate those of every rule left, or `None` if none is.
fn narrow_alone<A: Amount>(
    faces: &mut Faces<A>,
    (index, window): (usize, &Window),
    base: Tally<A>,
    need: &Need<A>,
    yields: &mut Yields<A>,
    work: &mut u64,
) -> Option<Tally<A>> {
    let own_faces = faces.of_window(index);
    let removed = |step: &Step<A>| Tally { class: step.all.class, others: step.own.others };
    if own_faces.is_empty() {
        return Some(base);
    }
    if let Play::Ends(_) = window.play {
        let ends = [own_faces.start, own_faces.start + 1].map(|face| faces.steps(face));
        let left = interval::narrow(base, ends, removed, |sums| need.is_met_by(sums), work)?;
        own_faces.zip(left.steps).for_each(|(face, steps)| faces.keep(face, steps));
        return Some(left.ideal);
    }
    let tightest = |faces: &Faces<A>, face| faces.steps(face).last().map(removed).unwrap_or_default();
    yields.set(own_faces.clone().map(|face| tightest(faces, face)), work);
    let ideal = yields.ideal(base, A::one(), need)?;
    let never_shed =
        base.others - own_faces.clone().fold(A::zero(), |sum, face| sum + tightest(faces, face).others);
    for face in own_faces {
        // Dropped, a level loses its R. Kept, it adds its B to what no level can shed.
        let level = tightest(faces, face);
        faces.narrow(face, |step| {
            let others = never_shed + level.others - step.own.others;
            need.is_met_by(Tally { class: base.class - step.all.class, others }.worse(ideal))
        })?;
    }
    Some(ideal)
}

/// The window with the most open levels, unless those are few.
fn largest_category<A: Amount>(faces: &Faces<A>, windows: &[Window]) -> Option<usize> {
    let open_count =
        |window: usize| faces.of_window(window).filter(|&face| faces.steps(face).len() > 1).count();
    (0..windows.len())
        .max_by_key(|&window| open_count(window))
        .filter(|&window| open_count(window) > FEW_LEVELS)
}
