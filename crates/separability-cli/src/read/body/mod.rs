//! Reads the rows of a table in parallel.
//!
//! The text is cut at line ends, and each piece is read on the guess that a row starts there. A guess is
//! wrong only inside a quoted cell. The piece before then ends elsewhere, and the piece is read again.

mod by_columns;
mod by_rows;

use rayon::prelude::*;
use separability::decimal::{Column, ParseDecimalError};

use super::fields::{Field, SplitError, line_number};
use super::number::{self, Mark};
use super::spellings::{MAX_SPELLINGS, Overflow, Spelling, Spelt};
use super::{ReadError, Table};
use crate::terminal::quoted;

/// Tiny under test, so that the properties cross many cuts.
const PIECE_BYTES: usize = if cfg!(test) { 40 } else { 1 << 17 };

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
        for batch in spans.chunks(128 * rayon::current_num_threads()) {
            let guesses: Vec<_> = batch.par_iter().map(|&&[start, end]| self.piece(start, end)).collect();
            for (&&[start, end], guess) in batch.iter().zip(guesses) {
                let piece = if start == all.end { guess } else { self.piece(all.end, end) };
                let piece = piece.map_err(|(at, fault)| self.explain(at, fault))?;
                all.append(piece).map_err(|Overflow| self.explain(start, Fault::Labels))?;
            }
        }
        Ok(all)
    }

    fn piece(&self, start: usize, end: usize) -> Result<Body, (usize, Fault<'a>)> {
        self.by_columns(start, end).map_or_else(|| self.by_rows(start, end), Ok)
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
