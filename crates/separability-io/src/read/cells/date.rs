//! Dates and times as people write them, and as exact numbers.
//!
//! A cell is first read for what it says by itself. Whether 01/02/2024 is in January is left to its column.

use chrono::{Datelike, NaiveDate};
use separability::decimal::Decimal;
use separability::{Notation, Note};

use crate::DAY_SECONDS;
use crate::read::DateOrder;
use crate::text::quoted;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
/// 1970-01-01, in chrono's count of days.
const EPOCH: i32 = 719_163;
const NANOS: i64 = 1_000_000_000;
/// As in POSIX, a year of two digits is the first from this one on that ends in them.
const FIRST_SHORT_YEAR: u32 = 1969;

/// A date, a time of day, or both.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Moment {
    /// Days from 1970, if the day comes first and if the month does. They agree unless the cell leaves that open.
    days: [Option<i32>; 2],
    /// Nanoseconds from midnight, in UTC if the cell gives an offset.
    time: Option<i64>,
    pub(super) has_short_year: bool,
    /// Whether its time differs from the one written, by an offset from UTC.
    pub(super) is_shifted: bool,
}

impl Moment {
    pub(super) fn notation(self) -> Notation {
        match (self.days, self.time) {
            ([None, None], _) => Notation::Time,
            (_, None) => Notation::Date,
            (_, Some(_)) => Notation::DateTime,
        }
    }

    /// The order that it must have, as 31/12/2024 must.
    pub(super) fn order(self) -> Option<DateOrder> {
        match self.days {
            [Some(_), None] => Some(DateOrder::DayFirst),
            [None, Some(_)] => Some(DateOrder::MonthFirst),
            _ => None,
        }
    }

    /// Whether it is a different date in each order.
    pub(super) fn is_ambiguous(self) -> bool {
        matches!(self.days, [Some(first), Some(second)] if first != second)
    }

    /// Its number in a column of that notation, or `None` if it has no place there.
    pub(super) fn number(self, notation: Notation, order: DateOrder) -> Option<Decimal> {
        let days = self.days[usize::from(order == DateOrder::MonthFirst)].map(i128::from);
        let time = i128::from(self.time.unwrap_or(0));
        match notation {
            Notation::Date => Some(Decimal::new(days?, 0)),
            Notation::DateTime => Some(Decimal::new(days? * i128::from(DAY_SECONDS * NANOS) + time, -9)),
            _ => (self.notation() == Notation::Time).then_some(Decimal::new(time, -9)),
        }
    }
}

/// Reads a trimmed cell.
pub(super) fn read(cell: &str) -> Option<Moment> {
    /// Longer than `Wednesday, September 30, 2024 11:59:59.123456789 PM +05:30`.
    const MAX_BYTES: usize = 64;
    if cell.len() > MAX_BYTES {
        return None;
    }
    let Some(colon) = cell.find(':') else { return date(cell).or_else(|| period(cell)) };
    let (before, clock) = cell.split_at(cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (local, offset) = time(clock)?;
    let (time, is_shifted) = (Some(local - offset * NANOS), offset != 0);
    if before.is_empty() {
        return Some(Moment { time, is_shifted, ..Moment::default() });
    }
    let day = before.strip_suffix(['T', 't', ' '])?.trim_end_matches([' ', ',']);
    Some(Moment { time, is_shifted, ..date(day)? })
}

fn period(cell: &str) -> Option<Moment> {
    let days = super::period::first_day(cell)?.num_days_from_ce() - EPOCH;
    Some(Moment { days: [Some(days); 2], ..Moment::default() })
}

fn digits(text: &str, lengths: std::ops::RangeInclusive<usize>) -> Option<u32> {
    let is_fit = lengths.contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| is_fit)
}

/// The position of a name that `text` spells, or shortens to three letters or more.
fn named(text: &str, names: &[&str]) -> Option<u32> {
    let is_start = |name: &&str| name.get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text));
    names.iter().position(is_start).filter(|_| text.len() >= 3).map(|position| position as u32)
}

pub(in crate::read) fn month_number(name: &str) -> Option<u32> {
    named(name, &MONTHS).map(|position| position + 1)
}

/// The year that two digits stand for.
pub(in crate::read) fn full_year(short: u32) -> u32 {
    FIRST_SHORT_YEAR + (short + 100 - FIRST_SHORT_YEAR % 100) % 100
}

pub(in crate::read) fn note_on_short_years(column: &str) -> Note {
    let years = format!("{FIRST_SHORT_YEAR} to {}", FIRST_SHORT_YEAR + 99);
    Note::new("short_years", format!("read the two-digit years of column {} as {years}", quoted(column)))
}

pub(in crate::read) fn note_on_utc(column: &str) -> Note {
    Note::new("times_in_utc", format!("the times of column {} are in UTC", quoted(column)))
}

pub(in crate::read) fn is_moment(cell: &str) -> bool {
    read(cell).is_some()
}

fn days(year: u32, month: u32, day: u32) -> Option<i32> {
    Some(NaiveDate::from_ymd_opt(year as i32, month, day)?.num_days_from_ce() - EPOCH)
}

