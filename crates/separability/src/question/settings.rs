//! What a question asks, and the checks that need none of its rows.

use super::replicates;
use crate::input::column::Column;
use crate::score::fraction::{from_decimal, whole};
use crate::{Boundary, Error, Family, Score};
use geom_core::decimal::Decimal;

/// Each axis of a box has a bit in a word.
const MAX_AXES: usize = 64;
/// Far above any real table, and low enough for a list of columns in every node of the search.
const MAX_COLUMNS: usize = 10_000;
/// A longer penalty would leave too few of 37 digits for the weights.
pub(super) const PENALTY_DIGITS: u32 = 20;
/// Beyond these, F is recall or precision to the last bit of a double.
const BETA_RANGE: [f64; 2] = [1e-9, 1e9];

/// The columns, by role.
#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    pub(super) columns: Vec<Column>,
    pub(super) labels: Option<Column>,
    pub(super) weights: Option<Column>,
    pub(super) counts: Option<Column>,
    pub(super) cases: Option<Column>,
    pub(super) population: Option<Column>,
    pub(super) controls: Option<Column>,
}

impl Table {
    /// The columns that say what a row is worth.
    pub(super) fn roles(&self) -> impl Iterator<Item = &Column> + Clone {
        [&self.labels, &self.weights, &self.counts, &self.cases, &self.population, &self.controls]
            .into_iter()
            .flatten()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub(super) family: Family,
    pub(super) score: Option<Score>,
    pub(super) class: Option<String>,
    pub(super) exact_labels: bool,
    pub(super) keep_identifiers: bool,
    pub(super) top: Option<usize>,
    pub(super) permutations: Option<usize>,
    pub(super) holdout: Option<f64>,
    pub(super) seed: u64,
}

fn require(holds: bool, message: &str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::settings(message)) }
}

impl Settings {
    pub(super) fn is_subgroup(&self) -> bool {
        matches!(self.family, Family::Subgroups(_))
    }

    /// The score to use, if the settings make sense together.
    pub(super) fn check(&self, table: &Table) -> Result<Score, Error> {
        let score = self.score.unwrap_or_else(|| self.default_score(table));
        self.check_family(table.columns.len())?;
        check_parameter(score)?;
        self.check_roles(score, table)?;
        require(self.top != Some(0), "`top` must be at least 1")?;
        let is_single = self.top.is_none_or(|count| count == 1);
        require(is_single || score != Score::Curve, "`curve` gives every good shape at once; drop `top`")?;
        self.permutations.map_or(Ok(()), replicates::check_count)?;
        if let Some(share) = self.holdout {
            require(
                self.is_subgroup(),
                "`holdout` is for subgroups; test another shape with `permutations`",
            )?;
            require(0.0 < share && share < 1.0, "`holdout` must be a share between 0 and 1, such as 0.3")?;
        }
        Ok(score)
    }

    fn default_score(&self, table: &Table) -> Score {
        let one = Decimal::new(1, 0);
        match (&table.labels, &table.weights) {
            _ if table.cases.is_some() => Score::Scan(Decimal::new(5, -1)),
            _ if self.is_subgroup() => Score::FBeta(one),
            (None, Some(_)) => Score::Weight,
            (Some(_), Some(_)) => Score::Penalty(one),
            (_, None) => Score::Pure(Boundary::Touching),
        }
    }

    fn check_family(&self, columns: usize) -> Result<(), Error> {
        match self.family {
            Family::Rectangles(_) => {
                require(columns == 2, &format!("a rectangle needs two coordinates, not {columns}"))
            }
            Family::Boxes => require(
                (1..=MAX_AXES).contains(&columns),
                &format!(
                    "boxes work in 1 to {MAX_AXES} dimensions, not {columns}; a subgroup can choose among more"
                ),
            ),
            Family::Subgroups(most) => {
                require(most > 0, "`max_columns` must be at least 1")?;
                let message = format!(
                    "{columns} columns are more than the limit of {MAX_COLUMNS}; choose some with `coords`"
                );
                require(columns <= MAX_COLUMNS, &message)
            }
        }
    }

    fn check_roles(&self, score: Score, table: &Table) -> Result<(), Error> {
        let Table { labels, weights, cases, population, controls, .. } = table;
        require(labels.is_some() || self.class.is_none(), "`class` needs labels; give `label` too")?;
        if let Score::Scan(_) = score {
            require(!self.is_subgroup(), "a scan looks among rectangles or boxes")?;
            require(weights.is_none(), "a scan takes no `weight`; give `population` or `count`")?;
            let given = [labels, cases, population, controls].map(Option::is_some);
            return require(
                matches!(
                    given,
                    [true, false, false, false] | [false, true, true, false] | [false, true, false, true]
                ),
                "a scan needs `cases` with one of `population` and `controls`, or else `label` and `class`",
            );
        }
        let has_cases = cases.is_some() || population.is_some() || controls.is_some();
        require(
            !has_cases,
            "`cases` with `population` or `controls` are for a scan, which has its own score",
        )?;
        if score == Score::Weight {
            require(!self.is_subgroup(), "a subgroup needs labels; to weigh them, give `penalty`")?;
            return require(
                weights.is_some() && labels.is_none(),
                "a sum of weights needs `weight`, and no labels",
            );
        }
        require(labels.is_some(), "this score needs each row's class; give `label`")?;
        if let Score::Pure(_) = score {
            require(!self.is_subgroup(), "for a pure subgroup, set `max_others` to 0")?;
            require(weights.is_none(), "a pure shape counts rows; to use `weight`, set `max_others` to 0")?;
        }
        Ok(())
    }
}

fn check_parameter(score: Score) -> Result<(), Error> {
    let is_share = |number| (whole(0)..=whole(1)).contains(&from_decimal(number));
    match score {
        Score::Penalty(penalty) => {
            require(penalty >= Decimal::default(), "`penalty` must be a number of 0 or more, such as 0.5")?;
            require(
                as_ratio(penalty).is_some(),
                &format!("`penalty` may have at most {PENALTY_DIGITS} digits"),
            )
        }
        Score::FBeta(beta) => require(
            (BETA_RANGE[0]..=BETA_RANGE[1]).contains(&beta.to_f64()),
            "`f_beta` must be above 0, from 1e-9 to 1e9: 1 is even, 2 favours recall and 0.5 precision",
        ),
        Score::MaxOthers(most) => require(most >= Decimal::default(), "`max_others` must be 0 or more"),
        Score::MinPrecision(share) => {
            require(is_share(share), "`min_precision` must be from 0 to 1, such as 0.8 for 80%")
        }
        Score::Scan(share) => require(
            is_share(share) && share > Decimal::default(),
            "`max_share` must be above 0 and at most 1, such as 0.5",
        ),
        _ => Ok(()),
    }
}

/// A penalty as `cost / 10^places`.
pub(super) fn as_ratio(penalty: Decimal) -> Option<(i128, u32)> {
    let (digits, exponent) = penalty.to_parts();
    let places = exponent.min(0).unsigned_abs();
    let cost = 10_i128.checked_pow(exponent.max(0).unsigned_abs())?.checked_mul(digits)?;
    (cost <= 10_i128.pow(PENALTY_DIGITS) && places <= PENALTY_DIGITS).then_some((cost, places))
}
