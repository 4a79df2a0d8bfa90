//! The points of a LAZ file, in chunks that decode apart from each other.
//!
//! The `laz` crate decodes the points. It allocates whatever a count says, so the chunks are cut out and their
//! sizes checked here. The format has no checksum, but a damaged chunk rarely ends exactly where it should.

use std::io::Cursor;
use std::ops::Range;

use laz::laszip::ChunkTable;
use laz::record::{LayeredPointRecordDecompressor, RecordDecompressor, SequentialPointRecordDecompressor};
use laz::{DecompressionSelection as Layers, LazItemType, LazVlr};
use separability::Notation;

use super::header::{Header, integer};
use super::layout::{CLASSIFICATION, RECORD_SIZES};
use crate::read::ReadError;
use crate::read::formats::guard::without_panic;
use crate::read::formats::typed::{Blocks, Builder, ByteOrder, Field};

const LAZ: &str = "LAZ";
/// The records that are unpacked at a time: few enough to stay in the cache.
const BATCH_BYTES: usize = 128 << 10;

type Decoder<'a> = Box<dyn RecordDecompressor<Cursor<&'a [u8]>> + 'a>;

pub(super) struct Chunks {
    bytes: Vec<u8>,
    chunks: Vec<Chunk>,
    compression: LazVlr,
    record_size: usize,
    /// Where the extra bytes start in a record.
    extra_start: usize,
    fields: Vec<Field>,
}

struct Chunk {
    span: Range<usize>,
    points: usize,
}

impl Chunks {
    pub(super) fn new(bytes: Vec<u8>, header: &Header, fields: Vec<Field>) -> Result<Self, ReadError> {
        /// The oldest way to compress, with neither chunks nor a table of them.
        const UNCHUNKED: usize = 1;
        let compression = LazVlr::from_buffer(&header.compression)
            .ok()
            .filter(|compression| {
                compression.items().iter().map(|item| usize::from(item.size())).sum::<usize>()
                    == header.record_size
            })
            .ok_or_else(|| header.damaged("the description of its compression is missing or does not fit"))?;
        let chunks = match header.points {
            0 => Vec::new(),
            points if integer(&header.compression, 0, 2) == UNCHUNKED => {
                vec![Chunk {
                    span: header.points_start
                        ..header.points_end.unwrap_or(usize::MAX).clamp(header.points_start, bytes.len()),
                    points,
                }]
            }
            _ => without_panic(LAZ, || read_table(&bytes, header, &compression))?,
        };
        let extra_start = RECORD_SIZES[usize::from(header.point_format)];
        Ok(Self { bytes, chunks, compression, record_size: header.record_size, extra_start, fields })
    }

    /// How many layers a chunk has. The point formats before 6 have none, and are decoded whole.
    fn layer_count(&self) -> usize {
        let layers = |item: &laz::LazItem| match item.item_type() {
            LazItemType::Point14 => 9,
            LazItemType::RGB14 | LazItemType::WavePacket14 => 1,
            LazItemType::RGBNIR14 => 2,
            LazItemType::Byte14(bytes) => usize::from(bytes),
            _ => 0,
        };
        self.compression.items().iter().map(layers).sum()
    }

    /// The layer that holds a field.
    fn layer(&self, field: &Field) -> u32 {
        match field.name.as_str() {
            _ if field.start >= self.extra_start => Layers::ALL_EXTRA_BYTES,
            "x" | "y" | "return_number" | "number_of_returns" | "scanner_channel" => {
                Layers::XY_RETURNS_CHANNEL
            }
            "z" => Layers::Z,
            CLASSIFICATION => Layers::CLASSIFICATION,
            "intensity" => Layers::INTENSITY,
            "scan_angle" => Layers::SCAN_ANGLE,
            "user_data" => Layers::USER_DATA,
            "point_source_id" => Layers::POINT_SOURCE_ID,
            "gps_time" => Layers::GPS_TIME,
            "red" | "green" | "blue" => Layers::RGB,
            "nir" => Layers::NIR,
            _ => Layers::FLAGS,
        }
    }

    /// A chunk in layers has one whole record, its number of points, the size of each layer, and the layers.
    fn has_its_layers(&self, packed: &[u8], points: usize) -> bool {
        let start = self.record_size + 4 * (1 + self.layer_count());
        packed.get(self.record_size..start).is_some_and(|counts| {
            let sizes = counts[4..].chunks_exact(4).map(|size| integer(size, 0, 4) as u64);
            integer(counts, 0, 4) == points && sizes.sum::<u64>() == (packed.len() - start) as u64
        })
    }

