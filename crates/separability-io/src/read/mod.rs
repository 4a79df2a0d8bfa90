//! From a file as people save it to typed columns.
#![allow(dead_code)]

mod error;
mod formats;
mod limits;
mod options;
mod request;
mod rows;
mod source;

use std::io::{Read, Write};
use std::path::Path;

pub use error::ReadError;
pub use options::{DateOrder, DecimalMark, Delimiter, Encoding, Format, ParseSettingError};
pub use request::{Data, Request, Role, Task};

/// An open file, and the request that it will answer.
#[derive(Debug)]
pub struct Table {
    source: Box<dyn source::Source>,
}

#[allow(missing_docs, clippy::missing_errors_doc)]
impl Table {
    pub fn open(_: impl AsRef<Path>, _: &Format, _: &Request) -> Result<Self, ReadError> {
        Err(ReadError::Empty)
    }

    pub fn from_reader(_: impl Read, _: &Format, _: &Request) -> Result<Self, ReadError> {
        Err(ReadError::Empty)
    }

    pub fn read(&self) -> Result<Data, ReadError> {
        Err(ReadError::Empty)
    }

    pub fn write_rows(
        &self,
        _: impl IntoIterator<Item = Option<usize>>,
        _: impl Write,
    ) -> std::io::Result<()> {
        Ok(())
    }
}

/// Reads a column as a file's would be read in that role.
#[allow(clippy::missing_errors_doc)]
pub fn interpret(
    column: separability::Column,
    _: Role,
    _: &Format,
    _: &Request,
    _: &mut Vec<String>,
) -> Result<separability::Column, ReadError> {
    Ok(column)
}
