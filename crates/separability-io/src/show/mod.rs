//! A [`Solution`] as a summary, JSON, a picture, GeoJSON and a mark for each row.
//!
//! Nothing here decides anything about the answer: each output is a view of the solution, and takes time linear in
//! its rows and in what is written. Text from the user's table is escaped for the output that it goes into.

mod applied;
mod clusters;
mod crs;
mod dialect;
mod figures;
mod geojson;
mod json;
mod limit;
mod plot;
mod study;
mod summary;

use separability::{Class, Family, Finding, Geometry, Note, Outline, Purity, Solution};

use crate::read::Format;

pub use applied::AppliedReport;
pub use clusters::{ClusterRow, PeriodEnd};
pub use crs::crs_name;
pub use dialect::Dialect;
pub use geojson::degrees_note;
pub use plot::Points;

/// The outputs of one solution.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Report<'a> {
    solution: &'a Solution,
    dialect: Dialect,
    is_interrupted: bool,
    input_notes: &'a [Note],
    crs: Option<&'a str>,
    format: Option<&'a Format>,
}

impl<'a> Report<'a> {
    /// The dialect only affects how the summary names settings.
    pub fn new(solution: &'a Solution, dialect: Dialect) -> Self {
        Self { solution, dialect, is_interrupted: false, input_notes: &[], crs: None, format: None }
    }

    /// Says whether the user, and not the time limit, stopped the search.
    pub fn interrupted(self, is_interrupted: bool) -> Self {
        Self { is_interrupted, ..self }
    }

    /// Gives the notes on how the input was read, whose codes the JSON lists before those of the solution's own.
    pub fn input_notes(self, input_notes: &'a [Note]) -> Self {
        Self { input_notes, ..self }
    }

    /// Names the coordinates' system, as `EPSG:32618` does, for the JSON. The GeoJSON takes it if it is
    /// given no other, and GIS readers would know it.
    pub fn crs(self, name: Option<&'a str>) -> Self {
        Self { crs: name, ..self }
    }

    /// Gives the settings with which the file was read, which the JSON keeps for [`Format::for_answer`].
    pub fn read_with(self, format: &'a Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// For each row, the number from 1 of the first shape that has it as a member, or 0; `None` if it was skipped.
    pub fn marks(&self) -> Vec<Option<u32>> {
        let mut marks = vec![Some(0); self.row_count()];
        for &row in &self.solution.skipped {
            marks[row] = None;
        }
        for (index, found) in self.solution.shapes.iter().enumerate().rev() {
            for &row in &found.members {
                marks[row] = Some(index as u32 + 1);
            }
        }
        marks
    }

    /// A rule or a set of rules on a line, such as `age <= 31 and purpose in {car, travel}`; `None` for any other
    /// shape.
    pub fn rule_in_words(&self, found: &Finding) -> Option<String> {
        let in_words = |limits| limit::joined(limits, self.solution);
        match &found.outline.as_ref()?.geometry {
            Geometry::Rule(limits) => Some(in_words(limits)),
            Geometry::RuleSet(rules) => Some(
                Vec::from_iter(rules.iter().map(|rule| format!("({})", in_words(&rule.limits)))).join(" or "),
            ),
            _ => None,
        }
    }

    /// Skipped rows included.
    fn row_count(&self) -> usize {
        self.solution.points + self.solution.skipped.len()
    }

    fn is_rectangle(&self) -> bool {
        matches!(self.solution.family, Family::Rectangles(_))
    }

    fn is_rule(&self) -> bool {
        matches!(self.solution.family, Family::Subgroups(_))
    }

    /// Whether the solution has been cut down to one step of its curve.
    fn is_one_step(&self) -> bool {
        self.solution.score == separability::Score::Curve
            && self.solution.curve.is_empty()
            && self.solution.best().outline.is_some()
    }

    fn noun(&self) -> &'static str {
        match self.solution.family {
            Family::Rectangles(_) => "rectangle",
            Family::Subgroups(_) if self.solution.max_rules.is_some() => "rule set",
            Family::Subgroups(_) => "rule",
            Family::Circles => "circle",
            Family::Ellipses => "ellipse",
            _ => "box",
        }
    }

    /// The class that is collected.
    fn class(&self) -> Option<&'a Class> {
        let labels = self.solution.labels.as_ref()?;
        labels.classes.get(labels.collected?)
    }

    /// The outline of a shape's projection on two axes, counter-clockwise. A rule has none.
    fn ring(&self, found: &Finding, axes: [usize; 2]) -> Option<Vec<[f64; 2]>> {
        ring(found.outline.as_ref()?, axes).map(Vec::from).or_else(|| self.solution.ring(found))
    }

    fn outlines(&self) -> impl Iterator<Item = (&'a Finding, &'a Outline)> + use<'a> {
        self.solution.shapes.iter().filter_map(|found| Some((found, found.outline.as_ref()?)))
    }
}

/// A rule's purity on the rows held out. It has none if it holds none of them.
fn held_out_purity(found: &Finding) -> Option<Purity> {
    let (inside, purity) = found.held_out?;
    (inside.class.to_f64() + inside.others.to_f64() > 0.0).then_some(purity)
}

/// The corners of a shape's projection on two axes, counter-clockwise. A rule has none.
fn ring(outline: &Outline, [x, y]: [usize; 2]) -> Option<[[f64; 2]; 4]> {
    match &outline.geometry {
        Geometry::Rectangle { corners, .. } => Some(*corners),
        Geometry::Box { min, max, .. } => {
            Some([[min[x], min[y]], [max[x], min[y]], [max[x], max[y]], [min[x], max[y]]])
        }
        _ => None,
    }
}
