//! A rule's conditions, and what speaks for each.

use crate::{Finding, Geometry, Limit, Number};
use geom_core::decimal::Decimal;

/// One thing that a [`Limit`] has to say. The evidence for it takes no part in comparisons, so that two outlines are
/// equal whatever rows they were tested on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Condition {
    /// What it says.
    pub kind: ConditionKind,
    /// The rule's value without it; `None` if the rule would then break the score's constraint.
    pub value_without: Option<Number>,
    /// Among the held-out rows that pass the other limits: the chance that those which it lets in would be so much
    /// richer in the class than those which it keeps out, if they were in truth no richer. This is Fisher's exact
    /// test, on rows and not weights. In a set it leaves out the rows that other rules hold. It needs labels.
    pub p_value: Option<f64>,
    /// How it fared under [`resample`](crate::Question::resample).
    pub stability: Option<Stability>,
}

impl PartialEq for Condition {
    fn eq(&self, other: &Self) -> bool {
        (&self.kind, self.value_without) == (&other.kind, other.value_without)
    }
}

/// What a [`Condition`] says of its column.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConditionKind {
    /// The lower end of an interval.
    Min,
    /// The upper end.
    Max,
    /// This value passes.
    In(String),
    /// This value fails.
    NotIn(String),
    /// A missing value passes too.
    OrMissing,
    /// Only a missing value passes.
    OnlyMissing,
    /// Any value passes, but there must be one.
    NotMissing,
}

/// How a condition comes back when the search is repeated on random halves of the rows.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stability {
    /// The share of those rules that limit its column on the same side, or treat its value in the same way.
    pub share: f64,
    /// The least and the greatest of their thresholds, if it is an end of an interval and came back at all.
    pub thresholds: Option<[Decimal; 2]>,
}

/// The best rule that does not use one column of another.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Alternative {
    /// The column, as an index into [`Solution::columns`](crate::Solution::columns).
    pub without: usize,
    /// The rule. It lists no members.
    pub rule: Finding,
}

/// Two-sided 95% confidence intervals, by Clopper and Pearson's method. With weights they are approximate.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PurityIntervals {
    /// The least and the greatest precision; 0 to 1 if no row passes.
    pub precision: [f64; 2],
    /// The least and the greatest recall.
    pub recall: [f64; 2],
}

/// Which rules were allowed, and what they paid.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RuleTerms {
    /// The cost of a condition, as it was given or chosen.
    pub condition_cost: Option<Decimal>,
    /// How it was chosen, if that was by cross-validation.
    pub cross_validation: Option<CrossValidation>,
    /// As in [`Question::one_sided`](crate::Question::one_sided).
    pub one_sided: bool,
    /// As in [`Question::max_values`](crate::Question::max_values).
    pub max_values: Option<usize>,
    /// As in [`Question::use_missing`](crate::Question::use_missing).
    pub use_missing: bool,
    /// As in [`Question::min_rows`](crate::Question::min_rows).
    pub min_rows: Option<u64>,
    /// How many subsamples were searched, if any were asked for.
    pub resamples: Option<usize>,
}

/// How rules that were found at several costs did on rows that they had not seen.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CrossValidation {
    /// How many folds were searched.
    pub folds: usize,
    /// The cost that was chosen.
    pub chosen: CostTrial,
    /// All that were tried, ascending.
    pub trials: Vec<CostTrial>,
}

/// One cost under cross-validation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CostTrial {
    /// The cost of a condition.
    pub cost: Decimal,
    /// The score of the rows, when each is judged by the rule that was found without its fold. No cost is taken off.
    pub score: f64,
    /// The jackknife's standard error of that score, over the folds.
    pub standard_error: f64,
    /// The mean number of conditions of those rules.
    pub conditions: f64,
}

impl Finding {
    /// The limits of a rule; none for any other shape.
    pub fn limits(&self) -> &[Limit] {
        match self.outline.as_ref().map(|outline| &outline.geometry) {
            Some(Geometry::Rule(limits)) => limits,
            _ => &[],
        }
    }

    /// How many conditions a rule has, or all the rules of a set; 0 for any other shape.
    pub fn conditions(&self) -> usize {
        let of_set = self.rules().iter().flat_map(|rule| &rule.limits);
        self.limits().iter().chain(of_set).map(|limit| limit.conditions.len()).sum()
    }

    /// The limits of a rule, or of each rule of a set in turn.
    pub(crate) fn limits_mut(&mut self) -> Vec<&mut Limit> {
        match self.outline.as_mut().map(|outline| &mut outline.geometry) {
            Some(Geometry::Rule(limits)) => limits.iter_mut().collect(),
            Some(Geometry::RuleSet(rules)) => rules.iter_mut().flat_map(|rule| &mut rule.limits).collect(),
            _ => Vec::new(),
        }
    }
}
