//! Kulldorff's scan statistic: the log likelihood ratio of a raised rate inside the shape.
//!
//! R is the cases. B is the whole population, with the cases, which makes the limit on size monotone.

use super::{Contents, Objective, ObjectiveInput, ScoreWords, in_units, is_share};
use crate::input::labels::Labels;
use crate::input::observations::{Membership, Observations};
use crate::input::placement::Fidelity;
use crate::input::roles::Roles;
use crate::input::rows::Numbers;
use crate::input::settings::Settings;
use crate::input::weighing::TOTAL_DIGITS;
use crate::null::{NullModel, PoissonCases, ShuffledLabels};
use crate::score::fraction::{self, Fraction, from_decimal, whole};
use crate::score::measure::{Convex, ConvexScore};
use crate::score::{Scorer, Sums, Valuation};
use crate::{Amounts, Cluster, Error, Finding, Model, Number};
use geom_core::decimal::Decimal;
use std::cmp::Ordering;
use std::f64::consts::LN_10;
use std::sync::Arc;

#[derive(Debug)]
pub(super) struct Scan {
    max_share: Decimal,
    model: Model,
    /// The most that one case can add to the ratio, for the numbers as they were given.
    most_per_case: f64,
}

impl Scan {
    pub(super) fn new(max_share: Decimal) -> Self {
        // Among N people, C cases have a ratio of at most C·(1 + ln N).
        Self { max_share, model: Model::Bernoulli, most_per_case: 1.0 + (u64::MAX as f64).ln() }
    }

    fn read_population(
        &mut self,
        population: Numbers,
        cases: &[u64],
        input: &mut ObjectiveInput,
    ) -> Result<(), Error> {
        for (point, value) in population.values.iter().enumerate() {
            let rule = match value.cmp(&Decimal::default()) {
                Ordering::Less => "a population cannot be negative".into(),
                Ordering::Equal if cases[point] > 0 => {
                    let is_alike =
                        |&(value, &cases): &(Decimal, &u64)| value == Decimal::default() && cases > 0;
                    match population.values.iter().zip(cases).filter(is_alike).count() {
                        1 => "that row has cases; correct it, or merge it with a neighbour".into(),
                        rows => format!(
                            "that row has cases, and is one of {rows} rows like it; correct them, or merge each with a neighbour"
                        ),
                    }
                }
                _ => continue,
            };
            return Err(input.rows.fault(&population.name, point, value, &rule));
        }
        // To keep a later cluster off a row, that row gets the whole population, and all must still add up.
        let spare_digits = if input.settings.top > Some(1) { input.rows.points.ilog10() + 1 } else { 0 };
        let (_, units) = input.onto_grid(&population, &[TOTAL_DIGITS - spare_digits], None);
        let observations = &mut input.observations;
        if !units.errors.is_empty() {
            input.fidelity = Fidelity::Altered;
        }
        self.most_per_case =
            log_spread(&population, (0..cases.len()).map(|point| observations.count(point)).sum());
        // Rounding must leave no case without a population.
        let people = |point: usize| {
            (units.weights[point] * i128::from(observations.count(point))).max(cases[point].min(1).into())
        };
        observations.population = Some(Arc::new((0..cases.len()).map(people).collect()));
        observations.counts = None;
        observations.exponent = units.exponent;
        self.model = Model::Poisson;
        Ok(())
    }
}

/// At least the logarithm of the whole population over the least positive one, from their numbers of digits.
///
/// A shape with c cases and a share s of the population has a ratio of at most c·ln(1/s).
fn log_spread(population: &Numbers, rows: u64) -> f64 {
    let leading_digit = |value: Decimal| {
        let (significand, exponent) = value.to_parts();
        Some(significand.checked_ilog10()? as i32 + exponent)
    };
    let places = || population.values.iter().filter_map(leading_digit);
    let digits = places().max().unwrap_or(0) - places().min().unwrap_or(0) + 1;
    f64::from(digits) * LN_10 + (rows as f64 + 1.0).ln()
}

fn no_cases(column: &str) -> Error {
    Error::data(
        column,
        "has no cases at all, so there is no cluster to find; check that it is the right column",
    )
}

impl Objective for Scan {
    fn words(&self) -> ScoreWords {
        let share = self.max_share;
        ScoreWords {
            proviso: format!(" for shares up to {share}, to a relative error of 1e-12"),
            no_shape: format!("with at most {share} of the population has a raised rate"),
            ..ScoreWords::new("scan", Some(share)).value_name("log likelihood ratio")
        }
    }

    fn check(&self, roles: &Roles, settings: &Settings) -> Result<(), Error> {
        Error::require(
            is_share(self.max_share) && self.max_share > Decimal::default(),
            "`max_share` must be above 0 and at most 1, such as 0.5",
        )?;
        Error::require(!settings.is_subgroup(), "a scan looks among rectangles or boxes")?;
        Error::require(roles.weights.is_none(), "a scan takes no `weight`; give `population` or `count`")?;
        let given = [&roles.labels, &roles.cases, &roles.population, &roles.controls].map(Option::is_some);
        Error::require(
            matches!(
                given,
                [true, false, false, false] | [false, true, true, false] | [false, true, false, true]
            ),
            "a scan needs `cases` with one of `population` and `controls`, or else `label` and `class`",
        )
    }

