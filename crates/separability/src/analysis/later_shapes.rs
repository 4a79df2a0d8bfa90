//! Several shapes, each the best among the points that the earlier ones left.

use super::{Analysis, RunContext};
use crate::family::Found;
use crate::score::Valuation;
use crate::{Error, Proof};

/// The part of the remaining time that a shape may use while later ones wait. A proof of an earlier shape is worth
/// more than one of a later shape, and a shape without its proof takes little time. Once one has run out of time the
/// others are likely to, and they share what is left evenly.
const SHARE_OF_TIME: f64 = 0.7;

/// Takes a shape with the valuation under which it was found, may correct its figures, and returns its members.
pub(crate) type ShapeSink<'a> =
    &'a mut (dyn FnMut(&Valuation, &mut Found) -> Result<Vec<usize>, Error> + Send);

impl Analysis {
    /// Finds up to `count` shapes, and hands each to `take`.
    ///
    /// There is always a first. The series ends early when nothing more can be gained or the time is up; only the
    /// first and the last can lack a shape.
    pub(crate) fn find_shapes(&self, count: usize, run: &RunContext, take: ShapeSink) -> Result<(), Error> {
        // From inside the pool, a round of the search need not wake a thread and wait for it.
        rayon::scope(|_| {
            let first_share = if count > 1 { SHARE_OF_TIME } else { 1.0 };
            let mut found = within_share(run, first_share, &|run| self.best_of_classes(run))?;
            let mut valuation = self.valuation(found.class, &[]);
            let mut is_time_short = false;
            for later in (0..count).rev() {
                let members = take(&valuation, &mut found)?;
                let was_stopped = found.proof() == Proof::Stopped;
                let is_cut_short =
                    found.proof() == Proof::PartsMissing || (was_stopped && run.control.should_stop());
                if later == 0 || is_cut_short || found.shapes.is_empty() {
                    break;
                }
                is_time_short |= was_stopped;
                let share = if is_time_short || later == 1 { 1.0 / later as f64 } else { SHARE_OF_TIME };
                valuation = self.valuation(found.class, &self.set_aside_after(&valuation, &members));
                found = if run.control.should_stop() {
                    // If a later shape has less to gain, it cannot beat the last one's bound.
                    let last_bound = self.objective.are_later_shapes_worse().then_some(found.bound);
                    let bound = last_bound.into_iter().fold(valuation.ceiling(), Ord::min);
                    Found::nothing(found.class, bound, Some(Proof::Stopped))
                } else {
                    within_share(run, share, &|run| run.search(self, &valuation))?
                };
                if found.shapes.is_empty() && matches!(found.proof(), Proof::Complete | Proof::BelowFloor) {
                    break;
                }
            }
            Ok(())
        })
    }

    /// The points that are set aside once a shape has these members. Held-out rows are set aside as others are.
    pub(crate) fn set_aside_after(&self, valuation: &Valuation, members: &[usize]) -> Vec<bool> {
        let mut set_aside = valuation.set_aside.clone();
        set_aside.resize(self.observations.points, false);
        for observations in [&self.observations].into_iter().chain(&self.held_out) {
            for &point in members {
                set_aside[point] |= self.objective.sets_aside(observations, valuation.class, point);
            }
        }
        set_aside
    }
}

/// Searches in a share of the time that is left, and in more if that was too short to find any shape.
fn within_share(
    run: &RunContext,
    mut share: f64,
    search: &dyn Fn(&RunContext) -> Result<Found, Error>,
) -> Result<Found, Error> {
    loop {
        let found = search(&run.with_share_of_time(share))?;
        let needs_longer = found.shapes.is_empty() && found.proof() == Proof::Stopped;
        if !needs_longer || share >= 1.0 || run.control.should_stop() {
            return Ok(found);
        }
        share = (4.0 * share).min(1.0);
    }
}
