//! The flags of a question about a measurement.

use clap::Args;
use separability::decimal::Decimal;
use separability::{Rates, Score};

use super::values;
use crate::error::Error;

/// Every flag that chooses another score, or says what a class is.
const RIVALS: [&str; 9] =
    ["label", "class", "weight", "f_beta", "min_precision", "max_others", "curve", "penalty", "balance"];

#[derive(Debug, Args)]
#[command(next_help_heading = "A measurement in place of a class")]
pub(super) struct OutcomeFlags {
    /// Find where the mean of this column is highest, in place of a class
    #[arg(long, value_name = "COLUMN", conflicts_with_all = RIVALS)]
    pub(super) outcome: Option<String>,
    /// Whether to look for a high mean, a low one, or either [default: high]
    #[arg(long, value_parser = values::direction())]
    pub(super) direction: Option<Rates>,
    /// The score is rows^A x (mean inside - mean of all): 0 seeks the most extreme mean, and 1 the greatest total [default: 0.5]
    #[arg(long, value_name = "A", allow_negative_numbers = true, value_parser = values::size_power)]
    size_power: Option<Decimal>,
}

impl OutcomeFlags {
    /// The score, if a flag changes it.
    pub(super) fn score(&self) -> Result<Option<Score>, Error> {
        self.needs_outcome("--direction", self.direction.is_some())?;
        self.needs_outcome("--size-power", self.size_power.is_some())?;
        Ok(self.size_power.map(Score::MeanShift))
    }

    /// Clap's own `requires` lapses as soon as a rival of `--outcome` is given.
    pub(super) fn needs_outcome(&self, flag: &str, is_given: bool) -> Result<(), Error> {
        if is_given && self.outcome.is_none() {
            return Err(Error::Usage(format!(
                "{flag} is for a measurement; give --outcome in place of a class, or leave it out"
            )));
        }
        Ok(())
    }
}
