//! What the families on coordinates share: the points, their sites, and how other points lie to a shape.

pub(crate) mod doubles;
pub(crate) mod fit;
mod instance;
pub(super) mod merge;
mod repeats;
pub(super) mod sized;

pub(crate) use instance::Instance;

use super::{Description, FamilyInput, Prepared, ShapeFamily, heading, require_pruned};
use crate::input::cloud::Cloud;
use crate::input::observations::Observations;
use crate::input::placement::{Fidelity, Placement};
use crate::input::{identifiers, quoting};
use crate::score::Valuation;
use crate::search::{MOST_ROUNDED, choice};
use crate::{Column, Direction, DirectionRange, Error, Method, Note, Outline};
use fit::Clearance;
use geom_core::decimal::Grid;
use std::sync::Arc;

/// Coordinates, and what they stand for in the caller's units. Clones share them.
#[derive(Clone, Debug)]
pub(crate) struct Points {
    pub(crate) cloud: Arc<Cloud>,
    /// One for each axis.
    pub(crate) grids: Vec<Grid>,
}

/// A shape as the points that it holds. The smallest shape around them, along the direction, is valid.
#[derive(Clone, Debug, Default)]
pub(crate) struct Selection {
    /// Ascending.
    pub(crate) members: Vec<usize>,
    /// `None` for a cuboid.
    pub(crate) direction: Option<Direction>,
}

/// Reads the coordinates, and gives them to `family`. `range` is `None` for boxes.
pub(super) fn prepare(
    columns: Vec<Column>,
    range: Option<&DirectionRange>,
    FamilyInput { settings, rows, .. }: FamilyInput,
    family: &dyn Fn(Points) -> Result<Arc<dyn ShapeFamily>, Error>,
) -> Result<Prepared, Error> {
    let doubtful = columns.iter().filter(|_| !settings.keep_identifiers);
    let mut notes: Vec<_> = doubtful.filter_map(note_on_identifier).collect();
    let headings = columns.iter().enumerate().map(heading).collect();
    let axes = columns.into_iter().map(|column| rows.numbers(column, "a coordinate"));
    let axes = axes.collect::<Result<Vec<_>, _>>()?;
    let may_turn = range.is_some_and(|range| *range != Direction::axis_parallel().into());
    let Placement { cloud, grids, fidelity } = Placement::new(&axes, rows, range.is_some(), may_turn)?;
    if fidelity != Fidelity::Exact {
        let text =
            "the coordinates span more digits than a 64-bit grid holds, so their nearest doubles were used";
        notes.push(Note::new("coordinates_rounded", text));
    }
    Ok(Prepared { family: family(Points { cloud: Arc::new(cloud), grids })?, headings, fidelity, notes })
}

/// A shape uses every coordinate that it is given, so it can only warn.
fn note_on_identifier(column: &Column) -> Option<Note> {
    (!column.name().is_empty() && identifiers::is_named_number(column)).then(|| {
        let name = quoting::quoted(column.name());
        let text = format!(
            "column {name} seems to number the rows, and is used as a coordinate; `coords` chooses others"
        );
        Note::new("identifier_as_coordinate", text)
    })
}

impl Points {
    /// Points whose coordinates stand for themselves.
    pub(crate) fn new(cloud: Cloud) -> Self {
        Self { grids: vec![Grid::default(); cloud.dimensions], cloud: Arc::new(cloud) }
    }

    pub(crate) fn under<'a>(&'a self, valuation: &'a Valuation) -> Instance<'a> {
        Instance { cloud: &self.cloud, valuation }
    }

    pub(super) fn of_points(&self, points: &[usize]) -> Self {
        Self { cloud: Arc::new(self.cloud.of_points(points)), grids: self.grids.clone() }
    }

    /// `box_dimensions` is `None` for rectangles.
    pub(super) fn check_support(
        &self,
        valuation: &Valuation,
        method: Method,
        box_dimensions: Option<usize>,
    ) -> Result<(), Error> {
        if valuation.scorer().is_some() {
            check_scored_points(self.cloud.len())?;
            return require_pruned(method, "serve this score");
        }
        choice::check_support(method, valuation.rule, box_dimensions)?;
        let instance = self.under(valuation);
        choice::check_counts(method, valuation.rule, instance.points().map(|point| instance.weight(point)))
    }
}

/// A score rounds the weight of every point, and the bounds have room for only so many roundings.
fn check_scored_points(points: usize) -> Result<(), Error> {
    if points <= MOST_ROUNDED {
        return Ok(());
    }
    Err(Error::settings(format!(
        "a score takes at most {MOST_ROUNDED} points, and there are {points}; \
         merge equal rows and give `count`, or sample the input"
    )))
}

pub(super) fn describe(
    selection: Selection,
    traced: Option<(Outline, Clearance)>,
    observations: &Observations,
) -> Description {
    let Some((outline, Clearance { touching, mut covered, .. })) = traced else {
        return Description::default();
    };
    covered.retain(|&point| observations.count(point) > 0);
    Description { outline: Some(outline), members: selection.members, touching, covered }
}

#[cfg(test)]
mod tests {
    use super::{MOST_ROUNDED, check_scored_points};

    #[test]
    fn a_score_refuses_more_points_than_its_bounds_can_round() {
        assert!(check_scored_points(MOST_ROUNDED).is_ok());
        assert!(check_scored_points(MOST_ROUNDED + 1).unwrap_err().to_string().contains("give `count`"));
    }
}
