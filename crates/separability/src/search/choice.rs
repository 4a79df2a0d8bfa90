//! Hands a task to the method that the caller chose.

use super::control::Control;
use super::paper::{in_place, sweep};
use super::task::{CuboidTask, Outcome, RankBox, RectangleTask};
use super::{auto, pruned};
use crate::input::colour::Rule;
use crate::{Error, Method};
use geom_core::{FrameBox, Scalar};

/// Refuses a problem that the method cannot serve, whatever its points are.
/// `box_dimensions` is `None` for a rectangle.
pub(crate) fn check_support(method: Method, rule: Rule, box_dimensions: Option<usize>) -> Result<(), Error> {
    let task = match (method, rule, box_dimensions) {
        (Method::Auto | Method::Pruned, ..) => return Ok(()),
        (Method::InPlace, Rule::Weighted, None) => "find weighted rectangles: the paper has no in-place LWR",
        (_, Rule::Weighted, Some(_)) => "find weighted boxes",
        (_, _, None | Some(3)) => return Ok(()),
        _ => "find boxes in other than three dimensions",
    };
    Err(Error::Unsupported { method, task })
}

/// The result's frame may carry an infinitesimal turn.
pub(crate) fn best_rectangle<S: Scalar>(
    mut task: RectangleTask<S>,
    control: &Control,
) -> Outcome<FrameBox<S>> {
    match control.method {
        Method::Sweep => sweep::best_rectangle(&task, control),
        Method::InPlace => in_place::best_rectangle(&task, control),
        Method::Auto => auto::best_rectangle(task, control),
        Method::Pruned => pruned::best_rectangle(&mut task, control, u64::MAX),
    }
}

pub(crate) fn best_cuboid(task: &CuboidTask, control: &Control) -> Outcome<RankBox> {
    match control.method {
        Method::Sweep => sweep::best_cuboid(task, control),
        Method::InPlace => in_place::best_cuboid(task, control),
        Method::Auto => auto::best_cuboid(task, control),
        Method::Pruned => pruned::best_cuboid(task, control, u64::MAX),
    }
}
