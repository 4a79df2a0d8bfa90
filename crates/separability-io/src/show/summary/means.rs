//! A measurement inside a shape and outside it.

use separability::{Finding, Means, Rates};

use super::page::Page;
use crate::show::Report;
use crate::show::figures::{double, roughly};
use crate::text::{counted, shown};

/// Means are shown with at least the first number of digits, and a double has no more than the second.
const DIGITS: [i32; 2] = [4, 17];
/// The digits that their difference keeps.
const DIGITS_OF_DIFFERENCE: i32 = 2;

impl Report<'_> {
    /// What the first line says of an outcome.
    pub(super) fn outcome_in_words(&self) -> Option<String> {
        let outcome = self.solution.outcome.as_ref()?;
        let way = if outcome.direction == Rates::Low { "low" } else { "high" };
        let power = self.solution.score.words().parameter.unwrap_or_default();
        Some(format!("; {way} mean of {} (size to the power {power})", shown(&outcome.column)))
    }

    pub(super) fn means(&self, found: &Finding, page: &mut Page) {
        let Some(means) = found.means else { return };
        page.entry("mean", &inside_and_outside(means));
        match found.held_out_means {
            Some(held) if held.rows_inside == 0 => page.entry("held out", "no row passes"),
            Some(held) => {
                let rows = counted((held.rows_inside + held.rows_outside) as usize, self.unit());
                let score = format!("{} {}", self.value_name(), roughly(held.score));
                let means = inside_and_outside(held);
                page.entry("held out", &format!("mean {means}; {} of {rows}, {score}", held.rows_inside));
            }
            None => {}
        }
    }
}

/// With enough digits to tell the two apart, however far they are from 0.
fn inside_and_outside(means: Means) -> String {
    let inside = means.inside.unwrap_or_default();
    let Some(outside) = means.outside else {
        return format!("{} inside, and nothing is outside", roughly(inside));
    };
    let shared = (inside.abs().max(outside.abs()) / (inside - outside).abs()).log10().ceil();
    let digits = if shared.is_finite() { shared as i32 + DIGITS_OF_DIFFERENCE } else { 0 };
    let places = (digits.clamp(DIGITS[0], DIGITS[1]) - 1) as usize;
    let rounded = |mean: f64| double(format!("{mean:.places$e}").parse().unwrap_or(mean));
    format!("{} inside, {} outside", rounded(inside), rounded(outside))
}
