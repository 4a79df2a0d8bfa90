//! The best rule on a few columns of a table: an interval of numbers, or a subset of categories, on each.
//!
//! A node holds a [`window`] for each column that it has chosen: all the limits that it still allows there. The
//! search has two stages, under one driver.
//!
//! ```text
//!   choose    windows in bins,     which columns can still help?     counts bits
//!     |       and columns to add
//!   place     windows in cells     where exactly does each end go?   lists the entries in doubt
//! ```
//!
//! Both know the score only as a [`need`], and prune by the tests in [`bound`]. Beside them, [`seed`] finds good rules.
//! Where the edge of the bar is straight, a search on [`slabs`] rules out most intervals before they are placed.
//!
//! Under a cost, a node faces a bar that is higher by the cost of the fewest [`conditions`] that its rules have.
//!
//! Invariant: for every allowed rule that beats the bar, some node holds an allowed one with at least its R, at most
//! its B, and no more conditions to pay for.

mod amount;
mod bound;
mod choose;
mod conditions;
mod faces;
mod hull;
mod min_rows;
mod need;
mod place;
mod rule;
mod seed;
mod slabs;
mod table;
#[cfg(test)]
mod tests;
mod window;

pub(crate) use rule::{Conjunction, Cut, MISSING, Ranked, Restrictions, passes};

use super::driver::{self, Dive, End, Interrupted, Node, Space};
use crate::score::{Bar, Findings, Sums};
use crate::search::control::Control;
use amount::{Amount, IntSums, NARROW_TOTAL};
use bound::cube::Cube;
use bound::subset::Yields;
use choose::{Candidate, Profile};
use faces::Faces;
use need::Needs;
use place::{Open, Sifter};
use seed::Seeder;
use slabs::SlabSearch;
use std::sync::Arc;
use table::{EntrySet, EntryTable};
use window::{PlacedRule, Window};

/// The rows among which to find a rule, and the rules that are allowed.
#[derive(Clone, Copy)]
pub(crate) struct RuleTask<'a> {
    pub(crate) columns: &'a [Ranked],
    pub(crate) amounts: &'a [Sums],
    /// How many rows each stands for. It may be empty unless a rule must hold a least number of them.
    pub(crate) row_counts: &'a [u64],
    pub(crate) restrictions: &'a Restrictions,
}

impl RuleTask<'_> {
    /// Finds the allowed rules whose score, less the cost of their conditions, beats the bar.
    pub(crate) fn search(&self, bar: &Bar, control: &Control) -> Findings<Conjunction> {
        if bar.is_curved() { hull::search(self, bar, control) } else { self.search_directly(bar, control) }
    }

    /// By branch and bound under the bar itself, which serves any measure.
    fn search_directly(&self, bar: &Bar, control: &Control) -> Findings<Conjunction> {
        if self.restrictions.has_min_rows() {
            min_rows::search(self, bar, control)
        } else {
            self.search_once(bar, control)
        }
    }

    fn search_once(&self, bar: &Bar, control: &Control) -> Findings<Conjunction> {
        let totals: Sums = self.amounts.iter().copied().sum();
        if totals.class + totals.others < NARROW_TOTAL {
            search_table(&self.table::<i64>(), bar, control)
        } else {
            search_table(&self.table::<i128>(), bar, control)
        }
    }

    fn table<A: Amount>(&self) -> EntryTable<A> {
        EntryTable::new(self.columns, self.amounts, self.row_counts, self.restrictions)
    }
}

fn search_table<A: Amount>(table: &EntryTable<A>, bar: &Bar, control: &Control) -> Findings<Conjunction> {
    let max_columns = table.restrictions.max_columns.min(table.columns.len());
    let totals = table.totals.sums();
    let ideal = Sums { others: 0, ..totals };
    let bound = bar.scorer().ceiling(ideal);
    let mut leaders = table.restrictions.leaders(bar, |rule: &PlacedRule| rule.paid_conditions);
    let has_enough_rows =
        !table.is_too_few(table.row_counts.iter().flat_map(|counts| &counts.of_entry).sum());
    if has_enough_rows {
        leaders.offer(totals, PlacedRule::default);
    }
    if max_columns == 0 || !has_enough_rows || !leaders.bar().is_beaten_by(ideal) {
        return Findings { shapes: leaders.into_shapes(), open_level: None }
            .map(|rule| table.conjunction(&rule));
    }
    let mut seeder = Seeder::new(table, max_columns, bar, control);
    seeder.begin(&mut leaders, bound);
    let rules = RuleSpace(table);
    let root = rules.extending(Vec::new(), max_columns, bound);
    let (findings, _) = driver::search_scored(&rules, [root], leaders, control, u64::MAX, Some(&mut seeder));
    findings.map(|rule| table.conjunction(&rule))
}

