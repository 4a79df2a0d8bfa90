//! A column of numbers under construction.

use separability::decimal::{self, Decimal};
use separability::{Column, Note};

use super::number::Number;
use crate::text::{listed, quoted};

/// The code of the note on any number that is not held as it was written.
pub(in crate::read) const ROUNDED: &str = "numbers_rounded";

/// Numbers and gaps, with what must be said about them.
#[derive(Debug, Default)]
pub(in crate::read) struct NumberBuilder {
    values: decimal::Column,
    len: usize,
    missing: Vec<usize>,
    is_rounded: bool,
    /// The different units, and how many cells other than zero have one.
    units: Vec<&'static str>,
    with_unit: usize,
}

impl NumberBuilder {
    pub(in crate::read) fn with_capacity(capacity: usize) -> Self {
        Self { values: decimal::Column::with_capacity(capacity), ..Self::default() }
    }

    #[inline(always)]
    pub(in crate::read) fn push_plain(&mut self, value: Decimal) {
        self.values.push(value);
        self.len += 1;
    }

    pub(in crate::read) fn push(&mut self, number: Option<Number>) {
        self.missing.extend(number.is_none().then_some(self.len));
        let number = number.unwrap_or(Decimal::default().into());
        self.is_rounded |= number.is_rounded;
        if let Some(unit) = number.unit {
            self.add_unit(unit);
            self.with_unit += usize::from(number.value != Decimal::default());
        }
        self.push_plain(number.value);
    }

    fn add_unit(&mut self, unit: &'static str) {
        if !self.units.contains(&unit) {
            self.units.push(unit);
        }
    }

    pub(in crate::read) fn append(&mut self, later: Self) {
        self.missing.extend(later.missing.iter().map(|row| self.len + row));
        self.values.append(later.values);
        self.len += later.len;
        self.is_rounded |= later.is_rounded;
        later.units.into_iter().for_each(|unit| self.add_unit(unit));
        self.with_unit += later.with_unit;
    }

    /// Whether there are rows, and none has a number.
    pub(in crate::read) fn is_all_missing(&self) -> bool {
        self.len > 0 && self.missing.len() == self.len
    }

    pub(in crate::read) fn finish(self, name: &str, notes: &mut Vec<Note>) -> Column {
        if let Some(mixture) = self.mixture() {
            let text = format!(
                "column {} mixes {mixture}; the signs are ignored, and nothing is converted",
                quoted(name)
            );
            notes.push(Note::new("mixed_units", text));
        }
        let column = Column::decimals(name, self.values, self.missing);
        if !self.is_rounded {
            return column;
        }
        if !notes.iter().any(|note| note.code == ROUNDED) {
            notes.push(Note::new(
                ROUNDED,
                "numbers with more than 38 digits were read as their nearest doubles",
            ));
        }
        column.rounded()
    }

    /// Units that cannot be compared: `$5` beside `€5`, or `50%` beside `0.5`.
    fn mixture(&self) -> Option<String> {
        // Zero is the same in any unit, and a gap holds zero.
        let nonzero = || self.values.iter().filter(|&value| value != Decimal::default()).count();
        match self.units[..] {
            ["%"] if self.with_unit < nonzero() => Some("percentages and plain numbers".into()),
            [] | [_] => None,
            _ => Some(format!("the units {}", listed(self.units.iter().map(|unit| quoted(unit))))),
        }
    }
}
