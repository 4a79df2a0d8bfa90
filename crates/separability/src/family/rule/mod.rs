//! Rules on a few columns of a table: an interval of numbers, or a subset of categories, on each.

mod candidates;
mod categories;
mod numbers;
mod screening;
mod wording;

use super::{Description, FamilyInput, Found, Prepared, ShapeFamily, Sketch, heading, require_pruned};
use crate::input::observations::Observations;
use crate::input::placement::Fidelity;
use crate::objective::purity;
use crate::score::{Floor, PointValues, Sums, Valuation};
use crate::search::control::Control;
use crate::search::subgroup::{Cut, MISSING};
use crate::{Column, Error, Geometry, Limit, Method, Outline};
use candidates::Candidates;
use std::sync::Arc;

/// Far above any real table, and low enough for a list of columns in every node of the search.
const MAX_COLUMNS: usize = 10_000;

struct Rules {
    candidates: Candidates,
    max_columns: usize,
}

pub(super) fn prepare(
    columns: Vec<Column>,
    max_columns: usize,
    input: FamilyInput,
) -> Result<Prepared, Error> {
    Error::require(max_columns > 0, "`max_columns` must be at least 1")?;
    let refusal = format!(
        "{} columns are more than the limit of {MAX_COLUMNS}; choose some with `coords`",
        columns.len()
    );
    Error::require(columns.len() <= MAX_COLUMNS, &refusal)?;
    let (usable, note) = screening::usable_columns(columns, input)?;
    let headings = usable.iter().map(|(position, column)| heading((*position, column))).collect();
    let candidates = Candidates::new(usable.into_iter().map(|(_, column)| column).collect());
    let family = Arc::new(Rules { candidates, max_columns });
    Ok(Prepared { family, headings, fidelity: Fidelity::Exact, notes: Vec::from_iter(note) })
}

fn needs_amounts() -> Error {
    Error::settings("subgroups need labels and a score on them")
}

impl ShapeFamily for Rules {
    fn check_support(&self, _: &Valuation, method: Method) -> Result<(), Error> {
        require_pruned(method, "find subgroups")
    }

    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error> {
        let (PointValues::Amounts(amounts, _), Some(bar)) = (&valuation.values, valuation.bar(floor)) else {
            return Err(needs_amounts());
        };
        Found::by_score(valuation, floor, || {
            Ok(self.candidates.search(amounts, self.max_columns, &bar, control))
        })
    }

    fn describe(&self, valuation: &Valuation, observations: &Observations, sketch: &Sketch) -> Description {
        let (PointValues::Amounts(amounts, scorer), Some(cuts)) =
            (&valuation.values, sketch.read::<Vec<Cut>>())
        else {
            return Description::default();
        };
        let is_seen = |point: usize| observations.count(point) > 0 && valuation.is_present(point);
        let is_seen: Vec<bool> = (0..amounts.len()).map(is_seen).collect();
        let described = wording::describe(&self.candidates, &cuts, amounts, &is_seen);
        let limit = |(column, span, without): (usize, _, Sums)| Limit {
            column,
            span,
            value_without: scorer.value(without).map(|value| valuation.number(&value)),
            purity_without: purity(without, scorer.totals),
        };
        let geometry = Geometry::Rule(described.limits.into_iter().map(limit).collect());
        let outline =
            Outline { geometry, margin: 0.0, survives_rounding: true, is_flat: false, supports: Vec::new() };
        let (members, covered) = described.rows.into_iter().partition(|&point| valuation.is_present(point));
        Description { outline: Some(outline), members, touching: Vec::new(), covered }
    }
}
