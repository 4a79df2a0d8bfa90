//! What a question asks of a rule, beyond its number of columns.

use super::observations::Observations;
use super::settings::first_given;
use crate::Error;
use crate::objective::parameter_as_written;
use geom_core::decimal::Decimal;
use std::str::FromStr;

/// Far more than a share needs, and few enough to keep every subsample's rule.
const MAX_RESAMPLES: usize = 100_000;
/// A cost is exact, and one beyond these would only make the fractions long.
const COST_RANGE: [f64; 2] = [1e-300, 1e300];

/// What each condition of a rule takes from its score.
///
/// A condition is one end of an interval, one value that a set names, or a mention of missing values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConditionCost {
    /// This much, in the score's units.
    Fixed(Decimal),
    /// As much as does best in cross-validation on the searched rows, leaning to the shorter rule.
    Auto,
}

impl From<Decimal> for ConditionCost {
    fn from(cost: Decimal) -> Self {
        Self::Fixed(cost)
    }
}

/// The shortest decimal that prints the float. A question refuses NaN and the infinities as it does a negative cost.
impl From<f64> for ConditionCost {
    fn from(cost: f64) -> Self {
        Self::Fixed(parameter_as_written(cost))
    }
}

/// Reads `auto`, or a number of 0 or more.
impl FromStr for ConditionCost {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let fixed = || text.parse().ok().filter(|&cost| is_cost(cost)).map(Self::Fixed);
        text.eq_ignore_ascii_case("auto").then_some(Self::Auto).or_else(fixed).ok_or_else(bad_cost)
    }
}

fn is_cost(cost: Decimal) -> bool {
    cost == Decimal::default() || (COST_RANGE[0]..=COST_RANGE[1]).contains(&cost.to_f64())
}

fn bad_cost() -> Error {
    Error::settings(
        "`condition_cost` must be auto, or a number of 0 or more in the score's units, such as 0.01",
    )
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RuleSettings {
    pub(crate) condition_cost: Option<ConditionCost>,
    pub(crate) one_sided: bool,
    pub(crate) max_values: Option<usize>,
    pub(crate) use_missing: bool,
    pub(crate) min_rows: Option<u64>,
    pub(crate) resample: Option<usize>,
    pub(crate) alternatives: bool,
}

impl RuleSettings {
    /// Checks what needs no rows.
    pub(crate) fn check(&self, is_subgroup: bool, has_outcome: bool, is_curve: bool) -> Result<(), Error> {
        let given = [
            ("condition_cost", self.condition_cost.is_some()),
            ("one_sided", self.one_sided),
            ("max_values", self.max_values.is_some()),
            ("use_missing", self.use_missing),
            ("min_rows", self.min_rows.is_some() && !has_outcome),
            ("resample", self.resample.is_some()),
            ("alternatives", self.alternatives),
        ];
        if let Some(name) = first_given(&given).filter(|_| !is_subgroup) {
            let or_outcome = if name == "min_rows" { ", and for any shape with an `outcome`" } else { "" };
            return Err(Error::settings(format!(
                "`{name}` is for subgroups{or_outcome}; leave it out, or search for a rule"
            )));
        }
        if self.fixed_cost().is_some_and(|cost| !is_cost(cost)) {
            return Err(bad_cost());
        }
        Error::require(
            !is_curve || self.condition_cost.is_none(),
            "`condition_cost` is taken from one score, and `curve` has none; leave one out, \
             or shorten the curve's rules with `one_sided`, `max_values` or `max_columns`",
        )?;
        Error::require(
            self.max_values != Some(0),
            "`max_values` must be at least 1; to use no set, `drop` its column",
        )?;
        let is_count = |count| (1..=MAX_RESAMPLES).contains(&count);
        Error::require(
            self.resample.is_none_or(is_count),
            "`resample` must be from 1 to 100,000, such as 100",
        )
    }

    /// Checks the least size against the rows that the search sees.
    pub(crate) fn check_size(&self, observations: &Observations, has_holdout: bool) -> Result<(), Error> {
        let Some(least) = self.min_rows else { return Ok(()) };
        let rows: u64 = (0..observations.points).map(|point| observations.count(point)).sum();
        if least <= rows {
            return Ok(());
        }
        let (which, or) = if has_holdout { ("`holdout` leaves", " or the share") } else { ("there are", "") };
        Err(Error::settings(format!(
            "`min_rows` asks for {least} rows, but {which} only {rows} to search; lower it{or}"
        )))
    }

    pub(crate) fn fixed_cost(&self) -> Option<Decimal> {
        if let Some(ConditionCost::Fixed(cost)) = self.condition_cost { Some(cost) } else { None }
    }
}
