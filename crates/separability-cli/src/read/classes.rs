//! From the cells of the label column to numbered classes.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::ReadError;
use super::fields::Field;
use super::names::{class_key, trim};
use crate::args::Job;
use crate::terminal::{listed, quoted};

/// How many different cells a label column may have.
pub(super) const MAX_SPELLINGS: usize = u16::MAX as usize;
/// How many classes are tried in turn when none is chosen.
const MAX_TRIED: usize = 1000;
/// Fewer than for numbers, and in these letter cases only: `-`, `none` and `Na` are fair names for classes.
const MISSING: [&str; 13] =
    ["NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NAN", "NULL", "null", "(null)", "\\N", "?"];

/// Which labels stand for no class.
#[derive(Debug)]
pub(super) struct Spelling<'a> {
    exact: bool,
    wanted: Option<&'a str>,
}

impl<'a> Spelling<'a> {
    pub(super) fn new(job: &'a Job) -> Self {
        Self { exact: job.format.exact_labels, wanted: job.input.class.as_deref() }
    }

    fn is_missing(&self, name: &str) -> bool {
        name.is_empty() || (!self.exact && MISSING.contains(&name) && self.wanted != Some(name))
    }
}

/// The label column has more than [`MAX_SPELLINGS`] different cells.
#[derive(Debug)]
pub(super) struct Overflow;

/// Each point's label, as an index into the different spellings.
#[derive(Debug, Default)]
pub(super) struct Spelt {
    pub(super) points: Vec<u16>,
    names: Vec<String>,
    numbers: HashMap<String, u16>,
}

impl Spelt {
    fn number(&mut self, name: &str) -> Result<u16, Overflow> {
        if let Some(&number) = self.numbers.get(name) {
            return Ok(number);
        } else if self.names.len() == MAX_SPELLINGS {
            return Err(Overflow);
        }
        let number = self.names.len() as u16;
        self.names.push(name.to_owned());
        self.numbers.insert(name.to_owned(), number);
        Ok(number)
    }

    pub(super) fn append(&mut self, later: &Self) -> Result<(), Overflow> {
        let numbers = later.names.iter().map(|name| self.number(name)).collect::<Result<Vec<_>, _>>()?;
        self.points.extend(later.points.iter().map(|&own| numbers[usize::from(own)]));
        Ok(())
    }
}

/// Remembers recent cells, so that nearly every row costs one comparison and no decoding.
pub(super) struct Recent<'a>([(Field<'a>, Option<u16>); 256]);

impl<'a> Recent<'a> {
    pub(super) fn new() -> Self {
        Self([(Field::default(), None); 256])
    }

    /// The cell's number in `spelt`; `None` for a missing label.
    #[inline(always)]
    pub(super) fn number(
        &mut self,
        field: Field<'a>,
        spelt: &mut Spelt,
        spelling: &Spelling,
    ) -> Result<Option<u16>, Overflow> {
        let (Some(&first), Some(&last)) = (field.bytes.first(), field.bytes.last()) else { return Ok(None) };
        let length = field.bytes.len();
        let sketch = u32::from_le_bytes([first, last, field.bytes[length / 2], length as u8]);
        let slot = &mut self.0[(sketch.wrapping_mul(0x9e37_79b1) >> 24) as usize];
        if slot.0 != field {
            let text = field.text();
            let name = Some(trim(&text)).filter(|name| !spelling.is_missing(name));
            *slot = (field, name.map(|name| spelt.number(name)).transpose()?);
        }
        Ok(slot.1)
    }
}

#[derive(Debug)]
pub(crate) struct Class {
    /// Its most common spelling.
    pub(crate) name: String,
    pub(crate) size: usize,
}

#[derive(Debug)]
pub(crate) struct Labels {
    pub(crate) column: String,
    /// Largest first, then by name: an order that does not depend on the order of the rows.
    pub(crate) classes: Vec<Class>,
    /// Each point's class.
    pub(crate) points: Vec<u16>,
    /// The class that the user asked for.
    pub(crate) chosen: Option<usize>,
}

impl Labels {
    /// Joins the spellings of each class, and finds the one that the job asks for.
    pub(super) fn new(
        column: String,
        spelt: Spelt,
        job: &Job,
        notes: &mut Vec<String>,
    ) -> Result<Self, ReadError> {
        let Spelt { mut points, names, .. } = spelt;
        let key = |name: &str| if job.format.exact_labels { trim(name).to_owned() } else { class_key(name) };
        let mut counts = vec![0_usize; names.len()];
        points.iter().for_each(|&spelling| counts[usize::from(spelling)] += 1);

        let mut groups = BTreeMap::<_, Vec<usize>>::new();
        names
            .iter()
            .enumerate()
            .for_each(|(spelling, name)| groups.entry(key(name)).or_default().push(spelling));
        let mut groups: Vec<_> = groups.into_iter().collect();
        let size = |group: &[usize]| group.iter().map(|&spelling| counts[spelling]).sum::<usize>();
        groups.sort_by_key(|(_, group)| Reverse(size(group)));

        let (mut classes, mut class_of) = (Vec::new(), vec![0; names.len()]);
        for (class, (_, group)) in groups.iter_mut().enumerate() {
            group.sort_by_key(|&spelling| (Reverse(counts[spelling]), &names[spelling]));
            group.iter().for_each(|&spelling| class_of[spelling] = class as u16);
            classes.push(Class { name: names[group[0]].clone(), size: size(group) });
        }
        points.iter_mut().for_each(|label| *label = class_of[usize::from(*label)]);
        if let Some((_, group)) = groups.iter().find(|(_, group)| group.len() > 1) {
            let spellings = listed(group.iter().map(|&spelling| quoted(&names[spelling])));
            notes.push(format!(
                "read labels such as {spellings} as one class; --exact-labels keeps them apart"
            ));
        }

        let mut labels = Self { column, classes, points, chosen: None };
        let wanted = job.input.class.as_deref().map(key);
        labels.chosen = groups.iter().position(|(key, _)| Some(key) == wanted.as_ref());
        labels.checked(job)
    }

    fn checked(mut self, job: &Job) -> Result<Self, ReadError> {
        let column = quoted(&self.column);
        let classes =
            || listed(self.classes.iter().map(|class| format!("{} ({})", quoted(&class.name), class.size)));
        match &job.input.class {
            // A table without rows has an answer for any class: no shape.
            Some(name) if self.classes.is_empty() => {
                self.classes.push(Class { name: name.clone(), size: 0 });
                self.chosen = Some(0);
            }
            Some(name) if self.chosen.is_none() => {
                return Err(ReadError::UnknownClass { column, name: quoted(name), classes: classes() });
            }
            None if self.classes.len() > MAX_TRIED => {
                let remedy = "choose another column with --label, or one class with --class";
                return Err(ReadError::TooManyClasses { column, limit: MAX_TRIED, remedy });
            }
            None if job.is_weighted() && !self.classes.is_empty() => {
                return Err(ReadError::ClassNeeded { column, classes: classes() });
            }
            _ => {}
        }
        Ok(self)
    }

    /// For each point, whether it is of `class`.
    pub(crate) fn flags(&self, class: usize) -> Vec<bool> {
        self.points.iter().map(|&own| usize::from(own) == class).collect()
    }
}
