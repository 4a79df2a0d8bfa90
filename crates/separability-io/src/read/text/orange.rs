//! The header of Orange's tab files: a line of names, a line of types, and a line of roles.

use separability::Note;

use super::layout::Layout;
use super::record::Record;
use crate::read::source::Heading;

const DISCRETE: [&str; 3] = ["d", "discrete", "categorical"];
const STRING: [&str; 3] = ["s", "string", "text"];
const OTHER_TYPES: [&str; 6] = ["", "c", "continuous", "numeric", "t", "time"];
const CLASS: [&str; 2] = ["c", "class"];
const SET_ASIDE: [&str; 6] = ["m", "meta", "i", "ignore", "w", "weight"];
/// What a discrete column has for a missing value.
pub(super) const MISSING: [&str; 3] = ["", "?", "~"];

/// If the two lines below the names are Orange's, declares the columns as they say and moves the body below them.
pub(super) fn read_header(text: &[u8], layout: &mut Layout) -> Option<Note> {
    let mut cursor = layout.cursor(text, layout.body);
    let types = cells(&Record::read(&mut cursor).ok().filter(|_| layout.has_header)?);
    let roles = cells(&Record::read(&mut cursor).ok()?);
    let is_named_type =
        |cell: &str| [&DISCRETE[..], &STRING, &OTHER_TYPES].iter().any(|names| names.contains(&cell));
    // A discrete column may list its values in place of a type.
    let is_discrete = |cell: &str| DISCRETE.contains(&cell) || cell.contains(' ');
    let is_role = |word: &str| CLASS.contains(&word) || SET_ASIDE.contains(&word) || word.contains('=');
    // A table of one-letter codes could pass for these lines, but not with so many blanks or whole words.
    let is_unlike_a_row = roles.iter().any(|cell| cell.len() != 1);
    let is_orange = types.iter().all(|cell| is_named_type(cell) || is_discrete(cell))
        && (types.iter().any(|cell| !cell.is_empty() && is_named_type(cell))
            || roles.iter().any(|cell| cell == "class"))
        && roles.iter().all(|cell| cell.split_whitespace().all(is_role))
        && is_unlike_a_row;
    if !is_orange {
        return None;
    }
    for (column, heading) in layout.columns.iter_mut().enumerate() {
        let own_type = types.get(column).map_or("", String::as_str);
        let has_role = |names: &[&str]| {
            roles.get(column).is_some_and(|cell| cell.split(' ').any(|word| names.contains(&word)))
        };
        if has_role(&SET_ASIDE) {
            *heading = Heading::set_aside(&heading.name);
        } else if is_discrete(own_type) || STRING.contains(&own_type) {
            *heading = Heading::nominal(&heading.name);
        }
        layout.label = layout.label.or(has_role(&CLASS).then_some(column));
    }
    layout.body = cursor.at;
    Some(Note::new("types_from_header", "took the two lines below the names as Orange's types and roles"))
}

fn cells(record: &Record) -> Vec<String> {
    record.fields.iter().map(|field| field.text().trim().to_lowercase()).collect()
}