    fn needs_class(&self, _: &Settings) -> bool {
        true
    }

    fn read(&mut self, roles: Roles, input: &mut ObjectiveInput) -> Result<(), Error> {
        let Some(column) = roles.cases else {
            let is_empty =
                |labels: &&Labels| labels.collected.is_none_or(|class| labels.classes[class].size == 0);
            return input.labels.filter(is_empty).map_or(Ok(()), |labels| Err(no_cases(&labels.column)));
        };
        let name = column.name().to_owned();
        let repeats = |point| input.observations.count(point);
        let cases = input.rows.counts(column, "cases", repeats)?;
        if cases.iter().all(|&cases| cases == 0) {
            return Err(no_cases(&name));
        }
        if let Some(controls) = roles.controls {
            let controls = input.rows.counts(controls, "controls", repeats)?;
            let people = cases.iter().zip(controls).map(|(cases, controls)| cases + controls);
            input.observations.counts = Some(Arc::new(people.collect()));
        } else if let Some(population) = roles.population {
            self.read_population(input.rows.numbers(population, "the population")?, &cases, input)?;
        }
        input.observations.membership = Membership::Split(Arc::new(cases));
        Ok(())
    }

    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        let amounts = (0..observations.points).map(|point| self.sums(observations, class, point)).collect();
        let scorer = |totals: Sums| {
            let most_people = fraction::floor(&(from_decimal(self.max_share) * whole(totals.others)));
            scorer(self.model, most_people, totals)
        };
        // A later cluster shares no row with an earlier one.
        Valuation { is_set_aside_barred: true, ..Valuation::by_score(class, amounts, scorer) }
    }

    fn greatest_value(&self, _: &Observations, cases: i128) -> Fraction {
        fraction::from_f64(cases as f64 * self.most_per_case)
    }

    fn sets_aside(&self, _: &Observations, _: u16, _: usize) -> bool {
        true
    }

    fn null_models(&self, observations: &Observations) -> Vec<Box<dyn NullModel>> {
        match self.model {
            Model::Poisson => vec![Box::new(PoissonCases::new(observations))],
            Model::Bernoulli => vec![Box::new(ShuffledLabels::new(observations))],
        }
    }

    fn sums(&self, observations: &Observations, class: u16, point: usize) -> Sums {
        let people =
            observations.population.as_ref().map_or(observations.count(point).into(), |people| people[point]);
        Sums { class: observations.count_of(class, point).into(), others: people }
    }

    /// The answer gives the population under Poisson's model, and the controls under Bernoulli's.
    fn amounts(&self, observations: &Observations, sums: Sums) -> Option<Amounts> {
        let others = if self.model == Model::Poisson { sums.others } else { sums.others - sums.class };
        Some(Amounts {
            class: Number::exact(Decimal::new(sums.class, 0)),
            others: in_units(observations, others),
        })
    }

    fn add_figures(&self, _: &Observations, inside: Contents, totals: Contents, finding: &mut Finding) {
        let [inside, totals] = [inside.sums, totals.sums];
        let rate = |sums: Sums| sums.class as f64 / sums.others as f64;
        finding.cluster = Some(Cluster {
            observed: inside.class as u64,
            expected: rate(totals) * inside.others as f64,
            relative_risk: rate(inside) / rate(totals - inside),
        });
    }

    fn model(&self) -> Option<Model> {
        Some(self.model)
    }
}

pub(crate) fn scorer(model: Model, most_people: i128, totals: Sums) -> Arc<Scorer> {
    let most_others = most_people.min(totals.others);
    Scorer::new(Convex { score: Arc::new(LogRatio { model, most_others, totals }), most_others }, totals)
}

#[derive(Debug)]
struct LogRatio {
    model: Model,
    most_others: i128,
    totals: Sums,
}

/// A bound may ask about sums that no shape has, with cases but too few people. They get the value of the best real
/// sums that they dominate, so the score stays monotone everywhere.
impl ConvexScore for LogRatio {
    fn unlimited(&self, sums: Sums) -> f64 {
        let least_people = if self.model == Model::Bernoulli { sums.class } else { 1 };
        self.model.log_ratio(Sums { others: sums.others.max(least_people), ..sums }, self.totals)
    }

    fn extended(&self, sums: Sums) -> f64 {
        let class =
            if self.model == Model::Bernoulli { sums.class.min(self.most_others) } else { sums.class };
        self.unlimited(Sums { class, ..sums })
    }

    fn is_possible(&self, sums: Sums) -> bool {
        self.model == Model::Poisson || sums.class <= sums.others
    }
}
