//! Rectangles of any orientation, by weight, under a pure rule or by score.
//!
//! A node is a [`Window`]: a range of slopes, and for each face a range of positions.
//!
//! ```text
//!     +-----------------------+  outer     Every rectangle of the node holds the sites within the inner limits,
//!     |  o   x    o     x   o |            and none holds a site beyond an outer one. The rest are open.
//!     |    +-------------+    |
//!     | x  |    held     |  o |  inner     Only rectangles with a red on every face matter: shrinking one to its
//!     |    +-------------+    |            reds makes it no worse.
//!     |   o     x   open    x |
//!     +-----------------------+
//! ```
//!
//! Its open sites are a [`list`] of [`item`]s, each a site or a k-d cell of the [`chart`] within a [`patch`]. A
//! [`node`] takes these steps:
//!
//! | Step | Module | What it does |
//! |---|---|---|
//! | sift | [`sift`], [`sieve`] | decides what items it can, and breaks up coarse cells |
//! | target | [`target`], [`band`] | turns the incumbent into a sum of lane weights to beat |
//! | bound, narrow, probe | [`bound`], [`ruler`], [`place`], [`grid`] | solves a grid of positions, with all doubt resolved one way |
//! | plan | [`plan`], [`aspect`], [`lattice`] | chooses the division that removes the most doubt |
//! | finish | [`exact`], [`events`], [`box_problem`] | solves each direction that matters, once dividing [`stall`]s |
//!
//! On noise, the [`fine`] bound takes the place of the grid and of its plan. A node's [`outlook`] chooses between the
//! two, by the incumbent of a [`pilot`]. A scan starts from several [`root_bands`]. Limits on the rectangles' size
//! enter at several of these steps: see [`sized`].
//!
//! Invariant: all steps but the last use rounded numbers with margins, so that a doubtful item simply stays open.
//! Ties never resolve that way, and are left to the exact finish.

mod aspect;
mod band;
mod bound;
mod box_problem;
mod cell_parts;
mod census;
mod chart;
mod entries;
mod events;
mod exact;
mod fine;
mod grid;
mod item;
mod lanes;
mod lattice;
mod list;
mod node;
mod outlook;
mod patch;
mod pilot;
mod place;
mod place_in_lanes;
mod plan;
mod rank;
mod root_bands;
mod ruler;
mod shape;
mod sieve;
mod sift;
pub(crate) mod sized;
mod stall;
mod target;
#[cfg(test)]
mod tests;
mod trees;
mod window;

use super::cuboid;
use super::driver::{self, Dive, End, Interrupted, Node, Space};
use super::face::PerFace;
use crate::input::colour::BoundaryRule;
use crate::score::{Bar, Findings, Leaders};
use crate::search::control::Control;
use crate::search::task::{RectangleTask, ScoredRectangleTask, SearchResult};
use band::Band;
use bound::GridBuffers;
use cell_parts::PartLists;
use chart::Chart;
use geom_core::{FrameBox, FrameRange, Scalar};
use list::{Items, List};
use node::PendingChild;
use outlook::Outlook;
use pilot::Pilot;
use plan::Plan;
use shape::Shape;
use sieve::Sieve;
use stall::{Finish, Stall};
use window::Window;

/// The search starts from at least this many ranges of slopes, one for each of its first dives.
const LEAST_ROOTS: usize = 4;
/// A dive keeps this many spare lists. It seldom frees more before it needs one again.
const SPARE_LISTS: usize = 8;
/// A node takes a copy of its list, and not the buffer, if that has more than this many bytes to spare.
const MOST_SPARE_BYTES: usize = 1 << 19;

