//! Decodes one column of one row group.
//!
//! Parquet stores only the values that are present. Each entry also has a definition level, which is the greatest
//! possible just where there is a value, and within a list a repetition level, which is zero where a row starts.

use bytes::Bytes;
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::DataType;
use parquet::errors::ParquetError;
use parquet::file::metadata::ColumnChunkMetaData;

use super::meaning::{Leaf, Meaning};
use super::pages::Pages;
use super::values::{Stored, TooManyDigits};
use super::{PARQUET, cause};
use crate::read::ReadError;
use crate::read::formats::guard::room_for;
use crate::read::formats::typed::{Builder, written_cells};
use crate::text::quoted;

/// The rows that are decoded at a time: few enough to stay in the cache.
const BATCH_ROWS: usize = 4096;

/// Why a column cannot be decoded.
enum DecodeError {
    Damaged(ParquetError),
    TooManyDigits,
}

impl From<ParquetError> for DecodeError {
    fn from(error: ParquetError) -> Self {
        Self::Damaged(error)
    }
}

impl From<TooManyDigits> for DecodeError {
    fn from(_: TooManyDigits) -> Self {
        Self::TooManyDigits
    }
}

/// The first `rows` rows of a `chunk`, which belongs to the row group with the index `group`.
pub(super) fn decode(
    file: &Bytes,
    chunk: &ColumnChunkMetaData,
    leaf: &Leaf,
    group: usize,
    rows: usize,
) -> Result<Builder, ReadError> {
    if leaf.is_repeated {
        // One row may hold all the values, and the crate keeps a string's in 32 bytes.
        room_for(chunk.num_values().unsigned_abs().saturating_mul(32))?;
    }
    let column = || format!("column {} of row group {}", quoted(&leaf.name), group + 1);
    decode_any_type(file, chunk, leaf, rows).map_err(|error| match error {
        DecodeError::Damaged(error) => {
            ReadError::damaged(PARQUET, format!("{}: {}", column(), cause(&error)))
        }
        DecodeError::TooManyDigits => {
            ReadError::Unsuitable(format!("{} has a decimal of more than 38 digits; round it", column()))
        }
    })
}

fn decode_any_type(
    file: &Bytes,
    chunk: &ColumnChunkMetaData,
    leaf: &Leaf,
    rows: usize,
) -> Result<Builder, DecodeError> {
    let mut decoder = Decoder {
        leaf,
        present: chunk.column_descr().max_def_level(),
        builder: if leaf.is_repeated { Builder::texts() } else { builder(leaf.meaning) },
    };
    // An empty chunk need not say where its pages are.
    if rows > 0 {
        match get_column_reader(chunk.column_descr_ptr(), Box::new(Pages::new(file, chunk, rows)?)) {
            ColumnReader::BoolColumnReader(reader) => decoder.take(reader, rows),
            ColumnReader::Int32ColumnReader(reader) => decoder.take(reader, rows),
            ColumnReader::Int64ColumnReader(reader) => decoder.take(reader, rows),
            ColumnReader::Int96ColumnReader(reader) => decoder.take(reader, rows),
            ColumnReader::FloatColumnReader(reader) => decoder.take(reader, rows),
            ColumnReader::DoubleColumnReader(reader) => decoder.take(reader, rows),
            ColumnReader::ByteArrayColumnReader(reader) => decoder.take(reader, rows),
            ColumnReader::FixedLenByteArrayColumnReader(reader) => decoder.take(reader, rows),
        }?;
    }
    Ok(decoder.builder)
}

fn builder(meaning: Meaning) -> Builder {
    meaning.notation().map_or_else(Builder::texts, Builder::numbers)
}

struct Decoder<'a> {
    leaf: &'a Leaf,
    /// The definition level of an entry that has a value.
    present: i16,
    builder: Builder,
}

impl Decoder<'_> {
    fn take<T: DataType<T: Stored>>(
        &mut self,
        mut reader: ColumnReaderImpl<T>,
        rows: usize,
    ) -> Result<(), DecodeError> {
        let mut definitions = Vec::new();
        let mut repetitions = Vec::new();
        let mut values = Vec::new();
        for first in (0..rows).step_by(BATCH_ROWS) {
            definitions.clear();
            repetitions.clear();
            values.clear();
            let wanted = BATCH_ROWS.min(rows - first);
            let (read, ..) =
                reader.read_records(wanted, Some(&mut definitions), Some(&mut repetitions), &mut values)?;
            if read != wanted {
                return Err(
                    ParquetError::EOF(format!("it ends after {} of {rows} rows", first + read)).into()
                );
            }
            let mut list_entries = self.leaf.is_repeated.then(|| builder(self.leaf.meaning));
            let to = list_entries.as_mut().unwrap_or(&mut self.builder);
            push_entries(to, self.leaf.meaning, self.present, &definitions, &values)?;
            if let Some(entries) = list_entries {
                self.push_lists(&repetitions, entries);
            }
        }
        Ok(())
    }

    /// Writes each row's values as one text, such as `[1.5, 2]`. A row without values has a gap.
    fn push_lists(&mut self, repetitions: &[i16], entries: Builder) {
        let entries = entries.finish(String::new());
        let mut entries = written_cells(&entries);
        for row in repetitions.chunk_by(|_, &next| next > 0) {
            let items: Vec<String> = entries.by_ref().take(row.len()).collect();
            match items.as_slice() {
                [only] if only.is_empty() => self.builder.push_missing(),
                items => self.builder.push_text(&format!("[{}]", items.join(", "))),
            }
        }
    }
}

/// Adds a value or a gap for each definition level. A required column has no levels.
fn push_entries(
    to: &mut Builder,
    meaning: Meaning,
    present: i16,
    definitions: &[i16],
    values: &[impl Stored],
) -> Result<(), TooManyDigits> {
    if values.len() >= definitions.len() {
        return values.iter().try_for_each(|value| value.push(meaning, to));
    }
    let mut values = values.iter();
    for &level in definitions {
        match (level == present).then(|| values.next()).flatten() {
            Some(value) => value.push(meaning, to)?,
            None => to.push_missing(),
        }
    }
    Ok(())
}
