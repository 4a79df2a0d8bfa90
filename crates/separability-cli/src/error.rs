//! Why a run fails.

use std::io;

use crate::read::ReadError;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    /// Flags that are each valid but make no sense together.
    #[error("{0}")]
    Usage(String),
    #[error("{file}: {cause}")]
    Read { file: String, cause: ReadError },
    #[error(
        "column {column} has {value:e} in data row {row} (from 0), beyond the limit of ±1e300; change its unit"
    )]
    Coordinate { column: String, row: usize, value: f64 },
    #[error("--balance needs weights of 0 or more, and data row {row} (from 0) has a negative one")]
    NegativeWeight { row: usize },
    #[error(transparent)]
    Library(#[from] separability::Error),
    #[error("cannot start the threads: {0}; ask for fewer with --threads")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("cannot write {file}: {cause}")]
    Write { file: String, cause: io::Error },
}

impl Error {
    /// Whether the command line is wrong whatever the file holds.
    pub(crate) fn is_usage(&self) -> bool {
        matches!(self, Self::Usage(_) | Self::Library(separability::Error::Unsupported { .. }))
    }
}
