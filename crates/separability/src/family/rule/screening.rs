//! Which of a table's columns a rule may limit.

use crate::family::FamilyInput;
use crate::input::{identifiers, quoting};
use crate::{Column, Error, Note};

/// The most values of one category. Each is a decision of the search.
const MAX_VALUES: usize = 10_000;

/// A column without its skipped rows, and its position among those that were given.
type Usable = (usize, Column);

/// Leaves out the columns that only identify rows, and says so.
pub(super) fn usable_columns(
    columns: Vec<Column>,
    input: FamilyInput,
) -> Result<(Vec<Usable>, Option<Note>), Error> {
    let FamilyInput { settings, rows, observations } = input;
    let mut usable = Vec::new();
    let mut left_out = Vec::new();
    for (position, column) in columns.into_iter().enumerate() {
        // Rows are numbered before any is skipped, and counted after.
        let numbers_rows =
            !settings.keep_identifiers && !rows.skipped.is_empty() && observations.counts.is_none();
        let reason = numbers_rows.then(|| identifiers::reason(&column, |_| 1)).flatten();
        let column = rows.narrow(column);
        let screen = || identifiers::reason(&column, |point| observations.count(point));
        if let Some(reason) = reason.or_else(|| (!settings.keep_identifiers).then(screen).flatten()) {
            left_out.push(format!("{} ({reason})", quoting::quoted(column.name())));
        } else if identifiers::values_in_use(&column) > MAX_VALUES {
            let message = format!(
                "has more than the limit of {MAX_VALUES} different values; leave it out, or group them"
            );
            return Err(Error::data(column.name(), message));
        } else {
            usable.push((position, column));
        }
    }
    let note = (!left_out.is_empty()).then(|| {
        let list = quoting::listed(left_out.into_iter());
        Note::new("columns_left_out", format!("left out {list}; to use such a column, name it in `coords`"))
    });
    if usable.is_empty() {
        let remedy =
            note.map_or("give a table with more than its label, weight and count".into(), |note| note.text);
        return Err(Error::NoColumns { remedy });
    }
    Ok((usable, note))
}
