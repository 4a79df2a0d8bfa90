//! Exact values of any size.

use geom_core::decimal::Decimal;
use num_bigint::BigInt;
use num_traits::{Float, ToPrimitive};

pub(crate) type Fraction = num_rational::Ratio<BigInt>;

pub(crate) fn whole(number: i128) -> Fraction {
    Fraction::from_integer(number.into())
}

pub(crate) fn ratio(numerator: i128, denominator: i128) -> Fraction {
    Fraction::new(numerator.into(), denominator.into())
}

pub(crate) fn power(base: i128, exponent: i32) -> Fraction {
    whole(base).pow(exponent)
}

pub(crate) fn from_decimal(number: Decimal) -> Fraction {
    let (significand, exponent) = number.to_parts();
    whole(significand) * power(10, exponent)
}

/// The exact value of a finite double.
pub(crate) fn from_f64(number: f64) -> Fraction {
    if number == 0.0 {
        return whole(0);
    }
    let (mantissa, exponent, sign) = number.integer_decode();
    whole(i128::from(sign) * i128::from(mantissa)) * power(2, exponent.into())
}

/// The nearest double.
pub(crate) fn to_f64(number: &Fraction) -> f64 {
    // A quotient of 64 bits or more, with its last bit set if anything remains, rounds as the fraction does.
    let shift = 65 + number.denom().bits() as i64 - number.numer().bits() as i64;
    let dividend = number.numer() << shift.max(0);
    let divisor = number.denom() << (-shift).max(0);
    let quotient = saturated(&(&dividend / &divisor));
    let remains = dividend % divisor != BigInt::ZERO;
    libm::scalbn(((quotient.abs() | i128::from(remains)) * quotient.signum()) as f64, -shift as i32)
}

/// The number as a multiple of `10^exponent`, if it is one that fits.
pub(crate) fn to_decimal(number: &Fraction, exponent: i32) -> Option<Decimal> {
    let units = Some(number / power(10, exponent)).filter(Fraction::is_integer)?;
    Some(Decimal::new(units.numer().to_i128()?, exponent.try_into().ok()?))
}

/// The greatest integer that is not above the number, or the nearest one that fits.
pub(crate) fn floor(number: &Fraction) -> i128 {
    saturated(number.floor().numer())
}

fn saturated(number: &BigInt) -> i128 {
    number.to_i128().unwrap_or(if *number < BigInt::ZERO { i128::MIN } else { i128::MAX })
}

/// A fraction for serde, as the bytes of its numerator and its denominator.
pub(crate) mod as_bytes {
    use super::{BigInt, Fraction};
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

    pub(crate) fn serialize<S: Serializer>(number: &Fraction, out: S) -> Result<S::Ok, S::Error> {
        [number.numer(), number.denom()].map(BigInt::to_signed_bytes_le).serialize(out)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Fraction, D::Error> {
        let [above, below] =
            <[Vec<u8>; 2]>::deserialize(from)?.map(|bytes| BigInt::from_signed_bytes_le(&bytes));
        if below == BigInt::ZERO {
            Err(D::Error::custom("a denominator of 0"))
        } else {
            Ok(Fraction::new(above, below))
        }
    }
}
