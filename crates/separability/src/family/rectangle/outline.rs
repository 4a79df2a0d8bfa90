//! A rectangle in the units of the columns.

use crate::answer::shape::{greatest_magnitude, rounding_error};
use crate::family::points::doubles::{Coordinate, supports, tidy, tidy_length};
use crate::family::points::fit::{Clearance, fit_posed};
use crate::family::points::{Instance, Selection};
use crate::{Geometry, Outline};
use geom_core::decimal::Grid;
use geom_core::{Direction, Rectangle, Side};

/// `None` if there are no members.
pub(super) fn trace<S: Coordinate>(
    instance: &Instance,
    selection: &Selection,
    grids: &[Grid],
    is_tight: bool,
) -> Option<(Outline, Clearance)> {
    let (shape, clearance) = fit_posed::<Rectangle<S>>(instance, selection, is_tight)?;
    let direction = shape.direction().clone();
    let on_sides = Side::ALL.map(|side| [0, 1].map(|axis| shape.support(side)[axis].in_column(grids[axis])));
    let in_columns = Rectangle::around(direction.clone(), on_sides)?;
    let margin = tidy(clearance.margin * grids[0].step().to_f64());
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
    let sides = <[f64; 2]>::from(shape.half_extents())
        .map(|half| 2.0 * (half + clearance.margin) * grids[0].step().to_f64());
    let sides = sides.map(|side| tidy_length(side, sides[0].max(sides[1])));
    let geometry = Geometry::Rectangle { direction, corners, sides };
    let supports = supports(selection, 4, &|side, point| {
        instance.cloud.at::<S, 2>(point) == shape.support(Side::ALL[side])
    });
    Some((Outline { geometry, margin, survives_rounding: margin > error, is_flat, supports }, clearance))
}
