//! The header of a LAS file, and the records of variable length that follow it.

use crate::read::ReadError;
use crate::read::formats::typed::ByteOrder;

/// The size of the header in versions 1.0 to 1.2, which later versions only extend.
const SIZE_1_0: usize = 227;
/// Adds the place of the waveforms.
const SIZE_1_3: usize = 235;
/// Adds the place of the extended records, and counts of 64 bits.
const SIZE_1_4: usize = 375;
/// The part of a variable-length record that precedes its contents.
const RECORD_HEADER_SIZE: usize = 54;

/// What the header says about the points.
pub(super) struct Header {
    /// From 0 to 10, if it is a known one.
    pub(super) point_format: u8,
    pub(super) is_compressed: bool,
    pub(super) record_size: usize,
    pub(super) points: usize,
    pub(super) points_start: usize,
    /// Where waveforms or extended records follow the points, if they do.
    pub(super) points_end: Option<usize>,
    pub(super) scales: [f64; 3],
    pub(super) offsets: [f64; 3],
    /// The descriptions of the bytes that a record has beyond those of its format.
    pub(super) extra_bytes: Vec<u8>,
    /// The description of the compression.
    #[cfg(feature = "laz")]
    pub(super) compression: Vec<u8>,
}

/// The unsigned integer of `size` bytes at `at`, which must be within `bytes`.
pub(super) fn integer(bytes: &[u8], at: usize, size: usize) -> usize {
    usize::try_from(ByteOrder::Little.bits(&bytes[at..], size)).unwrap_or(usize::MAX)
}

/// The double at `at`, which must be within `bytes`.
pub(super) fn double(bytes: &[u8], at: usize) -> f64 {
    f64::from_bits(ByteOrder::Little.bits(&bytes[at..], 8))
}

/// A name that is padded with zeros.
pub(super) fn padded_name(bytes: &[u8]) -> &[u8] {
    bytes.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii()
}

impl Header {
    pub(super) fn read(bytes: &[u8]) -> Result<Self, ReadError> {
        let damaged = |cause| ReadError::damaged("LAS", cause);
        let size = bytes.get(..SIZE_1_0).map(|start| integer(start, 94, 2));
        let head =
            size.and_then(|size| bytes.get(..size)).ok_or_else(|| damaged("it ends within its header"))?;
        let version = (bytes[24], bytes[25]);
        let points_start = integer(bytes, 96, 4);
        if version.0 != 1 || head.len() < SIZE_1_0 || points_start < head.len() {
            return Err(damaged("its header gives an impossible version or size"));
        }
        let records =
            bytes.get(head.len()..points_start).ok_or_else(|| damaged("it ends before its points"))?;
        let records = variable_records(records, integer(head, 100, 4))
            .ok_or_else(|| damaged("the records after its header run into its points"))?;
        let contents = |user: &str, id| {
            let record = records.iter().find(|record| record.user == user.as_bytes() && record.id == id);
            record.map_or(Vec::new(), |record| record.contents.to_vec())
        };
        // A field that the version lacks, or that is zero, says nothing.
        let later = |minor: u8, needed: usize, at: usize| {
            (version.1 >= minor && head.len() >= needed)
                .then(|| integer(head, at, 8))
                .filter(|&value| value > 0)
        };
        Ok(Self {
            // Compression sets one of the two highest bits.
            point_format: head[104] & 0x3f,
            is_compressed: head[104] >> 6 != 0,
            record_size: integer(head, 105, 2),
            points: later(4, SIZE_1_4, 247).unwrap_or(integer(head, 107, 4)),
            points_start,
            points_end: [later(3, SIZE_1_3, 227), later(4, SIZE_1_4, 235)].into_iter().flatten().min(),
            scales: [131, 139, 147].map(|at| double(head, at)),
            offsets: [155, 163, 171].map(|at| double(head, at)),
            extra_bytes: contents("LASF_Spec", 4),
            #[cfg(feature = "laz")]
            compression: contents(laz::LazVlr::USER_ID, laz::LazVlr::RECORD_ID.into()),
        })
    }

    pub(super) fn name(&self) -> &'static str {
        if self.is_compressed { "LAZ" } else { "LAS" }
    }

    pub(super) fn damaged(&self, cause: impl ToString) -> ReadError {
        ReadError::damaged(self.name(), cause)
    }
}

struct VariableRecord<'a> {
    user: &'a [u8],
    id: usize,
    contents: &'a [u8],
}

/// `None` unless `bytes` holds `count` records.
fn variable_records(mut bytes: &[u8], count: usize) -> Option<Vec<VariableRecord<'_>>> {
    let next = |_| {
        let head = bytes.split_off(..RECORD_HEADER_SIZE)?;
        let contents = bytes.split_off(..integer(head, 20, 2))?;
        Some(VariableRecord { user: padded_name(&head[2..18]), id: integer(head, 18, 2), contents })
    };
    (0..count).map(next).collect()
}
