//! Rectangles of any orientation.
//!
//! A node is a [`Window`]. Its items are sifted, bounded on a grid and divided by a [`Plan`], all in doubles with
//! margins, so that a doubtful item simply stays open. Ties therefore never resolve that way: when few
//! directions are left that matter, each is solved exactly.

mod bound;
mod chart;
mod events;
mod exact;
mod items;
mod place;
mod plan;
mod ruler;
mod shape;
mod sift;
mod window;

use super::cuboid;
use super::driver::{self, Dive, Interrupted, Node, Space};
use super::grid::Grid;
use super::tune;
use crate::method::{Outcome, RectangleTask};
use crate::{colour::Rule, control::Control};
use bound::Scene;
use chart::Chart;
use geom_core::{FrameBox, FrameRange, Scalar};
use items::{Items, List};
use plan::Plan;
use shape::Shape;
use sift::Sieve;
use window::{Window, frame_at};

struct Rectangles<'a, S> {
    chart: Chart<'a, S>,
    all: Items,
    rule: Rule,
    range: FrameRange<S>,
}

#[derive(Clone, Copy)]
struct Region {
    window: Window,
    plan: Plan,
    /// Generations since the open items last became notably fewer, and how many they were then.
    stalled: u32,
    stalled_at: usize,
    /// The exact finish is tried, for up to this many directions.
    directions: Option<usize>,
}

#[derive(Default)]
struct Scratch {
    open: Items,
    spare: Vec<Items>,
    probed: Items,
    sieve: Sieve,
    entries: [List; 2],
    coarse_grid: Grid<16>,
    fine_grid: Option<Grid<32>>,
    boxes: cuboid::Scratch,
}

pub(super) fn search<S: Scalar>(
    task: &mut RectangleTask<S>,
    control: &Control,
    work_limit: u64,
) -> Outcome<FrameBox<S>> {
    let chart = Chart::new(&mut task.sites);
    let all = Items::all(&chart);
    let space = Rectangles { chart, all, rule: task.rule, range: task.range };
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
            let region =
                Region { window, plan: Plan::Again, stalled: 0, stalled_at: usize::MAX, directions: None };
            Node { bound: self.chart.weight(reds), promise: i128::MAX, region, items: None }
        })
    }

    fn child(
        &self,
        mut region: Region,
        source: &Items,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> Option<Node<Self>> {
        let Scratch { open, sieve, entries, coarse_grid, fine_grid, .. } = scratch;
        let crowd = sieve.sift(&self.chart, &region.window, source, open);
        dive.work += 300 + 6 * crowd.visited as u64;
        let is_pure = self.rule != Rule::Weighted;
        if (is_pure && crowd.holds_blue) || crowd.grain.contains(&f64::INFINITY) {
            return None;
        }
        let gauge = open.gauge(&self.chart, dive.best);
        let scene = Scene { items: open, crowd, is_pure, threshold: gauge.threshold(dive.best) };
        let is_fine = open.len() as f64 > tune(5, 600.0);
        let work = 8 * open.len() as u64 + if is_fine { 12_000 } else { 1800 };
        dive.work += work;
        super::count(0, open.len());
        let window = &mut region.window;
        let (lanes, diagnosis) = match is_fine {
            true => scene.bound(window, fine_grid.get_or_insert_default(), entries),
            false => scene.bound(window, coarse_grid, entries),
        }?;
        let bound = gauge.value(lanes.into());

        let promise = gauge.value(i64::from(lanes) - (tune(12, 1.0) * diagnosis.looseness()) as i64);
        let slope = window::middle(window.slopes);
        let is_promising = f64::from(lanes - scene.threshold) > tune(6, 0.3) * diagnosis.looseness();
        if is_promising && window.can_halve_slopes() && self.range.contains(&frame_at(slope)) {
            dive.work += work;
            super::count(1, open.len());
            let found = match is_fine {
                true => scene.probe(window, fine_grid.get_or_insert_default(), entries),
                false => scene.probe(window, coarse_grid, entries),
            };
            if let Some(single) = found {
                self.try_single(&single, dive, scratch);
            }
        }
        if bound <= dive.best {
            return None;
        }

        let open = std::mem::replace(&mut scratch.open, scratch.spare.pop().unwrap_or_default());
        region.plan = diagnosis.plan(&region.window);
        if tune(30, 0.0) > 0.0 {
            let w = &region.window;
            eprintln!(
                "b {bound} best {} n {} m {:.4?} in {:.3?} out {:.3?} {:.3?} open {:.0?} blur {:.0?} betw {:.0?}",
                dive.best,
                open.len(),
                w.slopes,
                w.inner,
                w.outer,
                region.plan,
                diagnosis.doubts.open,
                diagnosis.doubts.blurred,
                diagnosis.doubts.between
            );
        } // TUNING
        let sites = open.numbers().map(|item| self.chart.sites_of(item).len()).sum();
        if sites < region.stalled_at - region.stalled_at / 4 {
            (region.stalled, region.stalled_at) = (0, sites);
        }
        region.stalled += 1;
        let first = tune(10, 6.0) as u32;
        region.directions = match region.plan {
            Plan::Exact => Some(usize::MAX),
            _ if sites as f64 <= tune(7, 10.0) => Some(usize::MAX),
            _ if region.stalled >= first && region.stalled % 2 == 0 => {
                Some((tune(11, 2.0) as usize) << ((region.stalled - first) / 2).min(30))
            }
            _ => None,
        };
        Some(Node { bound, promise, region, items: Some(open) })
    }

    /// Offers one rectangle at the value that it surely has.
    fn try_single(&self, single: &Window, dive: &mut Dive<Shape<S>>, scratch: &mut Scratch) {
        let Scratch { probed, sieve, .. } = scratch;
        let crowd = sieve.sift(&self.chart, single, &self.all, probed);
        dive.work += 10 * crowd.visited as u64;
        super::count(2, crowd.visited);
        let doubtful: i128 = probed.numbers().map(|item| self.chart.weight(item).min(0)).sum();
        if self.rule == Rule::Weighted || (doubtful == 0 && !crowd.holds_blue) {
            dive.offer(probed.base + doubtful, || {
                Shape::Placed(single.slopes[0], single.inner.map(|line| line[0]))
            });
        }
    }

    /// Whether the exact finish dealt with the node.
    fn try_finish(
        &self,
        node: &Node<Self>,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> Result<bool, Interrupted> {
        let Scratch { open, sieve, boxes, .. } = scratch;
        let Region { window, directions: Some(limit), .. } = &node.region else { return Ok(false) };
        sieve.sift(&self.chart, window, node.items.as_ref().unwrap_or(&self.all), open);
        super::count(3, open.len());
        self.finish(window, open, *limit, dive, boxes)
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
        if self.try_finish(node, dive, scratch)? {
            return Ok(());
        }
        let source = node.items.as_ref().unwrap_or(&self.all);
        for mut window in node.region.plan.windows(&node.region.window).into_iter().flatten() {
            if window.tighten() && window.meets(&self.range) {
                let region = Region { window, ..node.region };
                let child = self.child(region, source, dive, scratch);
                children.extend(child.map(|child| Node { bound: child.bound.min(node.bound), ..child }));
            }
        }
        Ok(())
    }

    fn bytes(items: &Items) -> usize {
        items.lists.iter().map(List::compact_bytes).sum()
    }

    fn compact(items: &Items) -> Items {
        items.compact()
    }

    fn recycle(items: Items, scratch: &mut Scratch) {
        if scratch.spare.len() < 8 {
            scratch.spare.push(items);
        }
    }
}
