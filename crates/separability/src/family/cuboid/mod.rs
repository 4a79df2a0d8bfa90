//! Axis-parallel boxes.

mod outline;
pub(super) mod search;
pub(super) mod sized;
#[cfg(test)]
mod tests;

use super::points::{self, Instance, Points, Selection};
use super::{Description, FamilyInput, Found, Prepared, ShapeFamily, Sketch};
use crate::input::observations::Observations;
use crate::score::{Floor, Valuation};
use crate::search::control::Control;
use crate::{Column, Error, Method};
use std::sync::Arc;

/// Each axis of a box has a bit in a word.
const MAX_AXES: usize = 64;

/// A box's least and greatest order key on each axis.
pub(super) type KeySpans = Vec<[i64; 2]>;

pub(crate) struct Cuboids {
    pub(crate) points: Points,
    /// Whether a box is described with no margin.
    pub(crate) is_tight: bool,
}

pub(super) fn prepare(columns: Vec<Column>, input: FamilyInput) -> Result<Prepared, Error> {
    let axes = columns.len();
    let refusal =
        format!("boxes work in 1 to {MAX_AXES} dimensions, not {axes}; a subgroup can choose among more");
    Error::require((1..=MAX_AXES).contains(&axes), &refusal)?;
    let settings = &input.settings.sizes;
    let is_tight = settings.is_tight;
    points::prepare(columns, None, input, &|points| {
        Ok(match settings.limits() {
            Some(limits) => Arc::new(sized::SizedCuboids { sizes: points.sizes(limits), points, is_tight }),
            None => Arc::new(Cuboids { points, is_tight }),
        })
    })
}

/// The members of a box that a search found among these points.
pub(crate) fn select(instance: &Instance, sketch: &Sketch) -> Selection {
    sketch.read::<KeySpans>().map(|spans| search::select(instance, &spans)).unwrap_or_default()
}

impl ShapeFamily for Cuboids {
    fn points(&self) -> Option<&Points> {
        Some(&self.points)
    }

    fn check_support(&self, valuation: &Valuation, method: Method) -> Result<(), Error> {
        self.points.check_support(valuation, method, Some(self.points.cloud.dimensions))
    }

    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error> {
        let instance = self.points.under(valuation);
        match valuation.bar(floor) {
            Some(bar) => Found::by_score(valuation, floor, || Ok(search::by_score(&instance, &bar, control))),
            None => Found::by_weight(valuation, floor, control, |control| {
                Ok(search::by_weight(&instance, control))
            }),
        }
    }

    fn describe(&self, valuation: &Valuation, observations: &Observations, sketch: &Sketch) -> Description {
        let instance = self.points.under(valuation);
        let selection = select(&instance, sketch);
        let trace = if instance.cloud.is_integer { outline::trace::<i64> } else { outline::trace::<f64> };
        let traced = trace(&instance, &selection, &self.points.grids, self.is_tight);
        points::describe(selection, traced, observations)
    }

    fn of_points(&self, points: &[usize]) -> Option<Arc<dyn ShapeFamily>> {
        Some(Arc::new(Self { points: self.points.of_points(points), ..*self }))
    }
}
