//! Reads the rows of a table in parallel.
//!
//! The text is cut at line ends, and each piece is read on the guess that a row starts there. A guess is
//! wrong only inside a quoted cell. The piece before then ends elsewhere, and the piece is read again.

mod by_columns;
mod by_rows;
mod spellings;

use rayon::prelude::*;
use separability::Note;

use super::TextTable;
use super::fields::{Field, SplitError};
use super::plan::{NumberSyntax, Plan};
use crate::read::ReadError;
use crate::read::cells::number_builder::NumberBuilder;
use crate::read::limits::max_filled_bytes;
use crate::read::source::RawColumn;
use spellings::Spellings;

/// A piece stays in the cache while its columns are read. Tiny under test, so that the properties cross many cuts.
const PIECE_BYTES: usize = if cfg!(test) { 40 } else { 1 << 17 };
/// A wide table has longer pieces, so that each column's share of one repays its setting up.
const PIECE_BYTES_PER_COLUMN: usize = PIECE_BYTES / 64;
/// How much text each thread reads before the pieces are joined, so that a fault is found early.
const BATCH_BYTES: usize = 128 * PIECE_BYTES;

/// A column that is being read as numbers.
#[derive(Debug, Default)]
struct NumberColumn {
    values: NumberBuilder,
    /// Whether a cell did not keep to the column's syntax, which makes the values useless.
    has_other_text: bool,
}

/// Consecutive rows. Each list is in the order of the columns.
#[derive(Debug, Default)]
struct RowBatch<'a> {
    number_columns: Vec<NumberColumn>,
    spellings: Vec<Spellings<'a>>,
    rows: usize,
    /// The offset after the last row.
    end: usize,
    /// The offset of the first row whose quotes may have swallowed other rows.
    first_suspect_quote: Option<usize>,
}

/// What is wrong with a row. It becomes a message only once the row is known to be one.
enum RowFault {
    Split(SplitError),
    Ragged,
}

/// A place from which rows can be counted.
#[derive(Clone, Copy, Debug)]
pub(super) struct Checkpoint {
    pub(super) row: usize,
    pub(super) offset: usize,
}

pub(super) struct BodyReader<'a> {
    table: &'a TextTable,
    /// One for each column.
    plans: Vec<Plan>,
}

impl<'a> BodyReader<'a> {
    pub(super) fn new(table: &'a TextTable, plans: Vec<Plan>) -> Self {
        Self { table, plans }
    }

    /// Gives an entry for each column, which is `None` if the column is unused, or if it was planned as numbers
    /// and turned out to hold text or nothing.
    pub(super) fn read(&self, notes: &mut Vec<Note>) -> Result<Vec<Option<RawColumn>>, ReadError> {
        self.check_growth()?;
        let body = self.read_body()?;
        notes.extend(body.first_suspect_quote.map(|row| {
            let place = self.table.place_of(row);
            let text = format!("a quoted cell that opens at {place} holds lines that look like rows; if they are, remove the stray quote");
            Note::new("rows_in_quotes", text)
        }));
        let mut number_columns = body.number_columns.into_iter();
        let mut spellings = body.spellings.into_iter();
        let column = |(column, plan): (usize, &Plan)| {
            let name = self.table.layout.columns[column].title(column);
            match *plan {
                Plan::Unused => None,
                Plan::Numbers(_) => number_columns.next()?.finish(&name, notes),
                Plan::Spellings => Some(spellings.next()?.finish(&name, self.table.typing)),
            }
        };
        Ok(self.plans.iter().enumerate().map(column).collect())
    }

    /// A short row has a gap in every column that it lacks, so many of them under a wide header fill the memory.
    fn check_growth(&self) -> Result<(), ReadError> {
        /// About what a value or a gap takes in a column.
        const CELL_BYTES: usize = 8;
        let TextTable { text, layout, .. } = self.table;
        let columns = self.plans.iter().filter(|&&plan| plan != Plan::Unused).count();
        let max_rows = max_filled_bytes(text.len()) / (CELL_BYTES * columns.max(1));
        // Every row but the last has a byte that ends its line, so an ordinary table is not split twice.
        if text.len() < max_rows || memchr::memchr2_iter(b'\n', b'\r', text).count() < max_rows {
            return Ok(());
        }
        let mut cursor = self.table.cursor(layout.body);
        let mut fields = Vec::new();
        let mut starts = std::iter::from_fn(|| layout.next_row(&mut cursor, &mut fields));
        let Some(start) = starts.nth(max_rows) else { return Ok(()) };
        Err(ReadError::Unsuitable(format!(
            "{}: the rows are far shorter than the {columns} columns that are read, and their gaps would take over a \
             thousand times the room of the text; remove the short rows, or name fewer columns in `coords`",
            self.table.place_of(start)
        )))
    }

