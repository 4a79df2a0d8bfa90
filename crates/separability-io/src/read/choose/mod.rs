//! Which columns serve which role. It goes through [`Source`], so it is the same for every format.
//!
//! The user's names are resolved first. The roles that the task still lacks are guessed from what is left, and
//! only where one guess stands out.

mod advice;
mod axes;
mod given;
mod guess;
mod label;

use separability::Note;

use super::names::column_key;
use super::source::{Heading, Source};
use super::{ReadError, Request, Role};
use crate::text::{listed, quoted};

/// The columns to read.
#[derive(Debug)]
pub(super) struct Choice {
    /// Positions, no two the same, with the coordinates in their order.
    pub(super) columns: Vec<(Role, usize)>,
    /// The columns that the user declared to be categories.
    pub(super) categories: Vec<usize>,
    pub(super) notes: Vec<Note>,
}

/// The headings of a source, ready to be searched.
struct Headings<'a> {
    source: &'a dyn Source,
    all: &'a [Heading],
    /// The [`column_key`] of each.
    keys: Vec<String>,
    has_names: bool,
}

/// A choice in the making.
#[derive(Clone)]
struct Chooser<'a> {
    headings: &'a Headings<'a>,
    columns: Vec<(Role, usize)>,
    /// For each column, whether it has a role or was dropped.
    is_taken: Vec<bool>,
}

impl Choice {
    pub(super) fn new(source: &dyn Source, request: &Request) -> Result<Self, ReadError> {
        let all = source.headings();
        if request.task == super::Task::Apply {
            let (columns, categories) = super::for_answer::choose(all, request)?;
            return Ok(Self { columns, categories, notes: Vec::new() });
        }
        let keys = all.iter().map(|heading| column_key(&heading.name)).collect();
        let headings = Headings { source, all, keys, has_names: source.has_header() };
        let mut chooser =
            Chooser { headings: &headings, columns: Vec::new(), is_taken: vec![false; all.len()] };
        chooser.take_named(request)?;
        let categories = headings.resolve_all("`categories`", &request.categories)?;
        let (chooser, mut notes) = guess::complete(&chooser, request)?;
        notes.extend(advice::notes(&chooser, request));
        Ok(Self { columns: chooser.columns, categories, notes })
    }
}

impl Chooser<'_> {
    fn take(&mut self, role: Role, column: usize) {
        self.columns.push((role, column));
        self.is_taken[column] = true;
    }

    fn with_role(&self, role: Role) -> impl Iterator<Item = usize> {
        self.columns.iter().filter(move |chosen| chosen.0 == role).map(|chosen| chosen.1)
    }

    fn has(&self, role: Role) -> bool {
        self.with_role(role).next().is_some()
    }

    fn untaken(&self) -> impl Iterator<Item = usize> {
        (0..self.is_taken.len()).filter(|&column| !self.is_taken[column])
    }

    /// The column that the format marks as the class, if it has no role.
    fn marked_label(&self) -> Option<usize> {
        self.headings.source.label().filter(|&column| self.is_taken.get(column) == Some(&false))
    }

    /// The one column without a role whose key is among `keys`.
    fn called(&self, keys: &[&str]) -> Option<usize> {
        only(self.untaken().filter(|&column| keys.contains(&self.headings.keys[column].as_str())))
    }
}

impl Headings<'_> {
    fn mention(&self, column: usize) -> String {
        self.all[column].mention(column)
    }

    fn list(&self, columns: impl ExactSizeIterator<Item = usize>) -> String {
        listed(columns.map(|column| format!("{} {}", column + 1, quoted(&self.all[column].name))))
    }

    fn list_all(&self) -> String {
        if self.has_names {
            self.list(0..self.all.len())
        } else {
            format!("1 to {}, with no names; if the first line has names, say `header`", self.all.len())
        }
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
