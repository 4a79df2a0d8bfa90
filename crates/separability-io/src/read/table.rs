//! The front door: opens a file as a source, and reads the columns that a request needs.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use separability::{Column, Note};

use super::choose::Choice;
use super::formats::{self, Opened, shapefile};
use super::geography::Geography;
use super::mask::{self, Mask};
use super::matrix::Matrix;
use super::review::Review;
use super::roles::{Converter, Use};
use super::source::{RawColumn, Source, Wanted};
use super::text::TextTable;
use super::{Data, Format, ReadError, Request, Role, Task, encoding, export, foreign, unpack};
use crate::text::quoted;

/// An open file, and the request that it answers. It holds the whole file in memory.
#[derive(Debug)]
pub struct Table {
    source: Box<dyn Source>,
    format: Format,
    request: Request,
    notes: Vec<Note>,
    /// That of the first two columns.
    geography: Geography,
}

impl Table {
    /// Opens a file, or standard input for `-`. The names in the request help to find the header.
    ///
    /// # Errors
    /// If the file cannot be loaded, is beyond the limits, or holds no table in a format that is read.
    pub fn open(path: impl AsRef<Path>, format: &Format, request: &Request) -> Result<Self, ReadError> {
        Self::open_path(path.as_ref(), format, request)
    }

    /// The files that [`open`](Self::open) may read for this path: itself, and the other parts of a shapefile.
    pub fn paths(path: impl AsRef<Path>) -> Vec<PathBuf> {
        let path = path.as_ref();
        let others = shapefile::parts(path).into_iter().filter(|part| part != path);
        [path.into()].into_iter().chain(others).collect()
    }

    fn open_path(path: &Path, format: &Format, request: &Request) -> Result<Self, ReadError> {
        if path == Path::new("-") {
            return Self::from_reader(io::stdin().lock(), format, request);
        }
        if let Some(rows) = shapefile::beside(path, format)? {
            return Self::of(Opened::Rows(rows), Vec::new(), format, request);
        }
        let mut file = File::open(path)?;
        let size = file.metadata()?.len();
        Self::new(unpack::load(&mut file, size)?, format, request)
    }

    /// Opens all that `reader` gives.
    ///
    /// # Errors
    /// As [`open`](Self::open).
    pub fn from_reader(mut reader: impl Read, format: &Format, request: &Request) -> Result<Self, ReadError> {
        Self::new(unpack::load(&mut reader, 0)?, format, request)
    }

    fn new(bytes: Vec<u8>, format: &Format, request: &Request) -> Result<Self, ReadError> {
        let mut notes = Vec::new();
        let mut opened = formats::open(bytes, format)?;
        if let Opened::Other(archive) = &opened
            && unpack::is_zip(archive)
        {
            if let Some(rows) = shapefile::in_archive(archive, format)? {
                return Self::of(Opened::Rows(rows), notes, format, request);
            }
            let (name, bytes) = unpack::only_file(archive)?;
            notes
                .push(Note::new("file_from_archive", format!("read {} from the zip archive", quoted(&name))));
            opened = formats::open(bytes, format)?;
        }
        Self::of(opened, notes, format, request)
    }

    pub(super) fn of(
        opened: Opened,
        mut notes: Vec<Note>,
        format: &Format,
        request: &Request,
    ) -> Result<Self, ReadError> {
        notes.extend(notes_on_unused(&opened, format));
        let mut geography = Geography::default();
        let mut source: Box<dyn Source> = match opened {
            Opened::Source(source) => source,
            Opened::Rows(mut rows) => {
                geography = std::mem::take(&mut rows.geography);
                Box::new(TextTable::from_rows(rows, format, request)?)
            }
            Opened::Other(image) if mask::is_png(&image) => {
                let source = Box::new(Mask::of_png(&image, format)?);
                return Ok(Self {
                    source,
                    format: format.clone(),
                    request: request.clone(),
                    notes,
                    geography,
                });
            }
            Opened::Other(bytes) => Box::new(open_text(bytes, format, request)?),
        };
        if format.matrix {
            let grid = Matrix::new(&*source, format)?;
            source = if format.mask { Box::new(Mask::of_grid(grid)?) } else { Box::new(grid) };
        }
        Ok(Self { source, format: format.clone(), request: request.clone(), notes, geography })
    }

