//! The types that Parquet lacks, from the Arrow schema that pyarrow and polars store beside it.
//!
//! That schema is a `FlatBuffer` in base 64. Only three of its fields are needed, which does not repay a dependency on
//! all of Arrow. Whatever does not parse declares nothing.

use hashbrown::HashMap;

use super::meaning::Meaning;

// The numbers of fields in Arrow's `Message.fbs` and `Schema.fbs`.
const MESSAGE_HEADER: usize = 2;
const SCHEMA_FIELDS: usize = 1;
const FIELD_NAME: usize = 0;
const FIELD_TYPE_TAG: usize = 2;
const FIELD_TYPE: usize = 3;
const FIELD_CHILDREN: usize = 5;
// The tags of types.
const INTEGER: u8 = 2;
const STRUCT: u8 = 13;
const DURATION: u8 = 18;

/// The meanings of the wide integers and the durations, by their dotted names. At most `max_fields` are looked at.
pub(super) fn meanings(base64: &str, max_fields: usize) -> HashMap<String, Meaning> {
    /// A marker and a length precede the message.
    const PREFIX_BYTES: usize = 8;
    /// Structs are not nested deeper than this, but a damaged schema can contain itself.
    const MAX_DEPTH: usize = 16;
    let bytes = decode_base64(base64);
    let message = bytes.get(PREFIX_BYTES..).and_then(|bytes| Object::behind(bytes, 0));
    let fields = message
        .and_then(|message| message.object(MESSAGE_HEADER))
        .map(|schema| schema.objects(SCHEMA_FIELDS));
    let mut pending = Vec::from_iter(fields.map(|fields| (String::new(), 0, fields)));
    let mut meanings = HashMap::new();
    let mut allowance = max_fields.saturating_mul(MAX_DEPTH);
    while let Some((prefix, depth, fields)) = pending.pop() {
        for field in fields {
            let Some(rest) = allowance.checked_sub(1) else { return meanings };
            allowance = rest;
            let name = format!("{prefix}{}", field.text(FIELD_NAME).unwrap_or_default());
            match (field.byte(FIELD_TYPE_TAG), field.object(FIELD_TYPE)) {
                (Some(STRUCT), _) if depth < MAX_DEPTH => {
                    pending.push((name + ".", depth + 1, field.objects(FIELD_CHILDREN)));
                }
                (Some(INTEGER), Some(integer)) if integer.byte(0) == Some(128) => {
                    meanings.insert(name, Meaning::WideInteger { is_signed: integer.byte(1) == Some(1) });
                }
                // The units run from seconds to nanoseconds, and milliseconds are the default.
                (Some(DURATION), Some(duration)) => {
                    meanings.insert(
                        name,
                        Meaning::Duration { places: 3 * i16::from(duration.byte(0).unwrap_or(1).min(3)) },
                    );
                }
                _ => {}
            }
        }
    }
    meanings
}

fn decode_base64(text: &str) -> Vec<u8> {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let digits: Vec<_> = text.bytes().filter_map(|byte| DIGITS.iter().position(|&own| own == byte)).collect();
    let bytes = |four: &[usize]| {
        let word = four.iter().fold(0, |word, &digit| word << 6 | digit as u32) << (6 * (4 - four.len()));
        word.to_be_bytes().into_iter().skip(1).take(four.len() - 1)
    };
    digits.chunks(4).flat_map(bytes).collect()
}

/// A table of a `FlatBuffer`. It starts with the distance back to a list of its fields' offsets.
#[derive(Clone, Copy)]
struct Object<'a> {
    bytes: &'a [u8],
    start: usize,
}

impl<'a> Object<'a> {
    fn word(self, at: usize) -> Option<[u8; 4]> {
        self.bytes.get(at..)?.first_chunk().copied()
    }

    /// What the offset at `at` points to.
    fn behind(bytes: &'a [u8], at: usize) -> Option<Self> {
        let offset = u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?);
        Some(Self { bytes, start: at.checked_add(offset as usize)? })
    }

    /// Where a field lies, unless it has its default.
    fn field(self, number: usize) -> Option<usize> {
        let list = self
            .start
            .checked_add_signed((i32::from_le_bytes(self.word(self.start)?) as isize).checked_neg()?)?;
        let entry = |at: usize| {
            Some(usize::from(u16::from_le_bytes(*self.bytes.get(list..)?.get(at..)?.first_chunk()?)))
        };
        // The list opens with its own size and that of the table.
        let at = 4 + 2 * number;
        let offset = (at < entry(0)?).then(|| entry(at))??;
        (offset > 0).then_some(self.start + offset)
    }

    /// A boolean, a tag, or the low byte of a small integer.
    fn byte(self, number: usize) -> Option<u8> {
        self.bytes.get(self.field(number)?).copied()
    }

    fn object(self, number: usize) -> Option<Self> {
        Self::behind(self.bytes, self.field(number)?)
    }

    /// The start and the length of a string or a vector.
    fn items(self, number: usize) -> Option<(usize, usize)> {
        let start = self.object(number)?.start;
        let length = u32::from_le_bytes(self.word(start)?) as usize;
        Some((start + 4, length))
    }

    fn text(self, number: usize) -> Option<&'a str> {
        /// Longer than any name, and short enough to copy for every field.
        const MAX_BYTES: usize = 1024;
        let (start, length) = self.items(number).filter(|&(_, length)| length <= MAX_BYTES)?;
        str::from_utf8(self.bytes.get(start..start + length)?).ok()
    }

    fn objects(self, number: usize) -> impl Iterator<Item = Object<'a>> + use<'a> {
        let (start, length) = self.items(number).unwrap_or_default();
        (0..length).map_while(move |index| Self::behind(self.bytes, start + 4 * index))
    }
}
