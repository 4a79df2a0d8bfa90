//! From text to a decimal.

use std::str::FromStr;

use super::number::{Decimal, power_of_ten};

/// Why a text is no [`Decimal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseDecimalError {
    /// The text is not an optional sign, digits with an optional mark, and an optional exponent.
    #[error("not a decimal number such as 12, -0.5 or 3e-4")]
    Invalid,
    /// The number has more than 38 significant digits.
    #[error("more than 38 significant digits; round the number or read it as a double")]
    TooManyDigits,
    /// The number is not zero, but its nearest double is zero or infinite.
    #[error("beyond the range of a double, about 5e-324 to 1.8e308; change the unit")]
    OutOfRange,
}

const MAX_DIGITS: usize = 38;
/// Any run of this many digits fits an `i64`.
const SHORT_DIGITS: usize = 18;

impl Decimal {
    /// Reads the longest decimal at the start of `text`, and returns it with its length in bytes.
    ///
    /// `mark` is the decimal mark, usually `b'.'`. Takes time linear in the length read, and does
    /// not allocate.
    ///
    /// # Errors
    ///
    /// If `text` starts with no number, or with one that is too long or out of range.
    #[inline(always)]
    pub fn parse_prefix(text: &[u8], mark: u8) -> Result<(Self, usize), ParseDecimalError> {
        let negative = text.first() == Some(&b'-');
        let start = usize::from(negative | (text.first() == Some(&b'+')));
        let (mut value, whole_end) = append_digits(0, text, start);
        let (mut end, mut places) = (whole_end, 0);
        if text.get(end) == Some(&mark) {
            (value, end) = append_digits(value, text, whole_end + 1);
            places = end - whole_end - 1;
        }
        let digits = whole_end - start + places;
        if digits == 0 {
            return Err(ParseDecimalError::Invalid);
        }
        if digits > SHORT_DIGITS || matches!(text.get(end), Some(b'e' | b'E')) {
            return finish_long(text, negative, start..end, places);
        }
        let value = if negative { -(value as i64) } else { value as i64 };
        Ok((Self { significand: value.into(), exponent: -(places as i32) }, end))
    }
}

impl FromStr for Decimal {
    type Err = ParseDecimalError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match Self::parse_prefix(text.as_bytes(), b'.')? {
            (decimal, length) if length == text.len() => Ok(decimal),
            _ => Err(ParseDecimalError::Invalid),
        }
    }
}

/// Appends the run of digits at `at` to `value`, wrapping, and returns where the run ends.
#[inline(always)]
fn append_digits(mut value: u64, text: &[u8], mut at: usize) -> (u64, usize) {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    const SHIFTS: [u64; 9] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    // Eight bytes at a time, so that numbers of varying length cost no mispredicted branch.
    while let Some(bytes) = text.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*bytes) ^ (EACH * u64::from(b'0'));
        // A digit is now below 10. A carry out of another byte only disturbs the bytes after it.
        let others = (word | word.wrapping_add(EACH * (0x80 - 10))) & (EACH * 0x80);
        let count = others.trailing_zeros() as usize / 8;
        let digits = word.unbounded_shl(64 - 8 * count as u32);
        let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
        value = value.wrapping_mul(SHIFTS[count]).wrapping_add(fours.wrapping_mul(10_000 << 32 | 1) >> 32);
        at += count;
        if !text.get(at).is_some_and(u8::is_ascii_digit) {
            return (value, at);
        }
    }
    while let Some(digit) = text.get(at).filter(|byte| byte.is_ascii_digit()) {
        value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        at += 1;
    }
    (value, at)
}

/// Reads a number with many digits or an exponent. `span` covers its digits and its mark.
fn finish_long(
    text: &[u8],
    negative: bool,
    span: std::ops::Range<usize>,
    places: usize,
) -> Result<(Decimal, usize), ParseDecimalError> {
    let (written_exponent, length) = exponent_prefix(&text[span.end..]).unwrap_or((0, 0));
    let end = span.end + length;
    // Zeros wait in `zeros` until another digit follows, so that padding never counts as precision.
    let (mut significand, mut digits, mut zeros) = (0_i128, 0, 0);
    for &byte in text[span].iter().filter(|byte| byte.is_ascii_digit()) {
        if byte == b'0' {
            zeros += usize::from(digits > 0);
            continue;
        }
        digits += zeros + 1;
        let shift = power_of_ten(zeros as i32 + 1).filter(|_| digits <= MAX_DIGITS);
        significand = significand * shift.ok_or(ParseDecimalError::TooManyDigits)? + i128::from(byte - b'0');
        zeros = 0;
    }
    if significand == 0 {
        return Ok((Decimal::default(), end));
    }
    let exponent = written_exponent.saturating_add(zeros as i64 - places as i64);
    let exponent = i16::try_from(exponent).map_err(|_| ParseDecimalError::OutOfRange)?;
    let decimal = Decimal::new(if negative { -significand } else { significand }, exponent);
    if !(-300..=250).contains(&exponent) && [0.0, f64::INFINITY].contains(&decimal.to_f64().abs()) {
        return Err(ParseDecimalError::OutOfRange);
    }
    Ok((decimal, end))
}

/// The value, saturated, and the length of an exponent such as `e-12` at the start of `text`.
fn exponent_prefix(text: &[u8]) -> Option<(i64, usize)> {
    let (sign, start) = match text {
        [b'e' | b'E', b'-', ..] => (-1, 2),
        [b'e' | b'E', b'+', ..] => (1, 2),
        [b'e' | b'E', ..] => (1, 1),
        _ => return None,
    };
    let digits = text[start..].iter().take_while(|byte| byte.is_ascii_digit());
    let (value, count) = digits.fold((0_i64, 0), |(value, count), digit| {
        (value.saturating_mul(10).saturating_add(i64::from(digit - b'0')), count + 1)
    });
    (count > 0).then_some((sign * value, start + count))
}
