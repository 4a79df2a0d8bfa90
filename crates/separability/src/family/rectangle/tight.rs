//! The rectangle of least area among those with the same members.
//!
//! Between two directions in which an edge of the members' hull lies on a side, the area is least at an end. An excluded
//! point rules out the directions between its two tangents to the hull. So the least area is at an edge, at an end of the
//! allowed angles, or at or just beyond a tangent. Those directions are tried by rising area, and a point's tangents join
//! them once it has been in the way.

use super::hull::Hull;
use super::nudged;
use super::search::only_direction;
use crate::family::points::{Instance, Selection};
use crate::input::colour::BoundaryRule;
use crate::{Direction, DirectionRange, Location, Rectangle, Scalar, Side};
use geom_core::{Frame, FrameRange};
use ordered_float::OrderedFloat;
use std::collections::BTreeMap;

/// Where a point must stay off the boundary, a direction keeps up to this many radians from its tangent. That costs about
/// this share of the area, times the rectangle's aspect.
const CLEARANCE: f64 = 1e-10;
/// A direction has to save more than this share of a side to count, which rounding alone cannot.
const LEAST_GAIN: f64 = 1e-12;

/// Gives a selection the direction of least area that the range allows.
pub(super) fn turn_to_least_area<S: Scalar>(
    instance: &Instance,
    selection: &mut Selection,
    range: &DirectionRange,
) {
    let Selection { members, direction, .. } = selection;
    let may_turn = only_direction(range).is_none() && !members.is_empty();
    let Some(range) = FrameRange::<S>::new(range).filter(|_| may_turn) else { return };
    let hull = Hull::new(members.iter().map(|&point| instance.cloud.at(point)).collect());
    if let Some(least) = least_area_direction(instance, members, &hull, direction.as_ref(), &range) {
        *direction = Some(least);
    }
}

/// The direction of least area in which the rectangle around the members holds no other point. `None` if none is
/// better than the `known` one.
pub(super) fn least_area_direction<S: Scalar>(
    instance: &Instance,
    members: &[usize],
    hull: &Hull<S>,
    known: Option<&Direction>,
    range: &FrameRange<S>,
) -> Option<Direction> {
    let known = known.and_then(|known| Rectangle::around(known.clone(), hull.vertices()));
    let known_size = known.map_or(f64::INFINITY, |known| mean_side((2.0 * known.half_extents()).into()));
    let mut waiting = BTreeMap::new();
    let mut arrivals = 0..;
    let mut add = |waiting: &mut BTreeMap<_, _>, frame: Frame<S>| {
        let size = mean_side(sides_along(hull, frame));
        if size < known_size * (1.0 - LEAST_GAIN) && range.contains(&frame) {
            waiting.insert((OrderedFloat(size), arrivals.next()), frame);
        }
    };
    hull.edges().chain(range.ends().into_iter().flatten()).for_each(|frame| add(&mut waiting, frame));

    // The points that have been in the way come first, since they are likely to be again.
    let mut others = points_nearby(instance, members, hull)?;
    let mut blockers = 0;
    while let Some((_, frame)) = waiting.pop_first() {
        let shape = hull.around(frame);
        let is_in_the_way = |&point: &usize| match shape.locate(instance.cloud.at(point)) {
            Location::Outside => false,
            Location::Boundary => instance.rule != BoundaryRule::Touching || instance.can_join(point),
            _ => true,
        };
        let Some(place) = others.iter().position(is_in_the_way) else {
            return Some(Direction::from_frame(&frame));
        };
        if place >= blockers {
            others.swap(blockers, place);
            let tangents = hull.tangents(instance.cloud.at(others[blockers]));
            tangents.flat_map(at_and_beside).for_each(|frame| add(&mut waiting, frame));
            blockers += 1;
        }
    }
    None
}

/// The root of the area, which cannot overflow.
fn mean_side([width, height]: [f64; 2]) -> f64 {
    width.abs().sqrt() * height.abs().sqrt()
}

fn sides_along<S: Scalar>(hull: &Hull<S>, frame: Frame<S>) -> [f64; 2] {
    let shape = hull.around(frame);
    let [cos, sin] = super::unit_along(&frame);
    let between =
        |side, opposite| [0, 1].map(|axis| shape.support(side)[axis].minus(shape.support(opposite)[axis]));
    let [along, across] = [between(Side::Right, Side::Left), between(Side::Top, Side::Bottom)];
    [along[0] * cos + along[1] * sin, across[1] * cos - across[0] * sin]
}

/// The excluded points that a rectangle around the members can reach. Its corners see two members at a right angle, and
/// so lie within half the members' diameter of their hull.
fn points_nearby<S: Scalar>(instance: &Instance, members: &[usize], hull: &Hull<S>) -> Option<Vec<usize>> {
    let upright = Rectangle::around(Direction::axis_parallel(), hull.vertices())?;
    let reach = upright.half_extents().sum() * (1.0 + LEAST_GAIN);
    let is_member = instance.flag(members);
    Some(
        instance.points_where(|point| {
            !is_member[point] && upright.gap(&instance.cloud.at::<S, 2>(point)) <= reach
        }),
    )
}

/// A frame, and a simple one just to either side of it.
fn at_and_beside<S: Scalar>(frame: Frame<S>) -> impl Iterator<Item = Frame<S>> {
    let beside = move |turns: [f64; 2]| {
        let [start, end] = turns.map(|turn| nudged(&frame, turn));
        Frame::from_direction(&Direction::well_between(&start, &end))
    };
    [frame].into_iter().chain([[-CLEARANCE, 0.0], [0.0, CLEARANCE]].into_iter().filter_map(beside))
}