    /// `None` if the chunk is damaged.
    fn unpack(&self, chunk: &Chunk, rows: usize, columns: &[usize]) -> Option<Vec<Builder>> {
        let packed = &self.bytes[chunk.span.clone()];
        let is_layered = self.layer_count() > 0;
        let mut decoder: Decoder = match is_layered {
            true if !self.has_its_layers(packed, chunk.points) => return None,
            true => Box::new(LayeredPointRecordDecompressor::new(Cursor::new(packed))),
            false => Box::new(SequentialPointRecordDecompressor::new(Cursor::new(packed))),
        };
        decoder.set_fields_from(self.compression.items()).ok()?;
        let fields = || columns.iter().map(|&column| &self.fields[column]);
        decoder.set_selection(Layers(fields().fold(0, |layers, field| layers | self.layer(field))));

        let mut builders: Vec<_> = fields().map(|_| Builder::numbers(Notation::Plain)).collect();
        let size = Some(decoder.record_size()).filter(|&size| size == self.record_size)?;
        let batch = BATCH_BYTES / size;
        let mut records = vec![0; batch * size];
        for first in (0..rows).step_by(batch) {
            let records = &mut records[..batch.min(rows - first) * size];
            decoder.decompress_many(records).ok()?;
            for (field, builder) in fields().zip(&mut builders) {
                field.decode(records, size, ByteOrder::Little, builder);
            }
        }
        let is_used_up = decoder.get().position() == packed.len() as u64;
        (is_layered || rows < chunk.points || is_used_up).then_some(builders)
    }
}

impl Blocks for Chunks {
    fn sizes(&self) -> Vec<usize> {
        self.chunks.iter().map(|chunk| chunk.points).collect()
    }

    fn decode(&self, block: usize, rows: usize, columns: &[usize]) -> Result<Vec<Builder>, ReadError> {
        let damaged =
            || ReadError::damaged(LAZ, format!("chunk {} of its points does not unpack", block + 1));
        without_panic(LAZ, || self.unpack(&self.chunks[block], rows, columns).ok_or_else(damaged))
    }
}

/// The chunks that hold points. The points open with the place of the table, which lies after the last chunk.
fn read_table(bytes: &[u8], header: &Header, compression: &LazVlr) -> Result<Vec<Chunk>, ReadError> {
    let mut start = header.points_start + ChunkTable::OFFSET_SIZE;
    let place_at = |at: usize| {
        let place = integer(bytes.get(at..at + ChunkTable::OFFSET_SIZE)?, 0, ChunkTable::OFFSET_SIZE);
        // The table opens with its version and its length.
        (start..=bytes.len() - 8).contains(&place).then_some(place)
    };
    // A writer that cannot go back puts the place at the very end.
    let place = place_at(header.points_start).or_else(|| place_at(bytes.len() - ChunkTable::OFFSET_SIZE));
    let place = place.ok_or_else(|| header.damaged("the table of chunks at its end is missing"))?;
    let mismatch =
        || header.damaged(format!("its chunks do not hold the {} points it declares", header.points));
    // A chunk starts with one whole record. Only the last may be empty.
    if integer(bytes, place + 4, 4) > (place - start) / header.record_size + 1 {
        return Err(mismatch());
    }
    let has_counts = compression.uses_variable_size_chunks();
    let table = ChunkTable::read(&mut Cursor::new(&bytes[place..]), has_counts)
        .map_err(|_| header.damaged("the table of chunks at its end is incomplete"))?;
    let mut chunks = Vec::new();
    let mut remaining = header.points;
    for entry in &table {
        let end = start.saturating_add(usize::try_from(entry.byte_count).unwrap_or(usize::MAX));
        let points = if has_counts {
            entry.point_count as usize
        } else {
            remaining.min(compression.chunk_size() as usize)
        };
        remaining = remaining.checked_sub(points).filter(|_| end <= place).ok_or_else(mismatch)?;
        if points > 0 {
            chunks.push(Chunk { span: start..end, points });
        } else if !has_counts && end - start > header.record_size {
            return Err(mismatch());
        }
        start = end;
    }
    if remaining == 0 { Ok(chunks) } else { Err(mismatch()) }
}
