//! From a window to a node: sift its items, bound it, look for an incumbent, and plan its division.

use super::bound::Scene;
use super::chart::rough_size;
use super::items::Items;
use super::lattice::{Slopes, count_slopes};
use super::plan::Plan;
use super::shape::Shape;
use super::stall::Stall;
use super::window::{Window, frame_at, middle};
use super::{Rectangles, Region, Scratch};
use crate::input::colour::Rule;
use crate::search::pruned::driver::{Dive, Node};
use geom_core::Scalar;

/// With more items than this, a finer grid costs less than the nodes that it saves.
const FINE_GRID_ITEMS: usize = 600;

/// A window is probed if its bound beats the incumbent by this share of its looseness.
const PROBE_SHARE: f64 = 0.3;

impl<S: Scalar> Rectangles<'_, S> {
    /// `None` if no rectangle of the window beats the incumbent.
    pub(super) fn child(
        &self,
        mut window: Window,
        source: &Items,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> Option<Node<Self>> {
        let slopes =
            self.chart.lattice_extent.map_or(Slopes::Unknown, |extent| count_slopes(window.slopes, extent));
        if slopes == Slopes::None && self.range.ends().is_none_or(|[start, _]| window.orient(start).is_none())
        {
            return None;
        }
        let Scratch { open, sieve, entries, coarse_grid, fine_grid, .. } = scratch;
        let crowd = sieve.sift(&self.chart, &window, source, open);
        dive.work += 300 + 6 * crowd.visited as u64;
        let is_pure = self.rule != Rule::Weighted;
        // A face with no open item has no red to pass through.
        if (is_pure && crowd.holds_blue) || crowd.grain.contains(&f64::INFINITY) {
            return None;
        }

        let gauge = open.gauge(&self.chart, dive.best);
        let scene = Scene { items: open, crowd, is_pure, threshold: gauge.threshold(dive.best) };
        let is_fine = open.len() > FINE_GRID_ITEMS;
        let grid_work = 8 * open.len() as u64 + if is_fine { 12_000 } else { 1800 };
        dive.work += grid_work;
        let (lanes, diagnosis) = match is_fine {
            true => scene.bound(&mut window, fine_grid.get_or_insert_default(), entries),
            false => scene.bound(&mut window, coarse_grid, entries),
        }?;

        let looseness = diagnosis.looseness();
        if f64::from(lanes - scene.threshold) > PROBE_SHARE * looseness
            && window.can_halve_slopes()
            && self.range.contains(&frame_at(middle(window.slopes)))
        {
            dive.work += grid_work;
            let found = match is_fine {
                true => scene.probe(&window, fine_grid.get_or_insert_default(), entries),
                false => scene.probe(&window, coarse_grid, entries),
            };
            found.inspect(|single| self.offer_single(single, dive, scratch));
        }

        let bound = gauge.value(lanes.into());
        (bound > dive.best).then(|| {
            let items = std::mem::replace(&mut scratch.open, scratch.recycled.pop().unwrap_or_default());
            let plan = match diagnosis.plan(&window) {
                Plan::Slopes if slopes != Slopes::Unknown => Plan::Exact,
                plan => plan,
            };
            let stall = Stall::new(items.numbers().map(rough_size).sum());
            Node {
                bound,
                promise: gauge.value(i64::from(lanes) - looseness as i64),
                region: Region { window, plan, stall },
                items: Some(items),
            }
        })
    }

    /// Offers one rectangle at the value that it surely has: doubtful reds are out and doubtful blues are in.
    fn offer_single(&self, single: &Window, dive: &mut Dive<Shape<S>>, scratch: &mut Scratch) {
        let Scratch { probed, sieve, .. } = scratch;
        let crowd = sieve.sift(&self.chart, single, &self.all, probed);
        dive.work += 10 * crowd.visited as u64;
        let doubtful: i128 = probed.numbers().map(|item| self.chart.weight(item).min(0)).sum();
        if self.rule == Rule::Weighted || (doubtful == 0 && !crowd.holds_blue) {
            dive.offer(probed.base + doubtful, || {
                Shape::Placed(single.slopes[0], single.inner.map(|line| line[0]))
            });
        }
    }
}
