//! One [`Source`] for all the binary formats.
//!
//! Such a format stores its rows in blocks that decode apart from each other: row groups, chunks, or just ranges of
//! records. It says how to decode some columns of one block, and the blocks then run in parallel and join in order.

mod builder;
mod field;
mod records;

use std::fmt;

use rayon::prelude::*;
use separability::decimal::Decimal;
use separability::{Cells, Column, Notation, Note};

pub(super) use builder::Builder;
pub(super) use field::{ByteOrder, Field, Primitive, Scaling};
pub(super) use records::Records;

use super::guard::has_room_for;
use crate::read::ReadError;
use crate::read::cells::date;
use crate::read::limits::MAX_BYTES;
use crate::read::source::{Heading, Kind, RawColumn, RowVisitor, Source, Wanted, mark_namesakes};
use crate::text::{counted, quoted};

/// Rows that are stored in blocks.
pub(super) trait Blocks: Send + Sync + 'static {
    /// How many rows each block declares.
    fn sizes(&self) -> Vec<usize>;

    /// These columns of the first `rows` rows of a block, which declares at least as many.
    fn decode(&self, block: usize, rows: usize, columns: &[usize]) -> Result<Vec<Builder>, ReadError>;

    /// What the user should know about a column that is read.
    fn remark(&self, _column: usize) -> Option<Note> {
        None
    }
}

/// A table of typed columns.
pub(super) struct Typed {
    headings: Vec<Heading>,
    label: Option<usize>,
    /// What the user calls a row.
    noun: &'static str,
    blocks: Box<dyn Blocks>,
}

impl Typed {
    pub(super) fn new(noun: &'static str, mut headings: Vec<Heading>, blocks: impl Blocks) -> Self {
        mark_namesakes(&mut headings);
        Self { headings, label: None, noun, blocks: Box::new(blocks) }
    }

    pub(super) fn with_label(self, label: Option<usize>) -> Self {
        Self { label, ..self }
    }

    /// Looks at the first rows of the `candidates`, to find those that only number the rows.
    pub(super) fn with_row_numbers_among(mut self, candidates: &[usize]) -> Self {
        /// No measurement counts up by one for so long by chance, and no row number fails to.
        const SAMPLED_ROWS: usize = 64;
        /// Fewer rows are no evidence.
        const FEWEST_ROWS: usize = 4;
        let first = self.blocks.sizes().into_iter().enumerate().find(|&(_, rows)| rows > 0);
        let Some((block, rows)) = first.filter(|&(_, rows)| rows >= FEWEST_ROWS) else { return self };
        // A damaged column is reported if it is read.
        let samples = self.blocks.decode(block, rows.min(SAMPLED_ROWS), candidates).unwrap_or_default();
        for (&column, sample) in candidates.iter().zip(samples) {
            if let Cells::Numbers { values, missing, .. } = sample.finish(String::new()).cells() {
                let counts_from =
                    |first| values.iter().zip(first..).all(|(value, n)| value == Decimal::new(n, 0));
                self.headings[column].counts_rows |= missing.is_empty() && (counts_from(0) || counts_from(1));
            }
        }
        self
    }

    /// A few bytes of a file can stand for millions of rows, and an allocation that fails later would end the process.
    /// So the memory for the columns and for a search on them is tried first.
    fn check_room(rows: usize, columns: usize) -> Result<(), ReadError> {
        /// A decoded value takes this much or more, however little it takes in the file.
        const DECODED_BYTES: u64 = 8;
        /// For each value and for each row. On three columns, the peak of a run was 41 bytes a row for a box and 99
        /// for a subgroup.
        const WORKING_BYTES: [u64; 2] = [24, 32];
        let [rows, columns] = [rows, columns].map(|count| count as u64);
        if rows.saturating_mul(DECODED_BYTES * columns) > MAX_BYTES {
            return Err(ReadError::TooLarge);
        }
        let needed = rows.saturating_mul(WORKING_BYTES[0] * columns + WORKING_BYTES[1]);
        has_room_for(needed).then_some(()).ok_or_else(|| {
            ReadError::Unsuitable(format!(
                "the file declares {rows} rows, which need some {} MiB of memory, and the system will not give that \
                 much; keep fewer rows, or name fewer columns in `coords`",
                needed >> 20
            ))
        })
    }
}

