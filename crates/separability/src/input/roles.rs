//! The columns that say what a row is worth, as opposed to those that place it.

use super::column::Column;

/// Each is absent unless the question gives it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Roles {
    pub(crate) labels: Option<Column>,
    pub(crate) weights: Option<Column>,
    pub(crate) counts: Option<Column>,
    pub(crate) cases: Option<Column>,
    pub(crate) population: Option<Column>,
    pub(crate) controls: Option<Column>,
}

impl Roles {
    /// Every role in a fixed order, given or not.
    pub(crate) fn all(&self) -> impl Iterator<Item = Option<&Column>> + Clone {
        [&self.labels, &self.weights, &self.counts, &self.cases, &self.population, &self.controls]
            .into_iter()
            .map(Option::as_ref)
    }

    /// The columns that are given.
    pub(crate) fn columns(&self) -> impl Iterator<Item = &Column> + Clone {
        self.all().flatten()
    }
}
