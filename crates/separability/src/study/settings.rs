//! What a scan may be asked beyond its cases and their population, and the checks that need no rows.

use super::TimeStep;
use crate::input::roles::Roles;
use crate::input::settings::first_given;
use crate::score::Tail;
use crate::{Error, Model};

/// Which rates make a cluster, or which way a shape shifts the mean of an outcome.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rates {
    /// More cases than expected, or a high mean.
    #[default]
    High,
    /// Fewer cases than expected, or a low mean.
    Low,
    /// Either. A replicate then does as well by either, too.
    Both,
}

impl Rates {
    /// The name of the choice: `high`, `low` or `both`.
    pub fn name(self) -> &'static str {
        match self {
            Self::High => "high",
            Self::Low => "low",
            Self::Both => "both",
        }
    }

    pub(crate) fn tails(self) -> &'static [Tail] {
        match self {
            Self::High => &[Tail::High],
            Self::Low => &[Tail::Low],
            Self::Both => &[Tail::High, Tail::Low],
        }
    }
}

/// Each is absent unless the question gives it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct StudySettings {
    pub(crate) rates: Option<Rates>,
    pub(crate) model: Option<Model>,
    pub(crate) time: TimeSettings,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct TimeSettings {
    pub(crate) step: Option<TimeStep>,
    pub(crate) step_length: Option<usize>,
    pub(crate) period: Option<[i64; 2]>,
    pub(crate) min_duration: Option<usize>,
    pub(crate) max_duration: Option<usize>,
    pub(crate) is_prospective: bool,
}

impl StudySettings {
    pub(crate) fn is_permutation(&self) -> bool {
        self.model == Some(Model::Permutation)
    }

    /// The first setting or column that is given and that makes a scan gather its rows into cells.
    pub(crate) fn first_that_gathers(&self, roles: &Roles) -> Option<&'static str> {
        first_given(&[
            ("time", roles.time.is_some()),
            ("id", roles.id.is_some()),
            ("strata", !roles.strata.is_empty()),
            ("direction", self.rates.is_some() && roles.outcome.is_none()),
        ])
        .or(self.time.first_given())
    }

    pub(crate) fn check(&self, roles: &Roles) -> Result<(), Error> {
        if let (None, Some(setting)) = (&roles.time, self.time.first_given()) {
            return Err(Error::settings(format!(
                "`{setting}` needs each row's date or step; give `time` too"
            )));
        }
        self.time.check()?;
        let is_bernoulli = roles.controls.is_some() || roles.labels.is_some();
        Error::require(
            roles.strata.is_empty() || !is_bernoulli,
            "`strata` adjust expected cases; give `population`, or scan the cases and controls of each stratum apart",
        )?;
        match self.model {
            Some(Model::Poisson) => {
                Error::require(roles.population.is_some(), "`model poisson` needs `population`")
            }
            Some(Model::Bernoulli) => Error::require(
                is_bernoulli,
                "`model bernoulli` needs `controls`, or else `label` and `class`",
            ),
            Some(Model::Permutation) => {
                Error::require(
                    roles.time.is_some(),
                    "`model permutation` shuffles the cases' dates; give `time` too",
                )?;
                Error::require(
                    !is_bernoulli && roles.population.is_none(),
                    "`model permutation` takes cases alone; leave out `population`, `controls` and `label`",
                )
            }
            None => Ok(()),
        }
    }
}

impl TimeSettings {
    fn first_given(&self) -> Option<&'static str> {
        first_given(&[
            ("time_step", self.step.is_some()),
            ("step_length", self.step_length.is_some()),
            ("study_period", self.period.is_some()),
            ("min_duration", self.min_duration.is_some()),
            ("max_duration", self.max_duration.is_some()),
            ("prospective", self.is_prospective),
        ])
    }

    fn check(&self) -> Result<(), Error> {
        Error::require(self.step_length != Some(0), "`step_length` must be at least 1")?;
        Error::require(self.min_duration != Some(0), "`min_duration` must be at least 1")?;
        Error::require(self.max_duration != Some(0), "`max_duration` must be at least 1")?;
        Error::require(
            self.max_duration.is_none() || self.min_duration <= self.max_duration,
            "`min_duration` must not be above `max_duration`",
        )?;
        Error::require(
            self.period.is_none_or(|[first, last]| first <= last),
            "`study_period` runs backwards; give its first day first",
        )
    }
}
