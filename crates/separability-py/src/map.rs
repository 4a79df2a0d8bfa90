//! Geometries on their way in, and a scan's map on its way out.

use pyo3::prelude::*;
use separability_io::read::{self, Data};
use separability_io::show::{Dialect, Report};

use crate::answer::Answer;
use crate::column::{RawColumn, double_bytes};
use crate::failure::refusal;
use crate::pool::run_briefly;

/// Each note's code and words.
pub(crate) fn notes_of(data: &Data) -> Vec<(&'static str, String)> {
    data.coded_notes.iter().map(|note| (note.code, Dialect::Python.reword(&note.text))).collect()
}

pub(crate) fn located(geometries: &RawColumn) -> PyResult<Data> {
    read::locate(geometries.text()).map_err(refusal)
}

#[derive(IntoPyObject)]
pub(crate) struct Located {
    /// The bytes of x and of y.
    axes: Vec<Vec<u8>>,
    crs: Option<String>,
    notes: Vec<(&'static str, String)>,
}

/// The points, or the centroids, of a column of geometries as text.
#[pyfunction]
pub(crate) fn locate(py: Python<'_>, geometries: RawColumn) -> PyResult<Located> {
    run_briefly(py, || {
        let data = located(&geometries)?;
        let axes = data.coords.iter().map(double_bytes).collect::<PyResult<_>>()?;
        Ok(Located { axes, notes: notes_of(&data), crs: data.crs })
    })
}

/// The map of one of an answer's shapes as JSON, which is null if there is none.
#[pyfunction]
pub(crate) fn rate_map(py: Python<'_>, answer: &Answer, shape: usize) -> PyResult<String> {
    run_briefly(py, || {
        let (points, report) = (answer.question.points()?, Report::new(&answer.solution, Dialect::Python));
        serde_json::to_string(&report.rate_map(&points, shape)).map_err(refusal)
    })
}
