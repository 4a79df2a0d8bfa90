//! Splits text into records and fields without copying it.

use encoding_rs::WINDOWS_1252;

pub(super) const MAX_RECORD_BYTES: usize = 16 << 20;

/// What stands between two fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

impl Separator {
    /// Numbers are read before their field's end is known, so no part of one may separate fields.
    pub(super) fn can_be(byte: u8) -> bool {
        byte.is_ascii() && !byte.is_ascii_alphanumeric() && !b"\"\r\n.+-".contains(&byte)
    }
}

/// One cell as it stands in the file, less its quotes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Field<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) quoted: bool,
}

impl Field<'_> {
    /// The cell's text. Bytes that are not UTF-8 are read as Windows-1252.
    pub(crate) fn text(self) -> String {
        let mut text = String::with_capacity(self.bytes.len());
        for chunk in self.bytes.utf8_chunks() {
            text += chunk.valid();
            if !chunk.invalid().is_empty() {
                text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
            }
        }
        if self.quoted && text.contains('"') { text.replace("\"\"", "\"") } else { text }
    }

    pub(super) fn is_blank(self) -> bool {
        self.bytes.iter().all(|&byte| byte <= b' ' || byte == 0x7f)
    }
}

/// Why a record cannot be split.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum SplitError {
    #[error("a quote opens here and no quote ends its cell; close it, or double it inside a quoted cell")]
    OpenQuote,
    #[error("the row is longer than the limit of {} MiB; is this a table?", MAX_RECORD_BYTES >> 20)]
    TooLong,
}

/// A position in the text. Within a record, [`field`](Self::field) and [`advance`](Self::advance) alternate.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    text: &'a [u8],
    pub(super) at: usize,
    pub(super) separator: Separator,
    /// The bytes other than line ends that end a field.
    stops: [u8; 2],
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a [u8], at: usize, separator: Separator) -> Self {
        let stops = match separator {
            Separator::Byte(byte) => [byte; 2],
            Separator::Blanks => *b" \t",
        };
        Self { text, at, separator, stops }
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
        let inside = &inside[..inside.len().min(MAX_RECORD_BYTES)];
        let mut length = 0;
        loop {
            length += memchr::memchr(b'"', &inside[length..]).ok_or(SplitError::OpenQuote)?;
            if inside.get(length + 1) != Some(&b'"') {
                break;
            }
            length += 2;
        }
        let (bytes, mut after) = (&inside[..length], Self { at: self.at + length + 2, ..*self });
        if !after.ends_after(0) {
            after.skip_padding();
        }
        if after.ends_after(0) {
            *self = after;
            Ok(Some(Field { bytes, quoted: true }))
        } else if memchr::memchr2(b'\n', b'\r', bytes).is_some() {
            Err(SplitError::OpenQuote)
        } else {
            Ok(None)
        }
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
            }
            if !self.advance() {
                return Ok(());
            }
        }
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

/// The number, from 1, of the line that holds the byte at `offset`.
pub(super) fn line_number(text: &[u8], offset: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..offset]);
    1 + ends.filter(|&at| !text[at..].starts_with(b"\r\n")).count()
}
