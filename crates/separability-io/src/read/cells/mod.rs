//! The ways in which people write a value in a cell, whatever format the cell comes from.

pub(super) mod categories;
pub(super) mod codes;
pub(super) mod date;
mod duration;
pub(super) mod mark;
pub(super) mod number;
pub(super) mod number_builder;
mod period;
mod point;
pub(super) mod text_column;
mod withheld;

use separability::Note;
use separability::decimal::ParseDecimalError;

use super::DecimalMark;
use super::names::trim;
use super::source::Kind;
use crate::text::quoted;
use duration::DurationForm;

/// What a cell holds, as far as that shows before the decimal mark and the order of dates are known.
pub(super) fn kind(cell: &str) -> Kind {
    let cell = trim(cell);
    let is_number = |mark| number::read(cell, mark) != Err(ParseDecimalError::Invalid);
    if number::is_missing(cell) || point::is_empty(cell) {
        Kind::Missing
    } else if withheld::is_withheld(cell) {
        Kind::Withheld
    } else if !cell.chars().any(char::is_numeric) {
        Kind::Text
    } else if super::geography::cell::read(cell).is_some() {
        Kind::District
    } else if is_number(DecimalMark::Point) && !point::is_hexadecimal(cell) {
        Kind::Number
    } else if point::read(cell).is_some() {
        Kind::Point
    } else if is_number(DecimalMark::Comma) {
        Kind::Number
    } else if date::read(cell).is_some()
        || duration::read(cell).is_some_and(|own| own.form != DurationForm::Letter)
    {
        Kind::Date
    } else {
        Kind::Text
    }
}

/// What most cells hold, given how many there are of each kind. A tie goes to a value rather than to text.
/// Withheld cells are gaps among values, and otherwise text.
pub(super) fn usual_kind(count: impl Fn(Kind) -> usize) -> Kind {
    let without_values = if count(Kind::Withheld) > 0 { Kind::Text } else { Kind::Missing };
    let kinds =
        [Kind::Text, Kind::District, Kind::Point, Kind::Date, Kind::Number].map(|kind| (kind, count(kind)));
    kinds
        .into_iter()
        .filter(|&(_, count)| count > 0)
        .max_by_key(|&(_, count)| count)
        .map_or(without_values, |most| most.0)
}

pub(super) fn note_on_durations(column: &str) -> Note {
    Note::new("durations_in_seconds", format!("the durations of column {} are in seconds", quoted(column)))
}

impl Kind {
    /// Whether it is something other than text, which sets a row apart from a header or a footer.
    pub(super) fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Date | Self::Point | Self::District)
    }

    /// Whether this is a value that belongs in a column of the `usual` kind. `(1,5)` is a point or a debit.
    pub(super) fn fits(self, usual: Self) -> bool {
        self.is_value() && usual.is_value() && (self == Self::Date) == (usual == Self::Date)
    }
}
