//! Notes on columns that are valid, but may not ask what the user means to ask.
//!
//! They depend on the columns and their roles alone, so a file and a data frame get the same ones.

use separability::decimal::Decimal;
use separability::{Cells, Column, Notation, Note};

use super::cells::categories::categories;
use super::cells::number;
use super::cells::text_column::MAX_SCALE_STEPS;
use super::names::{is_identifier, words};
use super::roles::threshold;
use super::{DecimalMark, Request, Role, Task};
use crate::order::sorted_indices;
use crate::text::{counted, listed, quoted};

pub(super) const DEGREES: [&[&str]; 2] = [&["lon", "long", "lng", "longitude"], &["lat", "latitude"]];
/// Gaps mark a class if its share among them differs by this much from its share among the other rows,
const MIN_SHARE_DIFFERENCE: f64 = 0.25;
/// and if Pearson's statistic reaches this, as it does by chance once in a thousand times.
const MIN_CHI_SQUARED: f64 = 10.83;
/// Fewer numbers than this may all differ and still be classes.
const MIN_MEASURED_LABELS: usize = 5;

/// What the user should know about the columns that were chosen for a request: rows that will be skipped, gaps that
/// mark a class, a label that is a measurement, degrees that are taken as planar, and the like.
///
/// [`Table::read`](super::Table::read) gives these notes for a file. This is for columns from elsewhere.
///
/// ```
/// use separability::Column;
/// use separability_io::read::{Request, Role, Task, review};
///
/// let growth = Column::floats("growth", [1.5, 2.25, 0.75, 3.5, 1.25]);
/// let notes = review(&Request::new(Task::Subgroup), &[(Role::Label, &growth)]);
/// assert_eq!(notes[0].code, "measured_label");
/// ```
pub fn review(request: &Request, columns: &[(Role, &Column)]) -> Vec<Note> {
    let review = Review { request, columns, is_frame: true, is_in_degrees: false };
    let mut notes = review.notes(&super::roles::place_in_frame);
    notes.extend(review.on_leftover_axes());
    notes
}

pub(super) struct Review<'a> {
    pub(super) request: &'a Request,
    pub(super) columns: &'a [(Role, &'a Column)],
    pub(super) is_frame: bool,
    /// Whether the file says that its coordinates are longitude and latitude.
    pub(super) is_in_degrees: bool,
}

