//! Gives a column the form that its role needs, from whichever form its source had at hand.

use std::collections::HashMap;

use separability::decimal::Decimal;
use separability::{Cells, Column};

use super::cells::convert::{Spelt, Stray, categories};
use super::names::trim;
use super::source::{Form, Kind};
use super::{Format, ReadError, Request, Role, Task};
use crate::text::quoted;

/// Fewer than for numbers, and in these letter cases only: `-`, `none` and `Na` are fair names for classes.
const MISSING_LABELS: [&str; 13] =
    ["NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NAN", "NULL", "null", "(null)", "\\N", "?"];
/// Fewer still: any other spelling stays a category, which a rule can name and a reader can see.
const MISSING_CATEGORY: &str = "NA";
/// A column with more different numbers than this is a measurement, not a scale such as 1, 2, 3, `4+`.
const MAX_SCALE_STEPS: usize = 20;
/// A measurement has at least this many numbers for each cell of text.
const NUMBERS_PER_STRAY: usize = 9;

/// What a column must become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    /// Numbers, of which a cell may hold up to this many as a point.
    Numbers {
        axes: usize,
    },
    Labels,
    /// Labels, of which the class is those beyond a threshold.
    Outcome,
    Categories,
    /// Numbers or categories, whichever it holds. Numerals that a format has declared to be text stay text.
    Either {
        is_declared_text: bool,
    },
}

impl Use {
    pub(super) fn new(role: Role, request: &Request, is_categories: bool, is_declared_text: bool) -> Self {
        match (role, request.task) {
            (Role::Coordinate, Task::Subgroup) if is_categories => Self::Categories,
            (Role::Coordinate, Task::Subgroup) => Self::Either { is_declared_text },
            (Role::Coordinate, Task::Rect) => Self::Numbers { axes: 2 },
            (Role::Coordinate, _) => Self::Numbers { axes: 3 },
            (Role::Label, _) if request.class.as_deref().is_some_and(is_threshold) => Self::Outcome,
            (Role::Label, _) => Self::Labels,
            _ => Self::Numbers { axes: 1 },
        }
    }

    /// What to ask of a source.
    pub(super) fn form(self) -> Form {
        match self {
            Self::Numbers { .. } => Form::Numbers,
            Self::Labels | Self::Categories => Form::Categories,
            Self::Outcome | Self::Either { .. } => Form::Either,
        }
    }
}

pub(super) fn is_threshold(class: &str) -> bool {
    let bound = trim(class).strip_prefix(['<', '>']).map(|rest| rest.strip_prefix('=').unwrap_or(rest));
    bound.is_some_and(|bound| bound.trim().parse::<Decimal>().is_ok())
}

/// What converting needs to know beside the column.
pub(super) struct Converter<'a> {
    pub(super) format: &'a Format,
    pub(super) class: Option<&'a str>,
    /// Where the user finds a row.
    pub(super) place: &'a dyn Fn(usize) -> String,
    /// Whether a column of points may become several columns.
    pub(super) splits_points: bool,
    pub(super) notes: &'a mut Vec<String>,
}

