//! The rules of a set.

use separability::{Number, Solution};
use serde::Serialize;

use super::exact::Exact;
use super::place::Limit;

#[derive(Serialize)]
pub(super) struct SetRule<'a> {
    limits: Vec<Limit<'a>>,
    conditions: usize,
    rows: u64,
    rows_added: u64,
    class_rows: Option<u64>,
    class_rows_added: Option<u64>,
    value_added: Option<Exact<Number>>,
}

impl<'a> SetRule<'a> {
    pub(super) fn of(rule: &'a separability::SetRule, solution: &'a Solution) -> Self {
        Self {
            limits: rule.limits.iter().map(|limit| Limit::of(limit, solution)).collect(),
            conditions: rule.limits.iter().map(|limit| limit.conditions.len()).sum(),
            rows: rule.rows,
            rows_added: rule.rows_added,
            class_rows: rule.class_rows,
            class_rows_added: rule.class_rows_added,
            value_added: rule.value_added.map(Exact),
        }
    }
}
