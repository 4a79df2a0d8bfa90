//! Lengths of time as programs and people write them, in exact seconds.

use separability::decimal::Decimal;

const SECOND: i128 = 1_000_000_000;
const MINUTE: i128 = 60 * SECOND;
const HOUR: i128 = 60 * MINUTE;
const DAY: i128 = 24 * HOUR;

/// Each unit in nanoseconds, and its names. Months and years have no fixed length.
const UNITS: [(i128, &[&str]); 6] = [
    (7 * DAY, &["w", "wk", "wks", "week", "weeks"]),
    (DAY, &["d", "day", "days"]),
    (HOUR, &["h", "hr", "hrs", "hour", "hours"]),
    (MINUTE, &["m", "min", "mins", "minute", "minutes"]),
    (SECOND, &["s", "sec", "secs", "second", "seconds"]),
    (SECOND / 1000, &["ms"]),
];

#[derive(Clone, Copy, Debug)]
pub(super) struct Duration {
    nanoseconds: i128,
    pub(super) form: DurationForm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DurationForm {
    /// Such as `3 days`, `1h 30m` or `PT2H`.
    Units,
    /// Such as `5m`, which is a duration only among others: it could be metres.
    Letter,
    /// Such as `30:00:05` or `12:34.5`.
    ClockWithSeconds,
    /// Such as `45:30`, which counts hours unless its column shows seconds.
    ShortClock,
}

impl Duration {
    pub(super) fn seconds(self, column_shows_seconds: bool) -> Decimal {
        let counts_minutes = self.form == DurationForm::ShortClock && column_shows_seconds;
        Decimal::new(self.nanoseconds / if counts_minutes { 60 } else { 1 }, -9)
    }
}

/// Reads a trimmed cell.
pub(super) fn read(cell: &str) -> Option<Duration> {
    /// Longer than `-1000 days, 23 hours, 59 minutes, 59.123456789 seconds`.
    const MAX_BYTES: usize = 64;
    let (sign, size) = signed(Some(cell).filter(|cell| cell.len() <= MAX_BYTES)?);
    if let Some(parts) = size.strip_prefix('P') {
        return Some(Duration { nanoseconds: sign * iso(parts)?, form: DurationForm::Units });
    }
    let (units, clock_text) = match size.rsplit_once(' ') {
        _ if !size.contains(':') => (size, None),
        Some((units, clock_text)) => (units, Some(clock_text)),
        None => return clock(size).map(|own| Duration { nanoseconds: sign * own.nanoseconds, ..own }),
    };
    let mut duration = with_units(units)?;
    duration.nanoseconds *= sign;
    // pandas and Python write an hour less than nothing as `-1 days +23:00:00`.
    if let Some((sign, size)) = clock_text.map(signed) {
        duration.nanoseconds += sign * clock(size)?.nanoseconds;
        duration.form = DurationForm::Units;
    }
    Some(duration)
}

fn signed(text: &str) -> (i128, &str) {
    text.strip_prefix('-').map_or((1, text.strip_prefix('+').unwrap_or(text)), |size| (-1, size))
}

/// So many of a unit. The limits on digits keep the product whole and far from overflow.
fn amount(number: &str, unit: i128) -> Option<i128> {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let is_fit = (1..=12).contains(&whole.len())
        && fraction.len() <= 9
        && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    if !is_fit {
        return None;
    }
    let scaled = format!("{whole}{fraction}").parse::<i128>().ok()? * unit;
    let power = 10_i128.pow(fraction.len() as u32);
    (scaled % power == 0).then_some(scaled / power)
}

/// Numbers with their units, from the longest unit down.
fn with_units(mut text: &str) -> Option<Duration> {
    let mut duration = Duration { nanoseconds: 0, form: DurationForm::Letter };
    let mut previous = None;
    while !text.is_empty() {
        let (number, rest) = text.split_at(text.find(|c: char| c.is_ascii_alphabetic())?);
        let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
        let is_named = |names: &[&str]| names.iter().any(|own| own.eq_ignore_ascii_case(name));
        let &(unit, _) =
            UNITS.iter().find(|(unit, names)| is_named(names) && previous.is_none_or(|p| *unit < p))?;
        duration.nanoseconds += amount(number.trim_end(), unit)?;
        if previous.is_some() || name.len() > 2 {
            duration.form = DurationForm::Units;
        }
        previous = Some(unit);
        text = rest.trim_start_matches([' ', ',']);
    }
    previous.map(|_| duration)
}

/// What follows the `P` of ISO 8601, as in `3DT4H30M`. Before the `T`, an `M` is a month.
fn iso(parts: &str) -> Option<i128> {
    let (days, time) = parts.split_once('T').unwrap_or((parts, ""));
    // pandas spells out that there are no years and months.
    let days = days.strip_prefix("0Y0M").unwrap_or(days);
    if days.contains(|c: char| c.is_alphabetic() && !"WD".contains(c)) {
        return None;
    }
    Some(with_units(&format!("{days}{time}"))?.nanoseconds)
}

/// `30:00`, `30:00:05.5`, `12:34.5`, or with days in front as in `1.06:00:00`.
fn clock(text: &str) -> Option<Duration> {
    let below_sixty = |part: &str, unit| {
        amount(part, unit).filter(|&size| size < 60 * unit && part.find('.').unwrap_or(part.len()) == 2)
    };
    let (nanoseconds, form) = match *text.split(':').collect::<Vec<_>>() {
        [minutes, seconds] if seconds.contains('.') => {
            (amount(minutes, MINUTE)? + below_sixty(seconds, SECOND)?, DurationForm::ClockWithSeconds)
        }
        [hours, minutes] if !hours.contains('.') => {
            (amount(hours, HOUR)? + below_sixty(minutes, MINUTE)?, DurationForm::ShortClock)
        }
        [hours, minutes, seconds] => {
            let (days, hours) = hours.split_once('.').unwrap_or(("0", hours));
            let rest = below_sixty(minutes, MINUTE)? + below_sixty(seconds, SECOND)?;
            (amount(days, DAY)? + amount(hours, HOUR)? + rest, DurationForm::ClockWithSeconds)
        }
        _ => return None,
    };
    Some(Duration { nanoseconds, form })
}
