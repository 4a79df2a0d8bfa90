//! Puts the job to the library, and brings the answer back into the file's terms.

mod ask;
mod contest;
mod outline;
mod pose;
mod watch;
mod weights;

use separability::Significance;

use crate::args::{Aim, Job};
use crate::error::Error;
use crate::read::{Data, Numbers};
use ask::Terms;
pub(crate) use outline::{Geometry, Outline};
use pose::{Goal, Poser};
pub(crate) use watch::Watch;
pub(crate) use weights::Unit;

/// One answer of the library. Values are in the solution's [`Unit`].
#[derive(Debug, Default)]
pub(crate) struct Found {
    pub(crate) value: i128,
    pub(crate) upper_bound: i128,
    /// Points, ascending.
    pub(crate) members: Vec<usize>,
    pub(crate) others_on_boundary: usize,
    pub(crate) outline: Option<Outline>,
}

impl Found {
    pub(crate) fn is_optimal(&self) -> bool {
        self.value == self.upper_bound
    }
}

#[derive(Debug, Default)]
pub(crate) struct Solution {
    /// The class that the shapes collect.
    pub(crate) class: Option<usize>,
    /// Never empty. Only the last can lack an outline.
    pub(crate) shapes: Vec<Found>,
    pub(crate) unit: Unit,
    pub(crate) significance: Option<Significance>,
    /// Whether the search saw every number as it was written.
    pub(crate) exact: bool,
    pub(crate) notes: Vec<String>,
}

pub(crate) fn solve(job: &Job, data: &Data, numbers: Numbers, watch: &Watch) -> Result<Solution, Error> {
    let class = data.labels.as_ref().and_then(|labels| labels.chosen);
    let mut solution = Solution { class, exact: numbers.exact, ..Solution::default() };
    let (poser, on_grid) = Poser::new(job, data, numbers.coords)?;
    if !on_grid {
        solution.round(
            "the coordinates span more digits than a 64-bit grid holds, so their nearest doubles were used",
        );
    }
    let flags = data.labels.as_ref().zip(class).map(|(labels, class)| labels.flags(class));
    let problem = match (&job.aim, &data.labels, flags) {
        (&Aim::Pure(boundary), Some(labels), None) if !labels.classes.is_empty() => {
            let contest = contest::Contest {
                poser: &poser,
                labels,
                boundary,
                terms: Terms::new(job, watch, Unit::default()),
            };
            return contest.run(&job.search, solution);
        }
        (&Aim::Pure(boundary), _, flags) => poser.pose(Goal::Pure(&flags.unwrap_or_default(), boundary))?,
        (Aim::Weighted(weighting), _, flags) => {
            let weights = weights::weigh(weighting, data, numbers.weights, flags.as_deref(), &mut solution)?;
            poser.pose(Goal::Weighted(&weights))?
        }
    };
    // The problem has its own copy of the points.
    drop(poser);
    let terms = Terms::new(job, watch, solution.unit);
    solution.shapes = problem.top(job.search.top.unwrap_or(1), terms)?;
    if let Some(permutations) = job.search.permutations {
        let value = solution.shapes[0].value;
        solution.significance = Some(problem.significance(value, permutations, job.search.seed, terms)?);
    }
    Ok(solution)
}

impl Solution {
    fn round(&mut self, note: &str) {
        self.exact = false;
        self.notes.push(note.into());
    }
}
