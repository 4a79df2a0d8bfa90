//! Reads the rows of a table in parallel.
//!
//! The text is cut at line ends, and each piece is read on the guess that a row starts there. A guess is
//! wrong only inside a quoted cell. The piece before then ends elsewhere, and the piece is read again.

mod by_columns;
mod by_rows;
mod spellings;

use rayon::prelude::*;
use separability::Column;

use super::Text;
use super::fields::{Field, SplitError};
use crate::read::cells::number;
use crate::read::cells::numbers::Numbers;
use crate::read::limits::max_filled_bytes;
use crate::read::{DecimalMark, ReadError};
use crate::text::quoted;
use spellings::Spellings;

/// A piece stays in the cache while its columns are read. Tiny under test, so that the properties cross many cuts.
const PIECE_BYTES: usize = if cfg!(test) { 40 } else { 1 << 17 };
/// A wide table has longer pieces, so that each column's share of one repays its setting up.
const PIECE_BYTES_PER_COLUMN: usize = PIECE_BYTES / 64;
/// How much text each thread reads before the pieces are joined, so that a fault is found early.
const BATCH_BYTES: usize = 128 * PIECE_BYTES;

/// What to do with a column's cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Plan {
    Unused,
    /// A cell that is no number is an error if `is_strict`, and otherwise spoils the column.
    Numbers {
        is_strict: bool,
    },
    Spellings,
}

/// A column of numbers, unless a cell has spoilt it.
#[derive(Debug, Default)]
struct Tally {
    numbers: Numbers,
    is_spoilt: bool,
}

/// Consecutive rows. Each list is in the order of the columns.
#[derive(Debug, Default)]
struct Body<'a> {
    tallies: Vec<Tally>,
    spellings: Vec<Spellings<'a>>,
    rows: usize,
    /// The offset after the last row.
    end: usize,
    /// The offset of the first row whose quotes may have swallowed other rows.
    first_swallowing: Option<usize>,
}

/// What is wrong with a row. It becomes a message only once the row is known to be one.
enum Fault<'a> {
    Split(SplitError),
    Ragged,
    Number { column: usize, field: Field<'a> },
}

/// A place from which rows can be counted.
#[derive(Clone, Copy, Debug)]
pub(super) struct Landmark {
    pub(super) row: usize,
    pub(super) offset: usize,
}

pub(super) struct Reader<'a> {
    table: &'a Text,
    /// One for each column.
    plans: Vec<Plan>,
    mark: DecimalMark,
}

impl<'a> Reader<'a> {
    pub(super) fn new(table: &'a Text, plans: Vec<Plan>, mark: DecimalMark) -> Self {
        Self { table, plans, mark }
    }

    /// Gives an entry for each column, which is `None` if the column is unused, or if it was not strict and turned
    /// out to hold text or nothing.
    pub(super) fn read(&self, notes: &mut Vec<String>) -> Result<Vec<Option<Column>>, ReadError> {
        self.check_growth()?;
        let body = self.read_body()?;
        notes.extend(body.first_swallowing.map(|row| {
            let place = self.table.place_of(row);
            format!("a quoted cell that opens at {place} holds lines that look like rows; if they are, remove the stray quote")
        }));
        let mut tallies = body.tallies.into_iter();
        let mut spellings = body.spellings.into_iter();
        let column = |(column, plan): (usize, &Plan)| {
            let name = self.table.layout.columns[column].title(column);
            match *plan {
                Plan::Unused => None,
                Plan::Numbers { is_strict } => tallies
                    .next()
                    .filter(|tally| is_strict || !tally.numbers.is_all_missing())?
                    .finish(&name, notes),
                Plan::Spellings => Some(spellings.next()?.finish(&name)),
            }
        };
        Ok(self.plans.iter().enumerate().map(column).collect())
    }

