//! Numbers, shares and dates as people read them. Rounding never turns a figure into a stronger claim.

use separability::decimal::Decimal;
use separability::{Notation, Number};

use crate::DAY_SECONDS;

pub(super) const SECONDS_A_DAY: f64 = DAY_SECONDS as f64;
/// Doubles of this size print plainly in at most about twenty characters.
const PLAIN_SIZES: std::ops::Range<f64> = 1e-5..1e16;

/// The shortest text that reads back as the same double.
pub(super) fn double(value: f64) -> String {
    if value == 0.0 || PLAIN_SIZES.contains(&value.abs()) {
        // Adding zero drops the sign of -0.
        (value + 0.0).to_string()
    } else {
        format!("{value:e}")
    }
}

fn four_digits(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}

/// To four significant digits, for figures that nobody pastes.
pub(super) fn roughly(value: f64) -> String {
    double(four_digits(value))
}

/// A length to six significant digits, or to as many more as bring it within `tolerance`.
pub(super) fn length_within(length: f64, tolerance: f64) -> String {
    let mut rounded = (5..17).filter_map(|places| format!("{length:.places$e}").parse().ok());
    double(rounded.find(|rounded: &f64| (rounded - length).abs() <= tolerance).unwrap_or(length))
}

/// Every digit of an exact figure, and four of a rounded one.
pub(super) fn figure(number: Number) -> String {
    number.to_decimal().map_or_else(|| roughly(number.to_f64()), |exact| exact.to_string())
}

/// As [`figure`], but rounded up, so that a bound stays true.
pub(super) fn bound(number: Number) -> String {
    let value = number.to_f64();
    let rounded = four_digits(value);
    if number.to_decimal().is_some() || rounded >= value {
        return figure(number);
    }
    let last_digit = 10_f64.powf(rounded.abs().log10().floor() - 3.0);
    roughly(rounded + last_digit)
}

/// To one decimal place. Only all is 100%, and only none is 0%.
pub(super) fn percent(share: f64) -> String {
    let shown = if 0.0 < share && share < 1.0 { share.clamp(0.001, 0.999) } else { share };
    format!("{:.1}%", 100.0 * shown)
}

/// Which end of an interval a value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Min,
    Max,
}

/// An interval's end in ISO 8601, if the column holds dates or times and the calendar reaches that far.
pub(super) fn calendar_end(value: Decimal, notation: Notation, end: End) -> Option<String> {
    notation.end_to_iso(value, end == End::Min)
}

/// A face of a box, in its column's notation.
pub(super) fn face(value: f64, notation: Notation, end: End) -> String {
    let date = Decimal::from_f64(value).and_then(|value| calendar_end(value, notation, end));
    date.unwrap_or_else(|| double(value))
}

/// A coordinate of a corner, in its column's notation. A corner may fall within a day.
pub(super) fn coordinate(value: f64, notation: Notation) -> String {
    let date = if notation == Notation::Date && value.fract() != 0.0 {
        Decimal::from_f64((value * SECONDS_A_DAY).round())
            .and_then(|seconds| Notation::DateTime.to_iso(seconds))
    } else {
        Decimal::from_f64(value).and_then(|value| notation.to_iso(value))
    };
    date.unwrap_or_else(|| double(value))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(value: &str, notation: Notation, end: End) -> Option<String> {
        calendar_end(value.parse().unwrap(), notation, end)
    }

    #[test]
    fn an_end_between_two_days_moves_inward() {
        assert_eq!(written("18262.5", Notation::Date, End::Min).unwrap(), "2020-01-02");
        assert_eq!(written("18262.5", Notation::Date, End::Max).unwrap(), "2020-01-01");
        assert_eq!(written("-0.5", Notation::Date, End::Max).unwrap(), "1969-12-31");
    }

    #[test]
    fn times_keep_every_digit_even_before_1970() {
        assert_eq!(written("-0.95", Notation::DateTime, End::Min).unwrap(), "1969-12-31T23:59:59.05");
        assert_eq!(written("3661.25", Notation::Time, End::Max).unwrap(), "01:01:01.25");
    }

    #[test]
    fn what_the_calendar_cannot_hold_is_no_date() {
        for value in ["1e15", "1e300", "-1e30"] {
            assert_eq!(written(value, Notation::Date, End::Min), None);
        }
    }

    #[test]
    fn a_length_keeps_the_digits_that_its_tolerance_needs() {
        let shown = [0.1, 1e-7, 0.0].map(|tolerance| length_within(2.989727214606146, tolerance));
        assert_eq!(shown, ["2.98973", "2.9897272", "2.989727214606146"]);
    }

    #[test]
    fn nearly_all_is_not_shown_as_all() {
        assert_eq!([0.0, 1e-9, 0.99999, 1.0].map(percent), ["0.0%", "0.1%", "99.9%", "100.0%"]);
    }
}
