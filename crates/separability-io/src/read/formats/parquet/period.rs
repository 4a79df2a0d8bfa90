//! The periods of pandas, which are stored as counts from the one that holds 1970-01-01.

use chrono::NaiveDate;
use separability::Notation;
use separability::decimal::Decimal;

use crate::read::cells::date::month_number;

/// The length of a period, and where the one with the count 0 starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Period {
    Months { length: i64, first: i64 },
    Days { length: i64, first: i64 },
    WorkingDay,
    Seconds { length: i64, places: i16 },
}

impl Period {
    /// From the name of a type, such as `period[M]` or `period[Q-DEC]`.
    pub(super) fn of_type(name: &str) -> Option<Self> {
        const WEEKDAYS: [&str; 7] = ["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"];
        // A multiple, as in `2M`, is still counted in single units.
        let frequency =
            name.strip_prefix("period[")?.strip_suffix(']')?.trim_start_matches(|c: char| c.is_ascii_digit());
        let (unit, end) = frequency.split_once('-').unwrap_or((frequency, ""));
        // A fiscal year has the number of the year in which it ends.
        let first_month = || month_number(end).map_or(0, |last| i64::from(last) - 12);
        let seconds = |length, places| Self::Seconds { length, places };
        Some(match unit {
            "Y" | "A" => Self::Months { length: 12, first: first_month() },
            "Q" => Self::Months { length: 3, first: first_month() },
            "M" => Self::Months { length: 1, first: 0 },
            // Week 1 of those that end on Sunday starts three days before 1970.
            "W" => Self::Days {
                length: 7,
                first: WEEKDAYS.iter().position(|&day| day == end).unwrap_or(0) as i64 - 10,
            },
            "D" => Self::Days { length: 1, first: 0 },
            "B" => Self::WorkingDay,
            "h" | "H" => seconds(3600, 0),
            "min" | "T" => seconds(60, 0),
            "s" | "S" => seconds(1, 0),
            "ms" | "L" => seconds(1, 3),
            "us" | "U" => seconds(1, 6),
            "ns" | "N" => seconds(1, 9),
            _ => return None,
        })
    }

    pub(super) fn notation(self) -> Notation {
        if matches!(self, Self::Seconds { .. }) { Notation::DateTime } else { Notation::Date }
    }

    /// The first day or instant of the period with this count. `None` for pandas' `NaT`, and beyond the calendar.
    pub(super) fn start(self, count: i64) -> Option<Decimal> {
        /// 1970 starts on a Thursday, this many days after a Monday.
        const THURSDAY: i128 = 3;
        let count = i128::from(Some(count).filter(|&count| count != i64::MIN)?);
        let days = match self {
            Self::Seconds { length, places } => {
                return Some(Decimal::new(count * i128::from(length), -places));
            }
            Self::Days { length, first } => count * i128::from(length) + i128::from(first),
            Self::WorkingDay => {
                (count + THURSDAY).div_euclid(5) * 7 + (count + THURSDAY).rem_euclid(5) - THURSDAY
            }
            Self::Months { length, first } => {
                let months = count * i128::from(length) + i128::from(first);
                let year = (1970 + months.div_euclid(12)).try_into().ok()?;
                let start = NaiveDate::from_ymd_opt(year, months.rem_euclid(12) as u32 + 1, 1)?;
                (start - NaiveDate::default()).num_days().into()
            }
        };
        Some(Decimal::new(days, 0))
    }
}
