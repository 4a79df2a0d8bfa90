//! Boxes by weight, and the bound on lane weights that scores use too.
//!
//! The bound is a *relaxation*: an easier problem in which no box is worth less than it really is. Its optimum
//! bounds the window, its best box is worth trying, and the positions from which it cannot pass the threshold leave
//! the window. One axis has an exact one ([`mod@line`]), and more axes are divided into parts ([`parts`]). Many
//! items on two or three axes get a [`fine`] or a [`cubic`] grid, on which gains and losses cancel.

mod cubic;
mod fine;
mod line;
mod parts;
mod plane;
mod profile;
mod queue;
mod relief;
mod scan;
mod shares;
mod slabs;
mod strips;
#[cfg(test)]
mod tests;

use super::items::Items;
use super::plan::Plan;
use super::sift::Marks;
use super::window::Window;
use super::{Boxes, Estimate, Goal, Scratch, Visit};
use crate::score::Sums;
use crate::search::pruned::driver::{Dive, End};
use crate::search::pruned::two_level::TwoLevelBound;
use crate::search::pruned::two_level::suitability::has_too_few_ranks;
use crate::search::task::RankBox;

/// A window's best box tends to be worth about the probe, plus the bound's lead over the probe divided by this.
pub(super) const PROMISE_FRACTION: i128 = 8;

#[derive(Clone, Copy, Default)]
enum Solver {
    #[default]
    Line,
    Parts,
    FineGrid,
    CubicGrid,
}

/// What decides which relaxation serves, and how fine it is. Any values are sound.
pub(super) struct Steering {
    /// About the lane weight of the whole incumbent.
    pub(super) stakes: f64,
    /// Whether to do without the fine and the cubic grid.
    pub(super) is_plain: bool,
}

/// The relaxation of the window at hand, in buffers that serve one window after another.
#[derive(Default)]
pub(super) struct Relaxation {
    line: line::Line,
    parts: parts::Parts,
    fine_grid: fine::FineGrid,
    cubic_grid: cubic::CubicGrid,
    /// Which of these has solved the last window.
    solver: Solver,
    total: i64,
}

impl Relaxation {
    /// No box holds more lane weight than this among the open items, of which one must be red. The node ends if that
    /// does not exceed `threshold`, or if `spend`, which is told of all work, says to give up.
    pub(super) fn solve(
        &mut self,
        window: &Window,
        open: &Items,
        threshold: i32,
        Steering { stakes, is_plain }: Steering,
        mut spend: impl FnMut(u64) -> Option<()>,
    ) -> Result<i64, End> {
        let is_fine =
            !is_plain && fine::FineGrid::suits(window, open, threshold) && !has_exact_plane(window, open);
        let verdict = is_fine.then(|| self.fine_grid.solve(window, open, threshold));
        spend(if is_fine { self.fine_grid.work } else { 0 }).ok_or(End::Interrupted)?;
        let (solver, total, work) = match verdict {
            Some(TwoLevelBound::Pruned) => return Err(End::Bounded),
            Some(TwoLevelBound::Open(peak)) => (Solver::FineGrid, Some(peak.lanes.into()), 0),
            _ if window.axes() == 1 => {
                (Solver::Line, Some(self.line.solve(window, open).into()), self.line.work())
            }
            _ if !is_plain && cubic::CubicGrid::suits(window, open, threshold) => {
                (Solver::CubicGrid, self.cubic_grid.solve(window, open, threshold), self.cubic_grid.work)
            }
            _ => (
                Solver::Parts,
                Some(self.parts.solve(window, open, stakes, &mut spend).ok_or(End::Interrupted)?),
                0,
            ),
        };
        spend(work).ok_or(End::Interrupted)?;
        self.solver = solver;
        self.total = total.filter(|&total| total > threshold.into()).ok_or(End::Bounded)?;
        Ok(self.total)
    }

    /// The *probe*: one box of the window that was solved, which is likely to be good.
    pub(super) fn best_box(&self, window: &Window) -> Window {
        match self.solver {
            Solver::Line => self.line.best_box(window),
            Solver::FineGrid => self.fine_grid.best_box(window),
            Solver::CubicGrid => self.cubic_grid.best_box(window),
            Solver::Parts => self.parts.best_box(window),
        }
    }

