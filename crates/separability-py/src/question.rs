//! From the package's `Question`, which is plain data that pickles, to the library's.

use pyo3::prelude::*;
use separability::decimal::Decimal;
use separability::{Boundary, Column, Direction, DirectionRange, Family, Note, Question, Score};
use separability_io::read::{Request, Role, Task, review};
use separability_io::show::Points;

use crate::column::{RawColumn, ReadSettings};
use crate::failure::refusal;
use crate::study::RawStudy;

/// `_question.Question`, which documents the fields.
#[derive(FromPyObject)]
pub(crate) struct RawQuestion {
    family: String,
    max_columns: usize,
    rule_terms: crate::rules::RuleTerms,
    angles: Option<(f64, f64)>,
    sizes: crate::sizes::RawSizes,
    score: Option<(String, String)>,
    columns: Vec<RawColumn>,
    geometry: Option<RawColumn>,
    pub(crate) crs: Option<String>,
    labels: Option<RawColumn>,
    outcome: Option<RawColumn>,
    weights: Option<RawColumn>,
    count: Option<RawColumn>,
    cases: Option<RawColumn>,
    population: Option<RawColumn>,
    controls: Option<RawColumn>,
    id: Option<RawColumn>,
    time: Option<RawColumn>,
    strata: Vec<RawColumn>,
    study: RawStudy,
    target: Option<String>,
    exact_labels: bool,
    keep_identifiers: bool,
    has_names: bool,
    top: Option<usize>,
    permutations: Option<usize>,
    holdout: Option<f64>,
    seed: u64,
}

/// A column that says what a row is worth, and the methods that take it.
struct Worth<'a> {
    column: &'a Option<RawColumn>,
    role: Role,
    ask: fn(Question, Column) -> Question,
    draw: fn(Points, &Column) -> Points,
}

impl RawQuestion {
    /// The library's question.
    pub(crate) fn build(&self, notes: &mut Vec<Note>) -> PyResult<Question> {
        let coordinates = self.coordinates(notes)?;
        let mut others = Vec::new();
        for worth in self.worths() {
            if let Some(column) = worth.column {
                others.push((column.read(worth.role, self.reading(), notes)?, worth));
            }
        }
        let strata = self.strata.iter().map(|column| column.read(Role::Stratum, self.reading(), notes));
        let strata = strata.collect::<PyResult<Vec<_>>>()?;
        let columns = coordinates.iter().map(|column| (Role::Coordinate, column));
        let columns = columns.chain(strata.iter().map(|column| (Role::Stratum, column)));
        let columns = columns.chain(others.iter().map(|(column, worth)| (worth.role, column)));
        notes.extend(review(&self.request(&coordinates), &columns.collect::<Vec<_>>()));

        let mut question = Question::new(self.family()?, coordinates)
            .exact_labels(self.exact_labels)
            .keep_identifiers(self.keep_identifiers)
            .seed(self.seed);
        if self.population.is_some() {
            // Naming the model that a population implies lets the cases be fractional.
            question = question.model(separability::Model::Poisson);
        }
        question = self.study.ask(question.strata(strata))?;
        for (column, worth) in others {
            question = (worth.ask)(question, column);
        }
        question = self.sizes.apply(question);
        if let Some((keyword, number)) = &self.score {
            question = question.score(score(keyword, number)?);
        }
        question = self.rule_terms.apply(question)?;
        if let Some(class) = &self.target {
            question = question.class(class);
        }
        if let Some(count) = self.top {
            question = question.top(count);
        }
        if let Some(count) = self.permutations {
            question = question.permutations(count);
        }
        if let Some(share) = self.holdout {
            question = question.holdout(share);
        }
        Ok(question)
    }

    /// The rows, for a picture.
    pub(crate) fn points(&self) -> PyResult<Points> {
        let repeated_notes = &mut Vec::new();
        let mut points = Points::new(&self.coordinates(repeated_notes)?);
        for worth in self.worths() {
            if let Some(column) = worth.column {
                points = (worth.draw)(points, &column.read(worth.role, self.reading(), repeated_notes)?);
            }
        }
        let districts =
            self.geometry.as_ref().map(crate::map::located).transpose()?.and_then(|data| data.districts);
        Ok(districts.iter().fold(points, Points::districts))
    }

    fn worths(&self) -> [Worth<'_>; 9] {
        let worth = |column, role, ask, draw| Worth { column, role, ask, draw };
        [
            // A picture takes the classes from the solution.
            worth(&self.labels, Role::Label, Question::labels, |points, _| points),
            worth(&self.outcome, Role::Outcome, Question::outcome, Points::outcome),
            worth(&self.weights, Role::Weight, Question::weights, Points::weights),
            worth(&self.count, Role::Count, Question::counts, Points::counts),
            worth(&self.cases, Role::Cases, Question::cases, Points::cases),
            worth(&self.population, Role::Population, Question::population, Points::baseline),
            worth(&self.controls, Role::Controls, Question::controls, Points::baseline),
            worth(&self.id, Role::Id, Question::id, |points, _| points),
            worth(&self.time, Role::Time, Question::time, |points, _| points),
        ]
    }

    pub(crate) fn coordinates(&self, notes: &mut Vec<Note>) -> PyResult<Vec<Column>> {
        let reading = ReadSettings { is_optional: !self.keep_identifiers, ..self.reading() };
        self.columns.iter().map(|column| column.read(Role::Coordinate, reading, notes)).collect()
    }

    fn reading(&self) -> ReadSettings<'_> {
        let task = if self.family == "subgroups" { Task::Subgroup } else { Task::Box };
        ReadSettings {
            task,
            class: self.target.as_deref(),
            exact_labels: self.exact_labels,
            is_optional: false,
        }
    }

    /// What the command would ask of its reader, for the same question.
    fn request(&self, coordinates: &[Column]) -> Request {
        let task = match (self.family.as_str(), &self.score) {
            ("subgroups", _) => Task::Subgroup,
            (_, Some((keyword, _))) if keyword == "max_share" => Task::Scan,
            ("boxes", _) => Task::Box,
            _ => Task::Rect,
        };
        let are_chosen = self.keep_identifiers || !self.has_names;
        let request = Request::new(task)
            .coords(coordinates.iter().map(Column::name).filter(|_| are_chosen))
            .lonlat(self.study.lonlat)
            .may_turn(self.angles != Some((0.0, 0.0)));
        self.target.iter().fold(request, Request::class)
    }

    fn family(&self) -> PyResult<Family> {
        Ok(match (self.family.as_str(), self.angles) {
            ("subgroups", _) => Family::Subgroups(self.max_columns),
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

fn score(keyword: &str, number: &str) -> PyResult<Score> {
    let number = || number.parse::<Decimal>().map_err(|cause| refusal(format_args!("`{keyword}`: {cause}")));
    Ok(match keyword {
        "strict" => Score::Pure(Boundary::Strict),
        "penalty" => Score::Penalty(number()?),
        "balance" => Score::Balance,
        "f_beta" => Score::FBeta(number()?),
        "max_others" => Score::MaxOthers(number()?),
        "min_precision" => Score::MinPrecision(number()?),
        "size_power" => Score::MeanShift(number()?),
        "curve" => Score::Curve,
        "max_share" => Score::Scan(number()?),
        _ => return Err(refusal(format_args!("there is no score called {keyword}"))),
    })
}
