//! A rule's limits in words.

use separability::decimal::Decimal;
use separability::{ConditionKind, Heading, Limit, Solution, Span};

use super::figures::{End, calendar_end};
use crate::text::{quoted, shown};

/// Such as `18 <= age <= 31` or `purpose in {car, travel}`. Every value is listed: a part would be another rule.
pub(super) fn in_words(limit: &Limit, solution: &Solution) -> String {
    let heading = &solution.columns[limit.column];
    let name = shown(&heading.name);
    let words = match (&limit.span, &limit.excluded) {
        _ if has(limit, &ConditionKind::OnlyMissing) => return format!("{name} is missing"),
        _ if has(limit, &ConditionKind::NotMissing) => return format!("{name} is not missing"),
        (Span::Interval { min, max, .. }, _) => {
            let min = min.map(|value| threshold(value, heading, End::Min));
            let max = max.map(|value| threshold(value, heading, End::Max));
            match (min, max) {
                (Some(min), Some(max)) if min == max => format!("{name} = {min}"),
                (Some(min), Some(max)) => format!("{min} <= {name} <= {max}"),
                (Some(min), None) => format!("{name} >= {min}"),
                (None, Some(max)) => format!("{name} <= {max}"),
                (None, None) => name,
            }
        }
        (_, Some(excluded)) => format!("{name} {}", set(excluded, ["!=", "not in"])),
        (Span::Values(values), None) => format!("{name} {}", set(values, ["=", "in"])),
        _ => name,
    };
    // The brackets keep "or" apart from the "and" between limits.
    if limit.missing { format!("({words} or missing)") } else { words }
}

pub(super) fn has(limit: &Limit, kind: &ConditionKind) -> bool {
    limit.conditions.iter().any(|condition| condition.kind == *kind)
}

/// One condition of a limit, such as `age <= 31` or `purpose may be car`.
pub(super) fn condition_in_words(kind: &ConditionKind, limit: &Limit, solution: &Solution) -> String {
    let heading = &solution.columns[limit.column];
    let name = shown(&heading.name);
    match (kind, &limit.span) {
        _ if limit.conditions.len() == 1 => in_words(limit, solution),
        (ConditionKind::Min, &Span::Interval { min: Some(min), .. }) => {
            format!("{name} >= {}", threshold(min, heading, End::Min))
        }
        (ConditionKind::Max, &Span::Interval { max: Some(max), .. }) => {
            format!("{name} <= {}", threshold(max, heading, End::Max))
        }
        (ConditionKind::In(value), _) => format!("{name} may be {}", category(value)),
        (ConditionKind::NotIn(value), _) => format!("{name} != {}", category(value)),
        _ => format!("{name} may be missing"),
    }
}

/// Which end of an interval a condition with a threshold is.
pub(super) fn end_of(kind: &ConditionKind) -> End {
    if *kind == ConditionKind::Min { End::Min } else { End::Max }
}

/// The signs are for one value, and for more.
fn set(values: &[String], [is, is_among]: [&str; 2]) -> String {
    let words: Vec<_> = values.iter().map(|value| category(value)).collect();
    if let [only] = &words[..] {
        format!("{is} {only}")
    } else {
        format!("{is_among} {{{}}}", words.join(", "))
    }
}

/// The limits on one line.
pub(super) fn joined(limits: &[Limit], solution: &Solution) -> String {
    let limits: Vec<_> = limits.iter().map(|limit| in_words(limit, solution)).collect();
    if limits.is_empty() { "every row".into() } else { limits.join(" and ") }
}

pub(super) fn threshold(value: Decimal, heading: &Heading, end: End) -> String {
    calendar_end(value, heading.notation, end).unwrap_or_else(|| value.to_string())
}

/// Quoted only where it could be misread as part of the list.
fn category(value: &str) -> String {
    let is_plain = !value.is_empty() && value.trim() == value && !value.contains([',', '{', '}']);
    if is_plain { shown(value) } else { quoted(value) }
}
