//! Finds totals between the rows, such as a `Total` after each group. Kept, they would count every row twice.
//!
//! The word alone proves nothing, since it may name a brand or a measure. So its rows must also add up the others, or
//! lack a cell that all the others have.

use separability::Note;

use super::fields::Field;
use super::layout::Layout;
use super::record::Record;
use super::total_words::{implies_subtotals, is_subtotal, is_word, means_all};
use super::totals::{approximate, is_sum};
use crate::read::source::Kind;

/// Rows are added up over this much text at most. Groups show in far less, and a clean table should not pay more.
const MAX_EXAMINED_BYTES: usize = 1 << 20;
/// Each candidate takes a pass over the text, and no table is broken down by more columns than this.
const MAX_CANDIDATES: usize = 8;

/// A column whose cells mark rows as subtotals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Subtotals {
    pub(super) column: usize,
    /// Whether the mark is such as `All ages`, and not such as `Total`.
    says_all: bool,
}

impl Subtotals {
    pub(super) fn marks(self, field: Field) -> bool {
        if self.says_all { means_all(&field.text()) } else { is_subtotal(&field.text()) }
    }
}

/// What marks the subtotals in `text`, which ends with the last row. `samples` are the first and the last rows, and
/// a total before or after each group is bound to be among them.
pub(super) fn find(
    text: &[u8],
    layout: &Layout,
    samples: &[&Record],
    place: &dyn Fn(usize) -> String,
    notes: &mut Vec<Note>,
) -> Vec<Subtotals> {
    let mut found = Vec::new();
    let (mut first_left_out, mut first_kept) = (None::<usize>, None);
    for candidate in candidates(samples) {
        let cells = || samples.iter().filter_map(|row| row.fields.get(candidate.column));
        // Most tables with a total have just the one at their end, which a search for its word shows at once.
        let marks = cells().filter(|&&field| candidate.marks(field)).map(|field| field.bytes).take(1);
        let occurs = |part: &[u8]| memchr::memmem::find(&text[layout.body.min(text.len())..], part).is_some();
        if !marks.chain([&b"otal"[..], b"OTAL"]).any(occurs) {
            continue;
        }
        let Some(first) = first_marked(text, layout, candidate) else { continue };
        let is_announced = !candidate.says_all && cells().any(|field| implies_subtotals(&field.text()));
        if is_announced || are_subtotals(text, layout, candidate, samples) {
            found.push(candidate);
            first_left_out = Some(first_left_out.map_or(first, |other| other.min(first)));
        } else if !candidate.says_all && cells().any(|field| is_word(&field.text())) {
            first_kept = first_kept.or(Some(first));
        }
    }
    notes.extend(first_left_out.map(|first| {
        let text = format!(
            "left out the rows of subtotals, starting at {}; `exact_labels` keeps them",
            place(first)
        );
        Note::new("subtotals_left_out", text)
    }));
    notes.extend(first_kept.map(|first| {
        let text = format!(
            "kept the rows that are called a total, starting at {}, since they do not add up the others",
            place(first)
        );
        Note::new("total_kept", text)
    }));
    found
}

fn candidates(samples: &[&Record]) -> Vec<Subtotals> {
    let mut found = Vec::new();
    for row in samples {
        for column in (0..row.fields.len()).filter(|&column| row.kinds[column] == Kind::Text) {
            for candidate in [false, true].map(|says_all| Subtotals { column, says_all }) {
                if !found.contains(&candidate) && candidate.marks(row.fields[column]) {
                    found.push(candidate);
                }
            }
        }
    }
    found.truncate(MAX_CANDIDATES);
    found
}

fn first_marked(text: &[u8], layout: &Layout, candidate: Subtotals) -> Option<usize> {
    let mut cursor = layout.cursor(text, layout.body);
    let mut fields = Vec::new();
    loop {
        let start = layout.next_row(&mut cursor, &mut fields)?;
        if fields.get(candidate.column).is_some_and(|&field| candidate.marks(field)) {
            return Some(start);
        }
    }
}

fn are_subtotals<'a>(text: &'a [u8], layout: &Layout, candidate: Subtotals, samples: &[&Record<'a>]) -> bool {
    let mut cursor = layout.cursor(text, layout.body);
    let mut fields = Vec::new();
    let mut rows = Vec::new();
    while cursor.at - layout.body < MAX_EXAMINED_BYTES && layout.next_row(&mut cursor, &mut fields).is_some()
    {
        rows.push((
            fields.get(candidate.column).is_some_and(|&field| candidate.marks(field)),
            fields.clone(),
        ));
    }
    // With two groups, the other total has already been cut from an end of the table.
    if rows.iter().filter(|(is_marked, _)| *is_marked).count() == 1 {
        let is_marked =
            |row: &&&Record| row.fields.get(candidate.column).is_some_and(|&field| candidate.marks(field));
        let cut = || samples.iter().filter(is_marked);
        rows.splice(..0, cut().find(|row| row.start < layout.body).map(|row| (true, row.fields.clone())));
        rows.extend(cut().find(|row| row.start >= text.len()).map(|row| (true, row.fields.clone())));
    }
    let (marked, others): (Vec<_>, Vec<_>) = rows.iter().partition(|(is_marked, _)| *is_marked);
    let is_blank = |fields: &[Field], column: usize| fields.get(column).is_none_or(|field| field.is_blank());
    let is_plain_word = |fields: &[Field]| is_word(&fields[candidate.column].text());
    let stand_apart = |column: usize| {
        let is_lacking = marked.iter().all(|(_, fields)| is_blank(fields, column));
        // Either the word has a column to itself, or its rows alone lack the name of a group.
        others.iter().all(|(_, fields)| is_blank(fields, column) == (column == candidate.column))
            && (column == candidate.column || (is_lacking && !layout.columns[column].kind.is_value()))
    };
    let adds_up = |column: usize| {
        let number =
            |fields: &[Field]| fields.get(column).and_then(|&field| approximate(field)).unwrap_or(0.0);
        layout.columns[column].kind == Kind::Number
            && add_up(
                &rows.iter().map(|(is_marked, fields)| (*is_marked, number(fields))).collect::<Vec<_>>(),
            )
    };
    let mut columns = 0..layout.columns.len();
    !marked.is_empty()
        && !others.is_empty()
        && (columns.clone().any(adds_up)
            || (marked.iter().all(|(_, fields)| is_plain_word(fields)) && columns.any(stand_apart)))
}

/// Whether the marked numbers are sums of the others: all together, or most of them of the run of numbers before, or
/// most of the run after. A few may fall short, since a total includes the cells that are withheld.
fn add_up(rows: &[(bool, f64)]) -> bool {
    let sum =
        |rows: &[(bool, f64)], marked: bool| rows.iter().filter(|row| row.0 == marked).map(|row| row.1).sum();
    let runs: Vec<_> = rows.chunk_by(|one, next| one.0 == next.0).collect();
    let is_total_of = |total: (bool, f64), run: &[(bool, f64)]| {
        total.0 && run.len() > 1 && is_sum(total.1, sum(run, false))
    };
    let follow = runs.array_windows().filter(|[run, totals]| is_total_of(totals[0], run)).count();
    let precede =
        runs.array_windows().filter(|[totals, run]| is_total_of(totals[totals.len() - 1], run)).count();
    let groups = runs.iter().filter(|run| !run[0].0).count();
    let marked = rows.iter().filter(|row| row.0).count();
    // One small total can agree by chance.
    marked > 1
        && (2 * follow.max(precede) > groups
            || (2 * marked < rows.len() && is_sum(sum(rows, true), sum(rows, false))))
}