impl Converter<'_> {
    /// Gives one column, or the axes of a column of points.
    pub(super) fn convert(&mut self, column: Column, usage: Use) -> Result<Vec<Column>, ReadError> {
        let stays_text = matches!(usage, Use::Labels | Use::Categories);
        let numbers = match (!stays_text).then(|| Spelt::new(&column)).flatten() {
            Some(spelt) => self.numbers(&spelt, usage),
            None => Ok(None),
        };
        let numbers = numbers.map_err(|stray| {
            let place = (self.place)(stray.row);
            stray.at(place)
        })?;
        Ok(numbers.unwrap_or_else(|| {
            let column = self.with_gaps(column, usage);
            if matches!(usage, Use::Categories | Use::Either { .. }) {
                self.notes.extend(note_on_letter_case(&column));
            }
            vec![column]
        }))
    }

    /// `None` if the text is to stay text.
    fn numbers(&mut self, spelt: &Spelt, usage: Use) -> Result<Option<Vec<Column>>, Stray> {
        let is_class = |class| spelt.has(trim(class));
        match usage {
            Use::Numbers { axes } => self.values(spelt, axes).map(Some),
            Use::Outcome if !self.class.is_some_and(is_class) && spelt.kind() == Kind::Number => {
                self.values(spelt, 1).map(Some)
            }
            Use::Either { is_declared_text } => match spelt.kind() {
                Kind::Number if is_declared_text => Ok(None),
                Kind::Point if !self.splits_points => Ok(None),
                kind if kind.is_value() => {
                    self.values(spelt, 3).map(Some).or_else(|stray| self.excuse(spelt, stray))
                }
                _ => Ok(None),
            },
            _ => Ok(None),
        }
    }

    fn values(&mut self, spelt: &Spelt, axes: usize) -> Result<Vec<Column>, Stray> {
        if self.splits_points && axes > 1 && spelt.kind() == Kind::Point {
            spelt.axes(axes, self.notes)
        } else {
            Ok(vec![spelt.numbers(self.format, self.notes)?])
        }
    }

    /// A column that is mostly values has a cell that is none. A short scale, or a real mixture, makes sense as
    /// categories. A measurement does not, and a search over its categories would mislead.
    fn excuse(&mut self, spelt: &Spelt, stray: Stray) -> Result<Option<Vec<Column>>, Stray> {
        let census = spelt.census();
        let values = || census.iter().filter(|(kind, _)| kind.is_value());
        let texts: usize = census.iter().filter(|(kind, _)| *kind == Kind::Text).map(|(_, rows)| rows).sum();
        if stray.is_ambiguous() {
            return Err(stray);
        }
        if values().count() > MAX_SCALE_STEPS
            && values().map(|(_, rows)| rows).sum::<usize>() >= NUMBERS_PER_STRAY * texts
        {
            return Err(stray.with_problem(
                "is not a number or a date as the column's other cells are; correct it, write NA for a missing \
                 value, or name the column in `categories` or `drop`",
            ));
        }
        self.notes.push(format!(
            "took column {} as categories: most of it is numbers or dates, but {} has {}",
            quoted(spelt.name()),
            (self.place)(stray.row),
            stray.text
        ));
        Ok(None)
    }

    /// Marks the gaps of a column that is not converted to numbers.
    fn with_gaps(&self, column: Column, usage: Use) -> Column {
        let is_numbers = matches!(column.cells(), Cells::Numbers { .. });
        let is_exact = self.format.exact_labels;
        match usage {
            _ if is_numbers && usage != Use::Categories => column,
            Use::Labels | Use::Outcome => categories(column, |name| {
                name.is_empty() || (!is_exact && MISSING_LABELS.contains(&name) && self.class != Some(name))
            }),
            _ => categories(column, |name| name.is_empty() || (!is_exact && name == MISSING_CATEGORY)),
        }
    }
}

/// Codes such as `a` and `A` may well differ, so a rule keeps them apart. But `north` beside `North` is a slip.
fn note_on_letter_case(column: &Column) -> Option<String> {
    let Cells::Categories { names, .. } = column.cells() else { return None };
    let mut seen = HashMap::new();
    let (first, second) =
        names.iter().find_map(|name| Some((seen.insert(name.to_lowercase(), name)?, name)))?;
    Some(format!(
        "column {} has values that differ only in letter case, such as {} and {}; a rule keeps them apart",
        quoted(column.name()),
        quoted(first),
        quoted(second)
    ))
}

/// Reads a column from elsewhere, such as a data frame, as a file's column would be read in that role.
///
/// Text is trimmed, its missing values become gaps, and it becomes numbers or dates where the role calls for
/// them. What the user should know is added to `notes`.
///
/// ```
/// use separability::{Column, Notation};
/// use separability_io::read::{Format, Request, Role, Task, interpret};
///
/// let text = Column::texts("seen", ["2024-02-29", "NA", " 1 Mar 2024"]);
/// let dates = interpret(text, Role::Coordinate, &Format::new(), &Request::new(Task::Box), &mut Vec::new())?;
/// assert_eq!((dates.notation(), dates.missing_rows()), (Notation::Date, vec![1]));
/// # Ok::<(), separability_io::read::ReadError>(())
/// ```
///
/// # Errors
/// [`ReadError::Cell`] for the first cell that the role cannot take.
pub fn interpret(
    column: Column,
    role: Role,
    format: &Format,
    request: &Request,
    notes: &mut Vec<String>,
) -> Result<Column, ReadError> {
    let is_categories = request.categories.iter().any(|name| name == column.name());
    let place = |row| format!("row {row} (from 0)");
    let mut converter =
        Converter { format, class: request.class.as_deref(), place: &place, splits_points: false, notes };
    Ok(converter.convert(column, Use::new(role, request, is_categories, false))?.swap_remove(0))
}
