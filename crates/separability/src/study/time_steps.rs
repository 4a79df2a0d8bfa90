//! Cutting a study period into time steps. Days count from 1970-01-01, in the Gregorian calendar.

/// 1970-01-01 was a Thursday.
const FIRST_MONDAY: i128 = 4;
/// The calendar repeats after 400 years.
const CYCLE_DAYS: i128 = 146_097;
const CYCLE_MONTHS: i128 = 4800;
const DAYS_BEFORE_MONTH: [i128; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

/// The unit in which a scan counts dates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TimeStep {
    /// One day. It also serves plain whole numbers.
    #[default]
    Day,
    /// Seven days: Monday to Sunday, unless a study period ends on another day.
    Week,
    /// A calendar month, unless a study period ends within one.
    Month,
    /// A calendar year, unless a study period ends within one.
    Year,
}

impl TimeStep {
    /// The unit's name: `day`, `week`, `month` or `year`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Day => "day",
            Self::Week => "week",
            Self::Month => "month",
            Self::Year => "year",
        }
    }

    /// The first and the last day of each step from `first` to `last`, in time linear in the steps.
    ///
    /// As in SaTScan, steps of `step_length` units are counted back from the end, and days that are left over join
    /// the first. There are none if `first` is after `last`, or if the length is 0.
    ///
    /// ```
    /// assert_eq!(separability::TimeStep::Week.cut(1, 0, 15), [[0, 8], [9, 15]]);
    /// ```
    pub fn cut(self, step_length: usize, first: i64, last: i64) -> Vec<[i64; 2]> {
        if first > last || step_length == 0 {
            return Vec::new();
        }
        let start = |steps_back: i128| self.earlier(i128::from(last) + 1, steps_back * step_length as i128);
        let whole_steps = (1..).take_while(|&back| start(back) >= first.into()).count().max(1) as i128;
        let step = |back| {
            [if back == whole_steps { first } else { start(back) as i64 }, (start(back - 1) - 1) as i64]
        };
        (1..=whole_steps).rev().map(step).collect()
    }

    /// The first and the last day of the calendar's unit that holds a day.
    pub(super) fn around(self, day: i64) -> [i64; 2] {
        let day = i128::from(day);
        let first = match self {
            Self::Day => day,
            Self::Week => day - (day - FIRST_MONDAY).rem_euclid(7),
            Self::Month => first_day(month_of(day)),
            Self::Year => first_day(month_of(day).div_euclid(12) * 12),
        };
        [first as i64, (self.earlier(first, -1) - 1) as i64]
    }

    /// No unit has more days.
    pub(super) fn most_days(self) -> i64 {
        match self {
            Self::Day => 1,
            Self::Week => 7,
            Self::Month => 31,
            Self::Year => 366,
        }
    }

    /// The day so many units before another. A month that is too short for it gives its last day.
    fn earlier(self, day: i128, units: i128) -> i128 {
        let months = match self {
            Self::Day | Self::Week => return day - units * i128::from(self.most_days()),
            Self::Month => units,
            Self::Year => 12 * units,
        };
        let month = month_of(day);
        (first_day(month - months) + day - first_day(month)).min(first_day(month - months + 1) - 1)
    }
}

/// Months count from January 1970.
fn first_day(month: i128) -> i128 {
    let (year, month) = (1970 + month.div_euclid(12), month.rem_euclid(12) as usize);
    let leap_years_to = |year: i128| year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    // A year's own leap day comes after its February.
    let leap_days = leap_years_to(year - i128::from(month < 2)) - leap_years_to(1969);
    365 * (year - 1970) + leap_days + DAYS_BEFORE_MONTH[month]
}

fn month_of(day: i128) -> i128 {
    // Months of the mean length are never a whole month off.
    let guess = (day * CYCLE_MONTHS).div_euclid(CYCLE_DAYS);
    guess + i128::from(first_day(guess + 1) <= day) - i128::from(first_day(guess) > day)
}

#[cfg(test)]
mod tests {
    use super::*;

    const MARCH_2000: i64 = 11_017;

    #[test]
    fn months_follow_the_leap_years() {
        let mut day = -25_567;
        for (year, month) in (1900..2101_i128).flat_map(|year| (0..12).map(move |month| (year, month))) {
            let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
            let days = [31, 28 + i64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
            let ends = [day, day + days - 1];
            assert_eq!(ends.map(|day| TimeStep::Month.around(day)), [ends; 2], "{year} {month}");
            day += days;
        }
    }

    #[test]
    fn weeks_begin_on_monday_and_years_in_january() {
        assert_eq!(TimeStep::Week.around(0), [-3, 3]);
        assert_eq!(TimeStep::Year.around(MARCH_2000), [MARCH_2000 - 60, MARCH_2000 + 305]);
    }

    #[test]
    fn steps_are_counted_back_from_the_end_and_the_rest_joins_the_first() {
        let [january_1, february_16, march_15] = [MARCH_2000 - 60, MARCH_2000 - 14, MARCH_2000 + 14];
        assert_eq!(
            TimeStep::Month.cut(1, january_1, march_15),
            [[january_1, february_16 - 1], [february_16, march_15]]
        );
        assert_eq!(TimeStep::Day.cut(3, 1, 7), [[1, 4], [5, 7]]);
        assert_eq!(TimeStep::Year.cut(usize::MAX, i64::MIN, i64::MAX), [[i64::MIN, i64::MAX]]);
    }
}
