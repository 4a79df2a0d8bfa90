//! Each point's count and class, and the classes that a search must try.

use crate::input::labels::{self, LabelOptions, Labels};
use crate::input::observations::{Membership, Observations};
use crate::input::roles::Roles;
use crate::input::rows::Rows;
use crate::input::settings::Settings;
use crate::objective::Objective;
use crate::{Error, Note};
use std::sync::Arc;

/// How many classes are tried in turn when none is chosen. A column with more is hardly a label.
const MAX_TRIED: usize = 1000;

/// Takes the counts and the labels out of the roles.
pub(super) fn read_labels(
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
    let labels = Labels::new(rows.narrow(column), &options, notes)?;
    observations.membership = Membership::Classes(Arc::new(labels.of_point.clone()));
    Ok((observations, Some(labels)))
}

pub(super) fn classes_to_try(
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
