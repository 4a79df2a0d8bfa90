//! Why a file cannot be read. Text from the file arrives here already quoted and escaped.

use super::limits::{MAX_BYTES, MAX_COLUMNS, MAX_RECORD_BYTES};

// The problems of a cell that `decimal` or `date_order` would settle.
pub(super) const AMBIGUOUS_NUMBER: &str =
    "could have decimals or thousands; say `decimal point` or `decimal comma`";
pub(super) const AMBIGUOUS_DATE: &str =
    "could have its day or its month first; say `date_order dmy` or `date_order mdy`";
pub(super) const UNEXPECTED_COMMA: &str =
    "has a decimal comma where a point is expected; correct it, or say `decimal comma`";
pub(super) const UNEXPECTED_POINT: &str =
    "has a decimal point where a comma is expected; correct it, or say `decimal point`";

/// Why a file cannot be read. The message gives the place, the cause and the remedy.
///
/// A `place` is such as `line 7` or `row 7`. Names and cells are quoted, and safe to print.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are the parts of each variant's message")]
pub enum ReadError {
    /// The system could not supply the bytes, or the memory for them.
    #[error("{0}")]
    Io(#[from] std::io::Error),
    /// The file is too large, perhaps only once unpacked.
    #[error("there is more than the limit of {} GiB of data; keep fewer rows or columns", MAX_BYTES >> 30)]
    TooLarge,
    /// The file is in a format that is not read.
    #[error("this is {what}, which cannot be read as a table; {remedy}")]
    #[non_exhaustive]
    Unsupported { what: String, remedy: &'static str },
    /// The file breaks the rules of its format, or is cut short.
    #[error("the {format} file is damaged or cut short: {cause}")]
    #[non_exhaustive]
    Damaged { format: &'static str, cause: String },
    /// The file is sound, but its contents do not suit the settings or make no table.
    #[error("{0}")]
    Unsuitable(String),
    /// The bytes are not text in the encoding that was given or marked.
    #[error("line {line} is not valid {encoding}; give the file's own `encoding`")]
    #[non_exhaustive]
    Encoding { line: usize, encoding: &'static str },
    /// There is no table.
    #[error("there is no table: the text is empty, or has only comments")]
    Empty,
    /// A row has too many cells.
    #[error("{place} has more than the limit of {MAX_COLUMNS} columns; each point must be a row")]
    #[non_exhaustive]
    TooManyColumns { place: String },
    /// A row has too many bytes.
    #[error("{place}: the row is longer than the limit of {} MiB; is this a table?", MAX_RECORD_BYTES >> 20)]
    #[non_exhaustive]
    RowTooLong { place: String },
    /// A quoted cell does not end.
    #[error(
        "{place}: a quote opens here and no quote ends its cell; close it, or double it inside a quoted cell"
    )]
    #[non_exhaustive]
    OpenQuote { place: String },
    /// The first line may be a header or a row.
    #[error("{place} counts 0, 1, 2 and could be column names or a row; say `header` or `no_header`")]
    #[non_exhaustive]
    HeaderOrRow { place: String },
    /// A row does not have the table's width.
    #[error(
        "{place} has {found} cells where the table has {expected} columns; put quotes around a cell that holds \
         the delimiter, write NA for a missing value, or set `delimiter` or `skip`"
    )]
    #[non_exhaustive]
    Ragged { place: String, found: usize, expected: usize },
    /// A cell does not hold what its column must, or can be read in two ways.
    #[error("{place}, column {column}: {text} {problem}")]
    #[non_exhaustive]
    Cell { place: String, column: String, text: String, problem: &'static str },
    /// No column has the name that was given.
    #[error("there is no column {name} for {setting}; {columns}")]
    #[non_exhaustive]
    UnknownColumn { setting: &'static str, name: String, columns: String },
    /// Several columns have the name that was given.
    #[error("several columns are called {name}; give {setting} a number instead. They are {columns}")]
    #[non_exhaustive]
    AmbiguousColumn { setting: &'static str, name: String, columns: String },
    /// A column that was not named cannot be guessed.
    #[error("it is not obvious which columns to use; give {settings}. The columns are {columns}")]
    #[non_exhaustive]
    NotObvious { settings: &'static str, columns: String },
    /// One column was named for two uses.
    #[error("column {column} is chosen twice; each coordinate, the label and the weight need their own")]
    #[non_exhaustive]
    ColumnTwice { column: String },
}

impl ReadError {
    /// The message without its remedy, if that remedy is a [`DecimalMark`](super::DecimalMark) or a
    /// [`DateOrder`](super::DateOrder). A front end that lacks those settings can then offer its own.
    pub fn notation_conflict(&self) -> Option<String> {
        let Self::Cell { place, column, text, problem } = self else { return None };
        let is_conflict =
            [AMBIGUOUS_NUMBER, AMBIGUOUS_DATE, UNEXPECTED_COMMA, UNEXPECTED_POINT].contains(problem);
        let (cause, _remedy) = problem.split_once("; ").filter(|_| is_conflict)?;
        Some(format!("{place}, column {column}: {text} {cause}"))
    }

    /// `format` is a name such as `Parquet`. The cause may quote the file, so it is escaped and shortened here.
    pub(super) fn damaged(format: &'static str, cause: impl ToString) -> Self {
        /// Room for a sentence from a parser.
        const MAX_CAUSE_CHARS: usize = 200;
        Self::Damaged { format, cause: crate::text::shortened(&cause.to_string(), MAX_CAUSE_CHARS) }
    }
}
