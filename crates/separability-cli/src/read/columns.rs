//! Which columns hold the coordinates, the label and the weight.

use super::ReadError;
use super::layout::Layout;
use super::names::{column_key, trim};
use super::number::Kind;
use crate::args::{Family, Job};
use crate::terminal::{listed, quoted};

const AXES: [&[&str]; 3] = [
    &["x", "lon", "long", "lng", "longitude", "easting"],
    &["y", "lat", "latitude", "northing"],
    &["z", "elevation", "altitude"],
];
const LABELS: &[&str] = &["label", "class", "colour", "color", "category", "group", "target"];
pub(super) const WEIGHTS: &[&str] = &["weight", "weights", "w"];
const INDICES: &[&str] = &["", "unnamed:0", "index", "id", "row", "#"];

/// Columns by position, no two the same.
#[derive(Debug)]
pub(super) struct Choice {
    pub(super) coords: Vec<usize>,
    pub(super) label: Option<usize>,
    pub(super) weight: Option<usize>,
}

struct Chooser<'a> {
    layout: &'a Layout,
    keys: Vec<String>,
    taken: Vec<usize>,
}

impl Choice {
    pub(super) fn new(layout: &Layout, job: &Job) -> Result<Self, ReadError> {
        let keys = layout.columns.iter().map(|heading| column_key(&heading.name)).collect();
        let mut chooser = Chooser { layout, keys, taken: Vec::new() };
        let coords = job.input.coords.iter().map(|name| chooser.given("--coords", name));
        let mut coords = coords.collect::<Result<Vec<_>, _>>()?;
        let mut label = job.input.label.as_ref().map(|name| chooser.given("--label", name)).transpose()?;
        let mut weight = job.weight_column().map(|name| chooser.given("--weight", name)).transpose()?;

        let dimensions = if job.family == Family::Boxes { 3 } else { 2 };
        if coords.is_empty() {
            coords = chooser.named_axes(job.family);
            chooser.taken.extend(&coords);
        }
        let still_needed = if coords.is_empty() { dimensions } else { 0 };
        if label.is_none() && (!job.is_weighted() || job.input.class.is_some()) {
            let found = chooser.obvious_label().or_else(|| chooser.last_left(still_needed));
            label = Some(
                chooser.take(found, if coords.is_empty() { "--coords and --label" } else { "--label" })?,
            );
        } else if label.is_none() && weight.is_none() {
            match (chooser.named(WEIGHTS), chooser.obvious_label()) {
                (None, found @ Some(_)) => label = Some(chooser.take(found, "--label")?),
                (found, _) => {
                    let found = found.or_else(|| chooser.last_left(still_needed));
                    weight = Some(chooser.take(found, "--weight, or --label and --class")?);
                }
            }
        }
        if coords.is_empty() {
            coords = chooser.free(Kind::Number).collect();
            if coords.len() != dimensions && !(job.family == Family::Boxes && (1..3).contains(&coords.len()))
            {
                return Err(ReadError::NotObvious { flags: "--coords", columns: chooser.list() });
            }
        }
        Ok(Self { coords, label, weight })
    }
}

impl Chooser<'_> {
    /// An exact name comes first, then a number, then a name in another spelling.
    fn given(&mut self, flag: &'static str, name: &str) -> Result<usize, ReadError> {
        let (all, name) = (0..self.keys.len(), trim(name));
        let mut found: Vec<_> = all.clone().filter(|&at| self.layout.columns[at].name == name).collect();
        if found.is_empty() {
            let number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            found.extend(number.filter(|at| all.contains(at)));
        }
        if found.is_empty() {
            let key = column_key(name);
            found.extend(all.filter(|&at| !key.is_empty() && self.keys[at] == key));
        }
        match found[..] {
            [at] if self.taken.contains(&at) => Err(ReadError::ColumnTwice { column: quoted(name) }),
            [at] => self.take(Some(at), flag),
            [] => Err(ReadError::UnknownColumn { flag, name: quoted(name), columns: self.list() }),
            _ => Err(ReadError::AmbiguousColumn { flag, name: quoted(name), columns: self.list() }),
        }
    }

    fn take(&mut self, found: Option<usize>, flags: &'static str) -> Result<usize, ReadError> {
        self.taken.extend(found);
        found.ok_or_else(|| ReadError::NotObvious { flags, columns: self.list() })
    }

    /// The columns of a kind that are not in use and do not just number the rows.
    fn free(&self, kind: Kind) -> impl Iterator<Item = usize> {
        let is_index = |at: usize| self.layout.has_header && INDICES.contains(&self.keys[at].as_str());
        let is_free = move |at: &usize| !self.taken.contains(at) && !is_index(*at);
        (0..self.keys.len()).filter(move |&at| self.layout.columns[at].kind == kind).filter(is_free)
    }

    fn named(&self, names: &[&str]) -> Option<usize> {
        only(
            (0..self.keys.len())
                .filter(|at| !self.taken.contains(at) && names.contains(&self.keys[*at].as_str())),
        )
    }

    /// Empty unless names such as `x` and `y` settle the coordinates.
    fn named_axes(&self, family: Family) -> Vec<usize> {
        match (AXES.map(|names| self.named(names)), family) {
            ([Some(x), Some(y), Some(z)], Family::Boxes) => vec![x, y, z],
            ([Some(x), Some(y), _], Family::Rectangles) | ([Some(x), Some(y), None], Family::Either) => {
                vec![x, y]
            }
            _ => Vec::new(),
        }
    }

    fn obvious_label(&self) -> Option<usize> {
        self.named(LABELS).or_else(|| only(self.free(Kind::Text)))
    }

    /// In a table of numbers alone, the last column, if the others are just enough for the coordinates.
    fn last_left(&self, coordinates: usize) -> Option<usize> {
        let left: Vec<_> = self.free(Kind::Number).collect();
        let last = left.last().copied().filter(|&at| !AXES.concat().contains(&self.keys[at].as_str()));
        last.filter(|_| left.len() == coordinates + 1 && self.free(Kind::Text).next().is_none())
    }

    fn list(&self) -> String {
        if !self.layout.has_header {
            return format!(
                "1 to {}, with no names; if the first line has names, say --header",
                self.keys.len()
            );
        }
        let columns = self.layout.columns.iter().enumerate();
        listed(columns.map(|(at, heading)| format!("{} {}", at + 1, quoted(&heading.name))))
    }
}

fn only(mut items: impl Iterator<Item = usize>) -> Option<usize> {
    items.next().filter(|_| items.next().is_none())
}
