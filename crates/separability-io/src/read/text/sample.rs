//! Finds the layout: reads the top of a file with each separator, and keeps the reading most like a table.

use separability::Note;

use super::fields::{Cursor, SplitError};
use super::header::{self, RowNames};
use super::layout::Layout;
use super::record::{Record, SAMPLE_RECORDS, comment, describe, is_decoration, value_columns};
use crate::read::names::{column_key, is_axis, trim};
use crate::read::options::Separator;
use crate::read::source::{Heading, Kind};
use crate::read::{Format, ReadError, Request};
use crate::text::counted;

/// In order of preference where two split a file equally well.
const SEPARATORS: [Separator; 5] =
    [Separator::TAB, Separator::Byte(b';'), Separator::Byte(b'|'), Separator::COMMA, Separator::Blanks];
/// A sample of long lines stops at about this size.
const SAMPLE_BYTES: usize = 1 << 20;

/// Of a run of comments, however long, only this many at its end can be the header.
const KEPT_COMMENTS: usize = 4;

/// How well a separator explains the sample. Fields compare in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SeparatorRank {
    /// Blanks also split `43, wet, 117`, but leave a comma at the end of each cell.
    leaves_no_delimiters: bool,
    has_wanted_names: bool,
    has_values: bool,
    has_header: bool,
    even_rows: usize,
    bytes_in_values: usize,
}

/// The sample as one separator shows it.
struct Candidate {
    rank: SeparatorRank,
    layout: Layout,
    /// How many lines with text stand above the table.
    preamble: usize,
    row_names: Option<RowNames>,
    /// Whether the header was taken for one although it has numbers above numbers.
    has_doubtful_header: bool,
}

/// The layout of the table that starts at or after `top`, and notes on it. `place` words an offset.
pub(super) fn detect(
    text: &[u8],
    top: usize,
    format: &Format,
    request: &Request,
    place: &dyn Fn(usize) -> String,
) -> Result<(Layout, Vec<Note>), ReadError> {
    let (top, separators) = separators_to_try(text, top, format);
    let names = request.named.iter().map(|(_, name)| name);
    let wanted = names.filter(|name| name.parse::<usize>().is_err() && !name.contains(".."));
    let wanted: Vec<_> = wanted.map(|name| column_key(name)).collect();
    let row_tabs = usual_tabs(Cursor::new(text, top, Separator::TAB));

    let mut best: Option<Candidate> = None;
    let mut first_error = None;
    for separator in separators {
        // Where tabs make a good table, spaces are part of its cells.
        if separator == Separator::Blanks && best.as_ref().is_some_and(Candidate::is_good_with_tabs) {
            break;
        }
        let (records, error) = sample(Cursor::new(text, top, separator).with_row_tabs(row_tabs));
        first_error = first_error.or(error);
        let candidate = interpret(&records, separator, row_tabs, format, &wanted);
        best = best.into_iter().chain(candidate).min_by(|a, b| b.rank.cmp(&a.rank));
    }
    match (best, first_error) {
        (Some(candidate), error) if candidate.rank.has_values || error.is_none() => {
            // No writer heads a grid of blank-separated numbers with the numbers of its columns.
            let is_bare_grid = format.matrix && candidate.layout.separator == Separator::Blanks;
            if format.header.is_none() && !is_bare_grid && candidate.starts_by_counting(text) {
                return Err(ReadError::HeaderOrRow { place: place(candidate.layout.body) });
            }
            let notes = candidate.notes();
            Ok((candidate.layout, notes))
        }
        (_, Some((at, cause))) => Err(cause.at(place(at))),
        _ => Err(ReadError::Empty),
    }
}

/// The separators to try, and where to start, which is below a line such as `sep=;`.
fn separators_to_try(text: &[u8], top: usize, format: &Format) -> (usize, Vec<Separator>) {
    let mut below = Cursor::new(text, top, Separator::Blanks);
    let declared = match below.line() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', byte, ..]
        | [b'"', b's', b'e', b'p', b'=', byte, b'"', ..] => Separator::new(*byte),
        _ => None,
    };
    let top = if declared.is_some() { below.at } else { top };
    let occurs = |separator: &Separator| match *separator {
        Separator::Byte(byte) => {
            memchr::memchr(byte, &text[top..text.len().min(top + SAMPLE_BYTES)]).is_some()
        }
        Separator::Blanks => true,
    };
    match format.delimiter.map(|delimiter| delimiter.0).or(declared) {
        Some(separator) => (top, vec![separator]),
        None => (top, SEPARATORS.into_iter().filter(occurs).collect()),
    }
}

