//! R − P·B: each row of another class costs a penalty P.

use super::linear::{self, Linear, LinearTerms, WeightLimits};
use super::{Contents, Objective, ObjectiveInput, ScoreWords, require_labels, unit};
use crate::input::decimal_weights::TOTAL_DIGITS;
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::score::Valuation;
use crate::score::fraction::whole;
use crate::{Error, Note, Purity};
use geom_core::decimal::Decimal;

/// A longer penalty would leave too few of 37 digits for the weights.
const PENALTY_DIGITS: u32 = 20;

#[derive(Debug)]
pub(super) struct Penalty {
    penalty: Decimal,
    /// The penalty is `cost / 10^places`; `None` if it is too long.
    ratio: Option<(i128, u32)>,
    terms: LinearTerms,
}

impl Penalty {
    pub(super) fn new(penalty: Decimal) -> Self {
        let (digits, exponent) = penalty.to_parts();
        let places = exponent.min(0).unsigned_abs();
        let cost =
            10_i128.checked_pow(exponent.max(0).unsigned_abs()).and_then(|power| power.checked_mul(digits));
        let fits = |&cost: &i128| cost <= 10_i128.pow(PENALTY_DIGITS) && places <= PENALTY_DIGITS;
        Self { penalty, ratio: cost.filter(fits).map(|cost| (cost, places)), terms: LinearTerms::default() }
    }

    /// The whole factors of R and of B.
    fn gain_and_cost(&self) -> [i128; 2] {
        self.ratio.map_or([1, 1], |(cost, places)| [10_i128.pow(places), cost])
    }
}

impl Objective for Penalty {
    fn words(&self) -> ScoreWords {
        ScoreWords::new("penalty", Some(self.penalty)).value_name("weight")
    }

    fn check(&self, roles: &Roles, _: &Settings) -> Result<(), Error> {
        Error::require(
            self.penalty >= Decimal::default(),
            "`penalty` must be a number of 0 or more, such as 0.5",
        )?;
        Error::require(self.ratio.is_some(), &format!("`penalty` may have at most {PENALTY_DIGITS} digits"))?;
        require_labels(roles)
    }

    fn needs_class(&self, settings: &Settings) -> bool {
        !settings.is_subgroup()
    }

    fn read(&mut self, roles: Roles, input: &mut ObjectiveInput) -> Result<(), Error> {
        let weights = input.weights(roles.weights)?;
        let has_negative = linear::has_negative(weights.as_ref());
        match &weights {
            Some(weights) if input.settings.is_subgroup() => input.refuse_negative(weights)?,
            _ if has_negative => input.notes.push(Note::new(
                "negative_weights",
                "some weights are negative, and those of other classes count as gains",
            )),
            _ => {}
        }
        let [gain, cost] = self.gain_and_cost();
        let digits = TOTAL_DIGITS - 1 - cost.max(gain).ilog10();
        let limits = WeightLimits { digits, has_negative, loss_factor: Some(cost as f64 / gain as f64) };
        self.terms = linear::read(input, weights, limits);
        Ok(())
    }

    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        let [gain, cost] = self.gain_and_cost();
        let net = Linear { gain, cost, unit: unit(observations) / whole(gain) };
        net.valuation(self.terms.form, observations, class)
            .in_decimals(observations.exponent - gain.ilog10() as i32)
    }

    /// A negative weight of another class is a gain too.
    fn sets_aside(&self, observations: &Observations, class: u16, point: usize) -> bool {
        let sums = observations.amounts(class, point);
        sums.class > 0 || (sums.others < 0 && self.penalty > Decimal::default())
    }

    fn purity(&self, inside: Contents, totals: Contents) -> Option<Purity> {
        Some(self.terms.purity(inside, totals))
    }
}
