//! Turns a method's frame into a real direction with room to spare.
//!
//! A side drops a point in an arc of directions: those in which the point lies beyond every member. We
//! intersect one such arc for each excluded point, and take a simple direction from the middle.
//!
//! The arc's ends only move inwards, each time past a point or a vertex of the hull, so all of it takes O(n log n).

use super::hull::Hull;
use crate::family::points::Instance;
use crate::parallel;
use geom_core::{Direction, Frame, FrameBox, FrameRange, Location, Scalar, Side, Turn};

/// Samples go first: they narrow the arc so far that few of the rest need more than a quick test.
const SAMPLE_STRIDES: [usize; 3] = [1024, 32, 1];
/// Fewer points are not worth a second thread.
const POINTS_A_TASK: usize = 1 << 12;

/// `frame` must be in `range`, and the smallest rectangle in it around `members` must be valid.
pub(super) fn roomy_direction<S: Scalar>(
    instance: &Instance,
    members: &[usize],
    frame: Frame<S>,
    range: &FrameRange<S>,
) -> Direction {
    let at = |point: usize| instance.cloud.at::<S, 2>(point);
    let hull = Hull::new(parallel::tabulate(members.len(), POINTS_A_TASK, |member| at(members[member])));
    let is_member = instance.flag(members);

    // People expect an upright rectangle where one will do, so start from there if it is clear of all others.
    let upright = hull.around(Frame::axis_parallel());
    let is_clear = |point: usize| is_member[point] || upright.locate(at(point)) == Location::Outside;
    let is_upright = range.contains(&upright.frame())
        && parallel::map(instance.shares(), |mut points| points.all(is_clear))
            .into_iter()
            .all(|is_clear| is_clear);
    let shape = if is_upright { upright } else { hull.around(frame.in_first_quadrant()) };

    let mut arc = DirectionArc::new(shape, &hull, range);
    for stride in SAMPLE_STRIDES {
        let is_doubtful = |point| instance.is_present(point) && !is_member[point] && !arc.drops(at(point));
        let samples = is_member.len().div_ceil(stride);
        let doubtful = parallel::filter(samples, POINTS_A_TASK, |sample| is_doubtful(sample * stride));
        if !doubtful.into_iter().all(|sample| arc.exclude(at(sample * stride))) {
            return Direction::from_frame(&shape.frame());
        }
    }
    arc.simple_direction().unwrap_or_else(|| Direction::from_frame(&arc.ends[0].frame()))
}

/// An arc of less than a half turn about the frame of `shape`, as the rectangles at its two ends.
pub(super) struct DirectionArc<'a, S> {
    shape: FrameBox<S>,
    hull: &'a Hull<S>,
    ends: [FrameBox<S>; 2],
}

impl<'a, S: Scalar> DirectionArc<'a, S> {
    pub(super) fn new(shape: FrameBox<S>, hull: &'a Hull<S>, range: &FrameRange<S>) -> Self {
        let frame = shape.frame();
        let compass = |x, y| Frame::from_integers(x, y).unwrap_or(frame);
        let ends = match frame.turned(Turn::None).cmp_angle(&compass(2, 1)).is_lt() {
            true => [compass(1, -1), compass(1, 1)],
            false if frame.cmp_angle(&compass(1, 2)).is_lt() => [compass(1, 0), compass(0, 1)],
            false => [compass(1, 1), compass(-1, 1)],
        };
        let mut arc = Self { shape, hull, ends: ends.map(|end| hull.around(end)) };
        for (end, limit) in range.ends().into_iter().flatten().enumerate() {
            arc.narrow(end, limit);
        }
        arc
    }

    /// Moves an end (0 is the clockwise one) to whichever quarter turn of `limit` lies between it and the frame.
    pub(super) fn narrow(&mut self, end: usize, mut limit: Frame<S>) {
        for _ in 0..4 {
            let old = self.ends[end].frame();
            let frame = self.shape.frame();
            let [first, last] = if end == 0 { [old, frame] } else { [frame, old] };
            let [from, to] = frame.ends();
            let faces_frame = geom_core::dot_sign(from, to, limit.ends()[0], limit.ends()[1]).is_gt();
            if faces_frame && first.cmp_angle(&limit).is_le() && limit.cmp_angle(&last).is_le() {
                self.ends[end] = self.hull.around(limit);
            }
            limit = limit.quarter_turned();
        }
    }

    /// Whether one side has the point on or beyond it at both ends, and so beyond it in between (or on a
    /// member's own spot, which the touching rule allows).
    fn drops(&self, point: [S; 2]) -> bool {
        let reaches =
            |end: &FrameBox<S>, side| end.frame().cmp_towards(side, point, end.support(side)).is_ge();
        Side::ALL.into_iter().any(|side| self.ends.iter().all(|end| reaches(end, side)))
    }

    /// Narrows the arc until it drops the point. False if the point touches a side and so pins the direction.
    fn exclude(&mut self, point: [S; 2]) -> bool {
        let shape = self.shape;
        let frame = shape.frame();
        let reach = |side: &Side| {
            (frame.cmp_towards(*side, point, shape.support(*side)), shape.support(*side) == point)
        };
        let side = Side::ALL.into_iter().max_by_key(reach).unwrap_or(Side::Right);
        (0..2).all(|end| self.turn_end(end, point, side, |arc| arc.drops(point))) && self.is_open()
    }

    /// Narrows the arc until this side drops a point that is beyond it in the arc's own frame.
    pub(super) fn exclude_by(&mut self, point: [S; 2], side: Side) {
        (0..2).for_each(|end| _ = self.turn_end(end, point, side, |_| false));
    }

    /// Turns an end until the side has the point on or beyond it, or `will_do`. False if it cannot turn that far.
    #[inline]
    fn turn_end(&mut self, end: usize, point: [S; 2], side: Side, will_do: impl Fn(&Self) -> bool) -> bool {
        // Each step turns the end until the point is level with the hull vertex that was in its way.
        while !will_do(self) {
            let old = self.ends[end].frame();
            let vertex = self.ends[end].support(side);
            if old.cmp_towards(side, point, vertex).is_ge() {
                break;
            }
            let Some(limit) = Frame::new(vertex, point) else { break };
            self.narrow(end, limit);
            if self.ends[end].frame() == old {
                return false;
            }
        }
        true
    }

    fn is_open(&self) -> bool {
        self.ends[0].frame().cmp_angle(&self.ends[1].frame()).is_lt()
    }

    /// Whether some quarter turn of a frame lies strictly between the ends.
    pub(super) fn surrounds(&self, frame: Frame<S>) -> bool {
        let [start, end] = self.ends.map(|end| end.frame());
        let mut turns = std::iter::successors(Some(frame), |frame| Some(frame.quarter_turned())).take(4);
        turns.any(|frame| start.cmp_angle(&frame).is_lt() && frame.cmp_angle(&end).is_lt())
    }

    /// A direction with small integers from the middle, unless the ends have met.
    pub(super) fn simple_direction(&self) -> Option<Direction> {
        self.is_open().then(|| Direction::well_between(&self.ends[0].frame(), &self.ends[1].frame()))
    }
}
