//! In one frame, rectangles are boxes of ranks. Both finishes hand their open sites to the [`cuboid`] search this way.

use super::Rectangles;
use super::item::Item;
use super::rank::ranks_in_frame;
use super::shape::Shape;
use crate::score::Sums;
use crate::search::pruned::cuboid::{self, Boxes, sized::BoxSizing};
use crate::search::pruned::driver::{Dive, Interrupted};
use crate::search::task::{CuboidTask, RankBox, ScoredCuboidTask};
use crate::search::weights::Weights;
use geom_core::{Frame, Scalar};

/// The work of each step, in about nanoseconds.
pub(super) const SORT_WORK_A_SITE: u64 = 150;
const FRAME_WORK: u64 = 1000;
const COUNT_WORK_A_CROSSING: u64 = 100;

/// Open sites by their ranks in a frame.
pub(super) struct BoxProblem {
    task: Task,
    /// Every box holds this too.
    held: Sums,
}

enum Task {
    Weighted(CuboidTask),
    Scored(ScoredCuboidTask),
}

impl<S: Scalar> Rectangles<'_, S> {
    /// The ranks of sites along a frame and across it, on the dive's account.
    pub(super) fn rank_sites(
        &self,
        sites: &[usize],
        frame: &Frame<S>,
        dive: &mut Dive<Shape<S>>,
    ) -> Result<Vec<Vec<u32>>, Interrupted> {
        dive.work += FRAME_WORK + SORT_WORK_A_SITE * sites.len() as u64;
        if dive.must_end() {
            return Err(Interrupted);
        }
        Ok(ranks_in_frame(&self.chart, sites, frame))
    }

    /// It is by score if the dive is.
    pub(super) fn box_problem(
        &self,
        sites: &[usize],
        ranks: Vec<Vec<u32>>,
        held: Sums,
        dive: &Dive<Shape<S>>,
    ) -> BoxProblem {
        let items = sites.iter().map(|&site| Item::site(site));
        let task = if dive.bar().is_some() {
            Task::Scored(ScoredCuboidTask { ranks, sums: items.map(|item| self.chart.sums(item)).collect() })
        } else {
            let weights = Weights::Wide(items.map(|item| self.chart.weight(item)).collect());
            Task::Weighted(CuboidTask { ranks, weights, rule: self.rule })
        };
        BoxProblem { task, held }
    }

    /// A box is counted again on all sites before it is offered. That descends into the cells that its sides cross,
    /// about `√n` of them.
    pub(super) fn recount_work(&self) -> u64 {
        COUNT_WORK_A_CROSSING * self.chart.sites.len().isqrt() as u64
    }
}

impl BoxProblem {
    /// For each axis, each site's rank.
    pub(super) fn ranks(&self) -> &[Vec<u32>] {
        let (Task::Weighted(CuboidTask { ranks, .. }) | Task::Scored(ScoredCuboidTask { ranks, .. })) =
            &self.task;
        ranks
    }

    /// The boxes of a window that beat the incumbent and keep to any limits on size: the best one, or the steps of the
    /// curve. Each comes with its sums, in which a weight is all class amount.
    pub(super) fn best_boxes<S>(
        &self,
        window: cuboid::Window,
        sizing: Option<&BoxSizing>,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut cuboid::Scratch,
    ) -> Result<Vec<(Sums, RankBox)>, Interrupted> {
        match &self.task {
            Task::Scored(task) => {
                let bar = dive.bar().expect("the search is by score").clone();
                let boxes = Boxes::scored(task, self.held).limited_by(sizing);
                dive.nested_scored(&boxes, boxes.root(window), bar, scratch)
            }
            Task::Weighted(task) => {
                let boxes = Boxes::new(task).limited_by(sizing);
                let held = self.held.class - self.held.others;
                let found = dive.nested(&boxes, boxes.root(window), dive.best - held, scratch)?;
                let with_sums = |(weight, spans)| (Sums { class: held + weight, others: 0 }, spans);
                Ok(found.map(with_sums).into_iter().collect())
            }
        }
    }
}
