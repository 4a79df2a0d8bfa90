//! Which line names the columns, and which columns it names.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::record::{Record, YEARS, value_columns};
use crate::read::names::{LABELS, WEIGHTS, column_key, is_axis, is_identifier};
use crate::read::options::Separator;
use crate::read::source::Kind;

/// Values that have this many rows each are classes, and not names.
const MIN_ROWS_PER_CLASS: usize = 4;

/// The records down to the first plain row, below which no header is sought.
fn top<'r, 'a>(records: &'r [Record<'a>], kinds: &[Kind]) -> &'r [Record<'a>] {
    &records
        [..records.iter().position(|record| record.is_plain_row(kinds)).map_or(records.len(), |at| at + 1)]
}

/// The line that holds all the names that the user gave, as `keys`.
pub(super) fn with_names(records: &[Record], kinds: &[Kind], keys: &[String]) -> Option<usize> {
    let has_all = |record: &Record| {
        let own: HashSet<_> = record.fields.iter().map(|field| column_key(&field.text())).collect();
        keys.iter().all(|key| own.contains(key))
    };
    if keys.is_empty() {
        return None;
    }
    // A comment may mention the names in passing, so any other line, and then any later comment, comes first.
    let top = top(records, kinds);
    top.iter()
        .position(|record| !record.commented && has_all(record))
        .or_else(|| top.iter().rposition(has_all))
}

/// The fullest line that names most columns and has no value above a column of such values.
pub(super) fn find(records: &[Record], kinds: &[Kind], is_matrix: bool) -> Option<usize> {
    let in_use = kinds.iter().filter(|&&kind| kind != Kind::Missing).count();
    let is_header = |&(at, record): &(usize, &Record)| {
        let width = record.fields.len();
        // pandas heads unnamed columns with their numbers, and its index with nothing. A grid may have any numbers.
        let is_numbered = width > 2
            && record.fields[0].is_blank()
            && (record.fields[1..3].iter().map(|field| field.bytes).eq([b"0", b"1"])
                || (is_matrix && at == 0 && record.filled() + 1 == width));
        // Without names to go by, only the last of a run of comments can be the header.
        let ends_run = records.get(at + 1).is_none_or(|next| !next.commented);
        let is_wide =
            if record.commented { ends_run && width == kinds.len() } else { 2 * record.filled() > in_use };
        // In a table of text alone, only repetition tells a row from a header.
        let is_repeated = || value_columns(kinds) == 0 && 2 * record.recurring(&records[at + 1..]) > width;
        is_numbered
            || (is_wide
                && record.values(kinds) == 0
                && record.kinds.iter().any(|&kind| kind == Kind::Text || (is_matrix && kind == Kind::Date))
                && !record.is_gap(kinds)
                && !is_repeated())
    };
    let candidates = top(records, kinds).iter().enumerate().filter(is_header);
    candidates.max_by_key(|&(at, record)| (!record.commented, record.filled(), Reverse(at))).map(|(at, _)| at)
}

/// The first line that looks like a row, if its numbers name their columns: years as in `2018,2019,trend`, or even
/// steps as in `400,450,500,mineral`.
pub(super) fn of_numbers(records: &[Record], kinds: &[Kind]) -> Option<usize> {
    let at = records.iter().position(|record| !record.commented && record.values(kinds) > 0)?;
    let (first, below) = (&records[at], &records[at + 1..]);
    let with_kind = |is_wanted: fn(Kind) -> bool| {
        (0..first.kinds.len()).filter(|&at| is_wanted(first.kinds[at])).collect::<Vec<_>>()
    };
    let (numbered, named) = (with_kind(Kind::is_value), with_kind(|kind| kind == Kind::Text));
    let series = |record: &Record| {
        Series::of(&numbered.iter().map(|&at| record.whole_number(at)).collect::<Option<Vec<_>>>()?)
    };
    let own = series(first).filter(|_| 2 * below.iter().filter_map(series).count() < below.len())?;

    let cells_below =
        |column: usize| below.iter().filter_map(|row| row.fields.get(column)).collect::<HashSet<_>>();
    let are_names = !named.is_empty() && named.iter().all(|&at| !cells_below(at).contains(&first.fields[at]));
    // A word that stands alone above a few that repeat is hardly one of them.
    let heads_classes = named.iter().any(|&at| MIN_ROWS_PER_CLASS * cells_below(at).len() <= below.len());
    let is_header = match own {
        Series { are_years: true, .. } if first.misplaced_texts(kinds) > 0 => true,
        Series { are_years: true, has_even_steps } if named.is_empty() => has_even_steps,
        Series { are_years: true, .. } if numbered.len() > 1 => are_names,
        _ => are_names && heads_classes,
    };
    is_header.then_some(at)
}

