//! What a question asks, apart from its columns.

mod checks;

pub(crate) use checks::{check_replicates, first_given};

use super::circle_settings::CircleSettings;
use super::roles::Roles;
use super::rule_settings::RuleSettings;
use super::sizes::SizeSettings;
use crate::study::StudySettings;
use crate::{Boundary, Family, Score};
use geom_core::decimal::Decimal;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) family: Family,
    pub(crate) sizes: SizeSettings,
    pub(crate) score: Option<Score>,
    pub(crate) class: Option<String>,
    pub(crate) exact_labels: bool,
    pub(crate) keep_identifiers: bool,
    pub(crate) max_rules: Option<usize>,
    pub(crate) top: Option<usize>,
    pub(crate) permutations: Option<usize>,
    pub(crate) early_stop: Option<usize>,
    pub(crate) study: StudySettings,
    pub(crate) circles: CircleSettings,
    pub(crate) is_lonlat: bool,
    pub(crate) holdout: Option<f64>,
    pub(crate) seed: u64,
    pub(crate) rules: RuleSettings,
}

impl Settings {
    pub(crate) fn new(family: Family) -> Self {
        Self {
            family,
            sizes: SizeSettings::default(),
            score: None,
            class: None,
            exact_labels: false,
            keep_identifiers: false,
            max_rules: None,
            top: None,
            permutations: None,
            early_stop: None,
            study: StudySettings::default(),
            circles: CircleSettings::default(),
            is_lonlat: false,
            holdout: None,
            seed: 0,
            rules: RuleSettings::default(),
        }
    }

    pub(crate) fn is_subgroup(&self) -> bool {
        matches!(self.family, Family::Subgroups(_))
    }

    /// The score that was asked for, or the one that suits the columns.
    pub(crate) fn score_for(&self, roles: &Roles) -> Score {
        let one = Decimal::new(1, 0);
        let score = self.score.unwrap_or(match (&roles.labels, &roles.weights) {
            _ if roles.cases.is_some() || self.family.is_round() || self.study.is_permutation() => {
                Score::Scan(Decimal::new(5, -1))
            }
            _ if roles.outcome.is_some() => Score::MeanShift(Decimal::new(5, -1)),
            (None, Some(_)) => Score::Weight,
            _ if self.is_subgroup() => Score::FBeta(one),
            (Some(_), Some(_)) => Score::Penalty(one),
            (_, None) => Score::Pure(Boundary::Touching),
        });
        match score {
            Score::Pure(_) if self.sizes.needs_strict_rule() => Score::Pure(Boundary::Strict),
            _ => score,
        }
    }

    /// Whether the rows are gathered into the cells of a [study](crate::study).
    pub(crate) fn is_study(&self, roles: &Roles) -> bool {
        self.family.is_round() || self.study.first_that_gathers(roles).is_some()
    }
}
