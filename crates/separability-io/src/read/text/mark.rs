//! Whether a file's numbers have a decimal point or a decimal comma.

use rayon::prelude::*;

use super::Text;
use super::body::Plan;
use crate::read::cells::mark::{AMBIGUOUS, Evidence, evidence};
use crate::read::options::Separator;
use crate::read::source::Kind;
use crate::read::{DecimalMark, ReadError};
use crate::text::quoted;

/// The first telling cell in a column that is read as numbers decides, and failing that the first in any other
/// column of numbers.
pub(super) fn detect(table: &Text, plans: &[Plan]) -> Result<DecimalMark, ReadError> {
    let layout = &table.layout;
    // `1.234` is in doubt only beside semicolons, the delimiter of the lands that group with points.
    let doubtful: &[u8] = if layout.separator == Separator::Byte(b';') { b",." } else { b"," };
    let signs = if layout.separator == Separator::COMMA { b"\"" } else { doubtful };
    let lacks_signs = |block| signs.iter().all(|&sign| memchr::memchr(sign, block).is_none());
    if table.text[layout.body..].par_chunks(1 << 18).all(lacks_signs) {
        return Ok(DecimalMark::Point);
    }
    let mut cursor = table.cursor(layout.body);
    let mut fields = Vec::new();
    let mut elsewhere = None;
    let mut first_doubt = None;
    while let Some(start) = layout.next_row(&mut cursor, &mut fields) {
        for (column, (&field, plan)) in fields.iter().zip(plans).enumerate() {
            let is_used = matches!(plan, Plan::Numbers { .. });
            let may_tell = is_used || (elsewhere.is_none() && layout.columns[column].kind == Kind::Number);
            if !may_tell || !field.bytes.iter().any(|&byte| byte == b'.' || byte == b',') {
                continue;
            }
            match evidence(&field.text()) {
                Evidence::Only(mark) if is_used => return Ok(mark),
                Evidence::Only(mark) => elsewhere = Some(mark),
                Evidence::Both if is_used && doubtful.iter().any(|sign| field.bytes.contains(sign)) => {
                    first_doubt.get_or_insert((start, column, field));
                }
                _ => {}
            }
        }
    }
    match (elsewhere, first_doubt) {
        (Some(mark), _) => Ok(mark),
        (None, None) => Ok(DecimalMark::Point),
        (None, Some((start, column, field))) => Err(ReadError::Cell {
            place: table.place_of(start),
            column: layout.columns[column].mention(column),
            text: quoted(&field.text()),
            problem: AMBIGUOUS,
        }),
    }
}
