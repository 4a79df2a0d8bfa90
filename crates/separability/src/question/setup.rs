//! From a question's columns to an inquiry: skips rows, finds the classes and places the points.

use super::chance::Chance;
use super::inquiry::{Aim, Inquiry};
use super::places::Places;
use super::settings::{Settings, Table};
use super::worth::Worth;
use crate::answer::solution::Heading;
use crate::input::column::Column;
use crate::input::instance::MAX_POINTS;
use crate::input::labels::{self, Labels, Reading};
use crate::input::placement::Fidelity;
use crate::input::roll::{Membership, Roll};
use crate::input::rows::Rows;
use crate::score::fraction;
use crate::search::MOST_ROUNDED;
use crate::{Error, Method, Score};
use geom_core::decimal::Grid;
use std::sync::Arc;

/// How many classes are tried in turn when none is chosen.
const MAX_TRIED: usize = 1000;
/// Replicates use the streams from 0.
const HOLDOUT_STREAM: u64 = u64::MAX;

/// An inquiry, with all that is needed to answer it in the caller's terms.
pub(super) struct Setup {
    pub(super) inquiry: Inquiry,
    pub(super) score: Score,
    pub(super) rows: Rows,
    pub(super) headings: Vec<Heading>,
    pub(super) grids: Vec<Grid>,
    /// Without each point's class, which the roll has.
    pub(super) labels: Option<Labels>,
    /// The rows that the search does not see.
    pub(super) held_out: Option<Roll>,
    /// One unit of weight, or of a scan's population, is ten to this power.
    pub(super) exponent: i32,
    pub(super) fidelity: Fidelity,
    pub(super) notes: Vec<String>,
}

impl Setup {
    pub(super) fn new(mut table: Table, settings: &Settings, method: Method) -> Result<Self, Error> {
        let score = settings.check(&table)?;
        let rows = rows_of(&table, settings)?;
        let was_rounded = table.columns.iter().chain(table.roles()).any(Column::is_rounded);
        let mut notes = Vec::new();

        let counts = table.counts.take().map(|counts| rows.counts(counts, "counts", |_| 1)).transpose()?;
        let mut roll = Roll { counts: counts.map(Arc::new), ..Roll::default() };
        let mut labels = table
            .labels
            .take()
            .map(|column| classify(rows.narrow(column), settings, score, &roll, &mut notes))
            .transpose()?;
        if let Some(labels) = &mut labels {
            roll.membership = Membership::Classes(Arc::new(std::mem::take(&mut labels.of_point)));
        }
        let classes = match labels.as_ref().map(|labels| (labels.collected, labels.classes.len())) {
            Some((Some(class), _)) => vec![class as u16],
            Some((None, count)) => (0..count.max(1) as u16).collect(),
            None => vec![0],
        };

        let columns = std::mem::take(&mut table.columns);
        // Weighing changes the roll, of which placing needs only the counts.
        let counted = Roll { counts: roll.counts.clone(), ..Roll::default() };
        let mut later_notes = Vec::new();
        let worth = Worth {
            rows: &rows,
            roll: &mut roll,
            labels: labels.as_ref(),
            settings,
            method,
            notes: &mut later_notes,
        };
        let (places, weighed) = rayon::join(
            || Places::new(columns, settings, &rows, &counted, &mut notes),
            || worth.weigh(table, score),
        );
        let (Places { shapes, headings, grids, fidelity }, weighed) = (places?, weighed?);
        notes.append(&mut later_notes);
        if matches!(weighed.aim, Aim::Measure(_) | Aim::Scan { .. }) && !settings.is_subgroup() {
            check_scored_points(rows.points)?;
        }
        let held_out = settings.holdout.map(|share| hold_out(&mut roll, share, settings.seed)).transpose()?;
        let fidelity = if was_rounded { Fidelity::Altered } else { fidelity.max(weighed.fidelity) };
        let inquiry = Inquiry {
            shapes,
            roll,
            aim: weighed.aim,
            unit: fraction::power(10, weighed.exponent),
            classes,
            weight_errors: weighed.errors,
            points: rows.points,
        };
        Ok(Self {
            inquiry,
            score,
            rows,
            headings,
            grids,
            labels,
            held_out,
            exponent: weighed.exponent,
            fidelity,
            notes,
        })
    }
}

