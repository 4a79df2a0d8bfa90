//! A set of rectangles: a range of slopes, and a range of positions for each face.
//!
//! At slope `m` in [-1, 1] a point's *reach* towards the right face is `x + my`, and towards the top `y - mx`. The
//! left and the bottom take the negatives. A rectangle holds the points that reach past none of its faces. Reach is
//! linear in `m`, so whatever holds at both ends of a range of slopes holds between them.
//!
//! ```text
//!  position ^         ___--- outer      A point is a line in this picture.
//!  of a face|   ___---                  Under `inner` at both ends, every rectangle keeps it on this face.
//!           |---      open   ___ inner  Over `outer` at both ends, every rectangle drops it.
//!           |______----------
//!           +-----------------> slope
//! ```

use crate::search::pruned::face::{Face, PerFace};
use geom_core::{Frame, FrameRange, Scalar};

/// A position that is linear in the slope, as its values at the window's two slopes.
pub(super) type Line = [f64; 2];

/// Slopes are multiples of the reciprocal of this, so that each is an exact integer direction.
pub(super) const RUN: f64 = (1_u64 << 62) as f64;

/// Always `inner <= outer`. Each limit is one line, so where a new limit crosses an old one, a child may also get some
/// rectangles that its parent did not have. The parent's sifting can be wrong for those. That does no harm to a bound,
/// which need not cover them, and every rectangle that is offered is counted on all items.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    pub(super) slopes: [f64; 2],
    pub(super) inner: PerFace<Line>,
    pub(super) outer: PerFace<Line>,
}

#[inline(always)]
pub(super) fn reach([x, y]: [f64; 2], face: Face, slope: f64) -> f64 {
    let upwards = if face.axis() == 0 { x + slope * y } else { y - slope * x };
    if face.is_upper() { upwards } else { -upwards }
}

/// The nearest slope towards 0 that is an exact direction.
pub(super) fn exact_slope(slope: f64) -> f64 {
    (slope * RUN) as i64 as f64 / RUN
}

/// The point with these reaches towards the right and the top.
pub(super) fn point_at([along, across]: [f64; 2], slope: f64) -> [f64; 2] {
    [along - slope * across, across + slope * along].map(|part| part / (1.0 + slope * slope))
}

pub(super) fn frame_at<S: Scalar>(slope: f64) -> Frame<S> {
    Frame::from_integers(RUN as i128, ((slope * RUN) as i64).into())
        .expect("i64 and f64 hold 63-bit directions")
}

#[inline(always)]
pub(super) fn middle([start, end]: Line) -> f64 {
    (start + end) / 2.0
}

/// The same position as seen from the opposite face.
#[inline(always)]
pub(super) fn mirrored([start, end]: Line) -> Line {
    [-start, -end]
}

/// The widths of a range of positions at the two slopes, added up.
#[inline]
pub(super) fn total_width([start, stop]: [Line; 2]) -> f64 {
    (stop[0] - start[0]).max(0.0) + (stop[1] - start[1]).max(0.0)
}

impl Window {
    /// One rectangle.
    pub(super) fn single(slope: f64, faces: PerFace<f64>) -> Self {
        let lines = PerFace::from_fn(|face| [faces[face]; 2]);
        Self { slopes: [slope; 2], inner: lines, outer: lines }
    }

    /// The positions of the faces of one rectangle.
    pub(super) fn faces(&self) -> PerFace<f64> {
        PerFace::from_fn(|face| self.inner[face][0])
    }

    /// About the part at the middle slope.
    pub(super) fn at_middle(&self) -> Self {
        let flatten = |lines: PerFace<Line>| PerFace::from_fn(|face| [middle(lines[face]); 2]);
        Self { slopes: [self.slope_at(0.5); 2], inner: flatten(self.inner), outer: flatten(self.outer) }
    }

    /// A point about in the middle of the rectangles.
    pub(super) fn centre(&self) -> [f64; 2] {
        let reaches = [Face::RIGHT, Face::TOP]
            .map(|face| (middle(self.outer[face]) - middle(self.outer[face.opposite()])) / 2.0);
        point_at(reaches, middle(self.slopes))
    }

