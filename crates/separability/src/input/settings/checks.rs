//! Refuses settings that do not go together, or that do not suit the columns given. None of this reads a row.

use super::Settings;
use crate::input::roles::Roles;
use crate::study::Rates;
use crate::{Error, Family, Score};

/// Far more than any p-value needs, and few enough to keep a byte for each.
const MAX_REPLICATES: usize = 100_000_000;

/// Far more rules than anyone reads. A set's proof takes a search for each.
const MAX_RULES: usize = 1000;

impl Settings {
    /// Checks what neither the objective nor the family owns. The family has `axes` columns.
    pub(crate) fn check(&self, roles: &Roles, axes: usize) -> Result<(), Error> {
        let score = self.score_for(roles);
        self.check_target(roles, score)?;
        Error::require(self.top != Some(0), "`top` must be at least 1")?;
        self.permutations.map_or(Ok(()), check_replicates)?;
        self.check_scan(roles, score)?;
        self.check_early_stop()?;
        self.rules.check(self.is_subgroup(), roles.outcome.is_some(), score == Score::Curve)?;
        self.check_rule_set()?;
        self.check_holdout()?;
        self.sizes.check(self, score, axes)
    }

    fn check_target(&self, roles: &Roles, score: Score) -> Result<(), Error> {
        let needs_labels = match roles.outcome {
            Some(_) => "`class` needs labels, and `outcome` takes their place; leave one out",
            None => "`class` needs labels; give `label` too",
        };
        Error::require(roles.labels.is_some() || self.class.is_none(), needs_labels)?;
        Error::require(
            roles.outcome.is_none() || matches!(score, Score::MeanShift(_)),
            "`outcome` has its own score, which `size_power` adjusts; leave out the other score",
        )
    }

    fn check_scan(&self, roles: &Roles, score: Score) -> Result<(), Error> {
        if !matches!(score, Score::Scan(_)) {
            Error::require(
                !self.family.is_round(),
                "circles and ellipses are for scans, which have their own score",
            )?;
            match self.study.first_that_gathers(roles).or(self.study.model.map(|_| "model")) {
                Some("direction") => {
                    return Err(Error::settings(
                        "`direction` is for scans and measurements; give `outcome`, or leave it out",
                    ));
                }
                Some(setting) => {
                    return Err(Error::settings(format!(
                        "`{setting}` is for scans; give `cases`, or leave it out"
                    )));
                }
                None => {}
            }
        }
        self.study.check(roles)?;
        self.circles.check(&self.family)?;
        Error::require(
            self.circles.min_cases.is_none() || self.study.rates != Some(Rates::Low),
            "`min_cases` is for raised rates, and `direction low` looks for none; leave one out",
        )?;
        Error::require(
            !self.is_lonlat || self.family.is_round() || matches!(self.family, Family::Rectangles(_)),
            "`lonlat` is for shapes on two coordinates: the longitude, then the latitude",
        )
    }

    fn check_early_stop(&self) -> Result<(), Error> {
        Error::require(self.early_stop != Some(0), "`early_stop` must be at least 1")?;
        Error::require(
            self.early_stop.is_none() || self.permutations.is_some(),
            "`early_stop` ends replicates; give `permutations` too, as the most to draw",
        )
    }

    fn check_rule_set(&self) -> Result<(), Error> {
        let Some(count) = self.max_rules else { return Ok(()) };
        Error::require(
            self.is_subgroup(),
            "`rules` is for subgroups; for several shapes of this kind, give `top`",
        )?;
        Error::require((1..=MAX_RULES).contains(&count), "`rules` must be from 1 to 1,000, such as 4")?;
        let rival = first_given(&[
            ("top", self.top.is_some()),
            ("curve", self.score == Some(Score::Curve)),
            ("resample", self.rules.resample.is_some()),
            ("alternatives", self.rules.alternatives),
        ]);
        rival.map_or(Ok(()), |name| {
            Err(Error::settings(format!(
                "`{name}` is for single rules, and `rules` asks for a set; leave one out"
            )))
        })
    }

    fn check_holdout(&self) -> Result<(), Error> {
        let Some(share) = self.holdout else { return Ok(()) };
        Error::require(
            self.is_subgroup(),
            "`holdout` is for subgroups; test another shape with `permutations`",
        )?;
        Error::require(0.0 < share && share < 1.0, "`holdout` must be a share between 0 and 1, such as 0.3")
    }
}

pub(crate) fn check_replicates(count: usize) -> Result<(), Error> {
    let refusal = Error::Argument { name: "the number of permutations", expected: "from 1 to 100,000,000" };
    if (1..=MAX_REPLICATES).contains(&count) { Ok(()) } else { Err(refusal) }
}

/// Of some settings, each with whether the question gives it, the name of the first that it gives.
pub(crate) fn first_given(settings: &[(&'static str, bool)]) -> Option<&'static str> {
    settings.iter().find_map(|&(name, is_given)| is_given.then_some(name))
}
