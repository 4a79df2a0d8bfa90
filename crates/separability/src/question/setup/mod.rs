//! From a question's columns to an analysis. The steps come in this order:
//!
//! | Step | Its job |
//! |---|---|
//! | [`complete_rows`] | Skips the rows with gaps. The others are the points |
//! | [`classes`] | Reads their counts and labels |
//! | [`family_columns`] | Projects or gathers their coordinates, and builds the family on those |
//! | [`Objective::read`] | Reads what they are worth |
//! | [`holdout`] | Keeps some from the search |

mod classes;
mod complete_rows;
mod family_columns;
mod holdout;

use super::builder::Question;
use super::row_mapping::RowMapping;
use crate::analysis::Analysis;
use crate::family::Prepared;
use crate::input::labels::Labels;
use crate::input::observations::Observations;
use crate::input::placement::Fidelity;
use crate::input::roles::{RoleNames, Roles};
use crate::input::rows::Rows;
use crate::input::settings::Settings;
use crate::objective::{self, Objective, ObjectiveInput};
use crate::{Column, Error, Heading, Method, Model, Note, Score};
use family_columns::FamilyColumns;

/// An analysis, with all that is needed to answer it in the caller's terms.
pub(crate) struct Setup {
    pub(crate) analysis: Analysis,
    pub(super) settings: Settings,
    pub(super) score: Score,
    pub(super) mapping: RowMapping,
    pub(crate) rows: Rows,
    pub(super) headings: Vec<Heading>,
    pub(super) names: RoleNames,
    pub(super) labels: Option<Labels>,
    /// What became of all the numbers, and of the objective's alone.
    pub(super) fidelity: Fidelity,
    pub(super) objective_fidelity: Fidelity,
    pub(super) notes: Vec<Note>,
}

impl Setup {
    pub(crate) fn new(
        Question { columns, mut roles, settings }: Question,
        method: Method,
    ) -> Result<Self, Error> {
        let score = settings.score_for(&roles);
        let mut objective = objective::of(score);
        settings.check(&roles, columns.len())?;
        objective.check(&roles, &settings)?;
        let rows = complete_rows::complete_rows(&columns, &roles, &settings)?;
        let was_rounded = columns.iter().chain(roles.columns()).any(Column::is_rounded);
        let (names, mut notes) = (roles.names(), Vec::new());

        let (observations, labels) = classes::read_labels(&mut roles, &rows, &settings, &mut notes)?;
        let classes = labels.as_ref().map(|labels| classes::classes_to_try(labels, &*objective, &settings));
        let classes = classes.transpose()?;

        let (columns, layout) = FamilyColumns::new(columns, &mut roles, &settings, &rows, &mut notes)?;
        let projection = columns.projection;
        let mut input = ObjectiveInput {
            rows: &rows,
            labels: labels.as_ref(),
            settings: &settings,
            method,
            layout: layout.as_ref(),
            cells: None,
            observations,
            fidelity: Fidelity::Exact,
            notes: Vec::new(),
        };
        let prepared = family_and_objective(columns, &mut *objective, roles, &mut input)?;
        let ObjectiveInput { observations, cells, fidelity: objective_fidelity, notes: read_notes, .. } =
            input;
        notes.extend(prepared.notes.into_iter().chain(read_notes));

        // A study's cells have counts of the one class, and no labels.
        let classes = classes.filter(|_| cells.is_none()).unwrap_or_else(|| objective.unlabelled_classes());
        let objective = objective.simplified(&observations, &settings).unwrap_or(objective).into();
        let (observations, held_out) = searched_and_held_out(observations, &settings)?;
        let analysis = Analysis { family: prepared.family, objective, observations, held_out, classes };
        Ok(Self {
            analysis: analysis.with_own_counts(),
            mapping: RowMapping::new(projection, layout.zip(cells), &settings),
            fidelity: if was_rounded { Fidelity::Altered } else { prepared.fidelity.max(objective_fidelity) },
            objective_fidelity,
            headings: prepared.headings,
            settings,
            score,
            rows,
            names,
            labels,
            notes,
        })
    }

    /// Whether the points' counts add up to a shape's size. A study's cells count only people, which only
    /// Bernoulli's model has; under the others its size is its number of rows.
    pub(crate) fn do_counts_give_size(&self) -> bool {
        self.mapping.study().is_none() || self.analysis.objective.model() == Some(Model::Bernoulli)
    }
}

/// Builds the family, and lets the objective read its columns. Only in a study must the first wait for the second.
fn family_and_objective(
    columns: FamilyColumns,
    objective: &mut dyn Objective,
    roles: Roles,
    input: &mut ObjectiveInput,
) -> Result<Prepared, Error> {
    let (settings, observations) = (input.settings, input.observations.clone());
    if input.layout.is_some() {
        objective.read(roles, input)?;
        return columns.prepare(settings, &observations, input.cells.as_ref());
    }
    let (prepared, read) =
        rayon::join(|| columns.prepare(settings, &observations, None), || objective.read(roles, input));
    prepared.and_then(|prepared| read.map(|()| prepared))
}

fn searched_and_held_out(
    mut observations: Observations,
    settings: &Settings,
) -> Result<(Observations, Option<Observations>), Error> {
    let hold_out = |share| holdout::hold_out(&mut observations, share, settings.seed);
    let held_out = settings.holdout.map(hold_out).transpose()?;
    settings.rules.check_size(&observations, held_out.is_some())?;
    Ok((observations, held_out))
}
