//! SaTScan's dates: a year, a month or a day, with the year first or last; or a plain number.

use chrono::{Datelike, Months, NaiveDate};
use separability::Notation;
use separability::decimal::Decimal;

/// SaTScan's calendar starts in this year.
const FIRST_YEAR: i32 = 1753;
/// Plain times stay far enough from the ends of an `i64` for any sum of them.
const MAX_PLAIN_TIME: u64 = 1 << 40;

/// How finely a date is written, from coarse to fine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precision {
    Year,
    Month,
    Day,
    /// A plain number, which SaTScan calls generic.
    Plain,
}

impl Precision {
    /// By SaTScan's code, in which 0 is none.
    pub(super) fn of_code(code: usize) -> Option<Self> {
        [Self::Year, Self::Month, Self::Day, Self::Plain].get(code.checked_sub(1)?).copied()
    }
}

/// The days that a date covers, counted from 1970.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Date {
    pub(super) first: i64,
    pub(super) last: i64,
    pub(super) precision: Precision,
}

/// How the dates of one analysis are read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Calendar {
    pub(super) is_plain: bool,
    /// The first and last day of the study period, which settle the century of a year of two digits.
    pub(super) period: Option<[i64; 2]>,
}

impl Calendar {
    pub(super) fn read(self, text: &str) -> Option<Date> {
        if self.is_plain {
            let time = text.parse().ok().filter(|time: &i64| time.unsigned_abs() < MAX_PLAIN_TIME)?;
            return Some(Date { first: time, last: time, precision: Precision::Plain });
        }
        let parts = text.split(['/', '-', '.', '*']).map(|part| part.parse::<u16>().ok().map(u32::from));
        let (year, month, day) = match parts.collect::<Option<Vec<_>>>()?[..] {
            [year] => (year, None, None),
            [month, year @ 1000..=9999] | [year, month] => (year, Some(month), None),
            [month, day, year @ 1000..=9999] | [year, month, day] => (year, Some(month), Some(day)),
            _ => return None,
        };
        let first =
            NaiveDate::from_ymd_opt(self.full_year(year as i32)?, month.unwrap_or(1), day.unwrap_or(1))?;
        let (precision, next) = match (month, day) {
            (_, Some(_)) => (Precision::Day, first.succ_opt()?),
            (Some(_), _) => (Precision::Month, first + Months::new(1)),
            _ => (Precision::Year, first + Months::new(12)),
        };
        Some(Date {
            first: first.to_epoch_days().into(),
            last: i64::from(next.to_epoch_days()) - 1,
            precision,
        })
    }

    /// A year of two digits is the one nearest the study period, if that is shorter than a century.
    fn full_year(self, year: i32) -> Option<i32> {
        if year >= 100 {
            return (FIRST_YEAR..=9999).contains(&year).then_some(year);
        }
        let [first, last] =
            self.period?.map(|day| Some(NaiveDate::from_epoch_days(day.try_into().ok()?)?.year()));
        let (first, last) = first.zip(last).filter(|(first, last)| last - first < 100)?;
        let earliest = (first + last + 1) / 2 - 50;
        Some(earliest + (year - earliest).rem_euclid(100))
    }

    pub(super) fn notation(self) -> Notation {
        if self.is_plain { Notation::Plain } else { Notation::Date }
    }

    pub(super) fn written(self, day: i64) -> String {
        self.notation().to_iso(Decimal::new(day.into(), 0)).unwrap_or_else(|| day.to_string())
    }

    /// The remedy for a date that cannot be read.
    pub(super) fn forms(self) -> &'static str {
        match self.is_plain {
            true => "write a whole number, as the times are generic",
            false => "write it as 2024, 2024/06, 2024/06/26, 06/2024 or 06/26/2024",
        }
    }
}

impl Date {
    /// When a census of this date holds, from the start of one day to the start of another. As in SaTScan, that of a
    /// year is taken on 1 July, that of a month on the 15th, and that of a day holds all day.
    pub(super) fn census_span(self) -> [i64; 2] {
        /// From 1 July to 31 December, in any year.
        const DAYS_AFTER_MIDYEAR: i64 = 183;
        match self.precision {
            Precision::Year => [self.last - DAYS_AFTER_MIDYEAR; 2],
            Precision::Month => [self.first + 14; 2],
            _ => [self.first, self.first + 1],
        }
    }
}
