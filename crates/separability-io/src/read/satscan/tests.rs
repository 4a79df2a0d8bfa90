//! Dates, durations and interpolation. The command's tests run whole analyses.

use std::collections::BTreeSet;

use quickcheck::{Gen, QuickCheck};
use separability::TimeStep;

use super::dates::Calendar;
use super::design::{Durations, Length};
use super::population::Population;

const DATES: Calendar = Calendar { is_plain: false, period: None };

fn period(first: &str, last: &str) -> [i64; 2] {
    [DATES.read(first).unwrap().first, DATES.read(last).unwrap().last]
}

fn span(calendar: Calendar, text: &str) -> Option<String> {
    calendar.read(text).map(|date| format!("{} {}", DATES.written(date.first), DATES.written(date.last)))
}

#[test]
fn a_date_is_a_year_a_month_or_a_day_with_its_year_first_or_last() {
    for text in ["2024/2/29", "2024-02-29", "2024.02.29", "2024*2*29", "02/29/2024", "2-29-2024"] {
        assert_eq!(span(DATES, text).unwrap(), "2024-02-29 2024-02-29", "{text}");
    }
    for text in ["2024/2", "02/2024"] {
        assert_eq!(span(DATES, text).unwrap(), "2024-02-01 2024-02-29", "{text}");
    }
    assert_eq!(span(DATES, "1969").unwrap(), "1969-01-01 1969-12-31");
    for text in ["2023/2/29", "29/02/2024", "1700", "24", "2024/1/1/1", "2024/", "", "May"] {
        assert_eq!(span(DATES, text), None, "{text}");
    }
}

#[test]
fn the_study_period_settles_the_century_of_a_short_year() {
    let calendar = Calendar { period: Some(period("1998", "2003")), ..DATES };
    let year = |text| span(calendar, text).unwrap()[..4].to_owned();
    assert_eq!(["90", "99/12/31", "02/3", "10"].map(year), ["1990", "1999", "2002", "2010"]);
    assert_eq!(span(Calendar { period: Some(period("1900", "2003")), ..DATES }, "02"), None);
}

#[test]
fn a_census_falls_in_the_middle_of_its_year_or_month() {
    let day = |text| DATES.written(DATES.read(text).unwrap().census_span()[0]);
    assert_eq!(["2023", "2024", "2024/2"].map(day), ["2023-07-01", "2024-07-01", "2024-02-15"]);
}

#[test]
fn durations_become_whole_steps() {
    let steps = |unit, longest, length, period| {
        Durations { unit, shortest: 8, longest }.in_steps(unit, length, period)
    };
    assert_eq!(steps(TimeStep::Day, Length::Units(30), 7, period("2024", "2024")), [2, 4]);
    assert_eq!(steps(TimeStep::Month, Length::Percent(50.0), 1, period("2022", "2023")), [8, 12]);
    assert_eq!(steps(TimeStep::Year, Length::Percent(50.0), 2, period("1981", "1999")), [4, 4]);
    assert_eq!(steps(TimeStep::Day, Length::Units(7), 7, period("2024", "2024")), [2, 1]);
}

/// The population at noon, which is its mean over that day.
fn population_on(day: i64, rows: &[([i64; 2], f64)]) -> f64 {
    let noon = day as f64 + 0.5;
    let next = rows.iter().position(|(span, _)| span[0] > day);
    match next {
        None => rows[rows.len() - 1].1,
        Some(0) => rows[0].1,
        Some(next) => {
            let (([_, from], earlier), ([to, _], later)) = (rows[next - 1], rows[next]);
            if day < from {
                earlier
            } else {
                earlier + (later - earlier) * (noon - from as f64) / (to - from) as f64
            }
        }
    }
}

#[test]
fn person_days_are_the_sum_of_each_days_population() {
    fn agrees(censuses: Vec<(u8, bool, u8)>, first: u8, days: u8) -> bool {
        let mut seen = BTreeSet::new();
        let row = |(day, holds, people): (u8, bool, u8)| {
            ([i64::from(day % 40), i64::from(day % 40 + u8::from(holds))], f64::from(people))
        };
        let mut rows: Vec<_> = censuses.into_iter().chain([(20, false, 9)]).map(row).collect();
        rows.retain(|(span, _)| seen.insert(span[0]));
        rows.sort_by_key(|&(span, _)| span);
        let population = Population::new([([0, 0], rows.clone())].into());
        let step @ [first, last] = [0, days % 30].map(|day| i64::from(first % 60 + day) - 10);
        let expected: f64 = (first..=last).map(|day| population_on(day, &rows)).sum();
        (population.person_days(&rows, &[population.weights(step)])[0] - expected).abs() < 1e-9
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(8, 1)).tests(2000).quickcheck(agrees as fn(_, _, _) -> _);
}