/// Numbers that could be the names of columns.
struct Series {
    are_years: bool,
    has_even_steps: bool,
}

impl Series {
    fn of(numbers: &[u64]) -> Option<Self> {
        let is_ordered = numbers.is_sorted_by(|a, b| a < b) || numbers.is_sorted_by(|a, b| a > b);
        let are_years = numbers.iter().all(|year| YEARS.contains(year));
        let has_even_steps =
            numbers.len() > 2 && numbers.array_windows().all(|[a, b, c]| a.abs_diff(*b) == b.abs_diff(*c));
        (is_ordered && (are_years || has_even_steps)).then_some(Self { are_years, has_even_steps })
    }
}

/// How sure it is that the first column holds row names, which the header does not name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RowNames {
    Evident,
    Likely,
}

/// R and pandas print no name above their row names. But a header is also one cell short if each row ends with
/// a separator, or holds a stray one, so the first column must look the part.
pub(super) fn row_names(header: &Record, rows: &[&Record], separator: Separator) -> Option<RowNames> {
    let last = header.fields.len();
    if rows.iter().any(|row| row.fields.len() != last + 1) {
        return None;
    }
    let are_set_off = separator == Separator::Blanks || rows.iter().all(|row| row.fields[0].quoted);
    let with_last = rows.iter().filter(|row| !row.fields[last].is_blank()).count();
    if are_set_off && with_last == rows.len() {
        return Some(RowNames::Evident);
    }
    let numbers: Option<Vec<_>> = rows.iter().map(|row| row.whole_number(0)).collect();
    let is_likely = match numbers {
        // With commas, ascending numbers may be the whole parts of decimals.
        Some(numbers) if with_last > 0 && (are_set_off || separator != Separator::COMMA) => {
            are_distinct(rows) && numbers[0] > 0
        }
        Some(numbers) => {
            let counts = numbers.iter().zip(1..).all(|(&number, row)| number == row) && rows.len() > 2;
            counts
                && (with_last > 0 || ((are_set_off || separator == Separator::TAB) && may_end_empty(header)))
        }
        None => with_last > 0 && rows.iter().all(|row| row.kinds[0] == Kind::Text) && are_distinct(rows),
    };
    is_likely.then_some(RowNames::Likely)
}

fn are_distinct(rows: &[&Record]) -> bool {
    rows.iter().map(|row| row.fields[0].bytes).collect::<HashSet<_>>().len() == rows.len()
}

/// Whether the names make more sense with an empty last column than with a first one that counts 1, 2, 3.
fn may_end_empty(header: &Record) -> bool {
    const COUNTERS: [&str; 14] = [
        "t", "time", "day", "week", "month", "year", "step", "frame", "trial", "n", "i", "rank", "number",
        "site",
    ];
    let first = header.fields[0].text();
    let last = column_key(&header.fields[header.fields.len() - 1].text());
    let first_counts = is_identifier(&first) || COUNTERS.contains(&column_key(&first).as_str());
    let last_is_needed =
        is_axis(&last) || LABELS.contains(&last.as_str()) || WEIGHTS.contains(&last.as_str());
    !first_counts && !last_is_needed
}