impl Review<'_> {
    /// `place` says where the user finds a row.
    pub(super) fn notes(&self, place: &dyn Fn(usize) -> String) -> Vec<Note> {
        if self.request.task == Task::Apply {
            return Vec::new();
        }
        let notes = [self.on_no_rows(), self.on_skipped(place), self.on_measured_label(), self.on_degrees()];
        notes.into_iter().flatten().chain(self.on_gaps_that_mark_a_class()).collect()
    }

    fn with_role(&self, role: Role) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(move |(own, _)| *own == role).map(|&(_, column)| column)
    }

    fn on_no_rows(&self) -> Option<Note> {
        let (_, first) = self.columns.first()?;
        first.is_empty().then(|| Note::new("no_rows", "the table has no rows, so there is nothing to find"))
    }

    fn on_skipped(&self, place: &dyn Fn(usize) -> String) -> Option<Note> {
        // A subgroup keeps the rows with gaps in the columns that it may limit.
        let needed = self.columns.iter().filter(|(role, _)| {
            (*role, self.request.task) != (Role::Coordinate, Task::Subgroup) && *role != Role::Id
        });
        let mut rows: Vec<_> = needed.flat_map(|(_, column)| column.missing_rows()).collect();
        rows.sort_unstable();
        rows.dedup();
        let place = place(*rows.first()?);
        // Python's warning filters match on the start of a message, so a frame's keeps its words.
        let text = match rows.len() {
            count if self.is_frame => {
                format!("skipped {count} of the rows, for want of a value, starting at {place}")
            }
            count => format!("skipped {} with a missing value, starting at {place}", counted(count, "row")),
        };
        Some(Note::new("rows_skipped", text))
    }

    /// With a class for every number, the best shape holds one row and fits it perfectly.
    fn on_measured_label(&self) -> Option<Note> {
        let labels = self.with_role(Role::Label).next().filter(|_| self.request.class.is_none())?;
        let values = different_numbers(labels)?;
        let seldom_repeat = values.len() >= MIN_MEASURED_LABELS && 2 * values.len() > labels.len();
        let has_fractions = || values.iter().any(|value| value.to_parts().1 < 0);
        if !(seldom_repeat
            || (values.len() > MAX_SCALE_STEPS && has_fractions())
            || values.len() > 2 * MAX_SCALE_STEPS)
        {
            return None;
        }
        let median = sorted_indices(values.len(), &|a, b| values[a].cmp(&values[b]))[values.len() / 2];
        let text = format!(
            "column {} looks like a measurement, yet each of its numbers is taken as a class; to split it at a \
             threshold, give `class` a test such as \">{}\"; for its highest mean, give it as `outcome`",
            quoted(labels.name()),
            values[median]
        );
        Some(Note::new("measured_label", text))
    }

    /// Only a turned shape depends on the units of the axes.
    fn on_degrees(&self) -> Option<Note> {
        let names: Vec<_> = self.with_role(Role::Coordinate).map(|column| words(column.name())).collect();
        if self.request.is_lonlat {
            let is_named = |(name, wanted): (&Vec<String>, &&[&str])| {
                name.iter().any(|word| wanted.contains(&word.as_str()))
            };
            let text = "the first coordinate is taken as the longitude, yet is named as a latitude; give `coords` the longitude first";
            let are_swapped = names.len() == 2 && names.iter().rev().zip(&DEGREES).all(is_named);
            return are_swapped.then(|| Note::new("lonlat_swapped", text));
        }
        let may_turn = self.request.may_turn
            && names.len() == 2
            && !matches!(self.request.task, Task::Box | Task::Subgroup);
        let is_among_coords =
            |wanted: &&[&str]| names.iter().flatten().any(|word| wanted.contains(&word.as_str()));
        let text = "longitude and latitude are taken as planar; for true shapes on the ground, give `lonlat`";
        (may_turn && (self.is_in_degrees || DEGREES.iter().all(is_among_coords)))
            .then(|| Note::new("degrees_as_planar", text))
    }

    /// A file's coordinates are chosen by their names. A frame's are all the columns that have no other role.
    fn on_leftover_axes(&self) -> Option<Note> {
        // A date is plainly the time, and an identifier gets a note of its own.
        let is_spatial =
            |column: &&Column| column.notation() == Notation::Plain && !is_identifier(column.name());
        let is_beyond_a_map = self.with_role(Role::Coordinate).filter(is_spatial).count() > 2;
        let names: Vec<_> = self.with_role(Role::Coordinate).map(|column| quoted(column.name())).collect();
        let is_unasked = self.request.task == Task::Scan && !self.request.has_named(Role::Coordinate);
        (is_unasked && is_beyond_a_map).then(|| {
            let names = listed(names.into_iter());
            Note::new(
                "coords_guessed",
                format!("took every other column as a coordinate: {names}; `coords` chooses among them"),
            )
        })
    }

    /// A gap fails every limit, so a rule cannot select the gaps, and any limit on their column excludes them.
    fn on_gaps_that_mark_a_class(&self) -> Vec<Note> {
        let limited = self.with_role(Role::Coordinate).filter(|_| self.request.task == Task::Subgroup);
        let with_gaps =
            limited.map(|column| (column, column.missing_rows())).filter(|(_, gaps)| !gaps.is_empty());
        let with_gaps: Vec<_> = with_gaps.collect();
        let labels = self.with_role(Role::Label).next().filter(|_| !with_gaps.is_empty());
        let Some(labels) = labels.map(|labels| classes(labels, self.request.class.as_deref())) else {
            return Vec::new();
        };
        let Cells::Categories { codes, names, .. } = labels.cells() else { return Vec::new() };
        let counts = self.with_role(Role::Count).next().map(|counts| match counts.cells() {
            Cells::Numbers { values, .. } => values.iter().map(Decimal::to_f64).collect(),
            _ => Vec::new(),
        });
        let class_sizes = |rows: &mut dyn Iterator<Item = usize>| {
            let mut sizes = vec![0.0; names.len()];
            for row in rows {
                if let Some(size) = codes.get(row).and_then(|&code| sizes.get_mut(code as usize)) {
                    *size += counts.as_ref().and_then(|counts| counts.get(row)).unwrap_or(&1.0);
                }
            }
            sizes
        };
        let all = class_sizes(&mut (0..codes.len()));
        let marked = with_gaps.into_iter().filter_map(|(column, gaps)| {
            let (class, [among_gaps, elsewhere]) = marked_class(&class_sizes(&mut gaps.into_iter()), &all)?;
            let (name, class) = (quoted(column.name()), quoted(&names[class]));
            Some(format!(
                "{name} ({:.0}% {class} where missing, {:.0}% elsewhere)",
                100.0 * among_gaps,
                100.0 * elsewhere
            ))
        });
        let marked: Vec<_> = marked.collect();
        let text = format!(
            "missing values go with the class in {}; without `use_missing`, they fail every limit on their column",
            listed(marked.iter().cloned())
        );
        Vec::from_iter((!marked.is_empty()).then(|| Note::new("gaps_mark_class", text)))
    }
}

