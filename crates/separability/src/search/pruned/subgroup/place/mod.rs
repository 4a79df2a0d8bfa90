//! The second stage: placing the limits on columns that are chosen, cell by cell.
//!
//! A node offers its loosest rule, narrows its windows by every bound, and halves the face on which most is at stake.
//! Once only the levels of one category are left, it solves that knapsack outright, unless names or rows count.
//! A node in which only intervals are left goes [`by_slabs`] where it can.

mod by_slabs;
mod knapsack;
mod sift;

pub(super) use by_slabs::leads_to_slabs;
pub(super) use sift::{Open, Sifter};

use super::super::driver::{Dive, Interrupted, Node};
use super::super::price_control::PriceFeedback;
use super::amount::{Amount, IntSums};
use super::bound::cube::Left;
use super::bound::naming::Naming;
use super::bound::subset::Yields;
use super::bound::{interval, net};
use super::faces::{Faces, Step};
use super::need::{Need, Needs};
use super::table::EntryTable;
use super::window::{Allowed, LevelState, PlacedRule, Window};
use super::{Region, RuleSpace, Scratch, bar_of, offer_loosest};
use crate::score::Extent;
use crate::sorting;

/// The work of a node beside that of its passes.
const NODE_WORK: u64 = 600;
/// A category with more open levels than this is left to the knapsack. Fewer are cheap to branch on.
const FEW_LEVELS: usize = 4;

pub(super) fn expand<'a, A: Amount>(
    rules: &RuleSpace<'a, A>,
    windows: &[Window],
    parent: Option<&Open<A>>,
    dive: &mut Dive<PlacedRule>,
    scratch: &mut Scratch<A>,
    children: &mut Vec<Node<RuleSpace<'a, A>>>,
) -> Result<(), Interrupted> {
    let table = rules.0;
    let Scratch { needs, faces, outer, core, yields, sifter, slabs, cube, .. } = scratch;
    let Some(mut windows) = table.allowed_part(windows) else { return Ok(()) };
    if parent.is_none() {
        let need = Needs::cached(needs, bar_of(dive), table).with(table.fewest_conditions(&windows), table);
        match cube.narrow(table, windows, need, [outer, core], &mut dive.work) {
            Some(Left::Whole(narrowed)) => windows = narrowed,
            Some(Left::Halves(halves, bound)) => {
                add_children(halves.into(), bound, None, children);
                return Ok(());
            }
            None => return Ok(()),
        }
    }
    let windows = &windows;
    let parent =
        parent.cloned().unwrap_or_else(|| Open::around(table, windows, [outer, core], &mut dive.work));
    dive.work += NODE_WORK + (parent.entries.len() * (windows.len() + 2)) as u64;
    let Some((open, most)) = sifter.sift(table, windows, &parent) else { return Ok(()) };
    offer_loosest(table, windows, most, || windows.to_vec(), needs, dive);
    let needs = Needs::cached(needs, bar_of(dive), table);
    let conditions = table.fewest_conditions(windows);
    let (need, ideal) =
        (needs.with(conditions, table), IntSums { class: most.class, others: open.held.others });
    if !need.is_met_by(ideal) {
        return Ok(());
    }
    let node = Sifted { table, windows, conditions, open, most };
    let axes = node.axes(need).unwrap_or_default();
    if let Some(halves) = node.kept_or_dropped(need) {
        add_children(halves.into(), need.ceiling(ideal), Some(&node.open), children);
    } else if !axes.is_empty()
        && node.open_or_closed(windows, &axes).is_none()
        && let Some(left) = node.search_slabs(&axes, need, slabs, dive)
    {
        children.extend(left);
    } else if let Some(outlook) = node.narrow(sifter, faces, yields, needs, &mut dive.work) {
        let narrowed = faces.narrowed(windows);
        let halves = match node.open_or_closed(&narrowed, &axes) {
            Some(halves) => halves.into(),
            None => node.divide(faces, narrowed, outlook.price, dive)?,
        };
        add_children(
            halves,
            outlook.bound,
            Some(&Open { feedback: outlook.feedback, ..node.open }),
            children,
        );
    }
    Ok(())
}

/// The better guess comes first.
fn add_children<A: Amount>(
    parts: Vec<Vec<Window>>,
    bound: i128,
    open: Option<&Open<A>>,
    children: &mut Vec<Node<RuleSpace<'_, A>>>,
) {
    for (windows, behind) in parts.into_iter().zip(0..) {
        let (region, items) = (Region::Placing(windows), open.cloned());
        children.push(Node { bound, promise: bound - behind, region, items });
    }
}

/// A node whose entries have been sorted out.
struct Sifted<'a, A> {
    table: &'a EntryTable<A>,
    windows: &'a [Window],
    /// The fewest that its rules pay for.
    conditions: u32,
    open: Open<A>,
    /// The sums of its loosest rule.
    most: IntSums<A>,
}

/// What the bounds say of a node that they cannot dismiss.
struct Outlook {
    bound: i128,
    /// A price at which net weight is a fair guide to the score.
    price: f64,
    feedback: Option<PriceFeedback>,
}

