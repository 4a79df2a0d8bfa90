//! From the spellings in a column of labels to classes.

use super::column::{Cells, Column};
use super::error::Error;
use super::note::Note;
use super::quoting::{listed, quoted};
use crate::sorting;
use geom_core::decimal::Decimal;
use hashbrown::HashMap;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use unicode_normalization::UnicodeNormalization;

/// A class is numbered by a `u16`.
const MAX_CLASSES: usize = u16::MAX as usize;

/// The classes of a column of labels.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Labels {
    /// The column's name.
    pub column: String,
    /// Largest first, then by name: an order that does not depend on the order of the rows.
    pub classes: Vec<Class>,
    /// For each row that was used, in order, an index into `classes`.
    pub of_point: Vec<u16>,
    /// The class that the shapes collect. It is `None` only if there are no classes.
    pub collected: Option<usize>,
    /// Whether the search chose that class itself.
    pub is_best_of_all: bool,
}

/// One class.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Class {
    /// Its most common spelling.
    pub name: String,
    /// How many rows it has, each as often as its count says.
    pub size: u64,
}

/// How to read labels.
pub(crate) struct LabelOptions<'a> {
    pub(crate) class: Option<&'a str>,
    pub(crate) is_exact: bool,
    /// Whether a class that no row has is an empty one, and not a mistake.
    pub(crate) may_be_absent: bool,
    pub(crate) count: &'a dyn Fn(usize) -> u64,
}

/// Each point's label, as an index into the different spellings.
struct Spellings {
    of_point: Vec<u32>,
    names: Vec<String>,
}

impl Labels {
    /// Joins the spellings of each class, and finds the one that is asked for. The column has no gaps.
    pub(crate) fn new(column: Column, options: &LabelOptions, notes: &mut Vec<Note>) -> Result<Self, Error> {
        let (column, cells) = column.into_parts();
        let cutoff = options.class.and_then(Cutoff::parse);
        let spellings = match (cells, cutoff) {
            (Cells::Numbers { values, .. }, Some(cutoff)) => cutoff.divide(values.iter()),
            (Cells::Numbers { values, .. }, None) => Spellings::of_numbers(values.iter()),
            (Cells::Categories { codes, names }, cutoff) => {
                let numbers =
                    || names.iter().map(|name| trim(name).parse().ok()).collect::<Option<Vec<Decimal>>>();
                match cutoff.and_then(|cutoff| Some((cutoff, numbers()?))) {
                    Some((cutoff, numbers)) => {
                        cutoff.divide(codes.iter().map(|&code| numbers[code as usize]))
                    }
                    None => Spellings { of_point: codes, names },
                }
            }
        };
        if spellings.names.len() > MAX_CLASSES {
            return Err(too_many(
                &column,
                MAX_CLASSES,
                "choose another, or a `class` such as \">900\" for numbers",
            ));
        }
        let key = |name: &str| if options.is_exact { trim(name).to_owned() } else { class_key(name) };
        let mut labels = Self::grouped(column, spellings, options, key, notes);
        if let Some(name) = options.class {
            labels.collected = Some(match labels.find(name, options.is_exact, key) {
                Err(_) if options.may_be_absent => {
                    labels.classes.push(Class { name: name.to_owned(), size: 0 });
                    labels.classes.len() - 1
                }
                found => found?,
            });
            labels.is_best_of_all = false;
        }
        if let [only] = &labels.classes[..labels.classes.partition_point(|class| class.size > 0)] {
            let text =
                format!("every point is of class {}, so there is nothing to separate", quoted(&only.name));
            notes.push(Note::new("one_class", text));
        }
        Ok(labels)
    }

    fn grouped(
        column: String,
        Spellings { of_point, names }: Spellings,
        options: &LabelOptions,
        key: impl Fn(&str) -> String,
        notes: &mut Vec<Note>,
    ) -> Self {
        let mut sizes = vec![0; names.len()];
        of_point
            .iter()
            .enumerate()
            .for_each(|(point, &spelling)| sizes[spelling as usize] += (options.count)(point));
        let size = |group: &[usize]| group.iter().map(|&spelling| sizes[spelling]).sum::<u64>();

        let mut groups = BTreeMap::<_, Vec<usize>>::new();
        names
            .iter()
            .enumerate()
            .for_each(|(spelling, name)| groups.entry(key(name)).or_default().push(spelling));
        let mut groups: Vec<_> = groups.into_values().collect();
        sorting::sort_by(&mut groups, |one, other| size(other).cmp(&size(one)));

        let mut classes = Vec::new();
        let mut class_of = vec![0; names.len()];
        for (class, group) in groups.iter_mut().enumerate() {
            sorting::sort_by(group, |&one, &other| {
                sizes[other].cmp(&sizes[one]).then(names[one].cmp(&names[other]))
            });
            group.iter().for_each(|&spelling| class_of[spelling] = class as u16);
            classes.push(Class { name: names[group[0]].clone(), size: size(group) });
        }
        if let Some(group) = groups.iter().find(|group| group.len() > 1) {
            let spellings = listed(group.iter().map(|&spelling| quoted(&names[spelling])));
            let text =
                format!("read labels such as {spellings} as one class; `exact_labels` keeps them apart");
            notes.push(Note::new("labels_joined", text));
        }
        let of_point = of_point.into_iter().map(|spelling| class_of[spelling as usize]).collect();
        Self { column, classes, of_point, collected: None, is_best_of_all: true }
    }