fn rows_of(table: &Table, settings: &Settings) -> Result<Rows, Error> {
    let all = table.columns.iter().chain(table.roles());
    let count = all.clone().next().map_or(0, Column::len);
    if let Some(odd) = all.clone().find(|column| column.len() != count) {
        let message =
            format!("has {} rows where the first column has {count}; give one value for each row", odd.len());
        return Err(Error::data(odd.name(), message));
    } else if count > MAX_POINTS {
        return Err(Error::TooManyPoints { points: count });
    }
    Ok(if settings.is_subgroup() {
        Rows::complete_in(count, table.roles())
    } else {
        Rows::complete_in(count, all)
    })
}

/// A score rounds the weight of every point, and the bounds have room for only so many roundings.
fn check_scored_points(points: usize) -> Result<(), Error> {
    if points <= MOST_ROUNDED {
        return Ok(());
    }
    Err(Error::settings(format!(
        "a score takes at most {MOST_ROUNDED} points, and there are {points}; \
         merge equal rows and give `count`, or sample the input"
    )))
}

fn classify(
    column: Column,
    settings: &Settings,
    score: Score,
    roll: &Roll,
    notes: &mut Vec<String>,
) -> Result<Labels, Error> {
    let reading = Reading {
        class: settings.class.as_deref(),
        is_exact: settings.exact_labels,
        count: &|point| roll.count(point),
    };
    let labels = Labels::new(column, &reading, notes)?;
    // These scores treat the class and the rest alike but for the sign, so trying both would only mislead.
    let needs_class =
        matches!(score, Score::Scan(_) | Score::Penalty(_) | Score::Balance) && !settings.is_subgroup();
    match labels.classes.len() {
        _ if labels.collected.is_some() => Ok(labels),
        count if count > MAX_TRIED => Err(labels::too_many(
            &labels.column,
            MAX_TRIED,
            "choose another with `label`, or one class with `class`",
        )),
        1.. if needs_class => {
            let message =
                format!("has the classes {}; give `class` to say which counts as positive", labels.list());
            Err(Error::data(&labels.column, message))
        }
        _ => Ok(labels),
    }
}

/// Takes the share of each class out of the roll, at random, and returns those rows.
fn hold_out(roll: &mut Roll, share: f64, seed: u64) -> Result<Roll, Error> {
    let Membership::Classes(classes) = &roll.membership else { return Ok(Roll::default()) };
    let mut points = Vec::from_iter(0..classes.len());
    points.sort_by_key(|&point| classes[point]);
    let mut chance = Chance::new(seed, HOLDOUT_STREAM);
    let mut held = vec![0; classes.len()];
    for class in points.chunk_by(|&one, &other| classes[one] == classes[other]) {
        let counts: Vec<u64> = class.iter().map(|&point| roll.count(point)).collect();
        let size: u64 = counts.iter().sum();
        // The search keeps at least one row of every class.
        let picks = ((share * size as f64).round() as u64).min(size.saturating_sub(1));
        class.iter().zip(chance.pick(picks, &counts)).for_each(|(&point, picked)| held[point] = picked);
    }
    if held.iter().all(|&count| count == 0) {
        return Err(Error::settings(
            "`holdout` is too small a share to hold out any of these rows; raise it",
        ));
    }
    let searched = held.iter().enumerate().map(|(point, held)| roll.count(point) - held).collect();
    roll.counts = Some(Arc::new(searched));
    Ok(Roll { counts: Some(Arc::new(held)), ..roll.clone() })
}

#[cfg(test)]
mod tests {
    use super::{MOST_ROUNDED, check_scored_points};

    #[test]
    fn a_score_refuses_more_points_than_its_bounds_can_round() {
        assert!(check_scored_points(MOST_ROUNDED).is_ok());
        assert!(check_scored_points(MOST_ROUNDED + 1).unwrap_err().to_string().contains("give `count`"));
    }
}
