//! Boxes that may hold no blue.
//!
//! The bound is the red weight in the outermost box, and its lead over the incumbent is the *slack*. Two deductions
//! feed each other until neither moves a face: the blues push outer limits in ([`blues`]), which uses up slack, and
//! the reds pull inner limits out ([`reds`]), which corners more blues. The node then branches on a blue
//! ([`exits`]).

mod blues;
mod exits;
mod reds;

pub(super) use reds::Losses;

use super::items::Items;
use super::window::Window;
use super::{Boxes, Estimate, Scratch};
use crate::search::pruned::driver::Dive;
use crate::search::task::RankBox;

/// The counted work of one round of deductions, and of each red in it. A blue counts as 1.
const ROUND_WORK: u64 = 200;
const RED_WORK: u64 = 5;

impl Boxes<'_> {
    /// Narrows the window and leaves its items in `scratch.open`. `None` if no box in it beats the incumbent.
    pub(super) fn bound_pure(
        &self,
        window: &mut Window,
        source: &Items,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
    ) -> Option<Estimate> {
        let Scratch { open, losses, .. } = scratch;
        if self.blues.sift(window, &source.blues, &mut open.blues).others > 0 {
            return None;
        }
        blues::drop_cornered(window, self.blues.inset, &open.blues)?;
        open.held = source.held + self.reds.sift(window, &source.reds, &mut open.reds);
        loop {
            dive.work += ROUND_WORK + RED_WORK * open.reds.len() as u64 + open.blues.len() as u64;
            let units = self.weigh(open, dive.best);
            let total: i32 = open.reds.column(window.axes()).iter().sum();
            let slack = total - units.threshold(dive.best);
            if slack <= 0 {
                return None;
            }
            losses.fit(window, &open.reds, slack);
            window.tighten()?;

            let has_moved = blues::drop_cornered(window, self.blues.inset, &open.blues)?;
            // Every blue still has a face to drop it, so none is held.
            self.blues.sift_again(window, &mut open.blues);
            if open.blues.len() == 0 {
                // The outermost box is pure, and so the best.
                open.held += self.reds.sift_again(window, &mut open.reds);
                dive.offer((open.held + self.reds.total(&open.reds)).class, || window.outermost());
                return None;
            } else if !has_moved {
                let bound = units.value(total.into());
                let plan = exits::plan(window, self.blues.inset, &open.blues, losses);
                return Some(Estimate { bound, promise: bound, plan, price: None });
            }
            open.held += self.reds.sift_again(window, &mut open.reds);
        }
    }
}
