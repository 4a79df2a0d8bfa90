//! A rectangle or box in the units of the columns, in doubles.
//!
//! The points that define a shape are converted first and the corners built from them, so that the error is that of
//! the columns' own numbers as doubles, wherever the grid has its origin.

use super::fit::{Fit, fit, rounding_error};
use super::outline::{Geometry, Outline};
use super::shape::{Spans, greatest_magnitude};
use crate::input::instance::Instance;
use crate::prepare::Selection;
use geom_core::decimal::Grid;
use geom_core::{Direction, Rectangle, Scalar, Side};

/// A coordinate as the search sees it.
trait Coordinate: Scalar {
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

/// `None` if there are no members. The supports are points, not yet rows.
pub(crate) fn trace(instance: &Instance, selection: &Selection, grids: &[Grid]) -> Option<(Outline, Fit)> {
    match (selection.direction.is_some(), instance.cloud.is_integer) {
        (true, true) => rectangle::<i64>(instance, selection, grids),
        (true, false) => rectangle::<f64>(instance, selection, grids),
        (false, true) => cuboid::<i64>(instance, selection, grids),
        (false, false) => cuboid::<f64>(instance, selection, grids),
    }
}

fn rectangle<S: Coordinate>(
    instance: &Instance,
    selection: &Selection,
    grids: &[Grid],
) -> Option<(Outline, Fit)> {
    let (shape, fit) = fit::<Rectangle<S>>(instance, selection)?;
    let direction = shape.direction().clone();
    let on_sides = Side::ALL.map(|side| [0, 1].map(|axis| shape.support(side)[axis].in_column(grids[axis])));
    let in_columns = Rectangle::around(direction.clone(), on_sides)?;
    let margin = tidy(fit.margin * grids[0].step().to_f64());
    let reach = greatest_magnitude(in_columns.corners(margin).as_flattened());
    let error = rounding_error(2.0 * in_columns.half_extents().max(), reach);

    let is_thin = |side, opposite| shape.support(side) == shape.support(opposite);
    let is_flat = margin == 0.0 && (is_thin(Side::Left, Side::Right) || is_thin(Side::Bottom, Side::Top));
    // An upright side passes exactly through its members. A turned one must stand off, or rounding would lose some.
    let is_exact = is_flat || direction == Direction::axis_parallel();
    let tidied = |at: f64| if on_sides.as_flattened().contains(&at) { at } else { tidy(at) };
    let corners = in_columns
        .corners(if is_exact { margin } else { margin.max(error) })
        .map(|corner| corner.map(tidied));
    let geometry = Geometry::Rectangle { direction, corners };
    let supports = supports(selection, 4, &|side, point| {
        instance.cloud.at::<S, 2>(point) == shape.support(Side::ALL[side])
    });
    Some((Outline { geometry, margin, survives_rounding: margin > error, is_flat, supports }, fit))
}

fn cuboid<S: Coordinate>(
    instance: &Instance,
    selection: &Selection,
    grids: &[Grid],
) -> Option<(Outline, Fit)> {
    let (Spans::<S>(spans), fit) = fit(instance, selection)?;
    let margins: Vec<f64> = grids.iter().map(|grid| tidy(fit.margin * grid.step().to_f64())).collect();
    let axes = 0..grids.len();
    let end = |axis: usize, end: usize| spans[axis][end].in_column(grids[axis]);
    let moved = |at: f64, by: f64| if by == 0.0 { at } else { tidy(at + by) };
    // Tidying must not move a face back past its members.
    let min: Vec<f64> =
        axes.clone().map(|axis| moved(end(axis, 0), -margins[axis]).min(end(axis, 0))).collect();
    let max: Vec<f64> =
        axes.clone().map(|axis| moved(end(axis, 1), margins[axis]).max(end(axis, 1))).collect();
    let outlasts_rounding =
        |axis: usize| margins[axis] > rounding_error(0.0, greatest_magnitude([&min[axis], &max[axis]]));
    let outline = Outline {
        margin: margins.iter().copied().reduce(f64::min)?,
        survives_rounding: axes.clone().all(outlasts_rounding),
        is_flat: axes.clone().any(|axis| min[axis] == max[axis]),
        geometry: Geometry::Box { min, max },
        supports: supports(selection, 2 * grids.len(), &|face, point| {
            instance.cloud.keys(point)[face / 2] == spans[face / 2][face % 2].order_key()
        }),
    };
    Some((outline, fit))
}

/// The first member at each side, ascending and once each.
fn supports(selection: &Selection, sides: usize, is_at: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let first_at = |side| selection.members.iter().copied().find(|&point| is_at(side, point));
    let mut supports: Vec<usize> = (0..sides).filter_map(first_at).collect();
    supports.sort_unstable();
    supports.dedup();
    supports
}

/// Takes 5.049999999999999 to 5.05: the nearby short decimal, if there is one within rounding error.
fn tidy(value: f64) -> f64 {
    let short = format!("{value:.13e}").parse().unwrap_or(value);
    if (short - value).abs() <= 2.0 * f64::EPSILON * value.abs() { short } else { value }
}