/// The most common number of tabs in the first lines that have any. The first of them wins a tie.
fn usual_tabs(mut cursor: Cursor) -> u32 {
    let lines =
        std::iter::from_fn(|| (!cursor.rest().is_empty()).then(|| cursor.line())).take(SAMPLE_RECORDS);
    let counts: Vec<_> =
        lines.map(|line| memchr::memchr_iter(b'\t', line).count()).filter(|&tabs| tabs > 0).collect();
    let usual = counts.iter().rev().max_by_key(|&tabs| counts.iter().filter(|&other| other == tabs).count());
    usual.map_or(0, |&tabs| tabs as u32)
}

/// The first records with text in them, up to the first one that cannot be split.
fn sample(mut cursor: Cursor<'_>) -> (Vec<Record<'_>>, Option<(usize, SplitError)>) {
    let mut records = Vec::<Record>::new();
    let mut bytes = 0;
    while !cursor.rest().is_empty()
        && records.len() < SAMPLE_RECORDS
        && (bytes < SAMPLE_BYTES || records.len() < 3)
    {
        let start = cursor.at;
        let mut below = cursor;
        let line = below.line();
        let record = if let Some(comment) = comment(line, cursor.separator) {
            let run = records.iter().rev().take_while(|record| record.commented).count();
            if run == KEPT_COMMENTS {
                records.remove(records.len() - run);
            }
            cursor = below;
            commented(comment, cursor.separator).map(|record| Record { start, end: cursor.at, ..record })
        } else if is_decoration(line, cursor.separator) {
            cursor = below;
            None
        } else {
            match Record::read(&mut cursor) {
                Ok(record) => Some(record),
                Err(cause) => return (records, Some((start, cause))),
            }
        };
        if let Some(record) = record.filter(|record| record.filled() > 0) {
            bytes += if record.commented { 0 } else { line.len() };
            records.push(record);
        }
    }
    (records, None)
}

/// Reads what follows a comment's mark.
fn commented(comment: &[u8], separator: Separator) -> Option<Record<'_>> {
    let read = |separator| Record::read(&mut Cursor::new(comment, 0, separator)).ok();
    // People put commas in the header that they give to NumPy, which writes spaces below it, or the reverse.
    let is_list = |record: &Record| {
        separator == Separator::Blanks
            && record.fields.len() > 1
            && record.fields.iter().all(|field| !field.bytes.trim_ascii().contains(&b' '))
    };
    let has_axes = |record: &Record| {
        record.fields.iter().filter(|field| is_axis(&column_key(&field.text()))).count() > 1
    };
    let mut record = read(Separator::COMMA).filter(is_list).or_else(|| read(separator))?;
    if record.fields.len() == 1 {
        record = read(Separator::Blanks).filter(has_axes).unwrap_or(record);
    }
    // `#,x,y` and `#ff0000,1,2` are no comments.
    let is_data = comment.first().is_some_and(|&byte| byte != b' ')
        && (record.fields[0].is_blank() || record.kinds[1..].contains(&Kind::Number));
    Some(Record { commented: !is_data, ..record })
}

/// The records of the most common width, among those with values if any have them.
fn even_rows<'r, 'a>(records: &'r [Record<'a>]) -> Vec<&'r Record<'a>> {
    let mut rows: Vec<_> = records.iter().filter(|record| !record.commented).collect();
    let has_value = |row: &&Record| row.kinds.iter().any(|kind| kind.is_value());
    if rows.iter().any(has_value) {
        rows.retain(has_value);
    }
    let widths = || rows.iter().map(|row| row.fields.len());
    let width = widths().max_by_key(|&width| (widths().filter(|&other| other == width).count(), width));
    rows.retain(|row| Some(row.fields.len()) == width);
    rows
}