    fn find(&mut self, name: &str, is_exact: bool, key: impl Fn(&str) -> String) -> Result<usize, Error> {
        if self.classes.is_empty() {
            // A table without rows has an answer for any class: no shape.
            self.classes.push(Class { name: name.to_owned(), size: 0 });
        }
        let wanted = key(name);
        let by_key = self.classes.iter().position(|class| key(&class.name) == wanted);
        let by_value = || {
            let number = trim(name).parse::<Decimal>().ok().filter(|_| !is_exact)?;
            let mut equal = (0..self.classes.len())
                .filter(|&class| trim(&self.classes[class].name).parse() == Ok(number));
            equal.next().filter(|_| equal.next().is_none())
        };
        let unknown = || {
            Error::data(
                &self.column,
                format!("has no class {}; its classes are {}", quoted(name), self.list()),
            )
        };
        by_key.or_else(by_value).ok_or_else(unknown)
    }

    /// The classes with their sizes, for a message.
    pub(crate) fn list(&self) -> String {
        listed(self.classes.iter().map(|class| format!("{} ({})", quoted(&class.name), class.size)))
    }
}

impl Spellings {
    /// Stops once there are too many to be classes.
    fn of_numbers(values: impl Iterator<Item = Decimal>) -> Self {
        let mut known = HashMap::new();
        let mut spellings = Self { of_point: Vec::new(), names: Vec::new() };
        for value in values {
            let spelling = *known.entry(value.to_parts()).or_insert_with(|| {
                spellings.names.push(value.to_string());
                spellings.names.len() as u32 - 1
            });
            spellings.of_point.push(spelling);
            if spellings.names.len() > MAX_CLASSES {
                break;
            }
        }
        spellings
    }
}

/// A class such as `>900`.
#[derive(Clone, Copy)]
struct Cutoff<'a> {
    text: &'a str,
    limit: Decimal,
    /// How a member compares with the limit, unless equal.
    side: Ordering,
    is_closed: bool,
}

impl<'a> Cutoff<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let signs = [
            (">=", Ordering::Greater),
            ("<=", Ordering::Less),
            (">", Ordering::Greater),
            ("<", Ordering::Less),
        ];
        signs.into_iter().find_map(|(sign, side)| {
            let limit = trim(trim(text).strip_prefix(sign)?).parse().ok()?;
            Some(Self { text: trim(text), limit, side, is_closed: sign.ends_with('=') })
        })
    }

    fn divide(self, values: impl Iterator<Item = Decimal>) -> Spellings {
        let fails = |value: Decimal| match value.cmp(&self.limit) {
            Ordering::Equal => !self.is_closed,
            side => side != self.side,
        };
        let sign = if self.side == Ordering::Greater { '<' } else { '>' };
        let rest = format!("{sign}{}{}", if self.is_closed { "" } else { "=" }, self.limit);
        Spellings {
            of_point: values.map(|value| fails(value).into()).collect(),
            names: vec![self.text.to_owned(), rest],
        }
    }
}

pub(crate) fn too_many(column: &str, limit: usize, remedy: &str) -> Error {
    Error::data(
        column,
        format!("has more than {limit} different values, so it is probably not the label; {remedy}"),
    )
}

/// Drops padding, including the invisible kinds that exports leave behind.
fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{feff}' | '\u{200b}'))
}

/// Equal for `Red`, ` red` and `red.`, and for `2`, `2.0` and `2.000e+00`. Codes such as `01` and `1.10` stay apart
/// from the numbers that they resemble.
fn class_key(name: &str) -> String {
    let folded = trim(name).nfkc().collect::<String>().to_lowercase();
    let key = folded.split_whitespace().collect::<Vec<_>>().join(" ");
    let Some((stem, tail)) = key.rsplit_once('.') else { return key };
    let is_whole_number = stem.parse::<i64>().is_ok() && tail.bytes().all(|byte| byte == b'0');
    if is_whole_number || (tail.is_empty() && stem.ends_with(char::is_alphabetic)) {
        return stem.to_owned();
    }
    let has_exponent = ["e+", "e-", "d+", "d-"].iter().any(|mark| tail.contains(mark));
    match key.replace('d', "e").parse::<Decimal>() {
        Ok(number) if has_exponent => number.to_string(),
        _ => key,
    }
}
