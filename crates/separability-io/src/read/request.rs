//! What a caller wants from a table, and what it gets.

use separability::{Column, Model, Note};

/// The job for which columns are chosen. It decides how many are guessed, and what they may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// Two coordinates and a label.
    Rect,
    /// Any number of coordinates, and a label.
    Box,
    /// Coordinates, with weights or a label or both.
    Weighted,
    /// A label, and every other column as numbers or as categories.
    Subgroup,
    /// Coordinates, with cases and a population or controls, or else with a label.
    Scan,
    /// Just the columns that a stored answer names. See [`Request::for_answer`].
    Apply,
}

/// What a column is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A coordinate, or a column that a subgroup may limit.
    Coordinate,
    /// Each row's class.
    Label,
    /// Each row's weight.
    Weight,
    /// How many rows each row stands for.
    Count,
    /// A scan's cases.
    Cases,
    /// A scan's population.
    Population,
    /// A scan's controls.
    Controls,
    /// The name of a row's location, in a scan.
    Id,
    /// A column that a scan adjusts for. There may be several.
    Stratum,
    /// A scan's dates, or its times as whole numbers.
    Time,
    /// A measurement, in place of a label.
    Outcome,
}

impl Role {
    /// The setting that names its column, as messages write it.
    pub(super) fn setting(self) -> &'static str {
        match self {
            Self::Coordinate => "`coords`",
            Self::Label => "`label`",
            Self::Outcome => "`outcome`",
            Self::Weight => "`weight`",
            Self::Count => "`count`",
            Self::Cases => "`cases`",
            Self::Population => "`population`",
            Self::Controls => "`controls`",
            Self::Id => "`id`",
            Self::Stratum => "`strata`",
            Self::Time => "`time`",
        }
    }
}

/// The columns that the user named for a task. The others that it needs are guessed.
///
/// A column is given by its name, or by its number from 1. In a list, `FIRST..LAST` is a range of columns.
#[derive(Clone, Debug)]
#[must_use]
pub struct Request {
    pub(super) task: Task,
    /// In the order in which they were given.
    pub(super) named: Vec<(Role, String)>,
    pub(super) class: Option<String>,
    pub(super) dropped: Vec<String>,
    pub(super) categories: Vec<String>,
    pub(super) may_turn: bool,
    pub(super) is_lonlat: bool,
    pub(super) model: Option<Model>,
    pub(super) may_sum_weights: bool,
}

impl Request {
    /// Guesses every column.
    pub fn new(task: Task) -> Self {
        Self {
            task,
            named: Vec::new(),
            class: None,
            dropped: Vec::new(),
            categories: Vec::new(),
            may_turn: true,
            is_lonlat: false,
            model: None,
            may_sum_weights: false,
        }
    }

    /// Names the column for a role. Coordinates and strata add up; any other role keeps its last name.
    pub fn column(mut self, role: Role, name: impl Into<String>) -> Self {
        self.named.retain(|&(own, _)| own != role || matches!(role, Role::Coordinate | Role::Stratum));
        self.named.push((role, name.into()));
        self
    }

    /// Names the coordinates, or the columns that a subgroup may limit.
    pub fn coords(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        names.into_iter().fold(self, |request, name| request.column(Role::Coordinate, name))
    }

    /// The class that will be collected. It is never read as a missing label, and a threshold such as `>900`
    /// has the labels read as numbers.
    pub fn class(self, name: impl Into<String>) -> Self {
        Self { class: Some(name.into()), ..self }
    }

    /// Keeps columns from being coordinates.
    pub fn drop(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.dropped.extend(names.into_iter().map(Into::into));
        self
    }

    /// Has a subgroup take columns as categories, whatever they hold.
    pub fn categories(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.categories.extend(names.into_iter().map(Into::into));
        self
    }

    /// Whether rectangles may turn, as they may by default. Only then do degrees of longitude get a note.
    pub fn may_turn(self, may_turn: bool) -> Self {
        Self { may_turn, ..self }
    }

    /// Whether the coordinates are to be longitude and latitude.
    pub fn lonlat(self, is_lonlat: bool) -> Self {
        Self { is_lonlat, ..self }
    }

    /// A scan's model, which says whether it needs a population, controls or neither.
    pub fn model(self, model: Model) -> Self {
        Self { model: Some(model), ..self }
    }

    /// Whether a subgroup with weights may do without a label, and maximise their sum. It then has no label if any
    /// weight is negative, or if no column stands out as one. By default it may not.
    pub fn may_sum_weights(self, may_sum_weights: bool) -> Self {
        Self { may_sum_weights, ..self }
    }

    pub(super) fn has_named(&self, role: Role) -> bool {
        self.named.iter().any(|&(own, _)| own == role)
    }
}

/// The chosen columns. Each has a value or a gap for every data row.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Data {
    /// The coordinates, or the columns that a subgroup may limit.
    pub coords: Vec<Column>,
    /// Whether the request named them.
    pub has_named_coords: bool,
    /// Each row's class.
    pub labels: Option<Column>,
    /// Each row's measured outcome.
    pub outcome: Option<Column>,
    /// Each row's weight.
    pub weights: Option<Column>,
    /// How many rows each row stands for.
    pub counts: Option<Column>,
    /// A scan's cases.
    pub cases: Option<Column>,
    /// A scan's population.
    pub population: Option<Column>,
    /// A scan's controls.
    pub controls: Option<Column>,
    /// The name of each row's location.
    pub id: Option<Column>,
    /// The columns that a scan adjusts for.
    pub strata: Vec<Column>,
    /// Each row's time.
    pub time: Option<Column>,
    /// The polygons whose centroids the coordinates are.
    pub districts: Option<super::Districts>,
    /// The coordinates' system, if the file names it: such as `EPSG:32618`, or else well-known text.
    pub crs: Option<String>,
    /// What the user should know about how the file was read.
    pub notes: Vec<String>,
    /// The same notes, each with the code of its kind.
    pub coded_notes: Vec<Note>,
}
