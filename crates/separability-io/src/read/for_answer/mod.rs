//! The columns of a file that a stored answer needs. They go by their exact names, and none is guessed.

mod format;
mod json;

pub use json::stored_answer;

use separability::{Column, StoredAnswer, TestedColumn};

use super::source::Heading;
use super::{Data, ReadError, Request, Role, Task};
use crate::text::{listed, quoted};

/// What a column of points adds to its name for each of its axes.
const AXIS_SUFFIXES: [&str; 6] = [" x", " y", " z", " 1", " 2", " 3"];

impl Request {
    /// Asks for the columns that a stored answer tests, and for those of its score that the table has.
    pub fn for_answer(answer: &StoredAnswer) -> Self {
        let tested = answer.union().columns();
        let name = |column: &TestedColumn| column.name.clone();
        let categories = tested.iter().filter(|column| column.is_categorical).map(name);
        let mut request = Self::new(Task::Apply).coords(tested.iter().map(name)).categories(categories);
        let scoring = answer.scoring_columns();
        for (role, name) in [
            (Role::Label, &scoring.label),
            (Role::Outcome, &scoring.outcome),
            (Role::Weight, &scoring.weight),
            (Role::Count, &scoring.count),
            (Role::Cases, &scoring.cases),
            (Role::Population, &scoring.population),
            (Role::Controls, &scoring.controls),
        ] {
            request = name.iter().fold(request, |request, name| request.column(role, name));
        }
        request = scoring.strata.iter().fold(request, |request, name| request.column(Role::Stratum, name));
        answer.class().into_iter().fold(request, Self::class)
    }
}

/// Each role with its column, and the columns of categories.
type Chosen = (Vec<(Role, usize)>, Vec<usize>);

pub(super) fn choose(headings: &[Heading], request: &Request) -> Result<Chosen, ReadError> {
    let (mut columns, mut categories) = (Vec::new(), Vec::new());
    for (role, name) in &request.named {
        let of_points = || AXIS_SUFFIXES.iter().find_map(|suffix| name.strip_suffix(suffix));
        let column = match (called(headings, name), role) {
            (Some(column), _) => column,
            (None, Role::Coordinate) => {
                of_points().and_then(|name| called(headings, name)).ok_or_else(|| missing(headings, name))?
            }
            (None, _) => continue,
        };
        categories.extend(request.categories.contains(name).then_some(column));
        if columns.iter().all(|&(_, taken)| taken != column) {
            columns.push((*role, column));
        }
    }
    if columns.is_empty() && !headings.is_empty() {
        // An answer that tests no column still needs the number of rows, and any column can be read as categories.
        return Ok((vec![(Role::Coordinate, 0)], vec![0]));
    }
    Ok((columns, categories))
}

fn called(headings: &[Heading], name: &str) -> Option<usize> {
    (0..headings.len()).find(|&column| headings[column].title(column) == name)
}

fn missing(headings: &[Heading], name: &str) -> ReadError {
    let columns = listed(headings.iter().enumerate().map(|(column, heading)| quoted(&heading.title(column))));
    ReadError::Unsuitable(format!(
        "there is no column {}, which the answer tests; give that name to one of the columns {columns}",
        quoted(name)
    ))
}

impl Data {
    /// The columns that [`Request::for_answer`] asked for, as the table that [`StoredAnswer::apply`] takes.
    pub fn into_table(self) -> Vec<Column> {
        let scoring = [
            self.labels,
            self.outcome,
            self.weights,
            self.counts,
            self.cases,
            self.population,
            self.controls,
            self.time,
        ];
        self.coords.into_iter().chain(scoring.into_iter().flatten()).chain(self.strata).collect()
    }
}
