//! From a file or a pipe to bytes in which ASCII means what it says.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;

use super::ReadError;

pub(super) const MAX_BYTES: u64 = 4 << 30;
/// How much of a stream is judged before the rest is read.
const HEAD_BYTES: u64 = 4096;
const GZIP: &[u8] = b"\x1f\x8b";

/// Gives all of `path`, or standard input for `-`, and undoes gzip.
pub(crate) fn load(path: &Path) -> Result<Vec<u8>, ReadError> {
    if path == Path::new("-") {
        return unpack(io::stdin().lock(), 0);
    }
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > MAX_BYTES { Err(ReadError::TooLarge) } else { unpack(file, size) }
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
pub(super) fn transcode(bytes: Vec<u8>, declared: Option<&'static Encoding>) -> Vec<u8> {
    let marked = Encoding::for_bom(&bytes);
    let text = &bytes[marked.map_or(0, |(_, length)| length)..];
    match marked.map(|(encoding, _)| encoding).or(declared).or_else(|| unmarked_utf16(text)) {
        Some(encoding) if encoding != UTF_8 => {
            encoding.decode_without_bom_handling(text).0.into_owned().into()
        }
        _ if marked.is_some() => text.to_vec(),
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
