//! The columns that a rule may limit, ranked once for every search of a question.
//!
//! A rule only compares values, so a search needs their ranks alone. The values are kept apart, one for each rank,
//! to put a rule into words.

use super::numbers::{self, DistinctNumbers};
use super::{Cut, categories};
use crate::parallel;
use crate::search::subgroup::{self, Ranked};
use crate::{Cells, Column, Notation};

/// What the ranks of a column stand for.
#[derive(Debug)]
pub(crate) enum Values {
    Numbers(DistinctNumbers, Notation),
    /// In natural order.
    Names(Vec<String>),
}

/// Ranked columns of equal length.
#[derive(Debug)]
pub(crate) struct Candidates {
    ranked: Vec<Ranked>,
    values: Vec<Values>,
}

impl Candidates {
    /// Frees each column as soon as it is ranked.
    pub(crate) fn new(columns: Vec<Column>) -> Self {
        let (ranked, values) = parallel::map(columns, |column| rank(&column)).into_iter().unzip();
        Self { ranked, values }
    }

    pub(crate) fn ranked(&self) -> &[Ranked] {
        &self.ranked
    }

    /// Whether a row passes every cut.
    pub(crate) fn passes(&self, cuts: &[Cut], row: usize) -> bool {
        subgroup::passes(&self.ranked, cuts, row)
    }

    /// Whether `in` is no longer a way to write a set than `not in`. Any other cut says what passes too.
    pub(crate) fn lists_passing(&self, cut: &Cut) -> bool {
        !matches!(cut, Cut::Subset { column, levels, .. } if 2 * levels.len() > self.distinct(*column) as usize)
    }

    /// How many different values a column has.
    pub(crate) fn distinct(&self, column: usize) -> u32 {
        self.ranked[column].distinct
    }

    /// The rank of each row, or [`MISSING`](super::MISSING).
    pub(crate) fn ranks(&self, column: usize) -> &[u32] {
        &self.ranked[column].ranks
    }

    pub(crate) fn values(&self, column: usize) -> &Values {
        &self.values[column]
    }
}

fn rank(column: &Column) -> (Ranked, Values) {
    match column.cells() {
        Cells::Numbers { values, missing } => {
            let (ranks, numbers) = numbers::rank(values, missing);
            let ranked = Ranked { ranks, distinct: numbers.len(), is_ordered: true };
            (ranked, Values::Numbers(numbers, column.notation()))
        }
        Cells::Categories { codes, names } => {
            let (ranks, names) = categories::rank(codes, names);
            (Ranked { ranks, distinct: names.len() as u32, is_ordered: false }, Values::Names(names))
        }
    }
}
