//! Numbers the different cells of a column of text. They are decoded only at the end, once each.

use hashbrown::HashMap;
use separability::Column;

use crate::read::cells::categories::{categories, merged};
use crate::read::source::{RawColumn, Typing};
use crate::read::text::fields::Field;

const MISSING: u32 = u32::MAX;

/// Each row's cell, as an index into the different ones.
#[derive(Debug, Default)]
pub(super) struct Spellings<'a> {
    pub(super) codes: Vec<u32>,
    /// In the order of their first rows.
    fields: Vec<Field<'a>>,
    known: HashMap<Field<'a>, u32>,
}

impl<'a> Spellings<'a> {
    /// The text is at most 4 GiB, so it has fewer different cells than a code can count.
    #[inline(never)]
    pub(super) fn code(&mut self, field: Field<'a>) -> u32 {
        if field.bytes.is_empty() {
            return MISSING;
        }
        *self.known.entry(field).or_insert_with(|| {
            self.fields.push(field);
            (self.fields.len() - 1) as u32
        })
    }

    pub(super) fn push_missing(&mut self) {
        self.codes.push(MISSING);
    }

    /// Frees what only served to add rows one at a time.
    pub(super) fn close(&mut self) {
        self.known = HashMap::new();
    }

    pub(super) fn append(&mut self, later: &Self) {
        let codes: Vec<_> = later.fields.iter().map(|&field| self.code(field)).collect();
        self.codes.extend(later.codes.iter().map(|&own| codes.get(own as usize).copied().unwrap_or(MISSING)));
    }

    pub(super) fn finish(self, name: &str, typing: Typing) -> RawColumn {
        drop(self.known);
        let column = Column::categories(
            name,
            self.codes,
            self.fields.iter().map(|field| field.text().into()).collect(),
        );
        let quoted = self.fields.iter().filter(|field| field.quoted).count();
        if typing != Typing::Untyped && quoted < self.fields.len() {
            let is_typed = self.fields.iter().map(|field| !field.quoted).collect();
            return RawColumn { is_typed, ..RawColumn::new(column, typing) };
        }
        // `"a"` and `a` are one name.
        let may_repeat = 0 < quoted && quoted < self.fields.len();
        RawColumn::new(
            if may_repeat { merged(column, str::is_empty) } else { categories(column, str::is_empty) },
            typing,
        )
    }
}

/// For each length below 16, the bits of that many low bytes.
const MASKS: [u128; 16] = {
    let mut masks = [0; 16];
    let mut length = 0;
    while length < masks.len() {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

/// The first `length` bytes of `text` and their count in one word, if they fit.
#[inline(always)]
fn sketch(text: &[u8], length: usize) -> Option<u128> {
    Some(u128::from_le_bytes(*text.first_chunk()?) & MASKS.get(length)? | (length as u128) << 120)
}

/// Remembers recent short cells by their sketches, so that nearly every row costs one comparison.
/// An unused slot stands for the empty cell.
pub(super) struct Recent([(u128, u32); 256]);

impl Recent {
    pub(super) fn new() -> Self {
        Self([(0, MISSING); 256])
    }

    /// The code in `spellings` of `field`, which the first `length` bytes of `text` spell.
    #[inline(always)]
    pub(super) fn code<'a>(
        &mut self,
        field: Field<'a>,
        (text, length): (&[u8], usize),
        spellings: &mut Spellings<'a>,
    ) -> u32 {
        let Some(sketch) = sketch(text, length) else { return spellings.code(field) };
        let hash = (sketch as u64 ^ (sketch >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = &mut self.0[(hash >> 56) as usize];
        if slot.0 != sketch {
            *slot = (sketch, spellings.code(field));
        }
        slot.1
    }
}
