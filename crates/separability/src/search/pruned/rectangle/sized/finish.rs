//! Finishes a window under limits on size, or shows that its slopes must be cut.
//!
//! Take an allowed rectangle of the window, and turn it clockwise about a point nearby. Move each face as little as
//! it takes to keep its reds and to leave out its blues. That works until a red and a blue are level on a face, or the
//! slopes end: the directions of [`events`](super::super::events) again. No face has then moved by more than the
//! *slack*, which is the range of slopes times the distance to the sites.
//!
//! So each of those directions is solved exactly as a box problem, with that slack on every side. If no box beats the
//! incumbent, nothing in the window does. Otherwise the boxes that meet the limits without slack are offered, and if
//! they are not as good, the slopes are cut. That ends, at the latest, once the slack is within the tolerance.

use super::super::list::Items;
use super::super::plan::Plan;
use super::super::rank::ranks_in_frame;
use super::super::shape::{Shape, Supported};
use super::super::sift::sift_in_doubles;
use super::super::stall::Finish;
use super::super::window::{Window, frame_at, reach};
use super::super::{Rectangles, Region, Scratch};
use super::window::stretch_bounds;
use super::{ChartSizes, ROUNDING, slope_of, stretch_at};
use crate::score::Sums;
use crate::search::pruned::cuboid::{self, Boxes, sized::Sizing};
use crate::search::pruned::driver::{Dive, Interrupted};
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::rectangle::exact::{COUNT_WORK_A_CROSSING, FRAME_WORK, SORT_WORK_A_SITE};
use crate::search::pruned::rectangle::item::Item;
use crate::search::pruned::rectangle::node::{COUNT_WORK, work};
use crate::search::pruned::rectangle::patch::Patch;
use crate::search::sizes::{RankPlaces, SEARCH_TOLERANCE, Sizes, Stretch};
use crate::search::task::{CuboidTask, RankBox, ScoredCuboidTask};
use crate::search::weights::Weights;
use geom_core::{Frame, Scalar};

/// Over a wider range of slopes the slack would be a large part of the rectangle.
const WIDEST_SLOPES: f64 = 0.125;
/// With more directions than this, cutting the slopes is the cheaper way to have fewer.
const MOST_DIRECTIONS: usize = 32;
/// The room between the faces and the sites that a zone has decided, in the margins of its furthest point.
const CLEARANCE: f64 = 8.0;

/// Where the rectangles of a window may be once they are turned. Positions are measured from the pivot.
struct Zone {
    pivot: [f64; 2],
    confines: PerFace<Stretch>,
    slack: f64,
    /// A window a little beyond the confines.
    window: Window,
}

/// The open sites of a zone as a box problem in one frame.
struct FrameProblem<'a, S> {
    frame: Frame<S>,
    zone: &'a Zone,
    sites: &'a [usize],
    held: Sums,
    /// Places and confines are measured from this site, so that their errors are those of nearby distances.
    anchor: [S; 2],
    places: [RankPlaces; 2],
    confines: PerFace<Stretch>,
    task: Task,
}

