//! The pruned search: an exact branch and bound. So far it is only its root bound, and reports itself stopped.

use crate::control::Control;
use crate::method::{CuboidTask, Outcome, RankBox, RectangleTask};
use geom_core::{FrameBox, Scalar};

pub(crate) fn best_rectangle<S: Scalar>(
    task: &mut RectangleTask<S>,
    _: &Control,
    _: u64,
) -> Outcome<FrameBox<S>> {
    Outcome { best: None, upper_bound: task.sites.iter().map(|site| site.weight.max(0)).sum(), stopped: true }
}

pub(crate) fn best_cuboid(task: &CuboidTask, _: &Control, _: u64) -> Outcome<RankBox> {
    Outcome { best: None, upper_bound: task.weights.iter().map(|&weight| weight.max(0)).sum(), stopped: true }
}
