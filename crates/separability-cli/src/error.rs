//! Why a run ends without an answer, and with which exit code.

use std::io;

use separability_io::read::{ReadError, SatscanError};

const FAILURE: u8 = 1;
const USAGE: u8 = 2;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    /// A flag that cannot be parsed, or a request for help or the version.
    #[error(transparent)]
    Flags(#[from] clap::Error),
    /// Flags that are each valid but make no sense together.
    #[error("{0}")]
    Usage(String),
    #[error("{file}: {cause}")]
    Read { file: String, cause: ReadError },
    #[error("{file}: {cause}")]
    InFile { file: String, cause: separability::Error },
    #[error(transparent)]
    Satscan(#[from] SatscanError),
    #[error(transparent)]
    Library(#[from] separability::Error),
    #[error("cannot start the threads: {0}; ask for fewer with --threads")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("cannot write {file}: {cause}")]
    Write { file: String, cause: io::Error },
}

impl Error {
    /// Gives the library's complaint about a row the name of the file, and the row's place in it.
    pub(crate) fn located(self, file: String, place_of: impl FnOnce(usize) -> Option<String>) -> Self {
        match self {
            Self::Library(cause @ separability::Error::Data { row: Some(_), .. }) => {
                Self::InFile { file, cause: cause.placed(place_of) }
            }
            error => error,
        }
    }

    /// A command line that is wrong whatever the file holds has a code of its own.
    pub(crate) fn exit_code(&self) -> u8 {
        use separability::Error::{Settings, Unsupported};
        match self {
            Self::Flags(error) => error.exit_code() as u8,
            Self::Usage(_) | Self::Library(Settings { .. } | Unsupported { .. }) => USAGE,
            _ => FAILURE,
        }
    }
}
