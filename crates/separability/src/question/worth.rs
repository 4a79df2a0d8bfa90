//! From a score and its columns, in decimals, to an aim and a roll in whole units.

use super::inquiry::{Aim, Route};
use super::settings::{Settings, Table, as_ratio};
use crate::input::colour::Rule;
use crate::input::column::Column;
use crate::input::labels::Labels;
use crate::input::placement::Fidelity;
use crate::input::roll::{Membership, Roll};
use crate::input::rows::{Numbers, Rows};
use crate::input::weighing::{self, TOTAL_DIGITS};
use crate::input::weight::Units;
use crate::score::fraction::{self, from_decimal};
use crate::score::{Measure, Model};
use crate::{Error, Method, Score};
use geom_core::decimal::Decimal;
use std::cmp::Ordering;
use std::sync::Arc;

pub(super) struct Worth<'a> {
    pub(super) rows: &'a Rows,
    /// It has its classes and counts, and gets its weights.
    pub(super) roll: &'a mut Roll,
    pub(super) labels: Option<&'a Labels>,
    pub(super) settings: &'a Settings,
    pub(super) method: Method,
    pub(super) notes: &'a mut Vec<String>,
}

pub(super) struct Weighed {
    pub(super) aim: Aim,
    /// One unit is ten to this power.
    pub(super) exponent: i32,
    /// The rounding that the search itself allows for.
    pub(super) errors: Vec<Ordering>,
    pub(super) fidelity: Fidelity,
}

