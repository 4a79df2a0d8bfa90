//! The flags that say which rules are allowed, and what evidence to gather for them.

use clap::Args;
use separability::{ConditionCost, Question};

use super::values;
use crate::builder::given;

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Rules that hold up")]
pub(crate) struct RuleFlags {
    /// Charge C for each condition, so that weak ones go; auto cross-validates C
    #[arg(long, value_name = "C|auto", allow_negative_numbers = true, value_parser = values::cost)]
    condition_cost: Option<ConditionCost>,
    /// Give a limit on numbers only one end
    #[arg(long)]
    one_sided: bool,
    /// The most values that a set may name, as "in" or as "not in"
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::count::<10_000>)]
    max_values: Option<usize>,
    /// Let a limit pass missing values, or only those
    #[arg(long)]
    pub(crate) use_missing: bool,
    /// The fewest rows, of any class, that a rule may hold
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::rows)]
    pub(super) min_rows: Option<u64>,
    /// Repeat the search on N random halves of the rows, and report how often each condition comes back
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::count::<100_000>)]
    resample: Option<usize>,
    /// For each column of the rule, find the best rule without it
    #[arg(long)]
    alternatives: bool,
}

impl RuleFlags {
    pub(super) fn draws_at_random(&self) -> bool {
        self.resample.is_some() || self.condition_cost == Some(ConditionCost::Auto)
    }

    /// A flag that gathers evidence which only the summary and the JSON show, if one is given.
    pub(super) fn evidence_flag(&self) -> Option<&'static str> {
        self.resample.map(|_| "--resample").or(self.alternatives.then_some("--alternatives"))
    }

    pub(crate) fn apply(&self, mut question: Question) -> Question {
        question = given(question, self.condition_cost, Question::condition_cost);
        question = given(question, self.max_values, Question::max_values);
        question = given(question, self.min_rows, Question::min_rows);
        question = given(question, self.resample, Question::resample);
        question.one_sided(self.one_sided).use_missing(self.use_missing).alternatives(self.alternatives)
    }
}
