//! The default method: the pruned search, and then the sweep if pruning has not paid.
//!
//! The pruned search gets about half of the work that the sweep is expected to need. The sweep then starts
//! from its incumbent, and so skips more than it would alone. Work is counted, never timed.

use crate::input::colour::BoundaryRule;
use crate::search::control::Control;
use crate::search::paper::sweep;
use crate::search::pruned;
use crate::search::task::{CuboidTask, RankBox, RectangleTask, SearchResult};
use geom_core::{FrameBox, Scalar};

/// The least budget of the pruned search: about 20 ms. A handover could not save more than that.
const LEAST_WORK: u64 = 20_000_000;

pub(crate) fn best_rectangle<S: Scalar>(
    mut task: RectangleTask<S>,
    control: &Control,
) -> SearchResult<FrameBox<S>> {
    // Each pair looks at every site; where ties defeat the pruning, the weighted sweep sorts them too.
    let [reds, blues] = count_colours(task.sites.iter().map(|site| site.weight));
    let per_site = if task.rule == BoundaryRule::Weighted { 5 } else { 1 };
    let first = pruned::best_rectangle(&mut task, control, work_limit([reds, blues, reds + blues, per_site]));
    hand_over(first, control, |control| sweep::best_rectangle(&task, control))
}

pub(crate) fn best_cuboid(task: &CuboidTask, control: &Control) -> SearchResult<RankBox> {
    if task.rule == BoundaryRule::Weighted || task.ranks.len() != 3 {
        return pruned::best_cuboid(task, control, u64::MAX);
    }
    // Each blue top face meets each blue bottom face, and looks at the sites between them.
    let [reds, blues] = count_colours(task.weights.iter());
    let first = pruned::best_cuboid(task, control, work_limit([blues, blues, reds + blues, 1]));
    hand_over(first, control, |control| sweep::best_cuboid(task, control))
}

fn count_colours(weights: impl Iterator<Item = i128>) -> [u64; 2] {
    weights
        .fold([0, 0], |[reds, blues], weight| if weight > 0 { [reds + 1, blues] } else { [reds, blues + 1] })
}

fn work_limit(factors: [u64; 4]) -> u64 {
    factors.into_iter().fold(1, u64::saturating_mul).max(LEAST_WORK)
}

fn hand_over<T>(
    first: SearchResult<T>,
    control: &Control,
    sweep: impl FnOnce(&Control) -> SearchResult<T>,
) -> SearchResult<T> {
    let value = first.value();
    let upper_bound = first.upper_bound;
    let floor = value.max(control.floor);
    if first.stopped || upper_bound <= floor || (control.stop_at_first && first.best.is_some()) {
        return first;
    }
    let report = |found: i128, bound: i128| control.report(found.max(value), bound.min(upper_bound));
    let mut later = control.reporting_to(&report);
    later.floor = floor;
    first.then(sweep(&later))
}
