//! Rules as a space for the driver.

use super::super::driver::{Dive, Interrupted, Node, Space};
use super::amount::Amount;
use super::bound::subset::Yields;
use super::choose::{self, Candidate, Profile};
use super::faces::Faces;
use super::need::Need;
use super::place::{self, Open, Sifter};
use super::table::{EntrySet, Table};
use super::window::{Rule, Window};
use crate::score::Bar;
use std::sync::Arc;

/// All rules on a table.
pub(super) struct Rules<'a, A>(pub(super) &'a Table<A>);

/// A set of rules.
pub(super) enum Region<A> {
    Choosing(Choice<A>),
    /// One limit from each window, in cells, and no other.
    Placing(Vec<Window>),
}

/// One limit from each chosen window, and limits on up to `free` of the candidates. All windows count in bins.
pub(super) struct Choice<A> {
    pub(super) chosen: Vec<Window>,
    /// The candidates are those from `first_candidate` on. Siblings share the list.
    pub(super) list: Arc<[Candidate]>,
    pub(super) first_candidate: usize,
    pub(super) free: usize,
    /// No rule here with less R beats the bar.
    pub(super) least_class: A,
}

impl<A> Choice<A> {
    pub(super) fn candidates(&self) -> &[Candidate] {
        &self.list[self.first_candidate..]
    }
}

/// The buffers of one dive.
#[derive(Default)]
pub(super) struct Scratch<A> {
    pub(super) need: Option<Need<A>>,
    pub(super) faces: Faces<A>,
    pub(super) outer: EntrySet,
    pub(super) core: EntrySet,
    pub(super) profile: Profile<A>,
    pub(super) yields: Yields<A>,
    pub(super) sifter: Sifter<A>,
}

impl<A: Amount> Rules<'_, A> {
    /// The node of these windows, in bins, and up to `free` limits on other columns.
    pub(super) fn extending(&self, chosen: Vec<Window>, free: usize, bound: i128) -> Node<Self> {
        let columns = self.0.columns.iter().enumerate();
        let unused = columns.filter(|&(index, _)| chosen.iter().all(|window| window.column != index));
        let list = unused.map(|(index, column)| Candidate::new(index, column)).collect();
        self.node(Choice { chosen, list, first_candidate: 0, free, least_class: A::one() }, bound, bound)
    }

    /// A choice in which nothing is left to choose goes on to placing.
    pub(super) fn node(&self, mut choice: Choice<A>, bound: i128, promise: i128) -> Node<Self> {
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

pub(super) fn bar_of<'a>(dive: &'a Dive<Rule>) -> &'a Bar {
    dive.bar().expect("rules are searched by score")
}
