//! Gives a column the form that its role needs, from whichever form its source had at hand.

use std::collections::HashMap;

use separability::decimal::Decimal;
use separability::{Cells, Column, Notation, Note};

use super::cells::categories::{categories, merged};
use super::cells::codes;
use super::cells::number_builder::ROUNDED;
use super::cells::text_column::{BadCell, MAX_SCALE_STEPS, TextColumn};
use super::names::trim;
use super::source::{Form, Kind, RawColumn, Typing};
use super::{Format, ReadError, Request, Role, Task};
use crate::text::quoted;

/// Fewer than for numbers, and in these letter cases only: `-`, `none` and `Na` are fair names for classes.
const MISSING_LABELS: [&str; 13] =
    ["NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NAN", "NULL", "null", "(null)", "\\N", "?"];
/// Fewer still: any other spelling stays a category, which a rule can name and a reader can see.
const MISSING_CATEGORY: &str = "NA";
/// A measurement has at least this many numbers for each cell of text.
const NUMBERS_PER_TEXT: usize = 9;

/// What a column must become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    /// Numbers, of which a cell may hold up to this many as a point.
    Numbers {
        axes: usize,
    },
    Labels,
    /// Text as it is written, such as the code `NA` or `01001`.
    Names,
    /// Labels, of which the class is those beyond a threshold.
    Outcome,
    Categories,
    /// Numbers or categories, whichever it holds.
    Either,
}

impl Use {
    pub(super) fn new(role: Role, request: &Request, is_categories: bool) -> Self {
        match (role, request.task) {
            (Role::Coordinate, Task::Subgroup | Task::Apply) if is_categories => Self::Categories,
            (Role::Coordinate, Task::Subgroup) => Self::Either,
            (Role::Coordinate, Task::Rect) => Self::Numbers { axes: 2 },
            (Role::Coordinate, _) => Self::Numbers { axes: 3 },
            (Role::Label, _) if request.class.as_deref().is_some_and(is_threshold) => Self::Outcome,
            (Role::Label | Role::Stratum, _) => Self::Labels,
            (Role::Id, _) => Self::Names,
            _ => Self::Numbers { axes: 1 },
        }
    }

    /// What to ask of a source.
    pub(super) fn form(self) -> Form {
        match self {
            Self::Numbers { .. } => Form::Numbers,
            Self::Labels | Self::Names | Self::Categories => Form::Categories,
            Self::Outcome | Self::Either => Form::Either,
        }
    }
}

pub(super) fn is_threshold(class: &str) -> bool {
    threshold(class).is_some()
}

/// The test that a class such as `>900` stands for.
pub(super) fn threshold(class: &str) -> Option<impl Fn(Decimal) -> bool> {
    let (sign, rest) = trim(class).split_at_checked(1).filter(|(sign, _)| ["<", ">"].contains(sign))?;
    let limit: Decimal = rest.strip_prefix('=').unwrap_or(rest).trim().parse().ok()?;
    let (is_above, is_closed) = (sign == ">", rest.starts_with('='));
    Some(move |value: Decimal| if value == limit { is_closed } else { (value > limit) == is_above })
}

/// What converting needs to know beside the column.
pub(super) struct Converter<'a> {
    pub(super) format: &'a Format,
    pub(super) class: Option<&'a str>,
    /// Where the user finds a row.
    pub(super) place: &'a dyn Fn(usize) -> String,
    /// Whether a column of points may become several columns.
    pub(super) splits_points: bool,
    pub(super) notes: &'a mut Vec<Note>,
}

