//! A line of the file with the kinds of its cells, as the steps that detect a layout see it.

use super::fields::{Cursor, Field, SplitError};
use crate::read::cells::usual_kind;
use crate::read::options::Separator;
use crate::read::source::{Heading, Kind};

/// How many records show what a table is like.
pub(super) const SAMPLE_RECORDS: usize = 100;
/// Fewer numbers than this count up by chance.
const MIN_COUNTED_ROWS: usize = 4;
/// A column that counts up from one of these holds years.
pub(super) const YEARS: std::ops::Range<u64> = 1800..2200;

pub(super) struct Record<'a> {
    pub(super) start: usize,
    pub(super) end: usize,
    /// Never empty.
    pub(super) fields: Vec<Field<'a>>,
    pub(super) kinds: Vec<Kind>,
    /// The line starts with a comment's mark, which is not part of `fields`.
    pub(super) commented: bool,
}

impl<'a> Record<'a> {
    pub(super) fn read(cursor: &mut Cursor<'a>) -> Result<Self, SplitError> {
        let start = cursor.at;
        let mut fields = Vec::new();
        cursor.record(&mut fields)?;
        let kinds = fields.iter().map(|field| field.kind()).collect();
        Ok(Self { start, end: cursor.at, fields, kinds, commented: false })
    }

    pub(super) fn filled(&self) -> usize {
        self.fields.iter().filter(|field| !field.is_blank()).count()
    }

    /// Its own kinds in the columns that usually hold values, each with the usual kind.
    fn in_value_columns(&self, usual: &[Kind]) -> impl Iterator<Item = (Kind, Kind)> {
        self.kinds.iter().copied().zip(usual.iter().copied()).filter(|(_, usual)| usual.is_value())
    }

    /// How many values stand where the table has such values.
    pub(super) fn values(&self, usual: &[Kind]) -> usize {
        self.in_value_columns(usual).filter(|&(own, usual)| own.fits(usual)).count()
    }

    /// How many texts stand where the table has values.
    pub(super) fn misplaced_texts(&self, usual: &[Kind]) -> usize {
        self.in_value_columns(usual).filter(|&(own, _)| own == Kind::Text).count()
    }

    /// Whether this has as much in it as a row, and a value wherever the table has one.
    pub(super) fn is_plain_row(&self, usual: &[Kind]) -> bool {
        !self.commented && self.fields.len() == usual.len() && self.values(usual) == value_columns(usual)
    }

    /// Whether this is a row in which every value is missing.
    pub(super) fn is_gap(&self, usual: &[Kind]) -> bool {
        let mut kinds = self.in_value_columns(usual).peekable();
        kinds.peek().is_some() && kinds.all(|(own, _)| matches!(own, Kind::Missing | Kind::Withheld))
    }

    /// How many of its cells come again in their columns in `others`, as a row's may and a header's do not.
    pub(super) fn recurring(&self, others: &[Record]) -> usize {
        let recurs = |&(column, field): &(usize, &Field)| {
            self.kinds[column] != Kind::Missing
                && others.iter().any(|other| other.fields.get(column) == Some(field))
        };
        self.fields.iter().enumerate().filter(recurs).count()
    }

    /// Whether half or more of its cells before the last end with a comma, a semicolon or a bar.
    pub(super) fn has_trailing_delimiters(&self) -> bool {
        let has_one =
            |field: &&Field| !field.quoted && matches!(field.bytes.last(), Some(b',' | b';' | b'|'));
        let inner = &self.fields[..self.fields.len() - 1];
        !inner.is_empty() && 2 * inner.iter().filter(has_one).count() >= inner.len()
    }

    pub(super) fn whole_number(&self, column: usize) -> Option<u64> {
        self.fields.get(column)?.text().trim().parse().ok()
    }
}

pub(super) fn value_columns(usual: &[Kind]) -> usize {
    usual.iter().filter(|kind| kind.is_value()).count()
}

/// A nameless heading for what `rows` hold in a column.
pub(super) fn describe(rows: &[&Record], column: usize) -> Heading {
    let kind = usual_kind(|kind| rows.iter().filter(|row| row.kinds.get(column) == Some(&kind)).count());
    let first = rows.first().and_then(|row| row.whole_number(column)).filter(|first| !YEARS.contains(first));
    let counted = first.map_or(0, |first| {
        rows.iter()
            .zip(first..=u64::MAX)
            .take_while(|(row, number)| row.whole_number(column) == Some(*number))
            .count()
    });
    // A last row of totals does not break the count.
    let has_ended =
        rows.get(counted).is_none_or(|row| counted + 1 == rows.len() && row.whole_number(column).is_none());
    Heading { kind, counts_rows: counted >= MIN_COUNTED_ROWS && has_ended, ..Heading::new("", Kind::Missing) }
}

/// What follows the mark, if a line starts as a comment does. `%` is one only where no name can hold a space.
pub(super) fn comment(line: &[u8], separator: Separator) -> Option<&[u8]> {
    match line.trim_ascii_start() {
        [b'#', rest @ ..] | [b'/', b'/', rest @ ..] => Some(rest),
        [b'%', rest @ ..]
            if separator == Separator::Blanks && rest.first().is_none_or(|&next| next == b' ') =>
        {
            Some(rest)
        }
        _ => None,
    }
}

/// Whether a line is blank, a Markdown code fence, or a rule such as `|---|---|` or `--+--`.
pub(super) fn is_decoration(line: &[u8], separator: Separator) -> bool {
    let is_rule = || {
        line.iter().all(|byte| b"-=+|: \t".contains(byte))
            && line.windows(3).any(|three| three == b"---" || three == b"===" || three == b"-+-")
    };
    line.iter().all(|&byte| byte <= b' ' && separator != Separator::Byte(byte))
        || line.starts_with(b"```")
        || is_rule()
}