impl Worth<'_> {
    pub(super) fn weigh(mut self, table: Table, score: Score) -> Result<Weighed, Error> {
        if let Score::Scan(share) = score {
            return self.scan(table, share);
        }
        let weights = table.weights.map(|column| self.rows.numbers(column, "the weights")).transpose()?;
        let (cost, places) =
            if let Score::Penalty(penalty) = score { as_ratio(penalty).unwrap_or((1, 0)) } else { (1, 0) };
        let gain = 10_i128.pow(places);
        let has_negative = self.check_signs(weights.as_ref(), score)?;

        // One weight for each point leaves fewer digits, since the factors must fit beside them.
        let linear_digits = match score {
            Score::Balance => TOTAL_DIGITS / 2,
            _ => TOTAL_DIGITS - 1 - cost.max(gain).ilog10(),
        };
        let is_linear = matches!(score, Score::Weight | Score::Penalty(_) | Score::Balance)
            && !self.settings.is_subgroup();
        let must_be_linear =
            score == Score::Weight || has_negative || matches!(self.method, Method::Sweep | Method::InPlace);
        let attempts = [(Route::Weights, linear_digits), (Route::Amounts, TOTAL_DIGITS)];
        let attempts = &attempts[usize::from(!is_linear)..if is_linear && must_be_linear { 1 } else { 2 }];
        let loss_factor =
            matches!(score, Score::Weight | Score::Penalty(_)).then_some(cost as f64 / gain as f64);
        let (route, units) = match &weights {
            Some(weights) => self.onto_grid(weights, attempts, loss_factor),
            None => (attempts[0].0, Units::default()),
        };

        let aim = match score {
            Score::Pure(boundary) => Aim::Pure(boundary.into()),
            Score::Balance => Aim::Balance(route),
            Score::Weight | Score::Penalty(_) => Aim::Net { gain, cost, route },
            _ => self.measure(score, units.exponent, weights.is_some()),
        };
        let fidelity = match aim {
            _ if units.errors.is_empty() => Fidelity::Exact,
            Aim::Net { route: Route::Weights, .. } => Fidelity::Rounded,
            _ => Fidelity::Altered,
        };
        self.roll.weights = weights.map(|_| Arc::new(units.weights));
        Ok(Weighed { aim, exponent: units.exponent, errors: units.errors, fidelity })
    }

    /// Whether any weight is negative, where the score allows that.
    fn check_signs(&mut self, weights: Option<&Numbers>, score: Score) -> Result<bool, Error> {
        let Some(weights) = weights else { return Ok(false) };
        let negative = weights.values.iter().enumerate().find(|(_, value)| value.to_parts().0 < 0);
        match (negative, score) {
            (None, Score::Weight) if self.rows.points > 0 => {
                self.notes.push("no weight is negative, so nothing is worth leaving out; see `class`".into());
            }
            (None, _) | (_, Score::Weight) => {}
            (Some(_), Score::Penalty(_)) if !self.settings.is_subgroup() => {
                self.notes
                    .push("some weights are negative, and those of other classes count as gains".into());
            }
            (Some((point, value)), _) => {
                return Err(self.rows.fault(
                    &weights.name,
                    point,
                    value,
                    "this score takes no negative weights",
                ));
            }
        }
        Ok(negative.is_some())
    }

    /// The first of the routes on which the weights are exact in the digits that it allows, if need be with vast
    /// losses capped. Failing that they are rounded for the first route.
    fn onto_grid(
        &mut self,
        weights: &Numbers,
        attempts: &[(Route, u32)],
        loss_factor: Option<f64>,
    ) -> (Route, Units) {
        let count = |point| self.roll.count(point);
        let exact = |column| {
            attempts
                .iter()
                .find_map(|&(route, digits)| Some((route, weighing::exact(column, count, digits)?)))
        };
        if let Some(exact) = exact(&weights.values) {
            return exact;
        }
        // Which weights are losses depends on the class, so none is capped while that is open.
        let class = self.labels.map_or(Some(0), |labels| labels.collected);
        let capped = class.zip(loss_factor).map(|(class, loss_factor)| {
            let is_own = |point| self.roll.count_of(class as u16, point) > 0;
            weighing::with_losses_capped(&weights.values, count, |point| {
                if is_own(point) { 1.0 } else { -loss_factor }
            })
        });
        capped.as_ref().and_then(exact).unwrap_or_else(|| {
            let (route, digits) = attempts[0];
            let units = weighing::rounded(capped.as_ref().unwrap_or(&weights.values), count, digits);
            let unit = units.exponent;
            self.notes.push(format!(
                "the weights span too many digits to add exactly, and were rounded to multiples of 1e{unit}"
            ));
            (route, units)
        })
    }

    fn measure(&self, score: Score, exponent: i32, has_weights: bool) -> Aim {
        let measure = match score {
            Score::FBeta(beta) => Measure::F { beta_squared: from_decimal(beta).pow(2) },
            Score::MaxOthers(most) => Measure::Limited {
                most_others: fraction::floor(&(from_decimal(most) / fraction::power(10, exponent))),
            },
            Score::MinPrecision(share) if share == Decimal::default() => {
                Measure::Limited { most_others: i128::MAX }
            }
            Score::MinPrecision(share) if share == Decimal::new(1, 0) => Measure::Limited { most_others: 0 },
            Score::MinPrecision(share) => Measure::Precise { precision: from_decimal(share) },
            _ => Measure::Curve,
        };
        // No others at all is the strict rule, which has searches of its own.
        let is_strict = matches!(measure, Measure::Limited { most_others: 0 })
            && !has_weights
            && !self.settings.is_subgroup();
        if is_strict { Aim::Pure(Rule::Strict) } else { Aim::Measure(measure) }
    }

    fn scan(mut self, table: Table, share: Decimal) -> Result<Weighed, Error> {
        let model = if table.population.is_some() { Model::Poisson } else { Model::Bernoulli };
        let aim = Aim::Scan { model, share: from_decimal(share) };
        let mut weighed = Weighed { aim, exponent: 0, errors: Vec::new(), fidelity: Fidelity::Exact };
        let Some(column) = table.cases else {
            let is_empty =
                |labels: &&Labels| labels.collected.is_none_or(|class| labels.classes[class].size == 0);
            return self.labels.filter(is_empty).map_or(Ok(weighed), |labels| Err(no_cases(&labels.column)));
        };
        let name = column.name().to_owned();
        let cases = self.rows.counts(column, "cases", |point| self.roll.count(point))?;
        if cases.iter().all(|&cases| cases == 0) {
            return Err(no_cases(&name));
        }
        if let Some(controls) = table.controls {
            let controls = self.rows.counts(controls, "controls", |point| self.roll.count(point))?;
            self.roll.counts = Some(Arc::new(
                cases.iter().zip(controls).map(|(cases, controls)| cases + controls).collect(),
            ));
        } else if let Some(population) = table.population {
            self.populate(population, &cases, &mut weighed)?;
        }
        self.roll.membership = Membership::Split(Arc::new(cases));
        Ok(weighed)
    }

    fn populate(&mut self, column: Column, cases: &[u64], weighed: &mut Weighed) -> Result<(), Error> {
        let population = self.rows.numbers(column, "the population")?;
        for (point, value) in population.values.iter().enumerate() {
            let rule = match value.cmp(&Decimal::default()) {
                Ordering::Less => "a population cannot be negative",
                Ordering::Equal if cases[point] > 0 => {
                    "that row has cases; correct it, or merge it with a neighbour"
                }
                _ => continue,
            };
            return Err(self.rows.fault(&population.name, point, value, rule));
        }
        // To keep a later cluster off a row, that row gets the whole population, and all must still add up.
        let spare_digits = if self.settings.top > Some(1) { self.rows.points.ilog10() + 1 } else { 0 };
        let (_, units) = self.onto_grid(&population, &[(Route::Amounts, TOTAL_DIGITS - spare_digits)], None);
        // Rounding must leave no case without a population.
        let people = |point: usize| {
            (units.weights[point] * i128::from(self.roll.count(point))).max(cases[point].min(1).into())
        };
        self.roll.weights = Some(Arc::new((0..cases.len()).map(people).collect()));
        self.roll.counts = None;
        weighed.exponent = units.exponent;
        weighed.fidelity = if units.errors.is_empty() { Fidelity::Exact } else { Fidelity::Altered };
        Ok(())
    }
}

fn no_cases(column: &str) -> Error {
    Error::data(
        column,
        "has no cases at all, so there is no cluster to find; check that it is the right column",
    )
}
