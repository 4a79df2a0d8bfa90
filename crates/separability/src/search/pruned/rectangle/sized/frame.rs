//! One direction of the [`finish`](super::finish): a box problem under limits on size, with the drift and without.

use super::super::Rectangles;
use super::super::box_problem::BoxProblem;
use super::super::shape::{Shape, Supported};
use super::super::window::{Window, reach};
use super::window::stretch_bounds;
use super::zone::Zone;
use super::{ChartSizes, ROUNDING, slope_of, stretch_at};
use crate::score::Sums;
use crate::search::pruned::cuboid::{self, sized::BoxSizing};
use crate::search::pruned::driver::{Dive, Interrupted};
use crate::search::pruned::face::{Face, PerFace};
use crate::search::sizes::{RankPlaces, SEARCH_TOLERANCE, Sizes, Stretch};
use crate::search::task::RankBox;
use geom_core::{Frame, Scalar};

/// The open sites of a zone as a box problem in one frame.
pub(super) struct FrameProblem<'a, S> {
    frame: Frame<S>,
    zone: &'a Zone,
    sites: &'a [usize],
    /// Places and confines are measured from this site, so that their errors are those of nearby distances.
    anchor: [S; 2],
    places: [RankPlaces; 2],
    confines: PerFace<Stretch>,
    boxes: BoxProblem,
}

impl<S: Scalar> Rectangles<'_, S> {
    pub(super) fn in_frame<'a>(
        &self,
        frame: Frame<S>,
        zone: &'a Zone,
        sites: &'a [usize],
        held: Sums,
        dive: &mut Dive<Shape<S>>,
    ) -> Result<FrameProblem<'a, S>, Interrupted> {
        let mut ranks = self.rank_sites(sites, &frame, dive)?;
        let anchor = self.chart.sites[sites.first().copied().unwrap_or(0)].at;
        let slope = slope_of(&frame);
        let to_pivot = [0, 1].map(|axis| zone.pivot[axis] - self.chart.position(anchor)[axis]);
        let confines = PerFace::from_fn(|face| {
            let (Stretch { near, far }, offset) = (zone.confines[face], reach(to_pivot, face, slope));
            Stretch { near: near + offset, far: far + offset }
        });
        let places = [0, 1].map(|axis| {
            let [upper, lower] = [Face::upper(axis), Face::lower(axis)];
            let reach =
                |index: usize| self.reach_from(anchor, self.chart.sites[sites[index]].at, upper, slope);
            let mut places = RankPlaces::new(&ranks[axis], reach);
            // A box of ranks cannot be empty, but a rectangle that holds no open site may be worth something.
            if confines[upper].near + confines[lower].near >= 0.0 {
                places.occupy([-confines[lower].near, confines[upper].near], &mut ranks[axis]);
            }
            places
        });
        let boxes = self.box_problem(sites, ranks, held, dive);
        Ok(FrameProblem { frame, zone, sites, anchor, places, confines, boxes })
    }

    /// How much further than the anchor a point reaches towards a face, with a bound on the error.
    fn reach_from(&self, anchor: [S; 2], point: [S; 2], face: Face, slope: f64) -> (f64, f64) {
        let offset = [0, 1].map(|axis| point[axis].minus(anchor[axis]) * self.chart.zoom);
        let terms = offset[face.axis()].abs() + (slope * offset[1 - face.axis()]).abs();
        (reach(offset, face, slope), ROUNDING * terms)
    }

    /// Offers the best allowed rectangles in a frame. False if, with the drift, some other would still be better.
    pub(super) fn settle_frame(
        &self,
        limits: &ChartSizes,
        window: &Window,
        problem: &FrameProblem<S>,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut cuboid::Scratch,
    ) -> Result<bool, Interrupted> {
        let slope = slope_of(&problem.frame);
        let [under, over] = stretch_bounds(window.slopes);
        let sizing =
            |sizes: Sizes, drift| BoxSizing::new(&problem.places, sizes).confined(&problem.confines.0, drift);
        for sizes in limits.ways_in(window) {
            let anywhere = sizes.scaled([under[0].min(under[1]), over[0].max(over[1])]).eased(ROUNDING);
            let loose = sizing(anywhere, problem.zone.drift);
            if problem.best_boxes(&loose, dive, scratch)?.is_empty() {
                continue;
            }
            if limits.ways([slope; 2]).any(|way| way == sizes) {
                let strict = sizing(sizes.scaled([stretch_at(slope); 2]).eased(SEARCH_TOLERANCE), 0.0);
                for spans in problem.best_boxes(&strict, dive, scratch)? {
                    self.offer_box(problem, &strict, &spans, dive);
                }
            }
            for spans in problem.best_boxes(&loose, dive, scratch)? {
                if window.can_cut_slopes() {
                    return Ok(false);
                }
                // The drift is now no more than the rounding of the coordinates.
                self.offer_box(problem, &loose, &spans, dive);
            }
        }
        Ok(true)
    }

    fn offer_box(
        &self,
        problem: &FrameProblem<S>,
        sizing: &BoxSizing,
        spans: &RankBox,
        dive: &mut Dive<Shape<S>>,
    ) {
        dive.work += self.recount_work();
        let FrameProblem { frame, zone, anchor, .. } = *problem;
        let slope = slope_of(&frame);
        // This rectangle holds all that the zone holds, and lies within every box.
        let inner = PerFace::from_fn(|face| {
            let undecided = zone.window.inner[face][0] - reach(zone.pivot, face, zone.window.slopes[0]);
            undecided.midpoint(zone.confines[face].near) + reach(zone.pivot, face, slope)
        });
        let mut core = self.around_sites(frame, &Shape::Placed(slope, inner));
        let ranks = problem.boxes.ranks();
        for (index, &site) in problem.sites.iter().enumerate() {
            if (0..2).all(|axis| (spans[axis][0]..=spans[axis][1]).contains(&ranks[axis][index])) {
                Supported::grow(&mut core, frame, self.chart.sites[site].at);
            }
        }
        let core = core.expect("a shape of positive value has a site");
        let faces = sizing.faces(spans);
        let pads = PerFace::from_fn(|face| {
            let (reach, error) = self.reach_from(anchor, core.supports[face], face, slope);
            faces[face.axis()][usize::from(!face.is_upper())] - reach - error
        });
        self.offer(self.count(&core), Shape::Padded(core, pads), dive);
    }
}

impl<S> FrameProblem<'_, S> {
    /// The allowed boxes that beat the incumbent: the best one, or the steps of the curve.
    fn best_boxes(
        &self,
        sizing: &BoxSizing,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut cuboid::Scratch,
    ) -> Result<Vec<RankBox>, Interrupted> {
        let Some(window) = sizing.whole_window() else { return Ok(Vec::new()) };
        let found = self.boxes.best_boxes(window, Some(sizing), dive, scratch)?;
        Ok(found.into_iter().map(|(_, spans)| spans).collect())
    }
}