enum Task {
    Weighted(CuboidTask),
    Scored(ScoredCuboidTask),
}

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
        let zone = self.zone(window);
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

    fn zone(&self, window: &Window) -> Zone {
        let corners = self.chart.roots().flat_map(|root| self.chart.corners(root));
        let corners = corners.map(|corner| self.chart.position(corner));
        let extent = [0, 1].map(|axis| {
            let ends = corners.clone().map(|corner| corner[axis]);
            [ends.clone().fold(f64::INFINITY, f64::min), ends.fold(f64::NEG_INFINITY, f64::max)]
        });
        // A rectangle may reach far beyond the sites, where nothing cares how its faces move.
        let pivot = [0, 1].map(|axis| window.centre()[axis].clamp(extent[axis][0], extent[axis][1]));
        let to_sites = [0, 1].map(|axis| (pivot[axis] - extent[axis][0]).max(extent[axis][1] - pivot[axis]));

        let offsets = PerFace::from_fn(|face| window.slopes.map(|slope| reach(pivot, face, slope)));
        let ranges = PerFace::from_fn(|face| {
            let [inner, outer] = [window.inner[face], window.outer[face]]
                .map(|line| [line[0] - offsets[face][0], line[1] - offsets[face][1]]);
            Stretch { near: inner[0].min(inner[1]), far: outer[0].max(outer[1]) }
        });
        let to_faces = [0, 1].map(|axis| {
            let ends = [Face::upper(axis), Face::lower(axis)].map(|face| ranges[face].far.abs());
            ends[0].max(ends[1])
        });
        // A site's reach moves by its distance times the change of slope, and the slack itself adds to that distance.
        let turn = (window.slopes[1] - window.slopes[0]) * (1.0 + ROUNDING);
        let within_faces = libm::hypot(to_faces[0], to_faces[1]) / (1.0 - 1.5 * turn);
        let radius = within_faces.min(to_sites[0].max(to_sites[1]));
        let slack = turn * radius;

        let furthest = pivot[0].abs() + pivot[1].abs() + 2.0 * radius;
        let widened = |clearances: f64, face: Face| {
            let Stretch { near, far } = ranges[face];
            let margin = |at: f64| Patch::of_point([furthest + at.abs(); 2]).radius[0];
            let by = |at: f64| slack + clearances * CLEARANCE * margin(at);
            Stretch { near: near - by(near), far: far + by(far) }
        };
        let limits = |end: fn(Stretch) -> f64| {
            PerFace::from_fn(|face| offsets[face].map(|offset| offset + end(widened(2.0, face))))
        };
        let window = Window {
            slopes: window.slopes,
            inner: limits(|range| range.near),
            outer: limits(|range| range.far),
        };
        Zone { pivot, confines: PerFace::from_fn(|face| widened(1.0, face)), slack, window }
    }

    fn in_frame<'a>(
        &self,
        frame: Frame<S>,
        zone: &'a Zone,
        sites: &'a [usize],
        held: Sums,
        dive: &mut Dive<Shape<S>>,
    ) -> Result<FrameProblem<'a, S>, Interrupted> {
        dive.work += FRAME_WORK + SORT_WORK_A_SITE * sites.len() as u64;
        if dive.must_end() {
            return Err(Interrupted);
        }
        let anchor = self.chart.sites[sites.first().copied().unwrap_or(0)].at;
        let slope = slope_of(&frame);
        let to_pivot = [0, 1].map(|axis| zone.pivot[axis] - self.chart.position(anchor)[axis]);
        let confines = PerFace::from_fn(|face| {
            let (Stretch { near, far }, offset) = (zone.confines[face], reach(to_pivot, face, slope));
            Stretch { near: near + offset, far: far + offset }
        });
        let mut ranks = ranks_in_frame(&self.chart, sites, &frame);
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
        let items = sites.iter().map(|&site| Item::site(site));
        let task = match dive.bar() {
            Some(_) => Task::Scored(ScoredCuboidTask {
                ranks,
                sums: items.map(|item| self.chart.sums(item)).collect(),
            }),
            None => {
                let weights = Weights::Wide(items.map(|item| self.chart.weight(item)).collect());
                Task::Weighted(CuboidTask { ranks, weights, rule: self.rule })
            }
        };
        Ok(FrameProblem { frame, zone, sites, held, anchor, places, confines, task })
    }

    /// How much further than the anchor a point reaches towards a face, with a bound on the error.
    fn reach_from(&self, anchor: [S; 2], point: [S; 2], face: Face, slope: f64) -> (f64, f64) {
        let offset = [0, 1].map(|axis| point[axis].minus(anchor[axis]) * self.chart.zoom);
        let terms = offset[face.axis()].abs() + (slope * offset[1 - face.axis()]).abs();
        (reach(offset, face, slope), ROUNDING * terms)
    }

    /// Offers the best allowed rectangles in a frame. False if, with the slack, some other would still be better.
    fn settle_frame(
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
            |sizes: Sizes, slack| Sizing::new(&problem.places, sizes).confined(&problem.confines.0, slack);
        for sizes in limits.ways_in(window) {
            let anywhere = sizes.scaled([under[0].min(under[1]), over[0].max(over[1])]).eased(ROUNDING);
            let loose = sizing(anywhere, problem.zone.slack);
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
                // The slack is now no more than the rounding of the coordinates.
                self.offer_box(problem, &loose, &spans, dive);
            }
        }
        Ok(true)
    }

    fn offer_box(
        &self,
        problem: &FrameProblem<S>,
        sizing: &Sizing,
        spans: &RankBox,
        dive: &mut Dive<Shape<S>>,
    ) {
        dive.work += COUNT_WORK_A_CROSSING * self.chart.sites.len().isqrt() as u64;
        let FrameProblem { frame, zone, anchor, .. } = *problem;
        let slope = slope_of(&frame);
        // This rectangle holds all that the zone holds, and lies within every box.
        let inner = PerFace::from_fn(|face| {
            let undecided = zone.window.inner[face][0] - reach(zone.pivot, face, zone.window.slopes[0]);
            undecided.midpoint(zone.confines[face].near) + reach(zone.pivot, face, slope)
        });
        let mut core = self.around_sites(frame, &Shape::Placed(slope, inner));
        let (Task::Weighted(CuboidTask { ranks, .. }) | Task::Scored(ScoredCuboidTask { ranks, .. })) =
            &problem.task;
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
        sizing: &Sizing,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut cuboid::Scratch,
    ) -> Result<Vec<RankBox>, Interrupted> {
        let Some(window) = sizing.whole_window() else { return Ok(Vec::new()) };
        match &self.task {
            Task::Scored(task) => {
                let bar = dive.bar().expect("the search is by score").clone();
                let boxes = Boxes::scored(task, self.held).limited_by(sizing);
                let found = dive.nested_scored(&boxes, boxes.root(window), bar, scratch)?;
                Ok(found.into_iter().map(|(_, spans)| spans).collect())
            }
            Task::Weighted(task) => {
                let boxes = Boxes::new(task).limited_by(sizing);
                let floor = dive.best - (self.held.class - self.held.others);
                let found = dive.nested(&boxes, boxes.root(window), floor, scratch)?;
                Ok(found.into_iter().map(|(_, spans)| spans).collect())
            }
        }
    }
}
