//! Scores the rows that a stored answer selects, with the objective that the search had.
//!
//! The objective comes with a question, whose shapes are never searched. So it gets the simplest: boxes on one axis.

use super::scoring::Scoring;
use crate::input::quoting::quoted;
use crate::question::evaluator::{Evaluator, flagged};
use crate::question::setup::Setup;
use crate::{Column, Family, Figures, Method, Model, Question, Score};

/// A column's name, if the score reads one in that role, and the setter for it.
type Role<'a> = (&'a Option<String>, fn(Question, Column) -> Question);

pub(super) struct TableScorer<'a> {
    scoring: &'a Scoring,
    pub(super) score: Score,
    table: &'a [Column],
    /// The rows that lack a coordinate, ascending.
    skipped: &'a [usize],
    /// The question with every row at one place, which serves unless it is a study.
    pub(super) setup: Setup,
}

impl<'a> TableScorer<'a> {
    /// The error says in words why the table cannot be scored.
    pub(super) fn new(
        scoring: &'a Scoring,
        score: Score,
        table: &'a [Column],
        skipped: &'a [usize],
        rows: usize,
    ) -> Result<Self, String> {
        let everywhere = vec![true; rows];
        let setup = set_up(scoring, score, table, [&everywhere; 2].map(|flags| flag_column(flags, skipped)))?;
        Ok(Self { scoring, score, table, skipped, setup })
    }

    /// The figures of the rows that are flagged both in `place` and in `time`.
    ///
    /// A study works out expected cases by location and time step. So it is set up with just two locations, inside and
    /// outside, and two steps, during the period and not. Merging rows in that way leaves the cluster's expected cases
    /// as they are.
    pub(super) fn figures(&self, place: &[bool], time: &[bool]) -> Option<Figures> {
        let is_inside: Vec<bool> = place.iter().zip(time).map(|(&place, &time)| place && time).collect();
        let points = flagged(&Vec::from_iter(self.setup.rows.keep(is_inside.iter().copied())));
        if !self.scoring.is_study() {
            return Some(Evaluator::new(&self.setup, self.setup.analysis.classes[0]).figures(&points));
        }
        let flags = if self.scoring.is_permutation() { [place, time] } else { [&is_inside[..]; 2] };
        let setup =
            set_up(self.scoring, self.score, self.table, flags.map(|flags| flag_column(flags, self.skipped)))
                .ok()?;
        let has_cell = flags.iter().all(|flags| self.setup.rows.keep(flags.iter()).any(|&flag| flag));
        // Locations and steps ascend, so the last cell is the one with both flags.
        let cell = has_cell.then(|| setup.analysis.observations.points - 1);
        let figures = Evaluator::new(&setup, 0).figures(cell.as_slice());
        Some(if setup.do_counts_give_size() {
            figures
        } else {
            Figures { size: points.len() as u64, ..figures }
        })
    }

    /// The figures of any rows. Under the permutation model only a place during a period has expected cases.
    pub(super) fn figures_of_rows(&self, is_inside: &[bool]) -> Option<Figures> {
        (!self.scoring.is_permutation()).then(|| self.figures(is_inside, is_inside))?
    }
}

fn flag_column(flags: &[bool], skipped: &[usize]) -> Column {
    let cell = |(row, &flag): (usize, &bool)| skipped.binary_search(&row).is_err().then_some(u8::from(flag));
    Column::from_values("", flags.iter().enumerate().map(cell))
}

/// `place` and `time` are the only coordinate and the only date of the question.
fn set_up(
    scoring: &Scoring,
    score: Score,
    table: &[Column],
    [place, time]: [Column; 2],
) -> Result<Setup, String> {
    let find = |name: &str| {
        let column = table.iter().find(|column| column.name() == name);
        column.cloned().ok_or_else(|| format!("column {} is missing", quoted(name)))
    };
    let names = &scoring.columns;
    let mut question =
        Question::new(Family::Boxes, vec![place]).score(score).exact_labels(scoring.exact_labels);
    let roles: [Role; _] = [
        (&names.label, Question::labels),
        (&names.outcome, Question::outcome),
        (&names.cases, Question::cases),
        (&names.weight, Question::weights),
        (&names.population, Question::population),
        (&names.controls, Question::controls),
    ];
    for (name, give) in roles {
        if let Some(name) = name {
            question = give(question, find(name)?);
        }
    }
    question = names.count.iter().flat_map(|name| find(name)).fold(question, Question::counts);
    question = scoring.class.iter().fold(question, |question, class| question.class(class));
    question = scoring.direction().into_iter().fold(question, Question::direction);
    if scoring.is_study() {
        let strata = names.strata.iter().map(|name| find(name)).collect::<Result<_, _>>()?;
        question = question.strata(strata);
    }
    if scoring.is_permutation() {
        question = question.model(Model::Permutation).time(time);
    }
    Setup::new(question, Method::Auto).map_err(|error| error.to_string())
}