impl<A: Amount> Sifted<'_, A> {
    /// Lists the faces, and narrows them column by column and then all together. `None` if no rule is left.
    fn narrow(
        &self,
        sifter: &mut Sifter<A>,
        faces: &mut Faces<A>,
        yields: &mut Yields<A>,
        needs: &Needs<A>,
        work: &mut u64,
    ) -> Option<Outlook> {
        let need = needs.with(self.conditions, self.table);
        let hopeful = IntSums { class: self.most.class, others: self.open.held.others };
        let mut ideal = hopeful;
        let mut all_owned = hopeful;
        faces.clear();
        for window in self.windows.iter().enumerate() {
            let owned = sifter.add_faces(self.table, window, &self.open.entries, faces, work);
            let base = IntSums { others: hopeful.others + owned, ..hopeful };
            ideal = ideal.worse(narrow_alone(faces, window, base, need, yields, work)?);
            all_owned.others += owned;
        }
        let extent = Extent {
            least: IntSums { others: ideal.others, ..self.open.held }.sums(),
            most: IntSums { class: ideal.class, ..self.most }.sums(),
        };
        let demand = need.bar().demand(extent)?;
        let mut feedback = self.open.feedback;
        let net_bound = net::narrow(faces, all_owned, need, &demand, &mut feedback, work)?;
        if self.windows.iter().any(|window| self.counts_names(window)) {
            let hurdle =
                |more| Some(needs.bar(self.conditions + more).demand(extent)?.hurdle(net_bound.price).net);
            let naming =
                Naming { table: self.table, windows: self.windows, base: all_owned, bound: net_bound };
            naming.narrow(faces, hurdle, work)?;
        }
        Some(Outlook { bound: need.bound(extent, net_bound), price: net_bound.price, feedback })
    }

    fn counts_names(&self, window: &Window) -> bool {
        self.table.columns[window.column].most_named.is_some()
    }

    /// The windows of the children, with the better guess first.
    fn divide(
        &self,
        faces: &Faces<A>,
        narrowed: Vec<Window>,
        price: f64,
        dive: &mut Dive<PlacedRule>,
    ) -> Result<Vec<Vec<Window>>, Interrupted> {
        let even_price = (self.most - self.open.held).even_price();
        let mut large = large_categories(faces, self.windows);
        // Naming levels has a price only once it is known whether the kept or the dropped ones are named.
        let is_unwritten =
            |&&index: &&usize| self.counts_names(&narrowed[index]) && narrowed[index].named.is_none();
        if let Some(&index) = large.iter().find(is_unwritten) {
            let mut halves = vec![narrowed.clone(), narrowed];
            halves[0][index].named = Some(LevelState::Dropped);
            halves[1][index].named = Some(LevelState::Kept);
            return Ok(halves);
        }
        large.retain(|&index| !self.counts_names(&narrowed[index]) && self.table.row_counts.is_none());
        let category = large.pop();
        let mut face = faces.most_doubtful(even_price, |face| Some(face.window) != category);
        if face.is_none() {
            // A knapsack, or the offer of a single rule, needs sums that are exact for the windows as they stand.
            if narrowed != self.windows {
                return Ok(vec![narrowed]);
            }
            if let Some(window) = category
                && !knapsack::solve(faces, window, self.windows, self.most, price, dive)?
            {
                face = faces.most_doubtful(even_price, |_| true);
            }
        }
        let Some(face) = face else { return Ok(Vec::new()) };
        let split = faces.split(face, even_price);
        let [looser, tighter] = split.apply(&narrowed);
        Ok(if split.between.net(price) < 0.0 { vec![tighter, looser] } else { vec![looser, tighter] })
    }
}

/// Narrows one window, as if all others kept all their R and shed all they can. `base` is what its loosest limit
/// would hold then. Returns sums that dominate those of every rule left, or `None` if none is.
fn narrow_alone<A: Amount>(
    faces: &mut Faces<A>,
    (index, window): (usize, &Window),
    base: IntSums<A>,
    need: &Need<A>,
    yields: &mut Yields<A>,
    work: &mut u64,
) -> Option<IntSums<A>> {
    let own_faces = faces.of_window(index);
    let removed = |step: &Step<A>| IntSums { class: step.all.class, others: step.own.others };
    if own_faces.is_empty() {
        return Some(base);
    }
    if let Allowed::Ends(_) = window.allowed {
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
            need.is_met_by(IntSums { class: base.class - step.all.class, others }.worse(ideal))
        })?;
    }
    Some(ideal)
}

/// The windows with more than a few open levels, the one with the most last.
fn large_categories<A: Amount>(faces: &Faces<A>, windows: &[Window]) -> Vec<usize> {
    let open_count =
        |window: usize| faces.of_window(window).filter(|&face| faces.steps(face).len() > 1).count();
    let mut large: Vec<usize> =
        (0..windows.len()).filter(|&window| open_count(window) > FEW_LEVELS).collect();
    sorting::sort_by(&mut large, |&one, &other| open_count(one).cmp(&open_count(other)));
    large
}
