//! Parquet, through the column readers of the `parquet` crate.
//!
//! Each leaf of the schema is a column, and each row group is a block. Only the pages of the columns that are asked
//! for are unpacked.

mod arrow;
mod chunk;
mod meaning;
mod pages;
mod period;
mod values;

use bytes::Bytes;
use hashbrown::HashMap;
use parquet::errors::ParquetError;
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader};
use rayon::prelude::*;
use separability::Note;
use serde_json::Value;

use super::guard::without_panic;
use super::typed::{Blocks, Builder, Typed};
use crate::read::ReadError;
use crate::read::cells::date::note_on_utc;
use crate::read::cells::note_on_durations;
use crate::read::limits::MAX_COLUMNS;
use crate::read::source::{Heading, Kind, Source};
use meaning::{Leaf, Meaning};
use period::Period;

const PARQUET: &str = "Parquet";

struct RowGroups {
    bytes: Bytes,
    metadata: ParquetMetaData,
    leaves: Vec<Leaf>,
}

pub(super) fn open(bytes: Vec<u8>) -> Result<Box<dyn Source>, ReadError> {
    let bytes = Bytes::from(bytes);
    let metadata = without_panic(PARQUET, || read_footer(&bytes))?;
    let geometries = &json_under(&metadata, "geo")["columns"];
    let pandas = json_under(&metadata, "pandas");
    let pandas_columns: HashMap<_, _> = items(&pandas["columns"])
        .filter_map(|entry| Some((entry["field_name"].as_str().or(entry["name"].as_str())?, entry)))
        .collect();
    let columns = metadata.file_metadata().schema_descr().columns();
    let arrow = arrow::meanings(text_under(&metadata, "ARROW:schema").unwrap_or_default(), columns.len());
    let period = |name: &str| Period::of_type(pandas_columns.get(name)?["numpy_type"].as_str()?);
    let declared = |name: &str| period(name).map(Meaning::Period).or(arrow.get(name).copied());
    let leaves: Vec<Leaf> = columns.iter().map(|column| Leaf::new(column, geometries, declared)).collect();
    let heading = |leaf: &Leaf| match leaf.kind() {
        Kind::Missing => Heading::set_aside(&leaf.name),
        // pandas stores a frame's index beside its columns.
        _ if items(&pandas["index_columns"]).any(|index| *index == leaf.name) => {
            Heading::set_aside(&leaf.name)
        }
        _ if pandas_columns
            .get(leaf.name.as_str())
            .is_some_and(|entry| entry["pandas_type"] == "categorical") =>
        {
            Heading::nominal(&leaf.name)
        }
        kind => Heading::new(&leaf.name, kind),
    };
    let headings: Vec<Heading> = leaves.iter().map(heading).collect();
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

/// What a writer left in the footer under `key`.
fn text_under<'a>(metadata: &'a ParquetMetaData, key: &str) -> Option<&'a str> {
    let mut entries = metadata.file_metadata().key_value_metadata().into_iter().flatten();
    entries.find(|entry| entry.key == key)?.value.as_deref()
}

/// The same as JSON, or null.
fn json_under(metadata: &ParquetMetaData, key: &str) -> Value {
    text_under(metadata, key).and_then(|text| serde_json::from_str(text).ok()).unwrap_or_default()
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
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
        match meaning {
            Meaning::Instant { .. } => Some(note_on_utc(name)),
            Meaning::Duration { .. } => Some(note_on_durations(name)),
            Meaning::Interval => {
                let note = note_on_durations(name);
                Some(Note::new(note.code, note.text + ", at 30 days a month"))
            }
            _ => None,
        }
    }
}
