//! Whether a row's category is among those that a limit names.

use crate::input::calendar::from_iso;
use crate::input::quoting::{listed, quoted};
use crate::score::fraction::{Fraction, from_decimal, whole};
use crate::{Cells, Column, Notation, Note};
use geom_core::decimal::Decimal;
use hashbrown::{HashMap, HashSet};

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

/// A note if the column has a named category only in another spelling, or has none of them at all.
pub(super) fn note_on_unmatched(column: &Column, names: &[String], is_typed: bool) -> Option<Note> {
    let title = quoted(column.name());
    if let Some([name, own]) = respelt(column, names, is_typed) {
        let text = format!(
            "column {title} has {own} where the rule names {name}, and those rows do not pass; if they are one \
             category, spell it as the rule does"
        );
        return Some(Note::new("category_spelt_otherwise", text));
    }
    let is_absent =
        !names.is_empty() && !column.is_empty() && !are_among(column, names, is_typed).contains(&Some(true));
    is_absent.then(|| {
        let names = listed(names.iter().map(|name| quoted(name)));
        let text = format!(
            "no row of column {title} has a category that the rule names ({names}); check that it is coded as \
             the searched column was"
        );
        Note::new("categories_absent", text)
    })
}

/// A name that the column lacks, and an unnamed category of its own that differs only in letter case, spaces or the
/// way a number is written. Both are quoted.
fn respelt(column: &Column, names: &[String], is_typed: bool) -> Option<[String; 2]> {
    let Cells::Categories { names: own, .. } = column.cells() else { return None };
    let key = |name| Key::of_name(name, is_typed);
    let [named, present] = [names, own].map(|all| all.iter().map(|name| key(name)).collect::<HashSet<_>>());
    let loosely = |name: &str| {
        let bare = name.split_whitespace().collect::<String>().to_lowercase();
        number_of(&bare).map_or(bare, |number| format!("{:?}", number.to_parts()))
    };
    let lacking: HashMap<_, _> =
        names.iter().filter(|name| !present.contains(&key(name))).map(|name| (loosely(name), name)).collect();
    let mut unnamed = own.iter().filter(|own| !named.contains(&key(own)));
    unnamed.find_map(|own| Some([quoted(lacking.get(&loosely(own))?), quoted(own)]))
}
