//! What outlines in doubles are made of.
//!
//! The points that define a shape are converted first and the corners built from them, so that the error is that of
//! the columns' own numbers as doubles, wherever the grid has its origin.

use super::Selection;
use geom_core::Scalar;
use geom_core::decimal::Grid;

/// A coordinate as the search sees it.
pub(crate) trait Coordinate: Scalar {
    fn in_column(self, grid: Grid) -> f64;
}

impl Coordinate for i64 {
    fn in_column(self, grid: Grid) -> f64 {
        grid.to_decimal(self).to_f64()
    }
}

impl Coordinate for f64 {
    fn in_column(self, _: Grid) -> f64 {
        self
    }
}

/// The first member at each side, ascending and once each.
pub(crate) fn supports(
    selection: &Selection,
    sides: usize,
    is_at: &dyn Fn(usize, usize) -> bool,
) -> Vec<usize> {
    let first_at = |side| selection.members.iter().copied().find(|&point| is_at(side, point));
    let mut supports: Vec<usize> = (0..sides).filter_map(first_at).collect();
    supports.sort_unstable();
    supports.dedup();
    supports
}

/// Takes 5.049999999999999 to 5.05: the nearby short decimal, if there is one within rounding error.
pub(crate) fn tidy(value: f64) -> f64 {
    let short = format!("{value:.13e}").parse().unwrap_or(value);
    if (short - value).abs() <= 2.0 * f64::EPSILON * value.abs() { short } else { value }
}

/// The shortest decimal within the rounding of a length that was worked out from numbers of up to this magnitude.
pub(crate) fn tidy_length(length: f64, magnitude: f64) -> f64 {
    let rounded =
        (0..f64::DIGITS as usize).filter_map(|digits| format!("{length:.digits$e}").parse::<f64>().ok());
    rounded
        .into_iter()
        .find(|short| (short - length).abs() <= 8.0 * f64::EPSILON * magnitude)
        .unwrap_or(length)
}
