//! One cell's value as text: numbers as the shortest decimal that prints them, and dates in ISO form.

use std::borrow::Cow;

use calamine::{Data, ExcelDateTime, ExcelDateTimeType};
use separability::Notation;
use separability::decimal::Decimal;

use crate::read::cells::date;

const MILLISECONDS_A_DAY: i128 = 86_400_000;

/// Empty for an empty cell, and for one that shows an error.
pub(super) fn text(value: &Data) -> Cow<'_, str> {
    match value {
        Data::Int(integer) => integer.to_string().into(),
        Data::Float(double) => number(*double).into(),
        Data::String(text) | Data::DateTimeIso(text) => text.into(),
        Data::Bool(truth) => if *truth { "TRUE" } else { "FALSE" }.into(),
        Data::DateTime(moment) => date_or_time(moment).into(),
        Data::DurationIso(duration) => clock(duration).map_or(duration.into(), Cow::from),
        Data::Error(_) | Data::Empty => "".into(),
    }
}

fn number(double: f64) -> String {
    Decimal::from_f64(double).map(|number| number.to_string()).unwrap_or_default()
}

/// Excel counts days in a double, from 1900 or from 1904, and shows nothing finer than a millisecond.
fn date_or_time(moment: &ExcelDateTime) -> String {
    /// The serial number of 1970-01-01 when days count from 1900, and from 1904.
    const EPOCHS: [i128; 2] = [25_569, 24_107];
    /// The first system has a 29 February 1900, with this number, so the days before it lie one later.
    const FALSE_LEAP_DAY: f64 = 60.0;
    /// The number of 10000-01-01. Excel shows no date from there on.
    const END_OF_DATES: f64 = 2_958_466.0;
    /// The number of 0001-01-01. Excel shows no date below zero, but other programs write and show them.
    const START_OF_DATES: f64 = -693_593.0;
    let serial = moment.as_f64();
    let milliseconds = (serial * MILLISECONDS_A_DAY as f64).round() as i128;
    if moment.is_duration() && serial.abs() < END_OF_DATES {
        return Decimal::new(milliseconds, -3).to_string();
    }
    if !(START_OF_DATES..END_OF_DATES).contains(&serial) {
        return number(serial);
    }
    if (0..MILLISECONDS_A_DAY).contains(&milliseconds) {
        return date::written(Decimal::new(milliseconds, -3), Notation::Time);
    }
    // The crate tells the system only by comparison.
    let is_from_1904 = *moment == ExcelDateTime::new(serial, ExcelDateTimeType::DateTime, true);
    let epoch = EPOCHS[usize::from(is_from_1904)]
        - i128::from(!is_from_1904 && (0.0..FALSE_LEAP_DAY).contains(&serial));
    let since_1970 = milliseconds - epoch * MILLISECONDS_A_DAY;
    if since_1970 % MILLISECONDS_A_DAY == 0 {
        date::written(Decimal::new(since_1970 / MILLISECONDS_A_DAY, 0), Notation::Date)
    } else {
        date::written(Decimal::new(since_1970, -3), Notation::DateTime)
    }
}

/// An ods file writes the time 12:30:05 as `PT12H30M05S`.
fn clock(duration: &str) -> Option<String> {
    let (hours, rest) = duration.strip_prefix("PT")?.split_once('H')?;
    let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
    Some(format!("{hours:0>2}:{minutes:0>2}:{seconds:0>2}"))
}
