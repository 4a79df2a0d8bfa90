//! Where a shape lies, in the fields of an answer's JSON. Their names are a stored format.

use super::sides::ExactSides;
use super::threshold::Threshold;
use crate::input::quoting::quoted;
use crate::{Error, Finding, Geometry, Limit, Notation, Solution, Span, TimeAxis};
use geom_core::decimal::Decimal;
use serde::{Deserialize, Serialize};

/// The fields that the shapes of one answer share. An *axis* is an index into `coords`, or the one after them for the time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Header {
    pub(crate) family: String,
    pub(crate) coords: Vec<String>,
    /// The release left these out. Its boxes and rules show their dates in `extent` and `limits`.
    #[serde(default)]
    pub(crate) notations: Vec<Notation>,
    /// The column of a scan's times.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) time: Option<String>,
    /// Set if the coordinates are longitude and latitude.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) km_per_degree: Option<[f64; 2]>,
    /// Longitudes below this count 360° further east.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) western_edge: Option<f64>,
}

/// Each family fills its own fields. With none filled there is no shape.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Place {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) limits: Option<Vec<StoredLimit>>,
    /// The parts of a rule set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) rules: Option<Vec<Place>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) direction: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) corners: Option<[[f64; 2]; 4]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) min: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) max: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) extent: Option<Vec<StoredLimit>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) exact_sides: Option<ExactSides>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) centre: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) radius: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) semi_axes: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) angle_degrees: Option<f64>,
    /// Kept only for the shapes that have a formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) survives_rounding: Option<bool>,
    /// The first and the last day, or step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) period: Option<[Threshold; 2]>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct StoredLimit {
    pub(crate) column: String,
    /// The axis, where several have the column's name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) coordinate: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) min: Option<Threshold>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) max: Option<Threshold>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) values: Option<Vec<String>>,
    /// Whether a row without a value passes.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) missing: bool,
}

impl Header {
    pub(crate) fn new(family: &str, axes: impl Iterator<Item = (String, Notation)>) -> Self {
        let (coords, notations) = axes.unzip();
        Self { family: family.into(), coords, notations, time: None, km_per_degree: None, western_edge: None }
    }

    pub(crate) fn of(solution: &Solution) -> Self {
        Self {
            time: time_axis(solution).map(|axis| axis.column.clone()),
            km_per_degree: solution.lonlat.map(|projection| projection.km_per_degree()),
            western_edge: solution.lonlat.and_then(|projection| projection.western_edge()),
            ..Self::new(
                solution.family.name(),
                solution.columns.iter().map(|heading| (heading.name.clone(), heading.notation)),
            )
        }
    }

    pub(super) fn name(&self, axis: usize) -> &str {
        self.coords.get(axis).or(self.time.as_ref()).map_or("", String::as_str)
    }

    pub(super) fn axis_of(&self, limit: &StoredLimit) -> Result<usize, Error> {
        let mut axes = (0..self.coords.len()).filter(|&axis| {
            self.coords[axis] == limit.column && limit.coordinate.is_none_or(|own| own == axis)
        });
        let only = axes.next().filter(|_| axes.next().is_none());
        only.ok_or_else(|| {
            Error::settings(format!("\"coords\" must list column {} once", quoted(&limit.column)))
        })
    }

    /// `None` where the answer does not tell.
    pub(super) fn notation(&self, axis: usize, limit: Option<&StoredLimit>) -> Option<Notation> {
        self.notations
            .get(axis)
            .copied()
            .or_else(|| limit.and_then(|limit| limit.min.or(limit.max)).map(|end| end.notation))
    }
}

impl Place {
    pub(crate) fn of(finding: &Finding, solution: &Solution) -> Self {
        let period =
            finding.extent.as_ref().and_then(|extent| extent.period.as_ref()).zip(time_axis(solution));
        let period = period.map(|(period, axis)| {
            let notation = if axis.is_dated { Notation::Date } else { Notation::Plain };
            [period.first, period.last]
                .map(|time| Threshold { value: Decimal::new(time.into(), 0), notation })
        });
        let place = Self { period, exact_sides: finding.exact_sides.clone(), ..Self::default() };
        let survives_rounding = finding.outline.as_ref().map(|outline| outline.survives_rounding);
        match finding.outline.as_ref().map(|outline| &outline.geometry) {
            None => place,
            Some(Geometry::Rectangle { direction, corners, .. }) => Self {
                direction: Some(direction.to_strings()),
                corners: Some(*corners),
                survives_rounding,
                ..place
            },
            Some(Geometry::Box { min, max }) => {
                Self { min: Some(min.clone()), max: Some(max.clone()), ..place }
            }
            Some(&Geometry::Circle { centre, radius }) => {
                Self { centre: Some(centre), radius: Some(radius), survives_rounding, ..place }
            }
            Some(&Geometry::Ellipse { centre, semi_axes, angle, .. }) => Self {
                centre: Some(centre),
                semi_axes: Some(semi_axes),
                angle_degrees: Some(angle),
                survives_rounding,
                ..place
            },
            Some(Geometry::Rule(limits)) => Self::rule(limits, solution),
            Some(Geometry::RuleSet(rules)) => Self {
                rules: Some(rules.iter().map(|rule| Self::rule(&rule.limits, solution)).collect()),
                ..place
            },
        }
    }

    fn rule(limits: &[Limit], solution: &Solution) -> Self {
        Self {
            limits: Some(limits.iter().map(|limit| StoredLimit::of(limit, solution)).collect()),
            ..Self::default()
        }
    }

    /// The shapes of which this is the union: none, itself, or the rules of a set.
    pub(super) fn into_parts(self) -> Vec<Self> {
        match self.rules {
            Some(rules) => rules.into_iter().flat_map(Self::into_parts).collect(),
            None if self == Self::default() => Vec::new(),
            None => vec![self],
        }
    }

    /// A box's faces on each axis, as the decimals that they print as.
    pub(super) fn faces(&self, header: &Header) -> Option<Vec<([Decimal; 2], Notation)>> {
        let (min, max) = (self.min.as_ref()?, self.max.as_ref()?);
        let axis = |axis: usize| {
            let notation = header.notation(axis, self.extent.as_ref().and_then(|extent| extent.get(axis)));
            Some((
                [Decimal::from_f64(min[axis])?, Decimal::from_f64(max[axis])?],
                notation.unwrap_or_default(),
            ))
        };
        (min.len() == header.coords.len() && max.len() == min.len())
            .then(|| (0..min.len()).map(axis).collect())?
    }
}

fn time_axis(solution: &Solution) -> Option<&TimeAxis> {
    solution.study.as_ref()?.time.as_ref()
}

impl StoredLimit {
    fn of(limit: &Limit, solution: &Solution) -> Self {
        let heading = &solution.columns[limit.column];
        let namesakes = solution.columns.iter().filter(|other| other.name == heading.name).count();
        let coordinate = (namesakes > 1).then_some(limit.column);
        let stored =
            Self { column: heading.name.clone(), coordinate, missing: limit.missing, ..Self::default() };
        match &limit.span {
            Span::Interval { min, max } => Self {
                min: min.map(|value| Threshold::end(value, heading.notation, true)),
                max: max.map(|value| Threshold::end(value, heading.notation, false)),
                ..stored
            },
            Span::Values(values) => Self { values: Some(values.clone()), ..stored },
        }
    }
}
