//! A set of rectangles: a range of slopes, and a range of positions for each face.
//!
//! At slope `m` in [-1, 1] a point's *reach* towards the right, top, left and bottom faces is `x + my`,
//! `y - mx` and their negatives. A rectangle holds the points that reach past none of its faces. Reach is linear
//! in `m`, so whatever holds at both ends of a range of slopes holds between them.

use super::chart::Patch;
use geom_core::{Frame, FrameRange, Scalar};

/// A position that is linear in the slope, as its values at the window's two slopes.
pub(super) type Line = [f64; 2];

/// Slopes are multiples of the reciprocal of this, so that each is an exact integer direction.
pub(super) const RUN: f64 = (1_u64 << 62) as f64;

/// Always `inner <= outer`. A window made from another holds all of that one's rectangles that it is meant to,
/// and may hold others too, since two crossing limits make no line. Items decided earlier can be wrong for those
/// others, which costs a bound nothing. Whatever claims a value sifts all items afresh.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub(super) slopes: [f64; 2],
    pub(super) inner: [Line; 4],
    pub(super) outer: [Line; 4],
}

pub(super) fn frame_at<S: Scalar>(slope: f64) -> Frame<S> {
    Frame::from_integers(RUN as i128, (slope * RUN) as i128).expect("i64 and f64 hold 63-bit directions")
}

pub(super) fn middle([start, end]: Line) -> f64 {
    (start + end) / 2.0
}

/// The widths of a range of positions at the two slopes, added up.
#[inline]
pub(super) fn room([start, stop]: [Line; 2]) -> f64 {
    (stop[0] - start[0]).max(0.0) + (stop[1] - start[1]).max(0.0)
}

impl Window {
    /// Every rectangle whose faces meet the patch.
    pub(super) fn over(patch: Patch) -> Self {
        let slopes = [-1.0, 1.0];
        let lines = |sign: f64| {
            [0, 1, 2, 3]
                .map(|face| slopes.map(|slope| patch.reach(face, slope)).map(|(at, by)| at + sign * by))
        };
        Self { slopes, inner: lines(-1.0), outer: lines(1.0) }
    }

    /// One rectangle.
    pub(super) fn single(slope: f64, faces: [f64; 4]) -> Self {
        let lines = faces.map(|position| [position; 2]);
        Self { slopes: [slope; 2], inner: lines, outer: lines }
    }

    /// The part at the middle slope.
    pub(super) fn at_middle(&self) -> Self {
        let flatten = |line| [middle(line); 2];
        Self { slopes: flatten(self.slopes), inner: self.inner.map(flatten), outer: self.outer.map(flatten) }
    }

    #[inline]
    pub(super) fn width(&self, face: usize) -> f64 {
        middle(self.outer[face]) - middle(self.inner[face])
    }

    /// Where both faces of an axis may lie, as positions of the first.
    pub(super) fn overlap(&self, axis: usize) -> [Line; 2] {
        let start = [0, 1].map(|end| self.inner[axis][end].max(-self.outer[axis + 2][end]));
        [start, [0, 1].map(|end| self.outer[axis][end].min(-self.inner[axis + 2][end]))]
    }

    /// Whether the middle slope is exact, as a double and as a direction.
    pub(super) fn can_halve_slopes(&self) -> bool {
        let [start, end] = self.slopes;
        (end - start) * RUN >= 2.0 && end - start >= 4.0 * f64::EPSILON * start.abs().max(end.abs())
    }

    pub(super) fn slope_halves(&self) -> [Self; 2] {
        [1, 0].map(|moved| {
            let mut half = *self;
            half.slopes[moved] = middle(self.slopes);
            for face in 0..4 {
                half.inner[face][moved] = middle(self.inner[face]).next_down();
                half.outer[face][moved] = middle(self.outer[face]).next_up();
            }
            half
        })
    }

    /// The parts with the face inside and outside a line.
    pub(super) fn face_halves(&self, face: usize, cut: Line) -> [Self; 2] {
        let [mut inside, mut outside] = [*self; 2];
        inside.set_outer(face, cut);
        outside.set_inner(face, cut);
        [inside, outside]
    }

    #[inline]
    fn set_inner(&mut self, face: usize, line: Line) {
        self.inner[face] = line;
        self.outer[face] = [0, 1].map(|end| self.outer[face][end].max(line[end]));
    }

    #[inline]
    fn set_outer(&mut self, face: usize, line: Line) {
        self.outer[face] = line;
        self.inner[face] = [0, 1].map(|end| self.inner[face][end].min(line[end]));
    }

    /// Learns that a face is between two lines, and takes each as a limit if that narrows the window. False if
    /// no position is left.
    #[inline]
    pub(super) fn confine(&mut self, face: usize, least: Line, greatest: Line) -> bool {
        let is_past = |a: Line, b: Line| a[0] > b[0] && a[1] > b[1];
        let (inner, outer) = (self.inner[face], self.outer[face]);
        if is_past(least, outer) || is_past(inner, greatest) {
            return false;
        }
        let mut best = (inner, outer);
        for (new_inner, new_outer) in [(least, outer), (inner, greatest), (least, greatest)] {
            if room([new_inner, new_outer]) < room([best.0, best.1]) {
                best = (new_inner, new_outer);
            }
        }
        if best.0 == inner {
            self.set_outer(face, best.1);
        } else {
            self.outer[face] = best.1;
            self.set_inner(face, best.0);
        }
        true
    }

    /// Rules out rectangles that are inside out. False if none is left.
    pub(super) fn tighten(&mut self) -> bool {
        (0..4).all(|face| self.confine(face, self.outer[face ^ 2].map(|end| -end), self.outer[face]))
    }

    /// The quarter turn of `frame` that is among the window's slopes, if one is.
    pub(super) fn orient<S: Scalar>(&self, frame: Frame<S>) -> Option<Frame<S>> {
        let [start, end] = self.slopes.map(frame_at::<S>);
        let turns = std::iter::successors(Some(frame), |frame| Some(frame.quarter_turned()));
        turns.take(4).find(|frame| start.cmp_angle(frame).is_le() && frame.cmp_angle(&end).is_le())
    }

    /// Whether some slope of the window is in the range.
    pub(super) fn meets<S: Scalar>(&self, range: &FrameRange<S>) -> bool {
        range.ends().is_none_or(|[start, _]| {
            range.contains(&frame_at(self.slopes[0])) || self.orient(start).is_some()
        })
    }
}
