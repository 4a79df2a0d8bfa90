//! The lines of a file that starts as text and may go on in binary.

use std::borrow::Cow;

use crate::read::ReadError;
use crate::read::limits::MAX_RECORD_BYTES;
use crate::text::quoted;

/// A place between two lines.
pub(super) struct Lines<'a> {
    format: &'static str,
    bytes: &'a [u8],
    /// Where the next line starts.
    pub(super) offset: usize,
    /// The number of the last line that was taken, from 1.
    pub(super) number: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn new(format: &'static str, bytes: &'a [u8]) -> Self {
        Self { format, bytes, offset: 0, number: 0 }
    }

    /// The next line that is not blank, trimmed. Comments come in any encoding, so nothing is refused for that.
    pub(super) fn next(&mut self) -> Result<Option<Cow<'a, str>>, ReadError> {
        while self.offset < self.bytes.len() {
            let rest = &self.bytes[self.offset..];
            let length = memchr::memchr(b'\n', rest).map_or(rest.len(), |end| end + 1);
            self.offset += length;
            self.number += 1;
            if length > MAX_RECORD_BYTES {
                return Err(ReadError::RowTooLong { place: format!("line {}", self.number) });
            }
            let line = rest[..length].trim_ascii();
            if !line.is_empty() {
                return Ok(Some(
                    str::from_utf8(line).map_or_else(|_| String::from_utf8_lossy(line), Cow::from),
                ));
            }
        }
        Ok(None)
    }

    /// The line of record `index` out of the `count` that are declared.
    pub(super) fn record(&mut self, index: usize, count: usize) -> Result<Cow<'a, str>, ReadError> {
        let cause = || format!("its header declares {count} records, and it holds {index}");
        self.next()?.ok_or_else(|| ReadError::damaged(self.format, cause()))
    }

    /// The words of the last line, which must be `width` many.
    pub(super) fn cells<'l>(&self, line: &'l str, width: usize) -> Result<Vec<&'l str>, ReadError> {
        let cells: Vec<&str> = line.split_ascii_whitespace().collect();
        if cells.len() == width {
            Ok(cells)
        } else {
            Err(self.damaged(format!("there are {} values where a point has {width}", cells.len())))
        }
    }

    /// Rows beyond the declared ones would be lost without a word.
    pub(super) fn expect_end(&mut self) -> Result<(), ReadError> {
        let is_filler = |c: char| c == '\0' || c == '\u{1a}';
        match self.next()? {
            Some(line) if !line.chars().all(is_filler) => {
                Err(self.damaged("there is more than the header declares"))
            }
            _ => Ok(()),
        }
    }

    /// A count in the last line.
    pub(super) fn count(&self, word: &str) -> Result<usize, ReadError> {
        word.parse().map_err(|_| self.damaged(format!("{} is no count", quoted(word))))
    }

    /// Blames the last line.
    pub(super) fn damaged(&self, cause: impl AsRef<str>) -> ReadError {
        ReadError::damaged(self.format, format!("line {}: {}", self.number, cause.as_ref()))
    }
}
