//! Guesses the label of a subgroup or a scan.
//!
//! Their tables have many columns that could be one, so names and kinds do not settle it, and the cells are looked at.
//! A date is never a label, and a guess that the column's name does not make plain gets a note.

use separability::Cells;
use separability::decimal::Decimal;

use super::{Chooser, only};
use crate::read::ReadError;
use crate::read::cells::categories::{categories, merged};
use crate::read::names::{LABELS, LESSER_LABELS, trim};
use crate::read::roles::is_threshold;
use crate::read::source::{Form, Kind, Wanted};
use crate::text::listed;

/// Unlike `colour` or `group`, these are seldom the names of mere attributes.
const PLAIN_LABELS: &[&str] = &["label", "class", "target"];
/// Room for digits or grades, but not for ages or counts.
const MAX_CLASSES: usize = 12;
/// In fewer rows than this, a label may well have one class.
const MIN_REMARK_ROWS: usize = 20;

pub(super) struct GuessedLabel {
    pub(super) column: usize,
    /// What speaks for it, unless that is plain.
    pub(super) reason: Option<String>,
}

/// The different values of a column.
struct ColumnValues {
    column: usize,
    is_text: bool,
    names: Vec<String>,
    rows: usize,
}

/// `free` are the columns of text or numbers that could serve, in order. Gives `None` if none stands out.
pub(super) fn guess(
    chooser: &Chooser,
    free: &[usize],
    class: Option<&str>,
) -> Result<Option<GuessedLabel>, ReadError> {
    let named = by_name(chooser);
    let last = || last_that_varies(chooser, free);
    let is_number = |column: usize| chooser.headings.all[column].kind == Kind::Number;
    if let Some(class) = class.map(trim) {
        let of_named = ColumnValues::read(chooser, named.iter().map(|label| label.column))?;
        if of_named.iter().any(|values| values.has(class)) {
            return Ok(named);
        }
        let is_numeral = class.parse::<Decimal>().is_ok();
        let mut holders =
            ColumnValues::read(chooser, free.iter().copied().filter(|&at| is_numeral || !is_number(at)))?;
        // A measurement may well have a 1 among its values.
        holders.retain(|values| values.has(class) && (values.is_text || values.are_few()));
        if let Some(holder) = only(holders.iter()) {
            return Ok(Some(GuessedLabel {
                column: holder.column,
                reason: Some("which holds the class".into()),
            }));
        } else if let Some((holder, others)) = holders.split_last() {
            let others = listed(others.iter().map(|other| chooser.headings.mention(other.column)));
            let reason = Some(format!("which comes last, though the class is also a value of {others}"));
            return Ok(last()?
                .filter(|&last| last == holder.column)
                .map(|column| GuessedLabel { column, reason }));
        } else if is_threshold(class) {
            let last = last()?.filter(|&column| is_number(column));
            return Ok(named.or(
                last.map(|column| GuessedLabel { column, reason: Some("the last that could be one".into()) })
            ));
        }
    }
    if named.is_some() {
        return Ok(named);
    }
    let last = ColumnValues::read(chooser, last()?)?.pop().filter(ColumnValues::are_few);
    Ok(last.map(|values| GuessedLabel {
        column: values.column,
        reason: Some("which comes last and has few values".into()),
    }))
}

/// A last column of text with one value, such as a remark, separates nothing, so the one before it counts as last.
fn last_that_varies(chooser: &Chooser, free: &[usize]) -> Result<Option<usize>, ReadError> {
    let [.., before, last] = *free else { return Ok(free.last().copied()) };
    let is_text = chooser.headings.all[last].kind == Kind::Text;
    let values = ColumnValues::read(chooser, is_text.then_some(last))?;
    let is_remark =
        values.first().is_some_and(|values| values.names.len() == 1 && values.rows >= MIN_REMARK_ROWS);
    Ok(Some(if is_remark { before } else { last }))
}

fn by_name(chooser: &Chooser) -> Option<GuessedLabel> {
    let called =
        |keys| chooser.called(keys).filter(|&column| chooser.headings.all[column].kind != Kind::Date);
    let plain = chooser.marked_label().or_else(|| called(PLAIN_LABELS));
    plain.map(|column| GuessedLabel { column, reason: None }).or_else(|| {
        let column = called(LABELS).or_else(|| called(LESSER_LABELS))?;
        Some(GuessedLabel { column, reason: Some("going by its name".into()) })
    })
}

impl ColumnValues {
    fn read(chooser: &Chooser, columns: impl IntoIterator<Item = usize>) -> Result<Vec<Self>, ReadError> {
        let wanted: Vec<_> =
            columns.into_iter().map(|column| Wanted { column, form: Form::Categories }).collect();
        if wanted.is_empty() {
            return Ok(Vec::new());
        }
        // The notes come again when the chosen columns are read.
        let columns = chooser.headings.source.read(&wanted, &mut Vec::new())?;
        let values = wanted.iter().zip(columns).map(|(&Wanted { column, .. }, raw)| {
            let cells = merged(categories(raw.column, str::is_empty), str::is_empty);
            let names = match cells.cells() {
                Cells::Categories { names, .. } => names.clone(),
                _ => Vec::new(),
            };
            Self {
                column,
                is_text: chooser.headings.all[column].kind == Kind::Text,
                names,
                rows: cells.len(),
            }
        });
        Ok(values.collect())
    }

    /// In a short table every column has few values, so more than two must also repeat.
    fn are_few(&self) -> bool {
        self.names.len() <= (self.rows / 2).clamp(2, MAX_CLASSES)
    }

    /// As with labels, neither letter case nor the spelling of a number matters.
    fn has(&self, class: &str) -> bool {
        if let Ok(number) = class.parse::<Decimal>() {
            return self.names.iter().any(|name| name.parse::<Decimal>().is_ok_and(|own| own == number));
        }
        let class = class.to_lowercase();
        self.names.iter().any(|name| name.to_lowercase() == class)
    }
}
