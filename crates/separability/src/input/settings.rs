//! What a question asks, apart from its columns.

use super::circle_settings::CircleSettings;
use super::roles::Roles;
use super::rule_settings::RuleSettings;
use super::sizes::SizeSettings;
use crate::study::StudySettings;
use crate::{Boundary, Error, Family, Score};
use geom_core::decimal::Decimal;

/// Far more than any p-value needs, and few enough to keep a byte for each.
const MAX_REPLICATES: usize = 100_000_000;

/// Far more rules than anyone reads. A set's proof takes a search for each.
const MAX_RULES: usize = 1000;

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
        self.family.is_round() || self.study.first_given(roles).is_some()
    }

    fn check_scan(&self, roles: &Roles) -> Result<(), Error> {
        if !matches!(self.score_for(roles), Score::Scan(_)) {
            Error::require(
                !self.family.is_round(),
                "circles and ellipses are for scans, which have their own score",
            )?;
            if let Some(setting) = self.study.first_given(roles) {
                let or_outcome = if setting == "direction" { " or `outcome`" } else { "" };
                return Err(Error::settings(format!(
                    "`{setting}` is for scans; give `cases`{or_outcome}, or leave it out"
                )));
            }
        }
        self.study.check(roles)?;
        self.circles.check(&self.family)?;
        Error::require(
            !self.is_lonlat || self.family.is_round() || matches!(self.family, Family::Rectangles(_)),
            "`lonlat` is for shapes on two coordinates: the longitude, then the latitude",
        )?;
        Error::require(self.early_stop != Some(0), "`early_stop` must be at least 1")?;
        Error::require(
            self.early_stop.is_none() || self.permutations.is_some(),
            "`early_stop` ends replicates; give `permutations` too, as the most to draw",
        )
    }

    /// Checks what neither the objective nor the family owns.
    pub(crate) fn check(&self, roles: &Roles) -> Result<(), Error> {
        Error::require(
            roles.labels.is_some() || self.class.is_none(),
            "`class` needs labels; give `label` too",
        )?;
        Error::require(
            roles.outcome.is_none() || matches!(self.score_for(roles), Score::MeanShift(_)),
            "`outcome` has its own score, which `size_power` adjusts; leave out the other score",
        )?;
        Error::require(self.top != Some(0), "`top` must be at least 1")?;
        self.permutations.map_or(Ok(()), check_replicates)?;
        self.check_scan(roles)?;
        self.rules.check(self.is_subgroup(), roles.outcome.is_some(), self.score == Some(Score::Curve))?;
        self.check_rule_set()?;
        let Some(share) = self.holdout else { return Ok(()) };
        Error::require(
            self.is_subgroup(),
            "`holdout` is for subgroups; test another shape with `permutations`",
        )?;
        Error::require(0.0 < share && share < 1.0, "`holdout` must be a share between 0 and 1, such as 0.3")
    }

    fn check_rule_set(&self) -> Result<(), Error> {
        let Some(count) = self.max_rules else { return Ok(()) };
        Error::require(
            self.is_subgroup(),
            "`rules` is for subgroups; for several shapes of this kind, give `top`",
        )?;
        Error::require((1..=MAX_RULES).contains(&count), "`rules` must be from 1 to 1,000, such as 4")?;
        let rivals = [
            ("top", self.top.is_some()),
            ("curve", self.score == Some(Score::Curve)),
            ("resample", self.rules.resample.is_some()),
            ("alternatives", self.rules.alternatives),
        ];
        rivals.iter().find(|(_, is_given)| *is_given).map_or(Ok(()), |(name, _)| {
            Err(Error::settings(format!(
                "`{name}` is for single rules, and `rules` asks for a set; leave one out"
            )))
        })
    }
}

pub(crate) fn check_replicates(count: usize) -> Result<(), Error> {
    let refusal = Error::Argument { name: "the number of permutations", expected: "from 1 to 100,000,000" };
    if (1..=MAX_REPLICATES).contains(&count) { Ok(()) } else { Err(refusal) }
}
