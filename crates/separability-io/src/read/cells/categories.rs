//! Columns of categories.

use std::collections::BTreeMap;

use separability::decimal::Decimal;
use separability::{Cells, Column};

use super::date;
use crate::read::names::trim;

/// Trims the names of categories, and makes gaps of those that `is_missing` picks. Numbers become their text.
pub(in crate::read) fn categories(column: Column, is_missing: impl Fn(&str) -> bool) -> Column {
    match column.cells() {
        Cells::Categories { names, .. } => {
            let is_tidy = !names.iter().any(|name| trim(name).len() < name.len() || is_missing(name));
            if is_tidy { column } else { merged(column, is_missing) }
        }
        Cells::Numbers { values, missing, .. } => {
            let mut known = BTreeMap::<Decimal, u32>::new();
            let mut names = Vec::new();
            let mut gaps = missing.iter().peekable();
            let code = |(row, value)| match gaps.next_if_eq(&&row) {
                Some(_) => u32::MAX,
                None => *known.entry(value).or_insert_with(|| {
                    names.push(date::written(value, column.notation()));
                    (names.len() - 1) as u32
                }),
            };
            let codes = values.iter().enumerate().map(code).collect();
            Column::categories(column.name(), codes, names)
        }
        _ => column,
    }
}

/// As [`categories`], for names that may repeat.
pub(in crate::read) fn merged(column: Column, is_missing: impl Fn(&str) -> bool) -> Column {
    let Cells::Categories { codes, names, .. } = column.cells() else { return column };
    let kept = Column::texts("", names.iter().map(|name| Some(trim(name)).filter(|name| !is_missing(name))));
    let Cells::Categories { codes: new_codes, names, .. } = kept.cells() else { return column };
    let codes = codes.iter().map(|&code| new_codes.get(code as usize).copied().unwrap_or(u32::MAX));
    Column::categories(column.name(), codes.collect(), names.clone())
}
