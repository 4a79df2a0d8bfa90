//! From a column of dates or whole numbers to time steps.

use super::TimeStep;
use super::settings::TimeSettings;
use crate::input::calendar::DAY_SECONDS;
use crate::input::rows::{Numbers, Rows};
use crate::score::fraction::{self, from_decimal, whole};
use crate::search::space_time::Runs;
use crate::{Cells, Column, Error, Notation, Note, TimeAxis};
use geom_core::decimal::Decimal;

/// Times stay within this, so that no sum of them overflows and doubles hold each.
const FURTHEST_TIME: i64 = 10_i64.pow(15);
/// More than the days of two centuries.
const MOST_STEPS: i64 = 100_000;

/// The steps, and the one of each point.
pub(super) fn read(
    column: Column,
    settings: &TimeSettings,
    rows: &Rows,
    notes: &mut Vec<Note>,
) -> Result<(TimeAxis, Vec<u32>), Error> {
    let notation = column.notation();
    if matches!(column.cells(), Cells::Categories { codes, .. } if !codes.is_empty()) {
        let message =
            "holds text, so it cannot be the time; give `time` a column of dates, or of whole numbers";
        return Err(Error::data(column.name(), message));
    }
    let numbers = rows.numbers(column, "the time")?;
    let step = settings.step.unwrap_or_default();
    let is_dated = matches!(notation, Notation::Date | Notation::DateTime);
    if notation == Notation::Time {
        return Err(Error::data(&numbers.name, "holds times of day; give `time` dates, or whole numbers"));
    } else if !is_dated && step != TimeStep::Day {
        let message = "holds plain numbers, which are steps themselves; leave out `time_step`, or group them with `step_length`";
        return Err(Error::data(&numbers.name, message));
    }
    let times = times(&numbers, notation, rows)?;
    let [first, last] = period(&numbers, is_dated, &times, settings, rows)?;
    let step_length = settings.step_length.unwrap_or(1);
    if (i128::from(last) - i128::from(first)) / i128::from(step.most_days()) / step_length as i128
        > MOST_STEPS.into()
    {
        let message = format!(
            "spans more than {MOST_STEPS} time steps; look for a mistyped time, or lengthen the steps with `time_step` or `step_length`"
        );
        return Err(Error::data(&numbers.name, message));
    }
    let steps = step.cut(step_length, first, last);
    let step_of: Vec<u32> =
        times.iter().map(|&time| steps.partition_point(|&[_, last]| last < time) as u32).collect();
    let [min_duration, max_duration] = durations(settings, steps.len(), &numbers.name)?;
    notes.extend(note_on_empty_steps(&step_of, steps.len()));
    let is_prospective = settings.is_prospective;
    let axis = TimeAxis {
        column: numbers.name,
        is_dated,
        step,
        step_length,
        steps,
        min_duration,
        max_duration,
        is_prospective,
    };
    Ok((axis, step_of))
}

impl TimeAxis {
    pub(super) fn runs(&self) -> Runs {
        let Self { min_duration: shortest, max_duration: longest, is_prospective, .. } = *self;
        Runs { steps: self.steps.len(), shortest, longest, is_prospective }
    }
}

/// Each point's day, or its plain number.
fn times(numbers: &Numbers, notation: Notation, rows: &Rows) -> Result<Vec<i64>, Error> {
    let limit = |sign: i128| Decimal::new(sign * i128::from(FURTHEST_TIME), 0);
    rows.refuse(numbers, "a time must lie within ±1e15; correct it", |_, value| {
        value < limit(-1) || value > limit(1)
    })?;
    if notation == Notation::Plain {
        let rule = "`time` takes dates, or whole numbers that count the steps; round it, or change its unit";
        rows.refuse(numbers, rule, |_, value| value.to_parts().1 < 0)?;
    }
    let units_a_day = if notation == Notation::DateTime { DAY_SECONDS } else { 1 };
    let day = |value: Decimal| match value.to_parts().1 {
        0.. => (value.to_f64() as i64).div_euclid(units_a_day),
        _ => fraction::floor(&(from_decimal(value) / whole(units_a_day.into()))) as i64,
    };
    Ok(numbers.values.iter().map(day).collect())
}

/// The period that was asked for, or else the calendar's whole units that the times fall in.
fn period(
    numbers: &Numbers,
    is_dated: bool,
    times: &[i64],
    settings: &TimeSettings,
    rows: &Rows,
) -> Result<[i64; 2], Error> {
    if let Some([first, last]) = settings.period {
        let outside = (0..times.len()).filter(|&point| !(first..=last).contains(&times[point]));
        // A period that misses every row was most likely given in another unit.
        let remedy = match (outside.clone().count() == times.len(), is_dated) {
            (false, _) => {
                "but that is outside the study period; correct it, drop the row, or widen `study_period`"
            }
            (true, true) => {
                "but no row is in the study period; give `study_period` whole dates such as 2024-01-01, since a \
                 bare number is not a year but a count of days from 1970"
            }
            (true, false) => {
                "but no row is in the study period; the times are plain numbers, so give `study_period` two such numbers"
            }
        };
        return rows.refuse_points(&numbers.name, outside, "a time", remedy).map(|()| [first, last]);
    }
    let step = settings.step.unwrap_or_default();
    let [first, last] = [times.iter().min(), times.iter().max()].map(|time| time.copied().unwrap_or(0));
    Ok([step.around(first)[0], step.around(last)[1]])
}

fn durations(settings: &TimeSettings, steps: usize, column: &str) -> Result<[usize; 2], Error> {
    let shortest = settings.min_duration.unwrap_or(1);
    let longest = settings.max_duration.unwrap_or((steps / 2).max(1)).min(steps);
    if shortest > longest {
        let or_raise = if shortest <= steps { ", or raise `max_duration`" } else { "" };
        let message = format!(
            "has {steps} time steps, of which a cluster may last {longest}; lower `min_duration`{or_raise}"
        );
        return Err(Error::data(column, message));
    }
    Ok([shortest, longest])
}

/// Weekly data in daily steps, or dates written as 20210301, leave most steps empty and the durations misleading.
fn note_on_empty_steps(step_of: &[u32], steps: usize) -> Option<Note> {
    let mut is_empty = vec![true; steps];
    step_of.iter().for_each(|&step| is_empty[step as usize] = false);
    let empty = is_empty.iter().filter(|&&is_empty| is_empty).count();
    (2 * empty > steps).then(|| {
        let text = format!(
            "{empty} of the {steps} time steps have no rows, and still count towards durations; `time_step` or `step_length` makes the steps longer"
        );
        Note::new("empty_time_steps", text)
    })
}
