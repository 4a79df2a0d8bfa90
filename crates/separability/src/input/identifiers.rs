//! Columns that only tell rows apart. A rule on one would fit the table perfectly and say nothing.

use super::column::{Cells, Column, Notation};
use geom_core::decimal::{self, Decimal};

/// Subsets of more values than this can single out almost any set of rows.
const MAX_VALUES: usize = 100;
/// A column is a name or a code if at least nine tenths of its rows have a value of their own.
const OWN_VALUE_TENTHS: u64 = 9;
/// In fewer rows than this, values that all differ or count up may be an accident.
const TELLING_ROWS: u64 = 5;
const ID_NAMES: [&str; 9] =
    ["id", "index", "row", "rownames", "rownumber", "rowid", "fid", "objectid", "unnamed0"];

/// Why the column identifies rows, if it does. Each point stands for `count` rows.
pub(crate) fn reason(column: &Column, count: impl Fn(usize) -> u64) -> Option<String> {
    match column.cells() {
        Cells::Categories { codes, names } => {
            let values = values_in_use(column);
            let present = (0..codes.len()).filter(|&point| (codes[point] as usize) < names.len());
            let rows: u64 = present.map(count).sum();
            if rows >= TELLING_ROWS && 10 * values as u64 >= OWN_VALUE_TENTHS * rows {
                Some("nearly every value is different".into())
            } else {
                (values > MAX_VALUES).then(|| format!("it has more than {MAX_VALUES} different values"))
            }
        }
        Cells::Numbers { values, missing } => {
            let could_be = missing.is_empty() && column.notation() == Notation::Plain;
            let are_single = || (0..column.len()).all(|point| count(point) == 1);
            let is_unnamed_number =
                || column.len() as u64 >= TELLING_ROWS && counts_up(values) && are_single();
            (could_be && (is_unnamed_number() || is_named_number(column)))
                .then(|| "it numbers the rows".into())
        }
    }
}

/// Whether a column is called an identifier, and has a different integer in each row.
pub(crate) fn is_named_number(column: &Column) -> bool {
    matches!(column.cells(), Cells::Numbers { values, .. } if is_called_id(column.name()) && are_distinct_integers(values))
}

/// How many different categories occur; 0 for numbers.
pub(crate) fn values_in_use(column: &Column) -> usize {
    let Cells::Categories { codes, names } = column.cells() else { return 0 };
    let mut is_used = vec![false; names.len() + 1];
    codes.iter().for_each(|&code| is_used[names.len().min(code as usize)] = true);
    is_used[..names.len()].iter().filter(|&&is_used| is_used).count()
}

fn counts_up(values: &decimal::Column) -> bool {
    [0, 1]
        .into_iter()
        .any(|first| values.iter().zip(first..).all(|(value, place)| value == Decimal::new(place, 0)))
}

/// `id` and `index`, or a last word `id` as in `patient_id` and `PassengerId`, but not `acid`.
fn is_called_id(name: &str) -> bool {
    let letters: String = name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    let last_word = name.rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or(name);
    let follows_lower_case = |stem: &str| stem.ends_with(char::is_lowercase);
    ID_NAMES.contains(&letters.as_str())
        || name.is_empty()
        || last_word.eq_ignore_ascii_case("id")
        || ["Id", "ID"].iter().any(|end| name.strip_suffix(end).is_some_and(follows_lower_case))
}

fn are_distinct_integers(values: &decimal::Column) -> bool {
    let mut seen = hashbrown::HashSet::new();
    values.iter().map(Decimal::to_parts).all(|parts| parts.1 >= 0 && seen.insert(parts))
}
