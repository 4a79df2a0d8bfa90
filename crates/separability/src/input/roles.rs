//! The columns that say what a row is worth, as opposed to those that place it.

use super::column::Column;

/// Each is absent unless the question gives it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Roles {
    pub(crate) labels: Option<Column>,
    pub(crate) outcome: Option<Column>,
    pub(crate) weights: Option<Column>,
    pub(crate) counts: Option<Column>,
    pub(crate) cases: Option<Column>,
    pub(crate) population: Option<Column>,
    pub(crate) controls: Option<Column>,
    pub(crate) time: Option<Column>,
    pub(crate) strata: Vec<Column>,
    pub(crate) id: Option<Column>,
}

/// The names of the columns that an answer mentions.
pub(crate) struct RoleNames {
    pub(crate) outcome: Option<String>,
    pub(crate) weights: Option<String>,
    pub(crate) counts: Option<String>,
    pub(crate) cases: Option<String>,
    /// The population, or the controls.
    pub(crate) baseline: Option<String>,
}

impl Roles {
    pub(crate) fn names(&self) -> RoleNames {
        let name = |column: &Option<Column>| column.as_ref().map(|column| column.name().to_owned());
        RoleNames {
            outcome: name(&self.outcome),
            weights: name(&self.weights),
            counts: name(&self.counts),
            cases: name(&self.cases),
            baseline: name(&self.population).or(name(&self.controls)),
        }
    }

    /// Every role in a fixed order, given or not.
    pub(crate) fn all(&self) -> impl Iterator<Item = Option<&Column>> + Clone {
        [self.id.as_ref()].into_iter().chain(self.needed())
    }

    /// The columns that are given, and that a row cannot do without.
    pub(crate) fn columns(&self) -> impl Iterator<Item = &Column> + Clone {
        self.needed().flatten()
    }

    fn needed(&self) -> impl Iterator<Item = Option<&Column>> + Clone {
        [
            &self.labels,
            &self.outcome,
            &self.weights,
            &self.counts,
            &self.cases,
            &self.population,
            &self.controls,
            &self.time,
        ]
        .into_iter()
        .map(Option::as_ref)
        .chain(self.strata.iter().map(Some))
    }
}