pub(crate) fn search<S: Scalar>(
    task: &mut RectangleTask<S>,
    control: &Control,
    work_limit: u64,
) -> SearchResult<FrameBox<S>> {
    let space = Rectangles::new(Chart::weighted(&mut task.sites), Some(task.rule), task.range);
    let SearchResult { best, upper_bound, stopped } = space.heaviest(control, work_limit);
    let best =
        best.map(|(_, shape)| space.settle(&shape)).map(|(sums, shape)| (sums.class - sums.others, shape));
    SearchResult { best, upper_bound, stopped }
}

/// At least one site has some of the class amount.
pub(crate) fn search_scored<S: Scalar>(
    task: ScoredRectangleTask<S>,
    bar: &Bar,
    control: &Control,
) -> Findings<FrameBox<S>> {
    let space = Rectangles::new(Chart::scored(task.sites), None, task.range);
    let found = space.leaders(bar, control);
    // Settling can improve a shape, and so make another one needless.
    let mut leaders = Leaders::new(bar.clone());
    leaders.absorb(found.shapes.iter().map(|(_, shape)| space.settle(shape)));
    Findings { shapes: leaders.into_shapes(), open_level: found.open_level }
}

struct Rectangles<'a, S: Scalar> {
    chart: Chart<'a, S>,
    all: Items,
    part_lists: PartLists,
    /// [`BoundaryRule::Weighted`] under a score.
    rule: BoundaryRule,
    range: FrameRange<S>,
    /// The ranges of slopes from which the search starts.
    root_slopes: Vec<[f64; 2]>,
}

struct Region {
    window: Window,
    band: Band,
    plan: Plan,
    /// If there are any, the plan applies to each of these parts of the window, and the rest is ruled out.
    parts: Vec<Window>,
    stall: Stall,
    /// Which faces have more than a few open items.
    is_crowded: PerFace<bool>,
    outlook: Outlook,
}

#[derive(Default)]
struct Scratch {
    open: Items,
    probed: Items,
    mixed_losses: List,
    recycled: Vec<Items>,
    sieve: Sieve,
    small_grid: GridBuffers<16>,
    large_grid: GridBuffers<32>,
    fine: fine::Buffers,
    boxes: cuboid::Scratch,
}

impl Scratch {
    fn take_open(&mut self) -> Items {
        if self.open.allocated_bytes() > self.open.compact_bytes() + MOST_SPARE_BYTES {
            return self.open.compact();
        }
        std::mem::replace(&mut self.open, self.recycled.pop().unwrap_or_default())
    }
}

impl<'a, S: Scalar> Rectangles<'a, S> {
    /// The rule is `None` under a score.
    fn new(chart: Chart<'a, S>, rule: Option<BoundaryRule>, range: FrameRange<S>) -> Self {
        Self {
            all: Items::all(&chart),
            part_lists: PartLists::new(&chart),
            root_slopes: root_slopes(&chart, &range),
            chart,
            rule: rule.unwrap_or(BoundaryRule::Weighted),
            range,
        }
    }

    fn heaviest(&self, control: &Control, work_limit: u64) -> SearchResult<Shape<S>> {
        let roots = self.roots(Band::ALL, self.chart.sums(self.chart.all_reds).class);
        driver::search(self, roots, control, work_limit, Some(&mut Pilot { space: self, control }))
    }

    fn leaders(&self, bar: &Bar, control: &Control) -> Findings<Shape<S>> {
        let mut leaders = Leaders::new(bar.clone());
        self.offer_single_sites(&mut leaders);
        let bands = root_bands::root_bands(&self.chart, leaders.bar());
        let roots = bands.into_iter().flat_map(|(band, bound)| self.roots(band, bound));
        let mut pilot = Pilot { space: self, control };
        driver::search_scored(self, roots, leaders, control, u64::MAX, Some(&mut pilot)).0
    }

    fn roots(&self, band: Band, bound: i128) -> impl Iterator<Item = Node<Self>> {
        self.root_slopes.iter().map(move |&slopes| self.root(slopes, band, bound))
    }

