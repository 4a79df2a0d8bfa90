//! Finishes a window in exact arithmetic. In one direction, rectangles are boxes of ranks.

use super::chart::Patch;
use super::events::Events;
use super::items::Items;
use super::shape::{Shape, Supports};
use super::window::Window;
use super::{Rectangles, Scratch};
use crate::input::colour::Rule;
use crate::search::pruned::cuboid::{self, Boxes};
use crate::search::pruned::driver::{Dive, Interrupted};
use crate::search::ranks;
use crate::search::task::CuboidTask;
use geom_core::{Frame, Scalar, Side, Turn};
use std::iter::successors;

/// Work for each site that is sorted.
const SORT_WORK: u64 = 150;
const FIRST_SAMPLE: usize = 16;

impl<S: Scalar> Rectangles<'_, S> {
    /// Finds the best rectangle of the window, unless that takes more than `limit` directions: then false.
    pub(super) fn finish(
        &self,
        window: &Window,
        items: &Items,
        limit: usize,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> Result<bool, Interrupted> {
        // A sample usually shows at once that there are too many.
        let mut events = Events::new(limit);
        let sites = items.numbers().flat_map(|item| self.chart.sites_of(item));
        let count: usize = items.numbers().map(|item| self.chart.sites_of(item).len()).sum();
        let coarse = successors(Some(count / FIRST_SAMPLE), |stride| Some(stride / 4))
            .take_while(|&stride| stride > 1);
        for stride in coarse.chain([1]) {
            let sample: Vec<u32> = sites.clone().step_by(stride).collect();
            if !self.find_events(window, &sample, &mut events, dive)? {
                return Ok(false);
            }
        }
        if self.candidates(window, &events).next().is_none() {
            return Ok(true);
        }

        let Scratch { sieve, open: items, boxes: scratch, .. } = scratch;
        let crowd = sieve.sift(&self.chart, window, &self.all, items);
        dive.work += 10 * crowd.visited as u64;
        if crowd.holds_blue && self.rule != Rule::Weighted {
            return Ok(true);
        }
        let sites: Vec<u32> = items.numbers().flat_map(|item| self.chart.sites_of(item)).collect();
        for frame in self.candidates(window, &events) {
            let may_support = |site, face| may_lie_on(window, &self.chart.patch(site), face, &frame);
            let Some((claim, supports)) =
                self.best_in_frame(frame, &sites, items.base, may_support, dive, scratch)?
            else {
                continue;
            };
            // A support that only may be in the window can misjudge sites that the window has decided.
            match self.weigh(frame, supports) {
                Some(value) if value >= claim => dive.offer(value, || Shape::Exact(frame, supports)),
                _ => self.finish_frame(frame, dive, scratch)?,
            }
        }
        Ok(true)
    }

    /// False if there are too many.
    fn find_events(
        &self,
        window: &Window,
        sites: &[u32],
        events: &mut Events<S>,
        dive: &mut Dive<Shape<S>>,
    ) -> Result<bool, Interrupted> {
        for side in Side::ALL {
            let is_open = |site: &&u32| is_past(window, &self.chart.patch(**site), side as usize);
            let open: Vec<_> =
                sites.iter().filter(is_open).map(|&site| self.chart.sites[site as usize]).collect();
            dive.work += 200 + SORT_WORK * open.len() as u64;
            let mut may_go_on = |pairs: usize| {
                dive.work += 10 * pairs as u64;
                !dive.must_end()
            };
            if events.add_side(window, side, open, &mut may_go_on).is_err() {
                return if dive.must_end() { Err(Interrupted) } else { Ok(false) };
            }
        }
        Ok(true)
    }

    /// Finds the best rectangle in one frame among all sites.
    fn finish_frame(
        &self,
        frame: Frame<S>,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut cuboid::Scratch,
    ) -> Result<(), Interrupted> {
        let sites: Vec<u32> = (0..self.chart.sites.len() as u32).collect();
        if let Some((value, supports)) = self.best_in_frame(frame, &sites, 0, |_, _| true, dive, scratch)? {
            dive.offer(value, || Shape::Exact(frame, supports));
        }
        Ok(())
    }

    /// Unless it may touch, a blue must stay outside, so an event's frame stops just short of meeting it. The
    /// last frame is for rectangles that no blue stops from turning.
    fn candidates(&self, window: &Window, events: &Events<S>) -> impl Iterator<Item = Frame<S>> {
        let turn = if self.rule == Rule::Touching { Turn::None } else { Turn::Counterclockwise };
        let fixed = self.range.ends().map_or_else(Frame::axis_parallel, |[start, _]| start);
        let turned = events.frames.iter().map(move |frame| frame.turned(turn));
        turned.filter(|frame| self.range.contains(frame)).chain(window.orient(fixed))
    }

    /// The value, `base` included, and a point on each face of the best rectangle among `sites`, if it beats
    /// the incumbent. Each face stays between the reds that may support it.
    fn best_in_frame(
        &self,
        frame: Frame<S>,
        sites: &[u32],
        base: i128,
        may_support: impl Fn(u32, usize) -> bool,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut cuboid::Scratch,
    ) -> Result<Option<(i128, Supports<S>)>, Interrupted> {
        dive.work += 1000 + SORT_WORK * sites.len() as u64;
        let site = |index: u32| self.chart.sites[sites[index as usize] as usize];
        let rank =
            |side| ranks::by_order(sites.len(), |p, q| frame.cmp_towards(side, site(p).at, site(q).at));
        let weights = (0..sites.len() as u32).map(|index| site(index).weight).collect();
        let task = CuboidTask { ranks: vec![rank(Side::Right), rank(Side::Top)], weights, rule: self.rule };

        let mut spans = [[u32::MAX, 0]; 4];
        for (face, span) in spans.iter_mut().enumerate() {
            for index in
                (0..sites.len()).filter(|&index| task.weights[index] > 0 && may_support(sites[index], face))
            {
                let rank = task.ranks[face % 2][index];
                *span = [span[0].min(rank), span[1].max(rank)];
            }
            if span[0] > span[1] {
                return Ok(None);
            }
        }
        let boxes = Boxes::new(&task);
        let root = boxes.root(cuboid::Window::new([[spans[2], spans[0]], [spans[3], spans[1]]]));
        Ok(dive.nested(&boxes, root, dive.best - base, scratch)?.map(|(value, spans)| {
            let support = |face: usize| {
                let rank = spans[face % 2][usize::from(face < 2)];
                let index = task.ranks[face % 2].iter().position(|&other| other == rank);
                site(index.expect("ranks are dense") as u32).at
            };
            (base + value, [0, 1, 2, 3].map(support))
        }))
    }
}

fn is_past(window: &Window, patch: &Patch, face: usize) -> bool {
    (0..2).any(|end| {
        let (reach, radius) = patch.reach(face, window.slopes[end]);
        reach + radius > window.inner[face][end]
    })
}

/// True whenever the face, in this frame, can pass through the point and stay in the window.
fn may_lie_on<S: Scalar>(window: &Window, patch: &Patch, face: usize, frame: &Frame<S>) -> bool {
    let ([from, to], [start, end]) = (frame.ends(), window.slopes);
    let slope = to[1].minus(from[1]) / to[0].minus(from[0]);
    let (reach, radius) = patch.reach(face, slope);
    // The slope has three roundings. Allow for their effect on the line, and for the line's own.
    let at_slope = |line: [f64; 2]| {
        let lean = (line[1] - line[0]) / (end - start);
        (
            line[0] + lean * (slope - start),
            8.0 * f64::EPSILON * (line[0].abs() + line[1].abs() + (lean * slope).abs()),
        )
    };
    let ((inner, inner_error), (outer, outer_error)) =
        (at_slope(window.inner[face]), at_slope(window.outer[face]));
    reach + radius >= inner - inner_error && reach - radius <= outer + outer_error
}