    #[inline]
    pub(super) fn width(&self, face: Face) -> f64 {
        middle(self.outer[face]) - middle(self.inner[face])
    }

    /// Where both a face and its opposite may lie, as positions of the first.
    pub(super) fn overlap(&self, face: Face) -> [Line; 2] {
        let start = [0, 1].map(|end| self.inner[face][end].max(-self.outer[face.opposite()][end]));
        let stop = [0, 1].map(|end| self.outer[face][end].min(-self.inner[face.opposite()][end]));
        [start, stop]
    }

    /// Whether a slope that is exact, as a double and as a direction, lies well between the ends.
    pub(super) fn can_cut_slopes(&self) -> bool {
        let [start, end] = self.slopes;
        (end - start) * RUN >= 2.0 && end - start >= 4.0 * f64::EPSILON * start.abs().max(end.abs())
    }

    /// An exact slope about this share of the way through the range, and inside it if it can be cut.
    pub(super) fn slope_at(&self, share: f64) -> f64 {
        let [start, end] = self.slopes;
        let slope = exact_slope(start + share * (end - start));
        if start < slope && slope < end { slope } else { exact_slope(middle(self.slopes)) }
    }

    /// The parts before and after a slope.
    pub(super) fn cut_slopes(&self, slope: f64) -> [Self; 2] {
        [self.within([self.slopes[0], slope]), self.within([slope, self.slopes[1]])]
    }

    /// The part in a narrower range of slopes. The limits at a new end are rounded outwards.
    #[inline]
    pub(super) fn within(&self, slopes: [f64; 2]) -> Self {
        let [start, end] = self.slopes;
        let mut part = Self { slopes, ..*self };
        for moved in (0..2).filter(|&moved| slopes[moved] != self.slopes[moved]) {
            let shares = [(end - slopes[moved]) / (end - start), (slopes[moved] - start) / (end - start)];
            // Each term has four roundings, and the two sums have one each.
            let at_slope = |line: Line, outwards: f64| {
                let terms = [line[0] * shares[0], line[1] * shares[1]];
                terms[0] + terms[1] + outwards * 4.0 * f64::EPSILON * (terms[0].abs() + terms[1].abs())
            };
            for face in Face::PLANAR {
                part.inner[face][moved] = at_slope(self.inner[face], -1.0);
                part.outer[face][moved] = at_slope(self.outer[face], 1.0);
            }
        }
        part
    }

    /// The parts with the face inside and outside a line.
    pub(super) fn cut_face(&self, face: Face, cut: Line) -> [Self; 2] {
        let [mut inside, mut outside] = [*self; 2];
        inside.set_outer(face, cut);
        outside.set_inner(face, cut);
        [inside, outside]
    }

    #[inline]
    fn set_inner(&mut self, face: Face, line: Line) {
        self.inner[face] = line;
        self.outer[face] = [0, 1].map(|end| self.outer[face][end].max(line[end]));
    }

    #[inline]
    fn set_outer(&mut self, face: Face, line: Line) {
        self.outer[face] = line;
        self.inner[face] = [0, 1].map(|end| self.inner[face][end].min(line[end]));
    }

    /// Learns that a face is between two lines, and takes each as a limit if that narrows the window. False if
    /// no position is left.
    #[inline]
    pub(super) fn confine(&mut self, face: Face, least: Line, greatest: Line) -> bool {
        let is_past = |line: Line, other: Line| line[0] > other[0] && line[1] > other[1];
        let [inner, outer] = [self.inner[face], self.outer[face]];
        if is_past(least, outer) || is_past(inner, greatest) {
            return false;
        }
        let mut narrowest = [inner, outer];
        for limits in [[least, outer], [inner, greatest], [least, greatest]] {
            if total_width(limits) < total_width(narrowest) {
                narrowest = limits;
            }
        }
        if narrowest[0] == inner {
            self.set_outer(face, narrowest[1]);
        } else {
            self.outer[face] = narrowest[1];
            self.set_inner(face, narrowest[0]);
        }
        true
    }

    /// Rules out rectangles that are inside out. False if none is left.
    pub(super) fn tighten(&mut self) -> bool {
        Face::PLANAR
            .into_iter()
            .all(|face| self.confine(face, mirrored(self.outer[face.opposite()]), self.outer[face]))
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
