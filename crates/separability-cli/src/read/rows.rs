//! Reads the rows of a table in parallel.
//!
//! The text is cut at line ends, and each piece is read on the guess that a row starts there. A guess is
//! wrong only inside a quoted cell. The piece before then ends elsewhere, and the piece is read again.

use rayon::prelude::*;
use separability::decimal::{Column, Decimal, ParseDecimalError};

use super::classes::{MAX_SPELLINGS, Overflow, Recent, Spelling, Spelt};
use super::fields::{Cursor, Field, MAX_RECORD_BYTES, Separator, SplitError, line_number};
use super::number::{self, Cell, Mark};
use super::{ReadError, Table};
use crate::terminal::quoted;

/// Tiny under test, so that the properties cross many cuts.
const PIECE_BYTES: usize = if cfg!(test) { 40 } else { 1 << 18 };
/// Eight coordinates and a weight.
const MAX_NUMBERS: usize = 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Unused,
    /// Holds the number with this index in a row's numbers.
    Number(u8),
    Label,
}

/// Consecutive rows.
#[derive(Debug, Default)]
pub(super) struct Body {
    pub(super) numbers: Vec<Column>,
    pub(super) labels: Spelt,
    pub(super) rows: usize,
    pub(super) skipped: Vec<usize>,
    /// The offset of the first skipped row.
    pub(super) first_skipped: Option<usize>,
    pub(super) rounded: bool,
    /// The offset after the last row.
    end: usize,
}

/// What is wrong with a row. It becomes a message only once the row is known to be one.
enum Fault<'a> {
    Split(SplitError),
    Ragged,
    Number { column: usize, field: Field<'a>, cause: ParseDecimalError },
    Labels,
}

/// The used cells of the row in hand.
#[derive(Default)]
struct Row {
    numbers: [Decimal; MAX_NUMBERS],
    label: u16,
}

pub(super) struct Reader<'a> {
    table: &'a Table,
    roles: Vec<Role>,
    numbers: usize,
    label: Option<usize>,
    mark: Mark,
    spelling: &'a Spelling<'a>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        table: &'a Table,
        numeric: &[usize],
        label: Option<usize>,
        mark: Mark,
        spelling: &'a Spelling,
    ) -> Self {
        let mut roles = vec![Role::Unused; table.layout.columns.len()];
        numeric.iter().zip(0..).for_each(|(&column, slot)| roles[column] = Role::Number(slot));
        label.into_iter().for_each(|column| roles[column] = Role::Label);
        Self { table, roles, numbers: numeric.len(), label, mark, spelling }
    }

    pub(super) fn read(&self) -> Result<Body, ReadError> {
        let mut cuts = vec![self.table.layout.body];
        while let Some(&last) = cuts.last().filter(|&&last| last < self.table.text.len()) {
            let mut cursor = self.table.cursor(self.table.text.len().min(last + PIECE_BYTES));
            cursor.line();
            cuts.push(cursor.at);
        }
        let mut all =
            Body { numbers: vec![Column::default(); self.numbers], end: cuts[0], ..Body::default() };
        // In batches, so that a wrong column is refused before much is read.
        let spans: Vec<_> = cuts.array_windows().collect();
        for batch in spans.chunks(32 * rayon::current_num_threads()) {
            let guesses: Vec<_> = batch.par_iter().map(|&&[start, end]| self.piece(start, end)).collect();
            for (&&[start, end], guess) in batch.iter().zip(guesses) {
                let piece = if start == all.end { guess } else { self.piece(all.end, end) };
                let piece = piece.map_err(|(at, fault)| self.explain(at, fault))?;
                all.append(piece).map_err(|Overflow| self.explain(start, Fault::Labels))?;
            }
        }
        Ok(all)
    }

    /// Reads the rows that start in `start..end`.
    fn piece(&self, start: usize, end: usize) -> Result<Body, (usize, Fault<'a>)> {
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
                    let field = cursor.field().map_err(Fault::Split)?;
                    match recent
                        .number(field, &mut body.labels, self.spelling)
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

    fn cells(&self, start: usize) -> impl Iterator<Item = Field<'a>> {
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

    fn explain(&self, start: usize, fault: Fault) -> ReadError {
        let line = line_number(&self.table.text, start);
        match fault {
            Fault::Split(cause) => ReadError::Split { line, cause },
            Fault::Ragged => {
                ReadError::Ragged { line, found: self.cells(start).count(), expected: self.roles.len() }
            }
            Fault::Number { column, field, cause } => ReadError::Number {
                line,
                column: self.table.quoted_name(column),
                text: quoted(&field.text()),
                problem: number::problem(field, self.mark, cause),
            },
            Fault::Labels => ReadError::TooManyClasses {
                column: self.label.map(|column| self.table.quoted_name(column)).unwrap_or_default(),
                limit: MAX_SPELLINGS,
                remedy: "choose another column with --label",
            },
        }
    }
}

impl Body {
    fn append(&mut self, later: Self) -> Result<(), Overflow> {
        self.labels.append(&later.labels)?;
        self.numbers.iter_mut().zip(later.numbers).for_each(|(column, more)| column.append(more));
        self.skipped.extend(later.skipped.iter().map(|row| self.rows + row));
        self.first_skipped = self.first_skipped.or(later.first_skipped);
        self.rounded |= later.rounded;
        self.rows += later.rows;
        self.end = later.end;
        Ok(())
    }
}
