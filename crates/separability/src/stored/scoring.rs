//! What a stored answer remembers of its score, and of how its table was read.

use crate::objective::registry::stored_score;
use crate::region::threshold::Threshold;
use crate::{Boundary, Model, Rates, Score, Solution};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The names of the columns that an answer's score reads.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ScoringColumns {
    /// Each row's class.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// Each row's measured outcome.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<String>,
    /// Each row's weight.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<String>,
    /// How many rows each stands for. A table may do without it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<String>,
    /// A scan's cases.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cases: Option<String>,
    /// A scan's population.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub population: Option<String>,
    /// A scan's controls.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub controls: Option<String>,
    /// The columns that a scan adjusts for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub strata: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Scoring {
    #[serde(skip_serializing_if = "Option::is_none")]
    score: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    score_parameter: Option<Threshold>,
    /// The boundary rule. Only a pure shape's matters.
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rate_direction: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    outcome_direction: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) class: Option<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) exact_labels: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) na: Vec<String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) read_with: BTreeMap<String, String>,
    #[serde(flatten)]
    pub(super) columns: ScoringColumns,
}

impl Scoring {
    pub(super) fn of(solution: &Solution) -> Self {
        let words = solution.score.words();
        let labels = solution.labels.as_ref();
        let baseline_of = |model| solution.baseline.clone().filter(|_| solution.model == Some(model));
        Self {
            score: Some(words.name.into()),
            score_parameter: words.parameter.map(Threshold::plain),
            rule: match solution.score {
                Score::Pure(Boundary::Strict) => Some("strict".into()),
                Score::Pure(_) => Some("touching".into()),
                _ => None,
            },
            model: solution.model.map(|model| model.name().into()),
            rate_direction: solution.study.as_ref().map(|study| study.direction.name().into()),
            outcome_direction: solution.outcome.as_ref().map(|outcome| outcome.direction.name().into()),
            class: labels.and_then(|labels| Some(labels.classes.get(labels.collected?)?.name.clone())),
            exact_labels: solution.has_exact_labels,
            // A solution knows no file.
            na: Vec::new(),
            read_with: BTreeMap::new(),
            columns: ScoringColumns {
                label: labels.map(|labels| labels.column.clone()),
                outcome: solution.outcome.as_ref().map(|outcome| outcome.column.clone()),
                weight: solution.weight.clone(),
                count: solution.count.clone(),
                cases: solution.cases.clone(),
                population: baseline_of(Model::Poisson),
                controls: baseline_of(Model::Bernoulli),
                strata: solution.study.as_ref().map(|study| study.strata.clone()).unwrap_or_default(),
            },
        }
    }

    /// `None` for one that this release does not know.
    pub(super) fn score(&self) -> Option<Score> {
        let parameter = self.score_parameter.map(|parameter| parameter.value);
        let boundary =
            if self.rule.as_deref() == Some("strict") { Boundary::Strict } else { Boundary::Touching };
        stored_score(self.score.as_deref()?, parameter, boundary)
    }

    pub(super) fn is_permutation(&self) -> bool {
        self.model.as_deref() == Some(Model::Permutation.name())
    }

    /// Whether the search gathered its rows into locations and time steps.
    pub(super) fn is_study(&self) -> bool {
        self.rate_direction.is_some()
    }

    pub(super) fn direction(&self) -> Option<Rates> {
        let name = self.rate_direction.as_deref().or(self.outcome_direction.as_deref())?;
        [Rates::High, Rates::Low, Rates::Both].into_iter().find(|rates| rates.name() == name)
    }
}
