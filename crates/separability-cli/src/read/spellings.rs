//! Numbers the different cells of the label column.

use std::collections::HashMap;

use super::fields::Field;
use super::names::trim;
use crate::args::Job;

/// How many different cells a label column may have.
pub(super) const MAX_SPELLINGS: usize = u16::MAX as usize;
/// Fewer than for numbers, and in these letter cases only: `-`, `none` and `Na` are fair names for classes.
const MISSING: [&str; 13] =
    ["NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NAN", "NULL", "null", "(null)", "\\N", "?"];

/// Which labels stand for no class.
#[derive(Debug)]
pub(super) struct Spelling<'a> {
    exact: bool,
    wanted: Option<&'a str>,
}

impl<'a> Spelling<'a> {
    pub(super) fn new(job: &'a Job) -> Self {
        Self { exact: job.format.exact_labels, wanted: job.input.class.as_deref() }
    }

    fn is_missing(&self, name: &str) -> bool {
        name.is_empty() || (!self.exact && MISSING.contains(&name) && self.wanted != Some(name))
    }
}

/// The label column has more than [`MAX_SPELLINGS`] different cells.
#[derive(Debug)]
pub(super) struct Overflow;

/// Each point's label, as an index into the different spellings.
#[derive(Debug, Default)]
pub(super) struct Spelt {
    pub(super) points: Vec<u16>,
    pub(super) names: Vec<String>,
    numbers: HashMap<String, u16>,
}

impl Spelt {
    fn number(&mut self, name: &str) -> Result<u16, Overflow> {
        if let Some(&number) = self.numbers.get(name) {
            return Ok(number);
        } else if self.names.len() == MAX_SPELLINGS {
            return Err(Overflow);
        }
        let number = self.names.len() as u16;
        self.names.push(name.to_owned());
        self.numbers.insert(name.to_owned(), number);
        Ok(number)
    }

    #[cold]
    fn decode(&mut self, field: Field, spelling: &Spelling) -> Result<Option<u16>, Overflow> {
        let text = field.text();
        Some(trim(&text)).filter(|name| !spelling.is_missing(name)).map(|name| self.number(name)).transpose()
    }

    pub(super) fn append(&mut self, later: &Self) -> Result<(), Overflow> {
        let numbers = later.names.iter().map(|name| self.number(name)).collect::<Result<Vec<_>, _>>()?;
        self.points.extend(later.points.iter().map(|&own| numbers[usize::from(own)]));
        Ok(())
    }
}

/// For each length below 16, the bits of that many low bytes.
const MASKS: [u128; 16] = {
    let (mut masks, mut length) = ([0; 16], 0);
    while length < masks.len() {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};
/// Marks a sketch that is only a hash.
const HASHED: u128 = 16 << 120;

/// A short cell's bytes and their count, which tell it from any other in one comparison.
#[inline(always)]
fn sketch(text: &[u8], length: usize) -> u128 {
    match (text.first_chunk(), MASKS.get(length)) {
        (Some(&window), Some(mask)) => u128::from_le_bytes(window) & mask | (length as u128) << 120,
        _ => {
            HASHED
                | u128::from(
                    text[..length].iter().fold(0_u64, |sum, &byte| sum.rotate_left(5) ^ u64::from(byte)),
                )
        }
    }
}

/// Remembers recent cells, so that nearly every row costs one comparison and no decoding.
/// An unused slot stands for the empty cell, which is a missing label.
pub(super) struct Recent<'a>([(u128, Field<'a>, Option<u16>); 256]);

impl<'a> Recent<'a> {
    pub(super) fn new() -> Self {
        Self([Default::default(); 256])
    }

    /// The number in `spelt` of `field`, which the first `length` bytes of `text` spell; `None` for a
    /// missing label.
    #[inline(always)]
    pub(super) fn number(
        &mut self,
        field: Field<'a>,
        (text, length): (&[u8], usize),
        spelt: &mut Spelt,
        spelling: &Spelling,
    ) -> Result<Option<u16>, Overflow> {
        let sketch = sketch(text, length);
        let hash = (sketch as u64 ^ (sketch >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = &mut self.0[(hash >> 56) as usize];
        if slot.0 != sketch || (sketch >= HASHED && slot.1 != field) {
            *slot = (sketch, field, spelt.decode(field, spelling)?);
        }
        Ok(slot.2)
    }
}
