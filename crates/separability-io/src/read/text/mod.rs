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
mod orange;
mod plan;
mod record;
mod sample;
mod subtotals;
mod total_words;
mod totals;

use std::sync::OnceLock;

use separability::{Cells, Note};

use super::cells::categories::merged;
use super::cells::mark::MarkContext;
use super::encoding::{Decoded, line_number};
use super::options::Separator;
use super::rows::{Places, Rows};
use super::source::{Heading, RawColumn, RowVisitor, Source, Typing, Wanted, mark_namesakes};
use super::{DecimalMark, Delimiter, Format, ReadError, Request};
use body::{BodyReader, Checkpoint};
use fields::{Cursor, Field};
use layout::Layout;
use plan::Plan;

/// The text of a table, with its layout worked out.
#[derive(Debug)]
pub(super) struct TextTable {
    /// UTF-8, up to the end of the last data row.
    text: Vec<u8>,
    layout: Layout,
    decimal: Option<DecimalMark>,
    is_encoding_guessed: bool,
    /// For rows that came from another format.
    places: Option<Places>,
    typing: Typing,
    notes: Vec<Note>,
    /// Known once the rows have been read. They spare counting rows from the top.
    checkpoints: OnceLock<Vec<Checkpoint>>,
}

fn place_of(text: &[u8], places: Option<&Places>, offset: usize) -> String {
    places.map_or_else(|| format!("line {}", line_number(text, offset)), |places| places.at(offset))
}

impl TextTable {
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
        let Rows { text, declared, label, places, mut notes, .. } = rows;
        let mut table = match declared {
            Some(headings) => {
                let mut layout = Layout::declared(headings, label);
                layout.describe_columns(&text, format);
                Self { typing: Typing::Declared, ..Self::with_layout(text, layout, Some(places), format) }
            }
            None => {
                let top = if format.skip > 0 { places.after(format.skip).unwrap_or(text.len()) } else { 0 };
                let format = format.clone().delimiter(Delimiter(Separator::COMMA));
                Self {
                    typing: Typing::Spreadsheet,
                    ..Self::detect(text, top, Some(places), &format, request)?
                }
            }
        };
        notes.append(&mut table.notes);
        Ok(Self { notes, ..table })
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
        let below_header = layout.body;
        notes.extend(orange::read_header(&text, &mut layout));
        let end = margins::trim(&text, &mut layout, keeps_totals, &place, &mut notes);
        text.truncate(end);
        // The kinds were judged from lines and words that have turned out to be no data.
        if layout.body != below_header || !layout.subtotals.is_empty() || !format.na.is_empty() {
            layout.describe_columns(&text, format);
        }
        Ok(Self { notes, ..Self::with_layout(text, layout, places, format) })
    }

    fn with_layout(text: Vec<u8>, mut layout: Layout, places: Option<Places>, format: &Format) -> Self {
        mark_namesakes(&mut layout.columns);
        Self {
            text,
            layout,
            decimal: format.decimal,
            is_encoding_guessed: false,
            places,
            typing: Typing::Untyped,
            notes: Vec::new(),
            checkpoints: OnceLock::new(),
        }
    }

    fn place_of(&self, offset: usize) -> String {
        place_of(&self.text, self.places.as_ref(), offset)
    }

    fn cursor(&self, at: usize) -> Cursor<'_> {
        self.layout.cursor(&self.text, at)
    }

    /// Adds what the table knows about a column's text.
    fn with_context(&self, mut raw: RawColumn, column: usize, marks: MarkContext) -> RawColumn {
        if self.layout.columns[column].is_declared_text() {
            // Only Orange's header declares types in plain text.
            let gaps = if self.typing == Typing::Declared { &[""][..] } else { &orange::MISSING };
            return merged(raw.column, |name| gaps.contains(&name)).into();
        }
        raw.marks = marks;
        raw
    }

    fn plans(&self, planned: impl Iterator<Item = (usize, Plan)>) -> Vec<Plan> {
        let mut plans = vec![Plan::Unused; self.layout.columns.len()];
        planned.for_each(|(column, plan)| plans[column] = plan);
        plans
    }

    fn note_on_encoding(&self, columns: &[RawColumn]) -> Option<Note> {
        let is_ascii = |raw: &RawColumn| match raw.column.cells() {
            Cells::Categories { names, .. } => names.iter().all(|name| name.is_ascii()),
            _ => true,
        };
        let shows = || {
            !(self.layout.columns.iter().all(|heading| heading.name.is_ascii())
                && columns.iter().all(is_ascii))
        };
        (self.is_encoding_guessed && shows()).then(|| {
            let text =
                "the text is not UTF-8 and was read as Windows-1252; if names look wrong, give `encoding`";
            Note::new("encoding_guessed", text)
        })
    }
}

impl Source for TextTable {
    fn headings(&self) -> &[Heading] {
        &self.layout.columns
    }

    fn read(&self, wanted: &[Wanted], notes: &mut Vec<Note>) -> Result<Vec<RawColumn>, ReadError> {
        notes.extend_from_slice(&self.notes);
        let rows = self.layout.first_rows(&self.text);
        let marks = self.mark_context(&rows);
        let plans = self.plans(wanted.iter().map(|&wanted| (wanted.column, self.plan(wanted, &rows, marks))));
        let mut columns = BodyReader::new(self, plans).read(notes)?;

        let not_numbers: Vec<_> =
            wanted.iter().map(|wanted| wanted.column).filter(|&at| columns[at].is_none()).collect();
        if !not_numbers.is_empty() {
            let plans = self.plans(not_numbers.iter().map(|&column| (column, Plan::Spellings)));
            // What there is to say about the rows has been said.
            let mut again = BodyReader::new(self, plans).read(&mut Vec::new())?;
            not_numbers.iter().for_each(|&column| columns[column] = again[column].take());
        }
        let take =
            |wanted: &Wanted| Some(self.with_context(columns[wanted.column].take()?, wanted.column, marks));
        let columns: Vec<_> = wanted.iter().filter_map(take).collect();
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
        let checkpoints = self.checkpoints.get().map_or(&[][..], Vec::as_slice);
        let nearest = checkpoints[..checkpoints.partition_point(|checkpoint| checkpoint.row <= row)].last();
        let nearest = nearest.copied().unwrap_or(Checkpoint { row: 0, offset: self.layout.body });
        let mut cursor = self.cursor(nearest.offset);
        let mut fields = Vec::new();
        let mut starts = std::iter::from_fn(|| self.layout.next_row(&mut cursor, &mut fields));
        self.place_of(starts.nth(row - nearest.row).unwrap_or(self.text.len()))
    }

    fn label(&self) -> Option<usize> {
        self.layout.label
    }

    fn has_header(&self) -> bool {
        self.layout.has_header
    }

    fn delimiter(&self) -> u8 {
        if let Separator::Byte(byte) = self.layout.separator { byte } else { b'\t' }
    }
}
