//! Quarters and weeks, each of which stands for its first day.

use chrono::{NaiveDate, Weekday};

/// Reads a trimmed cell such as `2022Q1`, `Q1 2022`, `2022-W05` or `2022-01-03/2022-01-09`.
pub(super) fn first_day(cell: &str) -> Option<NaiveDate> {
    if let Some((first, last)) = cell.split_once('/')
        && first.len() == "2022-01-03".len()
    {
        let (first, last) = (first.parse().ok()?, last.parse::<NaiveDate>().ok()?);
        return (first <= last).then_some(first);
    }
    let (year, part) = match cell.split_once([' ', '-', '/']) {
        Some((part, year)) if part.starts_with('Q') => (year, part),
        Some(year_and_part) => year_and_part,
        None => cell.split_at_checked(4)?,
    };
    let number = |text: &str| text.parse::<u16>().ok().filter(|_| !text.starts_with('+'));
    let year = number(year).filter(|year| (1000..10_000).contains(year))?.into();
    match part.split_at_checked(1)? {
        ("Q" | "q", quarter @ ("1" | "2" | "3" | "4")) => {
            NaiveDate::from_ymd_opt(year, 3 * u32::from(number(quarter)?) - 2, 1)
        }
        ("W", week) if week.len() == 2 => {
            NaiveDate::from_isoywd_opt(year, number(week)?.into(), Weekday::Mon)
        }
        _ => None,
    }
}
