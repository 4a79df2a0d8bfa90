//! A named column of a table, whose kind is known at run time.

mod values;

pub use values::ColumnValue;

use geom_core::decimal;
use std::hash::{Hash, Hasher};

/// How a column's numbers are written for people.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Notation {
    /// As numbers.
    #[default]
    Plain,
    /// As dates: a number counts days from 1970-01-01.
    Date,
    /// As dates with times: a number counts seconds from 1970-01-01T00:00:00.
    DateTime,
    /// As times of day: a number counts seconds from midnight.
    Time,
}

/// The contents of a [`Column`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Cells {
    /// Exact decimals.
    #[non_exhaustive]
    Numbers {
        /// One for each row. That of a missing row means nothing.
        values: decimal::Column,
        /// The rows without a value, ascending.
        missing: Vec<usize>,
    },
    /// Names, such as classes.
    #[non_exhaustive]
    Categories {
        /// For each row, an index into `names`. Any greater number marks a missing value.
        codes: Vec<u32>,
        /// The different values, as they are written.
        names: Vec<String>,
    },
}

/// A named column of numbers or categories, with or without gaps.
///
/// ```
/// use separability::Column;
///
/// let age = Column::floats("age", [31.0, f64::NAN, 0.1]);
/// let purpose = Column::texts("purpose", [Some("car"), Some("travel"), None]);
/// assert_eq!((age.missing_rows(), purpose.missing_rows()), (vec![1], vec![2]));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Column {
    name: String,
    cells: Cells,
    notation: Notation,
    is_rounded: bool,
}

impl Column {
    /// Exact decimals, one for each row. The values at the `missing` rows are ignored.
    pub fn decimals(name: impl Into<String>, values: decimal::Column, mut missing: Vec<usize>) -> Self {
        let rows = values.len();
        missing.retain(|&row| row < rows);
        missing.sort_unstable();
        missing.dedup();
        Self::new(name, Cells::Numbers { values, missing })
    }

    /// Whole numbers. [`from_values`](Self::from_values) takes those of other types.
    pub fn integers(name: impl Into<String>, values: impl IntoIterator<Item = i64>) -> Self {
        Self::from_values(name, values)
    }

    /// Doubles, each taken as the shortest decimal that prints it: 0.1 is one tenth. NaN and the
    /// infinities are missing values.
    pub fn floats(name: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        Self::from_values(name, values)
    }

    /// Categories by number: each code is an index into `names`, and any greater code is a missing value.
    pub fn categories(name: impl Into<String>, codes: Vec<u32>, names: Vec<String>) -> Self {
        Self::new(name, Cells::Categories { codes, names })
    }

    /// Categories by name. An item is a `&str`, or an `Option<&str>` where values may be missing.
    pub fn texts<'a>(
        name: impl Into<String>,
        values: impl IntoIterator<Item = impl Into<Option<&'a str>>>,
    ) -> Self {
        Self::from_values(name, values.into_iter().map(Into::<Option<&str>>::into))
    }

    fn new(name: impl Into<String>, cells: Cells) -> Self {
        Self { name: name.into(), cells, notation: Notation::Plain, is_rounded: false }
    }

    /// Says that the numbers stand for dates or times. That changes how they are shown, and nothing else.
    pub fn written_as(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// Says that some numbers had to be rounded on their way here, so that no answer calls itself exact.
    pub fn rounded(self) -> Self {
        Self { is_rounded: true, ..self }
    }

    /// The column's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The column's contents.
    pub fn cells(&self) -> &Cells {
        &self.cells
    }

    /// How its numbers are written.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// The number of rows, missing values included.
    pub fn len(&self) -> usize {
        match &self.cells {
            Cells::Numbers { values, .. } => values.len(),
            Cells::Categories { codes, .. } => codes.len(),
        }
    }

    /// Whether it has no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The rows without a value, ascending.
    pub fn missing_rows(&self) -> Vec<usize> {
        match &self.cells {
            Cells::Numbers { missing, .. } => missing.clone(),
            Cells::Categories { codes, names } => {
                (0..codes.len()).filter(|&row| codes[row] as usize >= names.len()).collect()
            }
        }
    }

    pub(crate) fn into_parts(self) -> (String, Cells) {
        (self.name, self.cells)
    }

    pub(crate) fn with_cells(self, change: impl FnOnce(Cells) -> Cells) -> Self {
        Self { cells: change(self.cells), ..self }
    }

    /// Feeds the name and every cell to a hash.
    pub(crate) fn hash_into(&self, hasher: &mut impl Hasher) {
        (&self.name, self.notation).hash(hasher);
        match &self.cells {
            Cells::Numbers { values, missing } => {
                values.iter().for_each(|value| value.to_parts().hash(hasher));
                missing.hash(hasher);
            }
            Cells::Categories { codes, names } => (codes, names).hash(hasher),
        }
    }

    pub(crate) fn is_rounded(&self) -> bool {
        self.is_rounded
    }
}
