//! Axis-parallel boxes, on the ranks of the coordinates.
//!
//! A node is a [`Window`] with the [`Items`] that it leaves open. Every kind of problem makes a child in the same
//! way: sift the parent's items, bound the window and narrow it, try a box, and [`Plan`] a division. Only the bound
//! differs: [`pure`], [`weighted`] or [`scored`].
//!
//! Invariant: a node's `held` sums and its open items together give the exact sums of every box in its window.

mod interval;
mod items;
mod list;
mod offer;
mod payload;
mod plan;
mod pure;
mod sample_start;
#[cfg(test)]
mod samples;
mod scored;
mod sift;
pub(crate) mod sized;
mod survey;
mod weigh;
mod weighted;
mod window;

pub(super) use window::Window;

use super::driver::{self, Dive, End, Interrupted, Node, Space};
use crate::input::colour::BoundaryRule;
use crate::score::{Bar, Extent, Findings, Leaders, Sums};
use crate::search::control::Control;
use crate::search::task::{CuboidTask, RankBox, ScoredCuboidTask, SearchResult};
use crate::search::threshold::threshold;
use items::Items;
use payload::{Payload, as_sums};
use plan::Plan;
use sample_start::SampleStart;
use sift::{ListSifter, Marks};
use sized::BoxSizing;

/// Lists up to this size are always kept, and buffers up to it are passed on as they are.
const SHORT_BYTES: usize = threshold(1 << 20, 1 << 10);
/// A longer list is kept only up to the size of all sites divided by this. Beyond that it saves little over starting
/// from all of them, and takes much memory.
const LONG_FRACTION: usize = 8;
/// A node's children are made before it gives its own lists back, so a few spares serve a whole dive.
const MOST_SPARES: usize = 4;
/// The counted work of making a child, beside 1 for each item that it sifts.
const CHILD_WORK: u64 = 150;

pub(super) struct Boxes<'a> {
    goal: Goal,
    axes: usize,
    /// Whether the weighted bound does better without its fine grid.
    is_rich_in_ties: bool,
    all: Items,
    reds: ListSifter<'a>,
    blues: ListSifter<'a>,
    /// Limits on the boxes' size, if there are any.
    sizing: Option<&'a BoxSizing<'a>>,
}

#[derive(Clone, Copy)]
enum Goal {
    Pure,
    Weighted,
    Scored,
}

pub(super) struct Region {
    window: Window,
    plan: Plan,
    /// Under a score, the price of B at which the children are bounded.
    price: Option<f64>,
    /// Whether the window's items are few enough to keep.
    is_short: bool,
}

#[derive(Default)]
pub(super) struct Scratch {
    open: Items,
    spares: Vec<Items>,
    marks: Marks,
    relaxation: weighted::Relaxation,
}

/// What a bound works on: a window to narrow, and the items that its parent left open.
struct Visit<'a, 'c> {
    window: &'a mut Window,
    source: &'a Items,
    dive: &'a mut Dive<'c, RankBox>,
    scratch: &'a mut Scratch,
}

/// What a bound found out about a window.
struct Estimate {
    bound: i128,
    promise: i128,
    plan: Plan,
    price: Option<f64>,
}

pub(crate) fn search(task: &CuboidTask, control: &Control, work_limit: u64) -> SearchResult<RankBox> {
    if let (BoundaryRule::Weighted, [ranks]) = (task.rule, task.ranks.as_slice()) {
        return interval::heaviest(ranks, &task.weights, control);
    }
    Boxes::new(task).search_whole(control, work_limit)
}

pub(crate) fn search_scored(task: &ScoredCuboidTask, bar: &Bar, control: &Control) -> Findings<RankBox> {
    Boxes::scored(task, Sums::ZERO).search_whole_scored(task, bar, control)
}

impl<'a> Boxes<'a> {
    pub(super) fn new(task: &'a CuboidTask) -> Self {
        let [reds, blues] =
            Payload::of_weights(&task.weights).map(|payload| ListSifter { payload, inset: 0 });
        let forbidden = |inset| (Goal::Pure, ListSifter { payload: Payload::Forbidden, inset });
        let (goal, blues) = match task.rule {
            BoundaryRule::Weighted => (Goal::Weighted, blues),
            BoundaryRule::Strict => forbidden(0),
            BoundaryRule::Touching => forbidden(1),
        };
        let all =
            Items::all(&task.ranks, [reds.payload, blues.payload], |site| as_sums(task.weights.get(site)));
        let is_rich_in_ties = matches!(goal, Goal::Weighted) && weighted::is_rich_in_ties(&task.ranks);
        Self { goal, axes: task.ranks.len(), is_rich_in_ties, all, reds, blues, sizing: None }
    }

    /// Every box counts as holding `held` too.
    pub(super) fn scored(task: &'a ScoredCuboidTask, held: Sums) -> Self {
        let sieve = ListSifter { payload: Payload::of_sums(&task.sums), inset: 0 };
        let all = Items { held, ..Items::all(&task.ranks, [sieve.payload; 2], |site| task.sums[site]) };
        let (axes, is_rich_in_ties) = (task.ranks.len(), weighted::is_rich_in_ties(&task.ranks));
        Self { goal: Goal::Scored, axes, is_rich_in_ties, all, reds: sieve, blues: sieve, sizing: None }
    }

