//! Numbers that stand for dates and times, to and from ISO 8601.

use crate::Notation;
use chrono::{DateTime, NaiveDate};
use geom_core::decimal::Decimal;

pub(crate) const DAY_SECONDS: i64 = 86_400;

impl Notation {
    /// A value in ISO 8601, with every digit. It is `None` for a plain number, a part of a day as a date, a time
    /// outside the day, and anything beyond the calendar.
    ///
    /// ```
    /// assert_eq!(separability::Notation::Date.to_iso("18262".parse()?).unwrap(), "2020-01-01");
    /// # Ok::<(), separability::decimal::ParseDecimalError>(())
    /// ```
    pub fn to_iso(self, value: Decimal) -> Option<String> {
        let (whole, fraction) = split(value)?;
        let date = |seconds| Some(DateTime::from_timestamp(seconds, 0)?.date_naive());
        let clock = |seconds: i64| {
            format!("{:02}:{:02}:{:02}{fraction}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        };
        match self {
            Self::Date if fraction.is_empty() => Some(date(whole.checked_mul(DAY_SECONDS)?)?.to_string()),
            Self::DateTime => Some(format!("{}T{}", date(whole)?, clock(whole.rem_euclid(DAY_SECONDS)))),
            Self::Time if (0..=DAY_SECONDS).contains(&whole) => Some(clock(whole)),
            _ => None,
        }
    }

    /// The same for the least or the greatest end of an interval. An end between two days, or outside the day for a
    /// time, first moves inward to where it can be written, and so selects the same dates or times.
    pub fn end_to_iso(self, end: Decimal, is_least: bool) -> Option<String> {
        self.to_iso(self.moved_inward(end, is_least))
    }

    pub(crate) fn moved_inward(self, end: Decimal, is_least: bool) -> Decimal {
        match (self, split(end)) {
            (Self::Date, Some((day, fraction))) => {
                Decimal::new(i128::from(day) + i128::from(is_least && !fraction.is_empty()), 0)
            }
            (Self::Time, _) => end.clamp(Decimal::default(), Decimal::new(DAY_SECONDS.into(), 0)),
            _ => end,
        }
    }

    /// The seconds in one unit of a date; 1 for all else.
    pub(crate) fn unit(self) -> i64 {
        if self == Self::Date { DAY_SECONDS } else { 1 }
    }
}

/// Reads what [`Notation::to_iso`] writes.
pub(crate) fn from_iso(text: &str) -> Option<(Decimal, Notation)> {
    match text.split_once('T') {
        Some((date, clock)) => Some((instant(day(date)?, clock)?, Notation::DateTime)),
        None if text.contains(':') => Some((instant(0, text)?, Notation::Time)),
        None => Some((Decimal::new(day(text)?.into(), 0), Notation::Date)),
    }
}

fn day(date: &str) -> Option<i64> {
    Some(date.parse::<NaiveDate>().ok()?.and_hms_opt(0, 0, 0)?.and_utc().timestamp() / DAY_SECONDS)
}

fn instant(day: i64, clock: &str) -> Option<Decimal> {
    let (clock, fraction) = clock.split_once('.').unwrap_or((clock, "0"));
    let parts: Vec<u8> = clock.split(':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let &[hours @ 0..=24, minutes @ 0..60, seconds @ 0..60] = parts.as_slice() else { return None };
    let whole = day * DAY_SECONDS + 3600 * i64::from(hours) + 60 * i64::from(minutes) + i64::from(seconds);
    let places = i16::try_from(fraction.len()).ok()?;
    let units = i128::from(whole).checked_mul(10_i128.checked_pow(places as u32)?)?;
    Some(Decimal::new(units.checked_add_unsigned(fraction.parse().ok()?)?, -places))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_written_reads_back() {
        use Notation::*;
        for (value, notation) in
            [("-1", Date), ("3000000", Date), ("-0.95", DateTime), ("86400", Time), ("61.025", Time)]
        {
            let value = value.parse().unwrap();
            assert_eq!(from_iso(&notation.to_iso(value).unwrap()), Some((value, notation)));
        }
        assert_eq!(["2024-02-30", "12:60:00", "12:00", "1.5", ""].map(from_iso), [None; 5]);
    }
}
