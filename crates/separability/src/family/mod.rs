//! The shapes to look among. Each folder holds one family, and [`registry`] lists them. [`points`] has what the families
//! on coordinates share.
//!
//! A family knows an objective only as a [`Valuation`]. Classes, later shapes, replicates, workers and time limits are
//! written once, in [`analysis`](crate::analysis).

mod circle;
pub(crate) mod cuboid;
mod found;
mod over_time;
pub(crate) mod points;
mod reach;
pub(crate) mod rectangle;
pub(crate) mod registry;
pub(crate) mod rule;

pub(crate) use found::{Found, FoundShape, Sketch};

use crate::input::observations::Observations;
use crate::input::placement::Fidelity;
use crate::input::rows::Rows;
use crate::input::settings::Settings;
use crate::score::fraction::Fraction;
use crate::score::{Floor, Sums, Valuation};
use crate::search::control::Control;
use crate::search::reach::{CaseDraws, Reach};
use crate::{Column, Error, Heading, Method, Note, Outline};
use std::cmp::Ordering;
use std::sync::Arc;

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

    /// If its outlines are rectangles or boxes, the points that their supports index. An answer's exact sides need them.
    fn points(&self) -> Option<&points::Points> {
        None
    }

    /// The same shapes on these points, in this order. Only a family that serves pure rules needs it.
    fn of_points(&self, _points: &[usize]) -> Option<Arc<dyn ShapeFamily>> {
        None
    }

    /// The same shapes with one setting changed; `None` if the family has no such settings.
    fn varied(&self, _variation: &Variation) -> Option<Arc<dyn ShapeFamily>> {
        None
    }

    /// An order of the points in which those that no shape tells apart are equal. Only folds need it.
    fn compare_points(&self, left: usize, right: usize) -> Ordering {
        left.cmp(&right)
    }

    /// For each condition of a rule or of a set, in order: the sums of `amounts` over the points that it lets in, and over those
    /// that it keeps out.
    fn condition_sums(
        &self,
        _valuation: &Valuation,
        _sketch: &Sketch,
        _amounts: &dyn Fn(usize) -> Sums,
    ) -> Vec<[Sums; 2]> {
        Vec::new()
    }

    /// Whether workers can each take a part of one search, and gain by it.
    fn is_worth_dividing(&self) -> bool {
        true
    }

    /// How many replicates cost little more than one.
    fn batch_size(&self) -> usize {
        1
    }

    /// For each replicate of a scan, which of some positive, ascending values a shape reaches. It is `None` if the
    /// family has no quicker way than to [`search`](Self::search) each.
    fn side_by_side(
        &self,
        _draws: &CaseDraws,
        _values: &[Fraction],
        _control: &Control,
    ) -> Option<Vec<Reach>> {
        None
    }
}

/// A change to the rules that are searched.
pub(crate) enum Variation {
    ConditionCost(Fraction),
    WithoutColumn(usize),
    /// How many rows of each point are searched, once others have been taken out.
    Counts(Option<Arc<Vec<u64>>>),
    /// For a subsample: the factors on what is asked in rows, and in the score's units.
    Scaled {
        rows: f64,
        value: Fraction,
    },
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
