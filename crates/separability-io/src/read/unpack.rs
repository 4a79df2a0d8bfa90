//! From a file, a pipe or an archive to the bytes inside it, never more than [`MAX_BYTES`] of them.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use flate2::bufread::GzDecoder;

use super::limits::MAX_BYTES;
use super::{ReadError, foreign};
use crate::text::{listed, quoted};

/// How much of a stream is judged before the rest is read.
const HEAD_BYTES: u64 = 4096;
const GZIP: &[u8] = b"\x1f\x8b";

/// Gives all of `stream`, and undoes gzip. `size` is its length if that is known, and otherwise 0.
pub(super) fn load(stream: &mut dyn Read, size: u64) -> Result<Vec<u8>, ReadError> {
    if size > MAX_BYTES {
        return Err(ReadError::TooLarge);
    }
    let mut stream = stream.take(MAX_BYTES + 1);
    let head = read_head(&mut stream)?;
    if !head.starts_with(GZIP) {
        return read_rest(head, &mut stream, size);
    }
    let mut members = Members(Some(GzDecoder::new(BufReader::new(head.as_slice().chain(stream)))));
    let unpacked = read_head(&mut members).and_then(|head| read_rest(head, &mut members, size));
    unpacked.map_err(|error| blame("gzip", error))
}

fn read_head(stream: &mut dyn Read) -> Result<Vec<u8>, ReadError> {
    let mut head = Vec::with_capacity(HEAD_BYTES as usize);
    stream.take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok(head)
}

fn read_rest(mut bytes: Vec<u8>, stream: &mut dyn Read, size: u64) -> Result<Vec<u8>, ReadError> {
    foreign::check_head(&bytes)?;
    bytes.try_reserve_exact(size as usize).map_err(io::Error::from)?;
    stream.take(MAX_BYTES).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES { Err(ReadError::TooLarge) } else { Ok(bytes) }
}

/// Puts a decoder's complaints down to the file.
fn blame(format: &'static str, error: ReadError) -> ReadError {
    match error {
        ReadError::Io(cause)
            if cause.kind() != io::ErrorKind::OutOfMemory && cause.raw_os_error().is_none() =>
        {
            ReadError::damaged(format, cause)
        }
        other => other,
    }
}

/// The members of a gzip file one after another, less the zeros with which tapes and block devices pad them.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let length = member.read(buffer)?;
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            let has_more = skip_zeros(member.get_mut())?;
            self.0 = self.0.take().filter(|_| has_more).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}

/// Tells whether anything follows them.
fn skip_zeros(stream: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let block = stream.fill_buf()?;
        match block.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!block.is_empty()),
            zeros => stream.consume(zeros),
        }
    }
}

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// The name and the contents of the one file in a zip archive.
pub(super) fn only_file(archive: &[u8]) -> Result<(String, Vec<u8>), ReadError> {
    let damaged = |cause| ReadError::damaged("zip", cause);
    let mut archive = zip::ZipArchive::new(Cursor::new(archive)).map_err(damaged)?;
    let mut files = Vec::new();
    for index in 0..archive.len() {
        let name =
            String::from_utf8_lossy(archive.by_index_raw(index).map_err(damaged)?.name_raw()).into_owned();
        // Folders, and what macOS adds unasked.
        if !(name.ends_with('/') || name.starts_with("__MACOSX/") || name.ends_with(".DS_Store")) {
            files.push((index, name));
        }
    }
    let [(index, name)] = files.as_slice() else {
        let names = listed(files.iter().map(|(_, name)| quoted(name)));
        let what = format!("a zip archive of {} files ({names})", files.len());
        return Err(ReadError::Unsupported {
            what,
            remedy: "unpack it, and give the file that holds the table",
        });
    };
    let mut file = archive.by_index(*index).map_err(|cause| match cause {
        zip::result::ZipError::Io(_) | zip::result::ZipError::InvalidArchive(_) => damaged(cause),
        _ => ReadError::Unsupported {
            what: "a zip archive with a password or an unusual compression".into(),
            remedy: "unpack it first",
        },
    })?;
    if file.size() > MAX_BYTES {
        return Err(ReadError::TooLarge);
    }
    // The size that the archive claims is not trusted with memory.
    Ok((name.clone(), load(&mut file, 0).map_err(|error| blame("zip", error))?))
}
