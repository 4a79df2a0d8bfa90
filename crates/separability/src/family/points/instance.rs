//! One search's view of the points: where each lies, and what it is worth.

use crate::input::cloud::Cloud;
use crate::parallel;
use crate::score::Valuation;
use std::ops::Deref;

/// Fewer points than this are not worth a second thread.
const POINTS_A_TASK: usize = 1 << 13;

#[derive(Clone, Copy)]
pub(crate) struct Instance<'a> {
    pub(crate) cloud: &'a Cloud,
    pub(crate) valuation: &'a Valuation,
}

impl Deref for Instance<'_> {
    type Target = Valuation;

    #[inline]
    fn deref(&self) -> &Valuation {
        self.valuation
    }
}

impl Instance<'_> {
    /// The points that are present.
    pub(crate) fn points(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.cloud.len()).filter(|&point| self.is_present(point))
    }

    /// The same points, in shares for the threads.
    pub(crate) fn shares(&self) -> impl Iterator<Item = impl Iterator<Item = usize> + Send> {
        parallel::shares(self.cloud.len(), POINTS_A_TASK)
            .map(|share| share.filter(|&point| self.is_present(point)))
    }

    pub(crate) fn points_where(&self, passes: impl Fn(usize) -> bool + Sync) -> Vec<usize> {
        parallel::filter(self.cloud.len(), POINTS_A_TASK, |point| self.is_present(point) && passes(point))
    }

    /// For each point, whether it is among `points`.
    pub(crate) fn flag(&self, points: &[usize]) -> Vec<bool> {
        let mut flags = vec![false; self.cloud.len()];
        points.iter().for_each(|&point| flags[point] = true);
        flags
    }
}
