//! Numbers that stand for dates and times, written in ISO 8601. The readers take the same form back.

use separability::Notation;
use separability::decimal::Decimal;

pub(crate) const DAY_SECONDS: i64 = 86_400;

/// With every digit of the value. Gives `None` for a plain number, a part of a day as a date, a time outside the
/// day, or anything beyond the calendar.
pub(crate) fn iso(value: Decimal, notation: Notation) -> Option<String> {
    notation.to_iso(value)
}

/// The floor, and what remains as a point and digits, or as nothing.
pub(crate) fn split(value: Decimal) -> Option<(i64, String)> {
    let (digits, exponent) = value.to_parts();
    let places = exponent.min(0).unsigned_abs();
    let unit = 10_i128.checked_pow(places)?;
    let units = digits.checked_mul(10_i128.checked_pow(exponent.max(0).unsigned_abs())?)?;
    let fraction = match units.rem_euclid(unit) {
        0 => String::new(),
        rest => format!(".{rest:0width$}", width = places as usize),
    };
    Some((units.div_euclid(unit).try_into().ok()?, fraction))
}
