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
//!
//! Invariant: for every rule that beats the bar, some node holds one with at least its R and at most its B.

mod amount;
mod bound;
mod choose;
mod faces;
mod need;
mod place;
mod rule;
mod seed;
mod table;
#[cfg(test)]
mod tests;
mod window;

pub(crate) use rule::{Cut, MISSING, Ranked};

use super::driver::{self, Dive, Interrupted, Node, Space};
use crate::score::{Bar, Findings, Leaders, Sums};
use crate::search::control::Control;
use amount::{Amount, NARROW_TOTAL};
use bound::subset::Yields;
use choose::{Candidate, Profile};
use faces::Faces;
use need::Need;
use place::{Open, Sifter};
use seed::Seeder;
use std::sync::Arc;
use table::{EntrySet, Table};
use window::{Rule, Window};

/// Finds the rules on at most `max_columns` columns that beat the bar. `amounts` has an entry for each row.
pub(crate) fn search(
    columns: &[Ranked],
    amounts: &[Sums],
    max_columns: usize,
    bar: &Bar,
    control: &Control,
) -> Findings<Vec<Cut>> {
    let totals: Sums = amounts.iter().copied().sum();
    if totals.class + totals.others < NARROW_TOTAL {
        search_table(&Table::<i64>::new(columns, amounts), max_columns, bar, control)
    } else {
        search_table(&Table::<i128>::new(columns, amounts), max_columns, bar, control)
    }
}

fn search_table<A: Amount>(
    table: &Table<A>,
    max_columns: usize,
    bar: &Bar,
    control: &Control,
) -> Findings<Vec<Cut>> {
    let max_columns = max_columns.min(table.columns.len());
    let totals = table.totals.sums();
    let ideal = Sums { others: 0, ..totals };
    let bound = bar.scorer().ceiling(ideal);
    let mut leaders = Leaders::new(bar.clone());
    leaders.offer(totals, Vec::new);
    if max_columns == 0 || !leaders.bar().is_beaten_by(ideal) {
        return Findings { shapes: leaders.into_shapes(), open_level: None }.map(|_| Vec::new());
    }
    let mut seeder = Seeder::new(table, max_columns, bar, control);
    seeder.begin(&mut leaders, bound);
    let rules = Rules(table);
    let root = rules.extending(Vec::new(), max_columns, bound);
    let (findings, _) = driver::search_scored(&rules, [root], leaders, control, u64::MAX, Some(&mut seeder));
    findings.map(|rule| table.cuts(&rule))
}

/// All rules on a table, as a space for the driver.
struct Rules<'a, A>(&'a Table<A>);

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
    need: Option<Need<A>>,
    faces: Faces<A>,
    outer: EntrySet,
    core: EntrySet,
    profile: Profile<A>,
    yields: Yields<A>,
    sifter: Sifter<A>,
}

impl<A: Amount> Rules<'_, A> {
    /// The node of these windows, in bins, and up to `free` limits on other columns.
    fn extending(&self, chosen: Vec<Window>, free: usize, bound: i128) -> Node<Self> {
        let columns = self.0.columns.iter().enumerate();
        let unused = columns.filter(|&(index, _)| chosen.iter().all(|window| window.column != index));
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

impl<A: Amount> Space for Rules<'_, A> {
    type Region = Region<A>;
    type Items = Open<A>;
    type Shape = Rule;
    type Scratch = Scratch<A>;

    fn expand(
        &self,
        node: &Node<Self>,
        dive: &mut Dive<Rule>,
        scratch: &mut Scratch<A>,
        children: &mut Vec<Node<Self>>,
    ) -> Result<(), Interrupted> {
        match &node.region {
            Region::Choosing(choice) => choose::expand(self, choice, dive, scratch, children),
            Region::Placing(windows) => {
                place::expand(self, windows, node.items.as_ref(), dive, scratch, children)
            }
        }
    }

    fn compact(items: &Open<A>) -> Open<A> {
        items.clone()
    }

    fn bytes(items: &Open<A>) -> usize {
        size_of_val(&*items.entries)
    }

    fn recycle(_: Open<A>, _: &mut Scratch<A>) {}
}

fn bar_of<'a>(dive: &'a Dive<Rule>) -> &'a Bar {
    dive.bar().expect("rules are searched by score")
}
