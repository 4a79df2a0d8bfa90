//! The keywords that only rules have.

use pyo3::prelude::*;
use separability::{ConditionCost, Question};

use crate::failure::refusal;

/// `_rules.RuleTerms`, which documents the fields.
#[derive(FromPyObject)]
pub(crate) struct RuleTerms {
    condition_cost: Option<String>,
    rules: Option<usize>,
    one_sided: bool,
    max_values: Option<usize>,
    use_missing: bool,
    min_rows: Option<u64>,
    resample: Option<usize>,
    alternatives: bool,
}

impl RuleTerms {
    pub(crate) fn apply(&self, mut question: Question) -> PyResult<Question> {
        if let Some(cost) = &self.condition_cost {
            question = question.condition_cost(cost.parse::<ConditionCost>().map_err(refusal)?);
        }
        question = self.rules.into_iter().fold(question, Question::rules);
        question = self.max_values.into_iter().fold(question, Question::max_values);
        question = self.min_rows.into_iter().fold(question, Question::min_rows);
        question = self.resample.into_iter().fold(question, Question::resample);
        Ok(question.one_sided(self.one_sided).use_missing(self.use_missing).alternatives(self.alternatives))
    }
}
