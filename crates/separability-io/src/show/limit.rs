//! A rule's limits in words.

use separability::decimal::Decimal;
use separability::{Heading, Limit, Solution, Span};

use super::figures::{End, calendar_end};
use crate::text::{quoted, shown};

/// Such as `18 <= age <= 31` or `purpose in {car, travel}`. Every value is listed: a part would be another rule.
pub(super) fn in_words(limit: &Limit, solution: &Solution) -> String {
    let heading = &solution.columns[limit.column];
    let name = shown(&heading.name);
    match &limit.span {
        Span::Interval { min, max, .. } => {
            let min = min.map(|value| threshold(value, heading, End::Min));
            let max = max.map(|value| threshold(value, heading, End::Max));
            match (min, max) {
                (Some(min), Some(max)) if min == max => format!("{name} = {min}"),
                (Some(min), Some(max)) => format!("{min} <= {name} <= {max}"),
                (Some(min), None) => format!("{name} >= {min}"),
                (None, Some(max)) => format!("{name} <= {max}"),
                (None, None) => format!("{name} is not missing"),
            }
        }
        Span::Values(values) => match values.as_slice() {
            [only] => format!("{name} = {}", category(only)),
            _ => {
                let values: Vec<_> = values.iter().map(|value| category(value)).collect();
                format!("{name} in {{{}}}", values.join(", "))
            }
        },
        _ => name,
    }
}

/// The limits on one line.
pub(super) fn joined(limits: &[Limit], solution: &Solution) -> String {
    let limits: Vec<_> = limits.iter().map(|limit| in_words(limit, solution)).collect();
    if limits.is_empty() { "every row".into() } else { limits.join(" and ") }
}

fn threshold(value: Decimal, heading: &Heading, end: End) -> String {
    calendar_end(value, heading.notation, end).unwrap_or_else(|| value.to_string())
}

/// Quoted only where it could be misread as part of the list.
fn category(value: &str) -> String {
    let is_plain = !value.is_empty() && value.trim() == value && !value.contains([',', '{', '}']);
    if is_plain { shown(value) } else { quoted(value) }
}
