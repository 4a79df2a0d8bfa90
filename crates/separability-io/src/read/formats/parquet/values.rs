//! From each physical type of Parquet to an exact number or a text.

use std::fmt::Write;

use half::f16;
use num_bigint::BigInt;
use parquet::data_type::{ByteArray, FixedLenByteArray, Int96};
use separability::decimal::Decimal;

use super::meaning::Meaning;
use crate::read::formats::typed::{Builder, ByteOrder};

/// A decimal has more digits than are kept exactly.
pub(super) struct TooManyDigits;

/// A value as it is stored.
pub(super) trait Stored {
    /// Adds what it stands for to a column that was made for that `meaning`.
    fn push(&self, meaning: Meaning, to: &mut Builder) -> Result<(), TooManyDigits>;
}

#[inline(always)]
fn push_integer(signed: i64, unsigned: u64, meaning: Meaning, to: &mut Builder) -> Result<(), TooManyDigits> {
    if let Meaning::Period(period) = meaning {
        to.push_number(period.start(signed));
        return Ok(());
    }
    let units = if meaning == Meaning::Unsigned { unsigned.into() } else { signed.into() };
    to.push_number(Some(Decimal::new(units, -meaning.places())));
    Ok(())
}

impl Stored for i32 {
    #[inline]
    fn push(&self, meaning: Meaning, to: &mut Builder) -> Result<(), TooManyDigits> {
        push_integer((*self).into(), self.cast_unsigned().into(), meaning, to)
    }
}

impl Stored for i64 {
    #[inline]
    fn push(&self, meaning: Meaning, to: &mut Builder) -> Result<(), TooManyDigits> {
        push_integer(*self, self.cast_unsigned(), meaning, to)
    }
}

/// The timestamps of Spark and Hive: nanoseconds into a day, and its Julian number. The crate's own conversion
/// wraps outside the years 1677 to 2262.
impl Stored for Int96 {
    fn push(&self, _: Meaning, to: &mut Builder) -> Result<(), TooManyDigits> {
        const JULIAN_DAY_OF_1970: i128 = 2_440_588;
        const NANOSECONDS_A_DAY: i128 = 86_400_000_000_000;
        let words = self.data();
        let nanoseconds = (u64::from(words[1]) << 32 | u64::from(words[0])).cast_signed();
        let days = i128::from(words[2].cast_signed()) - JULIAN_DAY_OF_1970;
        to.push_number(Some(Decimal::new(days * NANOSECONDS_A_DAY + i128::from(nanoseconds), -9)));
        Ok(())
    }
}

impl Stored for f32 {
    #[inline]
    fn push(&self, _: Meaning, to: &mut Builder) -> Result<(), TooManyDigits> {
        to.push_float(Decimal::from_f32(*self), self.is_infinite());
        Ok(())
    }
}

impl Stored for f64 {
    #[inline]
    fn push(&self, _: Meaning, to: &mut Builder) -> Result<(), TooManyDigits> {
        to.push_double(*self);
        Ok(())
    }
}

impl Stored for bool {
    fn push(&self, meaning: Meaning, to: &mut Builder) -> Result<(), TooManyDigits> {
        push_bytes(if *self { b"true" } else { b"false" }, meaning, to)
    }
}

impl Stored for ByteArray {
    fn push(&self, meaning: Meaning, to: &mut Builder) -> Result<(), TooManyDigits> {
        push_bytes(self.data(), meaning, to)
    }
}

impl Stored for FixedLenByteArray {
    fn push(&self, meaning: Meaning, to: &mut Builder) -> Result<(), TooManyDigits> {
        push_bytes(self.data(), meaning, to)
    }
}

