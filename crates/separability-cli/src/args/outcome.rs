//! The flags of a question about a measurement.

use clap::Args;
use separability::decimal::Decimal;
use separability::{Rates, Score};

use super::study::one_of;

/// Every flag that chooses another score, or says what a class is.
const RIVALS: [&str; 9] =
    ["label", "class", "weight", "f_beta", "min_precision", "max_others", "curve", "penalty", "balance"];

#[derive(Debug, Args)]
#[command(next_help_heading = "A measurement in place of a class")]
pub(super) struct OutcomeFlags {
    /// Find where the mean of this column is highest: the best n^A x (mean inside - mean of all), for n rows inside
    #[arg(long, value_name = "COLUMN", conflicts_with_all = RIVALS)]
    pub(super) outcome: Option<String>,
    /// Whether to look for a high mean, a low one, or either [default: high]
    #[arg(long, requires = "outcome", value_parser = one_of(&[Rates::High, Rates::Low, Rates::Both], Rates::name))]
    pub(super) direction: Option<Rates>,
    /// How much size counts: 0 seeks the most extreme mean, and 1 the greatest total shift [default: 0.5]
    #[arg(long, value_name = "A", requires = "outcome", allow_negative_numbers = true, value_parser = size_power)]
    size_power: Option<Decimal>,
}

impl OutcomeFlags {
    pub(super) fn score(&self) -> Option<Score> {
        self.size_power.map(Score::MeanShift)
    }
}

fn size_power(text: &str) -> Result<Decimal, &'static str> {
    let is_share = |power: &Decimal| (Decimal::default()..=Decimal::new(1, 0)).contains(power);
    text.trim().parse().ok().filter(is_share).ok_or("it must be a number from 0 to 1, such as 0.5")
}
