//! Splits text into records and fields without copying it.

use std::borrow::Cow;

use crate::read::limits::{MAX_COLUMNS, MAX_RECORD_BYTES};
use crate::read::options::Separator;
use crate::read::source::Kind;
use crate::read::{ReadError, cells};

/// One cell as it stands in the file, less its quotes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Field<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) quoted: bool,
}

impl<'a> Field<'a> {
    pub(super) fn text(self) -> Cow<'a, str> {
        // The text is UTF-8 and is cut at ASCII bytes, so nothing is lost.
        let text = str::from_utf8(self.bytes).unwrap_or_default();
        if self.quoted && text.contains('"') { text.replace("\"\"", "\"").into() } else { text.into() }
    }

    pub(super) fn is_blank(self) -> bool {
        self.bytes.iter().all(|&byte| byte <= b' ' || byte == 0x7f)
    }

    pub(super) fn kind(self) -> Kind {
        cells::kind(&self.text())
    }
}

/// Why a record cannot be split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SplitError {
    OpenQuote,
    TooLong,
    TooWide,
}

impl SplitError {
    pub(super) fn at(self, place: String) -> ReadError {
        match self {
            Self::OpenQuote => ReadError::OpenQuote { place },
            Self::TooLong => ReadError::RowTooLong { place },
            Self::TooWide => ReadError::TooManyColumns { place },
        }
    }
}

