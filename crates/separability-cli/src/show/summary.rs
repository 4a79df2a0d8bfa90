//! The answer in words.

use std::io::{self, Write};

use separability::Purity;

use super::Report;
use crate::args::Aim;
use crate::solve::{Found, Geometry, Outline, Unit};
use crate::terminal::{counted, listed, shown};

/// Writes a line under a heading in the left margin.
fn line(out: &mut impl Write, heading: &str, text: &str) -> io::Result<()> {
    writeln!(out, "  {heading:<10}{text}")
}

/// The shortest text that reads back as the same double.
fn number(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
        (value + 0.0).to_string()
    } else {
        format!("{value:e}")
    }
}

/// To four significant digits, for figures that nobody pastes.
fn roughly(value: f64) -> String {
    number(format!("{value:.3e}").parse().unwrap_or(value))
}

impl Report<'_> {
    pub(crate) fn summary(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{}", self.source())?;
        let purity = self.purity();
        for (found, rank) in self.solution.shapes.iter().zip(1..) {
            let rank = if self.job.search.top.is_some() { format!("{rank}. ") } else { String::new() };
            writeln!(out, "\n{rank}{}", self.headline(found))?;
            line(out, "proof", &self.proof(found))?;
            if let Some(Purity { precision, recall, .. }) = purity(found) {
                line(
                    out,
                    "purity",
                    &format!("precision {:.1}%, recall {:.1}%", 100.0 * precision, 100.0 * recall),
                )?;
            }
            if let Some(outline) = &found.outline {
                self.geometry(out, &outline.geometry)?;
                line(out, "boundary", &self.boundary(found, outline))?;
            }
        }
        let is_exhausted =
            self.solution.shapes.last().is_some_and(|last| last.is_optimal() && last.value > 0);
        if is_exhausted && self.job.search.top.is_some_and(|count| count > self.solution.shapes.len()) {
            writeln!(out, "\nNothing is left for another {}.", self.noun())?;
        }
        self.significance(out)
    }

    fn source(&self) -> String {
        let data = self.data;
        let mut text = format!(
            "{}: {}",
            counted(data.points, "point"),
            listed(data.coords.iter().map(|name| shown(name)))
        );
        if let Some(labels) = &data.labels {
            text += &format!("; label {}", shown(&labels.column));
            // The count gives away a misspelt label, which would otherwise pass for another class.
            let classes = labels.classes_with_points();
            if classes > 1 {
                let best_of = if labels.chosen.is_none() { "best of " } else { "" };
                text += &format!(" ({best_of}{classes} classes)");
            }
        }
        if let Some(weight) = &data.weight {
            text += &format!("; weight {}", shown(weight));
        }
        text
    }

    /// What a shape holds, in one line.
    pub(super) fn headline(&self, found: &Found) -> String {
        let noun = self.noun();
        if found.outline.is_none() {
            let why = match self.job.aim {
                _ if !found.is_optimal() => "was found in time",
                _ if self.data.points == 0 => "gains anything: there are no points",
                Aim::Weighted(_) => "gains anything: none has a positive weight",
                _ if self.class().is_some_and(|(_, size)| size == 0) => {
                    "gains anything: the class has no points"
                }
                Aim::Pure(_) => "gains anything: each point to collect shares its spot with another class",
            };
            return format!("No {noun} {why}");
        }
        let held = match (self.class(), &self.data.labels) {
            (Some((name, size)), Some(labels)) => {
                let is_own =
                    |&&point: &&usize| Some(usize::from(labels.points[point])) == self.solution.class;
                let own = found.members.iter().filter(is_own).count();
                let others = self
                    .job
                    .is_weighted()
                    .then(|| format!(" and {}", counted(found.members.len() - own, "other")));
                format!("{own} of {size} {} points{}", shown(name), others.unwrap_or_default())
            }
            _ => format!("{} of {} points", found.members.len(), self.data.points),
        };
        let value = self.solution.unit.show(found.value);
        match self.solution.unit {
            _ if !self.job.is_weighted() => format!("A {noun} holds {held}"),
            Unit::Power(_) => format!("A {noun} of weight {value} holds {held}"),
            Unit::Fraction(_) => format!("A {noun} of discrepancy {value} holds {held}"),
        }
    }

    fn proof(&self, found: &Found) -> String {
        let among = if self.job.orientation.is_some() { " at the allowed angles" } else { "" };
        if found.is_optimal() {
            return format!("proven optimal{among}");
        }
        let cause = if self.interrupted { "interrupted" } else { "out of time" };
        let bound = self.solution.unit.show(found.upper_bound);
        format!("unproven ({cause}): no {}{among} is worth more than {bound}", self.noun())
    }

    fn geometry(&self, out: &mut impl Write, geometry: &Geometry) -> io::Result<()> {
        match geometry {
            Geometry::Rectangle { direction, corners } => {
                let side = |to: usize| {
                    roughly((corners[to][0] - corners[0][0]).hypot(corners[to][1] - corners[0][1]))
                };
                line(out, "angle", &format!("{}°, along {direction}", roughly(direction.degrees())))?;
                line(out, "size", &format!("{} by {}", side(1), side(3)))?;
                for (&[x, y], heading) in corners.iter().zip(["corners", "", "", ""]) {
                    line(out, heading, &format!("{}, {}", number(x), number(y)))?;
                }
            }
            Geometry::Box { min, max } => {
                for (axis, name) in self.data.coords.iter().enumerate() {
                    let range = format!("{} <= {} <= {}", number(min[axis]), shown(name), number(max[axis]));
                    line(out, if axis == 0 { "extent" } else { "" }, &range)?;
                }
            }
        }
        Ok(())
    }

    fn boundary(&self, found: &Found, outline: &Outline) -> String {
        match found.others_on_boundary {
            0 if self.rule() == "touching" => "passes through members; --strict leaves room to spare".into(),
            0 if outline.survives_rounding => format!("clear of every point by {}", roughly(outline.margin)),
            0 => {
                "too tight for doubles, so these figures may select other points; use --rows or --json".into()
            }
            1 => "touches 1 point of another class; --strict forbids that".into(),
            count => format!("touches {count} points of other classes; --strict forbids that"),
        }
    }

    fn significance(&self, out: &mut impl Write) -> io::Result<()> {
        let Some(test) = &self.solution.significance else { return Ok(()) };
        let (shuffles, seed) = (counted(test.permutations(), "shuffle"), self.job.search.seed);
        let (p, as_good) = (roughly(test.p_value()), test.as_good());
        match test.undecided() {
            0 => writeln!(out, "\np = {p}: {as_good} of {shuffles} did as well (seed {seed})"),
            undecided => writeln!(
                out,
                "\np <= {p}: of {shuffles}, {as_good} did as well and {undecided} got no verdict (seed {seed})\n\
                 Shuffles that are cut short count against significance; allow more time to settle them."
            ),
        }
    }
}