/// The first different values of a column, if they are all numbers.
fn different_numbers(column: &Column) -> Option<Vec<Decimal>> {
    /// Enough to tell a measurement, and to find a typical value of it.
    const MAX_VALUES: usize = 1000;
    const MAX_ROWS: usize = 100 * MAX_VALUES;
    match column.cells() {
        Cells::Categories { names, .. } => {
            let read = |name: &str, mark| Some(number::read(name, mark).ok()??.value);
            let number =
                |name: &String| read(name, DecimalMark::Point).or_else(|| read(name, DecimalMark::Comma));
            names.iter().take(MAX_VALUES).map(number).collect()
        }
        Cells::Numbers { values, missing, .. } => {
            let mut seen = hashbrown::HashSet::new();
            let present = values
                .iter()
                .take(MAX_ROWS)
                .enumerate()
                .filter(|(row, _)| missing.binary_search(row).is_err());
            let different = present.map(|(_, value)| value).filter(|value| seen.insert(value.to_parts()));
            Some(different.take(MAX_VALUES).collect())
        }
        _ => None,
    }
}

/// The labels as categories. A threshold divides numbers into two.
fn classes(labels: &Column, class: Option<&str>) -> Column {
    match (labels.cells(), class.and_then(|class| Some((class, threshold(class)?)))) {
        (Cells::Numbers { values, missing, .. }, Some((class, passes))) => {
            let mut codes: Vec<_> = values.iter().map(|value| u32::from(!passes(value))).collect();
            missing.iter().for_each(|&row| codes[row] = u32::MAX);
            Column::categories("", codes, vec![class.into(), format!("not {class}")])
        }
        _ => categories(labels.clone(), str::is_empty),
    }
}

/// The class that gains the most among the gaps, with its share there and elsewhere, if the gain is large and no
/// accident. Both arguments hold the size of each class.
fn marked_class(among_gaps: &[f64], all: &[f64]) -> Option<(usize, [f64; 2])> {
    let (gaps, rows) = (among_gaps.iter().sum::<f64>(), all.iter().sum::<f64>());
    let shares = |class: usize| [among_gaps[class] / gaps, (all[class] - among_gaps[class]) / (rows - gaps)];
    let gain = |class: usize| shares(class)[0] - shares(class)[1];
    let class = (0..all.len()).max_by(|&one, &other| gain(one).total_cmp(&gain(other)))?;
    let share = all[class] / rows;
    let chi_squared = gain(class).powi(2) * gaps * (rows - gaps) / (rows * share * (1.0 - share));
    (gain(class) >= MIN_SHARE_DIFFERENCE && chi_squared >= MIN_CHI_SQUARED).then(|| (class, shares(class)))
}
