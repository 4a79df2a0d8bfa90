//! From a file or a pipe to bytes in which ASCII means what it says.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Deref;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;
use memmap2::Mmap;

use super::ReadError;

pub(super) const MAX_BYTES: u64 = 4 << 30;
/// How much of a stream is judged before the rest is read.
const HEAD_BYTES: u64 = 4096;
const GZIP: &[u8] = b"\x1f\x8b";
/// Smaller files are read as quickly as they are mapped.
const LEAST_MAPPED_BYTES: u64 = 1 << 18;

#[derive(Debug)]
pub(crate) enum Bytes {
    Owned(Vec<u8>),
    /// Spares a copy and its page faults, the largest cost of reading after the parsing itself.
    Mapped(Mmap),
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Owned(bytes) => bytes,
            Self::Mapped(map) => map,
        }
    }
}

/// Gives all of `path`, or standard input for `-`, and undoes gzip. Bytes that are kept through the search
/// are copied, so that the user may edit the file meanwhile.
pub(crate) fn load(path: &Path, is_kept: bool) -> Result<Bytes, ReadError> {
    if path == Path::new("-") {
        return unpack(io::stdin().lock(), 0).map(Bytes::Owned);
    }
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > MAX_BYTES {
        return Err(ReadError::TooLarge);
    }
    #[expect(unsafe_code)]
    // SAFETY: The map is read-only, this program never writes to its input, and the map is dropped once the
    // columns are parsed. Like any reader of a map, it relies on no other program cutting the file short
    // in that moment.
    let map = (size >= LEAST_MAPPED_BYTES && !is_kept).then(|| unsafe { Mmap::map(&file) });
    match map {
        Some(Ok(map)) if !map.starts_with(GZIP) && other_format(&map).is_none() => Ok(Bytes::Mapped(map)),
        _ => unpack(file, size).map(Bytes::Owned),
    }
}

pub(super) fn unpack(mut stream: impl Read, size: u64) -> Result<Vec<u8>, ReadError> {
    let head = read_head(&mut stream)?;
    if !head.starts_with(GZIP) {
        return read_rest(head, stream, size);
    }
    let mut stream = MultiGzDecoder::new(head.as_slice().chain(stream));
    read_rest(read_head(&mut stream)?, stream, size)
}

fn read_head(stream: impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::with_capacity(HEAD_BYTES as usize);
    stream.take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok(head)
}

fn read_rest(mut bytes: Vec<u8>, stream: impl Read, size: u64) -> Result<Vec<u8>, ReadError> {
    if let Some(format) = other_format(&bytes) {
        return Err(ReadError::NotText(format));
    }
    bytes.try_reserve_exact(size as usize).map_err(io::Error::from)?;
    stream.take(MAX_BYTES).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES { Err(ReadError::TooLarge) } else { Ok(bytes) }
}

fn other_format(head: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 9] = [
        (b"PK\x03\x04", "a workbook or a zip archive"),
        (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
        (b"PAR1\x15", "a Parquet file"),
        (b"%PDF-", "a PDF file"),
        (b"SQLite format 3\0", "an SQLite database"),
        (b"BZh91AY", "a bzip2 archive"),
        (b"\xfd7zXZ", "an xz archive"),
        (b"\x28\xb5\x2f\xfd", "a Zstandard archive"),
        (b"\xff\xfe\0\0", "UTF-32 text"),
    ];
    let known = SIGNATURES.iter().find(|(signature, _)| head.starts_with(signature));
    known.map(|&(_, format)| format).or(head.starts_with(&[0; 4]).then_some("binary data"))
}

/// Drops a byte-order mark, and converts UTF-16 or a `declared` encoding to UTF-8.
///
/// Anything else stays as it is: only the few cells that are used as text are ever decoded.
pub(super) fn transcode(bytes: Bytes, declared: Option<&'static Encoding>) -> Bytes {
    let marked = Encoding::for_bom(&bytes);
    let text = &bytes[marked.map_or(0, |(_, length)| length)..];
    match marked.map(|(encoding, _)| encoding).or(declared).or_else(|| unmarked_utf16(text)) {
        Some(encoding) if encoding != UTF_8 => {
            Bytes::Owned(encoding.decode_without_bom_handling(text).0.into_owned().into())
        }
        _ if marked.is_some() => Bytes::Owned(text.to_vec()),
        _ => bytes,
    }
}

/// A table is mostly ASCII, so in UTF-16 most code units have a zero high byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(HEAD_BYTES as usize)].as_chunks::<2>().0;
    let is_high = |side: usize| {
        2 * units.iter().filter(|unit| unit[side] == 0 && unit[1 - side] != 0).count() > units.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(side, _)| is_high(side)).map(|(_, encoding)| encoding)
}
