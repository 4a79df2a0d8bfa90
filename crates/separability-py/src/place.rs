//! A shape's outline as plain data, from which the package draws it.

use pyo3::prelude::*;
use separability::{Finding, Geometry, Limit, Solution, Span};
use separability_io::show::Report;

/// Where a shape lies, in numbers even where the JSON writes dates. Columns are numbered as in the solution.
#[derive(IntoPyObject)]
pub(crate) enum Place {
    Round { centre: [f64; 2], corners: Vec<[f64; 2]> },
    Rectangle { direction: [String; 2], corners: [[f64; 2]; 4] },
    Box { corners: [Vec<f64>; 2] },
    Rule { limits: Vec<PlainLimit>, words: String },
    RuleSet { rules: Vec<Vec<PlainLimit>>, words: String },
}

#[derive(IntoPyObject)]
pub(crate) enum PlainLimit {
    Interval { column: usize, min: Option<String>, max: Option<String> },
    Values { column: usize, values: Vec<String> },
}

pub(crate) fn place(finding: &Finding, solution: &Solution, report: Report) -> Option<Place> {
    let outline = finding.outline.as_ref()?;
    match &outline.geometry {
        &Geometry::Circle { centre, .. } | &Geometry::Ellipse { centre, .. } => {
            Some(Place::Round { centre, corners: solution.ring(finding)? })
        }
        Geometry::Rectangle { direction, corners, .. } => {
            Some(Place::Rectangle { direction: direction.to_strings(), corners: *corners })
        }
        Geometry::Box { min, max, .. } => Some(Place::Box { corners: [min.clone(), max.clone()] }),
        Geometry::Rule(limits) => {
            let limits = limits.iter().map(plain_limit).collect::<Option<_>>()?;
            Some(Place::Rule { limits, words: report.rule_in_words(finding)? })
        }
        Geometry::RuleSet(rules) => {
            let rules = rules
                .iter()
                .map(|rule| rule.limits.iter().map(plain_limit).collect())
                .collect::<Option<_>>()?;
            Some(Place::RuleSet { rules, words: report.rule_in_words(finding)? })
        }
        _ => None,
    }
}

fn plain_limit(limit: &Limit) -> Option<PlainLimit> {
    let column = limit.column;
    match &limit.span {
        Span::Interval { min, max, .. } => {
            let [min, max] = [min, max].map(|end| end.map(|end| end.to_string()));
            Some(PlainLimit::Interval { column, min, max })
        }
        Span::Values(values) => Some(PlainLimit::Values { column, values: values.clone() }),
        _ => None,
    }
}