    /// All rectangles at these slopes.
    fn root(&self, slopes: [f64; 2], band: Band, bound: i128) -> Node<Self> {
        let mut window = Window::over(self.chart.patch(self.chart.all_reds), slopes);
        if let Some(limits) = &self.chart.sizes {
            limits.make_room(&mut window);
        }
        let region = Region {
            window,
            band,
            plan: Plan::Again,
            parts: Vec::new(),
            stall: Stall::new(usize::MAX),
            is_crowded: PerFace::filled(true),
            outlook: if self.chart.has_narrow_sizes() { Outlook::GridOnly } else { Outlook::Grid },
        };
        Node { bound, promise: i128::MAX, region, items: None }
    }
}

/// A few ranges of slopes that cover a range of directions, however narrow it is.
fn root_slopes<S: Scalar>(chart: &Chart<S>, range: &FrameRange<S>) -> Vec<[f64; 2]> {
    let mut windows = vec![Window::over(chart.patch(chart.all_reds), [-1.0, 1.0])];
    while windows.len() < LEAST_ROOTS && windows.iter().all(Window::can_cut_slopes) {
        let parts = windows.iter().flat_map(|window| window.cut_slopes(chart.aspect.bisector(window)));
        windows = parts.filter(|part| part.meets(range)).collect();
    }
    windows.iter().map(|window| window.slopes).collect()
}

impl<S: Scalar> Space for Rectangles<'_, S> {
    type Region = Region;
    type Items = Items;
    type Shape = Shape<S>;
    type Scratch = Scratch;

    fn expand(
        &self,
        node: &Node<Self>,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
        children: &mut Vec<Node<Self>>,
    ) -> Result<End, Interrupted> {
        let Region { ref window, band, plan, ref parts, stall, is_crowded, outlook } = node.region;
        let finish = match (stall.exact_limit(plan), &self.chart.sizes) {
            (Some(limit), Some(sizes)) => self.finish_sized(sizes, &node.region, limit, dive, scratch)?,
            (Some(limit), None)
                if self.finish(&node.region, node.items.as_ref(), limit, dive, scratch)? =>
            {
                Finish::Done
            }
            _ => Finish::Later(plan),
        };
        let (Finish::Later(plan) | Finish::InEachPart(plan)) = finish else { return Ok(End::Solved) };
        // Finding the items again costs far more than sifting them, so the parts of a node share that.
        let mut gathered = None;
        if node.items.is_none() && (!matches!(plan, Plan::Again) || parts.len() > 1) {
            let Some(items) = self.gather(&node.region, dive, scratch) else { return Ok(End::Empty) };
            gathered = Some(items);
        }
        let source = node.items.as_ref().or(gathered.as_ref()).unwrap_or(&self.all);
        let first_child = children.len();
        let work_before = dive.work;
        let mut visit = |mut window: Window, band| {
            let child = match window.tighten() && window.meets(&self.range) {
                true => self.child(PendingChild { window, band, source, is_crowded, outlook }, dive, scratch),
                false => Err(End::Empty),
            };
            children.extend(dive.surviving(child));
        };
        for window in if parts.is_empty() { std::slice::from_ref(window) } else { parts } {
            plan.for_each_part(window, band, &mut visit);
        }
        for child in &mut children[first_child..] {
            child.region.stall.inherit(stall, dive.work - work_before);
            if let Finish::InEachPart(_) = finish {
                child.region.plan = Plan::Exact;
            }
        }
        if let Some(items) = gathered {
            Self::recycle(items, scratch);
        }
        Ok(End::Divided)
    }

    fn has_early_bounds(&self) -> bool {
        self.rule == BoundaryRule::Weighted
    }

    fn compact(items: &Items) -> Items {
        items.compact()
    }

    fn bytes(items: &Items) -> usize {
        items.compact_bytes()
    }

    fn recycle(items: Items, scratch: &mut Scratch) {
        if scratch.recycled.len() < SPARE_LISTS && items.has_room() {
            scratch.recycled.push(items);
        }
    }
}
