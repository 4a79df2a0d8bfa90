//! The greatest sum of signed weights, with no labels.

use super::linear::{self, Form, Linear, WeightLimits};
use super::{Contents, Objective, ObjectiveInput, ScoreWords, refuse_cases, unit};
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::input::weighing::TOTAL_DIGITS;
use crate::null::{NullModel, ShuffledRows};
use crate::score::{Sums, Valuation};
use crate::{Amounts, Error, Finding, Note};

#[derive(Debug)]
pub(super) struct Weight;

impl Objective for Weight {
    fn words(&self) -> ScoreWords {
        ScoreWords::new("weight", None).value_name("weight")
    }

    fn check(&self, roles: &Roles, settings: &Settings) -> Result<(), Error> {
        refuse_cases(roles)?;
        Error::require(!settings.is_subgroup(), "a subgroup needs labels; to weigh them, give `penalty`")?;
        Error::require(
            roles.weights.is_some() && roles.labels.is_none(),
            "a sum of weights needs `weight`, and no labels",
        )
    }

    fn read(&mut self, roles: Roles, input: &mut ObjectiveInput) -> Result<(), Error> {
        let weights = input.weights(roles.weights)?;
        if !linear::has_negative(weights.as_ref()) && input.rows.points > 0 {
            let text = "no weight is negative, so nothing is worth leaving out; see `class`";
            input.notes.push(Note::new("no_negative_weight", text));
        }
        let limits = WeightLimits { digits: TOTAL_DIGITS - 1, has_negative: true, loss_factor: Some(1.0) };
        linear::read(input, weights, limits);
        Ok(())
    }

    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        let sum = Linear { gain: 1, cost: 1, unit: unit(observations) };
        sum.valuation(Form::OneWeight, observations, class).in_decimals(observations.exponent)
    }

    fn null_models(&self, observations: &Observations) -> Vec<Box<dyn NullModel>> {
        vec![Box::new(ShuffledRows::new(observations))]
    }

    fn amounts(&self, _: &Observations, _: Sums) -> Option<Amounts> {
        None
    }

    fn add_figures(&self, _: &Observations, _: Contents, _: Contents, _: &mut Finding) {}
}
