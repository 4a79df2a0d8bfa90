//! The keywords for a shape's size and pose.

use pyo3::prelude::*;
use separability::Question;

/// `_sizes.Sizes`, which documents the fields.
#[derive(FromPyObject)]
pub(crate) struct RawSizes {
    min_side: Option<Vec<f64>>,
    max_side: Option<Vec<f64>>,
    max_aspect: Option<f64>,
    sides: Option<Vec<f64>>,
    tight: bool,
    mask: bool,
}

impl RawSizes {
    pub(crate) fn apply(&self, mut question: Question) -> Question {
        if let Some(lengths) = self.min_side.clone() {
            question = question.min_side(lengths);
        }
        if let Some(lengths) = self.max_side.clone() {
            question = question.max_side(lengths);
        }
        if let Some(aspect) = self.max_aspect {
            question = question.max_aspect(aspect);
        }
        if let Some(lengths) = self.sides.clone() {
            question = question.sides(lengths);
        }
        question.tight(self.tight).mask(self.mask)
    }
}
