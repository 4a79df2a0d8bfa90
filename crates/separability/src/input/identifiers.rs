//! Columns that only tell rows apart. A rule on one would fit the table perfectly and say nothing.

use super::column::{Cells, Column, Notation};
use geom_core::decimal::{self, Decimal};

/// Subsets of more values than this can single out almost any set of rows.
const MAX_VALUES: usize = 100;
/// A column is a name or a code if at least nine tenths of its rows have a value of their own.
const OWN_VALUE_TENTHS: u64 = 9;
/// So is one with at least this many values, if they average under two rows each: namesakes are common among names.
const MANY_VALUES: usize = 20;
/// In fewer rows than this, values that all differ or count up may be an accident.
const TELLING_ROWS: u64 = 5;
const ID_NAMES: [&str; 9] =
    ["id", "index", "row", "rownames", "rownumber", "rowid", "fid", "objectid", "unnamed0"];
/// What simulations and experiments count. One of them may take several rows.
const RUNS: [&str; 6] = ["run", "replicate", "replication", "simulation", "trial", "experiment"];
/// What else is given serial numbers.
const NUMBERED: [&str; 9] =
    ["case", "record", "sample", "serial", "subject", "observation", "obs", "entry", "row"];
/// The words that say so, as in `run number` and `Sample No.`
const NUMBER_WORDS: [&str; 7] = ["number", "num", "no", "nr", "id", "idx", "index"];

/// Why the column identifies rows, if it does. Each point stands for `count` rows.
pub(crate) fn reason(column: &Column, count: impl Fn(usize) -> u64) -> Option<String> {
    match column.cells() {
        Cells::Categories { codes, names } => {
            let values = values_in_use(column);
            let present = (0..codes.len()).filter(|&point| (codes[point] as usize) < names.len());
            let rows: u64 = present.map(count).sum();
            if rows >= TELLING_ROWS && 10 * values as u64 >= OWN_VALUE_TENTHS * rows {
                Some("nearly every value is different".into())
            } else if values > MAX_VALUES {
                Some(format!("it has more than {MAX_VALUES} different values"))
            } else {
                (values >= MANY_VALUES && 2 * values as u64 > rows)
                    .then(|| "most of its values are different".into())
            }
        }
        Cells::Numbers { values, missing } => {
            let could_be = missing.is_empty() && column.notation() == Notation::Plain;
            let are_single = || (0..column.len()).all(|point| count(point) == 1);
            let is_unnamed_number =
                || column.len() as u64 >= TELLING_ROWS && counts_up(values.iter()) && are_single();
            if could_be && (is_unnamed_number() || is_named_number(column)) {
                return Some("it numbers the rows".into());
            }
            (could_be && numbers_runs(column.name(), values)).then(|| "it numbers the runs".into())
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

fn counts_up(mut values: impl Iterator<Item = Decimal>) -> bool {
    let first =
        values.next().and_then(|first| [0, 1].into_iter().find(|&start| first == Decimal::new(start, 0)));
    first.is_some_and(|first| values.zip(first + 1..).all(|(value, place)| value == Decimal::new(place, 0)))
}

/// Whether a column is called `run` or the like, and holds every number from 0 or 1 up to its greatest.
fn numbers_runs(name: &str, values: &decimal::Column) -> bool {
    let letters = letters(name);
    if !RUNS.contains(&letters.as_str()) && !is_number_of(&letters, &RUNS) {
        return false;
    }
    let mut runs: Vec<_> = values.iter().collect();
    runs.sort_unstable();
    runs.dedup();
    runs.len() as u64 >= TELLING_ROWS && counts_up(runs.iter().copied())
}

/// A name without its punctuation and its capitals.
fn letters(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_number_of(letters: &str, things: &[&str]) -> bool {
    things.iter().filter_map(|thing| letters.strip_prefix(thing)).any(|rest| NUMBER_WORDS.contains(&rest))
}

/// `id`, `index` and `case number`, or a last word `id` as in `patient_id` and `PassengerId`, but not `acid`.
fn is_called_id(name: &str) -> bool {
    let letters = letters(name);
    let last_word = name.rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or(name);
    let follows_lower_case = |stem: &str| stem.ends_with(char::is_lowercase);
    ID_NAMES.contains(&letters.as_str())
        || is_number_of(&letters, &RUNS)
        || is_number_of(&letters, &NUMBERED)
        || name.is_empty()
        || last_word.eq_ignore_ascii_case("id")
        || ["Id", "ID"].iter().any(|end| name.strip_suffix(end).is_some_and(follows_lower_case))
}

fn are_distinct_integers(values: &decimal::Column) -> bool {
    let mut seen = hashbrown::HashSet::new();
    values.iter().map(Decimal::to_parts).all(|parts| parts.1 >= 0 && seen.insert(parts))
}

#[cfg(test)]
mod tests {
    use super::{Column, reason};

    #[test]
    fn runs_are_known_by_their_name_in_any_order_and_with_several_rows_each() {
        let is_left_out =
            |name, values: &[i64]| reason(&Column::integers(name, values.to_vec()), |_| 1).is_some();
        assert!(is_left_out("[run number]", &[4, 2, 6, 1, 3, 5]));
        assert!(is_left_out("run", &[2, 2, 1, 1, 3, 3, 5, 5, 4, 4]));
        assert!(is_left_out("Sample No.", &[104, 17, 33]));
        assert!(!is_left_out("rank", &[4, 2, 6, 1, 3, 5]));
        assert!(!is_left_out("run", &[5, 10, 21, 42, 3, 3]));
    }

    #[test]
    fn names_may_repeat_a_little() {
        let names: Vec<_> = (0..30).map(|name| format!("n{name}")).collect();
        let column = |rows| Column::texts("name", names.iter().map(String::as_str).cycle().take(rows));
        assert!(reason(&column(45), |_| 1).is_some());
        assert!(reason(&column(60), |_| 1).is_none());
    }
}