    /// Narrows that window to the boxes that may exceed `threshold`, and plans its division. `None` if none can.
    pub(super) fn narrow(&self, window: &mut Window, threshold: i32) -> Option<Plan> {
        let slack = self.total - i64::from(threshold);
        (slack > 0).then(|| match self.solver {
            Solver::Line => self.line.narrow(window, threshold),
            Solver::FineGrid => self.fine_grid.narrow(window),
            Solver::CubicGrid => self.cubic_grid.narrow(window),
            Solver::Parts => self.parts.narrow(window, slack),
        })
    }
}

/// Whether a window on two axes is worth solving exactly, as a matrix.
fn has_exact_plane(window: &Window, open: &Items) -> bool {
    plane::SlabPlane::choose(window, [0, 1], open.len() as u64, 0, true).is_exact()
}

/// Whether a problem on two axes has too many ties for the fine grid.
pub(super) fn is_rich_in_ties(ranks: &[Vec<u32>]) -> bool {
    let has_few = |ranks: &Vec<u32>| {
        has_too_few_ranks(ranks.len(), ranks.iter().fold(0, |last, &rank| rank.max(last)) as usize + 1)
    };
    ranks.len() == 2 && ranks[0].len() >= fine::LEAST_ITEMS && ranks.iter().any(has_few)
}

/// Counts work. `None` if the dive must end.
pub(super) fn spend(dive: &mut Dive<RankBox>, work: u64) -> Option<()> {
    dive.work += work;
    (!dive.must_end()).then_some(())
}

impl Boxes<'_> {
    /// Whether the first relaxation is exact, and so settles the search by itself.
    pub(super) fn is_matrix(&self) -> bool {
        matches!(self.goal, Goal::Weighted)
            && self.axes == 2
            && has_exact_plane(&self.whole_window(), &self.all)
    }

    /// Narrows the window and leaves its items in `scratch.open`. It ends if no box in it beats the incumbent.
    pub(super) fn bound_weighted(&self, visit: Visit) -> Result<Estimate, End> {
        let Visit { window, source, dive, scratch } = visit;
        let Scratch { open, marks, relaxation, .. } = scratch;
        self.sift_around_reds(window, source, open, marks);
        let misfit = self.offer(|face| window[face].inner, open.held, dive);
        if open.reds.len() == 0 {
            // Nothing is left to gain, so that was the best box.
            return self.unless_solved(misfit, open.held_weight(), window, open, dive);
        }
        let units = self.weigh(open, dive.best);
        // Until there is an incumbent, a coarse relaxation finds one sooner.
        let stakes = if dive.best > 0 { dive.best as f64 / units.unit as f64 } else { f64::INFINITY };
        let steering = Steering { stakes, is_plain: self.is_rich_in_ties };
        let total =
            relaxation.solve(window, open, units.threshold(dive.best), steering, |work| spend(dive, work))?;

        let probe = relaxation.best_box(window);
        let (Sums { class, others }, misfit) = self.offer_probe(&probe, window, open, dive);
        let probed = class - others;

        let plan = relaxation.narrow(window, units.threshold(dive.best)).ok_or(End::Bounded)?;
        let plan = misfit.map_or(plan, |misfit| misfit.plan(window));
        let bound = units.value(total);
        Ok(Estimate { bound, promise: probed + (bound - probed) / PROMISE_FRACTION, plan, price: None })
    }

    /// Sifts the reds, fits the window to them, and sifts the blues by what is left of it.
    pub(super) fn sift_around_reds(
        &self,
        window: &mut Window,
        source: &Items,
        open: &mut Items,
        marks: &mut Marks,
    ) {
        open.held = source.held + self.reds.sift(window, &source.reds, &mut open.reds, marks);
        self.fit_to_reds(window, &open.reds);
        open.held += self.blues.sift(window, &source.blues, &mut open.blues, marks);
    }

    /// The exact sums of one box of the window whose items these are.
    pub(super) fn sums_of(&self, single: &Window, open: &Items) -> Sums {
        open.held + self.reds.held(single, &open.reds) + self.blues.held(single, &open.blues)
    }
}