    fn search_whole(&self, control: &Control, work_limit: u64) -> SearchResult<RankBox> {
        let root = self.root(self.whole_window());
        driver::search(self, [root], control, work_limit, Some(&mut SampleStart { boxes: self, control }))
    }

    fn search_whole_scored(
        &self,
        task: &ScoredCuboidTask,
        bar: &Bar,
        control: &Control,
    ) -> Findings<RankBox> {
        let mut root = self.root(self.whole_window());
        root.bound = bar.bound(Extent { least: Sums::ZERO, most: task.sums.iter().copied().sum() }, None);
        driver::search_scored(self, [root], Leaders::new(bar.clone()), control, u64::MAX, None).0
    }

    /// Every box between the reds. One that reaches further gains nothing by it, unless it must to be large enough.
    fn whole_window(&self) -> Window {
        if let Some(window) = self.sizing.and_then(BoxSizing::whole_window) {
            return window;
        }
        Window::new((0..self.axes).map(|axis| {
            let ranks = self.all.reds.column(axis).iter().map(|&rank| rank as u32);
            [[ranks.clone().min().unwrap_or(0), ranks.max().unwrap_or(0)]; 2]
        }))
    }

    pub(super) fn root(&self, window: Window) -> Node<Self> {
        let bound = match self.goal {
            Goal::Pure | Goal::Weighted => self.reds.total(&self.all.reds).class,
            // Only a bar can turn sums into a level.
            Goal::Scored => i128::MAX,
        };
        let region = Region { window, plan: Plan::again(), price: None, is_short: false };
        Node { bound, promise: bound, region, items: None }
    }

    /// The items of a window that has passed its bound, found again.
    fn gather(&self, window: &Window, dive: &mut Dive<RankBox>, scratch: &mut Scratch) -> Items {
        let Scratch { open, marks, .. } = scratch;
        dive.work += self.all.len() as u64;
        open.held = self.all.held
            + self.reds.sift(window, &self.all.reds, &mut open.reds, marks)
            + self.blues.sift(window, &self.all.blues, &mut open.blues, marks);
        open.compact()
    }

    /// The node for a window, unless no box of it beats the incumbent.
    fn child(
        &self,
        mut window: Window,
        price: Option<f64>,
        source: &Items,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
    ) -> Result<Node<Self>, End> {
        window.tighten().ok_or(End::Empty)?;
        if let Some(sizing) = self.sizing {
            sizing.narrow(&mut window, &mut dive.work).ok_or(End::Empty)?;
        }
        dive.work += CHILD_WORK + source.len() as u64;
        let visit = Visit { window: &mut window, source, dive, scratch };
        let Estimate { bound, promise, plan, price } = match self.goal {
            Goal::Pure => self.bound_pure(visit),
            Goal::Weighted => self.bound_weighted(visit),
            Goal::Scored => self.bound_scored(visit, price),
        }?;
        let is_short =
            scratch.open.compact_bytes() <= SHORT_BYTES.max(self.all.compact_bytes() / LONG_FRACTION);
        let items = is_short.then(|| scratch.take_open());
        Ok(Node { bound, promise, region: Region { window, plan, price, is_short }, items })
    }
}

impl Scratch {
    /// The open items, for a node to keep. A large buffer stays here, where it is needed again.
    fn take_open(&mut self) -> Items {
        if self.open.allocated_bytes() > SHORT_BYTES {
            return self.open.compact();
        }
        std::mem::replace(&mut self.open, self.spares.pop().unwrap_or_default())
    }
}

impl Space for Boxes<'_> {
    type Region = Region;
    type Items = Items;
    type Shape = RankBox;
    type Scratch = Scratch;

    fn expand(
        &self,
        node: &Node<Self>,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
        children: &mut Vec<Node<Self>>,
    ) -> Result<End, Interrupted> {
        let Region { window, plan, price, is_short } = &node.region;
        let gathered = (node.items.is_none() && *is_short).then(|| self.gather(window, dive, scratch));
        let source = node.items.as_ref().or(gathered.as_ref()).unwrap_or(&self.all);
        for part in plan.windows(window) {
            let child = self.child(part, *price, source, dive, scratch);
            children.extend(dive.surviving(child));
        }
        // A long bound gives up when the dive ends, and its child is then missing.
        if dive.must_end() { Err(Interrupted) } else { Ok(End::Divided) }
    }

    fn compact(items: &Items) -> Items {
        items.compact()
    }

    fn bytes(items: &Items) -> usize {
        items.compact_bytes()
    }

    fn recycle(items: Items, scratch: &mut Scratch) {
        if scratch.spares.len() < MOST_SPARES && items.compact_bytes() <= SHORT_BYTES {
            scratch.spares.push(items);
        }
    }
}
