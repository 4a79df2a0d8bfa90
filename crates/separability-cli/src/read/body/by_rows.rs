//! Reads a piece a row at a time, whatever its cells hold.

use separability::decimal::{Column, Decimal};

use super::{Body, Fault, Reader, Role};
use crate::read::fields::{Cursor, Field, MAX_RECORD_BYTES, Separator, SplitError};
use crate::read::number::{self, Cell};
use crate::read::spellings::{Overflow, Recent};

/// Eight coordinates and a weight.
const MAX_NUMBERS: usize = 9;

/// The used cells of the row in hand.
#[derive(Default)]
struct Row {
    numbers: [Decimal; MAX_NUMBERS],
    label: u16,
}

impl<'a> Reader<'a> {
    /// Reads the rows that start in `start..end`.
    pub(super) fn by_rows(&self, start: usize, end: usize) -> Result<Body, (usize, Fault<'a>)> {
        let lines = memchr::memchr_iter(b'\n', &self.table.text[start.min(end)..end]).count() + 1;
        let numbers = (0..self.numbers).map(|_| Column::with_capacity(lines)).collect();
        let mut body = Body { numbers, ..Body::default() };
        body.labels.points.reserve(self.label.map_or(0, |_| lines));
        let (mut cursor, mut row, mut recent) = (self.table.cursor(start), Row::default(), Recent::new());
        while cursor.at < end {
            let start = cursor.at;
            if self.table.layout.skip_non_row(&mut cursor) {
                continue;
            }
            match self.row(&mut cursor, &mut row, &mut recent, &mut body) {
                _ if cursor.at - start > MAX_RECORD_BYTES => {
                    return Err((start, Fault::Split(SplitError::TooLong)));
                }
                Ok(true) => {
                    body.numbers
                        .iter_mut()
                        .zip(&row.numbers)
                        .for_each(|(column, &number)| column.push(number));
                    if self.label.is_some() {
                        body.labels.points.push(row.label);
                    }
                }
                Ok(false) | Err(Fault::Ragged) if self.is_blank(start) => continue,
                Ok(false) => {
                    body.skipped.push(body.rows);
                    body.first_skipped.get_or_insert(start);
                }
                Err(fault) => return Err((start, fault)),
            }
            body.rows += 1;
        }
        Ok(Body { end: cursor.at, ..body })
    }

    /// Reads one row, and tells whether it has every value.
    #[inline(always)]
    fn row(
        &self,
        cursor: &mut Cursor<'a>,
        row: &mut Row,
        recent: &mut Recent<'a>,
        body: &mut Body,
    ) -> Result<bool, Fault<'a>> {
        // A comma that ends a cell must not be taken for the mark.
        let bare_mark =
            if cursor.separator == Separator::Byte(self.mark as u8) { None } else { Some(self.mark as u8) };
        let mut complete = true;
        for (column, &role) in self.roles.iter().enumerate() {
            match role {
                Role::Number(slot) => {
                    let number = &mut row.numbers[usize::from(slot)];
                    if let Some(mark) = bare_mark
                        && let Ok((plain, length)) = Decimal::parse_prefix(cursor.rest(), mark)
                        && cursor.ends_after(length)
                    {
                        *number = plain;
                        cursor.at += length;
                    } else {
                        let field = cursor.field().map_err(Fault::Split)?;
                        match number::read(field, self.mark).map_err(|cause| Fault::Number {
                            column,
                            field,
                            cause,
                        })? {
                            Cell::Exact(exact) => *number = exact,
                            Cell::Rounded(nearest) => (*number, body.rounded) = (nearest, true),
                            Cell::Missing => complete = false,
                        }
                    }
                }
                Role::Label => {
                    let (start, text) = (cursor.at, cursor.rest());
                    let field = cursor.field().map_err(Fault::Split)?;
                    match recent
                        .number(field, (text, cursor.at - start), &mut body.labels, self.spelling)
                        .map_err(|Overflow| Fault::Labels)?
                    {
                        Some(label) => row.label = label,
                        None => complete = false,
                    }
                }
                Role::Unused => drop(cursor.field().map_err(Fault::Split)?),
            }
            if !cursor.advance() {
                // A short row lacks its last cells. Between blanks there is no telling which it lacks.
                return match &self.roles[column + 1..] {
                    [] => Ok(complete),
                    _ if cursor.separator == Separator::Blanks => Err(Fault::Ragged),
                    absent => Ok(complete && absent.iter().all(|&role| role == Role::Unused)),
                };
            }
        }
        let mut is_clear = true;
        loop {
            is_clear &= cursor.field().map_err(Fault::Split)?.is_blank();
            if !cursor.advance() {
                return if is_clear { Ok(complete) } else { Err(Fault::Ragged) };
            }
        }
    }

    pub(super) fn cells(&self, start: usize) -> impl Iterator<Item = Field<'a>> {
        let mut cursor = Some(self.table.cursor(start));
        std::iter::from_fn(move || {
            let field = cursor.as_mut()?.field().ok()?;
            cursor.take_if(|cursor| !cursor.advance());
            Some(field)
        })
    }

    fn is_blank(&self, start: usize) -> bool {
        self.cells(start).all(Field::is_blank)
    }
}
