//! [`Method::InPlace`](crate::Method::InPlace): the in-place solvers on a copy of a task's sites.
//!
//! The 2-d tree counts points and knows no weights, so a red site is repeated once for each of its points.

use super::{cuboid, rectangle};
use crate::search::control::Control;
use crate::search::paper::incumbent::Incumbent;
use crate::search::task::{CuboidTask, RankBox, RectangleTask, SearchResult};
use geom_core::{FrameBox, Scalar};
use std::iter::repeat_n;

pub(crate) fn best_rectangle<S: Scalar>(
    task: &RectangleTask<S>,
    control: &Control,
) -> SearchResult<FrameBox<S>> {
    let [mut red, mut blue] = by_colour(task.sites.iter().map(|site| (site.at, site.weight)));
    let incumbent = Incumbent::under(control, red.len() as i128);
    rectangle::search([&mut red, &mut blue], |&at| at, task.rule, &task.range, incumbent)
}

pub(crate) fn best_cuboid(task: &CuboidTask, control: &Control) -> SearchResult<RankBox> {
    let RankedPoints { mut red, mut blue } = RankedPoints::new(task);
    let incumbent = Incumbent::under(control, red.len() as i128);
    cuboid::search([&mut red, &mut blue], |&at| at, task.rule, incumbent).map(RankedPoints::rank_box)
}

/// The points of a pure task in three dimensions. Ranks are below 2³⁰, so their differences fit too.
#[derive(Default)]
pub(crate) struct RankedPoints {
    pub(crate) red: Vec<[i32; 3]>,
    pub(crate) blue: Vec<[i32; 3]>,
}

impl RankedPoints {
    pub(crate) fn new(task: &CuboidTask) -> Self {
        let ranks = |site: usize| [0, 1, 2].map(|axis| task.ranks[axis][site] as i32);
        let [red, blue] =
            by_colour(task.weights.iter().enumerate().map(|(site, weight)| (ranks(site), weight)));
        Self { red, blue }
    }

    pub(crate) fn rank_box(spans: cuboid::Spans<i32>) -> RankBox {
        spans.map(|span| span.map(|rank| rank as u32)).into()
    }
}

fn by_colour<P: Copy>(sites: impl Iterator<Item = (P, i128)>) -> [Vec<P>; 2] {
    let mut points = [Vec::new(), Vec::new()];
    for (at, weight) in sites {
        points[usize::from(weight < 0)].extend(repeat_n(at, weight.unsigned_abs() as usize));
    }
    points
}
