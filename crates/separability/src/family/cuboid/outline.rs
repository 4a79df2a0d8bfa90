//! A box in the units of the columns.

use crate::answer::shape::{Keyed, greatest_magnitude, rounding_error};
use crate::family::points::doubles::{Coordinate, supports, tidy};
use crate::family::points::fit::{Clearance, fit_posed};
use crate::family::points::{Instance, Selection};
use crate::{Direction, Geometry, Location, Outline, Scalar};
use geom_core::decimal::Grid;

/// `None` if there are no members.
pub(super) fn trace<S: Coordinate>(
    instance: &Instance,
    selection: &Selection,
    grids: &[Grid],
    is_tight: bool,
) -> Option<(Outline, Clearance)> {
    let (Spans::<S>(spans), clearance) = fit_posed(instance, selection, is_tight)?;
    let margins: Vec<f64> = grids.iter().map(|grid| tidy(clearance.margin * grid.step().to_f64())).collect();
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
    Some((outline, clearance))
}

/// A box whose dimension is known at run time: the least and the greatest coordinate on each axis.
struct Spans<S>(Vec<[S; 2]>);

impl<S: Scalar> Spans<S> {
    /// For each axis, its span and the point's coordinate.
    fn with(&self, point: &[i64]) -> impl Iterator<Item = ([S; 2], S)> {
        self.0.iter().copied().zip(point.iter().copied().map(S::from_order_key))
    }
}

impl<S: Scalar> Keyed for Spans<S> {
    fn around_keys<'a>(_: Option<Direction>, mut points: impl Iterator<Item = &'a [i64]>) -> Option<Self> {
        let mut spans: Vec<[i64; 2]> = points.next()?.iter().map(|&key| [key; 2]).collect();
        for point in points {
            spans.iter_mut().zip(point).for_each(|(span, &key)| *span = [span[0].min(key), span[1].max(key)]);
        }
        Some(Self(spans.into_iter().map(|span| span.map(S::from_order_key)).collect()))
    }

    fn locate_keys(&self, point: &[i64]) -> Location {
        if self.with(point).any(|([min, max], at)| at < min || at > max) {
            Location::Outside
        } else if self.with(point).any(|([min, max], at)| at == min || at == max) {
            Location::Boundary
        } else {
            Location::Inside
        }
    }

    fn gap_to_keys(&self, point: &[i64]) -> f64 {
        self.with(point).map(|([min, max], at)| at.minus(max).max(min.minus(at))).fold(f64::MIN, f64::max)
    }

    fn orientation(&self) -> Option<&Direction> {
        None
    }

    fn size_and_reach(&self) -> (f64, f64) {
        let size = self.0.iter().map(|[min, max]| max.minus(*min)).fold(0.0, f64::max);
        (size, self.0.as_flattened().iter().map(|end| end.to_f64().abs()).fold(0.0, f64::max))
    }
}
