//! One exact decimal number.

use std::cmp::Ordering;
use std::fmt;
use std::io::{Cursor, Write};

/// The number `significand × 10^exponent`, held exactly.
///
/// Equality, order and [`Display`](fmt::Display) go by value: `1.50` equals `1.5` and prints as `1.5`.
/// What is printed is a valid JSON number. Every operation takes constant time.
#[derive(Clone, Copy, Default)]
pub struct Decimal {
    pub(super) significand: i128,
    pub(super) exponent: i32,
}

impl Decimal {
    /// The number `significand × 10^exponent`.
    pub const fn new(significand: i128, exponent: i16) -> Self {
        Self { significand, exponent: exponent as i32 }
    }

    /// The shortest decimal that prints a double: 0.1 gives one tenth. `None` for NaN and the infinities.
    pub fn from_f64(value: f64) -> Option<Self> {
        value.is_finite().then(|| zmij::Buffer::new().format_finite(value).parse().ok())?
    }

    /// The shortest decimal that prints a float, at its own precision. `None` for NaN and the infinities.
    pub fn from_f32(value: f32) -> Option<Self> {
        value.is_finite().then(|| zmij::Buffer::new().format_finite(value).parse().ok())?
    }

    /// The significand and the exponent, without trailing zeros. Zero gives `(0, 0)`.
    pub fn to_parts(self) -> (i128, i32) {
        let Self { mut significand, mut exponent } = self;
        if significand == 0 {
            return (0, 0);
        }
        while significand % 10 == 0 {
            significand /= 10;
            exponent += 1;
        }
        (significand, exponent)
    }

    /// The nearest double, ties to even. It is finite for every decimal that was parsed from text.
    pub fn to_f64(self) -> f64 {
        // Where both factors are doubles, one operation rounds once.
        if self.significand.unsigned_abs() <= 1 << 53 && self.exponent.abs() <= 22 {
            let significand = self.significand as i64 as f64;
            let power = POWERS_OF_TEN[self.exponent.unsigned_abs() as usize] as f64;
            return if self.exponent < 0 { significand / power } else { significand * power };
        }
        let mut text = Cursor::new([0; 64]);
        write!(text, "{}e{}", self.significand, self.exponent).expect("an i128 and an i32 fit in 64 bytes");
        let text = &text.get_ref()[..text.position() as usize];
        str::from_utf8(text).ok().and_then(|text| text.parse().ok()).expect("this is a float literal")
    }

    /// This number in units of `10^exponent`, if that is an integer that fits.
    pub(super) fn in_units(self, exponent: i32) -> Option<i128> {
        let (significand, own) =
            if self.exponent < exponent { self.to_parts() } else { (self.significand, self.exponent) };
        if significand == 0 { Some(0) } else { significand.checked_mul(power_of_ten(own - exponent)?) }
    }
}

const POWERS_OF_TEN: [i128; 39] = {
    let mut powers = [1; 39];
    let mut i = 1;
    while i < powers.len() {
        powers[i] = powers[i - 1] * 10;
        i += 1;
    }
    powers
};

/// `10^exponent`, if that is an integer that fits.
#[inline]
pub(super) fn power_of_ten(exponent: i32) -> Option<i128> {
    POWERS_OF_TEN.get(usize::try_from(exponent).ok()?).copied()
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.to_parts() == other.to_parts()
    }
}

impl Eq for Decimal {}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let finer = self.exponent.min(other.exponent);
        match (self.in_units(finer), other.in_units(finer)) {
            (Some(own), Some(others)) => own.cmp(&others),
            // Only the coarser number can overflow, and then it is the larger in size.
            (None, _) => self.significand.cmp(&0),
            (_, None) => 0.cmp(&other.significand),
        }
    }
}

/// The same as [`Display`](fmt::Display), as for the primitive numbers.
impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (significand, exponent) = self.to_parts();
        let digits = significand.unsigned_abs().to_string();
        let whole_digits = digits.len() as i32 + exponent;
        let zeros = |count: i32| "0".repeat(count as usize);
        let text = match (exponent, whole_digits) {
            (0..=20, _) => digits + &zeros(exponent),
            (..0, 1..) => {
                let (whole, fraction) = digits.split_at(whole_digits as usize);
                format!("{whole}.{fraction}")
            }
            (..0, -9..=0) => format!("0.{}{digits}", zeros(-whole_digits)),
            _ => {
                let (first, rest) = digits.split_at(1);
                let point = if rest.is_empty() { "" } else { "." };
                format!("{first}{point}{rest}e{}", whole_digits - 1)
            }
        };
        f.pad_integral(significand >= 0, "", &text)
    }
}
