//! Whether a file's numbers have a decimal point or a decimal comma.

use rayon::prelude::*;

use super::fields::{Field, Separator, line_number};
use super::number::{self, Kind, Mark};
use super::{ReadError, Table};
use crate::terminal::quoted;

/// What one cell says of the mark.
enum Evidence {
    None,
    /// It is a number with this mark alone, as `1,5` and `1,234.5` are.
    Only(Mark),
    /// It is a different number with each, as `1,234` is.
    Both,
}

fn evidence(field: Field) -> Evidence {
    if !field.bytes.iter().any(|&byte| byte == b'.' || byte == b',') {
        return Evidence::None;
    }
    match [Mark::Point, Mark::Comma].map(|mark| number::read(field, mark).ok()) {
        [Some(_), None] => Evidence::Only(Mark::Point),
        [None, Some(_)] => Evidence::Only(Mark::Comma),
        [point, comma] if point != comma => Evidence::Both,
        _ => Evidence::None,
    }
}

/// The first telling cell in the `used` columns decides, and failing that the first in any column of numbers.
pub(super) fn detect(table: &Table, used: &[usize]) -> Result<Mark, ReadError> {
    let (layout, body) = (&table.layout, &table.text[table.layout.body..]);
    // `1.234` is in doubt only beside semicolons, the delimiter of the lands that group with points.
    let doubtful: &[u8] = if layout.separator == Separator::Byte(b';') { b",." } else { b"," };
    let signs = if layout.separator == Separator::Byte(b',') { b"\"" } else { doubtful };
    let lacks_signs = |block| signs.iter().all(|&sign| memchr::memchr(sign, block).is_none());
    if body.par_chunks(1 << 18).all(lacks_signs) {
        return Ok(Mark::Point);
    }
    let (mut cursor, mut fields) = (table.cursor(layout.body), Vec::new());
    let (mut elsewhere, mut first_doubt) = (None, None);
    while let Some(start) = table.next_row(&mut cursor, &mut fields) {
        for (column, (&field, heading)) in fields.iter().zip(&layout.columns).enumerate() {
            if used.contains(&column) {
                match evidence(field) {
                    Evidence::Only(mark) => return Ok(mark),
                    Evidence::Both if doubtful.iter().any(|sign| field.bytes.contains(sign)) => {
                        first_doubt.get_or_insert((start, column, field));
                    }
                    _ => {}
                }
            } else if heading.kind == Kind::Number
                && elsewhere.is_none()
                && let Evidence::Only(mark) = evidence(field)
            {
                elsewhere = Some(mark);
            }
        }
    }
    match (elsewhere, first_doubt) {
        (Some(mark), _) => Ok(mark),
        (None, None) => Ok(Mark::Point),
        (None, Some((start, column, field))) => Err(ReadError::AmbiguousMark {
            line: line_number(&table.text, start),
            column: table.quoted_name(column),
            text: quoted(&field.text()),
        }),
    }
}
