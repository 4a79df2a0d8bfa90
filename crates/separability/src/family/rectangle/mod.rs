//! Rectangles, at any angle or within a range of angles.

mod hull;
mod mask;
mod outline;
mod room;
mod search;
mod sized;
mod sketch;
#[cfg(test)]
mod tests;
mod tight;

use super::points::{self, Instance, Points, Selection};
use super::{Description, FamilyInput, Found, Prepared, ShapeFamily, Sketch};
use crate::input::observations::Observations;
use crate::score::{Floor, Valuation};
use crate::search::control::Control;
use crate::{Column, DirectionRange, Error, Method};
use geom_core::{Frame, Scalar};
use points::doubles::Coordinate;
use std::sync::Arc;

pub(crate) struct Rectangles {
    pub(crate) points: Points,
    pub(crate) range: DirectionRange,
    /// Whether a rectangle is described in the [`tight`] pose, with no margin.
    pub(crate) is_tight: bool,
}

pub(super) fn prepare(
    columns: Vec<Column>,
    range: &DirectionRange,
    input: FamilyInput,
) -> Result<Prepared, Error> {
    Error::require(columns.len() == 2, &format!("a rectangle needs two coordinates, not {}", columns.len()))?;
    let settings = &input.settings.sizes;
    let family = |points| -> Arc<dyn ShapeFamily> {
        let rectangles = Rectangles { points, range: range.clone(), is_tight: settings.is_tight };
        match settings.limits() {
            Some(limits) => Arc::new(sized::SizedRectangles::new(rectangles, limits)),
            None => Arc::new(rectangles),
        }
    };
    points::prepare(columns, Some(range), input, &|points| {
        Ok(if settings.is_mask {
            Arc::new(mask::WithinPicture::new(&points, family)?)
        } else {
            family(points)
        })
    })
}

/// The members of a rectangle that a search found among these points, and a simple direction for it.
pub(crate) fn select(instance: &Instance, range: &DirectionRange, sketch: &Sketch) -> Selection {
    let select = if instance.cloud.is_integer { search::select::<i64> } else { search::select::<f64> };
    sketch.read().and_then(|sketch| select(instance, &sketch, range)).unwrap_or_default()
}

/// The unit vector along a frame.
fn unit_along<S: Scalar>(frame: &Frame<S>) -> [f64; 2] {
    let [from, to] = frame.ends();
    let [x, y] = [0, 1].map(|axis| to[axis].minus(from[axis]));
    [x, y].map(|part| part / libm::hypot(x, y))
}

/// A frame that is turned counter-clockwise from another by the angle with this tangent, to within rounding.
fn nudged<S: Scalar>(frame: &Frame<S>, turn: f64) -> Frame<S> {
    /// Keeps every bit of a unit vector, and leaves room for a tangent of up to 1.
    const SCALE: f64 = (1_u64 << 61) as f64;
    let [cos, sin] = unit_along(frame);
    let [x, y] = [cos - turn * sin, sin + turn * cos].map(|part| (part * SCALE) as i128);
    Frame::from_integers(x, y).expect("i64 and f64 hold 63-bit directions")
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

    fn describe_in<S: Coordinate>(
        &self,
        instance: &Instance,
        mut selection: Selection,
        observations: &Observations,
    ) -> Description {
        if self.is_tight {
            tight::turn_to_least_area::<S>(instance, &mut selection, &self.range);
        }
        let traced = outline::trace::<S>(instance, &selection, &self.points.grids, self.is_tight);
        points::describe(selection, traced, observations)
    }
}

impl ShapeFamily for Rectangles {
    fn points(&self) -> Option<&Points> {
        Some(&self.points)
    }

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
        let describe =
            if instance.cloud.is_integer { Self::describe_in::<i64> } else { Self::describe_in::<f64> };
        describe(self, &instance, select(&instance, &self.range, sketch), observations)
    }

    fn of_points(&self, points: &[usize]) -> Option<Arc<dyn ShapeFamily>> {
        Some(Arc::new(Self { points: self.points.of_points(points), range: self.range.clone(), ..*self }))
    }
}
