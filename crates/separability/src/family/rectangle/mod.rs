//! Rectangles, at any angle or within a range of angles.

mod hull;
mod outline;
mod room;
mod search;
mod sketch;
#[cfg(test)]
mod tests;

use super::points::{self, Instance, Points, Selection};
use super::{Description, FamilyInput, Found, Prepared, ShapeFamily, Sketch};
use crate::input::observations::Observations;
use crate::score::{Floor, Valuation};
use crate::search::control::Control;
use crate::{Column, DirectionRange, Error, Method};
use points::doubles::Coordinate;
use std::sync::Arc;

pub(crate) struct Rectangles {
    pub(crate) points: Points,
    pub(crate) range: DirectionRange,
}

pub(super) fn prepare(
    columns: Vec<Column>,
    range: &DirectionRange,
    input: FamilyInput,
) -> Result<Prepared, Error> {
    Error::require(columns.len() == 2, &format!("a rectangle needs two coordinates, not {}", columns.len()))?;
    points::prepare(columns, Some(range), input, &|points| {
        Arc::new(Rectangles { points, range: range.clone() })
    })
}

/// The members of a rectangle that a search found among these points, and a simple direction for it.
pub(crate) fn select(instance: &Instance, range: &DirectionRange, sketch: &Sketch) -> Selection {
    let select = if instance.cloud.is_integer { search::select::<i64> } else { search::select::<f64> };
    sketch.read().and_then(|sketch| select(instance, &sketch, range)).unwrap_or_default()
}

impl Rectangles {
    fn search_in<S: Coordinate>(
        &self,
        valuation: &Valuation,
        floor: &Floor,
        control: &Control,
    ) -> Result<Found, Error> {
        let (instance, range) = (&self.points.under(valuation), &self.range);
        match valuation.bar(floor) {
            Some(bar) => {
                Found::by_score(valuation, floor, || search::by_score::<S>(instance, range, &bar, control))
            }
            None => Found::by_weight(valuation, floor, control, |control| {
                search::by_weight::<S>(instance, range, control)
            }),
        }
    }
}

impl ShapeFamily for Rectangles {
    fn check_support(&self, valuation: &Valuation, method: Method) -> Result<(), Error> {
        self.points.check_support(valuation, method, None)
    }

    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error> {
        let search =
            if self.points.cloud.is_integer { Self::search_in::<i64> } else { Self::search_in::<f64> };
        search(self, valuation, floor, control)
    }

    fn describe(&self, valuation: &Valuation, observations: &Observations, sketch: &Sketch) -> Description {
        let instance = self.points.under(valuation);
        let selection = select(&instance, &self.range, sketch);
        let trace = if instance.cloud.is_integer { outline::trace::<i64> } else { outline::trace::<f64> };
        let traced = trace(&instance, &selection, &self.points.grids);
        points::describe(selection, traced, observations)
    }

    fn of_points(&self, points: &[usize]) -> Option<Arc<dyn ShapeFamily>> {
        Some(Arc::new(Self { points: self.points.of_points(points), range: self.range.clone() }))
    }
}