fn date(text: &str) -> Option<Moment> {
    let mut parts =
        text.split(['-', '/', '.', ' ', ',', '年', '月', '日']).filter(|part| !part.is_empty()).peekable();
    parts.next_if(|part| named(part, &WEEKDAYS).is_some());
    let (first, second, third) = (parts.next()?, parts.next()?, parts.next());
    if parts.next().is_some() || !text.starts_with(char::is_alphanumeric) {
        return None;
    }
    let has_month_name = month_number(first).or(month_number(second)).is_some();
    // Numbers with only spaces or commas between them are a list.
    if !has_month_name && !text.contains(['-', '/', '.', '年']) {
        return None;
    }
    let certain = |days: Option<i32>| Some(Moment { days: [Some(days?); 2], ..Moment::default() });
    let Some(third) = third else {
        // A month stands for its first day. `2024-03` is one, but `2024.03` is a number.
        return match (month_number(first), text.as_bytes().get(4)) {
            (Some(month), _) => certain(days(digits(second, 4..=4)?, month, 1)),
            (None, Some(b'-')) => certain(days(digits(first, 4..=4)?, digits(second, 2..=2)?, 1)),
            _ => None,
        };
    };
    let small = |part: &str| {
        digits(["st", "nd", "rd", "th"].iter().find_map(|end| part.strip_suffix(end)).unwrap_or(part), 1..=2)
    };
    if let Some(year) = digits(first, 4..=4) {
        return certain(days(year, month_number(second).or(small(second))?, small(third)?));
    }
    // `1.2.10` is a version, and `10-11-12` a code.
    let is_padded = first.len() == 2 && second.len() == 2 && text.contains('.');
    let short_year = digits(third, 2..=2).filter(|_| has_month_name || text.contains('/') || is_padded);
    let year = short_year.map(full_year);
    let year = year.or(digits(third, 4..=4))?;
    let days = match (month_number(first), month_number(second)) {
        (Some(month), _) => [days(year, month, small(second)?); 2],
        (_, Some(month)) => [days(year, month, small(first)?); 2],
        _ => {
            let day_first = days(year, small(second)?, small(first)?);
            let month_first = days(year, small(first)?, small(second)?);
            // The countries that write points in dates put the day first.
            if text.contains('.') { [day_first; 2] } else { [day_first, month_first] }
        }
    };
    (days != [None; 2]).then_some(Moment { days, has_short_year: short_year.is_some(), ..Moment::default() })
}

/// Nanoseconds from midnight of `9:05`, `21:05:30.25Z` or `9:05 PM -05:00`, and its offset in seconds.
fn time(text: &str) -> Option<(i64, i64)> {
    let (clock, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(text.len()));
    let (clock, fraction) = clock.split_once(['.', ',']).unwrap_or((clock, "0"));
    let mut parts = clock.split(':');
    let mut hour = digits(parts.next()?, 1..=2)?;
    let minute = digits(parts.next()?, 2..=2)?;
    let second = match parts.next() {
        Some(part) => digits(part, 2..=2)?,
        // `12:34.5` counts minutes and seconds.
        None if text[clock.len()..].starts_with(['.', ',']) => return None,
        None => 0,
    };
    let nanos = digits(fraction, 1..=9)? * 10_u32.pow(9 - fraction.len() as u32);

    let mut zone = rest.trim_start();
    if let Some((half, after)) = zone.split_at_checked(2)
        && let Some(half) = ["am", "pm"].iter().position(|own| own.eq_ignore_ascii_case(half))
    {
        hour = (hour <= 12).then_some(hour % 12 + 12 * half as u32)?;
        zone = after.trim_start();
    }
    let seconds = i64::from(3600 * hour + 60 * minute + second);
    // A leap second is the 60th, and a day may end at 24:00.
    let is_valid = parts.next().is_none() && minute < 60 && second <= 60 && seconds <= DAY_SECONDS;
    is_valid.then_some((seconds * NANOS + i64::from(nanos), offset(zone)?))
}

/// Seconds ahead of UTC.
fn offset(zone: &str) -> Option<i64> {
    let zone = ["UTC", "GMT", "Z", "z"].iter().find_map(|name| zone.strip_prefix(name)).unwrap_or(zone);
    if zone.is_empty() {
        return Some(0);
    }
    let size = zone.strip_prefix(['+', '-'])?;
    let (hours, minutes) = size.split_once(':').or_else(|| size.split_at_checked(2)).unwrap_or((size, ""));
    let minutes = if minutes.is_empty() { 0 } else { digits(minutes, 2..=2)? };
    let seconds = i64::from(3600 * digits(hours, 1..=2)? + 60 * minutes);
    Some(if zone.starts_with('-') { -seconds } else { seconds })
}

/// A number in its notation, in the ISO form that [`read`] takes. What that cannot express stays a number.
pub(in crate::read) fn written(value: Decimal, notation: Notation) -> String {
    notation.to_iso(value).unwrap_or_else(|| value.to_string())
}
