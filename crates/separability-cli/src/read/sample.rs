//! Reads the top of a file with one separator, and judges how much it looks like a table.

use std::cmp::Reverse;

use super::fields::{Cursor, Field, Separator, SplitError};
use super::layout::{Heading, Layout, MAX_COLUMNS, is_decoration};
use super::names::{column_key, trim};
use super::number::Kind;

const SAMPLE_RECORDS: usize = 100;
pub(super) const SAMPLE_BYTES: usize = 1 << 20;

pub(super) struct Record<'a> {
    start: usize,
    end: usize,
    fields: Vec<Field<'a>>,
    kinds: Vec<Kind>,
    /// The line starts with `#`, which is not part of `fields`.
    commented: bool,
}

/// How well a separator explains the sample. Fields compare in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fit {
    has_wanted_names: bool,
    pub(super) has_numbers: bool,
    has_header: bool,
    even_rows: usize,
    bytes_in_numbers: usize,
}

/// The first records with text in them, up to the first one that cannot be split.
pub(super) fn sample(mut cursor: Cursor<'_>) -> (Vec<Record<'_>>, Option<(usize, SplitError)>) {
    let (mut records, mut bytes) = (Vec::<Record>::new(), 0);
    while !cursor.rest().is_empty()
        && records.len() < SAMPLE_RECORDS
        && (bytes < SAMPLE_BYTES || records.len() < 3)
    {
        let (start, mut below, mut fields) = (cursor.at, cursor, Vec::new());
        let line = below.line();
        let comment = line.trim_ascii_start().strip_prefix(b"#");
        if let Some(comment) = comment {
            // Of a run of comments only the last can be the header, however long the run is.
            records.pop_if(|record| record.commented);
            if Cursor::new(comment, 0, cursor.separator).record(&mut fields).is_err() {
                fields.clear();
            }
            cursor = below;
        } else if is_decoration(line, cursor.separator) {
            cursor = below;
        } else if let Err(cause) = cursor.record(&mut fields) {
            return (records, Some((start, cause)));
        }
        if !fields.iter().all(|field| field.is_blank()) {
            fields.truncate(MAX_COLUMNS + 1);
            let kinds = fields.iter().map(|field| field.kind()).collect();
            let mut record = Record { start, end: cursor.at, fields, kinds, commented: comment.is_some() };
            record.commented &= !record.has_hash_as_data(line);
            bytes += if record.commented { 0 } else { line.len() };
            records.push(record);
        }
    }
    (records, None)
}

impl Record<'_> {
    /// Tells `#,x,y` and `#ff0000,1,2` from comments.
    fn has_hash_as_data(&self, line: &[u8]) -> bool {
        line.get(1).is_some_and(|&byte| byte != b' ')
            && (self.fields[0].is_blank() || self.kinds[1..].contains(&Kind::Number))
    }

    fn filled(&self) -> usize {
        self.fields.iter().filter(|field| !field.is_blank()).count()
    }

    fn has_names(&self, keys: &[String]) -> bool {
        let own: Vec<_> = self.fields.iter().map(|field| column_key(&field.text())).collect();
        keys.iter().all(|key| own.contains(key))
    }

    /// Whether any of the columns of numbers has a number here.
    fn has_number(&self, kinds: &[Kind]) -> bool {
        self.kinds.iter().zip(kinds).any(|pair| pair == (&Kind::Number, &Kind::Number))
    }

    /// Whether this has as much in it as a row, and no text among its numbers.
    fn is_plain_row(&self, kinds: &[Kind]) -> bool {
        !self.commented
            && self.fields.len() == kinds.len()
            && self.kinds.iter().zip(kinds).all(|(own, &usual)| usual != Kind::Number || *own == usual)
    }
}

