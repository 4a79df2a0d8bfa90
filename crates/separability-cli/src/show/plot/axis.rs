//! One axis of a picture: its range and its ticks.

use separability::decimal::Decimal;

/// The part of the range that is left free at each end.
const PADDING: f64 = 0.04;

#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    middle: f64,
    /// The length of the range; positive.
    span: f64,
    pixels: f64,
}

impl Axis {
    pub(super) fn around(values: impl Iterator<Item = f64>, pixels: f64) -> Self {
        let ends = values
            .map(|value| [value; 2])
            .reduce(|[low, high], [value, _]| [low.min(value), high.max(value)]);
        let [low, high] = ends.unwrap_or([0.0, 1.0]);
        let middle = low.midpoint(high);
        let span = if high > low { high - low } else { middle.abs().max(1.0) };
        // Any narrower, and ticks could not be told apart in doubles.
        let span = span.max(middle.abs() * 1e-14).max(1e-290);
        Self { middle, span: span * (1.0 + 2.0 * PADDING), pixels }
    }

    pub(super) fn units_per_pixel(self) -> f64 {
        self.span / self.pixels
    }

    pub(super) fn rescaled(self, units_per_pixel: f64, pixels: f64) -> Self {
        Self { span: units_per_pixel * pixels, pixels, ..self }
    }

    /// The distance in pixels from the low end.
    pub(super) fn place(self, value: f64) -> f64 {
        ((value - self.middle) / self.span + 0.5) * self.pixels
    }

    /// Round values at least `spacing` pixels apart, as places and labels.
    pub(super) fn ticks(self, spacing: f64) -> Vec<(f64, String)> {
        let least = self.units_per_pixel() * spacing;
        let exponent = least.log10().floor() as i16;
        let size = |multiple| Decimal::new(multiple, exponent).to_f64();
        let step = [1, 2, 5].into_iter().find(|&multiple| size(multiple) >= least).unwrap_or(10);
        let [first, last] = [-0.5, 0.5].map(|end| (self.middle + end * self.span) / size(step));
        let values =
            (first.ceil() as i128..=last.floor() as i128).map(|count| Decimal::new(count * step, exponent));
        let label = |value: Decimal| match value.to_string() {
            plain if plain.len() > 9 => {
                std::cmp::min_by_key(plain, format!("{:e}", value.to_f64()), String::len)
            }
            plain => plain,
        };
        values.map(|value| (self.place(value.to_f64()), label(value))).collect()
    }
}
