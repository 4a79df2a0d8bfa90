//! The answer as a summary, JSON, a picture, GeoJSON and marked rows.

mod destination;
mod geojson;
mod json;
mod plot;
mod rows;
mod summary;

use separability::{Boundary, Purity};

use crate::args::{Aim, Job};
use crate::read::Data;
use crate::solve::{Found, Outline, Solution};
pub(crate) use destination::Destination;

/// Everything that the outputs draw on.
pub(crate) struct Report<'a> {
    pub(crate) job: &'a Job,
    pub(crate) data: &'a Data,
    pub(crate) solution: &'a Solution,
    pub(crate) interrupted: bool,
}

impl Report<'_> {
    fn is_rectangle(&self) -> bool {
        self.job.is_rectangle(self.data.coords.len())
    }

    fn noun(&self) -> &'static str {
        if self.is_rectangle() { "rectangle" } else { "box" }
    }

    fn rule(&self) -> &'static str {
        match self.job.aim {
            Aim::Pure(Boundary::Strict) => "strict",
            Aim::Pure(_) => "touching",
            Aim::Weighted(_) => "weighted",
        }
    }

    /// The name and the size of the class that is collected.
    fn class(&self) -> Option<(&str, usize)> {
        let class = &self.data.labels.as_ref()?.classes[self.solution.class?];
        Some((&class.name, class.size))
    }

    /// Measures a shape's members against that class.
    fn purity(&self) -> impl Fn(&Found) -> Option<Purity> {
        let flags =
            self.data.labels.as_ref().zip(self.solution.class).map(|(labels, class)| labels.flags(class));
        move |found| {
            flags.as_ref().filter(|_| found.outline.is_some()).map(|flags| Purity::of(&found.members, flags))
        }
    }

    fn outlines(&self) -> impl Iterator<Item = (&Found, &Outline)> {
        self.solution.shapes.iter().filter_map(|found| Some((found, found.outline.as_ref()?)))
    }

    /// For each point, the number from 1 of the first shape that has it as a member, or 0.
    fn membership(&self) -> Vec<u16> {
        let mut numbers = vec![0; self.data.points];
        for (index, found) in self.solution.shapes.iter().enumerate().rev() {
            found.members.iter().for_each(|&point| numbers[point] = index as u16 + 1);
        }
        numbers
    }
}
