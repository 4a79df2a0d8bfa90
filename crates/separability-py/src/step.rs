//! One step of a curve as an answer of its own, with a summary and a picture.

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use separability::{Column, Solution};

use crate::failure::refusal;

/// The solution with this step as its only shape, and no curve. `columns` are those that the question was given.
pub(crate) fn alone(solution: &Solution, index: usize, columns: &[Column]) -> PyResult<Solution> {
    let mut step =
        solution.curve.get(index).ok_or_else(|| PyIndexError::new_err("there is no such step"))?.clone();
    let inside = solution.region(&step).contains(columns).map_err(refusal)?;
    step.members = (0..inside.len())
        .filter(|row| inside[*row] && solution.skipped.binary_search(row).is_err())
        .collect();
    let mut alone = solution.clone();
    alone.shapes = vec![step];
    alone.curve.clear();
    // The test against chance was of the best step.
    alone.significance = None;
    Ok(alone)
}
