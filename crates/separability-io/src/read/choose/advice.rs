//! Notes on a choice that is valid, but may not ask what the user means to ask.

use super::Chooser;
use crate::read::names::{WEIGHTS, words};
use crate::read::source::Kind;
use crate::read::{Request, Role, Task};

const DEGREES: [&[&str]; 2] = [&["lon", "long", "lng", "longitude"], &["lat", "latitude"]];

pub(super) fn notes(chooser: &Chooser, request: &Request) -> Vec<String> {
    let headings = chooser.headings;
    let mut notes = Vec::new();

    // Only a turned shape depends on the units of the axes.
    let coords: Vec<_> = chooser.with_role(Role::Coordinate).collect();
    let may_turn =
        request.may_turn && coords.len() == 2 && !matches!(request.task, Task::Box | Task::Subgroup);
    let is_among_coords = |names: &&[&str]| {
        coords
            .iter()
            .flat_map(|&column| words(&headings.all[column].name))
            .any(|word| names.contains(&word.as_str()))
    };
    if may_turn && DEGREES.iter().all(is_among_coords) {
        notes.push(
            "longitude and latitude are taken as planar; for right angles on the ground, project them first"
                .into(),
        );
    }
    if request.task == Task::Weighted && !chooser.has(Role::Weight) {
        let unused = chooser.untaken().find(|&column| WEIGHTS.contains(&headings.keys[column].as_str()));
        notes.extend(unused.map(|column| {
            format!(
                "column {} is not used; with `class`, name the weights with `weight`",
                headings.mention(column)
            )
        }));
    }
    if request.task == Task::Scan && !request.has_named(Role::Coordinate) {
        let unused = chooser.untaken().find(|&column| headings.all[column].kind == Kind::Date);
        notes.extend(unused.map(|column| {
            format!(
                "column {} is not used; for a space-time scan, name it in `coords` after the other coordinates",
                headings.mention(column)
            )
        }));
    }
    notes
}
