//! Finishes a window under limits on size, or shows that its slopes must be cut.
//!
//! Take an allowed rectangle of the window, and turn it clockwise about a point nearby. Move each face as little as
//! it takes to keep its reds and to leave out its blues. That works until a red and a blue are level on a face, or the
//! slopes end: the directions of [`events`](super::super::events) again. No face has then moved by more than the
//! *drift*, which is the range of slopes times the distance to the sites.
//!
//! So each of those directions is solved exactly as a box problem, with that drift on every side. If no box beats the
//! incumbent, nothing in the window does. Otherwise the boxes that meet the limits without drift are offered, and if
//! they are not as good, the slopes are cut. That ends, at the latest, once the drift is within the tolerance.

use super::super::list::Items;
use super::super::node::{COUNT_WORK, work};
use super::super::plan::Plan;
use super::super::shape::Shape;
use super::super::sift::sift_in_doubles;
use super::super::stall::Finish;
use super::super::window::frame_at;
use super::super::{Rectangles, Region, Scratch};
use super::ChartSizes;
use super::zone::Zone;
use crate::search::pruned::driver::{Dive, Interrupted};
use geom_core::Scalar;

/// Over a wider range of slopes the drift would be a large part of the rectangle.
const WIDEST_SLOPES: f64 = 0.125;
/// With more directions than this, cutting the slopes is the cheaper way to have fewer.
const MOST_DIRECTIONS: usize = 32;

impl<S: Scalar> Rectangles<'_, S> {
    /// Tries to find the best rectangles of a region in up to `limit` directions.
    pub(in crate::search::pruned::rectangle) fn finish_sized(
        &self,
        limits: &ChartSizes,
        region: &Region,
        limit: usize,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> Result<Finish, Interrupted> {
        let window = &region.window;
        let fewer_slopes = Plan::Slopes(self.chart.aspect.bisector(window));
        if window.slopes[1] - window.slopes[0] > WIDEST_SLOPES {
            return Ok(Finish::Later(fewer_slopes));
        }
        let zone = Zone::new(&self.chart, window);
        let mut items = Items::default();
        dive.work +=
            work(COUNT_WORK, sift_in_doubles(&self.chart, &zone.window, &self.all, &mut items).visited);
        if self.weight_of(items.held).is_none() {
            return Ok(Finish::Done);
        }
        let limit = if window.can_cut_slopes() { limit.min(MOST_DIRECTIONS) } else { limit };
        let Some(events) = self.events(&zone.window, &items, limit, dive)? else {
            return Ok(Finish::Later(if matches!(region.plan, Plan::Exact) {
                fewer_slopes
            } else {
                region.plan
            }));
        };

        let sites: Vec<usize> = items.open().flat_map(|item| self.chart.sites_of(item)).collect();
        // Where a side equals a distance on a lattice, the direction of that distance meets the limit exactly.
        let simplest = self.chart.lattice.and_then(|lattice| lattice.simplest_frame(window.slopes));
        let plain = simplest.into_iter().chain([frame_at(window.slopes[0])]);
        for frame in plain.filter(|frame| self.range.contains(frame)).chain(self.candidates(window, &events))
        {
            let problem = self.in_frame(frame, &zone, &sites, items.held, dive)?;
            if !self.settle_frame(limits, window, &problem, dive, &mut scratch.boxes)? {
                return Ok(Finish::InEachPart(fewer_slopes));
            }
        }
        Ok(Finish::Done)
    }
}
