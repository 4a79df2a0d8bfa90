//! Records of one size that follow each other without compression.

use std::ops::Range;

use separability::Notation;

use super::{Blocks, Builder, ByteOrder, Field};
use crate::read::ReadError;

/// A block of this many records stays in the cache while each of its fields is read.
const BLOCK_RECORDS: usize = 16_384;

/// Some of a file's bytes, as a table.
pub(crate) struct Records {
    pub(crate) bytes: Vec<u8>,
    /// Where the records lie in the bytes: a whole number of them.
    pub(crate) span: Range<usize>,
    /// The bytes in a record. It is not zero, and holds every field.
    pub(crate) size: usize,
    pub(crate) order: ByteOrder,
    pub(crate) fields: Vec<Field>,
}

impl Records {
    /// Where `count` records of `size` bytes lie from `start` on, if a file of `length` bytes has them all.
    pub(crate) fn span(
        format: &'static str,
        length: usize,
        start: usize,
        count: usize,
        size: usize,
    ) -> Result<Range<usize>, ReadError> {
        let end = count.checked_mul(size).and_then(|bytes| bytes.checked_add(start));
        end.filter(|&end| end <= length).map(|end| start..end).ok_or_else(|| {
            let present = length.saturating_sub(start) / size.max(1);
            ReadError::damaged(format, format!("its header declares {count} records, and it holds {present}"))
        })
    }
}

impl Blocks for Records {
    fn sizes(&self) -> Vec<usize> {
        let count = self.span.len() / self.size;
        (0..count).step_by(BLOCK_RECORDS).map(|first| BLOCK_RECORDS.min(count - first)).collect()
    }

    fn decode(&self, block: usize, rows: usize, columns: &[usize]) -> Result<Vec<Builder>, ReadError> {
        let records = &self.bytes[self.span.start + block * BLOCK_RECORDS * self.size..][..rows * self.size];
        let decode = |&column: &usize| {
            let mut builder = Builder::numbers(Notation::Plain);
            self.fields[column].decode(records, self.size, self.order, &mut builder);
            builder
        };
        Ok(columns.iter().map(decode).collect())
    }
}
