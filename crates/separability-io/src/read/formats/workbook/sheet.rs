//! The cells of one sheet that hold something, and the rows that they make.
//!
//! Only those cells are kept, and only the columns that have one, so the cost never depends on how far apart they lie.

use std::io;
use std::ops::Range;

use calamine::Data;
use hashbrown::HashMap;
use separability::Note;

use super::formulas::Formulas;
use super::{WORKBOOK, cell};
use crate::read::ReadError;
use crate::read::formats::guard::room_for;
use crate::read::limits::MAX_BYTES;
use crate::read::rows::{Rows, TypedCell};
use crate::text::{counted, listed};

/// The rows of the largest sheet that any spreadsheet program makes.
const MAX_ROWS: u32 = 1 << 24;

#[derive(Default)]
pub(super) struct Sheet {
    cells: Vec<Cell>,
    /// The text of all the cells.
    text: String,
    /// How many cells show an error such as `#DIV/0!`.
    errors: usize,
    has_durations: bool,
    has_early_dates: bool,
    pub(super) formulas: Formulas,
}

struct Cell {
    row: u32,
    column: u32,
    text: Range<usize>,
    /// Whether it is a number or a date, and not a string.
    is_typed: bool,
}

impl Sheet {
    /// Adds the cell in a row and a column, both from 0.
    pub(super) fn add(&mut self, (row, column): (u32, u32), value: &Data) -> Result<(), ReadError> {
        if row >= MAX_ROWS {
            return Err(ReadError::damaged(WORKBOOK, "a cell lies below the last row of a sheet"));
        }
        self.errors += usize::from(matches!(value, Data::Error(_)));
        self.has_durations |= matches!(value, Data::DateTime(time) if time.is_duration());
        self.has_early_dates |=
            matches!(value, Data::DateTime(time) if !time.is_duration() && time.as_f64() < 0.0);
        let text = cell::text(value);
        if text.trim().is_empty() {
            return Ok(());
        }
        // Cells can share one long string, so they can outgrow the file.
        let start = self.text.len();
        if (start + text.len()) as u64 > MAX_BYTES {
            return Err(ReadError::TooLarge);
        }
        self.text.try_reserve(text.len()).and(self.cells.try_reserve(1)).map_err(io::Error::from)?;
        self.text.push_str(&text);
        let is_typed = !matches!(value, Data::String(_) | Data::Bool(_));
        self.cells.push(Cell { row, column, text: start..self.text.len(), is_typed });
        Ok(())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// Rows of one width. The empty ones stay, so that `skip` counts the sheet's own rows.
    pub(super) fn rows(mut self) -> Result<Rows, ReadError> {
        let mut rows = Rows::loose("row");
        self.cells.sort_by_key(|cell| (cell.row, cell.column));
        let strays = self.take_strays();
        let mut columns: Vec<u32> = self.cells_by_column().into_keys().collect();
        columns.sort_unstable();
        let lines = || self.cells.chunk_by(|a, b| a.row == b.row);
        room_for(lines().count() as u64 * columns.len() as u64)?;
        let mut next_row = 0;
        for line in lines() {
            let row = line[0].row as usize;
            (next_row..row).try_for_each(|blank| rows.push(blank + 1, [""]))?;
            let cell_in = |column: &u32| match line.binary_search_by_key(column, |cell| cell.column) {
                Ok(at) if line[at].is_typed => TypedCell::Value(self.text[line[at].text.clone()].into()),
                Ok(at) => TypedCell::Text(self.text[line[at].text.clone()].into()),
                Err(_) => TypedCell::Text("".into()),
            };
            rows.push_typed(row + 1, columns.iter().map(cell_in))?;
            next_row = row + 1;
        }
        self.notes(&strays).into_iter().for_each(|note| rows.note(note));
        Ok(rows)
    }

    fn notes(&self, strays: &[Cell]) -> Vec<Note> {
        let mut notes = Vec::new();
        if !strays.is_empty() {
            let names = listed(strays.iter().map(|cell| cell_name((cell.row, cell.column))));
            notes.push(Note::new(
                "stray_cells_left_out",
                format!("left out cells that lie apart from the table: {names}"),
            ));
        }
        if self.errors > 0 {
            let text =
                format!("errors such as #N/A count as missing values: {}", counted(self.errors, "cell"));
            notes.push(Note::new("errors_as_missing", text));
        }
        notes.extend(self.formulas.note());
        if self.has_durations {
            notes.push(Note::new("durations_in_seconds", "durations are in seconds"));
        }
        if self.has_early_dates {
            let text = "dates before the workbook's first day are counted back as LibreOffice does; some writers differ by a day";
            notes.push(Note::new("early_dates", text));
        }
        notes
    }

    fn cells_by_column(&self) -> HashMap<u32, usize> {
        let mut counts = HashMap::new();
        self.cells.iter().for_each(|cell| *counts.entry(cell.column).or_default() += 1);
        counts
    }

    /// Removes the cells that are alone in both their row and their column, unless there are no others.
    fn take_strays(&mut self) -> Vec<Cell> {
        let in_column = self.cells_by_column();
        let lines = self.cells.chunk_by(|a, b| a.row == b.row);
        let is_stray = |line: &&[Cell]| line.len() == 1 && in_column[&line[0].column] == 1;
        let stray_rows: Vec<u32> = lines.filter(is_stray).map(|line| line[0].row).collect();
        if stray_rows.len() == self.cells.len() {
            return Vec::new();
        }
        self.cells.extract_if(.., |cell| stray_rows.binary_search(&cell.row).is_ok()).collect()
    }
}

/// Such as `AB12`.
pub(super) fn cell_name((row, column): (u32, u32)) -> String {
    let digits = std::iter::successors(Some(column), |column| (column / 26).checked_sub(1));
    let letters: Vec<char> = digits.map(|column| char::from(b'A' + (column % 26) as u8)).collect();
    format!("{}{}", String::from_iter(letters.iter().rev()), u64::from(row) + 1)
}
