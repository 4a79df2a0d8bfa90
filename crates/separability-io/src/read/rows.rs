//! Rows of cells that a format has unpacked, kept as comma-separated text.
//!
//! The text reader then finds the table among them as it does in a CSV file. Quotes carry each cell's type: a typed
//! value is written bare, with a decimal point or in ISO form, and text is quoted wherever it could pass for one.

use std::borrow::Cow;

use separability::Note;

use super::ReadError;
use super::geography::Geography;
use super::limits::{MAX_BYTES, MAX_COLUMNS, max_filled_bytes};
use super::source::Heading;

/// A table under construction.
#[derive(Debug)]
pub(super) struct Rows {
    pub(super) text: Vec<u8>,
    pub(super) declared: Option<Vec<Heading>>,
    pub(super) label: Option<usize>,
    pub(super) places: Places,
    pub(super) notes: Vec<Note>,
    /// That of the first two columns.
    pub(super) geography: Geography,
}

/// One cell of a format in which each cell has a type of its own. Either kind is empty for a missing value.
#[derive(Clone, Debug)]
pub(super) enum TypedCell<'a> {
    /// A number with a decimal point, or a date or a time in ISO form.
    Value(Cow<'a, str>),
    Text(Cow<'a, str>),
}

/// What the user calls each row.
#[derive(Debug)]
pub(super) struct Places {
    noun: &'static str,
    /// Each row's offset in the text, and its number.
    rows: Vec<(usize, usize)>,
}

impl Rows {
    /// Rows as people lay them out, with titles, a header, totals and footers to be found among them. Messages
    /// call each a `noun`, such as `row`.
    pub(super) fn loose(noun: &'static str) -> Self {
        let places = Places { noun, rows: Vec::new() };
        Self {
            text: Vec::new(),
            declared: None,
            label: None,
            places,
            notes: Vec::new(),
            geography: Geography::default(),
        }
    }

    /// Rows that are all data, under known headings. A column of [`Kind::Text`](super::source::Kind::Text) holds
    /// categories even if they look like numbers, and the kind of one that is `Missing` is found from its cells.
    pub(super) fn declared(noun: &'static str, headings: Vec<Heading>) -> Self {
        Self { declared: Some(headings), ..Self::loose(noun) }
    }

    /// Adds the row that the user knows by `number`, whose cells have the types of their headings. Numbers take a
    /// decimal point, dates the ISO form, and a missing value is empty. A short row lacks its last cells.
    pub(super) fn push(
        &mut self,
        number: usize,
        cells: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<(), ReadError> {
        self.push_cells(number, cells.into_iter().map(|cell| (cell, false)))
    }

    /// As [`push`](Self::push), for cells with types of their own.
    pub(super) fn push_typed<'a>(
        &mut self,
        number: usize,
        cells: impl IntoIterator<Item = TypedCell<'a>>,
    ) -> Result<(), ReadError> {
        let flagged = cells.into_iter().map(|cell| match cell {
            TypedCell::Value(value) => (value, false),
            TypedCell::Text(text) => (text, true),
        });
        self.push_cells(number, flagged)
    }

    /// Each cell comes with whether it must be marked as text.
    fn push_cells(
        &mut self,
        number: usize,
        cells: impl Iterator<Item = (impl AsRef<str>, bool)>,
    ) -> Result<(), ReadError> {
        let start = self.text.len();
        self.places.rows.try_reserve(1).map_err(std::io::Error::from)?;
        self.places.rows.push((start, number));
        for (column, (cell, is_text)) in cells.enumerate() {
            if column == MAX_COLUMNS {
                return Err(ReadError::TooManyColumns { place: self.places.at(start) });
            }
            // At worst every byte is a quote, and two more quotes, a comma and a line end follow.
            self.text.try_reserve(2 * cell.as_ref().len() + 4).map_err(std::io::Error::from)?;
            match cell.as_ref() {
                text if is_text && !text.is_empty() => {
                    self.text.extend((column > 0).then_some(b','));
                    write_quoted(&mut self.text, text);
                }
                value => write_cell(&mut self.text, column, value, b','),
            }
            if self.text.len() as u64 > MAX_BYTES {
                return Err(ReadError::TooLarge);
            }
        }
        self.text.push(b'\n');
        Ok(())
    }

    /// For a format whose rows repeat what the file has only once. It is asked after each row.
    pub(super) fn check_growth(&self, file_bytes: usize, remedy: &str) -> Result<(), ReadError> {
        if self.text.len() <= max_filled_bytes(file_bytes) {
            return Ok(());
        }
        let place = self.places.at(self.text.len());
        Err(ReadError::Unsuitable(format!(
            "{place}: written out in full, the rows take over a thousand times the room of the file; {remedy}"
        )))
    }

    /// Marks the column that holds the class.
    pub(super) fn set_label(&mut self, column: usize) {
        self.label = Some(column);
    }

    /// Adds something that the user should know.
    pub(super) fn note(&mut self, note: Note) {
        self.notes.push(note);
    }
}

impl Places {
    /// The offset of the first row whose number is greater than `number`.
    pub(super) fn after(&self, number: usize) -> Option<usize> {
        self.rows.iter().find(|&&(_, own)| own > number).map(|&(start, _)| start)
    }

    /// The row that holds the byte at `offset`.
    pub(super) fn at(&self, offset: usize) -> String {
        let row = self.rows.partition_point(|&(start, _)| start <= offset).saturating_sub(1);
        format!("{} {}", self.noun, self.rows.get(row).map_or(1, |&(_, number)| number))
    }
}

/// Appends a cell of delimited text so that it reads back as itself, and its row never as a comment or a rule.
pub(super) fn write_cell(text: &mut Vec<u8>, column: usize, cell: &str, delimiter: u8) {
    const NON_ROW_STARTS: [&str; 7] = ["#", "//", "% ", "`", "--", "==", "+-"];
    text.extend((column > 0).then_some(delimiter));
    let opens_non_row =
        column == 0 && NON_ROW_STARTS.iter().any(|start| cell.trim_start().starts_with(start));
    if opens_non_row || cell.bytes().any(|byte| byte == delimiter || matches!(byte, b'"' | b'\r' | b'\n')) {
        write_quoted(text, cell);
    } else {
        text.extend_from_slice(cell.as_bytes());
    }
}

fn write_quoted(text: &mut Vec<u8>, cell: &str) {
    text.push(b'"');
    text.extend_from_slice(cell.replace('"', "\"\"").as_bytes());
    text.push(b'"');
}