impl Converter<'_> {
    /// Gives one column, or the axes of a column of points.
    pub(super) fn convert(&mut self, mut raw: RawColumn, usage: Use) -> Result<Vec<Column>, ReadError> {
        if !self.format.na.is_empty() {
            let is_rounded = self.notes.iter().any(|note| note.code == ROUNDED);
            raw.column = without_na(raw.column, self.format, is_rounded);
        }
        let stays_text = matches!(usage, Use::Labels | Use::Names | Use::Categories);
        let numbers = match (!stays_text).then(|| TextColumn::new(&raw)).flatten() {
            Some(text) => self.numbers(&text, raw.typing, usage),
            None => Ok(None),
        };
        let numbers = numbers.map_err(|bad| {
            let place = (self.place)(bad.row);
            bad.at(place)
        })?;
        Ok(numbers.unwrap_or_else(|| {
            let column = self.with_gaps(raw, usage);
            if matches!(usage, Use::Categories | Use::Either) {
                self.notes.extend(note_on_letter_case(&column));
            }
            vec![column]
        }))
    }

    /// `None` if the text is to stay text.
    fn numbers(
        &mut self,
        text: &TextColumn,
        typing: Typing,
        usage: Use,
    ) -> Result<Option<Vec<Column>>, BadCell> {
        let is_a_label = |class| text.spellings().any(|cell| cell == trim(class));
        match usage {
            Use::Numbers { axes } => self.values(text, axes).map(Some),
            Use::Outcome if !self.class.is_some_and(is_a_label) && text.kind() == Kind::Number => {
                self.values(text, 1).map(Some)
            }
            Use::Either => match text.kind() {
                Kind::Number if let Some(reason) = codes::reason(text, typing) => {
                    self.note_on_categories("codes_as_categories", text, &reason);
                    Ok(None)
                }
                Kind::Point if !self.splits_points => Ok(None),
                Kind::District => Ok(None),
                kind if kind.is_value() => {
                    self.values(text, 3).map(Some).or_else(|bad| self.fall_back(text, bad))
                }
                _ => Ok(None),
            },
            _ => Ok(None),
        }
    }

    fn values(&mut self, text: &TextColumn, axes: usize) -> Result<Vec<Column>, BadCell> {
        if self.splits_points && axes > 1 && text.kind() == Kind::Point {
            text.axes(axes, self.notes)
        } else {
            Ok(vec![text.numbers(self.format, self.notes)?])
        }
    }

    /// A column that is mostly values has a cell that is none. A short scale, or a real mixture, makes sense as
    /// categories. A measurement does not, and a search over its categories would mislead.
    fn fall_back(&mut self, text: &TextColumn, bad: BadCell) -> Result<Option<Vec<Column>>, BadCell> {
        if bad.is_ambiguous() {
            return Err(bad);
        }
        let sample = text.sample();
        let values = || sample.iter().filter(|(kind, _)| kind.is_value());
        let texts: usize = sample.iter().filter(|(kind, _)| *kind == Kind::Text).map(|(_, rows)| rows).sum();
        if values().count() > MAX_SCALE_STEPS
            && values().map(|(_, rows)| rows).sum::<usize>() >= NUMBERS_PER_TEXT * texts
        {
            return Err(bad.with_problem(
                "is not a number or a date as the column's other cells are; correct it, name it in `na` if it \
                 stands for a missing value, or name the column in `categories` or `drop`",
            ));
        }
        let reason =
            format!("most of it is numbers or dates, but {} has {}", (self.place)(bad.row), bad.text);
        self.note_on_categories("mixture_as_categories", text, &reason);
        Ok(None)
    }

    fn note_on_categories(&mut self, code: &'static str, text: &TextColumn, reason: &str) {
        self.notes
            .push(Note::new(code, format!("took column {} as categories: {reason}", quoted(text.name()))));
    }

    /// Marks the gaps of a column that is not converted to numbers.
    fn with_gaps(&self, raw: RawColumn, usage: Use) -> Column {
        let is_exact = self.format.exact_labels || raw.typing == Typing::Declared;
        let is_missing = |name: &str| match usage {
            _ if is_exact || name.is_empty() => name.is_empty(),
            Use::Labels | Use::Outcome => MISSING_LABELS.contains(&name) && self.class != Some(name),
            Use::Names => false,
            _ => name == MISSING_CATEGORY,
        };
        match raw.column.cells() {
            Cells::Numbers { .. } if usage != Use::Categories => raw.column,
            _ if raw.is_typed.is_empty() => categories(raw.column, is_missing),
            _ => merged(raw.column, is_missing),
        }
    }
}

/// Makes gaps of the cells that the user named as missing. Text is only emptied, so that its codes keep their meaning.
fn without_na(column: Column, format: &Format, is_rounded: bool) -> Column {
    match column.cells() {
        Cells::Categories { codes, names, .. } => {
            let kept = names.iter().map(|name| if format.is_na(name) { String::new() } else { name.clone() });
            Column::categories(column.name(), codes.clone(), kept.collect())
        }
        Cells::Numbers { values, missing, .. } if column.notation() == Notation::Plain => {
            let named: Vec<_> = format.na_numbers().collect();
            let rows = values.iter().enumerate().filter(|(_, value)| named.contains(value));
            let gaps = rows.map(|(row, _)| row).chain(missing.iter().copied());
            let kept = Column::decimals(column.name(), values.clone(), gaps.collect());
            if is_rounded { kept.rounded() } else { kept }
        }
        _ => column,
    }
}

/// Codes such as `a` and `A` may well differ, so a rule keeps them apart. But `north` beside `North` is a slip.
fn note_on_letter_case(column: &Column) -> Option<Note> {
    let Cells::Categories { names, .. } = column.cells() else { return None };
    let mut seen = HashMap::new();
    let (first, second) =
        names.iter().find_map(|name| Some((seen.insert(name.to_lowercase(), name)?, name)))?;
    let text = format!(
        "column {} has values that differ only in letter case, such as {} and {}; a rule keeps them apart",
        quoted(column.name()),
        quoted(first),
        quoted(second)
    );
    Some(Note::new("letter_case_differs", text))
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
    let mut coded = Vec::new();
    let column = interpret_with_codes(column, role, format, request, &mut coded);
    notes.extend(coded.into_iter().map(|note| note.text));
    column
}

/// As [`interpret`], with the code of each note.
///
/// # Errors
/// As [`interpret`].
pub fn interpret_with_codes(
    column: Column,
    role: Role,
    format: &Format,
    request: &Request,
    notes: &mut Vec<Note>,
) -> Result<Column, ReadError> {
    let usage = Use::new(role, request, request.categories.iter().any(|name| name == column.name()));
    let class = request.class.as_deref();
    let mut converter = Converter { format, class, place: &place_in_frame, splits_points: false, notes };
    Ok(converter.convert(RawColumn::new(column, Typing::Untyped), usage)?.swap_remove(0))
}

pub(super) fn place_in_frame(row: usize) -> String {
    format!("row {row} (from 0)")
}