/// Reads the sample as a table. `None` if it is empty.
pub(super) fn interpret(
    records: &[Record],
    separator: Separator,
    header: Option<bool>,
    wanted: &[String],
) -> Option<(Fit, Layout)> {
    let lines: Vec<_> = records.iter().filter(|record| !record.commented).collect();
    let with_numbers: Vec<_> =
        lines.iter().copied().filter(|line| line.kinds.contains(&Kind::Number)).collect();
    let rows = if with_numbers.is_empty() { &lines } else { &with_numbers };
    let of_width = |width: usize| rows.iter().filter(move |row| row.fields.len() == width);
    let width =
        rows.iter().map(|row| row.fields.len()).max_by_key(|&width| (of_width(width).count(), width))?;
    let mut kinds: Vec<_> =
        (0..width).map(|column| usual_kind(of_width(width).map(|row| row.kinds[column]))).collect();

    let top = &records
        [..records.iter().position(|record| record.is_plain_row(&kinds)).map_or(records.len(), |at| at + 1)];
    let named = top.iter().position(|record| !wanted.is_empty() && record.has_names(wanted));
    let header_at = match header {
        Some(false) => None,
        Some(true) => records.iter().position(|record| !record.commented),
        None => named.or_else(|| find_header(top, &kinds)),
    };
    let first_row = records.iter().position(|record| !record.commented && record.has_number(&kinds));
    let start = header_at.or(first_row).unwrap_or(0);

    let mut names = Vec::new();
    if let Some(header) = header_at.map(|at| &records[at]) {
        // R and pandas print no name above their row names. Elsewhere a short header means a stray separator.
        let has_row_names = |row: &&Record| {
            (separator == Separator::Blanks || row.fields[0].quoted) && !row.fields[width - 1].is_blank()
        };
        if header.fields.len() + 1 == width && of_width(width).all(has_row_names) {
            names.push(String::new());
        }
        names.extend(header.fields.iter().map(|field| trim(&field.text()).to_owned()));
    } else {
        names.resize(width, String::new());
    }
    let numbers = of_width(width).flat_map(|row| row.fields.iter().zip(&row.kinds));
    let fit = Fit {
        has_wanted_names: named.is_some() && names.len() > 1,
        has_numbers: width > 1 && kinds.contains(&Kind::Number),
        has_header: header_at.is_some() && names.len() == width && width > 1,
        even_rows: of_width(width).count(),
        bytes_in_numbers: numbers
            .filter(|(_, kind)| **kind == Kind::Number)
            .map(|(field, _)| field.bytes.len())
            .sum(),
    };
    kinds.resize(names.len(), Kind::Missing);
    // Trailing empty columns are no part of the table, so that a cell which strays into one is noticed.
    while header_at.is_some()
        && kinds.last() == Some(&Kind::Missing)
        && names.pop_if(|name| name.is_empty()).is_some()
    {
        kinds.pop();
    }
    let layout = Layout {
        separator,
        columns: names.into_iter().zip(kinds).map(|(name, kind)| Heading { name, kind }).collect(),
        has_header: header_at.is_some(),
        body: header_at.map_or(records[start].start, |at| records[at].end),
        preamble: records[..start].iter().filter(|record| !record.commented).count(),
    };
    Some((fit, layout))
}

fn usual_kind(cells: impl Iterator<Item = Kind> + Clone) -> Kind {
    let count = |kind| cells.clone().filter(|&cell| cell == kind).count();
    match (count(Kind::Number), count(Kind::Text)) {
        (0, 0) => Kind::Missing,
        (numbers, texts) if numbers >= texts => Kind::Number,
        _ => Kind::Text,
    }
}

/// The fullest line that names most columns and has no number above a column of numbers.
fn find_header(top: &[Record], kinds: &[Kind]) -> Option<usize> {
    let in_use = kinds.iter().filter(|&&kind| kind != Kind::Missing).count();
    let is_header = |record: &Record| {
        // pandas heads unnamed columns with their numbers, and its index with nothing.
        let is_numbered = record.fields.len() > 2
            && record.fields[0].is_blank()
            && record.fields[1..3].iter().map(|field| field.bytes).eq([b"0", b"1"]);
        let is_wide =
            if record.commented { record.fields.len() == kinds.len() } else { 2 * record.filled() > in_use };
        is_numbered
            || (is_wide
                && !record.has_number(kinds)
                && record.kinds.contains(&Kind::Text)
                && !is_gap(record, kinds))
    };
    let candidates = top.iter().enumerate().filter(|(_, record)| is_header(record));
    candidates.max_by_key(|&(at, record)| (!record.commented, record.filled(), Reverse(at))).map(|(at, _)| at)
}

/// Whether this is a row in which every number is missing.
fn is_gap(record: &Record, kinds: &[Kind]) -> bool {
    let mut numbers = record.kinds.iter().zip(kinds).filter(|(_, usual)| **usual == Kind::Number).peekable();
    numbers.peek().is_some() && numbers.all(|(own, _)| *own == Kind::Missing)
}
