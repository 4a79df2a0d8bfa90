//! The formats other than delimited text, recognised by their content.

use super::rows::Rows;
use super::source::Source;
use super::{Format, ReadError};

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
pub(super) fn open(bytes: Vec<u8>, _: &Format) -> Result<Opened, ReadError> {
    Ok(Opened::Other(bytes))
}
