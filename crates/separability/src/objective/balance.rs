//! R/R* − B/B*: the bichromatic discrepancy, in which the class and the rest weigh the same in all.

use super::linear::{self, Linear, LinearTerms, WeightLimits};
use super::{Contents, Objective, ObjectiveInput, ScoreWords, require_labels};
use crate::input::decimal_weights::TOTAL_DIGITS;
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::score::fraction::{Fraction, ratio, whole};
use crate::score::{Sums, Valuation};
use crate::{Error, Purity};

#[derive(Debug, Default)]
pub(super) struct Balance {
    terms: LinearTerms,
}

impl Objective for Balance {
    fn words(&self) -> ScoreWords {
        ScoreWords::new("balance", None).value_name("discrepancy")
    }

    fn check(&self, roles: &Roles, _: &Settings) -> Result<(), Error> {
        require_labels(roles)
    }

    fn needs_class(&self, settings: &Settings) -> bool {
        !settings.is_subgroup()
    }

    fn read(&mut self, roles: Roles, input: &mut ObjectiveInput) -> Result<(), Error> {
        let weights = input.weights(roles.weights)?;
        weights.iter().try_for_each(|weights| input.refuse_negative(weights))?;
        // Each weight is multiplied by a total of weights.
        let limits = WeightLimits { digits: TOTAL_DIGITS / 2, has_negative: false, loss_factor: None };
        self.terms = linear::read(input, weights, limits);
        Ok(())
    }

    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        let totals: Sums = (0..observations.points).map(|point| observations.amounts(class, point)).sum();
        // An absent side counts as one unit, so that the other can still reach 1.
        let [gain, cost] = [totals.others, totals.class].map(|total| total.max(1));
        let net = Linear { gain, cost, unit: ratio(1, gain) / whole(cost) };
        // Rounding moves the totals too, which errors of single weights cannot express.
        Valuation { weight_errors: None, ..net.valuation(self.terms.form, observations, class) }
    }

    fn greatest_value(&self, _: &Observations, class_weight: i128) -> Fraction {
        whole(class_weight.signum())
    }

    fn purity(&self, inside: Contents, totals: Contents) -> Option<Purity> {
        Some(self.terms.purity(inside, totals))
    }
}