    /// A short row has a gap in every column that it lacks, so many of them under a wide header fill the memory.
    fn check_growth(&self) -> Result<(), ReadError> {
        /// About what a value or a gap takes in a column.
        const CELL_BYTES: usize = 8;
        let Text { text, layout, .. } = self.table;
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

    fn read_body(&self) -> Result<Body<'a>, ReadError> {
        let piece_bytes = PIECE_BYTES.max(PIECE_BYTES_PER_COLUMN * self.plans.len());
        let cuts = self.cuts(piece_bytes);
        let spans: Vec<_> = cuts.array_windows().collect();
        let mut all = Body { end: cuts[0], ..self.empty_body(0) };
        let mut landmarks = Vec::new();
        for batch in spans.chunks(BATCH_BYTES.div_ceil(piece_bytes) * rayon::current_num_threads()) {
            let guesses: Vec<_> = batch.par_iter().map(|&&[start, end]| self.piece(start, end)).collect();
            let mut spelt = Vec::new();
            for (&&[start, end], guess) in batch.iter().zip(guesses) {
                landmarks.push(Landmark { row: all.rows, offset: all.end });
                let piece = if start == all.end { guess } else { self.piece(all.end, end) };
                let piece = piece.map_err(|(at, fault)| self.explain(at, fault))?;
                all.tallies.iter_mut().zip(piece.tallies).for_each(|(tally, more)| tally.append(more));
                all.rows += piece.rows;
                all.end = piece.end;
                all.first_swallowing = all.first_swallowing.or(piece.first_swallowing);
                spelt.push(piece.spellings);
            }
            // Joining looks up each piece's different cells again, which is real work for a column of names.
            let join = |(slot, spellings): (usize, &mut Spellings<'a>)| {
                spelt.iter().for_each(|piece| spellings.append(&piece[slot]));
            };
            all.spellings.par_iter_mut().enumerate().for_each(join);
        }
        self.table.landmarks.get_or_init(|| landmarks);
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

    fn piece(&self, start: usize, end: usize) -> Result<Body<'a>, (usize, Fault<'a>)> {
        let mut body = self.by_columns(start, end).map_or_else(|| self.by_rows(start, end), Ok)?;
        body.spellings.iter_mut().for_each(Spellings::close);
        Ok(body)
    }

    fn empty_body(&self, capacity: usize) -> Body<'a> {
        let mut body = Body::default();
        for plan in &self.plans {
            match plan {
                Plan::Unused => {}
                Plan::Numbers { .. } => body.tallies.push(Tally::with_capacity(capacity)),
                Plan::Spellings => body.spellings.push(Spellings::default()),
            }
        }
        body
    }

    /// Adds a cell that is not a plain number, and tells whether that was allowed.
    #[inline(never)]
    fn push(&self, tally: &mut Tally, field: Field, is_strict: bool) -> bool {
        if tally.is_spoilt {
            return true;
        }
        // Among typed numbers, text with a comma has a decimal mark of its own, which its column must settle.
        let has_own_mark = self.table.has_typed_numbers() && field.bytes.contains(&b',');
        match number::read(&field.text(), self.mark) {
            Ok(number) if !has_own_mark => tally.numbers.push(number),
            _ => tally.is_spoilt = true,
        }
        !(is_strict && tally.is_spoilt)
    }

    fn explain(&self, start: usize, fault: Fault) -> ReadError {
        let place = self.table.place_of(start);
        match fault {
            Fault::Split(cause) => cause.at(place),
            Fault::Ragged => ReadError::Ragged {
                place,
                found: self.table.cursor(start).fields().count(),
                expected: self.plans.len(),
            },
            Fault::Number { column, field } => ReadError::Cell {
                place,
                column: self.table.layout.columns[column].mention(column),
                text: quoted(&field.text()),
                problem: number::problem(&field.text(), self.mark),
            },
        }
    }
}

impl Tally {
    fn with_capacity(capacity: usize) -> Self {
        Self { numbers: Numbers::with_capacity(capacity), is_spoilt: false }
    }

    fn append(&mut self, later: Self) {
        self.is_spoilt |= later.is_spoilt;
        if !self.is_spoilt {
            self.numbers.append(later.numbers);
        }
    }

    fn finish(self, name: &str, notes: &mut Vec<String>) -> Option<Column> {
        (!self.is_spoilt).then(|| self.numbers.finish(name, notes))
    }
}
