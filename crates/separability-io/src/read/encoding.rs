//! From bytes to UTF-8. One encoding is settled for the whole file, since a few bytes of a code page can be
//! valid UTF-8 by chance.

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use rayon::prelude::*;

use super::limits::MAX_BYTES;
use super::{Encoding, ReadError};

/// How much of the text shows whether it is UTF-16.
const HEAD_BYTES: usize = 4096;
/// Text with this many UTF-8 characters for each stray byte is UTF-8 into which something was pasted. In a code
/// page, chance gives far fewer characters than strays.
const CHARACTERS_PER_STRAY: usize = 8;

/// Valid UTF-8, without a byte-order mark.
#[derive(Debug)]
pub(super) struct Decoded {
    pub(super) text: Vec<u8>,
    /// Whether some bytes were taken for Windows-1252 for want of anything better.
    pub(super) is_guessed: bool,
}

pub(super) fn decode(mut bytes: Vec<u8>, declared: Option<Encoding>) -> Result<Decoded, ReadError> {
    let marked = encoding_rs::Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    let known = marked.or(declared.map(|encoding| encoding.0)).or_else(|| unmarked_utf16(&bytes));
    let may_be_utf8 = known.is_none_or(|encoding| encoding == UTF_8);
    if may_be_utf8 && is_utf8(&bytes) {
        return Ok(Decoded { text: bytes, is_guessed: false });
    }
    let is_guessed = may_be_utf8 && declared.is_none();
    let text = match known {
        Some(encoding) if !is_guessed => strictly(&bytes, encoding)?,
        _ if marked.is_some() || is_mostly_utf8(&bytes) => with_strays(&bytes),
        _ => strictly(&bytes, WINDOWS_1252)?,
    };
    Ok(Decoded { text, is_guessed })
}

/// The number, from 1, of the line that holds the byte at `offset`.
pub(super) fn line_number(text: &[u8], offset: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..offset]);
    1 + ends.filter(|&at| !text[at..].starts_with(b"\r\n")).count()
}

fn is_utf8(bytes: &[u8]) -> bool {
    bytes.par_chunks(1 << 18).all(<[u8]>::is_ascii)
        || encoding_rs::Encoding::utf8_valid_up_to(bytes) == bytes.len()
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut characters = 0;
    let mut strays = 0;
    for chunk in bytes.utf8_chunks() {
        characters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    characters >= CHARACTERS_PER_STRAY * strays
}

/// Keeps what is UTF-8, and reads the other bytes as Windows-1252.
fn with_strays(bytes: &[u8]) -> Vec<u8> {
    let mut text = Vec::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.extend_from_slice(chunk.valid().as_bytes());
        text.extend_from_slice(WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0.as_bytes());
    }
    text
}

fn strictly(mut bytes: &[u8], encoding: &'static encoding_rs::Encoding) -> Result<Vec<u8>, ReadError> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = Vec::new();
    let mut block = vec![0; 1 << 16];
    loop {
        let (result, read, written) = decoder.decode_to_utf8_without_replacement(bytes, &mut block, true);
        text.try_reserve(written).map_err(std::io::Error::from)?;
        text.extend_from_slice(&block[..written]);
        bytes = &bytes[read..];
        match result {
            _ if text.len() as u64 > MAX_BYTES => return Err(ReadError::TooLarge),
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                return Err(ReadError::Encoding {
                    line: line_number(&text, text.len()),
                    encoding: encoding.name(),
                });
            }
        }
    }
}

/// A table is mostly ASCII, so in UTF-16 most code units have a zero high byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let units = bytes[..bytes.len().min(HEAD_BYTES)].as_chunks::<2>().0;
    let is_high = |side: usize| {
        2 * units.iter().filter(|unit| unit[side] == 0 && unit[1 - side] != 0).count() > units.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(side, _)| is_high(side)).map(|(_, encoding)| encoding)
}
