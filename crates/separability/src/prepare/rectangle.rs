//! Rectangles: sites keep their coordinates, unless one direction is enough and the problem is one of boxes.

use super::{
    Selection, Sketch, cuboid,
    merge::{GRAIN, Sites},
    room,
};
use crate::input::colour::Rule;
use crate::input::instance::Instance;
use crate::score::{Bar, Findings};
use crate::search::collinear::common_line;
use crate::search::control::Control;
use crate::search::task::{CuboidTask, Outcome, RectangleTask, Site};
use crate::search::{choice, ranks};
use crate::{DirectionRange, Error, Method};
use geom_core::{Frame, FrameBox, FrameRange, Location, Scalar, Side};
use rayon::prelude::*;

pub(super) fn search<S: Scalar>(
    instance: &Instance,
    range: &DirectionRange,
    control: &Control,
) -> Result<Outcome<Sketch>, Error> {
    let frames = FrameRange::<S>::new(range).ok_or(Error::DirectionTooLong)?;
    let first = frames.ends().map_or_else(Frame::axis_parallel, |[start, _]| start);
    let is_fixed = range.ends().is_some_and(|[start, end]| start == end);
    let at = |point: u32| instance.cloud.at::<S, 2>(point as usize);
    let around = |frame, points: &[u32]| FrameBox::around(frame, points.iter().map(|&point| at(point)));

    let (sites, rule) = (Sites::merge(instance), instance.rule);
    let outcome = sites.settle(control, || around(first, &sites.points)).unwrap_or_else(|| {
        let Sites { points, weights } = sites;
        let line = common_line(points.iter().map(|&point| at(point)));
        if (is_fixed || line.is_some()) && matches!(control.method, Method::Auto | Method::Pruned) {
            // Every rectangle cuts an interval from a line. Only one along it can let the blues touch.
            let frame = line.filter(|line| rule == Rule::Touching && frames.contains(line)).unwrap_or(first);
            let rank = |frame: Frame<S>, side| {
                let order =
                    |a: u32, b: u32| frame.cmp_towards(side, at(points[a as usize]), at(points[b as usize]));
                ranks::by_order(points.len(), order)
            };
            let ranks = match line {
                Some(line) if !frames.contains(&line) || rule != Rule::Touching => {
                    vec![rank(line, Side::Right)]
                }
                _ => vec![rank(frame, Side::Right), rank(frame, Side::Top)],
            };
            cuboid::red_sites_of_best(&points, CuboidTask { ranks, weights, rule }, control)
                .map(|held| around(frame, &held).expect("a positive value has a red site"))
        } else {
            let sites = points
                .into_par_iter()
                .zip(weights)
                .with_min_len(GRAIN)
                .map(|(point, weight)| Site { at: at(point), weight })
                .collect();
            choice::best_rectangle(RectangleTask { sites, rule, range: frames }, control)
        }
    });
    Ok(outcome.map(|shape| Sketch::of_rectangle(&shape)))
}

pub(super) fn search_scored<S: Scalar>(
    _: &Instance,
    _: &DirectionRange,
    _: &Bar,
    control: &Control,
) -> Result<Findings<Sketch>, Error> {
    Err(Error::Unsupported { method: control.method, task: "serve a score" })
}

pub(super) fn select<S: Scalar>(
    instance: &Instance,
    sketch: &Sketch,
    range: &DirectionRange,
) -> Option<Selection> {
    let shape = sketch.rectangle::<S>()?;
    let holds = |point| shape.locate(instance.cloud.at(point)) != Location::Outside;
    let members: Vec<usize> =
        instance.par_points().filter(|&point| instance.can_join(point) && holds(point)).collect();
    let direction = room::roomy_direction(instance, &members, shape.frame(), &FrameRange::new(range)?);
    Some(Selection { members, direction: Some(direction) })
}
