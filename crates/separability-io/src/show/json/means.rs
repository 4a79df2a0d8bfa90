//! The fields of an answer about a measurement.

use separability::{Means, Solution};
use serde::Serialize;

/// What was measured.
#[derive(Serialize)]
pub(super) struct Outcome<'a> {
    outcome: &'a str,
    outcome_direction: &'static str,
    outcome_mean: Option<f64>,
}

impl<'a> Outcome<'a> {
    pub(super) fn of(solution: &'a Solution) -> Option<Self> {
        solution.outcome.as_ref().map(|outcome| Self {
            outcome: &outcome.column,
            outcome_direction: outcome.direction.name(),
            outcome_mean: outcome.mean,
        })
    }
}

/// How it differs inside a shape.
#[derive(Serialize)]
pub(super) struct MeanFields {
    rows_inside: u64,
    rows_outside: u64,
    mean_inside: Option<f64>,
    mean_outside: Option<f64>,
    /// Only on held-out rows, since the shape has its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<f64>,
}

impl MeanFields {
    pub(super) fn searched(Means { rows_inside, rows_outside, inside, outside, .. }: Means) -> Self {
        Self { rows_inside, rows_outside, mean_inside: inside, mean_outside: outside, value: None }
    }

    pub(super) fn held_out(means: Means) -> Self {
        Self { value: Some(means.score), ..Self::searched(means) }
    }
}
