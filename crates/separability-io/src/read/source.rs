//! A source of typed columns: what every format offers to the code that chooses among them.
//!
//! A source knows nothing of roles. It gives each column in whichever form it has at hand, with a value or a gap
//! for every data row, and [`cells`](super::cells) converts what is not yet in the form that its role needs.

use std::fmt::Debug;
use std::io;

use separability::{Column, Note};

use super::ReadError;
use super::cells::mark::MarkContext;

/// What most of a column's cells hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    /// Dates, times of day, both, or durations.
    Date,
    /// Text such as `POINT (1 2)`, with all of a point's coordinates.
    Point,
    /// Text such as `POLYGON ((0 0, 1 0, 0 1))`. A rule takes it as text.
    District,
    /// Any other text, and booleans.
    Text,
    /// A word or a sign in place of a number, such as `Suppressed`. Only a cell has this kind, and no column.
    Withheld,
    /// Nothing, as far as is known. Such a column is never guessed for a role.
    Missing,
}

/// What is known of a column before it is read.
#[derive(Clone, Debug)]
pub(super) struct Heading {
    /// Empty for a column without a name.
    pub(super) name: String,
    pub(super) kind: Kind,
    /// Whether the format states the kind. Otherwise it is judged from the first cells.
    pub(super) is_declared: bool,
    /// Whether the format lists its values as categories, which they then stay whatever they look like.
    pub(super) is_nominal: bool,
    /// Whether its first cells count up by one, and are not years.
    pub(super) counts_rows: bool,
    /// Whether another column has the same name.
    pub(super) has_namesake: bool,
}

impl Heading {
    pub(super) fn new(name: impl Into<String>, kind: Kind) -> Self {
        Self {
            name: name.into(),
            kind,
            is_declared: kind != Kind::Missing,
            is_nominal: false,
            counts_rows: false,
            has_namesake: false,
        }
    }

    pub(super) fn nominal(name: impl Into<String>) -> Self {
        Self { is_nominal: true, ..Self::new(name, Kind::Text) }
    }

    /// For a column that its format marks as no data, such as a stored index. It is used only if it is named.
    pub(super) fn set_aside(name: impl Into<String>) -> Self {
        Self { is_declared: true, ..Self::new(name, Kind::Missing) }
    }

    pub(super) fn is_set_aside(&self) -> bool {
        self.is_declared && self.kind == Kind::Missing
    }

    pub(super) fn is_declared_text(&self) -> bool {
        self.is_declared && self.kind == Kind::Text
    }

    /// Its quoted name or else its number, to follow the word "column" in a message.
    pub(super) fn mention(&self, column: usize) -> String {
        if self.name.is_empty() { (column + 1).to_string() } else { crate::text::quoted(&self.name) }
    }

    /// What an answer calls it, given its position: its name, and its number if the name does not single it out.
    pub(super) fn title(&self, column: usize) -> String {
        match self.name.as_str() {
            "" => format!("column {}", column + 1),
            name if self.has_namesake => format!("{name} (column {})", column + 1),
            name => name.into(),
        }
    }
}

pub(super) fn mark_namesakes(headings: &mut [Heading]) {
    let mut uses = hashbrown::HashMap::<String, usize>::new();
    headings.iter().for_each(|heading| *uses.entry_ref(heading.name.as_str()).or_default() += 1);
    headings.iter_mut().for_each(|heading| heading.has_namesake = uses[&heading.name] > 1);
}

/// How much a format says about a cell of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Typing {
    /// Nothing, since all its cells are text. `12` is a number, and `NA` a gap.
    Untyped,
    /// That it is no number cell. People still type `NA` for a gap, and numbers become text by accident.
    Spreadsheet,
    /// That it is text: the format has numbers and gaps of its own, so `12` and `NA` are categories.
    Declared,
}

/// A column as its source has it, before its role gives it a form.
#[derive(Clone, Debug)]
pub(super) struct RawColumn {
    pub(super) column: Column,
    pub(super) typing: Typing,
    /// In a column that mixes typed values with text, which of its spellings are typed. Those have a decimal point
    /// or the ISO form, and may equal one of the others. Empty for any other column.
    pub(super) is_typed: Vec<bool>,
    pub(super) marks: MarkContext,
}

impl RawColumn {
    pub(super) fn new(column: Column, typing: Typing) -> Self {
        Self { column, typing, is_typed: Vec::new(), marks: MarkContext::default() }
    }
}

impl From<Column> for RawColumn {
    fn from(column: Column) -> Self {
        Self::new(column, Typing::Declared)
    }
}

/// The form in which a column will be used. A source that stores typed values can ignore it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// A cell that is no number is an error.
    Numbers,
    /// The cells as they are written.
    Categories,
    /// Numbers if every cell is one or is missing, and otherwise categories.
    Either,
}

/// A column to read, by its position.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wanted {
    pub(super) column: usize,
    pub(super) form: Form,
}

/// Receives the cells of one row, one for each heading. A missing value is empty.
pub(super) type RowVisitor<'a> = dyn FnMut(&[&str]) -> io::Result<()> + 'a;

/// A table in some format.
pub(super) trait Source: Debug + Send + Sync {
    /// One for each column.
    fn headings(&self) -> &[Heading];

    /// Reads the `wanted` columns, which all differ, and gives them in that order, each named by its
    /// [`Heading::title`]. What the user should know about the file goes to `notes`.
    fn read(&self, wanted: &[Wanted], notes: &mut Vec<Note>) -> Result<Vec<RawColumn>, ReadError>;

    /// Visits every data row, in order.
    fn visit_rows(&self, visit: &mut RowVisitor) -> Result<(), ReadError>;

    /// Where a user finds the data row with this index. It may take linear time.
    fn place(&self, row: usize) -> String {
        format!("row {}", row + 1)
    }

    /// The column that the format itself marks as the class.
    fn label(&self) -> Option<usize> {
        None
    }

    /// Whether the columns have names.
    fn has_header(&self) -> bool {
        true
    }

    /// A delimiter that suits the cells of [`visit_rows`](Self::visit_rows).
    fn delimiter(&self) -> u8 {
        b','
    }
}