impl Source for Typed {
    fn headings(&self) -> &[Heading] {
        &self.headings
    }

    fn read(&self, wanted: &[Wanted], notes: &mut Vec<Note>) -> Result<Vec<RawColumn>, ReadError> {
        let columns: Vec<usize> = wanted.iter().map(|wanted| wanted.column).collect();
        let sizes = self.blocks.sizes();
        Self::check_room(sizes.iter().fold(0, |sum, &rows| rows.saturating_add(sum)), columns.len())?;
        let decode = |(block, &rows): (usize, &usize)| self.blocks.decode(block, rows, &columns);
        // Collecting every outcome makes the first error in the file the one that is reported.
        let blocks: Vec<_> = sizes.par_iter().enumerate().map(decode).collect();
        let mut blocks = blocks.into_iter();
        let empty = |&column: &usize| match self.headings[column].kind {
            Kind::Text | Kind::Point | Kind::District => Builder::texts(),
            _ => Builder::numbers(Notation::Plain),
        };
        let mut whole = blocks.next().unwrap_or_else(|| Ok(columns.iter().map(empty).collect()))?;
        for block in blocks {
            whole.iter_mut().zip(block?).for_each(|(whole, part)| whole.append(part));
        }
        notes.extend(columns.iter().filter_map(|&column| self.blocks.remark(column)));
        let titles = columns.iter().map(|&column| self.headings[column].title(column));
        let finish = |(builder, title): (Builder, String)| {
            if builder.infinities > 0 {
                let text = format!(
                    "took {} of column {} as missing",
                    counted(builder.infinities, "infinite value"),
                    quoted(&title)
                );
                notes.push(Note::new("infinities_as_missing", text));
            }
            builder.finish(title).into()
        };
        Ok(whole.into_iter().zip(titles).map(finish).collect())
    }

    fn visit_rows(&self, visit: &mut RowVisitor) -> Result<(), ReadError> {
        let all: Vec<usize> = (0..self.headings.len()).collect();
        for (block, rows) in self.blocks.sizes().into_iter().enumerate() {
            Self::check_room(rows, all.len())?;
            let builders = self.blocks.decode(block, rows, &all)?;
            let columns: Vec<Column> = builders.into_iter().map(|part| part.finish(String::new())).collect();
            let mut cells: Vec<_> = columns.iter().map(written_cells).collect();
            for _ in 0..rows {
                let row: Vec<String> =
                    cells.iter_mut().map(|cells| cells.next().unwrap_or_default()).collect();
                visit(&row.iter().map(String::as_str).collect::<Vec<_>>())?;
            }
        }
        Ok(())
    }

    fn place(&self, row: usize) -> String {
        format!("{} {}", self.noun, row + 1)
    }

    fn label(&self) -> Option<usize> {
        self.label
    }
}

impl fmt::Debug for Typed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Typed").field("headings", &self.headings).finish_non_exhaustive()
    }
}

/// A column's cells as a CSV file would hold them.
pub(in crate::read) fn written_cells(column: &Column) -> Box<dyn Iterator<Item = String> + '_> {
    match column.cells() {
        Cells::Numbers { values, missing, .. } => {
            let mut missing = missing.iter().peekable();
            Box::new(values.iter().enumerate().map(move |(row, value)| match column.notation() {
                _ if missing.next_if_eq(&&row).is_some() => String::new(),
                Notation::Plain => value.to_string(),
                notation => date::written(value, notation),
            }))
        }
        Cells::Categories { codes, names, .. } => {
            Box::new(codes.iter().map(|&code| names.get(code as usize).cloned().unwrap_or_default()))
        }
        _ => Box::new(std::iter::empty()),
    }
}
