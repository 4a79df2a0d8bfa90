//! The shapes to look among. Each folder holds one family, and [`prepare`] picks it. [`points`] has what the families
//! on coordinates share.
//!
//! A family knows an objective only as a [`Valuation`]. Classes, later shapes, replicates, workers and time limits are
//! written once, in [`analysis`](crate::analysis).

pub(crate) mod cuboid;
mod found;
pub(crate) mod points;
mod reach;
pub(crate) mod rectangle;
pub(crate) mod rule;

pub(crate) use found::{Found, FoundShape, Sketch};
pub(crate) use reach::Reach;

use crate::input::observations::Observations;
use crate::input::placement::Fidelity;
use crate::input::rows::Rows;
use crate::input::settings::Settings;
use crate::score::fraction::Fraction;
use crate::score::{Floor, Valuation};
use crate::search::control::Control;
use crate::{Column, Error, Family, Heading, Method, Note, Outline};
use std::sync::Arc;

/// The one place that names every family. `columns` are the coordinates, or those that a rule may limit.
pub(crate) fn prepare(columns: Vec<Column>, input: FamilyInput) -> Result<Prepared, Error> {
    match &input.settings.family {
        Family::Rectangles(range) => rectangle::prepare(columns, range, input),
        Family::Boxes => cuboid::prepare(columns, input),
        Family::Subgroups(max_columns) => rule::prepare(columns, *max_columns, input),
    }
}

#[derive(Clone, Copy)]
pub(crate) struct FamilyInput<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) rows: &'a Rows,
    /// Only the labels and the counts have been read.
    pub(crate) observations: &'a Observations,
}

pub(crate) struct Prepared {
    pub(crate) family: Arc<dyn ShapeFamily>,
    /// The columns that it uses.
    pub(crate) headings: Vec<Heading>,
    pub(crate) fidelity: Fidelity,
    pub(crate) notes: Vec<Note>,
}

/// All the shapes of one kind, on one set of points.
pub(crate) trait ShapeFamily: Send + Sync {
    /// Refuses a valuation, or a method, that it cannot serve.
    fn check_support(&self, valuation: &Valuation, method: Method) -> Result<(), Error>;

    /// The best shape above the floor, or a curve's steps. The valuation has passed `check_support`.
    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error>;

    /// The members and the outline of a shape that `search` found under this valuation.
    fn describe(&self, valuation: &Valuation, observations: &Observations, sketch: &Sketch) -> Description;

    /// The same shapes on these points, in this order. Only a family that serves pure rules needs it.
    fn of_points(&self, _points: &[usize]) -> Option<Arc<dyn ShapeFamily>> {
        None
    }

    /// How many replicates [`reach`](Self::reach) should get at once.
    fn batch_size(&self) -> usize {
        1
    }

    /// For each valuation, which of some positive, ascending values a shape reaches.
    fn reach(
        &self,
        valuations: &[Valuation],
        values: &[Fraction],
        control: &Control,
    ) -> Result<Vec<Reach>, Error> {
        let by_search = |valuation| {
            Reach::by_search(values, control, &|floor, control| self.search(valuation, floor, control))
        };
        valuations.iter().map(by_search).collect()
    }
}

/// A shape's place and its points. The default is no shape.
#[derive(Default)]
pub(crate) struct Description {
    /// Its supports are points, not yet rows.
    pub(crate) outline: Option<Outline>,
    /// Ascending.
    pub(crate) members: Vec<usize>,
    /// The points of other classes on the boundary.
    pub(crate) touching: Vec<usize>,
    /// The points that it covers, but that earlier shapes set aside.
    pub(crate) covered: Vec<usize>,
}

/// Refuses the paper's methods, for a `task` that only the pruned search serves.
fn require_pruned(method: Method, task: &'static str) -> Result<(), Error> {
    if matches!(method, Method::Auto | Method::Pruned) {
        Ok(())
    } else {
        Err(Error::Unsupported { method, task })
    }
}

fn heading((position, column): (usize, &Column)) -> Heading {
    Heading { name: column.name().to_owned(), notation: column.notation(), position }
}
