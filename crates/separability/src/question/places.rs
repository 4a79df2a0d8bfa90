//! From a question's coordinates to the shapes that can be searched: a cloud of points, or the candidates of a rule.

use super::inquiry::Shapes;
use super::settings::Settings;
use crate::answer::solution::Heading;
use crate::input::column::Column;
use crate::input::placement::{Fidelity, Placement};
use crate::input::roll::Roll;
use crate::input::rows::Rows;
use crate::input::{identifiers, labels};
use crate::prepare::{self, rules::Candidates};
use crate::{Direction, DirectionRange, Error, Family};
use geom_core::decimal::Grid;
use std::sync::Arc;

/// The most values of one category. Each is a decision of the search.
const MAX_VALUES: usize = 10_000;

/// What places the points.
pub(super) struct Places {
    pub(super) shapes: Shapes,
    pub(super) headings: Vec<Heading>,
    pub(super) grids: Vec<Grid>,
    pub(super) fidelity: Fidelity,
}

fn heading((position, column): (usize, &Column)) -> Heading {
    Heading { name: column.name().to_owned(), notation: column.notation(), position }
}

impl Places {
    pub(super) fn new(
        columns: Vec<Column>,
        settings: &Settings,
        rows: &Rows,
        roll: &Roll,
        notes: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let range = match &settings.family {
            Family::Subgroups(most) => return Self::of_rules(columns, *most, settings, rows, roll, notes),
            Family::Rectangles(range) => Some(range),
            Family::Boxes => None,
        };
        if !settings.keep_identifiers {
            notes.extend(columns.iter().filter_map(note_on_identifier));
        }
        Self::of_points(columns, range, rows, notes)
    }

    /// `range` is `None` for boxes.
    fn of_points(
        columns: Vec<Column>,
        range: Option<&DirectionRange>,
        rows: &Rows,
        notes: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let headings = columns.iter().enumerate().map(heading).collect();
        let axes = columns
            .into_iter()
            .map(|column| rows.numbers(column, "a coordinate"))
            .collect::<Result<Vec<_>, _>>()?;
        let may_turn = range.is_some_and(|range| *range != Direction::axis_parallel().into());
        let Placement { cloud, grids, fidelity } = Placement::new(&axes, rows, range.is_some(), may_turn)?;
        if fidelity != Fidelity::Exact {
            notes.push("the coordinates span more digits than a 64-bit grid holds, so their nearest doubles were used".into());
        }
        let family =
            range.map_or(prepare::Family::Cuboids, |range| prepare::Family::Rectangles(range.clone()));
        Ok(Self { shapes: Shapes::Geometric { cloud, family }, headings, grids, fidelity })
    }

    fn of_rules(
        columns: Vec<Column>,
        max_columns: usize,
        settings: &Settings,
        rows: &Rows,
        roll: &Roll,
        notes: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let mut kept = Vec::new();
        let mut headings = Vec::new();
        let mut left_out = Vec::new();
        for (position, column) in columns.into_iter().enumerate() {
            // Rows are numbered before any is skipped, and counted after.
            let numbers_rows =
                !settings.keep_identifiers && !rows.skipped.is_empty() && roll.counts.is_none();
            let reason = numbers_rows.then(|| identifiers::reason(&column, |_| 1)).flatten();
            let column = rows.narrow(column);
            let screen = || identifiers::reason(&column, |point| roll.count(point));
            if let Some(reason) = reason.or_else(|| (!settings.keep_identifiers).then(screen).flatten()) {
                left_out.push(format!("{} ({reason})", labels::quoted(column.name())));
            } else if identifiers::values_in_use(&column) > MAX_VALUES {
                let message = format!(
                    "has more than the limit of {MAX_VALUES} different values; leave it out, or group them"
                );
                return Err(Error::data(column.name(), message));
            } else {
                headings.push(heading((position, &column)));
                kept.push(column);
            }
        }
        if !left_out.is_empty() {
            let list = labels::listed(left_out.into_iter());
            notes.push(format!("left out {list}; to use such a column, name it in `coords`"));
        }
        if kept.is_empty() {
            let why = notes.last().filter(|note| note.starts_with("left out"));
            let remedy =
                why.map_or("give a table with more than its label, weight and count", String::as_str);
            return Err(Error::NoColumns { remedy: remedy.to_owned() });
        }
        let shapes = Shapes::Rules { candidates: Arc::new(Candidates::new(kept)), max_columns };
        Ok(Self { shapes, headings, grids: Vec::new(), fidelity: Fidelity::Exact })
    }
}

/// A shape uses every coordinate that it is given, so it can only warn.
fn note_on_identifier(column: &Column) -> Option<String> {
    (!column.name().is_empty() && identifiers::is_named_number(column)).then(|| {
        let name = labels::quoted(column.name());
        format!(
            "column {name} seems to number the rows, and is used as a coordinate; `coords` chooses others"
        )
    })
}
