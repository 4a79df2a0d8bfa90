//! The figures of an answer about a measurement.

use crate::Rates;

/// The measurement whose mean the shapes shift.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The column's name.
    pub column: String,
    /// Which way they shift it: never [`Rates::Both`], since the search chooses one.
    pub direction: Rates,
    /// Its mean over the rows that were searched, if there are any.
    pub mean: Option<f64>,
}

/// How an outcome, or a signed weight, differs between the rows inside a shape and the rest. Rows go by their counts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Means {
    /// How many rows are inside.
    pub rows_inside: u64,
    /// How many are not.
    pub rows_outside: u64,
    /// The mean inside, if any row is there.
    pub inside: Option<f64>,
    /// The mean of the rest, likewise.
    pub outside: Option<f64>,
    /// The shape's score on these rows, before any cost. On rows that were held out it may be negative.
    pub score: f64,
}
