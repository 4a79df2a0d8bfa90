//! Hands a task to the method that the caller chose.

use super::control::Control;
use super::paper::{in_place, sweep};
use super::task::{CuboidTask, RankBox, RectangleTask, SearchResult};
use super::{auto, pruned};
use crate::input::colour::BoundaryRule;
use crate::{Error, Method};
use geom_core::{FrameBox, Scalar};

/// Under a pure rule the paper's methods count points one by one. They take at most this many more than they are
/// given rows, which is a few hundred megabytes of copies.
const MOST_COPIES: i128 = 1 << 24;

/// Whether the paper's methods can take rows of these weights.
fn suits_the_paper(rule: BoundaryRule, weights: impl Iterator<Item = i128>) -> bool {
    rule == BoundaryRule::Weighted || weights.map(|weight| (weight - 1).max(0)).sum::<i128>() <= MOST_COPIES
}

/// Refuses counts that the method cannot serve.
pub(crate) fn check_counts(
    method: Method,
    rule: BoundaryRule,
    weights: impl Iterator<Item = i128>,
) -> Result<(), Error> {
    match matches!(method, Method::Auto | Method::Pruned) || suits_the_paper(rule, weights) {
        true => Ok(()),
        false => Err(Error::Unsupported { method, task: "take counts that add up to so many points" }),
    }
}

/// Refuses a problem that the method cannot serve, whatever its points are.
/// `box_dimensions` is `None` for a rectangle.
pub(crate) fn check_support(
    method: Method,
    rule: BoundaryRule,
    box_dimensions: Option<usize>,
) -> Result<(), Error> {
    let task = match (method, rule, box_dimensions) {
        (Method::Auto | Method::Pruned, ..) => return Ok(()),
        (Method::InPlace, BoundaryRule::Weighted, None) => {
            "find weighted rectangles: the paper has no in-place LWR"
        }
        (_, BoundaryRule::Weighted, Some(_)) => "find weighted boxes",
        (_, _, None | Some(3)) => return Ok(()),
        _ => "find boxes in other than three dimensions",
    };
    Err(Error::Unsupported { method, task })
}

/// The result's frame may carry an infinitesimal turn.
pub(crate) fn best_rectangle<S: Scalar>(
    mut task: RectangleTask<S>,
    control: &Control,
) -> SearchResult<FrameBox<S>> {
    match control.method {
        Method::Sweep => sweep::best_rectangle(&task, control),
        Method::InPlace => in_place::best_rectangle(&task, control),
        Method::Auto if suits_the_paper(task.rule, task.sites.iter().map(|site| site.weight)) => {
            auto::best_rectangle(task, control)
        }
        Method::Auto | Method::Pruned => pruned::best_rectangle(&mut task, control, u64::MAX),
    }
}

pub(crate) fn best_cuboid(task: &CuboidTask, control: &Control) -> SearchResult<RankBox> {
    match control.method {
        Method::Sweep => sweep::best_cuboid(task, control),
        Method::InPlace => in_place::best_cuboid(task, control),
        Method::Auto if suits_the_paper(task.rule, task.weights.iter()) => auto::best_cuboid(task, control),
        Method::Auto | Method::Pruned => pruned::best_cuboid(task, control, u64::MAX),
    }
}