/// A position in the text. Within a record, [`field`](Self::field) and [`advance`](Self::advance) alternate.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    text: &'a [u8],
    pub(super) at: usize,
    pub(super) separator: Separator,
    /// The bytes other than line ends that end a field.
    stops: [u8; 2],
    /// In tab-separated text, how many tabs most lines have. See [`is_stray`](Self::is_stray).
    row_tabs: u32,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a [u8], at: usize, separator: Separator) -> Self {
        let stops = match separator {
            Separator::Byte(byte) => [byte; 2],
            Separator::Blanks => *b" \t",
        };
        Self { text, at, separator, stops, row_tabs: 0 }
    }

    pub(super) fn with_row_tabs(self, row_tabs: u32) -> Self {
        Self { row_tabs, ..self }
    }

    #[inline(always)]
    pub(super) fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    /// Whether an unquoted field that starts here ends after `length` bytes.
    #[inline(always)]
    pub(super) fn ends_after(&self, length: usize) -> bool {
        self.text.get(self.at + length).is_none_or(|&byte| self.is_stop(byte))
    }

    #[inline(always)]
    fn is_stop(&self, byte: u8) -> bool {
        byte == self.stops[0] || byte == b'\n' || byte == b'\r' || byte == self.stops[1]
    }

    /// Reads the field that starts here, and stops on the separator or line end after it.
    #[inline(always)]
    pub(super) fn field(&mut self) -> Result<Field<'a>, SplitError> {
        if matches!(self.rest().first(), Some(b' ' | b'\t' | b'"')) {
            self.skip_padding();
            if let Some(field) = self.quoted_field()? {
                return Ok(field);
            }
        }
        let bytes = &self.rest()[..self.unquoted_length()];
        self.at += bytes.len();
        Ok(Field { bytes, quoted: false })
    }

    /// Looks at eight bytes at a time, so that fields of varying length cost no mispredicted branch.
    #[inline(always)]
    fn unquoted_length(&self) -> usize {
        const EACH: u64 = u64::from_le_bytes([1; 8]);
        let (words, tail) = self.rest().as_chunks::<8>();
        for (index, word) in words.iter().enumerate() {
            // The lowest flagged byte is a true match; a borrow only disturbs the bytes after it.
            let matches = |stop: u8| {
                let difference = u64::from_le_bytes(*word) ^ (EACH * u64::from(stop));
                difference.wrapping_sub(EACH) & !difference & (EACH * 0x80)
            };
            let stops = matches(self.stops[0]) | matches(self.stops[1]) | matches(b'\n') | matches(b'\r');
            if stops != 0 {
                return 8 * index + stops.trailing_zeros() as usize / 8;
            }
        }
        8 * words.len() + tail.iter().take_while(|&&byte| !self.is_stop(byte)).count()
    }

    fn skip_padding(&mut self) {
        let is_padding =
            |&&byte: &&u8| matches!(byte, b' ' | b'\t') && self.separator != Separator::Byte(byte);
        self.at += self.rest().iter().take_while(is_padding).count();
    }

    /// `None` if the field is not wholly in quotes, as `"Big" Joe` is not.
    fn quoted_field(&mut self) -> Result<Option<Field<'a>>, SplitError> {
        let Some(inside) = self.rest().strip_prefix(b"\"") else { return Ok(None) };
        let closing = closing_quote(inside);
        let bytes = &inside[..closing.unwrap_or(inside.len())];
        let mut after = Self { at: self.at + bytes.len() + 2, ..*self };
        if closing.is_some() && !after.ends_after(0) {
            after.skip_padding();
        }
        let is_whole = closing.is_some() && after.ends_after(0);
        if self.separator == Separator::TAB && (!is_whole || self.is_stray(bytes)) {
            Ok(None)
        } else if is_whole {
            *self = after;
            Ok(Some(Field { bytes, quoted: true }))
        } else if closing.is_none() || memchr::memchr2(b'\n', b'\r', bytes).is_some() {
            Err(SplitError::OpenQuote)
        } else {
            Ok(None)
        }
    }

    /// Most writers of tab-separated text quote nothing, so a cell may start with a quote, and a later one end with
    /// an inch mark. Such a pair is told from real quoting by what it would `enclose`: tabs of a line that is a full
    /// row as it stands, or, beyond the line's end, as many tabs as a row has.
    fn is_stray(&self, enclosed: &[u8]) -> bool {
        /// How far to look for the ends of the line, so that a line of many such cells takes linear time.
        const REACH: usize = 1 << 16;
        let row_tabs = self.row_tabs as usize;
        let tabs = |bytes: &[u8]| memchr::memchr_iter(b'\t', bytes).take(row_tabs + 1).count();
        if tabs(enclosed) == 0 {
            return false;
        } else if memchr::memchr2(b'\n', b'\r', enclosed).is_some() {
            return tabs(enclosed) >= row_tabs;
        }
        let before = &self.text[self.at.saturating_sub(REACH)..self.at];
        let before = &before[memchr::memrchr2(b'\n', b'\r', before).unwrap_or(0)..];
        let after = &self.rest()[..self.rest().len().min(REACH)];
        let after = &after[..memchr::memchr2(b'\n', b'\r', after).unwrap_or(after.len())];
        tabs(before) + tabs(after) == row_tabs
    }

    /// Steps over what ended a field, and tells whether the record has another.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> bool {
        if self.separator == Separator::Blanks {
            self.skip_padding();
        }
        match self.rest() {
            [] => return false,
            [b'\r', b'\n', ..] => self.at += 2,
            [b'\n' | b'\r', ..] => self.at += 1,
            _ => {
                self.at += usize::from(self.separator != Separator::Blanks);
                return true;
            }
        }
        false
    }

    /// Reads the rest of the record into `fields`.
    pub(super) fn record(&mut self, fields: &mut Vec<Field<'a>>) -> Result<(), SplitError> {
        let start = self.at;
        fields.clear();
        loop {
            fields.push(self.field()?);
            if self.at - start > MAX_RECORD_BYTES {
                return Err(SplitError::TooLong);
            } else if fields.len() > MAX_COLUMNS {
                return Err(SplitError::TooWide);
            }
            if !self.advance() {
                return Ok(());
            }
        }
    }

    /// The rest of the record, field by field, as far as it can be split.
    pub(super) fn fields(self) -> impl Iterator<Item = Field<'a>> {
        let mut cursor = Some(self);
        std::iter::from_fn(move || {
            let field = cursor.as_mut()?.field().ok()?;
            cursor.take_if(|cursor| !cursor.advance());
            Some(field)
        })
    }

    /// Steps over the rest of the record if it has only blank cells, and tells whether it did.
    pub(super) fn skip_blank_record(&mut self) -> bool {
        let mut ahead = *self;
        for _ in 0..MAX_COLUMNS {
            if !ahead.field().is_ok_and(Field::is_blank) {
                break;
            } else if !ahead.advance() {
                *self = ahead;
                return true;
            }
        }
        false
    }

    /// Reads the rest of the line, whatever quotes it holds, and steps over its end.
    pub(super) fn line(&mut self) -> &'a [u8] {
        let rest = self.rest();
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        self.at += length;
        self.advance();
        &rest[..length]
    }
}

/// The offset of the first quote that is not doubled.
fn closing_quote(inside: &[u8]) -> Option<usize> {
    let mut length = 0;
    loop {
        length += memchr::memchr(b'"', &inside[length..])?;
        if inside.get(length + 1) != Some(&b'"') {
            return Some(length);
        }
        length += 2;
    }
}
