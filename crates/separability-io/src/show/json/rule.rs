//! The fields that only rules have, beside their limits.

use separability::decimal::Decimal;
use separability::{Condition, ConditionKind, CostTrial, Finding, Limit, Number, Solution};
use serde::Serialize;

use super::exact::Exact;
use super::place::{Place, Threshold};
use super::{Contents, Report, ValueFields};
use crate::show::limit::end_of;

/// Which rules were allowed. A field is absent unless it was asked for.
#[derive(Serialize)]
pub(super) struct RuleTerms {
    #[serde(skip_serializing_if = "Option::is_none")]
    condition_cost: Option<Exact<Decimal>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cross_validation: Option<CrossValidation>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    one_sided: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_values: Option<usize>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    use_missing: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    min_rows: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    resamples: Option<usize>,
}

#[derive(Serialize)]
struct CrossValidation {
    folds: usize,
    seed: u64,
    score: f64,
    standard_error: f64,
    trials: Vec<Trial>,
}

#[derive(Serialize)]
struct Trial {
    condition_cost: Exact<Decimal>,
    score: f64,
    standard_error: f64,
    conditions: f64,
}

impl RuleTerms {
    pub(super) fn of(solution: &Solution) -> Self {
        let terms = &solution.rule_terms;
        let trial = |&CostTrial { cost, score, standard_error, conditions, .. }| Trial {
            condition_cost: Exact(cost),
            score,
            standard_error,
            conditions,
        };
        Self {
            condition_cost: terms.condition_cost.map(Exact),
            cross_validation: terms.cross_validation.as_ref().map(|validation| CrossValidation {
                folds: validation.folds,
                seed: solution.seed,
                score: validation.chosen.score,
                standard_error: validation.chosen.standard_error,
                trials: validation.trials.iter().map(trial).collect(),
            }),
            one_sided: terms.one_sided,
            max_values: terms.max_values,
            use_missing: terms.use_missing,
            min_rows: terms.min_rows,
            resamples: terms.resamples,
        }
    }
}

/// What speaks for one rule.
#[derive(Serialize)]
pub(super) struct RuleFigures<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    score_before_cost: Option<Exact<Number>>,
    evidence: Vec<Evidence<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    alternatives: Vec<Alternative<'a>>,
}

#[derive(Serialize)]
struct Evidence<'a> {
    /// In a set, an index into `rules`.
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<usize>,
    column: &'a str,
    condition: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    category: Option<&'a str>,
    value_without: Option<Exact<Number>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    p_value: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stability: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    threshold_range: Option<[Threshold; 2]>,
}

#[derive(Serialize)]
struct Alternative<'a> {
    without: &'a str,
    #[serde(flatten)]
    value_fields: ValueFields<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    holdout: Option<Contents>,
    #[serde(flatten)]
    place: Place<'a>,
    #[serde(flatten)]
    figures: Option<RuleFigures<'a>>,
}

impl<'a> Report<'a> {
    pub(super) fn rule_figures(&self, found: &'a Finding) -> Option<RuleFigures<'a>> {
        let of_limit =
            |limit: &'a Limit| limit.conditions.iter().map(move |condition| self.evidence(condition, limit));
        let of_set = found.rules().iter().enumerate().flat_map(|(index, rule)| {
            rule.limits
                .iter()
                .flat_map(of_limit)
                .map(move |evidence| Evidence { rule: Some(index), ..evidence })
        });
        let alternative = |alternative: &'a separability::Alternative| Alternative {
            without: &self.solution.columns[alternative.without].name,
            value_fields: self.value_fields(&alternative.rule),
            holdout: Contents::held_out(&alternative.rule),
            place: Place::of(&alternative.rule, self.solution),
            figures: self.rule_figures(&alternative.rule),
        };
        self.is_rule().then(|| RuleFigures {
            score_before_cost: found.score_before_cost.map(Exact),
            evidence: found.limits().iter().flat_map(of_limit).chain(of_set).collect(),
            alternatives: found.alternatives.iter().map(alternative).collect(),
        })
    }

    fn evidence(&self, condition: &'a Condition, limit: &Limit) -> Evidence<'a> {
        let heading = &self.solution.columns[limit.column];
        let (name, category) = match &condition.kind {
            ConditionKind::Min => ("min", None),
            ConditionKind::Max => ("max", None),
            ConditionKind::In(value) => ("in", Some(value.as_str())),
            ConditionKind::NotIn(value) => ("not_in", Some(value.as_str())),
            ConditionKind::OrMissing => ("or_missing", None),
            ConditionKind::OnlyMissing => ("only_missing", None),
            _ => ("not_missing", None),
        };
        let thresholds = condition.stability.and_then(|stability| stability.thresholds);
        Evidence {
            rule: None,
            column: &heading.name,
            condition: name,
            category,
            value_without: condition.value_without.map(Exact),
            p_value: condition.p_value,
            stability: condition.stability.map(|stability| stability.share),
            threshold_range: thresholds
                .map(|range| range.map(|value| Threshold::new(value, heading, end_of(&condition.kind)))),
        }
    }
}
