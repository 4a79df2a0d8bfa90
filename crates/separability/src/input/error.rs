//! Why input or options are refused.

use super::quoting::shortened;
use crate::Method;

/// Why input or options are refused. Indices count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is not exactly one colour or weight for each point.
    #[error("{points} points came with {labels} colours or weights; give exactly one for each point")]
    #[non_exhaustive]
    LengthMismatch {
        /// The number of points.
        points: usize,
        /// The number of colours or weights.
        labels: usize,
    },
    /// A coordinate is NaN, infinite, or above 10³⁰⁰ in magnitude.
    #[error(
        "point {point} has {value:e} on axis {axis}, not a number within ±1e300; drop the point or rescale"
    )]
    #[non_exhaustive]
    Coordinate {
        /// The point's index.
        point: usize,
        /// The coordinate's index.
        axis: usize,
        /// The coordinate.
        value: f64,
    },
    /// A weight is NaN or infinite.
    #[error("point {point} has the weight {value}, which is not a finite number; drop the point")]
    #[non_exhaustive]
    Weight {
        /// The point's index.
        point: usize,
        /// The weight.
        value: f64,
    },
    /// The weights' magnitudes add up to 2¹²⁶ or more (integers), or to more than 10³⁰⁰ (floats).
    #[error("the weights up to point {point} are too large to add exactly; scale them down")]
    #[non_exhaustive]
    WeightOverflow {
        /// The index at which the sum passed the limit.
        point: usize,
    },
    /// There are 2³⁰ points or more.
    #[error("{points} points are more than the limit of 1,073,741,823; split or sample the input")]
    #[non_exhaustive]
    TooManyPoints {
        /// The number of points.
        points: usize,
    },
    /// A box was asked for in no dimensions, or in more than eight.
    #[error("boxes work in 1 to 8 dimensions, not {dimensions}; choose between one and eight coordinates")]
    #[non_exhaustive]
    Dimensions {
        /// The number of dimensions.
        dimensions: usize,
    },
    /// An end of the orientation range has integers too long to compute with.
    #[error("the orientation's integers are too long; give a direction whose integers fit in 64 bits")]
    DirectionTooLong,
    /// The chosen method cannot solve this problem.
    #[error("the {method} method cannot {task}; use the auto or pruned method")]
    #[non_exhaustive]
    Unsupported {
        /// The method.
        method: Method,
        /// What it was asked to do, in words that may change between releases.
        task: &'static str,
    },
    /// The settings of a [`Question`](crate::Question) are wrong, whatever its rows hold.
    ///
    /// Here and in [`Data`](Self::Data), the message names a setting in backticks, as in `` `max_share` ``.
    #[error("{message}")]
    #[non_exhaustive]
    Settings {
        /// The cause and the remedy, in words that may change between releases.
        message: String,
    },
    /// A column holds something that its role does not allow.
    #[error("column \"{column}\" {message}")]
    #[non_exhaustive]
    Data {
        /// The column's name.
        column: String,
        /// The first row at fault, if the fault is a row's.
        row: Option<usize>,
        /// The cause and the remedy, in words that may change between releases.
        message: String,
    },
    /// A subgroup has no column to limit.
    #[error("there is no usable column for a rule: {remedy}")]
    #[non_exhaustive]
    NoColumns {
        /// What to do, in words that may change between releases.
        remedy: String,
    },
    /// An argument is outside its range.
    #[error("{name} must be {expected}")]
    #[non_exhaustive]
    Argument {
        /// The argument, in words that may change between releases.
        name: &'static str,
        /// What it must be, likewise.
        expected: &'static str,
    },
}

impl Error {
    /// For a front end that knows where its user finds a row: the same error, with that place in its message.
    #[doc(hidden)]
    #[must_use]
    pub fn placed(mut self, place_of: impl FnOnce(usize) -> Option<String>) -> Self {
        if let Self::Data { row: Some(row), message, .. } = &mut self
            && let Some(place) = place_of(*row)
        {
            *message = message.replacen(&Self::data_row(*row), &place, 1);
        }
        self
    }

    /// What a message calls a row.
    pub(crate) fn data_row(row: usize) -> String {
        format!("data row {row} (from 0)")
    }

    pub(crate) fn settings(message: impl Into<String>) -> Self {
        Self::Settings { message: message.into() }
    }

    /// Refuses the settings with this message unless the condition holds.
    pub(crate) fn require(holds: bool, message: &str) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self::settings(message)) }
    }

    /// The message completes a sentence that starts with the column's name.
    pub(crate) fn data(column: &str, message: impl Into<String>) -> Self {
        Self::Data { column: shortened(column), row: None, message: message.into() }
    }
}
