//! The paper's sweeps, in parallel.

mod chart;
mod grid_bound;
mod heaviest;
mod largest;
mod range_tree;
mod rehearsal;
mod rounds;

use super::base::Base;
use super::incumbent::{Brake, Incumbent};
use crate::input::colour::BoundaryRule;
use crate::search::control::Control;
use crate::search::paper::in_place::{RankedPoints, best_at_apex};
use crate::search::task::{CuboidTask, RankBox, RectangleTask, SearchResult};
use chart::SortedSites;
use geom_core::{CandidatePairs, FrameBox, Scalar};
use grid_bound::Grid;
use rounds::Rounds;

/// LMR or LWR, by the task's rule.
pub(crate) fn best_rectangle<S: Scalar>(
    task: &RectangleTask<S>,
    control: &Control,
) -> SearchResult<FrameBox<S>> {
    let ceiling = task.sites.iter().map(|site| site.weight.max(0)).sum();
    let incumbent = Incumbent::under(control, ceiling);
    if incumbent.is_final() {
        return incumbent.into_outcome();
    }
    let (sorted, rounds) = (SortedSites::new(&task.sites), Rounds::new(incumbent, task.sites.len()));
    if task.rule == BoundaryRule::Weighted {
        let grid = Grid::new(&sorted);
        sweep_bases(task, &sorted, rounds, |scratch, base, floor, brake| {
            heaviest::best_on(&sorted.chart(base), &grid, scratch, floor, brake)
        })
    } else {
        sweep_bases(task, &sorted, rounds, |scratch, base, floor, brake| {
            largest::best_on(&sorted.chart(base), task.rule, scratch, floor, brake)
        })
    }
}

fn sweep_bases<S: Scalar, W: Default>(
    task: &RectangleTask<S>,
    sorted: &SortedSites<S>,
    mut rounds: Rounds<FrameBox<S>>,
    best_on: impl Fn(&mut W, Base<S>, i128, &Brake) -> Option<(i128, FrameBox<S>)> + Sync,
) -> SearchResult<FrameBox<S>> {
    let (red, blue) = sorted.at.split_at(sorted.reds);
    for frame in Base::fixed_frames(&task.range, task.rule) {
        rounds
            .play_all(red, |scratch, &at, floor, brake| best_on(scratch, Base::at(at, frame), floor, brake));
    }
    if Base::needs_pairs(&task.range) {
        let mut pairs = CandidatePairs::new(red, blue);
        while let Some(batch) = rounds.next_len().and_then(|len| pairs.next_batch(len)) {
            rounds.play(batch.par_iter(), |scratch, pair, floor, brake| {
                let base = Base::of_pair(pair, task.rule, &task.range)?;
                if sorted.chart(base).is_interrupted() { None } else { best_on(scratch, base, floor, brake) }
            });
        }
    }
    rounds.into_outcome()
}

/// LMC: each blue point in turn is the apex of the in-place search, on a thread's own copy of the points.
pub(crate) fn best_cuboid(task: &CuboidTask, control: &Control) -> SearchResult<RankBox> {
    let RankedPoints { red, blue } = RankedPoints::new(task);
    let mut rounds = Rounds::new(Incumbent::under(control, red.len() as i128), 8 * (red.len() + blue.len()));
    rounds.play_all(&blue, |copy: &mut RankedPoints, &apex, floor, brake| {
        // A fresh copy each time: the result must not depend on what this thread did before.
        copy.red.clone_from(&red);
        copy.blue.clone_from(&blue);
        best_at_apex(&mut copy.red, &mut copy.blue, |&at| at, apex, task.rule, floor, brake)
    });
    rounds.into_outcome().map(RankedPoints::rank_box)
}
