//! Why a file cannot be read. Text from the file arrives here already quoted and escaped.

use super::fields::SplitError;
use super::layout::MAX_COLUMNS;
use super::source::MAX_BYTES;

#[derive(Debug, thiserror::Error)]
pub(crate) enum ReadError {
    #[error("{0}")]
    Io(#[from] std::io::Error),
    #[error("there is more than the limit of {} GiB of text; keep fewer rows or columns", MAX_BYTES >> 30)]
    TooLarge,
    #[error("this is {0}, not a text table; unpack it, or export it as CSV")]
    NotText(&'static str),
    #[error("there is no table: the text is empty, or has only comments")]
    Empty,
    #[error("there are more than the limit of {MAX_COLUMNS} columns; each point must be a row")]
    TooManyColumns,
    #[error("line {line} counts 0, 1, 2 and could be column names or a row; say --header or --no-header")]
    HeaderOrRow { line: usize },
    #[error("line {line}: {cause}")]
    Split { line: usize, cause: SplitError },
    #[error(
        "line {line} has {found} cells where the table has {expected} columns; put quotes around a cell \
         that holds the delimiter, write NA for a missing value, or set --delimiter or --skip"
    )]
    Ragged { line: usize, found: usize, expected: usize },
    #[error("line {line}, column {column}: {text} {problem}")]
    Number { line: usize, column: String, text: String, problem: &'static str },
    #[error(
        "line {line}, column {column}: {text} could have decimals or thousands; \
         say --decimal point or --decimal comma"
    )]
    AmbiguousMark { line: usize, column: String, text: String },
    #[error("there is no column {name} for {flag}; the columns are {columns}")]
    UnknownColumn { flag: &'static str, name: String, columns: String },
    #[error("several columns are called {name}; give {flag} a number instead. The columns are {columns}")]
    AmbiguousColumn { flag: &'static str, name: String, columns: String },
    #[error("it is not obvious which columns to use; give {flags}. The columns are {columns}")]
    NotObvious { flags: &'static str, columns: String },
    #[error("column {column} is chosen twice; each coordinate, the label and the weight need their own")]
    ColumnTwice { column: String },
    #[error("column {column} has no class {name}; its classes are {classes}")]
    UnknownClass { column: String, name: String, classes: String },
    #[error("give --class to say which class of column {column} counts as positive: {classes}")]
    ClassNeeded { column: String, classes: String },
    #[error(
        "column {column} has more than {limit} different values, so it is probably not the label; {remedy}"
    )]
    TooManyClasses { column: String, limit: usize, remedy: &'static str },
}
