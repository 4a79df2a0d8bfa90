//! The pruned search: an exact branch and bound, in parallel and in vector lanes.
//!
//! Each search gives up, with `stopped` unset and a bound above its value, once it has spent `work_limit`
//! units of counted work, each roughly a nanosecond.

mod columns;
mod cuboid;
mod driver;
mod frontier;
mod grid;
mod rectangle;
mod scale;

use crate::method::{CuboidTask, Outcome, RankBox, RectangleTask};
use crate::{colour::Rule, control::Control};
use geom_core::{FrameBox, Scalar};

pub(crate) fn best_rectangle<S: Scalar>(
    task: &mut RectangleTask<S>,
    control: &Control,
    work_limit: u64,
) -> Outcome<FrameBox<S>> {
    let outcome = rectangle::search(task, control, work_limit);
    dump();
    outcome
}

pub(crate) fn best_cuboid(task: &CuboidTask, control: &Control, work_limit: u64) -> Outcome<RankBox> {
    if let (Rule::Weighted, [ranks]) = (task.rule, task.ranks.as_slice()) {
        return cuboid::heaviest_interval(ranks, &task.weights, control);
    }
    let boxes = cuboid::Boxes::new(task);
    let outcome =
        driver::search(&boxes, [boxes.root(boxes.whole_window(task.ranks.len()))], control, work_limit);
    dump();
    outcome
}

// TUNING
static KNOBS: std::sync::LazyLock<[Option<f64>; 32]> = std::sync::LazyLock::new(|| {
    std::array::from_fn(|i| std::env::var(format!("K{i}")).ok().map(|v| v.parse().unwrap()))
});
#[inline(always)]
fn tune(i: usize, default: f64) -> f64 {
    KNOBS[i].unwrap_or(default)
}
static COUNTS: [[std::sync::atomic::AtomicUsize; 2]; 8] =
    [const { [const { std::sync::atomic::AtomicUsize::new(0) }; 2] }; 8];
#[inline(always)]
fn count(i: usize, n: usize) {
    if KNOBS[31].is_some() {
        COUNTS[i][0].fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        COUNTS[i][1].fetch_add(n, std::sync::atomic::Ordering::Relaxed);
    }
}
fn dump() {
    if KNOBS[31].is_some() {
        eprintln!("COUNTS {COUNTS:?}");
    }
}
