//! Divides a face's window into cells.
//!
//! Invariant: at both slopes, mark 0 is at or inside the window's inner limit, and the last mark is beyond its outer
//! one. Marks are linear in the slope, so every position of the face lies in a cell.

use super::window::{Line, Window, middle, reach};
use crate::search::pruned::face::Face;

/// Outweighs the rounding of a difference and of a product.
pub(super) const MARK_ERROR: f64 = 1.0 / (1_u64 << 40) as f64;

/// Marks on one face: mark `j` is the line `origin + j * step`, and cell `j` lies just outside it.
///
/// As the slope changes, the marks move with the items that are open on the face. An item that stays in one cell
/// adds less doubt than one that sweeps over several.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ruler {
    pub(super) origin: Line,
    pub(super) step: Line,
}

/// How a face's open items move with the slope.
pub(super) struct Motion {
    /// Their mean position, which stays at one mark.
    pub(super) pivot: [f64; 2],
    /// How widely their reaches are spread at each slope, about 1.
    pub(super) spread: Line,
}

impl Ruler {
    /// `cells` cells that cover the window, and together at least about `least_span`.
    #[inline(always)]
    pub(super) fn new(window: &Window, face: Face, motion: Motion, cells: f64, least_span: f64) -> Self {
        let Motion { pivot, spread } = motion;
        let [inner, outer] = [window.inner[face], window.outer[face]];
        let pivot = window.slopes.map(|slope| reach(pivot, face, slope));
        let gaps = |to: Line, from: Line| [(to[0] - from[0]) / spread[0], (to[1] - from[1]) / spread[1]];
        let [at_start, at_end] = gaps(inner, pivot);
        let origin = [0, 1].map(|end| inner[end].min(pivot[end] + at_start.min(at_end) * spread[end]));
        let [at_start, at_end] = gaps(outer, origin);
        let step = (at_start.max(at_end) * (1.0 + 8.0 * MARK_ERROR) + least_span) / cells;
        Self { origin, step: spread.map(|spread| step * spread) }
    }

    /// The line at a mark, which may be fractional, rounded in the direction of `sign`.
    #[inline]
    pub(super) fn line(&self, mark: f64, sign: f64) -> Line {
        [0, 1].map(|end| {
            let offset = mark * self.step[end];
            let error = 4.0 * f64::EPSILON * self.origin[end].abs() + 2.0 * MARK_ERROR * offset.abs();
            self.origin[end] + offset + sign * error
        })
    }

    /// The line that follows the marks through a position at the middle slope.
    pub(super) fn through(&self, position: f64) -> Line {
        self.line((position - middle(self.origin)) / middle(self.step), 0.0)
    }
}
