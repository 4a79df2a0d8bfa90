//! From a question's columns to an analysis: skips rows, finds the classes, and prepares the objective and the family.

use super::builder::Question;
use super::frame::{self, Places, RowMapping};
use super::holdout::hold_out;
use crate::analysis::Analysis;
use crate::input::cloud::MAX_POINTS;
use crate::input::labels::{self, LabelOptions, Labels};
use crate::input::observations::{Membership, Observations};
use crate::input::placement::Fidelity;
use crate::input::roles::Roles;
use crate::input::rows::Rows;
use crate::input::settings::Settings;
use crate::objective::{self, Objective, ObjectiveInput};
use crate::{Column, Error, Heading, Method, Note, Score};
use std::sync::Arc;

/// How many classes are tried in turn when none is chosen. A column with more is hardly a label.
const MAX_TRIED: usize = 1000;

/// An analysis, with all that is needed to answer it in the caller's terms.
pub(crate) struct Setup {
    pub(crate) analysis: Analysis,
    pub(super) settings: Settings,
    pub(super) score: Score,
    pub(super) frame: RowMapping,
    pub(crate) rows: Rows,
    pub(super) headings: Vec<Heading>,
    /// Without each point's class, which the observations have.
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
        settings.check(&roles)?;
        settings.sizes.check(&settings, score, columns.len())?;
        objective.check(&roles, &settings)?;
        let rows = complete_rows(&columns, &roles, &settings)?;
        frame::check_named_rows(&columns, &roles)?;
        let was_rounded = columns.iter().chain(roles.columns()).any(Column::is_rounded);

        let mut notes = Vec::new();
        let is_study = settings.is_study(&roles);
        let (observations, mut labels) = read_labels(&mut roles, &rows, &settings, &mut notes)?;
        let mut classes =
            labels.as_ref().map(|labels| classes_to_try(labels, &*objective, &settings)).transpose()?;

        let (places, layout) = Places::new(columns, is_study, &mut roles, &settings, &rows, &mut notes)?;
        let projection = places.projection;

        let mut input = ObjectiveInput {
            rows: &rows,
            labels: labels.as_ref(),
            settings: &settings,
            method,
            layout: layout.as_ref(),
            cells: None,
            observations: observations.clone(),
            fidelity: Fidelity::Exact,
            notes: Vec::new(),
        };
        let (prepared, cells) = if is_study {
            objective.read(roles, &mut input)?;
            let cells = input.cells.take().map(Arc::new);
            (places.prepare(&settings, &observations, cells.as_ref())?, cells)
        } else {
            let (prepared, read) = rayon::join(
                || places.prepare(&settings, &observations, None),
                || objective.read(roles, &mut input),
            );
            (prepared.and_then(|prepared| read.map(|()| prepared))?, None)
        };
        let of_rows = observations.membership;
        let ObjectiveInput { mut observations, fidelity: objective_fidelity, notes: objective_notes, .. } =
            input;
        if let (true, Some(labels), Membership::Classes(of_point)) = (is_study, &mut labels, of_rows) {
            // The cells have counts of the one class, and no labels.
            (labels.of_point, classes) = (Arc::unwrap_or_clone(of_point), None);
        }
        let frame = RowMapping::new(projection, layout.zip(cells), &settings);
        notes.extend(prepared.notes.into_iter().chain(objective_notes));

        let classes = classes.unwrap_or_else(|| objective.unlabelled_classes());
        let objective = objective.simplified(&observations, &settings).unwrap_or(objective).into();
        let held_out =
            settings.holdout.map(|share| hold_out(&mut observations, share, settings.seed)).transpose()?;
        settings.rules.check_size(&observations, held_out.is_some())?;
        Ok(Self {
            analysis: Analysis { family: prepared.family, objective, observations, held_out, classes }
                .with_own_counts(),
            fidelity: if was_rounded { Fidelity::Altered } else { prepared.fidelity.max(objective_fidelity) },
            objective_fidelity,
            headings: prepared.headings,
            settings,
            score,
            rows,
            frame,
            labels,
            notes,
        })
    }
}

/// The rows that have every value that they need. A rule can do without those of the columns that it may limit.
fn complete_rows(columns: &[Column], roles: &Roles, settings: &Settings) -> Result<Rows, Error> {
    let all = columns.iter().chain(roles.columns());
    let count = all.clone().next().map_or(0, Column::len);
    if let Some(odd) = all.clone().chain(&roles.id).find(|column| column.len() != count) {
        let message =
            format!("has {} rows where the first column has {count}; give one value for each row", odd.len());
        return Err(Error::data(odd.name(), message));
    } else if count > MAX_POINTS {
        return Err(Error::TooManyPoints { points: count });
    }
    Ok(if settings.is_subgroup() {
        Rows::complete_in(count, roles.columns())
    } else {
        Rows::complete_in(count, all)
    })
}

/// Takes the counts and the labels out of the roles.
fn read_labels(
    roles: &mut Roles,
    rows: &Rows,
    settings: &Settings,
    notes: &mut Vec<Note>,
) -> Result<(Observations, Option<Labels>), Error> {
    let counts = roles.counts.take().map(|counts| rows.counts(counts, "counts", |_| 1)).transpose()?;
    let mut observations = Observations { counts: counts.map(Arc::new), ..Observations::new(rows.points) };
    let Some(column) = roles.labels.take() else { return Ok((observations, None)) };
    let options = LabelOptions {
        class: settings.class.as_deref(),
        is_exact: settings.exact_labels,
        may_be_absent: settings.sizes.is_mask,
        count: &|point| observations.count(point),
    };
    let mut labels = Labels::new(rows.narrow(column), &options, notes)?;
    observations.membership = Membership::Classes(Arc::new(std::mem::take(&mut labels.of_point)));
    Ok((observations, Some(labels)))
}

fn classes_to_try(
    labels: &Labels,
    objective: &dyn Objective,
    settings: &Settings,
) -> Result<Vec<u16>, Error> {
    match (labels.collected, labels.classes.len()) {
        (Some(class), _) => Ok(vec![class as u16]),
        (None, count) if count > MAX_TRIED => Err(labels::too_many(
            &labels.column,
            MAX_TRIED,
            "choose another with `label`, or give `class` one value or a test such as \">900\"",
        )),
        (None, 1..) if objective.needs_class(settings) => {
            let message =
                format!("has the classes {}; give `class` to say which counts as positive", labels.list());
            Err(Error::data(&labels.column, message))
        }
        (None, count) => Ok((0..count.max(1) as u16).collect()),
    }
}
