//! The flags that say what makes a shape good.

use clap::Args;
use separability::Score;
use separability::decimal::Decimal;

use super::values;
use crate::error::Error;

/// A score that was asked for, and its flag.
type Given = (&'static str, Score);

/// The scores that trade purity for size without a price for either.
#[derive(Debug, Args)]
#[command(next_help_heading = "Score (at most one)")]
pub(super) struct TradeOff {
    /// The column that says how much each row counts in the score
    #[arg(long, value_name = "COLUMN", help_heading = None)]
    pub(super) weight: Option<String>,
    /// The best F-measure, where recall matters BETA times as much as precision
    #[arg(long, value_name = "BETA", allow_negative_numbers = true, value_parser = values::beta)]
    f_beta: Option<Decimal>,
    /// The most of the class, at a precision of P or more
    #[arg(long, value_name = "P", allow_negative_numbers = true, value_parser = values::precision)]
    min_precision: Option<Decimal>,
    /// The most of the class, with at most K of the others
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = values::others)]
    max_others: Option<Decimal>,
    /// The whole trade-off between precision and recall
    #[arg(long)]
    curve: bool,
}

impl TradeOff {
    pub(super) fn scores(&self) -> impl Iterator<Item = Given> + use<> {
        given([
            ("--f-beta", self.f_beta.map(Score::FBeta)),
            ("--min-precision", self.min_precision.map(Score::MinPrecision)),
            ("--max-others", self.max_others.map(Score::MaxOthers)),
            ("--curve", self.curve.then_some(Score::Curve)),
        ])
    }
}

/// The scores that are sums of weights.
#[derive(Debug, Args)]
pub(super) struct Linear {
    /// The most of the class, less P for each of the others
    #[arg(long, value_name = "P", allow_hyphen_values = true, value_parser = values::penalty)]
    penalty: Option<Decimal>,
    /// The greatest share of the class less the share of the others: their discrepancy
    #[arg(long)]
    balance: bool,
}

impl Linear {
    pub(super) fn scores(&self) -> impl Iterator<Item = Given> + use<> {
        given([
            ("--penalty", self.penalty.map(Score::Penalty)),
            ("--balance", self.balance.then_some(Score::Balance)),
        ])
    }
}

fn given<const N: usize>(flags: [(&'static str, Option<Score>); N]) -> impl Iterator<Item = Given> {
    flags.into_iter().filter_map(|(flag, score)| Some((flag, score?)))
}

pub(super) fn only_one(mut scores: impl Iterator<Item = Given>) -> Result<Option<Score>, Error> {
    match (scores.next(), scores.next()) {
        (Some((first, _)), Some((second, _))) => Err(Error::Usage(format!(
            "{first} and {second} are two scores, and a search maximises one; give only one"
        ))),
        (only, _) => Ok(only.map(|(_, score)| score)),
    }
}
