//! A dBase table, which holds a shapefile's attributes.
//!
//! Its cells are text of fixed widths. They are passed on as written, and a deleted record keeps its place, so that
//! the records still match the shapes. The `dbase` crate does neither.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::typed::Records;
use crate::read::rows::{Rows, TypedCell};
use crate::read::source::{Heading, Kind};
use crate::read::{Encoding, ReadError};

const DBASE: &str = "dBase";
/// The bytes of the header's fixed part, and of each field's description after it.
const BLOCK: usize = 32;
const END_OF_FIELDS: u8 = b'\r';
const DELETED: u8 = b'*';

/// Whether this starts with the version of dBase III or IV, a date, and a first field.
pub(super) fn is_signed(bytes: &[u8]) -> bool {
    matches!(bytes, [0x03 | 0x83 | 0x8b, _, 0..=12, 0..=31, ..])
        && bytes.get(BLOCK + 11).is_some_and(|kind| b"CNFDLM".contains(kind))
}

struct DbaseField {
    name: String,
    kind: u8,
    /// Where it lies in a record.
    span: Range<usize>,
}

pub(in crate::read) struct Dbase {
    bytes: Vec<u8>,
    span: Range<usize>,
    record_size: usize,
    fields: Vec<DbaseField>,
    encoding: &'static encoding_rs::Encoding,
}

impl Dbase {
    /// Without an `encoding`, text is UTF-8 if it can be, and otherwise in the code page that the header names.
    pub(in crate::read) fn new(bytes: Vec<u8>, encoding: Option<Encoding>) -> Result<Self, ReadError> {
        if !is_signed(&bytes) {
            return Err(ReadError::damaged(DBASE, "it does not start as a table of dBase III or IV does"));
        }
        let number =
            |span: Range<usize>| bytes[span].iter().rfold(0, |high, &byte| high << 8 | usize::from(byte));
        let (count, start, record_size) = (number(4..8), number(8..10), number(10..12));
        let span = Records::span(DBASE, bytes.len(), start, count, record_size)?;
        let is_utf8 = || str::from_utf8(&bytes[span.clone()]).is_ok();
        let encoding =
            encoding.map_or_else(|| if is_utf8() { UTF_8 } else { code_page(bytes[29]) }, |given| given.0);

        let mut fields = Vec::new();
        // A record starts with the byte that marks it as deleted.
        let mut end = 1;
        let blocks = bytes[..start].as_chunks::<BLOCK>().0.iter().skip(1);
        for block in blocks.take_while(|block| block[0] != END_OF_FIELDS) {
            let name = block[..11].split(|&byte| byte == 0).next().unwrap_or_default();
            let name = encoding.decode_without_bom_handling(name).0.trim().into();
            let from = end;
            end += usize::from(block[16]);
            fields.push(DbaseField { name, kind: block[11], span: from..end });
        }
        if end > record_size {
            return Err(ReadError::damaged(DBASE, "its fields are longer than its records"));
        }
        Ok(Self { bytes, span, record_size, fields, encoding })
    }

    pub(super) fn headings(&self) -> impl Iterator<Item = Heading> {
        self.fields.iter().map(|field| Heading::new(&field.name, Kind::Missing))
    }

    /// Each record's cells, or `None` for one that is deleted.
    pub(in crate::read) fn records(&self) -> impl ExactSizeIterator<Item = Option<Vec<Cow<'_, str>>>> {
        self.bytes[self.span.clone()].chunks_exact(self.record_size).map(|record| {
            (record[0] != DELETED).then(|| self.fields.iter().map(|field| self.cell(field, record)).collect())
        })
    }

    fn cell<'a>(&self, field: &DbaseField, record: &'a [u8]) -> Cow<'a, str> {
        let bytes =
            record[field.span.clone()].split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii();
        let text = self.encoding.decode_without_bom_handling(bytes).0;
        match (field.kind, bytes) {
            // GDAL fills a missing number with stars, and a missing date with zeros.
            (b'N' | b'F', [b'*', ..]) | (b'D', b"00000000") | (b'L', b"?") => "".into(),
            (b'D', _) if bytes.len() == 8 && bytes.is_ascii() && text.len() == 8 => {
                format!("{}-{}-{}", &text[..4], &text[4..6], &text[6..]).into()
            }
            (b'L', b"T" | b"t" | b"Y" | b"y") => "true".into(),
            (b'L', b"F" | b"f" | b"N" | b"n") => "false".into(),
            _ => text,
        }
    }

    /// A record's cells with their types, so that a code such as `01001` stays text.
    pub(super) fn typed<'a>(&self, cells: Vec<Cow<'a, str>>) -> Vec<TypedCell<'a>> {
        let typed = |(cell, field): (_, &DbaseField)| {
            if field.kind == b'C' { TypedCell::Text(cell) } else { TypedCell::Value(cell) }
        };
        cells.into_iter().zip(&self.fields).map(typed).collect()
    }

    /// The table by itself, without shapes.
    pub(super) fn rows(&self) -> Result<Rows, ReadError> {
        let mut rows = Rows::declared("record", self.headings().collect());
        for (number, cells) in (1..).zip(self.records()) {
            cells.map(|cells| rows.push_typed(number, self.typed(cells))).transpose()?;
        }
        Ok(rows)
    }
}

/// By the header's byte for the language driver.
fn code_page(driver: u8) -> &'static encoding_rs::Encoding {
    match driver {
        0x13 | 0x7b => encoding_rs::SHIFT_JIS,
        0x4d | 0x7a => encoding_rs::GBK,
        0x4e | 0x79 => encoding_rs::EUC_KR,
        0x4f | 0x78 => encoding_rs::BIG5,
        0x26 | 0x65 => encoding_rs::IBM866,
        0xc8 => encoding_rs::WINDOWS_1250,
        0xc9 => encoding_rs::WINDOWS_1251,
        0xca => encoding_rs::WINDOWS_1254,
        0xcb => encoding_rs::WINDOWS_1253,
        _ => WINDOWS_1252,
    }
}
