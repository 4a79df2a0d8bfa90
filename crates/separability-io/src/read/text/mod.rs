//! Delimited text as a source of columns.
//!
//! The top of the text gives its [`Layout`]: the separator, the header, and what each column holds. Lines that are
//! no data are then cut from both ends, and [`body`] reads the rows between, in parallel.

mod body;
mod drawn;
mod fields;
mod footer;
mod header;
mod layout;
mod margins;
mod mark;
mod record;
mod sample;
mod total_words;
mod totals;

use std::sync::OnceLock;

use separability::{Cells, Column};

use super::encoding::{Decoded, line_number};
use super::options::Separator;
use super::rows::{Places, Rows};
use super::source::{Form, Heading, Kind, RowVisitor, Source, Wanted};
use super::{DecimalMark, Delimiter, Format, ReadError, Request};
use body::{Landmark, Plan, Reader};
use fields::{Cursor, Field};
use layout::Layout;

/// The text of a table, with its layout worked out.
#[derive(Debug)]
pub(super) struct Text {
    /// UTF-8, up to the end of the last data row.
    text: Vec<u8>,
    layout: Layout,
    decimal: Option<DecimalMark>,
    is_encoding_guessed: bool,
    /// For rows that came from another format.
    places: Option<Places>,
    label: Option<usize>,
    notes: Vec<String>,
    /// Known once the rows have been read. They spare counting rows from the top.
    landmarks: OnceLock<Vec<Landmark>>,
}

fn place_of(text: &[u8], places: Option<&Places>, offset: usize) -> String {
    places.map_or_else(|| format!("line {}", line_number(text, offset)), |places| places.at(offset))
}

impl Text {
    pub(super) fn new(decoded: Decoded, format: &Format, request: &Request) -> Result<Self, ReadError> {
        let text = if format.delimiter.is_none() { drawn::undrawn(decoded.text) } else { decoded.text };
        let mut top = Cursor::new(&text, 0, Separator::Blanks);
        for _ in 0..format.skip.min(text.len()) {
            top.line();
        }
        let top = top.at;
        Ok(Self {
            is_encoding_guessed: decoded.is_guessed,
            ..Self::detect(text, top, None, format, request)?
        })
    }

    pub(super) fn from_rows(rows: Rows, format: &Format, request: &Request) -> Result<Self, ReadError> {
        let Rows { text, declared, label, places, mut notes } = rows;
        let mut table = match declared {
            Some(headings) => {
                let layout = Layout::declared(&text, headings);
                Self::with_layout(text, layout, Some(places), format)
            }
            None => {
                let top = if format.skip > 0 { places.after(format.skip).unwrap_or(text.len()) } else { 0 };
                let format = format.clone().delimiter(Delimiter(Separator::COMMA));
                Self::detect(text, top, Some(places), &format, request)?
            }
        };
        notes.append(&mut table.notes);
        Ok(Self { label, notes, ..table })
    }

    fn detect(
        mut text: Vec<u8>,
        top: usize,
        places: Option<Places>,
        format: &Format,
        request: &Request,
    ) -> Result<Self, ReadError> {
        let place = |offset| place_of(&text, places.as_ref(), offset);
        let (mut layout, mut notes) = sample::detect(&text, top, format, request, &place)?;
        let keeps_totals = format.exact_labels || request.class.as_deref().is_some_and(total_words::is_word);
        let end = margins::trim(&text, &mut layout, keeps_totals, &place, &mut notes);
        text.truncate(end);
        Ok(Self { notes, ..Self::with_layout(text, layout, places, format) })
    }

    fn with_layout(text: Vec<u8>, layout: Layout, places: Option<Places>, format: &Format) -> Self {
        Self {
            text,
            layout,
            decimal: format.decimal,
            is_encoding_guessed: false,
            places,
            label: None,
            notes: Vec::new(),
            landmarks: OnceLock::new(),
        }
    }

    /// Whether another format wrote the numbers, and so with a decimal point.
    fn has_typed_numbers(&self) -> bool {
        self.places.is_some()
    }

    fn place_of(&self, offset: usize) -> String {
        place_of(&self.text, self.places.as_ref(), offset)
    }

