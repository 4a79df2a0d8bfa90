//! Notes on columns that were not chosen, and that the user may expect to count.

use separability::{Model, Note};

use super::Chooser;
use crate::read::names::WEIGHTS;
use crate::read::source::Kind;
use crate::read::{Request, Role, Task};
use crate::text::listed;

const COUNTS: &[&str] = &["count", "counts", "n", "number", "freq", "frequency"];

pub(super) fn notes(chooser: &Chooser, request: &Request) -> Vec<Note> {
    let headings = chooser.headings;
    let mut notes = Vec::new();
    if request.task == Task::Subgroup && !request.has_named(Role::Coordinate) {
        let unused = chooser.untaken().filter(|&column| headings.all[column].is_set_aside());
        let names: Vec<_> = unused.map(|column| headings.mention(column)).collect();
        if !names.is_empty() {
            let text = format!(
                "left out {}, whose type or role in the file suits no rule; to use such a column, name it in `coords`",
                listed(names.into_iter())
            );
            notes.push(Note::new("columns_set_aside", text));
        }
    }
    if request.task == Task::Weighted && !chooser.has(Role::Weight) {
        let unused = chooser.untaken().find(|&column| WEIGHTS.contains(&headings.keys[column].as_str()));
        notes.extend(unused.map(|column| {
            Note::new(
                "weights_unused",
                format!(
                    "column {} is not used; with `class`, name the weights with `weight`",
                    headings.mention(column)
                ),
            )
        }));
    }
    if request.task == Task::Scan && !request.has_named(Role::Coordinate) && !request.has_named(Role::Time) {
        let unused = chooser.untaken().find(|&column| headings.all[column].kind == Kind::Date);
        notes.extend(unused.map(|column| {
            Note::new(
                "dates_unused",
                format!(
                    "column {} is not used; for a space-time scan, name it with `time`",
                    headings.mention(column)
                ),
            )
        }));
    }
    if request.model == Some(Model::Permutation) && !chooser.has(Role::Cases) && !chooser.has(Role::Count) {
        notes.extend(chooser.called(COUNTS).map(|column| {
            let name = headings.mention(column);
            Note::new(
                "counts_unused",
                format!("each row is taken as one case; if column {name} counts them, name it with `cases`"),
            )
        }));
    }
    notes
}
