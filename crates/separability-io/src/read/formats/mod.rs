//! The formats other than delimited text, recognised by their content.
//!
//! A binary format decodes only the columns that are asked for, through [`typed`]. A format whose cells are text
//! hands them over as [`Rows`], so that they count as written. No count or size that a file declares is used
//! before it has been compared with the bytes that are there.

mod arff;
mod cloud;
pub(super) mod dbase;
mod features;
mod geojson;
mod guard;
mod las;
#[cfg(feature = "parquet")]
mod parquet;
pub(super) mod shapefile;
#[cfg(test)]
mod tests;
mod typed;
mod workbook;

use std::borrow::Cow;

pub(super) use typed::written_cells;

use super::rows::Rows;
use super::source::Source;
use super::{Format, ReadError, encoding};

/// What some bytes turn out to be.
pub(super) enum Opened {
    /// A format with typed columns.
    Source(Box<dyn Source>),
    /// A format whose cells are read as those of a text table are.
    Rows(Rows),
    /// None of these formats: the bytes, unchanged.
    Other(Vec<u8>),
}

/// Opens a whole file, which is no longer compressed by gzip.
pub(super) fn open(bytes: Vec<u8>, format: &Format) -> Result<Opened, ReadError> {
    if let Some(rows) = workbook::open(&bytes, format)? {
        return Ok(Opened::Rows(rows));
    }
    let Some(signature) = Signature::of(&bytes, format) else {
        return Ok(Opened::Other(bytes));
    };
    if format.sheet.is_some() {
        return Err(ReadError::Unsuitable("this file is no workbook, so leave out `sheet`".into()));
    }
    let text = |bytes| encoding::decode(bytes, format.encoding).map(|decoded| decoded.text);
    match signature {
        #[cfg(feature = "parquet")]
        Signature::Parquet => parquet::open(bytes).map(Opened::Source),
        #[cfg(not(feature = "parquet"))]
        Signature::Parquet => Err(ReadError::Unsupported {
            what: "a Parquet file".into(),
            remedy: "this build lacks the cargo feature \"parquet\"; build with it, or save the table as CSV",
        }),
        Signature::Dbase => dbase::Dbase::new(bytes, format.encoding)?.rows().map(Opened::Rows),
        Signature::Las => las::open(bytes).map(Opened::Source),
        Signature::Ply => cloud::ply::open(bytes),
        Signature::Pcd => cloud::pcd::open(bytes),
        Signature::Pts(width) => cloud::pts::open(&text(bytes)?, width).map(Opened::Rows),
        Signature::Arff => arff::open(&String::from_utf8_lossy(&text(bytes)?)).map(Opened::Rows),
        Signature::GeoJson => geojson::open(&String::from_utf8_lossy(&text(bytes)?)).map(Opened::Rows),
    }
}

/// A format that the start of a file gives away.
#[derive(Clone, Copy)]
enum Signature {
    Parquet,
    Las,
    Dbase,
    Ply,
    Pcd,
    /// With this many numbers to a point.
    Pts(usize),
    Arff,
    GeoJson,
}

impl Signature {
    fn of(bytes: &[u8], format: &Format) -> Option<Self> {
        // A text table may start with a column called PAR1 or LASF, but holds no control characters.
        let is_binary =
            || bytes.iter().take(64).any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
        let start = text_start(bytes);
        match bytes {
            [b'P', b'A', b'R', b'1' | b'E', ..] if is_binary() => Some(Self::Parquet),
            [b'L', b'A', b'S', b'F', ..] if is_binary() => Some(Self::Las),
            _ if dbase::is_signed(bytes) => Some(Self::Dbase),
            _ if cloud::ply::is_signed(bytes) => Some(Self::Ply),
            _ if cloud::pcd::is_signed(bytes) => Some(Self::Pcd),
            _ if arff::is_signed(&start) => Some(Self::Arff),
            _ if geojson::is_signed(&start) => Some(Self::GeoJson),
            _ => cloud::pts::width(bytes, format).map(Self::Pts),
        }
    }
}

/// The start of a file as UTF-8 without a byte-order mark, as far as that shows in the mark.
fn text_start(bytes: &[u8]) -> Cow<'_, [u8]> {
    /// Room for the longest opening comments, at a cost that no file notices.
    const SEARCHED_BYTES: usize = 256 << 10;
    let start = &bytes[..bytes.len().min(SEARCHED_BYTES)];
    match encoding_rs::Encoding::for_bom(start) {
        Some((encoding, _)) => Cow::Owned(encoding.decode(start).0.into_owned().into_bytes()),
        None => Cow::Borrowed(start),
    }
}