fn push_bytes(bytes: &[u8], meaning: Meaning, to: &mut Builder) -> Result<(), TooManyDigits> {
    match (meaning, bytes) {
        (Meaning::Decimal { places }, _) => to.push_number(Some(decimal(bytes, places)?)),
        (Meaning::WideInteger { is_signed }, _) => {
            let sign = (!is_signed).then_some(0);
            to.push_number(Some(decimal(
                &Vec::from_iter(sign.into_iter().chain(bytes.iter().rev().copied())),
                0,
            )?));
        }
        (Meaning::Interval, _) => to.push_number(interval(bytes)),
        (Meaning::Float, &[low, high]) => {
            let half = f16::from_le_bytes([low, high]);
            to.push_float(shortest_half(half), half.is_infinite());
        }
        (Meaning::Text, _) if let Ok(text) = str::from_utf8(bytes) => to.push_text(text),
        (Meaning::Geometry { .. }, _) if let Some(point) = point(bytes) => match point.as_slice() {
            [Some(x), Some(y)] => to.push_text(&format!("POINT ({x} {y})")),
            [Some(x), Some(y), Some(z)] => to.push_text(&format!("POINT Z ({x} {y} {z})")),
            _ => to.push_missing(),
        },
        _ if meaning.notation().is_some() => to.push_missing(),
        _ => to.push_text(&hexadecimal(bytes)),
    }
    Ok(())
}

/// A signed integer of any length, with its highest byte first, in units of `10^-places`.
fn decimal(bytes: &[u8], places: i16) -> Result<Decimal, TooManyDigits> {
    /// The widest decimals of any database take half of this.
    const MAX_BYTES: usize = 64;
    match bytes.len() {
        ..=16 => {
            let sign = bytes.first().map_or(0, |&first| i128::from(first.cast_signed() >> 7));
            let units = bytes.iter().fold(sign, |units, &byte| units << 8 | i128::from(byte));
            (units.unsigned_abs() < 10_u128.pow(38))
                .then(|| Decimal::new(units, -places))
                .ok_or(TooManyDigits)
        }
        // Wide types mostly hold padding, which parsing drops.
        17..=MAX_BYTES => {
            format!("{}e-{places}", BigInt::from_signed_bytes_be(bytes)).parse().map_err(|_| TooManyDigits)
        }
        _ => Err(TooManyDigits),
    }
}

/// Months, days and milliseconds, as seconds. A month has 30 days, as it has when databases compare intervals.
fn interval(bytes: &[u8]) -> Option<Decimal> {
    let (&[months, days, milliseconds], []) = bytes.as_chunks() else { return None };
    let [months, days] = [months, days].map(|part| i128::from(i32::from_le_bytes(part)));
    Some(Decimal::new((30 * months + days) * 86_400_000 + i128::from(u32::from_le_bytes(milliseconds)), -3))
}

/// The shortest decimal that prints a float of 16 bits. Five digits tell all of them apart.
fn shortest_half(value: f16) -> Option<Decimal> {
    let mut candidates = (0..5).map(|places| format!("{:.places$e}", value.to_f64()));
    candidates.find(|text| text.parse().is_ok_and(|double| f16::from_f64(double) == value))?.parse().ok()
}

/// The coordinates of a point in well-known binary: a byte order, a type, and doubles. An empty point has NaN.
fn point(bytes: &[u8]) -> Option<Vec<Option<Decimal>>> {
    let (head, doubles) = bytes.split_at_checked(5)?;
    let order = if head[0] == 0 { ByteOrder::Big } else { ByteOrder::Little };
    // The thousands say whether there is a height, a measure, or both. One flag is an older way to say height.
    let axes = match (order.bits(&head[1..], 4), doubles.len() / 8) {
        (1, 2) | (2001, 3) => 2,
        (1001 | 0x8000_0001, 3) | (3001, 4) => 3,
        _ => return None,
    };
    Some(
        (0..axes)
            .map(|axis| Decimal::from_f64(f64::from_bits(order.bits(&doubles[8 * axis..], 8))))
            .collect(),
    )
}

fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().fold(String::new(), |mut text, byte| {
        let _ = write!(text, "{byte:02x}");
        text
    })
}
