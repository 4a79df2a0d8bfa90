//! The search for a rectangle: sites keep their coordinates, unless one direction is enough and the problem is one of boxes.

use super::room;
use super::sketch::RectangleSketch;
use crate::family::cuboid::search as cuboid;
use crate::family::points::merge::{GRAIN, ScoredSites, Sites};
use crate::family::points::{Instance, Selection};
use crate::input::cloud::Cloud;
use crate::input::colour::BoundaryRule;
use crate::parallel;
use crate::score::{Bar, Findings};
use crate::search::collinear::common_line;
use crate::search::control::Control;
use crate::search::task::{
    CuboidTask, RectangleTask, ScoredCuboidTask, ScoredRectangleTask, ScoredSite, SearchResult, Site,
};
use crate::search::{best_scored_rectangles, choice, ranks};
use crate::{Direction, DirectionRange, Error, Method};
use geom_core::{Frame, FrameBox, FrameRange, Location, Scalar, Side};

pub(super) fn by_weight<S: Scalar>(
    instance: &Instance,
    range: &DirectionRange,
    control: &Control,
) -> Result<SearchResult<RectangleSketch>, Error> {
    let may_use_boxes = matches!(control.method, Method::Auto | Method::Pruned);
    if may_use_boxes && is_upright(range) {
        return Ok(cuboid::by_weight(instance, control).map(RectangleSketch::Upright));
    }
    let framed = FramedPoints::<S>::new(instance.cloud, range)?;
    let rule = instance.rule;
    let sites = Sites::merge(instance);
    if let Some(outcome) = sites.settle(control, || Some(framed.around(framed.first_frame(), &sites.points)))
    {
        return Ok(outcome);
    }
    let Sites { points, weights } = sites;
    if may_use_boxes && let Some((frame, ranks)) = framed.as_boxes(&points, rule) {
        let outcome = cuboid::red_sites_of_best(&points, CuboidTask { ranks, weights, rule }, control);
        return Ok(outcome.map(|supports| framed.around(frame, &supports)));
    }
    let sites = zip_sites(points, weights, |point, weights, site| Site {
        at: framed.at(point),
        weight: weights.get(site),
    });
    let outcome = choice::best_rectangle(RectangleTask { sites, rule, range: framed.frames }, control);
    Ok(outcome.map(|shape| RectangleSketch::of(&shape)))
}

pub(super) fn by_score<S: Scalar>(
    instance: &Instance,
    range: &DirectionRange,
    bar: &Bar,
    control: &Control,
) -> Result<Findings<RectangleSketch>, Error> {
    if is_upright(range) {
        return Ok(cuboid::by_score(instance, bar, control).map(RectangleSketch::Upright));
    }
    let framed = FramedPoints::<S>::new(instance.cloud, range)?;
    let ScoredSites { points, sums } = ScoredSites::merge(instance);
    if sums.iter().all(|sums| sums.class == 0) {
        return Ok(Findings { shapes: Vec::new(), open_level: None });
    }
    if let Some((frame, ranks)) = framed.as_boxes(&points, BoundaryRule::Weighted) {
        let findings = cuboid::sites_of_leaders(&points, ScoredCuboidTask { ranks, sums }, bar, control);
        return Ok(findings.map(|supports| framed.around(frame, &supports)));
    }
    let sites =
        zip_sites(points, sums, |point, sums, site| ScoredSite { at: framed.at(point), sums: sums[site] });
    let findings = best_scored_rectangles(ScoredRectangleTask { sites, range: framed.frames }, bar, control);
    Ok(findings.map(|shape| RectangleSketch::of(&shape)))
}

/// Takes both lists, so that they are freed before the search.
pub(super) fn zip_sites<W: Sync, T: Send>(
    points: Vec<u32>,
    worths: W,
    site: impl Fn(u32, &W, usize) -> T + Sync,
) -> Vec<T> {
    parallel::tabulate(points.len(), GRAIN, |index| site(points[index], &worths, index))
}

pub(super) fn select<S: Scalar>(
    instance: &Instance,
    sketch: &RectangleSketch,
    range: &DirectionRange,
) -> Option<Selection> {
    if let RectangleSketch::Upright(spans) = sketch {
        return Some(Selection {
            direction: Some(Direction::axis_parallel()),
            ..cuboid::select(instance, spans)
        });
    }
    let shape = sketch.turned::<S>()?;
    let holds = |point| shape.locate(instance.cloud.at(point)) != Location::Outside;
    let members = instance.points_where(|point| instance.can_join(point) && holds(point));
    let direction = match only_direction(range) {
        Some(direction) => direction.clone(),
        None => room::roomy_direction(instance, &members, shape.frame(), &FrameRange::new(range)?),
    };
    Some(Selection { members, direction: Some(direction) })
}

pub(super) fn only_direction(range: &DirectionRange) -> Option<&Direction> {
    range.ends().and_then(|[start, end]| (start == end).then_some(start))
}

pub(super) fn is_upright(range: &DirectionRange) -> bool {
    only_direction(range) == Some(&Direction::axis_parallel())
}

/// The points and the allowed directions, in coordinates of type `S`.
pub(super) struct FramedPoints<'a, S> {
    cloud: &'a Cloud,
    pub(super) frames: FrameRange<S>,
    pub(super) is_fixed: bool,
}

impl<'a, S: Scalar> FramedPoints<'a, S> {
    pub(super) fn new(cloud: &'a Cloud, range: &DirectionRange) -> Result<Self, Error> {
        let frames = FrameRange::new(range).ok_or(Error::DirectionTooLong)?;
        Ok(Self { cloud, frames, is_fixed: only_direction(range).is_some() })
    }

    #[inline]
    pub(super) fn at(&self, point: u32) -> [S; 2] {
        self.cloud.at(point as usize)
    }

    pub(super) fn first_frame(&self) -> Frame<S> {
        self.frames.ends().map_or_else(Frame::axis_parallel, |[start, _]| start)
    }

    fn around(&self, frame: Frame<S>, points: &[u32]) -> RectangleSketch {
        let shape = FrameBox::around(frame, points.iter().map(|&point| self.at(point)));
        RectangleSketch::of(&shape.expect("a shape of positive value has a red site"))
    }

    fn rank(&self, frame: Frame<S>, side: Side, points: &[u32]) -> Vec<u32> {
        let at = |site: u32| self.at(points[site as usize]);
        ranks::by_order(points.len(), &|first, second| frame.cmp_towards(side, at(first), at(second)))
    }

    /// The points' ranks along a frame and across it.
    pub(super) fn ranks(&self, frame: Frame<S>, points: &[u32]) -> Vec<Vec<u32>> {
        [Side::Right, Side::Top].map(|side| self.rank(frame, side, points)).into()
    }

    /// If one frame is enough: that frame, and the points' ranks on the axes of a box problem that is as good.
    fn as_boxes(&self, points: &[u32], rule: BoundaryRule) -> Option<(Frame<S>, Vec<Vec<u32>>)> {
        let in_frame = |frame| (frame, self.ranks(frame, points));
        match common_line(points.iter().map(|&point| self.at(point))) {
            // Every rectangle cuts an interval from a line. Only one along it can let the blues touch.
            Some(line) if rule == BoundaryRule::Touching && self.frames.contains(&line) => {
                Some(in_frame(line))
            }
            Some(line) => Some((self.first_frame(), vec![self.rank(line, Side::Right, points)])),
            None => self.is_fixed.then(|| in_frame(self.first_frame())),
        }
    }
}
