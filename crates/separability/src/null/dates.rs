//! Any order of the cases' dates is as likely: the space-time permutation model. Each location and each time step keeps
//! its number of cases, in every stratum.

use super::random::Random;
use super::{NullModel, Replicate};
use crate::input::observations::{Membership, Observations};
use crate::search::control::Control;
use crate::study::Layout;
use std::sync::Arc;

/// Clones share the lists.
#[derive(Clone, Debug)]
pub(crate) struct ShuffledDates {
    /// Of the cells.
    observed: Observations,
    strata: Arc<Vec<Cases>>,
}

/// One entry for each case in both lists, which ascend, so that nothing depends on the order of the rows. The sum of
/// an entry from each is a cell.
#[derive(Debug)]
struct Cases {
    locations: Vec<u32>,
    step_starts: Vec<u32>,
}

impl ShuffledDates {
    /// `cases` has a count for each of the layout's points.
    pub(crate) fn new(observed: &Observations, layout: &Layout, cases: &[u64]) -> Self {
        let of_stratum = |points: Vec<usize>| {
            let listed = |entry: &dyn Fn(usize) -> usize| {
                let entries = points
                    .iter()
                    .flat_map(|&point| std::iter::repeat_n(entry(point) as u32, cases[point] as usize));
                let mut entries = Vec::from_iter(entries);
                entries.sort_unstable();
                entries
            };
            Cases {
                locations: listed(&|point| layout.location_of[point] as usize),
                step_starts: listed(&|point| layout.step(point) * layout.locations),
            }
        };
        Self {
            observed: observed.clone(),
            strata: Arc::new(layout.by_stratum().into_iter().map(of_stratum).collect()),
        }
    }
}

impl NullModel for ShuffledDates {
    fn draw<'a>(&'a self, _: &'a [u16], random: Random, control: &'a Control) -> Replicate<'a> {
        let mut counts = vec![0; self.observed.points];
        self.add_cases(random, control, &mut counts);
        let membership = Membership::Split(Arc::new(counts.into_iter().map(u64::from).collect()));
        Box::new(std::iter::once(Observations { membership, ..self.observed.clone() }))
    }

    fn add_cases(&self, mut random: Random, _: &Control, counts: &mut [u32]) {
        for Cases { locations, step_starts } in self.strata.iter() {
            for (location, start) in locations.iter().zip(random.shuffle(step_starts.clone())) {
                counts[(start + location) as usize] += 1;
            }
        }
    }
}
