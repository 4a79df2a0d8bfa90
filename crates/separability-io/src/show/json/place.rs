//! The fields that say where a shape lies. Each family has its own, and they are null where there is no shape.

use separability::decimal::Decimal;
use separability::{ConditionKind, Family, Finding, Geometry, Heading, Notation, Number, Solution, Span};
use serde::Serialize;

use super::exact::Exact;
use super::rule_set::SetRule;
use super::study::Round;
use crate::show::figures::{End, calendar_end};
use crate::show::limit::has;

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Place<'a> {
    Rectangle {
        direction: Option<[String; 2]>,
        angle_degrees: Option<f64>,
        corners: Option<[[f64; 2]; 4]>,
        sides: Option<[f64; 2]>,
        #[serde(flatten)]
        room: Room,
    },
    Round {
        #[serde(flatten)]
        shape: Round,
        #[serde(flatten)]
        room: Room,
    },
    Box {
        min: Option<&'a [f64]>,
        max: Option<&'a [f64]>,
        /// The same again with dates written as dates, if there are any.
        #[serde(skip_serializing_if = "Option::is_none")]
        extent: Option<Vec<Passing<'a>>>,
        #[serde(flatten)]
        room: Room,
    },
    Rule {
        limits: Option<Vec<Limit<'a>>>,
        conditions: usize,
    },
    RuleSet {
        /// Always null: no limit holds for the whole set.
        limits: (),
        rules: Vec<SetRule<'a>>,
        conditions: usize,
    },
}

#[derive(Serialize)]
pub(super) struct Room {
    margin: Option<f64>,
    survives_rounding: Option<bool>,
}

#[derive(Serialize)]
pub(super) struct Limit<'a> {
    #[serde(flatten)]
    passing: Passing<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    excluded: Option<&'a [String]>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    missing: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    only_missing: bool,
    value_without: Option<Exact<Number>>,
    precision_without: Option<f64>,
    recall_without: Option<f64>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Passing<'a> {
    Interval { column: &'a str, min: Option<Threshold>, max: Option<Threshold> },
    Values { column: &'a str, values: &'a [String] },
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Threshold {
    Number(Exact<Decimal>),
    Calendar(String),
}

impl Threshold {
    pub(super) fn new(value: Decimal, heading: &Heading, end: End) -> Self {
        calendar_end(value, heading.notation, end).map_or(Self::Number(Exact(value)), Self::Calendar)
    }
}

impl<'a> Place<'a> {
    pub(super) fn of(found: &'a Finding, solution: &'a Solution) -> Self {
        let outline = found.outline.as_ref();
        let room = Room {
            margin: outline.map(|outline| outline.margin),
            survives_rounding: outline.map(|outline| outline.survives_rounding),
        };
        match (outline.map(|outline| &outline.geometry), &solution.family) {
            (Some(Geometry::Rectangle { direction, corners, sides, .. }), _) => Self::Rectangle {
                direction: Some(direction.to_strings()),
                angle_degrees: Some(direction.degrees()),
                corners: Some(*corners),
                sides: Some(*sides),
                room,
            },
            (Some(Geometry::Box { min, max, .. }), _) => Self::Box {
                min: Some(min),
                max: Some(max),
                extent: extent(min, max, &solution.columns),
                room,
            },
            _ if solution.max_rules.is_some() => Self::RuleSet {
                limits: (),
                rules: found.rules().iter().map(|rule| SetRule::of(rule, solution)).collect(),
                conditions: found.conditions(),
            },
            (Some(Geometry::Rule(limits)), _) => Self::Rule {
                limits: Some(limits.iter().map(|limit| Limit::of(limit, solution)).collect()),
                conditions: found.conditions(),
            },
            (_, Family::Rectangles(_)) => {
                Self::Rectangle { direction: None, angle_degrees: None, corners: None, sides: None, room }
            }
            (geometry, family) if family.is_round() => Self::Round { shape: Round::of(geometry), room },
            (_, Family::Subgroups(_)) => Self::Rule { limits: None, conditions: 0 },
            _ => Self::Box { min: None, max: None, extent: None, room },
        }
    }
}

fn extent<'a>(min: &[f64], max: &[f64], columns: &'a [Heading]) -> Option<Vec<Passing<'a>>> {
    let interval = |(axis, heading): (usize, &'a Heading)| {
        Passing::interval(heading, Decimal::from_f64(min[axis]), Decimal::from_f64(max[axis]))
    };
    let has_dates = columns.iter().any(|heading| heading.notation != Notation::Plain);
    has_dates.then(|| columns.iter().enumerate().map(interval).collect())
}

impl<'a> Limit<'a> {
    pub(super) fn of(limit: &'a separability::Limit, solution: &'a Solution) -> Self {
        let heading = &solution.columns[limit.column];
        let purity = solution.labels.as_ref().map(|_| limit.purity_without);
        Self {
            passing: match &limit.span {
                Span::Interval { min, max, .. } => Passing::interval(heading, *min, *max),
                Span::Values(values) => Passing::Values { column: &heading.name, values },
                _ => Passing::interval(heading, None, None),
            },
            excluded: limit.excluded.as_deref(),
            missing: limit.missing,
            only_missing: has(limit, &ConditionKind::OnlyMissing),
            value_without: limit.value_without.map(Exact),
            precision_without: purity.map(|purity| purity.precision),
            recall_without: purity.map(|purity| purity.recall),
        }
    }
}

impl<'a> Passing<'a> {
    fn interval(heading: &'a Heading, min: Option<Decimal>, max: Option<Decimal>) -> Self {
        Self::Interval {
            column: &heading.name,
            min: min.map(|value| Threshold::new(value, heading, End::Min)),
            max: max.map(|value| Threshold::new(value, heading, End::Max)),
        }
    }
}
