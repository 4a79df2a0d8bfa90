//! Finds the columns that the user named: by name, by number, or as a range.

use std::ops::Range;

use super::{Chooser, Headings};
use crate::order::sorted_indices;
use crate::read::names::{column_key, trim};
use crate::read::{ReadError, Request, Role};
use crate::text::quoted;

/// Up to this many columns are all listed when a name is wrong.
const MAX_LISTED: usize = 20;
/// Beyond that, this many of the nearest names are.
const NEAREST: usize = 5;
/// Comparing two names takes quadratic time, so only this much of each counts.
const COMPARED_CHARS: usize = 64;

/// What one item of a list stands for.
enum Item {
    One(usize),
    Range(Range<usize>),
}

impl Chooser<'_> {
    /// A range passes over the columns that have another use, but a column that is named twice is an error.
    pub(super) fn take_named(&mut self, request: &Request) -> Result<(), ReadError> {
        let headings = self.headings;
        let (coords, others): (Vec<_>, Vec<_>) =
            request.named.iter().partition(|(role, _)| *role == Role::Coordinate);
        for (role, name) in others {
            self.take_once(*role, headings.resolve(role.setting(), name)?)?;
        }
        let dropped = headings.resolve_all("`drop`", &request.dropped)?;
        dropped.iter().for_each(|&column| self.is_taken[column] = true);
        for (role, name) in &coords {
            match headings.resolve_item(role.setting(), name)? {
                Item::One(column) if dropped.contains(&column) => {}
                Item::One(column) => self.take_once(*role, column)?,
                Item::Range(range) => {
                    let untaken: Vec<_> = range.filter(|&column| !self.is_taken[column]).collect();
                    untaken.into_iter().for_each(|column| self.take(*role, column));
                }
            }
        }
        if !coords.is_empty() && !self.has(Role::Coordinate) {
            return Err(ReadError::Unsuitable(
                "every column of `coords` is dropped or has another use".into(),
            ));
        }
        Ok(())
    }

    fn take_once(&mut self, role: Role, column: usize) -> Result<(), ReadError> {
        if self.is_taken[column] {
            return Err(ReadError::ColumnTwice { column: self.headings.mention(column) });
        }
        self.take(role, column);
        Ok(())
    }
}

impl Headings<'_> {
    pub(super) fn resolve_all(
        &self,
        setting: &'static str,
        names: &[String],
    ) -> Result<Vec<usize>, ReadError> {
        let mut columns = Vec::new();
        for name in names {
            match self.resolve_item(setting, name)? {
                Item::One(column) => columns.push(column),
                Item::Range(range) => columns.extend(range),
            }
        }
        Ok(columns)
    }

    /// `FIRST..LAST` includes both ends, and either may be left out. A column with just that name wins.
    fn resolve_item(&self, setting: &'static str, name: &str) -> Result<Item, ReadError> {
        let is_exact = self.all.iter().any(|heading| heading.name == trim(name));
        let Some((first, last)) = name.split_once("..").filter(|_| !is_exact) else {
            return self.resolve(setting, name).map(Item::One);
        };
        let end =
            |name| Some(trim(name)).filter(|name| !name.is_empty()).map(|name| self.resolve(setting, name));
        let range = end(first).transpose().and_then(|start| {
            Ok(start.unwrap_or(0)..end(last).transpose()?.map_or(self.all.len(), |last| last + 1))
        });
        match range {
            Ok(range) if range.is_empty() => Err(ReadError::Unsuitable(format!(
                "the range {} of {setting} runs backwards; give the earlier column first",
                quoted(name)
            ))),
            Ok(range) => Ok(Item::Range(range)),
            // R spells `length (cm)` as `length..cm.`.
            Err(error) if name.ends_with('.') => {
                self.resolve(setting, name).map(Item::One).map_err(|_| error)
            }
            Err(error) => Err(error),
        }
    }

    /// An exact name comes first, then the one that an answer gives it, then a number, then a name in another spelling.
    fn resolve(&self, setting: &'static str, name: &str) -> Result<usize, ReadError> {
        let all = 0..self.all.len();
        let name = trim(name);
        let mut found: Vec<_> = all.clone().filter(|&column| self.all[column].name == name).collect();
        if found.is_empty() {
            found.extend(all.clone().filter(|&column| self.all[column].title(column) == name));
        }
        if found.is_empty() {
            let number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            found.extend(number.filter(|column| all.contains(column)));
        }
        if found.is_empty() {
            let key = column_key(name);
            found.extend(all.filter(|&column| !key.is_empty() && self.keys[column] == key));
        }
        match found[..] {
            [column] => Ok(column),
            [] => Err(ReadError::UnknownColumn { setting, name: quoted(name), columns: self.offer(name) }),
            _ => Err(ReadError::AmbiguousColumn {
                setting,
                name: quoted(name),
                columns: self.list(found.into_iter()),
            }),
        }
    }

    /// What the user may have meant by `name`.
    fn offer(&self, name: &str) -> String {
        if self.all.len() <= MAX_LISTED || !self.has_names {
            return format!("the columns are {}", self.list_all());
        }
        let start = |key: &str| key.chars().take(COMPARED_CHARS).collect::<String>();
        let wanted = start(&column_key(name));
        // A name that holds the wanted one comes before any that merely resembles it.
        let likeness = |key: &String| {
            f64::from(u8::from(key.contains(&wanted)))
                + strsim::normalized_damerau_levenshtein(&start(key), &wanted)
        };
        let likeness: Vec<_> = self.keys.iter().map(likeness).collect();
        let ranked = sorted_indices(likeness.len(), &|a, b| likeness[b].total_cmp(&likeness[a]));
        let nearest = self.list(ranked[..NEAREST].iter().copied());
        format!("of the {} columns, the nearest are {nearest}", self.all.len())
    }
}
