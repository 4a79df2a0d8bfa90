//! From the spellings in the label column to classes.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::ReadError;
use super::names::{class_key, trim};
use super::spellings::Spelt;
use crate::args::Job;
use crate::terminal::{listed, quoted};

/// How many classes are tried in turn when none is chosen.
const MAX_TRIED: usize = 1000;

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

    /// A class has no points if all its rows were skipped.
    pub(crate) fn classes_with_points(&self) -> usize {
        self.classes.partition_point(|class| class.size > 0)
    }

    /// For each point, whether it is of `class`.
    pub(crate) fn flags(&self, class: usize) -> Vec<bool> {
        self.points.iter().map(|&own| usize::from(own) == class).collect()
    }
}
