//! Finds the separator, the header and the first data row from the top of the file.

use super::fields::{Cursor, Separator, line_number};
use super::names::column_key;
use super::number::Kind;
use super::sample::{SAMPLE_BYTES, interpret, sample};
use super::{Format, ReadError};

/// In order of preference where two split a file equally well.
const SEPARATORS: [Separator; 5] = [
    Separator::Byte(b'\t'),
    Separator::Byte(b';'),
    Separator::Byte(b'|'),
    Separator::Byte(b','),
    Separator::Blanks,
];
pub(super) const MAX_COLUMNS: usize = 100_000;

/// The shape of a table.
#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) separator: Separator,
    pub(crate) columns: Vec<Heading>,
    pub(crate) has_header: bool,
    /// The offset of the first line below the header, or of the first row if there is no header.
    pub(super) body: usize,
    /// How many lines with text stand above the table.
    pub(super) preamble: usize,
}

#[derive(Debug)]
pub(crate) struct Heading {
    /// Empty for a column without a name.
    pub(crate) name: String,
    /// What most of the column's first cells hold.
    pub(super) kind: Kind,
}

impl Layout {
    /// `wanted` holds the column names that the user gave, which mark the header where they occur.
    pub(super) fn detect(text: &[u8], format: &Format, wanted: &[&str]) -> Result<Self, ReadError> {
        let mut top = Cursor::new(text, 0, Separator::Blanks);
        for _ in 0..format.skip.min(text.len()) {
            top.line();
        }
        let mut below = top;
        let declared = match below.line() {
            [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', byte, ..]
            | [b'"', b's', b'e', b'p', b'=', byte, b'"', ..]
                if Separator::can_be(*byte) =>
            {
                top = below;
                Some(if *byte == b' ' { Separator::Blanks } else { Separator::Byte(*byte) })
            }
            _ => None,
        };
        let occurs = |separator: &Separator| match *separator {
            Separator::Byte(byte) => {
                memchr::memchr(byte, &top.rest()[..top.rest().len().min(SAMPLE_BYTES)]).is_some()
            }
            Separator::Blanks => true,
        };
        let candidates = match format.delimiter.or(declared) {
            Some(separator) => vec![separator],
            None => SEPARATORS.into_iter().filter(occurs).collect(),
        };
        let wanted: Vec<_> = wanted
            .iter()
            .filter(|name| name.parse::<usize>().is_err())
            .map(|name| column_key(name))
            .collect();

        let (mut readings, mut first_error) = (Vec::new(), None);
        for separator in candidates {
            let (records, error) = sample(Cursor::new(text, top.at, separator));
            first_error = first_error.or(error);
            readings.extend(interpret(&records, separator, format.header(), &wanted));
        }
        match (readings.into_iter().min_by(|a, b| b.0.cmp(&a.0)), first_error) {
            (Some((fit, layout)), error) if fit.has_numbers || error.is_none() => {
                layout.checked(text, format)
            }
            (_, Some((at, cause))) => Err(ReadError::Split { line: line_number(text, at), cause }),
            _ => Err(ReadError::Empty),
        }
    }

    fn checked(self, text: &[u8], format: &Format) -> Result<Self, ReadError> {
        if self.columns.len() > MAX_COLUMNS {
            return Err(ReadError::TooManyColumns);
        }
        let mut first = Vec::new();
        let counts_up = Cursor::new(text, self.body, self.separator).record(&mut first).is_ok()
            && first.len() > 2
            && first.iter().enumerate().all(|(index, field)| field.bytes == index.to_string().as_bytes());
        if counts_up && !self.has_header && format.header().is_none() {
            return Err(ReadError::HeaderOrRow { line: line_number(text, self.body) });
        }
        Ok(self)
    }

    /// Steps over the line at the cursor if it is blank, a comment or a rule, and tells whether it was.
    #[inline(always)]
    pub(super) fn skip_non_row(&self, cursor: &mut Cursor) -> bool {
        let may_be = match cursor.rest() {
            [b'-', second, ..] => *second == b'-',
            [first, ..] => *first <= b' ' || matches!(first, b'#' | b'`' | b'|' | b'=' | b'+'),
            [] => false,
        };
        if may_be && let Some(next) = self.end_of_non_row(*cursor) {
            cursor.at = next;
            return true;
        }
        false
    }

    fn end_of_non_row(&self, mut cursor: Cursor) -> Option<usize> {
        let mut as_row = cursor;
        let line = cursor.line();
        let is_comment = match line.trim_ascii_start() {
            [b'#'] | [b'#', b' ', ..] => true,
            // `#N/A` and `#ff0000` start rows, but `#1.5` is a row that was commented out.
            [b'#', ..] => {
                let mut fields = Vec::new();
                as_row.record(&mut fields).is_err()
                    || fields.len() < self.columns.len()
                    || (self.columns[0].kind == Kind::Number && fields[0].kind() == Kind::Text)
            }
            _ => false,
        };
        (is_comment || is_decoration(line, self.separator)).then_some(cursor.at)
    }

    /// A column's name, or its number if it has none.
    pub(crate) fn name(&self, column: usize) -> String {
        match self.columns[column].name.as_str() {
            "" => format!("column {}", column + 1),
            name => name.to_owned(),
        }
    }
}

/// Whether a line is blank, a Markdown code fence, or a rule such as `|---|---|`.
pub(super) fn is_decoration(line: &[u8], separator: Separator) -> bool {
    let is_rule = || {
        line.iter().all(|byte| b"-=+|: \t".contains(byte))
            && line.windows(3).any(|three| three == b"---" || three == b"===")
    };
    line.iter().all(|&byte| byte <= b' ' && separator != Separator::Byte(byte))
        || line.starts_with(b"```")
        || is_rule()
}
