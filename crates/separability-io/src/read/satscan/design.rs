//! How the data files are to be understood, and the lengths of time that only the study period settles.

use separability::{Model, TimeStep};

use super::dates::Precision;

/// What a parameter file says about its data. Whatever is `None` is told from the data files.
#[derive(Clone, Debug, Default)]
pub(super) struct Design {
    pub(super) model: Option<Model>,
    pub(super) has_time: Option<bool>,
    /// That of the cases' dates; the inner `None` if they have none.
    pub(super) precision: Option<Option<Precision>>,
    /// The first and last day.
    pub(super) period: Option<[i64; 2]>,
    pub(super) durations: Option<Durations>,
    pub(super) is_period_relaxed: bool,
    pub(super) are_locations_relaxed: bool,
}

/// How long a cluster may last, in units that need not be whole steps.
#[derive(Clone, Copy, Debug)]
pub(super) struct Durations {
    pub(super) unit: TimeStep,
    pub(super) shortest: usize,
    pub(super) longest: Length,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Length {
    Units(usize),
    /// Of the study period.
    Percent(f64),
}

impl Precision {
    /// The step of that length. Plain numbers count as days do.
    pub(super) fn step(self) -> TimeStep {
        match self {
            Self::Year => TimeStep::Year,
            Self::Month => TimeStep::Month,
            Self::Day | Self::Plain => TimeStep::Day,
        }
    }
}

/// The mean length of a unit in half hours, in which a month's is whole.
fn half_hours(unit: TimeStep) -> u64 {
    match unit {
        TimeStep::Week => 7 * 48,
        TimeStep::Month => 1461,
        TimeStep::Year => 12 * 1461,
        _ => 48,
    }
}

impl Durations {
    /// The least and greatest number of steps, each of `length` times `step`.
    pub(super) fn in_steps(self, step: TimeStep, length: usize, period: [i64; 2]) -> [usize; 2] {
        let longest = match self.longest {
            Length::Units(units) => units as u64,
            Length::Percent(percent) => (self.units_in(period) * percent / 100.0) as u64,
        };
        let (unit, step) = (half_hours(self.unit), half_hours(step).saturating_mul(length as u64));
        let steps =
            [(self.shortest as u64 * unit).div_ceil(step).max(1), longest.saturating_mul(unit) / step];
        steps.map(|steps| steps as usize)
    }

    fn units_in(self, [first, last]: [i64; 2]) -> f64 {
        /// Whole months or years differ from as many mean ones by less than this.
        const SLACK_DAYS: f64 = 3.5;
        let days_a_unit = half_hours(self.unit) as f64 / 48.0;
        let units = (last - first + 1) as f64 / days_a_unit;
        if (units - units.round()).abs() * days_a_unit < SLACK_DAYS { units.round() } else { units }
    }
}
