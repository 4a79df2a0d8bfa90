//! The shape of a table, and which of its lines are data rows.

use super::fields::{Cursor, Field};
use super::record::{Record, SAMPLE_RECORDS, comment, describe, is_decoration};
use super::subtotals::Subtotals;
use crate::read::Format;
use crate::read::options::Separator;
use crate::read::source::{Heading, Kind};

/// No check that every table undergoes reads more text than this.
pub(super) const SAMPLE_BYTES: usize = 1 << 16;

#[derive(Debug)]
pub(super) struct Layout {
    pub(super) separator: Separator,
    /// See [`Cursor::with_row_tabs`].
    pub(super) row_tabs: u32,
    pub(super) columns: Vec<Heading>,
    pub(super) has_header: bool,
    /// The offset from which data rows are read.
    pub(super) body: usize,
    /// What marks rows of subtotals, if the table has those.
    pub(super) subtotals: Vec<Subtotals>,
    /// Whether another format vouches that every line is a data row, even a blank one.
    pub(super) has_only_rows: bool,
    /// Whether a row's place is its coordinate, so that one of empty cells must be counted too.
    pub(super) is_grid: bool,
    /// The column that the format marks as the class.
    pub(super) label: Option<usize>,
}

impl Layout {
    /// For comma-separated rows under known headings.
    pub(super) fn declared(columns: Vec<Heading>, label: Option<usize>) -> Self {
        Self {
            separator: Separator::COMMA,
            row_tabs: 0,
            columns,
            has_header: true,
            body: 0,
            subtotals: Vec::new(),
            has_only_rows: true,
            is_grid: false,
            label,
        }
    }

    /// The first data rows: enough to show what the columns hold.
    pub(super) fn first_rows<'a>(&self, text: &'a [u8]) -> Vec<Record<'a>> {
        let mut cursor = self.cursor(text, self.body);
        let mut rows = Vec::new();
        while rows.len() < SAMPLE_RECORDS
            && (rows.len() < 3 || cursor.at - self.body < SAMPLE_BYTES)
            && let Some(start) = self.next_row(&mut cursor, &mut Vec::new())
        {
            rows.extend(Record::read(&mut self.cursor(text, start)));
        }
        rows
    }

    /// Judges the kinds that are not declared from the first data rows.
    pub(super) fn describe_columns(&mut self, text: &[u8], format: &Format) {
        let mut records = self.first_rows(text);
        for record in &mut records {
            let cells = record.kinds.iter_mut().zip(&record.fields);
            cells
                .filter(|(_, field)| format.is_na(&field.text()))
                .for_each(|(kind, _)| *kind = Kind::Missing);
        }
        let rows: Vec<_> = records.iter().collect();
        for (column, heading) in self.columns.iter_mut().enumerate() {
            let seen = describe(&rows, column);
            heading.counts_rows = seen.counts_rows;
            let is_string =
                |row: &&Record| row.fields.get(column).is_none_or(|own| own.quoted || own.is_blank());
            heading.kind = match seen.kind {
                _ if heading.is_declared => heading.kind,
                Kind::Number if self.has_only_rows && rows.iter().all(is_string) => Kind::Text,
                kind => kind,
            };
        }
    }

    pub(super) fn cursor<'a>(&self, text: &'a [u8], at: usize) -> Cursor<'a> {
        Cursor::new(text, at, self.separator).with_row_tabs(self.row_tabs)
    }

    pub(super) fn kinds(&self) -> Vec<Kind> {
        self.columns.iter().map(|heading| heading.kind).collect()
    }

    /// Moves to the next data row and reads it into `fields`. Gives its offset, or `None` at the end of
    /// the text or at a row that cannot be split.
    pub(super) fn next_row<'a>(&self, cursor: &mut Cursor<'a>, fields: &mut Vec<Field<'a>>) -> Option<usize> {
        while !cursor.rest().is_empty() {
            let start = cursor.at;
            if !self.skip_non_row(cursor) {
                return cursor.record(fields).ok().map(|()| start);
            }
        }
        None
    }

    /// Steps over the line at the cursor if it is blank, a comment, a rule or a subtotal, and tells whether it was.
    #[inline(always)]
    pub(super) fn skip_non_row(&self, cursor: &mut Cursor) -> bool {
        let may_be = match *cursor.rest() {
            [b'-', second, ..] => second == b'-',
            [b'"', second, ..] => second == b'"' || second <= b' ',
            [first, ..] => {
                first <= b' '
                    || matches!(first, b'#' | b'/' | b'%' | b'`' | b'|' | b'=' | b'+' | 0x7f)
                    || self.separator == Separator::Byte(first)
            }
            [] => false,
        };
        if (may_be || !self.subtotals.is_empty())
            && let Some(next) = self.end_of_non_row(*cursor)
        {
            cursor.at = next;
            return true;
        }
        false
    }

    fn end_of_non_row(&self, cursor: Cursor) -> Option<usize> {
        if self.has_only_rows {
            return None;
        }
        let mut below = cursor;
        let line = below.line();
        if is_decoration(line, self.separator) || self.is_comment(line, cursor) {
            return Some(below.at);
        }
        let mut below = cursor;
        let is_subtotal =
            |own: &Subtotals| cursor.fields().nth(own.column).is_some_and(|field| own.marks(field));
        let is_skipped = (!self.is_grid && below.skip_blank_record())
            || (self.subtotals.iter().any(is_subtotal) && below.record(&mut Vec::new()).is_ok());
        is_skipped.then_some(below.at)
    }

    fn is_comment(&self, line: &[u8], mut as_row: Cursor) -> bool {
        match comment(line, self.separator) {
            None => false,
            Some([] | [b' ', ..]) => true,
            // `#N/A` and `#ff0000` start rows, but `#1.5` is a row that was commented out.
            Some(_) => {
                let mut fields = Vec::new();
                as_row.record(&mut fields).is_err()
                    || fields.len() < self.columns.len()
                    || (self.columns[0].kind.is_value() && fields[0].kind() == Kind::Text)
            }
        }
    }
}
