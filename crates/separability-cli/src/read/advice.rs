//! Notes on input that is valid, but may not ask what the user means to ask.

use super::Labels;
use super::columns::{Choice, WEIGHTS};
use super::layout::Layout;
use super::names::column_key;
use crate::args::Job;
use crate::terminal::quoted;

const DEGREES: [&[&str]; 2] = [&["lon", "long", "lng", "longitude"], &["lat", "latitude"]];

pub(super) fn notes(layout: &Layout, choice: &Choice, labels: Option<&Labels>, job: &Job) -> Vec<String> {
    let is_called =
        |at: usize, names: &[&str]| names.contains(&column_key(&layout.columns[at].name).as_str());
    let mut notes = Vec::new();

    // Only a turned shape depends on the units of the axes.
    let may_turn = job.is_rectangle(choice.coords.len())
        && job.orientation != Some(separability::Direction::axis_parallel().into());
    if may_turn && DEGREES.iter().all(|names| choice.coords.iter().any(|&at| is_called(at, names))) {
        notes.push(
            "longitude and latitude are taken as planar; for right angles on the ground, project them first"
                .into(),
        );
    }
    if job.is_weighted() && choice.weight.is_none() {
        let is_used = |at| choice.coords.contains(&at) || choice.label == Some(at);
        if let Some(at) = (0..layout.columns.len()).find(|&at| !is_used(at) && is_called(at, WEIGHTS)) {
            let column = quoted(&layout.columns[at].name);
            notes.push(format!("column {column} is not used; with --class, name the weights with --weight"));
        }
    }
    if let Some(labels) = labels.filter(|labels| labels.classes_with_points() == 1) {
        let class = quoted(&labels.classes[0].name);
        notes.push(format!("every point is of class {class}, so there is nothing to separate"));
    }
    notes
}
