//! The most rows of the class, with no other row inside.

use super::{Objective, ScoreWords, require_labels, value_as_searched};
use crate::input::colour::BoundaryRule;
use crate::input::observations::{Membership, Observations};
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::score::fraction::whole;
use crate::score::{PointValues, Sums, Valuation};
use crate::{Error, Number};
use std::sync::Arc;

#[derive(Debug)]
pub(super) struct Pure(pub(super) BoundaryRule);

impl Objective for Pure {
    fn words(&self) -> ScoreWords {
        let no_shape = "gains anything: each point to collect shares its spot with another class".into();
        ScoreWords { no_shape, ..ScoreWords::new("pure", None) }
    }

    fn check(&self, roles: &Roles, settings: &Settings) -> Result<(), Error> {
        require_labels(roles)?;
        Error::require(!settings.is_subgroup(), "for a pure subgroup, set `max_others` to 0")?;
        Error::require(
            roles.weights.is_none(),
            "a pure shape counts rows; to use `weight`, set `max_others` to 0",
        )
    }

    fn pure_rule(&self) -> Option<BoundaryRule> {
        Some(self.0)
    }

    /// A point with any row of another class is blue. That is right under the strict rule; under the touching
    /// rule a caller gives the two kinds of row a point each.
    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        let weight = |sums: Sums| if sums.others > 0 { -1 } else { sums.class };
        let values = match (&observations.membership, &observations.counts) {
            (Membership::Classes(labels), None) => PointValues::Labels(Arc::clone(labels)),
            _ => PointValues::Weights(Arc::new(
                (0..observations.points).map(|point| weight(observations.amounts(class, point))).collect(),
            )),
        };
        // A point that stands for no row is neither a member nor in the way.
        let empty = Vec::from_iter(
            observations.counts.iter().flat_map(|counts| counts.iter()).map(|&count| count == 0),
        );
        Valuation::by_weight(class, values, self.0, whole(1)).in_decimals(0).setting_aside(&empty)
    }

    fn value_of(
        &self,
        observations: &Observations,
        valuation: &Valuation,
        points: &[usize],
    ) -> Option<Number> {
        let is_pure = points.iter().all(|&point| observations.amounts(valuation.class, point).others == 0);
        value_as_searched(valuation, points).filter(|_| is_pure)
    }
}