/// Reads the sample as a table. `None` if it is empty.
fn interpret(
    records: &[Record],
    separator: Separator,
    row_tabs: u32,
    format: &Format,
    wanted: &[String],
) -> Option<Candidate> {
    let rows = even_rows(records);
    let width = rows.first()?.fields.len();
    let mut columns: Vec<_> = (0..width).map(|column| describe(&rows, column)).collect();
    let kinds: Vec<_> = columns.iter().map(|heading| heading.kind).collect();

    let named = header::with_names(records, &kinds, wanted);
    let header_at = match format.header {
        Some(false) => None,
        Some(true) => records.iter().position(|record| !record.commented),
        None => named
            .or_else(|| header::find(records, &kinds, format.matrix))
            .or_else(|| header::of_numbers(records, &kinds).filter(|_| !format.matrix)),
    };
    let is_row = |record: &Record| {
        !record.commented
            && (record.values(&kinds) > 0 || (record.fields.len() == width && record.is_gap(&kinds)))
    };
    let start = header_at.or_else(|| records.iter().position(is_row)).unwrap_or(0);
    let header = header_at.map(|at| &records[at]);
    let row_names = header.and_then(|header| header::row_names(header, &rows, separator));
    let named_width = header.map_or(width, |header| header.fields.len() + usize::from(row_names.is_some()));
    if let Some(header) = header {
        columns = with_names(columns, header, named_width);
    }

    // Rows may lack their last cells. With commas or blanks, a long header is more likely a sentence.
    let may_be_longer = !matches!(separator, Separator::COMMA | Separator::Blanks);
    let cells = rows.iter().flat_map(|row| row.fields.iter().zip(&row.kinds));
    let rank = SeparatorRank {
        leaves_no_delimiters: separator != Separator::Blanks
            || 2 * rows.iter().filter(|row| row.has_trailing_delimiters()).count() <= rows.len(),
        has_wanted_names: named.is_some() && named_width > 1,
        has_values: width > 1 && value_columns(&kinds) > 0,
        has_header: header.is_some()
            && width > 1
            && (named_width == width || (may_be_longer && named_width > width)),
        even_rows: rows.len(),
        bytes_in_values: cells.filter(|(_, kind)| kind.is_value()).map(|(field, _)| field.bytes.len()).sum(),
    };
    let layout = Layout {
        separator,
        row_tabs,
        columns,
        has_header: header.is_some(),
        body: header.map_or(records[start].start, |header| header.end),
        subtotals: Vec::new(),
        has_only_rows: false,
        is_grid: format.matrix,
        label: None,
    };
    let preamble = records[..start].iter().filter(|record| !record.commented).count();
    let has_doubtful_header = format.header.is_none()
        && named.is_none()
        && !format.matrix
        && header.is_some_and(|header| header.values(&kinds) > 0 && !header.fields[0].is_blank());
    Some(Candidate { rank, layout, preamble, row_names, has_doubtful_header })
}

/// Makes `width` columns, of which the header names the last.
fn with_names(mut columns: Vec<Heading>, header: &Record, width: usize) -> Vec<Heading> {
    columns.resize(width, Heading::new("", Kind::Missing));
    for (heading, field) in columns.iter_mut().rev().zip(header.fields.iter().rev()) {
        heading.name = trim(&field.text()).to_owned();
    }
    // Trailing empty columns are no part of the table, so that a cell which strays into one is noticed.
    while columns.len() > 1
        && columns.pop_if(|last| last.name.is_empty() && last.kind == Kind::Missing).is_some()
    {}
    columns
}

impl Candidate {
    fn is_good_with_tabs(&self) -> bool {
        self.layout.separator == Separator::TAB
            && self.rank.has_header
            && value_columns(&self.layout.kinds()) > 1
    }

    /// Whether the first row is 0, 1, 2 and so on, which is also how pandas heads columns without names.
    fn starts_by_counting(&self, text: &[u8]) -> bool {
        let mut first = Vec::new();
        !self.layout.has_header
            && self.layout.cursor(text, self.layout.body).record(&mut first).is_ok()
            && first.len() > 2
            && first.iter().enumerate().all(|(index, field)| field.bytes == index.to_string().as_bytes())
    }

    fn notes(&self) -> Vec<Note> {
        let preamble = (self.preamble > 0).then(|| {
            Note::new(
                "lines_above_ignored",
                format!("ignored {} above the table", counted(self.preamble, "line")),
            )
        });
        let row_names = (self.row_names == Some(RowNames::Likely)).then(|| {
            Note::new(
                "row_names",
                "the header is one cell short, so the first column was taken as row names, as R writes them",
            )
        });
        let header = self.has_doubtful_header.then(|| {
            Note::new(
                "header_guessed",
                "took the numbers of the first line as names; if they are a row, say `no_header`",
            )
        });
        preamble.into_iter().chain(header).chain(row_names).collect()
    }
}