    fn read_body(&self) -> Result<RowBatch<'a>, ReadError> {
        let piece_bytes = PIECE_BYTES.max(PIECE_BYTES_PER_COLUMN * self.plans.len());
        let cuts = self.cuts(piece_bytes);
        let spans: Vec<_> = cuts.array_windows().collect();
        let mut all = RowBatch { end: cuts[0], ..self.empty_body(0) };
        let mut checkpoints = Vec::new();
        for batch in spans.chunks(BATCH_BYTES.div_ceil(piece_bytes) * rayon::current_num_threads()) {
            let guesses: Vec<_> = batch.par_iter().map(|&&[start, end]| self.piece(start, end)).collect();
            let mut texts = Vec::new();
            for (&&[start, end], guess) in batch.iter().zip(guesses) {
                checkpoints.push(Checkpoint { row: all.rows, offset: all.end });
                let piece = if start == all.end { guess } else { self.piece(all.end, end) };
                let piece = piece.map_err(|(at, fault)| self.explain(at, fault))?;
                all.number_columns
                    .iter_mut()
                    .zip(piece.number_columns)
                    .for_each(|(numbers, more)| numbers.append(more));
                all.rows += piece.rows;
                all.end = piece.end;
                all.first_suspect_quote = all.first_suspect_quote.or(piece.first_suspect_quote);
                texts.push(piece.spellings);
            }
            // Joining looks up each piece's different cells again, which is real work for a column of names.
            let join = |(slot, spellings): (usize, &mut Spellings<'a>)| {
                texts.iter().for_each(|piece| spellings.append(&piece[slot]));
            };
            all.spellings.par_iter_mut().enumerate().for_each(join);
        }
        self.table.checkpoints.get_or_init(|| checkpoints);
        Ok(all)
    }

    /// The starts of lines about `spacing` apart, from the first row to the end of the text.
    fn cuts(&self, spacing: usize) -> Vec<usize> {
        let length = self.table.text.len();
        let mut cuts = vec![self.table.layout.body];
        while let Some(&last) = cuts.last().filter(|&&last| last < length) {
            let mut cursor = self.table.cursor(length.min(last + spacing));
            cursor.line();
            cuts.push(cursor.at);
        }
        cuts
    }

    fn piece(&self, start: usize, end: usize) -> Result<RowBatch<'a>, (usize, RowFault)> {
        let mut body = self.by_columns(start, end).map_or_else(|| self.by_rows(start, end), Ok)?;
        body.spellings.iter_mut().for_each(Spellings::close);
        Ok(body)
    }

    fn empty_body(&self, capacity: usize) -> RowBatch<'a> {
        let mut body = RowBatch::default();
        for plan in &self.plans {
            match plan {
                Plan::Unused => {}
                Plan::Numbers(_) => body.number_columns.push(NumberColumn::with_capacity(capacity)),
                Plan::Spellings => body.spellings.push(Spellings::default()),
            }
        }
        body
    }

    fn explain(&self, start: usize, fault: RowFault) -> ReadError {
        let place = self.table.place_of(start);
        match fault {
            RowFault::Split(cause) => cause.at(place),
            RowFault::Ragged => ReadError::Ragged {
                place,
                found: self.table.cursor(start).fields().count(),
                expected: self.plans.len(),
            },
        }
    }
}

impl NumberColumn {
    fn with_capacity(capacity: usize) -> Self {
        Self { values: NumberBuilder::with_capacity(capacity), has_other_text: false }
    }

    /// Adds a cell that is not a plain number.
    #[inline(never)]
    fn push(&mut self, field: Field, syntax: NumberSyntax) {
        match (!self.has_other_text).then(|| syntax.read(field)).flatten() {
            Some(number) => self.values.push(number),
            None => self.has_other_text = true,
        }
    }

    fn append(&mut self, later: Self) {
        self.has_other_text |= later.has_other_text;
        if !self.has_other_text {
            self.values.append(later.values);
        }
    }

    /// `None` if the column holds text, or nothing but what may be text.
    fn finish(self, name: &str, notes: &mut Vec<Note>) -> Option<RawColumn> {
        (!self.has_other_text && !self.values.is_all_missing())
            .then(|| self.values.finish(name, notes).into())
    }
}
