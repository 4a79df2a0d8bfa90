//! The pages of one column chunk, with their declared sizes checked.
//!
//! The `parquet` crate allocates what a page says that it needs, which one wrong byte can make gigabytes. These
//! wrappers refuse such a page before that happens.

use std::io::{self, Cursor, Read};
use std::sync::Arc;

use bytes::Bytes;
use parquet::basic::Encoding;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::reader::{ChunkReader, Length, SerializedPageReader};

use crate::read::formats::guard::room_for;

/// The pages, as the crate's column readers take them.
pub(super) struct Pages {
    pages: SerializedPageReader<File>,
    /// How many values the rest of the chunk declares.
    remaining_values: u64,
    /// How many of the two kinds of levels a data page has.
    level_kinds: usize,
}

impl Pages {
    pub(super) fn new(bytes: &Bytes, chunk: &ColumnChunkMetaData, rows: usize) -> Result<Self> {
        let file = File { bytes: bytes.clone(), chunk_size: chunk.uncompressed_size().unsigned_abs() };
        let column = chunk.column_descr();
        Ok(Self {
            pages: SerializedPageReader::new(Arc::new(file), chunk, rows, None)?,
            remaining_values: chunk.num_values().unsigned_abs(),
            level_kinds: usize::from(column.max_rep_level() > 0) + usize::from(column.max_def_level() > 0),
        })
    }

    /// Counts a page's values. `None` if it declares more than can be there.
    fn count(&mut self, page: &Page) -> Option<()> {
        let values = u64::from(page.num_values());
        if page.is_dictionary_page() {
            // Every entry takes a byte or more, except the two booleans.
            return (values <= page.buffer().len() as u64 + 2).then_some(());
        }
        self.remaining_values = self.remaining_values.checked_sub(values)?;
        if matches!(page.encoding(), Encoding::DELTA_LENGTH_BYTE_ARRAY | Encoding::DELTA_BYTE_ARRAY) {
            // These open with two sizes of blocks, and then count the values once more.
            let mut encoded = self.after_levels(page)?;
            let [.., count] = [(); 3].map(|()| varint(&mut encoded));
            return count.is_none_or(|count| count <= values).then_some(());
        }
        Some(())
    }

    fn after_levels<'a>(&self, page: &'a Page) -> Option<&'a [u8]> {
        let bytes = &page.buffer()[..];
        if let Page::DataPageV2 { def_levels_byte_len, rep_levels_byte_len, .. } = page {
            return bytes.get(*def_levels_byte_len as usize + *rep_levels_byte_len as usize..);
        }
        (0..self.level_kinds).try_fold(bytes, |rest, _| {
            let (length, rest) = rest.split_first_chunk()?;
            rest.get(u32::from_le_bytes(*length) as usize..)
        })
    }
}

impl PageReader for Pages {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        match self.pages.get_next_page()? {
            Some(page) if self.count(&page).is_none() => {
                Err(ParquetError::General("a page declares more values than it can hold".into()))
            }
            page => Ok(page),
        }
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.pages.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.pages.skip_next_page()
    }

    fn at_record_boundary(&mut self) -> Result<bool> {
        self.pages.at_record_boundary()
    }
}

impl Iterator for Pages {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}

/// The file, as the reader of one chunk sees it. That reader streams page headers, and nothing else.
struct File {
    bytes: Bytes,
    /// The declared size of all the chunk's pages, unpacked.
    chunk_size: u64,
}

impl Length for File {
    fn len(&self) -> u64 {
        self.bytes.len() as u64
    }
}

impl ChunkReader for File {
    type T = PageHeader;

    fn get_read(&self, start: u64) -> Result<PageHeader> {
        /// Writers aim at 1 MiB. Up to this a wrong size does no harm, and shows when the page is unpacked.
        const HARMLESS_SIZE: u64 = 16 << 20;
        let rest = self.bytes.get_bytes(start, self.len().saturating_sub(start) as usize)?;
        let is_plausible = |size| size <= HARMLESS_SIZE || size <= self.chunk_size && room_for(size).is_ok();
        Ok(PageHeader { is_sound: unpacked_size(&rest).is_some_and(is_plausible), rest: Cursor::new(rest) })
    }

    fn get_bytes(&self, start: u64, length: usize) -> Result<Bytes> {
        self.bytes.get_bytes(start, length)
    }
}

/// The file from a page's header on. It fails only once it is read, since the crate also opens places that it skips.
struct PageHeader {
    rest: Cursor<Bytes>,
    is_sound: bool,
}

impl Read for PageHeader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.is_sound {
            self.rest.read(buffer)
        } else {
            Err(io::Error::other("a page has an impossible size"))
        }
    }
}

/// A page's header opens with its type and its unpacked size, in Thrift's compact form.
fn unpacked_size(mut header: &[u8]) -> Option<u64> {
    /// The next field, an integer of 32 bits, which follows doubled.
    const NEXT_INTEGER: u8 = 0x15;
    let mut field =
        || header.split_off_first().filter(|&&tag| tag == NEXT_INTEGER).and_then(|_| varint(&mut header));
    field()?;
    field().map(|doubled| doubled / 2)
}

/// Takes an integer of seven bits to a byte, the lowest first. One that goes on too long counts as huge.
fn varint(bytes: &mut &[u8]) -> Option<u64> {
    let length = bytes.iter().position(|byte| byte & 0x80 == 0)? + 1;
    let digits = bytes.split_off(..length)?.iter().rev();
    Some(digits.fold(0, |value: u64, byte| value.saturating_mul(128).saturating_add(u64::from(byte & 0x7f))))
}
