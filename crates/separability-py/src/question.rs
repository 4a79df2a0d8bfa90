//! From the package's `Question`, which is plain data that pickles, to the library's.

use std::collections::HashMap;

use pyo3::prelude::*;
use separability::{Column, Direction, DirectionRange, Family, Model, Note, Question};
use separability_io::read::{Request, Role, Task, review};
use separability_io::show::Points;

use crate::column::{RawColumn, ReadSettings};
use crate::failure::refusal;
use crate::map::located;
use crate::settings::{Settings, given};

/// `_question.Question`, which documents the fields.
#[derive(FromPyObject)]
pub(crate) struct RawQuestion {
    family: String,
    columns: Vec<RawColumn>,
    roles: HashMap<String, RawColumn>,
    strata: Vec<RawColumn>,
    target: Option<String>,
    settings: Settings,
    keep_identifiers: bool,
    has_names: bool,
    geometry: Option<RawColumn>,
    pub(crate) crs: Option<String>,
}

type AddToQuestion = fn(Question, Column) -> Question;
type AddToPicture = fn(Points, &Column) -> Points;

/// Each keyword that takes one column. A picture has the classes from the solution, and needs no names or times.
const ROLES: [(&str, Role, AddToQuestion, Option<AddToPicture>); 9] = [
    ("labels", Role::Label, Question::labels, None),
    ("outcome", Role::Outcome, Question::outcome, Some(Points::outcome)),
    ("weights", Role::Weight, Question::weights, Some(Points::weights)),
    ("count", Role::Count, Question::counts, Some(Points::counts)),
    ("cases", Role::Cases, Question::cases, Some(Points::cases)),
    ("population", Role::Population, Question::population, Some(Points::baseline)),
    ("controls", Role::Controls, Question::controls, Some(Points::baseline)),
    ("id", Role::Id, Question::id, None),
    ("time", Role::Time, Question::time, None),
];

impl RawQuestion {
    /// The library's question.
    pub(crate) fn build(&self, notes: &mut Vec<Note>) -> PyResult<Question> {
        let coordinates = self.coordinates(notes)?;
        let mut others = Vec::new();
        for (keyword, role, add, _) in ROLES {
            if let Some(column) = self.roles.get(keyword) {
                others.push((role, column.read(role, self.reading(), notes)?, add));
            }
        }
        let strata = self.strata.iter().map(|column| column.read(Role::Stratum, self.reading(), notes));
        let strata = strata.collect::<PyResult<Vec<_>>>()?;
        let columns = coordinates.iter().map(|column| (Role::Coordinate, column));
        let columns = columns.chain(strata.iter().map(|column| (Role::Stratum, column)));
        let columns = columns.chain(others.iter().map(|(role, column, _)| (*role, column)));
        notes.extend(review(&self.request(&coordinates), &columns.collect::<Vec<_>>()));
        // That note advises `use_missing`.
        notes.retain(|note| !(self.settings.use_missing && note.code == "gaps_mark_class"));

        let mut question =
            Question::new(self.family()?, coordinates).strata(strata).keep_identifiers(self.keep_identifiers);
        for (_, column, add) in others {
            question = add(question, column);
        }
        if self.roles.contains_key("population") {
            // Naming the model that a population implies lets the cases be fractional.
            question = question.model(Model::Poisson);
        }
        self.settings.apply(given(question, self.target.as_ref(), Question::class))
    }

    /// The rows, for a picture.
    pub(crate) fn points(&self) -> PyResult<Points> {
        let repeated_notes = &mut Vec::new();
        let mut points = Points::new(&self.coordinates(repeated_notes)?);
        for (keyword, role, _, add) in ROLES {
            if let (Some(column), Some(add)) = (self.roles.get(keyword), add) {
                points = add(points, &column.read(role, self.reading(), repeated_notes)?);
            }
        }
        let districts = self.geometry.as_ref().map(located).transpose()?.and_then(|data| data.districts);
        Ok(given(points, districts.as_ref(), Points::districts))
    }

    pub(crate) fn coordinates(&self, notes: &mut Vec<Note>) -> PyResult<Vec<Column>> {
        let reading = ReadSettings { is_optional: !self.keep_identifiers, ..self.reading() };
        self.columns.iter().map(|column| column.read(Role::Coordinate, reading, notes)).collect()
    }

    fn reading(&self) -> ReadSettings<'_> {
        ReadSettings {
            task: if self.family == "subgroups" { Task::Subgroup } else { Task::Box },
            class: self.target.as_deref(),
            exact_labels: self.settings.exact_labels,
            is_optional: false,
        }
    }

    /// What the command would ask of its reader, for the same question.
    fn request(&self, coordinates: &[Column]) -> Request {
        let task = match self.family.as_str() {
            "subgroups" => Task::Subgroup,
            _ if self.settings.is_scan() => Task::Scan,
            "boxes" => Task::Box,
            _ => Task::Rect,
        };
        let are_chosen = self.keep_identifiers || !self.has_names;
        let request = Request::new(task)
            .coords(coordinates.iter().map(Column::name).filter(|_| are_chosen))
            .lonlat(self.settings.lonlat)
            .may_turn(self.settings.angles != Some((0.0, 0.0)));
        given(request, self.target.as_ref(), Request::class)
    }

    fn family(&self) -> PyResult<Family> {
        Ok(match (self.family.as_str(), self.settings.angles) {
            ("subgroups", _) => Family::Subgroups(self.settings.max_columns),
            ("boxes", _) => Family::Boxes,
            ("circles", _) => Family::Circles,
            ("ellipses", _) => Family::Ellipses,
            (_, None) => Family::rectangles(),
            (_, Some((from, to))) if from == to => {
                Family::Rectangles(Direction::from_degrees(from).map_err(refusal)?.into())
            }
            (_, Some((from, to))) => {
                Family::Rectangles(DirectionRange::from_degrees(from, to).map_err(refusal)?)
            }
        })
    }
}
