//! What a question asks, apart from its columns.

use super::roles::Roles;
use crate::{Boundary, Error, Family, Score};
use geom_core::decimal::Decimal;

/// Far more than any p-value needs, and few enough to keep a byte for each.
const MAX_REPLICATES: usize = 100_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) family: Family,
    pub(crate) score: Option<Score>,
    pub(crate) class: Option<String>,
    pub(crate) exact_labels: bool,
    pub(crate) keep_identifiers: bool,
    pub(crate) top: Option<usize>,
    pub(crate) permutations: Option<usize>,
    pub(crate) holdout: Option<f64>,
    pub(crate) seed: u64,
}

impl Settings {
    pub(crate) fn new(family: Family) -> Self {
        Self {
            family,
            score: None,
            class: None,
            exact_labels: false,
            keep_identifiers: false,
            top: None,
            permutations: None,
            holdout: None,
            seed: 0,
        }
    }

    pub(crate) fn is_subgroup(&self) -> bool {
        matches!(self.family, Family::Subgroups(_))
    }

    /// The score that was asked for, or the one that suits the columns.
    pub(crate) fn score_for(&self, roles: &Roles) -> Score {
        let one = Decimal::new(1, 0);
        self.score.unwrap_or(match (&roles.labels, &roles.weights) {
            _ if roles.cases.is_some() => Score::Scan(Decimal::new(5, -1)),
            _ if self.is_subgroup() => Score::FBeta(one),
            (None, Some(_)) => Score::Weight,
            (Some(_), Some(_)) => Score::Penalty(one),
            (_, None) => Score::Pure(Boundary::Touching),
        })
    }

    /// Checks what neither the objective nor the family owns.
    pub(crate) fn check(&self, roles: &Roles) -> Result<(), Error> {
        Error::require(
            roles.labels.is_some() || self.class.is_none(),
            "`class` needs labels; give `label` too",
        )?;
        Error::require(self.top != Some(0), "`top` must be at least 1")?;
        self.permutations.map_or(Ok(()), check_replicates)?;
        let Some(share) = self.holdout else { return Ok(()) };
        Error::require(
            self.is_subgroup(),
            "`holdout` is for subgroups; test another shape with `permutations`",
        )?;
        Error::require(0.0 < share && share < 1.0, "`holdout` must be a share between 0 and 1, such as 0.3")
    }
}

pub(crate) fn check_replicates(count: usize) -> Result<(), Error> {
    let refusal = Error::Argument { name: "the number of permutations", expected: "from 1 to 100,000,000" };
    if (1..=MAX_REPLICATES).contains(&count) { Ok(()) } else { Err(refusal) }
}
