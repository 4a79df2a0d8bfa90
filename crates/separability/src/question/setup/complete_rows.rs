//! Which rows are skipped for want of a value.

use crate::input::cloud::MAX_POINTS;
use crate::input::roles::Roles;
use crate::input::rows::Rows;
use crate::input::settings::Settings;
use crate::{Cells, Column, Error};
use geom_core::decimal::Decimal;

/// The rows that have every value that they need. A rule can do without those of the columns that it may limit.
pub(super) fn complete_rows(columns: &[Column], roles: &Roles, settings: &Settings) -> Result<Rows, Error> {
    let all = columns.iter().chain(roles.columns());
    let count = all.clone().next().map_or(0, Column::len);
    if let Some(odd) = all.clone().chain(&roles.id).find(|column| column.len() != count) {
        let message =
            format!("has {} rows where the first column has {count}; give one value for each row", odd.len());
        return Err(Error::data(odd.name(), message));
    } else if count > MAX_POINTS {
        return Err(Error::TooManyPoints { points: count });
    }
    check_named_rows(columns, roles)?;
    Ok(if settings.is_subgroup() {
        Rows::complete_in(count, roles.columns())
    } else {
        Rows::complete_in(count, all)
    })
}

/// Where locations have names, a case that cannot be placed or has no population is a fault in the table, and
/// skipping it would change the answer unseen.
fn check_named_rows(coordinates: &[Column], roles: &Roles) -> Result<(), Error> {
    let Some(names) = &roles.id else { return Ok(()) };
    let mut has_cases = vec![true; names.len()];
    if let Some(Cells::Numbers { values, missing }) = roles.cases.as_ref().map(Column::cells) {
        has_cases = values.iter().map(|cases| cases != Decimal::default()).collect();
        missing.iter().for_each(|&row| has_cases[row] = false);
    }
    for column in coordinates.iter().chain(&roles.population) {
        let gaps = column.missing_rows().into_iter().filter(|&row| has_cases[row]);
        let why = "but that row has cases, and its location needs one; fill it in, or drop the row";
        Rows::all(names.len()).refuse_points(column.name(), gaps, "no value", why)?;
    }
    Ok(())
}
