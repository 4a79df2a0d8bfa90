//! Boxes that may hold no blue.
//!
//! The bound is the red weight in the outermost box, and its lead over the incumbent is the *slack*. Two deductions
//! feed each other until neither moves a face: the blues push outer limits in ([`blues`]), which uses up slack, and
//! the reds pull inner limits out ([`reds`]), which corners more blues. The node then branches on a blue
//! ([`exits`]).

mod blues;
mod exits;
mod reds;

use super::items::Items;
use super::window::{ByFace, Window};
use super::{Boxes, Estimate, Scratch, Visit, survey};
use crate::search::pruned::driver::{Dive, End};
use crate::search::task::RankBox;

/// The counted work of one round of deductions, and of each red in it.
const ROUND_WORK: u64 = 200;
const RED_WORK: u64 = 3;

/// Promises are often small fractions, so they are counted in this many parts of a unit of weight.
const PROMISE_PARTS: i128 = 256;

/// What the reds of a window show.
struct RedBound {
    bound: i128,
    /// For each face, about the share of the open red weight that it loses with each step inwards.
    loss_rates: ByFace<f32>,
    /// Whether an inner limit has moved out.
    has_grown: bool,
}

impl Boxes<'_> {
    /// Narrows the window and leaves its items in `scratch.open`. It ends if no box in it beats the incumbent.
    pub(super) fn bound_pure(&self, visit: Visit) -> Result<Estimate, End> {
        let Visit { window, source, dive, scratch } = visit;
        let Scratch { open, marks, .. } = scratch;
        let inset = self.blues.inset;
        blues::drop_cornered(window, inset, &source.blues).ok_or(End::Blocked)?;
        open.held = source.held + self.reds.sift(window, &source.reds, &mut open.reds, marks);
        let mut reds = self.bound_by_reds(window, open, dive)?;
        if self.blues.sift(window, &source.blues, &mut open.blues, marks).others > 0 {
            return Err(End::Blocked);
        }
        while reds.has_grown && blues::drop_cornered(window, inset, &open.blues).ok_or(End::Blocked)? {
            open.held += self.reds.sift_again(window, &mut open.reds, marks);
            reds = self.bound_by_reds(window, open, dive)?;
            if self.blues.sift_again(window, &mut open.blues, marks).others > 0 {
                return Err(End::Blocked);
            }
        }
        if open.blues.len() == 0 {
            // The outermost box is pure, and so the best.
            let misfit = self.offer(|face| window[face].outer, open.held + self.reds.total(&open.reds), dive);
            return self.unless_solved(misfit, reds.bound, window, open, dive);
        }
        let plan = match self.misfit(|face| window[face].outer) {
            Some(misfit) => misfit.plan(window),
            None => exits::plan(window, inset, &open.blues, &reds.loss_rates),
        };
        Ok(Estimate { bound: reds.bound, promise: promise(open, reds.bound), plan, price: None })
    }

    /// Bounds the window by its sifted reds, and narrows it by them. No red leaves the outermost box.
    fn bound_by_reds(
        &self,
        window: &mut Window,
        open: &mut Items,
        dive: &mut Dive<RankBox>,
    ) -> Result<RedBound, End> {
        dive.work += ROUND_WORK + RED_WORK * open.reds.len() as u64;
        let units = self.weigh(open, dive.best);
        let total = survey::total_weight(&open.reds);
        let slack = total - units.threshold(dive.best);
        if slack <= 0 {
            return Err(End::TooLight);
        }
        let inner_size =
            |window: &Window| window.ranges().map(|(_, range)| i64::from(range.inner)).sum::<i64>();
        let before = inner_size(window);
        self.fit_to_reds(window, &open.reds);
        let loss_rates = reds::limit_losses(window, &open.reds, total, slack);
        window.tighten().ok_or(End::Empty)?;
        Ok(RedBound { bound: units.value(total.into()), loss_rates, has_grown: inner_size(window) > before })
    }
}

/// Blues that were spread evenly among the open reds would leave about this much between two of them.
fn promise(open: &Items, bound: i128) -> i128 {
    let held = open.held.class;
    held * PROMISE_PARTS + (bound - held) * PROMISE_PARTS / (open.blues.len() as i128 + 1)
}
