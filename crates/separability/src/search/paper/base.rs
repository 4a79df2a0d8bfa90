//! Where a best rectangle can stand: a complete set of candidates for its bottom side.
//!
//! Shrink a best rectangle to its red members and turn it clockwise, refitting it all the while. Either it
//! gets to the start of the range (any fixed direction, if there is no range), or an excluded blue point
//! is about to get in. That point is then on a side, which we call the bottom, to the right of a red
//! member. So each red-blue pair needs a sweep on its left only, over rectangles that span both points.
//!
//! If a third site lies between the two, some pair of neighbours on that segment serves as well.

use crate::input::colour::BoundaryRule;
use geom_core::{Frame, FrameRange, Scalar, Turn};

/// The rectangles in `frame` whose bottom side passes through `ends[0]` and reaches as far as `ends[1]`.
#[derive(Clone, Copy)]
pub(crate) struct Base<S> {
    pub(crate) frame: Frame<S>,
    pub(crate) ends: [[S; 2]; 2],
}

impl<S: Scalar> Base<S> {
    /// The base of a pair's frame; `None` if it is out of range.
    #[inline]
    pub(crate) fn of_pair(pair: Frame<S>, rule: BoundaryRule, range: &FrameRange<S>) -> Option<Self> {
        // Unless it may touch, the blue point has to stay just below the side.
        let frame = if rule == BoundaryRule::Touching { pair } else { pair.turned(Turn::Counterclockwise) };
        range.contains(&frame).then_some(Self { frame, ends: pair.ends() })
    }

    /// The base of one red point in one of the [`fixed_frames`](Self::fixed_frames).
    pub(crate) fn at(red: [S; 2], frame: Frame<S>) -> Self {
        Self { frame, ends: [red; 2] }
    }

    /// The frames in which every red point is a base.
    ///
    /// A blue point straight above the base counts as a left wall. That loses the rectangles which it
    /// touches on the right, with the base at their corner; a quarter turn makes that a left corner.
    pub(crate) fn fixed_frames(
        range: &FrameRange<S>,
        rule: BoundaryRule,
    ) -> impl Iterator<Item = Frame<S>> + use<S> {
        let start = range.ends().map_or_else(Frame::axis_parallel, |[start, _]| start);
        [start, start.quarter_turned()].into_iter().take(if rule == BoundaryRule::Touching { 2 } else { 1 })
    }

    /// Whether the range leaves a rectangle any room to turn.
    pub(crate) fn needs_pairs(range: &FrameRange<S>) -> bool {
        range.ends().is_none_or(|[start, end]| start.cmp_angle(&end).is_ne())
    }

    /// Whether a point lies on the segment between the ends, and on neither of them.
    #[inline]
    pub(crate) fn is_interrupted_by(&self, point: [S; 2]) -> bool {
        let [from, to] = self.ends;
        geom_core::cross_sign(from, to, from, point).is_eq()
            && geom_core::dot_sign(from, point, point, to).is_gt()
    }

    /// Whether a point is level with the bottom side or above it.
    #[inline]
    pub(crate) fn carries(&self, point: [S; 2]) -> bool {
        self.frame.cmp_across(point, self.ends[0]).is_ge()
    }

    /// Whether a blue point is high enough to be in a pure rectangle's way.
    #[inline]
    pub(crate) fn is_obstacle(&self, point: [S; 2], rule: BoundaryRule) -> bool {
        let height = self.frame.cmp_across(point, self.ends[0]);
        if rule == BoundaryRule::Touching { height.is_gt() } else { height.is_ge() }
    }
}
