//! Rectangles of any orientation.
//!
//! A node is a [`Window`]. Its items are sifted, bounded on a grid and divided by a [`Plan`], all in doubles with
//! margins, so that a doubtful item simply stays open. Ties never resolve that way: once a window has few
//! directions that matter, each of them is solved exactly.

mod bound;
mod chart;
mod events;
mod exact;
mod items;
mod lattice;
mod node;
mod place;
mod plan;
mod ruler;
mod shape;
mod sift;
mod stall;
mod window;

use super::cuboid;
use super::driver::{self, Dive, Interrupted, Node, Space};
use super::grid::Grid;
use crate::input::colour::Rule;
use crate::search::control::Control;
use crate::search::task::{Outcome, RectangleTask};
use chart::Chart;
use geom_core::{FrameBox, FrameRange, Scalar};
use items::{Items, List};
use plan::Plan;
use shape::Shape;
use sift::Sieve;
use stall::Stall;
use window::Window;

struct Rectangles<'a, S> {
    chart: Chart<'a, S>,
    all: Items,
    rule: Rule,
    range: FrameRange<S>,
}

struct Region {
    window: Window,
    plan: Plan,
    stall: Stall,
}

#[derive(Default)]
struct Scratch {
    open: Items,
    probed: Items,
    recycled: Vec<Items>,
    sieve: Sieve,
    entries: [super::entries::Entries; 2],
    coarse_grid: Grid<16>,
    fine_grid: Option<Grid<32>>,
    boxes: cuboid::Scratch,
}

pub(crate) fn search<S: Scalar>(
    task: &mut RectangleTask<S>,
    control: &Control,
    work_limit: u64,
) -> Outcome<FrameBox<S>> {
    let chart = Chart::new(&mut task.sites);
    let space = Rectangles { all: Items::all(&chart), chart, rule: task.rule, range: task.range };
    let Outcome { best, upper_bound, stopped } = driver::search(&space, space.roots(), control, work_limit);
    Outcome { best: best.map(|(_, shape)| space.settle(&shape)), upper_bound, stopped }
}

impl<S: Scalar> Rectangles<'_, S> {
    /// A few windows that cover the range, however narrow it is.
    fn roots(&self) -> impl Iterator<Item = Node<Self>> {
        let reds = self.chart.roots[0];
        let mut windows = vec![Window::over(self.chart.patch(reds))];
        while windows.len() < 4 && windows.iter().all(Window::can_halve_slopes) {
            windows = windows
                .iter()
                .flat_map(Window::slope_halves)
                .filter(|half| half.meets(&self.range))
                .collect();
        }
        windows.into_iter().map(move |window| {
            let region = Region { window, plan: Plan::Again, stall: Stall::new(usize::MAX) };
            Node { bound: self.chart.weight(reds), promise: i128::MAX, region, items: None }
        })
    }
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
    ) -> Result<(), Interrupted> {
        let Region { window, plan, stall } = &node.region;
        let source = node.items.as_ref().unwrap_or(&self.all);
        if let Some(limit) = stall.exact_limit(*plan) {
            let gathered = node.items.is_none().then(|| {
                scratch.sieve.sift(&self.chart, window, source, &mut scratch.open);
                scratch.open.compact()
            });
            if self.finish(window, gathered.as_ref().unwrap_or(source), limit, dive, scratch)? {
                return Ok(());
            }
        }
        let (first_child, work_before) = (children.len(), dive.work);
        for mut part in plan.windows(window).into_iter().flatten() {
            if part.tighten() && part.meets(&self.range) {
                children.extend(self.child(part, source, dive, scratch));
            }
        }
        children[first_child..]
            .iter_mut()
            .for_each(|child| child.region.stall.inherit(*stall, dive.work - work_before));
        Ok(())
    }

    fn compact(items: &Items) -> Items {
        items.compact()
    }

    fn bytes(items: &Items) -> usize {
        items.lists.iter().map(List::compact_bytes).sum()
    }

    fn recycle(items: Items, scratch: &mut Scratch) {
        if scratch.recycled.len() < 8 {
            scratch.recycled.push(items);
        }
    }
}
