//! An answer as it is stored: the JSON that the command prints, or the part of it that applying needs.

mod apply;
mod scorer;
mod scoring;
mod typed;

pub use apply::{Applied, AppliedShape};
pub use scoring::ScoringColumns;

use crate::input::quoting::quoted;
use crate::region::place::{Header, Place};
use crate::region::threshold::Threshold;
use crate::{Family, Finding, Number, Region, Solution};
use geom_core::decimal::Decimal;
use scoring::Scoring;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// An answer without its table, ready to be stored and to be applied to other rows. It needs the `serde` feature.
///
/// There is one stored form. It reads the command's `--json`, Python's `to_dict()`, and what it or a [`Solution`]
/// serialises as, which is a part of those. The format must describe itself, as JSON does.
///
/// The command writes a threshold of more than 15 digits as a bare number, which most parsers round. The function
/// `read::stored_answer` of `separability-io` keeps every digit.
#[derive(Clone, Debug, PartialEq)]
pub struct StoredAnswer(Document);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "the object of an answer")]
struct Document {
    #[serde(default = "first_version")]
    format_version: u32,
    #[serde(flatten)]
    header: Header,
    #[serde(flatten)]
    scoring: Scoring,
    #[serde(flatten)]
    first: StoredShape,
    #[serde(skip_serializing_if = "Option::is_none")]
    shapes: Option<Vec<StoredShape>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct StoredShape {
    #[serde(serialize_with = "as_double")]
    value: Option<Threshold>,
    #[serde(serialize_with = "as_double")]
    upper_bound: Option<Threshold>,
    #[serde(default)]
    optimal: bool,
    #[serde(flatten)]
    place: Place,
}

/// The release's JSON does not name its version.
fn first_version() -> u32 {
    1
}

impl StoredAnswer {
    /// The version that is written, and the latest that is read. Every earlier one is read too.
    pub const FORMAT_VERSION: u32 = 1;

    /// All the shapes of a solution.
    pub fn new(solution: &Solution) -> Self {
        let shapes = solution.shapes.iter().filter(|finding| finding.outline.is_some());
        let shapes = solution.top.map(|_| shapes.map(|finding| StoredShape::of(finding, solution)).collect());
        Self(Document { shapes, ..Self::of_shape(solution, solution.best()).0 })
    }

    /// One of a solution's shapes, or a step of its curve.
    pub fn of_shape(solution: &Solution, finding: &Finding) -> Self {
        Self(Document {
            format_version: Self::FORMAT_VERSION,
            header: Header::of(solution),
            scoring: Scoring::of(solution),
            first: StoredShape::of(finding, solution),
            shapes: None,
        })
    }

    /// The value of the best shape, on the rows that were searched.
    pub fn value(&self) -> Option<f64> {
        self.0.first.value.map(|value| value.value.to_f64())
    }

    /// Whether the best shape was proven optimal.
    pub fn is_optimal(&self) -> bool {
        self.0.first.optimal
    }

    /// The region of the best shape.
    pub fn region(&self) -> Region {
        Region::new(self.0.header.clone(), vec![self.0.first.place.clone()])
    }

    /// The region of each shape, the best first. There is always one, though it may hold no row.
    pub fn regions(&self) -> Vec<Region> {
        self.shapes()
            .iter()
            .map(|shape| Region::new(self.0.header.clone(), vec![shape.place.clone()]))
            .collect()
    }

    /// The rows that any of its shapes holds.
    pub fn union(&self) -> Region {
        Region::new(self.0.header.clone(), self.shapes().iter().map(|shape| shape.place.clone()).collect())
    }

    fn shapes(&self) -> &[StoredShape] {
        self.0
            .shapes
            .as_deref()
            .filter(|shapes| !shapes.is_empty())
            .unwrap_or(std::slice::from_ref(&self.0.first))
    }

    /// Why it cannot be applied, if its fields are each well formed.
    fn fault(&self) -> Option<String> {
        let Document { format_version, header, first, .. } = &self.0;
        if *format_version > Self::FORMAT_VERSION {
            return Some(format!("it is in format {format_version}, which needs a later release"));
        } else if !Family::NAMES.contains(&header.family.as_str()) {
            return Some(format!("its family {} is unknown", quoted(&header.family)));
        } else if first.place == Place::default() && self.value() != Some(0.0) {
            // Only an answer that is worth nothing has no shape.
            return Some("it does not say where its shape lies".into());
        }
        self.region().tests().and(self.union().tests()).err().map(|error| error.to_string())
    }
}

/// A figure is for people, who would be surprised by a long one in quotes.
fn as_double<S: Serializer>(figure: &Option<Threshold>, out: S) -> Result<S::Ok, S::Error> {
    figure.map(|figure| figure.value.to_f64()).serialize(out)
}

impl StoredShape {
    fn of(finding: &Finding, solution: &Solution) -> Self {
        let stored =
            |number: Number| number.to_decimal().or(Decimal::from_f64(number.to_f64())).map(Threshold::plain);
        Self {
            value: stored(finding.value),
            upper_bound: stored(finding.upper_bound),
            optimal: finding.is_optimal(),
            place: Place::of(finding, solution),
        }
    }
}

impl Serialize for StoredAnswer {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(out)
    }
}

impl<'de> Deserialize<'de> for StoredAnswer {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let answer = Self(Document::deserialize(from)?);
        answer.fault().map_or(Ok(answer), |fault| Err(de::Error::custom(fault)))
    }
}

#[derive(Serialize)]
struct WithMembers<'a> {
    #[serde(flatten)]
    answer: StoredAnswer,
    members: &'a [usize],
}

/// As its [`StoredAnswer`], which is also the type that reads it back, and the best shape's members.
impl Serialize for Solution {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        WithMembers { answer: StoredAnswer::new(self), members: &self.best().members }.serialize(out)
    }
}