    fn cursor(&self, at: usize) -> Cursor<'_> {
        self.layout.cursor(&self.text, at)
    }

    /// Dates, points and booleans are read as text, and converted once their whole column is known.
    fn plan(&self, wanted: Wanted) -> Plan {
        match (wanted.form, self.layout.columns[wanted.column].kind) {
            (Form::Numbers, Kind::Number) => Plan::Numbers { is_strict: !self.has_typed_numbers() },
            (Form::Numbers | Form::Either, Kind::Number | Kind::Missing) => {
                Plan::Numbers { is_strict: false }
            }
            _ => Plan::Spellings,
        }
    }

    fn plans(&self, planned: impl Iterator<Item = (usize, Plan)>) -> Vec<Plan> {
        let mut plans = vec![Plan::Unused; self.layout.columns.len()];
        planned.for_each(|(column, plan)| plans[column] = plan);
        plans
    }

    fn note_on_encoding(&self, columns: &[Column]) -> Option<String> {
        let is_ascii = |column: &Column| match column.cells() {
            Cells::Categories { names, .. } => names.iter().all(|name| name.is_ascii()),
            _ => true,
        };
        let shows = || {
            !(self.layout.columns.iter().all(|heading| heading.name.is_ascii())
                && columns.iter().all(is_ascii))
        };
        (self.is_encoding_guessed && shows()).then(|| {
            "the text is not UTF-8 and was read as Windows-1252; if names look wrong, give `encoding`".into()
        })
    }
}

impl Source for Text {
    fn headings(&self) -> &[Heading] {
        &self.layout.columns
    }

    fn read(&self, wanted: &[Wanted], notes: &mut Vec<String>) -> Result<Vec<Column>, ReadError> {
        notes.extend_from_slice(&self.notes);
        let plans = self.plans(wanted.iter().map(|&wanted| (wanted.column, self.plan(wanted))));
        let mark = match self.decimal {
            _ if self.has_typed_numbers() => DecimalMark::Point,
            Some(mark) => mark,
            None => mark::detect(self, &plans)?,
        };
        let mut columns = Reader::new(self, plans, mark).read(notes)?;

        let spoilt: Vec<_> =
            wanted.iter().map(|wanted| wanted.column).filter(|&at| columns[at].is_none()).collect();
        if !spoilt.is_empty() {
            let plans = self.plans(spoilt.iter().map(|&column| (column, Plan::Spellings)));
            // What there is to say about the rows has been said.
            let mut again = Reader::new(self, plans, mark).read(&mut Vec::new())?;
            spoilt.iter().for_each(|&column| columns[column] = again[column].take());
        }
        let columns: Vec<_> = wanted.iter().filter_map(|wanted| columns[wanted.column].take()).collect();
        notes.extend(self.note_on_encoding(&columns));
        Ok(columns)
    }

    fn visit_rows(&self, visit: &mut RowVisitor) -> Result<(), ReadError> {
        let mut cursor = self.cursor(self.layout.body);
        let mut fields = Vec::new();
        while self.layout.next_row(&mut cursor, &mut fields).is_some() {
            fields.resize(self.layout.columns.len(), Field::default());
            let cells: Vec<_> = fields.iter().map(|field| field.text()).collect();
            visit(&cells.iter().map(AsRef::as_ref).collect::<Vec<_>>())?;
        }
        Ok(())
    }

    fn place(&self, row: usize) -> String {
        let landmarks = self.landmarks.get().map_or(&[][..], Vec::as_slice);
        let nearest = landmarks[..landmarks.partition_point(|landmark| landmark.row <= row)].last();
        let nearest = nearest.copied().unwrap_or(Landmark { row: 0, offset: self.layout.body });
        let mut cursor = self.cursor(nearest.offset);
        let mut fields = Vec::new();
        let mut starts = std::iter::from_fn(|| self.layout.next_row(&mut cursor, &mut fields));
        self.place_of(starts.nth(row - nearest.row).unwrap_or(self.text.len()))
    }

    fn label(&self) -> Option<usize> {
        self.label
    }

    fn has_header(&self) -> bool {
        self.layout.has_header
    }

    fn delimiter(&self) -> u8 {
        if let Separator::Byte(byte) = self.layout.separator { byte } else { b'\t' }
    }
}
