//! What a cell tells of the decimal mark.

use super::number;
use crate::read::DecimalMark;

/// The end of a sentence about a cell whose [`Evidence`] is `Both`.
pub(in crate::read) const AMBIGUOUS: &str =
    "could have decimals or thousands; say `decimal point` or `decimal comma`";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Evidence {
    None,
    /// It is a number with this mark alone, as `1,5` and `1,234.5` are.
    Only(DecimalMark),
    /// It is a different number with each, as `1,234` is.
    Both,
}

pub(in crate::read) fn evidence(cell: &str) -> Evidence {
    if !cell.contains(['.', ',']) {
        return Evidence::None;
    }
    match [DecimalMark::Point, DecimalMark::Comma].map(|mark| number::read(cell, mark).ok()) {
        [Some(_), None] => Evidence::Only(DecimalMark::Point),
        [None, Some(_)] => Evidence::Only(DecimalMark::Comma),
        [point, comma] if point == comma => Evidence::None,
        // Nobody counts dollars or pounds in thousandths after a comma.
        [Some(Some(number)), _] if matches!(number.unit, Some("$" | "£")) && cell.contains(',') => {
            Evidence::Only(DecimalMark::Point)
        }
        _ => Evidence::Both,
    }
}
