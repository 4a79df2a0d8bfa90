//! Boxes by weight, and the bound on lane weights that scores use too.
//!
//! The bound is a *relaxation*: an easier problem in which no box is worth less than it really is. Its optimum
//! bounds the window, the positions from which it cannot pass the threshold leave the window, and its best box is
//! worth trying. One axis has an exact one ([`line`]), and more axes are divided into parts ([`parts`]).

mod line;
mod parts;
mod shares;

use super::items::{Items, List};
use super::plan::Plan;
use super::window::Window;
use super::{Boxes, Estimate, Scratch};
use crate::score::Sums;
use crate::search::pruned::driver::Dive;
use crate::search::pruned::face::Face;
use crate::search::task::RankBox;

/// The best box of a window tends to be much nearer to the probe than to the bound: about this fraction of the way.
const PROMISE_FRACTION: i128 = 8;

/// The buffers of the relaxations.
#[derive(Default)]
pub(super) struct Relaxer {
    line: line::Line,
    parts: parts::Parts,
}

/// What a relaxation found out about a window.
pub(super) struct Relaxed {
    /// No box holds more lane weight among the open items.
    pub(super) total: i64,
    /// One box, which is likely to be good.
    pub(super) probe: Window,
    pub(super) plan: Plan,
}

impl Relaxer {
    /// Narrows the window to the boxes whose lane weights may exceed `threshold`. `None` if there is none.
    pub(super) fn relax(
        &mut self,
        window: &mut Window,
        open: &Items,
        threshold: i32,
        work: &mut u64,
    ) -> Option<Relaxed> {
        match window.axes() {
            1 => self.line.relax(window, open, threshold, work),
            _ => self.parts.relax(window, open, threshold, work),
        }
    }
}

impl Boxes<'_> {
    /// Narrows the window and leaves its items in `scratch.open`. `None` if no box in it beats the incumbent.
    pub(super) fn bound_weighted(
        &self,
        window: &mut Window,
        source: &Items,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
    ) -> Option<Estimate> {
        let Scratch { open, relaxer, .. } = scratch;
        self.sift_around_reds(window, source, open);
        dive.offer(open.held_weight(), || window.innermost());
        if open.reds.len() == 0 {
            // Nothing is left to gain, so that was the best box.
            return None;
        }
        let units = self.weigh(open, dive.best);
        let Relaxed { total, probe, plan } =
            relaxer.relax(window, open, units.threshold(dive.best), &mut dive.work)?;

        let Sums { class, others } = self.sums_of(&probe, open);
        let probed = class - others;
        dive.offer(probed, || probe.innermost());
        let bound = units.value(total);
        Some(Estimate { bound, promise: probed + (bound - probed) / PROMISE_FRACTION, plan, price: None })
    }

    /// Sifts both lists. In between, each face gives up the positions beyond its furthest red, where it could only
    /// gain blues.
    pub(super) fn sift_around_reds(&self, window: &mut Window, source: &Items, open: &mut Items) {
        open.held = source.held + self.reds.sift(window, &source.reds, &mut open.reds);
        fit_to_reds(window, &open.reds);
        open.held += self.blues.sift(window, &source.blues, &mut open.blues);
    }

    /// The exact sums of one box of the window whose items these are.
    pub(super) fn sums_of(&self, single: &Window, open: &Items) -> Sums {
        open.held + self.reds.held(single, &open.reds) + self.blues.held(single, &open.blues)
    }
}

fn fit_to_reds(window: &mut Window, reds: &List) {
    for axis in 0..window.axes() {
        let widen = |[least, greatest]: [i32; 2], &rank: &i32| [least.min(rank), greatest.max(rank)];
        let [least, greatest] = reds.column(axis).iter().fold([i32::MAX, -i32::MAX], widen);
        for (face, furthest) in [(Face::upper(axis), greatest), (Face::lower(axis), -least)] {
            window[face].outer = furthest.max(window[face].inner);
        }
    }
}
