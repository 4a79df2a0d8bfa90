//! The rules of a set.

use crate::{Finding, Geometry, Limit, Number};

/// One rule of a [set](crate::Question::rules). Its figures are of the rows that were searched, by their counts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SetRule {
    /// A row must pass them all. Their figures say what the whole set would be without each.
    pub limits: Vec<Limit>,
    /// How many rows pass it.
    pub rows: u64,
    /// How many of those pass no other rule.
    pub rows_added: u64,
    /// How many of the rows that pass it are of the class; `None` without labels.
    pub class_rows: Option<u64>,
    /// Likewise for those that pass no other rule.
    pub class_rows_added: Option<u64>,
    /// What the set's value would lose without it; `None` if the rest would break the score's constraint.
    pub value_added: Option<Number>,
}

impl Finding {
    /// The rules of a set; none for any other shape.
    pub fn rules(&self) -> &[SetRule] {
        match self.outline.as_ref().map(|outline| &outline.geometry) {
            Some(Geometry::RuleSet(rules)) => rules,
            _ => &[],
        }
    }
}
