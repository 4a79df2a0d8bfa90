//! The JSON object. Its fields are a promise: `docs/command-line.md` defines each.

use std::io::{self, Write};

use separability::Purity;
use serde::Serialize;
use serde_json::value::RawValue;

use super::Report;
use crate::solve::{Found, Geometry};

#[derive(Serialize)]
struct Document<'a> {
    #[serde(flatten)]
    first: &'a Shape<'a>,
    rule: &'a str,
    coords: &'a [String],
    label: Option<&'a str>,
    weight: Option<&'a str>,
    points: usize,
    skipped: usize,
    class_size: Option<usize>,
    exact: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    significance: Option<Significance>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shapes: Option<&'a [Shape<'a>]>,
}

#[derive(Serialize)]
struct Shape<'a> {
    #[serde(flatten)]
    score: Score<'a>,
    others_on_boundary: usize,
    #[serde(flatten)]
    place: Place<'a>,
    margin: Option<f64>,
    survives_rounding: Option<bool>,
    members: Vec<usize>,
}

/// How good a shape is. Values are written digit for digit, not by way of a double.
#[derive(Serialize)]
pub(super) struct Score<'a> {
    value: Box<RawValue>,
    upper_bound: Box<RawValue>,
    optimal: bool,
    class: Option<&'a str>,
    precision: Option<f64>,
    recall: Option<f64>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Place<'a> {
    Rectangle { direction: Option<[String; 2]>, angle_degrees: Option<f64>, corners: Option<[[f64; 2]; 4]> },
    Box { min: Option<&'a [f64]>, max: Option<&'a [f64]> },
}

#[derive(Serialize)]
struct Significance {
    p_value: f64,
    permutations: usize,
    as_good: usize,
    undecided: usize,
    seed: u64,
}

impl Report<'_> {
    pub(crate) fn json(&self, out: &mut impl Write) -> io::Result<()> {
        let purity = self.purity();
        let shapes = self.solution.shapes.iter().map(|found| self.shape(found, purity(found)));
        let shapes = shapes.collect::<io::Result<Vec<_>>>()?;
        let is_empty = self.solution.shapes[0].upper_bound == 0;
        let document = Document {
            first: &shapes[0],
            rule: self.rule(),
            coords: &self.data.coords,
            label: self.data.labels.as_ref().map(|labels| labels.column.as_str()),
            weight: self.data.weight.as_deref(),
            points: self.data.points,
            skipped: self.data.skipped.len(),
            class_size: self.class().map(|(_, size)| size),
            exact: self.solution.exact,
            significance: self.solution.significance.as_ref().map(|test| Significance {
                p_value: test.p_value(),
                permutations: test.permutations(),
                as_good: test.as_good(),
                undecided: test.undecided(),
                seed: self.job.search.seed,
            }),
            shapes: self.job.search.top.map(|_| if is_empty { &[] } else { &shapes[..] }),
        };
        serde_json::to_writer(&mut *out, &document)?;
        writeln!(out)
    }

    pub(super) fn score(&self, found: &Found, purity: Option<Purity>) -> io::Result<Score<'_>> {
        let number = |value| RawValue::from_string(self.solution.unit.show(value).to_string());
        Ok(Score {
            value: number(found.value)?,
            upper_bound: number(found.upper_bound)?,
            optimal: found.is_optimal(),
            class: self.class().map(|(name, _)| name),
            precision: purity.map(|purity| purity.precision),
            recall: purity.map(|purity| purity.recall),
        })
    }

    fn shape<'a>(&'a self, found: &'a Found, purity: Option<Purity>) -> io::Result<Shape<'a>> {
        let outline = found.outline.as_ref();
        let place = match outline.map(|outline| &outline.geometry) {
            Some(Geometry::Rectangle { direction, corners }) => Place::Rectangle {
                direction: Some(direction.to_strings()),
                angle_degrees: Some(direction.degrees()),
                corners: Some(*corners),
            },
            Some(Geometry::Box { min, max }) => Place::Box { min: Some(min), max: Some(max) },
            None if self.is_rectangle() => {
                Place::Rectangle { direction: None, angle_degrees: None, corners: None }
            }
            None => Place::Box { min: None, max: None },
        };
        Ok(Shape {
            score: self.score(found, purity)?,
            others_on_boundary: found.others_on_boundary,
            place,
            margin: outline.map(|outline| outline.margin),
            survives_rounding: outline.map(|outline| outline.survives_rounding),
            members: self.data.rows_of(&found.members).collect(),
        })
    }
}
