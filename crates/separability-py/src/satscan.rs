//! SaTScan's files as the columns and keywords of `scan`.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use separability::{Cells, Column, Family};
use separability_io::read::{SatscanAnalysis, SatscanFiles, SatscanSettings};

use crate::column::{double_bytes, name_of};
use crate::failure::refusal;
use crate::map::notes_of;
use crate::pool::run_briefly;
use crate::settings::{Settings, given};

/// The paths that were given, by their keywords.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Paths {
    points: Option<PathBuf>,
    case_file: Option<PathBuf>,
    control_file: Option<PathBuf>,
    population_file: Option<PathBuf>,
    coordinates_file: Option<PathBuf>,
}

/// The keyword that takes a column, and the fields of a `column.Column`.
type Fields = (&'static str, String, usize, &'static str, Vec<u8>, Vec<String>, &'static str);
type Notes = Vec<(&'static str, String)>;

fn read(paths: Paths, settings: &Settings) -> PyResult<SatscanAnalysis> {
    let mut files =
        paths.points.map_or_else(|| Ok(SatscanFiles::new()), SatscanFiles::open).map_err(refusal)?;
    files = given(files, paths.case_file, SatscanFiles::case_file);
    files = given(files, paths.control_file, SatscanFiles::control_file);
    files = given(files, paths.population_file, SatscanFiles::population_file);
    files = given(files, paths.coordinates_file, SatscanFiles::coordinates_file);
    settings.apply_to_files(files)?.read().map_err(refusal)
}

fn fields(keyword: &'static str, column: &Column) -> PyResult<Fields> {
    let (kind, data, texts) = match column.cells() {
        Cells::Categories { codes, names, .. } => {
            ("text", codes.iter().flat_map(|code| code.to_ne_bytes()).collect(), names.clone())
        }
        _ => ("float64", double_bytes(column)?, Vec::new()),
    };
    Ok((keyword, column.name().into(), column.len(), kind, data, texts, name_of(column.notation())))
}

fn keywords<'py>(py: Python<'py>, settings: &SatscanSettings) -> PyResult<Bound<'py, PyDict>> {
    let keywords = PyDict::new(py);
    keywords.set_item("shape", if settings.family == Family::Ellipses { "ellipse" } else { "circle" })?;
    keywords.set_item("model", settings.model.name())?;
    keywords.set_item("direction", settings.direction.name())?;
    keywords.set_item("lonlat", settings.lonlat)?;
    keywords.set_item("max_share", settings.max_share.to_f64())?;
    keywords.set_item("max_radius", settings.max_radius)?;
    keywords.set_item("compactness", settings.compactness)?;
    keywords.set_item("min_cases", settings.min_cases)?;
    keywords.set_item("time_step", settings.time.time_step.map(|step| step.name()))?;
    keywords.set_item("step_length", settings.time.step_length)?;
    keywords.set_item("study_period", settings.time.study_period)?;
    keywords.set_item("min_duration", settings.time.min_duration)?;
    keywords.set_item("max_duration", settings.time.max_duration)?;
    keywords.set_item("prospective", settings.time.prospective)?;
    keywords.set_item("top", settings.top)?;
    keywords.set_item("permutations", settings.permutations)?;
    keywords.set_item("early_stop", settings.early_stop)?;
    keywords.set_item("seed", settings.seed)?;
    Ok(keywords)
}

/// The columns, the settings and the notes of an analysis. The `overrides` take the place of its own.
#[pyfunction]
pub(crate) fn read_satscan(
    py: Python<'_>,
    paths: Paths,
    overrides: Settings,
) -> PyResult<(Vec<Fields>, Bound<'_, PyDict>, Notes)> {
    let SatscanAnalysis { data, settings, .. } = run_briefly(py, || read(paths, &overrides))?;
    let roles = [
        ("points", &data.coords[..]),
        ("strata", &data.strata),
        ("id", data.id.as_slice()),
        ("time", data.time.as_slice()),
        ("cases", data.cases.as_slice()),
        ("population", data.population.as_slice()),
        ("controls", data.controls.as_slice()),
    ];
    let columns =
        roles.into_iter().flat_map(|(keyword, own)| own.iter().map(move |column| fields(keyword, column)));
    Ok((columns.collect::<PyResult<_>>()?, keywords(py, &settings)?, notes_of(&data)))
}
