//! A rectangle in a frame, held as the points that its sides pass through.

use crate::{Frame, Location, Scalar, Side, scalar::is_finite};
use std::cmp::Ordering;

/// For each side, the first point that lies furthest out towards it; `None` unless all are finite.
#[inline]
pub(crate) fn supports<S: Scalar>(
    points: impl IntoIterator<Item = [S; 2]>,
    cmp_towards: impl Fn(Side, [S; 2], [S; 2]) -> Ordering,
) -> Option<[[S; 2]; 4]> {
    let mut points = points.into_iter();
    let mut supports = [points.next().filter(|point| is_finite(point))?; 4];
    for point in points {
        if !is_finite(&point) {
            return None;
        }
        for (side, support) in Side::ALL.into_iter().zip(&mut supports) {
            if cmp_towards(side, point, *support).is_gt() {
                *support = point;
            }
        }
    }
    Some(supports)
}

/// A closed rectangle aligned with a [`Frame`]: the form that needs no allocation and allows an
/// infinitesimal turn. [`Rectangle`](crate::Rectangle) is the form with a real direction and corners.
///
/// All methods but [`around`](Self::around) are O(1).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FrameBox<S> {
    frame: Frame<S>,
    supports: [[S; 2]; 4],
}

impl<S: Scalar> FrameBox<S> {
    /// The smallest rectangle in `frame` around `points`, in O(n); `None` if there are no points or one
    /// is not finite.
    pub fn around(frame: Frame<S>, points: impl IntoIterator<Item = [S; 2]>) -> Option<Self> {
        Some(Self { frame, supports: supports(points, |side, p, q| frame.cmp_towards(side, p, q))? })
    }

    /// The frame that the sides are aligned with.
    pub fn frame(&self) -> Frame<S> {
        self.frame
    }

    /// A point on the given side.
    #[inline]
    pub fn support(&self, side: Side) -> [S; 2] {
        self.supports[side as usize]
    }

    /// Where a point lies, exactly; unspecified if it is not finite.
    #[inline]
    pub fn locate(&self, point: [S; 2]) -> Location {
        Location::from_sides(
            Side::ALL.iter().map(|&side| self.frame.cmp_towards(side, point, self.support(side))),
        )
    }
}
