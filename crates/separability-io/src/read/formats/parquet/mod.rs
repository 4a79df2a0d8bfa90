//! Parquet, through the column readers of the `parquet` crate.
//!
//! Each leaf of the schema is a column, and each row group is a block. Only the pages of the columns that are asked
//! for are unpacked.

mod chunk;
mod meaning;
mod pages;
mod values;

use bytes::Bytes;
use parquet::errors::ParquetError;
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader};
use rayon::prelude::*;
use separability::Note;
use serde_json::Value;

use super::guard::without_panic;
use super::typed::{Blocks, Builder, Typed};
use crate::read::ReadError;
use crate::read::limits::MAX_COLUMNS;
use crate::read::source::{Heading, Kind, Source};
use crate::text::quoted;
use meaning::{Leaf, Meaning};

const PARQUET: &str = "Parquet";

struct RowGroups {
    bytes: Bytes,
    metadata: ParquetMetaData,
    leaves: Vec<Leaf>,
}

pub(super) fn open(bytes: Vec<u8>) -> Result<Box<dyn Source>, ReadError> {
    let bytes = Bytes::from(bytes);
    let metadata = without_panic(PARQUET, || read_footer(&bytes))?;
    let geometries = &note(&metadata, "geo")["columns"];
    let columns = metadata.file_metadata().schema_descr().columns();
    let leaves: Vec<Leaf> = columns.iter().map(|column| Leaf::new(column, geometries)).collect();
    let heading = |leaf: &Leaf| Heading { is_declared: true, ..Heading::new(&leaf.name, leaf.kind()) };
    let mut headings: Vec<Heading> = leaves.iter().map(heading).collect();
    // pandas stores a frame's index beside its columns. It can be named, but is never guessed.
    for name in note(&metadata, "pandas")["index_columns"].as_array().into_iter().flatten() {
        headings
            .iter_mut()
            .filter(|heading| *name == heading.name)
            .for_each(|index| index.kind = Kind::Missing);
    }
    let is_integer = |&at: &usize| headings[at].kind == Kind::Number && leaves[at].is_integer();
    let integers: Vec<usize> = (0..leaves.len()).filter(is_integer).collect();
    let table = Typed::new("row", headings, RowGroups { bytes, metadata, leaves });
    Ok(Box::new(table.with_row_numbers_among(&integers)))
}

/// Reads the description at the end of the file, and checks its counts against each other.
fn read_footer(bytes: &Bytes) -> Result<ParquetMetaData, ReadError> {
    if bytes.ends_with(b"PARE") {
        let what = "an encrypted Parquet file".into();
        return Err(ReadError::Unsupported { what, remedy: "write a copy without encryption" });
    }
    if !bytes.ends_with(b"PAR1") {
        return Err(ReadError::damaged(PARQUET, "the footer that describes its columns is missing"));
    }
    let metadata = ParquetMetaDataReader::new()
        .parse_and_finish(bytes)
        .map_err(|error| ReadError::damaged(PARQUET, format!("its footer: {}", cause(&error))))?;
    if metadata.file_metadata().schema_descr().num_columns() > MAX_COLUMNS {
        return Err(ReadError::TooManyColumns { place: "the schema".into() });
    }
    let mut total = 0_i64;
    for (group, number) in metadata.row_groups().iter().zip(1..) {
        let rows = group.num_rows();
        let agrees = |chunk: &parquet::file::metadata::ColumnChunkMetaData| {
            chunk.num_values() == rows
                || chunk.column_descr().max_rep_level() > 0 && chunk.num_values() > rows
        };
        if rows < 0 || !group.columns().iter().all(agrees) {
            return Err(ReadError::damaged(
                PARQUET,
                format!("the columns of row group {number} differ in length"),
            ));
        }
        total = total.saturating_add(rows);
    }
    match metadata.file_metadata().num_rows() {
        // Some early writers left the total at zero.
        declared if declared == total || declared == 0 => Ok(metadata),
        declared => {
            Err(ReadError::damaged(PARQUET, format!("it declares {declared} rows, and holds {total}")))
        }
    }
}

/// The JSON that a writer left under `key`, or null.
fn note(metadata: &ParquetMetaData, key: &str) -> Value {
    let mut notes = metadata.file_metadata().key_value_metadata().into_iter().flatten();
    let text = notes.find(|note| note.key == key).and_then(|note| note.value.as_deref());
    text.and_then(|text| serde_json::from_str(text).ok()).unwrap_or_default()
}

/// The crate's message without the name of its variant.
fn cause(error: &ParquetError) -> String {
    match error {
        ParquetError::General(cause) | ParquetError::EOF(cause) | ParquetError::NYI(cause) => cause.clone(),
        ParquetError::External(cause) => cause.to_string(),
        other => other.to_string(),
    }
}

impl Blocks for RowGroups {
    fn sizes(&self) -> Vec<usize> {
        let rows = self.metadata.row_groups().iter().map(|group| group.num_rows());
        rows.map(|rows| usize::try_from(rows).unwrap_or(usize::MAX)).collect()
    }

    fn decode(&self, block: usize, rows: usize, columns: &[usize]) -> Result<Vec<Builder>, ReadError> {
        let decode = |&column: &usize| {
            let chunk = self.metadata.row_group(block).column(column);
            without_panic(PARQUET, || chunk::decode(&self.bytes, chunk, &self.leaves[column], block, rows))
        };
        columns.par_iter().map(decode).collect::<Vec<_>>().into_iter().collect()
    }

    fn remark(&self, column: usize) -> Option<Note> {
        let Leaf { name, meaning, .. } = &self.leaves[column];
        matches!(meaning, Meaning::Instant { .. })
            .then(|| Note::new("times_in_utc", format!("the times of column {} are in UTC", quoted(name))))
    }
}
