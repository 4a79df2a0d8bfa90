//! The greatest sum of signed weights, with no labels.

use super::linear::{self, Linear, LinearForm, WeightLimits};
use super::{Contents, Objective, ObjectiveInput, ScoreWords, refuse_cases, unit};
use crate::input::decimal_weights::TOTAL_DIGITS;
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::null::{NullModel, ShuffledRows};
use crate::score::fraction::{to_f64, whole};
use crate::score::{Sums, Valuation};
use crate::{Amounts, Error, Means, Note, Purity};

#[derive(Debug, Default)]
pub(super) struct WeightSum {
    is_subgroup: bool,
}

impl Objective for WeightSum {
    fn words(&self) -> ScoreWords {
        ScoreWords::new("weight", None).value_name("weight")
    }

    fn check(&self, roles: &Roles, _: &Settings) -> Result<(), Error> {
        refuse_cases(roles)?;
        Error::require(
            roles.weights.is_some() && roles.labels.is_none(),
            "a sum of weights needs `weight`, and no labels",
        )
    }

    fn read(&mut self, roles: Roles, input: &mut ObjectiveInput) -> Result<(), Error> {
        self.is_subgroup = input.settings.is_subgroup();
        let weights = input.weights(roles.weights)?;
        // A shape of limited size has to choose among its gains.
        let limits = &input.settings.sizes.limits;
        let can_hold_all = limits.max_side.is_none() && limits.sides.is_none();
        if can_hold_all && !linear::has_negative(weights.as_ref()) && input.rows.points > 0 {
            let see = if self.is_subgroup { "for the highest mean, give `outcome`" } else { "see `class`" };
            let text = format!("no weight is negative, so nothing is worth leaving out; {see}");
            input.notes.push(Note::new("no_negative_weight", text));
        }
        let limits = WeightLimits { digits: TOTAL_DIGITS - 1, has_negative: true, loss_factor: Some(1.0) };
        linear::read(input, weights, limits);
        Ok(())
    }

    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        let sum = Linear { gain: 1, cost: 1, unit: unit(observations) };
        let by_weight = sum.valuation(LinearForm::OneWeight, observations, class);
        if !self.is_subgroup {
            return by_weight.in_decimals(observations.exponent);
        }
        // Rules are searched on two amounts: the gains and the losses.
        let amounts = (0..observations.points).map(|point| by_weight.sums(point)).collect();
        let scorer = |totals| linear::scorer(1, 1, totals, unit(observations));
        Valuation::by_score(class, amounts, scorer).in_decimals(observations.exponent)
    }

    fn null_models(&self, observations: &Observations) -> Vec<Box<dyn NullModel>> {
        vec![Box::new(ShuffledRows::new(observations))]
    }

    fn amounts(&self, _: &Observations, _: Sums) -> Option<Amounts> {
        None
    }

    fn means(
        &self,
        observations: &Observations,
        _: u16,
        inside: Contents,
        totals: Contents,
    ) -> Option<Means> {
        let value = |units: i128| whole(units) * unit(observations);
        let mean = |units, rows: u64| (rows > 0).then(|| to_f64(&(value(units) / whole(rows.into()))));
        let rows_outside = totals.rows - inside.rows;
        self.is_subgroup.then(|| Means {
            rows_inside: inside.rows,
            rows_outside,
            inside: mean(inside.sums.class, inside.rows),
            outside: mean(totals.sums.class - inside.sums.class, rows_outside),
            score: to_f64(&value(inside.sums.class)),
        })
    }

    fn purity(&self, _: Contents, _: Contents) -> Option<Purity> {
        None
    }
}
