//! SaTScan's parameter and data files, as one table and the settings of a scan.

// `parameters` and `records` read the files, `translate` and `catalogue` account for every parameter, `locations`,
// `counts` and `population` check the rows, and `assemble` has `tidy` join them.
mod assemble;
mod catalogue;
mod counts;
mod dates;
mod design;
mod error;
mod locations;
mod parameters;
mod population;
mod records;
mod settings;
#[cfg(test)]
mod tests;
mod tidy;
mod translate;

use std::path::{Path, PathBuf};

use separability::{Model, Note, Question};

use super::formats::{Opened, written_cells};
use super::rows::Rows;
use super::source::{Heading, Kind};
use super::{Data, Encoding, Format, ReadError, Request, ScanTime, Table, Task};
use design::Design;
pub use error::SatscanError;
use records::DataFile;
pub use settings::SatscanSettings;

/// The files of one SaTScan analysis. What is set here takes the place of what a parameter file says.
///
/// ```no_run
/// use separability::Options;
/// use separability_io::read::SatscanFiles;
///
/// let analysis = SatscanFiles::open("fever.prm")?.case_file("today.cas").read()?;
/// let solution = analysis.into_question().top(3).solve(&Options::new())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct SatscanFiles {
    cases: Option<DataFile>,
    controls: Option<DataFile>,
    population: Option<DataFile>,
    coordinates: Option<DataFile>,
    encoding: Option<Encoding>,
    design: Design,
    settings: SatscanSettings,
    /// What takes the place of the time in `design` and `settings`.
    given_time: ScanTime,
    notes: Vec<Note>,
}

/// An analysis that is ready to run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SatscanAnalysis {
    /// One row for each location, stratum and time step that has cases, controls or people, and the notes.
    pub data: Data,
    /// What to ask of those rows.
    pub settings: SatscanSettings,
}

impl Default for SatscanFiles {
    fn default() -> Self {
        Self::new()
    }
}

impl SatscanFiles {
    /// An analysis without a parameter file: high rates in circles. A population file chooses the Poisson model, a
    /// control file the Bernoulli model, and cases alone the permutation model. If the cases have dates, time is an
    /// axis, in steps as fine as they are.
    pub fn new() -> Self {
        Self {
            cases: None,
            controls: None,
            population: None,
            coordinates: None,
            encoding: None,
            design: Design::default(),
            settings: SatscanSettings::new(),
            given_time: ScanTime::default(),
            notes: Vec::new(),
        }
    }

    /// Reads a parameter file. Its data files are looked for where it says, and then beside it.
    ///
    /// # Errors
    /// If it cannot be read, or has a parameter that this library lacks and that would change the result.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SatscanError> {
        translate::translate(path.as_ref())
    }

    /// Whether a path ends in `.prm`, as a parameter file's does.
    pub fn is_parameter_file(path: impl AsRef<Path>) -> bool {
        path.as_ref().extension().is_some_and(|extension| extension.eq_ignore_ascii_case("prm"))
    }

    /// Rows of a location, a count, perhaps a date, and covariates.
    pub fn case_file(self, path: impl Into<PathBuf>) -> Self {
        Self { cases: Some(DataFile::replacing(self.cases, path.into())), ..self }
    }

    /// Rows like those of the case file.
    pub fn control_file(self, path: impl Into<PathBuf>) -> Self {
        Self { controls: Some(DataFile::replacing(self.controls, path.into())), ..self }
    }

    /// Rows of a location, a date, a population, and covariates.
    pub fn population_file(self, path: impl Into<PathBuf>) -> Self {
        Self { population: Some(DataFile::replacing(self.population, path.into())), ..self }
    }

    /// Rows of a location and its x and y, or its latitude and longitude.
    pub fn coordinates_file(self, path: impl Into<PathBuf>) -> Self {
        Self { coordinates: Some(DataFile::replacing(self.coordinates, path.into())), ..self }
    }

    /// The encoding of the data files, if it is neither UTF-8 nor Windows-1252.
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding: Some(encoding), ..self }
    }

    /// The model, which says which of the files are read.
    pub fn model(mut self, model: Model) -> Self {
        self.design.model = Some(model);
        self
    }

    /// Whether the coordinates file has latitudes and longitudes, in that order.
    pub fn lonlat(mut self, is_lonlat: bool) -> Self {
        self.settings.lonlat = is_lonlat;
        self
    }

    /// The settings about time. Populations are summed over steps, so they must be given here and not to the question.
    pub fn time(self, time: ScanTime) -> Self {
        Self { given_time: time, ..self }
    }

    /// The data files that are named, whether or not the model reads them.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        [&self.cases, &self.controls, &self.population, &self.coordinates]
            .into_iter()
            .flatten()
            .map(|file| &*file.path)
    }

    /// Reads the data files, in time linear in their rows and in those of the table.
    ///
    /// # Errors
    /// For the first fault in a file, with the number of rows that share it.
    pub fn read(mut self) -> Result<SatscanAnalysis, SatscanError> {
        for file in [&mut self.cases, &mut self.controls, &mut self.population, &mut self.coordinates] {
            file.iter_mut().for_each(|file| file.encoding = self.encoding);
        }
        assemble::assemble(&self)
    }
}

impl SatscanAnalysis {
    /// The rows as a table, which can [write them](Table::write_rows).
    ///
    /// # Errors
    /// If their text would be beyond the limits on a file.
    pub fn table(&self) -> Result<Table, ReadError> {
        let Data { id, coords, time, strata, cases, population, controls, .. } = &self.data;
        let columns =
            id.iter().chain(coords).chain(time).chain(strata).chain(cases).chain(population).chain(controls);
        let headings = columns.clone().map(|column| Heading::new(column.name(), Kind::Text));
        let mut rows = Rows::declared("row", headings.collect());
        let mut cells: Vec<_> = columns.map(written_cells).collect();
        for number in 1..=coords.first().map_or(0, separability::Column::len) {
            rows.push(number, cells.iter_mut().map(|cells| cells.next().unwrap_or_default()))?;
        }
        Table::of(Opened::Rows(rows), Vec::new(), &Format::new(), &Request::new(Task::Scan))
    }

    /// The question that the files ask. Further settings take the place of theirs.
    pub fn into_question(self) -> Question {
        let Self { data, settings } = self;
        let mut question = Question::new(settings.family.clone(), data.coords).strata(data.strata);
        let columns: [(_, fn(_, _) -> _); 5] = [
            (data.id, Question::id),
            (data.time, Question::time),
            (data.cases, Question::cases),
            (data.population, Question::population),
            (data.controls, Question::controls),
        ];
        for (column, set) in columns {
            if let Some(column) = column {
                question = set(question, column);
            }
        }
        settings.apply(question)
    }
}
