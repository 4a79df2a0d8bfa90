//! One axis of a picture: its range and its ticks.

use chrono::{DateTime, Datelike, NaiveDate};
use separability::Notation;
use separability::decimal::Decimal;

use crate::show::figures::{SECONDS_A_DAY, coordinate};

/// The part of the range that is left free at each end.
const PADDING: f64 = 0.04;
/// Round steps of a clock and then of days, in seconds. Longer steps are months.
const CLOCK_STEPS: [u32; 15] =
    [1, 5, 15, 60, 300, 900, 1800, 3600, 10_800, 21_600, 43_200, 86_400, 172_800, 604_800, 1_209_600];
const MONTH_STEPS: [i32; 14] = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000];
const SECONDS_A_MONTH: f64 = 30.4 * SECONDS_A_DAY;
/// A longer label is written with an exponent, if that is shorter.
const MAX_PLAIN_CHARS: usize = 9;

/// A place in pixels from the left or the bottom, and its label.
pub(super) type Tick = (f64, String);

#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    middle: f64,
    /// The length of the range; positive.
    span: f64,
    pixels: f64,
    notation: Notation,
    /// Ticks are at least this many units apart.
    least_step: f64,
    is_reversed: bool,
}

impl Axis {
    pub(super) fn around(values: impl IntoIterator<Item = f64>, pixels: f64, notation: Notation) -> Self {
        let ends = values.into_iter().map(|value| [value; 2]);
        let ends = ends.reduce(|[low, high], [value, _]| [low.min(value), high.max(value)]);
        let [low, high] = ends.unwrap_or([0.0, 1.0]);
        let middle = low.midpoint(high);
        let width_of_one_value = if notation == Notation::Plain { middle.abs().max(1.0) } else { 2.0 };
        let span = if high > low { high - low } else { width_of_one_value };
        // Any narrower, and ticks could not be told apart in doubles; any wider, and they would overflow.
        let span = span.max(middle.abs() * 1e-14).clamp(1e-290, 1e305);
        let least_step = f64::from(notation == Notation::Date);
        Self { middle, span: span * (1.0 + 2.0 * PADDING), pixels, notation, least_step, is_reversed: false }
    }

    /// Keeps ticks from falling between the values, if those are whole.
    pub(super) fn of_whole_numbers(self, are_whole: bool) -> Self {
        Self { least_step: self.least_step.max(f64::from(are_whole)), ..self }
    }

    /// Puts the greatest values first, as the rows of an image need on a vertical axis.
    pub(super) fn reversed(self, is_reversed: bool) -> Self {
        Self { is_reversed, ..self }
    }

    pub(super) fn pixels(self) -> f64 {
        self.pixels
    }

    pub(super) fn units_per_pixel(self) -> f64 {
        self.span / self.pixels
    }

    pub(super) fn rescaled(self, units_per_pixel: f64, pixels: f64) -> Self {
        Self { span: units_per_pixel * pixels, pixels, ..self }
    }

    /// The distance in pixels from the left or the bottom.
    pub(super) fn place(self, value: f64) -> f64 {
        let from_middle = if self.is_reversed { self.middle - value } else { value - self.middle };
        (from_middle / self.span + 0.5) * self.pixels
    }

    /// Round values at least `spacing` pixels apart.
    pub(super) fn ticks(self, spacing: f64) -> Vec<Tick> {
        let least = (self.units_per_pixel() * spacing).max(self.least_step);
        let dated = match self.notation {
            Notation::Plain => None,
            Notation::Date => self.calendar_ticks(least, SECONDS_A_DAY),
            _ => self.calendar_ticks(least, 1.0),
        };
        dated.unwrap_or_else(|| self.decimal_ticks(least))
    }

    fn ends(self) -> [f64; 2] {
        [-0.5, 0.5].map(|end| self.middle + end * self.span)
    }

    /// The counts of `step` that lie in the range.
    fn multiples(self, step: f64) -> impl Iterator<Item = i128> {
        let [first, last] = self.ends().map(|end| end / step);
        first.ceil() as i128..=last.floor() as i128
    }

    fn decimal_ticks(self, least: f64) -> Vec<Tick> {
        let exponent = least.log10().floor() as i16;
        let size = |multiple| Decimal::new(multiple, exponent).to_f64();
        let step = [1, 2, 5].into_iter().find(|&multiple| size(multiple) >= least).unwrap_or(10);
        let values = self.multiples(size(step)).map(|count| Decimal::new(count * step, exponent));
        let label = |value: Decimal| match value.to_string() {
            plain if plain.len() > MAX_PLAIN_CHARS => {
                std::cmp::min_by_key(plain, format!("{:e}", value.to_f64()), String::len)
            }
            plain => plain,
        };
        values.map(|value| (self.place(value.to_f64()), label(value))).collect()
    }

    /// One unit of the axis is `seconds` long. Gives `None` beyond the calendar.
    fn calendar_ticks(self, least: f64, seconds: f64) -> Option<Vec<Tick>> {
        let [first, last] = self.ends().map(|end| DateTime::from_timestamp((end * seconds) as i64, 0));
        let years = first?.year()..=last?.year();
        if let Some(step) = CLOCK_STEPS.into_iter().map(f64::from).find(|&step| step >= least * seconds) {
            let values = self.multiples(step / seconds).map(|count| count as f64 * step / seconds);
            return Some(values.map(|value| (self.place(value), self.clock_label(value))).collect());
        }
        let step =
            MONTH_STEPS.into_iter().find(|&step| f64::from(step) * SECONDS_A_MONTH >= least * seconds)?;
        let months = (12 * years.start()..12 * (years.end() + 1)).filter(|month| month % step == 0);
        let ticks = months.filter_map(|month| {
            let day = NaiveDate::from_ymd_opt(month.div_euclid(12), month.rem_euclid(12) as u32 + 1, 1)?;
            let place = self.place(day.and_hms_opt(0, 0, 0)?.and_utc().timestamp() as f64 / seconds);
            let label = if step >= 12 {
                day.year().to_string()
            } else {
                format!("{}-{:02}", day.year(), day.month())
            };
            (0.0..=self.pixels).contains(&place).then_some((place, label))
        });
        Some(ticks.collect())
    }

    /// A moment shows its date at midnight, and otherwise its time.
    fn clock_label(self, value: f64) -> String {
        let text = coordinate(value, self.notation);
        match text.split_once('T') {
            Some((date, "00:00:00")) => date.into(),
            Some((_, time)) => time.into(),
            None => text,
        }
    }
}
