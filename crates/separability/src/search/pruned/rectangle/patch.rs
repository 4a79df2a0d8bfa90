//! Where an item lies, in doubles, with a margin that covers every rounding error.
//!
//! Invariant: at any slope, the true reach of each of the item's sites is strictly between the nearest and the
//! furthest reach that are computed here. So a doubtful item stays open, and rounding never decides a value.

use super::window::{Line, Window, reach};
use crate::search::pruned::face::{Face, PerFace};

/// A point's margin, relative to its coordinates. Computing a reach errs by less than 2⁻⁵⁰ of them.
const RELATIVE_MARGIN: f64 = 1.0 / (1_u64 << 42) as f64;
/// Covers underflow; coordinates are scaled to about 1.
pub(super) const LEAST_MARGIN: f64 = 1e-150;

/// An upright box that holds an item with room to spare.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Patch {
    pub(super) centre: [f64; 2],
    pub(super) radius: [f64; 2],
}

impl Patch {
    #[inline(always)]
    pub(super) fn of_point(centre: [f64; 2]) -> Self {
        Self { centre, radius: [margin(centre[0].abs()), margin(centre[1].abs())] }
    }

    pub(super) fn of_box(min: [f64; 2], max: [f64; 2]) -> Self {
        let radius =
            |axis: usize| (max[axis] - min[axis]) / 2.0 + margin(min[axis].abs().max(max[axis].abs()));
        Self { centre: [0, 1].map(|axis| (min[axis] + max[axis]) / 2.0), radius: [0, 1].map(radius) }
    }

    /// How far the item's reach towards a face can be from that of its centre.
    #[inline(always)]
    pub(super) fn radius_towards(&self, face: Face, slope: f64) -> f64 {
        self.radius[face.axis()] + slope.abs() * self.radius[1 - face.axis()]
    }

    /// The least reach towards a face. It is concave in the slope, so never below the line between two slopes.
    #[inline(always)]
    pub(super) fn nearest(&self, face: Face, slope: f64) -> f64 {
        reach(self.centre, face, slope) - self.radius_towards(face, slope)
    }

    /// The greatest reach towards a face. It is convex in the slope, so never above the line between two slopes.
    #[inline(always)]
    pub(super) fn furthest(&self, face: Face, slope: f64) -> f64 {
        reach(self.centre, face, slope) + self.radius_towards(face, slope)
    }

    /// Whether the item may reach past a position at either slope. Otherwise it is strictly inside at all between.
    #[inline(always)]
    pub(super) fn may_pass(&self, face: Face, slopes: [f64; 2], line: Line) -> bool {
        (self.furthest(face, slopes[0]) > line[0]) | (self.furthest(face, slopes[1]) > line[1])
    }

    /// Whether all of the item is past a position at both slopes, and so at all between.
    #[inline(always)]
    pub(super) fn must_pass(&self, face: Face, slopes: [f64; 2], line: Line) -> bool {
        (self.nearest(face, slopes[0]) > line[0]) & (self.nearest(face, slopes[1]) > line[1])
    }
}

impl Window {
    /// Every rectangle whose faces meet the patch.
    pub(super) fn over(patch: Patch, slopes: [f64; 2]) -> Self {
        Self {
            slopes,
            inner: PerFace::from_fn(|face| slopes.map(|slope| patch.nearest(face, slope))),
            outer: PerFace::from_fn(|face| slopes.map(|slope| patch.furthest(face, slope))),
        }
    }
}

#[inline(always)]
fn margin(magnitude: f64) -> f64 {
    magnitude * RELATIVE_MARGIN + LEAST_MARGIN
}
