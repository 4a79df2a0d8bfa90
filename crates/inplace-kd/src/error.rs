//! Why a slice cannot become a tree.

use core::fmt;

/// Why a slice could not be built or reopened. The slice is left exactly as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A coordinate is NaN, which has no place in any order.
    #[non_exhaustive]
    Nan {
        /// The index of the first such point.
        index: usize,
        /// Its first NaN axis.
        axis: usize,
    },
    /// The slice is not in the order of the layout that it was opened with.
    #[non_exhaustive]
    Misplaced {
        /// The index of an item on the wrong side of a median.
        index: usize,
        /// The index of that median.
        median: usize,
        /// The axis on which that median splits.
        axis: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nan { index, axis } => {
                write!(f, "the point at index {index} is NaN on axis {axis}: remove it or give it a number")
            }
            Self::Misplaced { index, median, axis } => write!(
                f,
                "the item at index {index} is on the wrong side of the median at index {median} on axis \
                 {axis}: open the whole slice with the layout and dimension that built it, or build it again"
            ),
        }
    }
}

impl core::error::Error for Error {}
