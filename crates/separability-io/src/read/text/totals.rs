//! Tells a row that sums other rows up from a row of data.
//!
//! A word such as `Total` marks one, unless the other rows have that word too, which makes it a name or a class.

use super::fields::Field;
use super::layout::Layout;
use super::record::Record;
use super::total_words::{hints_at_total, is_statistic, is_subtotal, is_word};
use crate::read::DecimalMark;
use crate::read::cells::number;
use crate::read::names::{LABELS, column_key};
use crate::read::source::Kind;

/// Fewer rows than this add up to another by chance.
const MIN_SUMMED_ROWS: usize = 3;
/// The writer of a total added doubles, and printed some ten digits or more.
const SUM_TOLERANCE: f64 = 1e-9;

/// The cell that says `Total` or the like, in a row with numbers.
pub(super) fn plain_mark<'a>(record: &Record<'a>, others: &[u8]) -> Option<Field<'a>> {
    let mark = record.fields.iter().copied().find(|field| is_word(&field.text()))?;
    stands_out(record, mark, others).then_some(mark)
}

/// The row's only text, if it is such as `North total` or `Mean` and does not stand among labels. `Max` is also a
/// person, and so counts only `in_company` of other such rows.
pub(super) fn summary_mark<'a>(
    record: &Record<'a>,
    layout: &Layout,
    others: &[u8],
    in_company: bool,
) -> Option<Field<'a>> {
    let mut texts = (0..record.kinds.len()).filter(|&column| record.kinds[column] == Kind::Text);
    let column = texts.next().filter(|_| texts.next().is_none())?;
    let is_first = record.fields[..column].iter().all(|field| field.is_blank());
    let is_label = layout
        .columns
        .get(column)
        .is_some_and(|heading| LABELS.contains(&column_key(&heading.name).as_str()));
    let mark = record.fields[column];
    let is_summary = is_subtotal(&mark.text()) || is_statistic(&mark.text(), in_company);
    (is_first && !is_label && is_summary && stands_out(record, mark, others)).then_some(mark)
}

fn stands_out(record: &Record, mark: Field, others: &[u8]) -> bool {
    record.kinds.contains(&Kind::Number) && !has_cell(others, mark.bytes.trim_ascii())
}

/// Whether `text` has `cell` other than as a part of a longer name.
fn has_cell(text: &[u8], cell: &[u8]) -> bool {
    let is_edge = |next: Option<&u8>| next.is_none_or(|byte| !byte.is_ascii_alphabetic());
    let is_padding = |byte: &&u8| **byte == b' ';
    memchr::memmem::find_iter(text, cell).any(|at| {
        is_edge(text[..at].iter().rev().find(|byte| !is_padding(byte)))
            && is_edge(text[at + cell.len()..].iter().find(|byte| !is_padding(byte)))
    })
}

/// Whether a row has no text where the table has some, or has a word such as `all` or `sum` in its text.
pub(super) fn hints_at_sums(record: &Record, layout: &Layout) -> bool {
    if record.kinds.contains(&Kind::Text) {
        record.fields.iter().any(|field| hints_at_total(&field.text()))
    } else {
        layout.kinds().contains(&Kind::Text)
    }
}

/// Whether each number of a row is the sum of those `above` it.
pub(super) fn adds_up(record: &Record, layout: &Layout, above: &[u8]) -> bool {
    let columns: Vec<_> =
        (0..record.kinds.len()).filter(|&column| record.kinds[column] == Kind::Number).collect();
    let with_mark = |mark: DecimalMark| {
        let value = |fields: &[Field], column: usize| match fields.get(column) {
            Some(field) => number::read(&field.text(), mark)
                .ok()
                .map(|number| number.map_or(0.0, |own| own.value.to_f64())),
            None => Some(0.0),
        };
        let mut cursor = layout.cursor(above, 0);
        let mut fields = Vec::new();
        let mut sums = vec![0.0; columns.len()];
        let mut rows = 0;
        while layout.next_row(&mut cursor, &mut fields).is_some() {
            for (sum, &column) in sums.iter_mut().zip(&columns) {
                *sum += value(&fields, column)?;
            }
            rows += 1;
        }
        let agrees = |(&sum, &column): (&f64, &usize)| {
            value(&record.fields, column).is_some_and(|own| (own - sum).abs() <= SUM_TOLERANCE * sum.abs())
        };
        Some(
            rows >= MIN_SUMMED_ROWS
                && sums.iter().any(|&sum| sum != 0.0)
                && sums.iter().zip(&columns).all(agrees),
        )
    };
    !columns.is_empty()
        && with_mark(DecimalMark::Point).or_else(|| with_mark(DecimalMark::Comma)) == Some(true)
}

/// A cell's number under whichever mark reads it, which is near enough to tell a total.
pub(super) fn approximate(field: Field) -> Option<f64> {
    let read = |mark| number::read(&field.text(), mark).ok();
    Some(read(DecimalMark::Point).or_else(|| read(DecimalMark::Comma))??.value.to_f64())
}

/// Zeros add up to zero in any table, and so show nothing.
pub(super) fn is_sum(total: f64, sum: f64) -> bool {
    sum != 0.0 && (total - sum).abs() <= SUM_TOLERANCE * sum.abs()
}
