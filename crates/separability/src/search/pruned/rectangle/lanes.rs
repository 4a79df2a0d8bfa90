//! A window in single precision, and the reach of a vector of items in it.
//!
//! Each step on items exists twice: in lanes, and one item at a time in doubles. The second is the definition. It
//! also takes over where a window is too narrow for the lanes to tell its items apart.

use super::list::{CENTRE, COLUMNS, LANE_MARGIN, LEAST_LANE_MARGIN, RADIUS, Reader};
use super::window::{Line, Window, reach};
use crate::search::pruned::face::{Face, PerFace};
use fearless_simd::{Simd, prelude::*};

/// Lanes serve a face while its window is this many margins wide, so that a margin is under one cell of a grid.
const MARGINS_A_WINDOW: f64 = 32.0;

/// Which of the two forms of a step to use. Either is sound anywhere.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Precision {
    Lanes,
    Doubles,
}

/// A window as seen from the origin of a list.
pub(super) struct View {
    slopes: [f32; 2],

    /// The inner limits as seen from the opposite face.
    mirrored_inner: PerFace<[f32; 2]>,
    outer: PerFace<[f32; 2]>,
}

impl View {
    #[inline]
    pub(super) fn new(window: &Window, origin: [f64; 2]) -> Self {
        let offsets = PerFace::from_fn(|face| window.slopes.map(|slope| reach(origin, face, slope)));
        Self {
            slopes: window.slopes.map(|slope| slope as f32),
            mirrored_inner: PerFace::from_fn(|face| relative(offsets[face], window.inner[face])),
            outer: PerFace::from_fn(|face| relative(window.outer[face], offsets[face])),
        }
    }

    /// About the greatest margin of an open site towards a face, at the middle slope.
    #[inline]
    pub(super) fn margin(&self, face: Face) -> f64 {
        let magnitude = |ends: [f32; 2]| f64::from(ends[0].abs() + ends[1].abs()) / 2.0;
        let extent =
            |axis| magnitude(self.outer[Face::upper(axis)]).max(magnitude(self.outer[Face::lower(axis)]));
        (extent(face.axis()) + magnitude(self.slopes) * extent(1 - face.axis())) * LANE_MARGIN
            + LEAST_LANE_MARGIN
    }

    /// Lanes will do unless they blur a face that has a crowd of items to tell apart.
    #[inline]
    pub(super) fn precision(&self, window: &Window, is_crowded: PerFace<bool>) -> Precision {
        let is_blurred = |face| is_crowded[face] && window.width(face) < MARGINS_A_WINDOW * self.margin(face);
        if Face::PLANAR.into_iter().any(is_blurred) { Precision::Doubles } else { Precision::Lanes }
    }
}

#[inline(always)]
fn relative(line: Line, offset: Line) -> [f32; 2] {
    [(line[0] - offset[0]) as f32, (line[1] - offset[1]) as f32]
}

/// A vector of items as seen from a window.
pub(super) struct Batch<V: Simd> {
    pub(super) columns: [V::i32s; COLUMNS],
    pub(super) filled: V::mask32s,
    /// The least reach, at each end of the slopes.
    nearest: PerFace<[V::f32s; 2]>,

    /// The radius, by axis, added over both ends.
    pub(super) radii: [V::f32s; 2],
    /// Whether the item may pass the face's inner limit. Otherwise it is strictly inside that face.
    pub(super) may_pass: PerFace<V::mask32s>,
}

impl<V: Simd> Batch<V> {
    #[inline(always)]
    pub(super) fn load(list: &Reader<V>, first: usize, view: &View) -> Self {
        let mut columns = [V::i32s::splat(list.simd, 0); COLUMNS];
        for (column, values) in columns.iter_mut().enumerate() {
            *values = list.load(column, first);
        }
        let [x, y]: [V::f32s; 2] = [columns[CENTRE[0]].bitcast(), columns[CENTRE[1]].bitcast()];
        let [dx, dy]: [V::f32s; 2] = [columns[RADIUS[0]].bitcast(), columns[RADIUS[1]].bitcast()];
        let filled = list.filled(first);
        let mut batch = Self {
            columns,
            filled,
            nearest: PerFace::filled([x; 2]),

            radii: [x; 2],
            may_pass: PerFace::filled(filled),
        };
        // No fused multiply-add: every processor must round alike, to visit the same nodes.
        for (end, slope) in view.slopes.into_iter().enumerate() {
            let centres = [x + y * slope, y - x * slope];
            let radii = [dx + dy * slope.abs(), dy + dx * slope.abs()];
            for axis in 0..2 {
                let nearest = centres[axis] - radii[axis];
                let furthest = centres[axis] + radii[axis];
                batch.nearest[Face::upper(axis)][end] = nearest;

                batch.nearest[Face::lower(axis)][end] = -furthest;

                batch.radii[axis] = if end == 0 { radii[axis] } else { batch.radii[axis] + radii[axis] };
            }
        }
        for face in Face::PLANAR {
            // The greatest reach towards a face mirrors the least towards its opposite.
            let [at_start, at_end] = batch.nearest[face.opposite()];
            let limit = view.mirrored_inner[face];
            batch.may_pass[face] &= at_start.simd_lt(limit[0]) | at_end.simd_lt(limit[1]);
        }
        batch
    }

    /// Whether the item may stay within the outer limit of every face.
    #[inline(always)]
    pub(super) fn may_stay(&self, view: &View) -> V::mask32s {
        let mut may_stay = self.filled;
        for face in Face::PLANAR {
            let [at_start, at_end] = self.nearest[face];
            may_stay &= at_start.simd_le(view.outer[face][0]) | at_end.simd_le(view.outer[face][1]);
        }
        may_stay
    }

    /// Whether every rectangle of the window holds the item.
    #[inline(always)]
    pub(super) fn is_held(&self) -> V::mask32s {
        let [right, left, top, bottom] = self.may_pass.0;
        self.filled & !(right | left | top | bottom)
    }
}