    /// Chooses the columns and reads them, in linear time and on rayon's current pool.
    ///
    /// # Errors
    /// If a column cannot be found or guessed, or if a row or a cell that is needed cannot be read.
    pub fn read(&self) -> Result<Data, ReadError> {
        let choice = Choice::new(&*self.source, &self.request)?;
        let is_categories =
            |column: usize| choice.categories.contains(&column) || self.source.headings()[column].is_nominal;
        let usage = |role, column| Use::new(role, &self.request, is_categories(column));
        let wanted =
            choice.columns.iter().map(|&(role, column)| Wanted { column, form: usage(role, column).form() });
        let mut notes = self.notes.clone();
        let mut raw_columns = self.source.read(&wanted.collect::<Vec<_>>(), &mut notes)?;
        let geography = self.geography_of(&choice, &mut raw_columns).unwrap_or_default();
        notes.extend(geography.note());

        let place = |row| self.source.place(row);
        let class = self.request.class.as_deref();
        let mut converter =
            Converter { format: &self.format, class, place: &place, splits_points: true, notes: &mut notes };
        let mut columns = Vec::new();
        for (&(role, column), raw) in choice.columns.iter().zip(raw_columns) {
            columns.extend(
                converter.convert(raw, usage(role, column))?.into_iter().map(|column| (role, column)),
            );
        }
        let reviewed: Vec<_> = columns.iter().map(|(role, column)| (*role, column)).collect();
        let coords = reviewed.iter().filter(|(role, _)| *role == Role::Coordinate);
        let is_in_degrees = geography.is_in_degrees(coords.map(|&(_, column)| column));
        notes.extend(
            Review { request: &self.request, columns: &reviewed, is_frame: false, is_in_degrees }
                .notes(&place),
        );
        notes.extend(choice.notes);

        let mut data = Data {
            has_named_coords: self.request.has_named(Role::Coordinate),
            notes: notes.iter().map(|note| note.text.clone()).collect(),
            coded_notes: notes,
            ..Data::default()
        };
        columns.into_iter().for_each(|(role, column)| data.add(role, column));
        Ok(geography.add_to(data))
    }

    /// That of the chosen coordinates: the format's own, or that of a column of geometries.
    fn geography_of(&self, choice: &Choice, columns: &mut [RawColumn]) -> Option<Geography> {
        let chosen = choice.columns.iter().zip(columns);
        let mut coords: Vec<_> = chosen.filter(|((role, _), _)| *role == Role::Coordinate).collect();
        match &mut coords[..] {
            [((_, 0), _), ((_, 1), _), ..] if self.geography.is_known() => Some(self.geography.clone()),
            [(_, first), ..] if self.request.task != Task::Subgroup => {
                Geography::take_from(&mut first.column)
            }
            _ => None,
        }
    }

    /// Where the user finds a data row, which counts from 0: its line, for example.
    pub fn place(&self, row: usize) -> String {
        self.source.place(row)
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
        mut out: impl Write,
    ) -> io::Result<()> {
        export::write_rows(&*self.source, &mut marks.into_iter(), None, &mut out)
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
        mut out: impl Write,
    ) -> io::Result<()> {
        export::write_rows(&*self.source, &mut marks.into_iter(), Some(held_out), &mut out)
    }
}

/// A note for each setting that is given, and means nothing in this kind of file.
fn notes_on_unused(opened: &Opened, format: &Format) -> impl Iterator<Item = Note> {
    let is_unused = |name: &str| match opened {
        Opened::Other(bytes) => mask::is_png(bytes),
        // The other formats may have cells of text.
        _ if matches!(name, "decimal" | "date_order") => false,
        Opened::Source(_) => true,
        Opened::Rows(rows) if rows.declared.is_some() => name != "encoding",
        // A workbook.
        Opened::Rows(_) => matches!(name, "delimiter" | "encoding"),
    };
    format.given().into_iter().filter(move |(name, _)| is_unused(name)).map(|(name, _)| {
        Note::new(
            "setting_unused",
            format!("`{name}` does not apply to a file of this format, and was ignored"),
        )
    })
}

/// Reads what no other format has claimed.
fn open_text(bytes: Vec<u8>, format: &Format, request: &Request) -> Result<TextTable, ReadError> {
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
    if format.mask && format.header.is_none() && mask::starts_with_pixel(&decoded.text) {
        return TextTable::new(decoded, &format.clone().header(false), request);
    }
    TextTable::new(decoded, format, request)
}

impl Data {
    fn add(&mut self, role: Role, column: Column) {
        match role {
            Role::Coordinate => self.coords.push(column),
            Role::Label => self.labels = Some(column),
            Role::Outcome => self.outcome = Some(column),
            Role::Weight => self.weights = Some(column),
            Role::Count => self.counts = Some(column),
            Role::Cases => self.cases = Some(column),
            Role::Population => self.population = Some(column),
            Role::Controls => self.controls = Some(column),
            Role::Id => self.id = Some(column),
            Role::Stratum => self.strata.push(column),
            Role::Time => self.time = Some(column),
        }
    }
}
