//! Whether a row's category is among those that a limit names.

use crate::input::calendar::from_iso;
use crate::score::fraction::{Fraction, from_decimal, whole};
use crate::{Cells, Column, Notation};
use geom_core::decimal::Decimal;
use hashbrown::HashSet;

/// What a category is known by.
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Text(&'a str),
    Number((i128, i32)),
    /// In seconds, since an instant has more or fewer zeros in the company of finer or coarser ones.
    Instant(Fraction),
}

impl<'a> Key<'a> {
    fn of_name(name: &'a str, by_value: bool) -> Self {
        let number = by_value.then(|| number_of(name)).flatten().map(|number| (number, Notation::Plain));
        number
            .or_else(|| from_iso(name))
            .map_or(Self::Text(name), |(value, notation)| Self::of_value(value, notation))
    }

    fn of_value(value: Decimal, notation: Notation) -> Self {
        match notation {
            Notation::Plain => Self::Number(value.to_parts()),
            _ => Self::Instant(from_decimal(value) * whole(notation.unit().into())),
        }
    }
}

pub(super) fn boolean_of(name: &str) -> Option<bool> {
    name.to_ascii_lowercase().parse().ok()
}

fn number_of(name: &str) -> Option<Decimal> {
    boolean_of(name).map(|flag| Decimal::new(flag.into(), 0)).or_else(|| name.parse().ok())
}

/// For each row, whether its category is named; `None` if it has none.
///
/// Text goes by its spelling, so that `01` is not `1`. Numbers have no spelling, and go by their value, as a
/// `is_typed` column's names do.
pub(super) fn are_among(column: &Column, names: &[String], is_typed: bool) -> Vec<Option<bool>> {
    let keys = |by_value| names.iter().map(|name| Key::of_name(name, by_value)).collect::<HashSet<_>>();
    match column.cells() {
        Cells::Categories { codes, names: own } => {
            let wanted = keys(is_typed);
            let passes: Vec<_> =
                own.iter().map(|name| wanted.contains(&Key::of_name(name, is_typed))).collect();
            codes.iter().map(|&code| passes.get(code as usize).copied()).collect()
        }
        Cells::Numbers { values, missing } => {
            let wanted = keys(true);
            let passes = |value| Some(wanted.contains(&Key::of_value(value, column.notation())));
            let mut verdicts: Vec<_> = values.iter().map(passes).collect();
            missing.iter().for_each(|&row| verdicts[row] = None);
            verdicts
        }
    }
}
