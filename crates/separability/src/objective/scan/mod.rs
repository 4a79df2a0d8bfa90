//! Kulldorff's scan statistic: the log likelihood ratio of a rate inside the shape that differs from the rate outside.
//!
//! R is the cases. B is the whole population, with the cases, or else the expected cases.

mod gathering;
mod reading;

use super::{Contents, Objective, ObjectiveInput, ScoreWords, in_units, is_share, value_as_searched};
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::null::{NullModel, PoissonCases, ShuffledDates, ShuffledLabels};
use crate::score::fraction::{self, Fraction, from_decimal, whole};
use crate::score::log_ratio::LogRatio;
use crate::score::{Sums, Valuation};
use crate::search::space_time::CellScan;
use crate::{Amounts, Cluster, Error, Model, Number, Purity};
use geom_core::decimal::Decimal;
use std::sync::Arc;

#[derive(Debug)]
pub(super) struct Scan {
    max_share: Decimal,
    model: Model,
    /// The most that one case can add to the ratio, for the numbers as they were given.
    most_per_case: f64,
    /// Cases are counted in units of this decimal place.
    case_places: u32,
    /// Set if the points are a study's cells, whose families apply the limit on size themselves.
    cells: Option<Arc<CellScan>>,
    /// Whether B is expected cases that were worked out here.
    is_adjusted: bool,
    /// Set under the permutation model.
    dates: Option<ShuffledDates>,
}

impl Scan {
    pub(super) fn new(max_share: Decimal) -> Self {
        // Among N people, C cases have a ratio of at most C·(1 + ln N).
        let most_per_case = 1.0 + (u64::MAX as f64).ln();
        Self {
            max_share,
            model: Model::Bernoulli,
            most_per_case,
            case_places: 0,
            cells: None,
            is_adjusted: false,
            dates: None,
        }
    }

    fn units_a_case(&self) -> i128 {
        10_i128.pow(self.case_places)
    }

    fn most_people(&self, all: i128) -> i128 {
        fraction::floor(&(from_decimal(self.max_share) * whole(all)))
    }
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
        Error::require(
            !settings.is_subgroup(),
            "a scan looks among rectangles or boxes, or among circles or ellipses",
        )?;
        Error::require(roles.weights.is_none(), "a scan takes no `weight`; give `population` or `count`")?;
        let given = [&roles.labels, &roles.cases, &roles.population, &roles.controls].map(Option::is_some);
        Error::require(
            settings.study.is_permutation()
                || matches!(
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
        let population = roles.population.as_ref().map(|column| column.name().to_owned()).unwrap_or_default();
        self.read_rows(roles, input)?;
        if let Some(layout) = input.layout {
            self.cells = Some(Arc::new(self.gather(layout, &population, input)?));
            input.cells = self.cells.clone();
        }
        Ok(())
    }

    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        let amounts = (0..observations.points).map(|point| self.sums(observations, class, point)).collect();
        let scorer = |totals: Sums| {
            let most_people =
                if self.cells.is_some() { totals.others } else { self.most_people(totals.others) };
            LogRatio::new(self.model, totals, most_people, self.units_a_case()).scorer()
        };
        // A later cluster shares no row with an earlier one.
        Valuation { is_set_aside_barred: true, ..Valuation::by_score(class, amounts, scorer) }
    }

    fn greatest_value(&self, _: &Observations, cases: i128) -> Fraction {
        // A stratum has at least one unit of all the cases, which lowers a share by that factor at most.
        let strata = if self.is_adjusted { (cases as f64).ln() } else { 0.0 };
        fraction::from_f64(cases as f64 / self.units_a_case() as f64 * (self.most_per_case + strata))
    }

    fn sets_aside(&self, _: &Observations, _: u16, _: usize) -> bool {
        true
    }

    fn null_models(&self, observations: &Observations) -> Vec<Box<dyn NullModel>> {
        vec![match &self.dates {
            Some(dates) => Box::new(dates.clone()),
            None if self.model == Model::Bernoulli => Box::new(ShuffledLabels::new(observations)),
            None => Box::new(PoissonCases::new(observations, self.units_a_case() as u64)),
        }]
    }

    fn sums(&self, observations: &Observations, class: u16, point: usize) -> Sums {
        let people =
            observations.population.as_ref().map_or(observations.count(point).into(), |people| people[point]);
        Sums { class: observations.count_of(class, point).into(), others: people }
    }

    /// The answer gives the controls under Bernoulli's model, and else the population or the expected cases.
    fn amounts(&self, observations: &Observations, sums: Sums) -> Option<Amounts> {
        let others = if self.model == Model::Bernoulli { sums.others - sums.class } else { sums.others };
        let others = in_units(observations, others);
        Some(Amounts {
            class: Number::exact(Decimal::new(sums.class, -(self.case_places as i16))),
            others: if self.is_adjusted { Number::rounded(others.to_f64()) } else { others },
        })
    }

    fn purity(&self, _: Contents, _: Contents) -> Option<Purity> {
        None
    }

    fn cluster(&self, inside: Contents, totals: Contents) -> Option<Cluster> {
        let [inside, totals] = [inside.sums, totals.sums];
        let rate = |sums: Sums| sums.class as f64 / sums.others as f64;
        Some(Cluster {
            observed: ((inside.class + self.units_a_case() / 2) / self.units_a_case()) as u64,
            expected: rate(totals) * inside.others as f64 / self.units_a_case() as f64,
            relative_risk: rate(inside) / rate(totals - inside),
        })
    }

    /// The valuation of a study knows only raised rates, but the study may ask for lowered ones.
    fn value_of(&self, _: &Observations, valuation: &Valuation, points: &[usize]) -> Option<Number> {
        let Some(scan) = &self.cells else { return value_as_searched(valuation, points) };
        let inside = points.iter().map(|&point| valuation.sums(point)).sum();
        let ratio = |&tail| scan.statistic(0).log_ratio_in(tail, inside);
        Some(valuation.number(&fraction::from_f64(scan.tails.iter().map(ratio).fold(0.0, f64::max))))
    }

    fn model(&self) -> Option<Model> {
        Some(self.model)
    }
}
