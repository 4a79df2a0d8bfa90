//! What the answer to a scan says of locations and time.

use crate::score::Sums;
use crate::search::space_time::CellScan;
use crate::{Rates, TimeStep};
use std::ops::Range;
use std::sync::Arc;

/// How a scan gathered its rows into locations and time steps, and which clusters it allowed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Study {
    /// Which rates count.
    pub direction: Rates,
    /// How many different places the rows have.
    pub locations: usize,
    /// For each row that was used, in order, the number of its location.
    pub location_of: Vec<u32>,
    /// The name of the column that names the locations.
    pub id: Option<String>,
    /// The names of the columns that the expected cases are adjusted for.
    pub strata: Vec<String>,
    /// The greatest radius of a circle, or short semi-axis of an ellipse.
    pub max_radius: Option<f64>,
    /// The cases that a circle or an ellipse with a raised rate needs, if the question says.
    pub min_cases: Option<u64>,
    /// For ellipses, the power of the penalty on long ones.
    pub compactness: Option<f64>,
    /// The time steps, if there is time.
    pub time: Option<TimeAxis>,
    pub(crate) scan: Arc<CellScan>,
}

impl Study {
    /// The observed and the expected cases of every location during these steps, in linear time. A scan without time
    /// has the one step `0..1`, and steps that do not exist have no cases.
    pub fn by_location(&self, steps: Range<usize>) -> Vec<[f64; 2]> {
        let end = steps.end.min(self.scan.runs.steps);
        let during = self.scan.cells.during(&(steps.start.min(end)..end));
        (0..self.locations).map(|location| self.in_cases(during(location))).collect()
    }

    /// Observed and expected.
    pub(crate) fn in_cases(&self, sums: Sums) -> [f64; 2] {
        let totals = self.scan.cells.totals();
        let expected = sums.others as f64 / totals.others as f64 * totals.class as f64;
        [sums.class as f64, expected].map(|units| units / self.scan.units_a_case as f64)
    }
}

/// The time steps of a scan.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TimeAxis {
    /// The name of the column of times.
    pub column: String,
    /// Whether times count days from 1970-01-01. Otherwise they are the column's plain numbers.
    pub is_dated: bool,
    /// The unit of a step.
    pub step: TimeStep,
    /// How many units make a step.
    pub step_length: usize,
    /// The first and the last time of each step.
    pub steps: Vec<[i64; 2]>,
    /// The fewest steps that a cluster may last.
    pub min_duration: usize,
    /// The most.
    pub max_duration: usize,
    /// Whether every cluster lasts until the last step.
    pub is_prospective: bool,
}

/// Where and when a cluster is.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClusterExtent {
    /// The names of its locations, sorted and once each. It is empty without [`id`](crate::Question::id).
    pub locations: Vec<String>,
    /// How many locations it has.
    pub location_count: usize,
    /// Every row at those locations, whatever its time, ascending.
    pub location_rows: Vec<usize>,
    /// When it is, if there is time.
    pub period: Option<Period>,
    /// The value before an ellipse's penalty.
    pub log_likelihood_ratio: f64,
    /// Whether it has more cases than it expects, and not fewer.
    pub is_high: bool,
    /// The observed and the expected cases at its locations, in each step of the study.
    pub over_time: Vec<[f64; 2]>,
}

/// A run of time steps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Period {
    /// Its first time, as in [`TimeAxis::steps`].
    pub first: i64,
    /// Its last time.
    pub last: i64,
    /// Indices into [`TimeAxis::steps`].
    pub steps: Range<usize>,
}
