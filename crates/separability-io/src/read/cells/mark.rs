//! Whether a column's numbers have a decimal point or a decimal comma.
//!
//! The column's own text decides. The rest of the table is asked only about a column that would otherwise be
//! refused. Its answer gets a note, and can never make a point group thousands.

use super::number;
use crate::read::DecimalMark::{self, Comma, Point};
use crate::text::quoted;

/// What one cell shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Evidence {
    None,
    /// It is a number with this mark alone, as `1,5` and `1,234.5` are.
    Only(DecimalMark),
    /// It is a different number with each, as `1,234` is.
    Ambiguous,
}

pub(in crate::read) fn evidence(cell: &str) -> Evidence {
    if !cell.contains(['.', ',']) {
        return Evidence::None;
    }
    match [Point, Comma].map(|mark| number::read(cell, mark).ok()) {
        [Some(_), None] => Evidence::Only(Point),
        [None, Some(_)] => Evidence::Only(Comma),
        [point, comma] if point == comma => Evidence::None,
        // Nobody counts dollars or pounds in thousandths after a comma.
        [Some(Some(number)), _] if matches!(number.unit, Some("$" | "£")) && cell.contains(',') => {
            Evidence::Only(Point)
        }
        _ => Evidence::Ambiguous,
    }
}

/// What the table around a column is like.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::read) struct MarkContext {
    /// Whether semicolons separate the cells, as they do in the countries that group thousands with points.
    pub(in crate::read) has_semicolons: bool,
    /// The mark on which the table's columns of numbers agree.
    pub(in crate::read) usual: Option<DecimalMark>,
}

impl MarkContext {
    /// Whether `1.234` has a decimal point without further question.
    pub(in crate::read) fn trusts_points(self) -> bool {
        !self.has_semicolons && self.usual != Some(Comma)
    }
}

/// The decimal mark of a column, and how well it is known.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::read) enum ColumnMark {
    /// Its cells prove it.
    Proven(DecimalMark),
    /// No cell proves a mark, and a point is the plain reading.
    Default,
    /// The user should check it, for this reason.
    Likely(DecimalMark, String),
    /// Its ambiguous cells cannot be read.
    Unknown,
}

impl ColumnMark {
    pub(in crate::read) fn of(cells: &[&str], context: MarkContext) -> Self {
        let proof = |cell: &&str| if let Evidence::Only(mark) = evidence(cell) { Some(mark) } else { None };
        let ambiguous_with = |sign: DecimalMark| {
            let has_sign = move |cell: &&&str| cell.contains(char::from(sign as u8));
            cells.iter().filter(has_sign).filter(|cell| evidence(cell) == Evidence::Ambiguous)
        };
        if let Some((mark, witness)) = cells.iter().find_map(|cell| Some((proof(cell)?, cell))) {
            // A few odd cells may be slips, and should not multiply all the others by a thousand unnoticed.
            let grouped = ambiguous_with(mark.other()).count();
            let is_outnumbered = cells.iter().filter_map(proof).take(grouped).count() < grouped;
            return match ambiguous_with(mark.other()).next().filter(|_| is_outnumbered) {
                Some(cell) => Self::likely(mark, cell, &format!("since it also has {}", quoted(witness))),
                None => Self::Proven(mark),
            };
        }
        let like_the_rest = "like the table's other numbers";
        match (ambiguous_with(Comma).next(), ambiguous_with(Point).next(), context.usual) {
            (None, None, _) => Self::Default,
            (None, Some(_), _) if context.trusts_points() => Self::Default,
            (None, Some(cell), Some(Comma)) if !context.has_semicolons => {
                Self::likely(Point, cell, "though other columns have decimal commas")
            }
            (Some(cell), _, Some(Point)) | (None, Some(cell), Some(Point)) => {
                Self::likely(Point, cell, like_the_rest)
            }
            (Some(cell), None, Some(Comma)) => Self::likely(Comma, cell, like_the_rest),
            _ => Self::Unknown,
        }
    }

    fn likely(mark: DecimalMark, cell: &str, reason: &str) -> Self {
        let value = number::read(cell, mark).ok().flatten().map(|number| number.value).unwrap_or_default();
        let other = if mark == Point { "comma" } else { "point" };
        Self::Likely(mark, format!("{} as {value}, {reason}; if not, say `decimal {other}`", quoted(cell)))
    }
}
