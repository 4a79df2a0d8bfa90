//! A source of typed columns: what every format offers to the code that chooses among them.
//!
//! A source knows nothing of roles. It gives each column in whichever form it has at hand, with a value or a gap
//! for every data row, and [`cells`](super::cells) converts what is not yet in the form that its role needs.

use std::fmt::Debug;
use std::io;

use separability::Column;

use super::ReadError;

/// What most of a column's cells hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    /// Dates, times of day, or both.
    Date,
    /// Text such as `POINT (1 2)`, with all of a point's coordinates.
    Point,
    /// Any other text, and booleans.
    Text,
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
    /// Whether its first cells count up by one, and are not years.
    pub(super) counts_rows: bool,
}

impl Heading {
    pub(super) fn new(name: impl Into<String>, kind: Kind) -> Self {
        Self { name: name.into(), kind, is_declared: kind != Kind::Missing, counts_rows: false }
    }

    /// Its quoted name or else its number, to follow the word "column" in a message.
    pub(super) fn mention(&self, column: usize) -> String {
        if self.name.is_empty() { (column + 1).to_string() } else { crate::text::quoted(&self.name) }
    }

    /// Its name, or else its number, given its position.
    pub(super) fn title(&self, column: usize) -> String {
        if self.name.is_empty() { format!("column {}", column + 1) } else { self.name.clone() }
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
    fn read(&self, wanted: &[Wanted], notes: &mut Vec<String>) -> Result<Vec<Column>, ReadError>;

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
