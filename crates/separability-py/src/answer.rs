//! A solution, in the forms from which the package builds its result.

use std::sync::Arc;
use std::{io, mem};

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use separability::{Finding, Note, Solution, StoredAnswer};
use separability_io::show::{Dialect, Report};

use crate::column::name_of;
use crate::place::{Place, place};
use crate::pool::run_briefly;
use crate::question::RawQuestion;
use crate::step;

/// A solution, and the question that it answers.
#[pyclass(frozen, module = "separability._native")]
pub(crate) struct Answer {
    pub(crate) question: Arc<RawQuestion>,
    pub(crate) solution: Box<Solution>,
    /// What there was to say about reading the columns.
    reading_notes: Vec<Note>,
    /// The JSON with every list of members empty. Parsing those would add a fifteenth to a quick search.
    #[pyo3(get)]
    json: String,
}

impl Answer {
    pub(crate) fn new(
        question: RawQuestion,
        mut solution: Solution,
        reading_notes: Vec<Note>,
    ) -> PyResult<Self> {
        let members: Vec<_> = solution.shapes.iter_mut().map(|found| mem::take(&mut found.members)).collect();
        let json = written(&solution, |report, out| report.crs(question.crs.as_deref()).json(out))?;
        solution.shapes.iter_mut().zip(members).for_each(|(found, members)| found.members = members);
        Ok(Self { question: Arc::new(question), solution: Box::new(solution), reading_notes, json })
    }
}

#[pymethods]
impl Answer {
    /// Each shape's members, as the bytes of an array.
    fn members<'py>(&self, py: Python<'py>) -> Vec<Bound<'py, PyBytes>> {
        let bytes =
            |found: &Finding| found.members.iter().flat_map(|row| row.to_ne_bytes()).collect::<Vec<_>>();
        self.solution.shapes.iter().map(|found| PyBytes::new(py, &bytes(found))).collect()
    }

    fn summary(&self, py: Python<'_>) -> PyResult<String> {
        run_briefly(py, || written(&self.solution, |report, out| report.summary(out)))
    }

    fn svg(&self, py: Python<'_>) -> PyResult<String> {
        run_briefly(py, || {
            let points = self.question.points()?;
            written(&self.solution, |report, out| report.plot(&points, out))
        })
    }

    /// The same question, answered by one step of the curve.
    fn step(&self, py: Python<'_>, index: usize) -> PyResult<Self> {
        run_briefly(py, || {
            let solution = step::alone(&self.solution, index, &self.question.coordinates(&mut Vec::new())?)?;
            let question = Arc::clone(&self.question);
            Ok(Self {
                question,
                solution: Box::new(solution),
                reading_notes: Vec::new(),
                json: String::new(),
            })
        })
    }

    /// Each note's code and words.
    fn notes(&self) -> Vec<(&'static str, String)> {
        let notes = self.reading_notes.iter().chain(&self.solution.coded_notes);
        notes.map(|note| (note.code, Dialect::Python.reword(&note.text))).collect()
    }

    /// For each column that was searched, its place in the question and its notation.
    fn columns(&self) -> Vec<(usize, &'static str)> {
        self.solution.columns.iter().map(|heading| (heading.position, name_of(heading.notation))).collect()
    }

    /// The places of the shapes, and of the curve's steps.
    fn places(&self) -> (Vec<Option<Place>>, Vec<Option<Place>>) {
        let report = Report::new(&self.solution, Dialect::Python);
        let places = |findings: &[Finding]| {
            findings.iter().map(|found| place(found, &self.solution, report)).collect()
        };
        (places(&self.solution.shapes), places(&self.solution.curve))
    }

    /// The shapes, or the curve's steps, as GeoJSON; `None` unless they lie in a plane.
    fn geojson(&self, py: Python<'_>, of_steps: bool) -> PyResult<Option<String>> {
        let geojson = |solution: &Solution| written(solution, |report, out| report.geojson(None, out)).ok();
        run_briefly(py, || {
            if !of_steps {
                return Ok(geojson(&self.solution));
            }
            let mut steps = Solution::clone(&self.solution);
            steps.shapes = mem::take(&mut steps.curve);
            Ok(geojson(&steps))
        })
    }

    /// One of the shapes, or of the curve's steps, as a stored answer.
    fn stored(&self, index: usize, is_step: bool) -> PyResult<String> {
        let findings = if is_step { &self.solution.curve } else { &self.solution.shapes };
        let finding = findings.get(index).ok_or_else(|| PyIndexError::new_err("there is no such shape"))?;
        Ok(serde_json::to_string(&StoredAnswer::of_shape(&self.solution, finding))
            .map_err(io::Error::from)?)
    }

    /// For each row, 1 if it is of the class, 0 if not, and 2 if it was skipped; `None` without labels.
    fn classes(&self) -> Option<Vec<u8>> {
        const SKIPPED: u8 = 2;
        let labels = self.solution.labels.as_ref()?;
        let mut used = labels.of_point.iter().map(|&class| u8::from(Some(class.into()) == labels.collected));
        let mut skipped = self.solution.skipped.iter().copied().peekable();
        let rows = labels.of_point.len() + skipped.len();
        (0..rows)
            .map(|row| if skipped.next_if_eq(&row).is_some() { Some(SKIPPED) } else { used.next() })
            .collect()
    }
}

fn written(
    solution: &Solution,
    write: impl FnOnce(Report, &mut Vec<u8>) -> io::Result<()>,
) -> PyResult<String> {
    let mut text = Vec::new();
    write(Report::new(solution, Dialect::Python), &mut text)?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}
