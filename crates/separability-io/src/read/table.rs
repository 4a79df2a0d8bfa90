//! The front door: opens a file as a source, and reads the columns that a request needs.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use separability::Column;

use super::choose::Choice;
use super::formats::{self, Opened};
use super::matrix::Matrix;
use super::roles::{Converter, Use};
use super::source::{Kind, Source, Wanted};
use super::text::Text;
use super::{Data, Format, ReadError, Request, Role, Task, encoding, export, foreign, unpack};
use crate::text::{counted, quoted};

/// An open file, and the request that it answers. It holds the whole file in memory.
#[derive(Debug)]
pub struct Table {
    source: Box<dyn Source>,
    format: Format,
    request: Request,
    notes: Vec<String>,
}

impl Table {
    /// Opens a file, or standard input for `-`. The names in the request help to find the header.
    ///
    /// # Errors
    /// If the file cannot be loaded, is beyond the limits, or holds no table in a format that is read.
    pub fn open(path: impl AsRef<Path>, format: &Format, request: &Request) -> Result<Self, ReadError> {
        if path.as_ref() == Path::new("-") {
            return Self::from_reader(io::stdin().lock(), format, request);
        }
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        Self::new(unpack::load(file, size)?, format, request)
    }

    /// Opens all that `reader` gives.
    ///
    /// # Errors
    /// As [`open`](Self::open).
    pub fn from_reader(reader: impl Read, format: &Format, request: &Request) -> Result<Self, ReadError> {
        Self::new(unpack::load(reader, 0)?, format, request)
    }

    fn new(bytes: Vec<u8>, format: &Format, request: &Request) -> Result<Self, ReadError> {
        let mut notes = Vec::new();
        let mut opened = formats::open(bytes, format)?;
        if let Opened::Other(archive) = &opened
            && unpack::is_zip(archive)
        {
            let (name, bytes) = unpack::only_file(archive)?;
            notes.push(format!("read {} from the zip archive", quoted(&name)));
            opened = formats::open(bytes, format)?;
        }
        let mut source: Box<dyn Source> = match opened {
            Opened::Source(source) => source,
            Opened::Rows(rows) => Box::new(Text::from_rows(rows, format, request)?),
            Opened::Other(bytes) => Box::new(open_text(bytes, format, request)?),
        };
        if format.matrix {
            source = Box::new(Matrix::new(&*source, format)?);
        }
        Ok(Self { source, format: format.clone(), request: request.clone(), notes })
    }

    /// Chooses the columns and reads them, in linear time and on rayon's current pool.
    ///
    /// # Errors
    /// If a column cannot be found or guessed, or if a row or a cell that is needed cannot be read.
    pub fn read(&self) -> Result<Data, ReadError> {
        let choice = Choice::new(&*self.source, &self.request)?;
        let usage = |&(role, column): &(Role, usize)| {
            let heading = &self.source.headings()[column];
            let is_declared_text = heading.is_declared && heading.kind == Kind::Text;
            Use::new(role, &self.request, choice.categories.contains(&column), is_declared_text)
        };
        let wanted =
            choice.columns.iter().map(|chosen| Wanted { column: chosen.1, form: usage(chosen).form() });
        let mut notes = self.notes.clone();
        let columns = self.source.read(&wanted.collect::<Vec<_>>(), &mut notes)?;

        let mut data = Data { has_named_coords: self.request.has_named(Role::Coordinate), ..Data::default() };
        let mut converter = Converter {
            format: &self.format,
            class: self.request.class.as_deref(),
            place: &|row| self.source.place(row),
            splits_points: true,
            notes: &mut notes,
        };
        let mut gaps = Vec::new();
        for (chosen, column) in choice.columns.iter().zip(columns) {
            for column in converter.convert(column, usage(chosen))? {
                // A subgroup keeps the rows with gaps in the columns that it may limit.
                if (chosen.0, self.request.task) != (Role::Coordinate, Task::Subgroup) {
                    gaps.extend(column.missing_rows());
                }
                data.add(chosen.0, column);
            }
        }
        notes.extend(self.note_on_skipped(gaps));
        notes.extend(choice.notes);
        Ok(Data { notes, ..data })
    }

    fn note_on_skipped(&self, mut rows: Vec<usize>) -> Option<String> {
        rows.sort_unstable();
        rows.dedup();
        let place = self.source.place(*rows.first()?);
        Some(format!("skipped {} with a missing value, starting at {place}", counted(rows.len(), "row")))
    }

    /// Writes the data rows as UTF-8 text, with a last column `member` that holds each row's mark, or nothing for
    /// `None`. A text table keeps its delimiter, which suits its decimal mark, and any other becomes CSV. Text that
    /// a spreadsheet would run as a formula gets a leading apostrophe.
    ///
    /// # Errors
    /// If `out` fails, or if a column that was not needed before turns out to be damaged.
    pub fn write_rows(
        &self,
        marks: impl IntoIterator<Item = Option<usize>>,
        out: impl Write,
    ) -> io::Result<()> {
        export::write_rows(&*self.source, marks.into_iter(), None, out)
    }

    /// As [`write_rows`](Self::write_rows), with a further column `held_out`: 1 for these rows, which must be
    /// ascending, and 0 for the rest.
    ///
    /// # Errors
    /// As [`write_rows`](Self::write_rows).
    pub fn write_rows_with_holdout(
        &self,
        marks: impl IntoIterator<Item = Option<usize>>,
        held_out: &[usize],
        out: impl Write,
    ) -> io::Result<()> {
        export::write_rows(&*self.source, marks.into_iter(), Some(held_out), out)
    }
}

/// Reads what no other format has claimed.
fn open_text(bytes: Vec<u8>, format: &Format, request: &Request) -> Result<Text, ReadError> {
    let refusal = |what: &str, remedy| Err(ReadError::Unsupported { what: what.into(), remedy });
    if unpack::is_zip(&bytes) {
        return refusal("a zip archive inside another", "unpack it first");
    } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return refusal("an Office document, or a workbook with a password", "export its table as CSV");
    }
    let decoded = encoding::decode(bytes, format.encoding)?;
    // A user who gives the delimiter, or skips the top, knows that there is a table.
    if format.delimiter.is_none() && format.skip == 0 {
        foreign::check_text(&decoded.text)?;
    }
    if format.sheet.is_some() {
        return Err(ReadError::Unsuitable(
            "this is a text table, which has no sheets; leave out `sheet`".into(),
        ));
    }
    Text::new(decoded, format, request)
}

impl Data {
    fn add(&mut self, role: Role, column: Column) {
        match role {
            Role::Coordinate => self.coords.push(column),
            Role::Label => self.labels = Some(column),
            Role::Weight => self.weights = Some(column),
            Role::Count => self.counts = Some(column),
            Role::Cases => self.cases = Some(column),
            Role::Population => self.population = Some(column),
            Role::Controls => self.controls = Some(column),
        }
    }
}
