//! The shape of a table, and which of its lines are data rows.

use super::fields::{Cursor, Field};
use super::record::{Record, SAMPLE_RECORDS, comment, describe, is_decoration};
use super::total_words;
use crate::read::options::Separator;
use crate::read::source::{Heading, Kind};

#[derive(Debug)]
pub(super) struct Layout {
    pub(super) separator: Separator,
    /// See [`Cursor::with_row_tabs`].
    pub(super) row_tabs: u32,
    pub(super) columns: Vec<Heading>,
    pub(super) has_header: bool,
    /// The offset from which data rows are read.
    pub(super) body: usize,
    /// The column whose cells mark rows of subtotals, if the table has those.
    pub(super) subtotals: Option<usize>,
    /// Whether another format vouches that every line is a data row, even a blank one.
    pub(super) has_only_rows: bool,
    /// Whether a row's place is its coordinate, so that one of empty cells must be counted too.
    pub(super) is_grid: bool,
}

impl Layout {
    /// For comma-separated rows under known headings. Kinds that are not declared are judged from the first rows.
    pub(super) fn declared(text: &[u8], mut columns: Vec<Heading>) -> Self {
        let mut cursor = Cursor::new(text, 0, Separator::COMMA);
        let next = || if cursor.rest().is_empty() { None } else { Record::read(&mut cursor).ok() };
        let records: Vec<_> = std::iter::from_fn(next).take(SAMPLE_RECORDS).collect();
        let rows: Vec<_> = records.iter().collect();
        for (column, heading) in columns.iter_mut().enumerate() {
            let seen = describe(&rows, column);
            heading.counts_rows = seen.counts_rows;
            if !heading.is_declared {
                heading.kind = seen.kind;
            }
        }
        Self {
            separator: Separator::COMMA,
            row_tabs: 0,
            columns,
            has_header: true,
            body: 0,
            subtotals: None,
            has_only_rows: true,
            is_grid: false,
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
        if (may_be || self.subtotals.is_some())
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
            |column| cursor.fields().nth(column).is_some_and(|field| total_words::is_subtotal(&field.text()));
        let is_skipped = (!self.is_grid && below.skip_blank_record())
            || (self.subtotals.is_some_and(is_subtotal) && below.record(&mut Vec::new()).is_ok());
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
