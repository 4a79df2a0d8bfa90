//! What some rows add up to under a score.

use crate::{Amounts, Cluster, Means, Number, Purity};

/// The figures of rows that no search chose as one shape: those that a stored answer selects in another table, or
/// the members of several shapes together.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Figures {
    /// How many rows they stand for, by their counts.
    pub size: u64,
    /// Their score; `None` if they break its constraint, as a pure shape with another class in it does.
    pub value: Option<Number>,
    /// R and B, if the score has them.
    pub inside: Option<Amounts>,
    /// R / (R + B) and R / R\*; `None` without labels, and for no rows.
    pub purity: Option<Purity>,
    /// The outcome inside and outside.
    pub means: Option<Means>,
    /// A scan's figures.
    pub cluster: Option<Cluster>,
}
