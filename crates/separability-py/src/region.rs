//! The library's region of a stored answer, which decides `contains` and writes SQL and queries.

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use separability_io::read::stored_answer;

use crate::column::RawColumn;
use crate::failure::refusal;
use crate::pool::run_briefly;

/// A note.
type CodeAndText = (&'static str, String);

/// The rows that any shape of a stored answer holds.
#[pyclass(frozen, module = "separability._native")]
pub(crate) struct Region(separability::Region);

#[pymethods]
impl Region {
    /// `typed` names the columns whose categories are values, and not text.
    #[new]
    fn new(stored: &str, typed: Vec<String>) -> PyResult<Self> {
        let region = stored_answer(stored.as_bytes()).map_err(refusal)?.union();
        Ok(Self(typed.into_iter().fold(region, separability::Region::typed_column)))
    }

    /// Each tested column's name, its place among the coordinates, and whether it is tested for categories.
    fn columns(&self) -> Vec<(String, Option<usize>, bool)> {
        self.0
            .columns()
            .into_iter()
            .map(|column| (column.name, column.coordinate, column.is_categorical))
            .collect()
    }

    /// A flag for each row, as the bytes of an array, and the notes on that table.
    fn contains<'py>(
        &self,
        py: Python<'py>,
        columns: Vec<RawColumn>,
        exact_labels: bool,
    ) -> PyResult<(Bound<'py, PyBytes>, Vec<CodeAndText>)> {
        let (flags, notes) = run_briefly(py, || {
            let table = columns
                .iter()
                .map(|column| column.read_tested(exact_labels))
                .collect::<PyResult<Vec<_>>>()?;
            let flags = self.0.contains(&table).map_err(refusal_in_python_quotes)?;
            Ok((Vec::from_iter(flags.into_iter().map(u8::from)), self.0.notes_on(&table)))
        })?;
        Ok((PyBytes::new(py, &flags), notes.into_iter().map(|note| (note.code, note.text)).collect()))
    }

    fn note_on_formula(&self) -> Option<CodeAndText> {
        self.0.note_on_formula().map(|note| (note.code, note.text))
    }

    fn sql(&self) -> PyResult<String> {
        self.0.to_sql().map_err(refusal)
    }

    fn query(&self) -> PyResult<String> {
        self.0.to_query().map_err(refusal)
    }

    fn words(&self) -> String {
        self.0.to_string()
    }
}

/// The package's other errors about a table's columns quote their names as Python does.
fn refusal_in_python_quotes(error: separability::Error) -> PyErr {
    match error {
        separability::Error::Data { column, message, .. } => {
            refusal(format_args!("column '{column}' {message}"))
        }
        other => refusal(other),
    }
}
