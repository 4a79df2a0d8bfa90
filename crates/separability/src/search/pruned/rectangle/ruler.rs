//! Divides a face's window into cells.

use super::chart::LEAST_MARGIN;
use super::window::{Line, Window, middle};

/// Outweighs the rounding of a difference and of a product.
pub(super) const SLACK: f64 = 1.0 / (1_u64 << 40) as f64;

/// Parallel marks on one face: mark `j` is the line `origin + j * step`, and cell `j` lies just outside it.
///
/// The marks pivot, as the slope changes, about the middle of the items that are open on the face. That keeps
/// those items as still as they can be.
#[derive(Clone, Copy)]
pub(super) struct Ruler {
    pub(super) origin: Line,
    pub(super) step: f64,
}

impl Ruler {
    /// `cells` cells that cover the window, pivoting about the place `centre` along the face.
    #[inline]
    pub(super) fn new(window: &Window, face: usize, centre: f64, cells: f64) -> Self {
        let lean = (window.slopes[1] - window.slopes[0]) * centre;
        let (inner, outer) = (window.inner[face], window.outer[face]);
        let origin = if inner[0] + lean <= inner[1] {
            [inner[0], inner[0] + lean]
        } else {
            [inner[1] - lean, inner[1]]
        };
        let span = (outer[0] - origin[0]).max(outer[1] - origin[1]);
        Self { origin, step: (span * (1.0 + 8.0 * SLACK) + LEAST_MARGIN) / cells }
    }

    /// The line at a mark, which may be fractional, rounded in the direction of `sign`.
    #[inline]
    pub(super) fn line(&self, mark: f64, sign: f64) -> Line {
        let offset = mark * self.step;
        self.origin
            .map(|end| end + offset + sign * (4.0 * f64::EPSILON * end.abs() + 2.0 * SLACK * offset.abs()))
    }

    /// The line parallel to the marks through a position at the middle slope.
    pub(super) fn through(&self, position: f64) -> Line {
        self.origin.map(|end| end + (position - middle(self.origin)))
    }
}