/// All rules on a table, as a space for the driver.
struct RuleSpace<'a, A>(&'a EntryTable<A>);

/// A set of rules.
enum Region<A> {
    Choosing(Choice<A>),
    /// One limit from each window, in cells, and no other.
    Placing(Vec<Window>),
}

/// One limit from each chosen window, and limits on up to `free` of the candidates. All windows count in bins.
struct Choice<A> {
    chosen: Vec<Window>,
    /// The candidates are those from `first_candidate` on. Siblings share the list.
    list: Arc<[Candidate]>,
    first_candidate: usize,
    free: usize,
    /// No rule here with less R beats the bar.
    least_class: A,
}

impl<A> Choice<A> {
    fn candidates(&self) -> &[Candidate] {
        &self.list[self.first_candidate..]
    }
}

/// The buffers of one dive.
#[derive(Default)]
struct Scratch<A> {
    needs: Option<Needs<A>>,
    faces: Faces<A>,
    outer: EntrySet,
    core: EntrySet,
    profile: Profile<A>,
    yields: Yields<A>,
    sifter: Sifter<A>,
    slabs: SlabSearch,
    cube: Cube<A>,
}

impl<A: Amount> RuleSpace<'_, A> {
    /// The node of these windows, in bins, and up to `free` limits on other columns.
    fn extending(&self, chosen: Vec<Window>, free: usize, bound: i128) -> Node<Self> {
        let columns = self.0.columns.iter().enumerate();
        let unused = columns.filter(|&(index, _)| !self.0.is_taken(index, &chosen));
        let list = unused.map(|(index, column)| Candidate::new(index, column)).collect();
        self.node(Choice { chosen, list, first_candidate: 0, free, least_class: A::one() }, bound, bound)
    }

    /// A choice in which nothing is left to choose goes on to placing.
    fn node(&self, mut choice: Choice<A>, bound: i128, promise: i128) -> Node<Self> {
        choice.free = choice.free.min(choice.candidates().len());
        let region = match choice.free {
            0 => Region::Placing(self.0.in_cells(&choice.chosen)),
            _ => Region::Choosing(choice),
        };
        Node { bound, promise, region, items: None }
    }
}

impl<A: Amount> Space for RuleSpace<'_, A> {
    type Region = Region<A>;
    type Items = Open<A>;
    type Shape = PlacedRule;
    type Scratch = Scratch<A>;

    fn expand(
        &self,
        node: &Node<Self>,
        dive: &mut Dive<PlacedRule>,
        scratch: &mut Scratch<A>,
        children: &mut Vec<Node<Self>>,
    ) -> Result<End, Interrupted> {
        match &node.region {
            Region::Choosing(choice) => choose::expand(self, choice, dive, scratch, children),
            Region::Placing(windows) => {
                place::expand(self, windows, node.items.as_ref(), dive, scratch, children)
            }
        }?;
        Ok(End::Divided)
    }

    fn compact(items: &Open<A>) -> Open<A> {
        items.clone()
    }

    fn bytes(items: &Open<A>) -> usize {
        size_of_val(&*items.entries)
    }

    fn recycle(_: Open<A>, _: &mut Scratch<A>) {}
}

/// Offers the loosest rule of some windows, which holds `sums` and enough rows, if it is allowed.
fn offer_loosest<A: Amount>(
    table: &EntryTable<A>,
    windows: &[Window],
    sums: IntSums<A>,
    in_cells: impl FnOnce() -> Vec<Window>,
    needs: &mut Option<Needs<A>>,
    dive: &mut Dive<PlacedRule>,
) {
    let Some(paid_conditions) = table.conditions_of_loosest(windows) else { return };
    // The leaders would make the same test, but build its bar anew each time.
    if !table.has_cost
        || Needs::cached(needs, bar_of(dive), table).bar(paid_conditions).is_beaten_by(sums.sums())
    {
        dive.offer_sums(sums.sums(), || PlacedRule { windows: in_cells(), paid_conditions });
    }
}

fn bar_of<'a>(dive: &'a Dive<PlacedRule>) -> &'a Bar {
    dive.bar().expect("rules are searched by score")
}
