//! The fields that say which sizes were allowed. Each is left out unless it was asked for.

use separability::Solution;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct Sizes<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    size_limits: Option<Limits<'a>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    tight: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    mask: bool,
}

#[derive(Serialize)]
struct Limits<'a> {
    min_side: Option<&'a [f64]>,
    max_side: Option<&'a [f64]>,
    max_aspect: Option<f64>,
    sides: Option<&'a [f64]>,
}

impl<'a> Sizes<'a> {
    pub(super) fn of(solution: &'a Solution) -> Self {
        let size_limits = solution.size_limits.as_ref().map(|limits| Limits {
            min_side: limits.min_side.as_deref(),
            max_side: limits.max_side.as_deref(),
            max_aspect: limits.max_aspect,
            sides: limits.sides.as_deref(),
        });
        Self { size_limits, tight: solution.is_tight, mask: solution.is_mask }
    }
}
