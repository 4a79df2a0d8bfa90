//! Rectangles of limited size.
//!
//! None of the shortcuts for free sizes holds here: not even a shape around all sites need be allowed, and points on one
//! line still leave a choice of direction. Only a fixed direction makes the problem one of boxes.

mod pose;
#[cfg(test)]
mod tests;

use super::Rectangles;
use super::search::{FramedPoints, is_upright, zip_sites};
use super::sketch::RectangleSketch;
use crate::family::cuboid::sized::{EXACT_BELOW, SizedCuboids};
use crate::family::points::Instance;
use crate::family::points::Points;
use crate::family::points::doubles::tidy_length;
use crate::family::points::merge::{ScoredSites, Sites};
use crate::family::points::sized::{ByFace, RankedSites, search_in_frame};
use crate::family::{Description, Found, ShapeFamily, Sketch};
use crate::input::observations::Observations;
use crate::score::{Floor, Valuation};
use crate::search::control::Control;
use crate::search::sized_rectangles;
use crate::search::sizes::{Lengths, Padded, RankPlaces, Sizes, TurningSizes};
use crate::search::task::{RectangleTask, ScoredRectangleTask, ScoredSite, Site};
use crate::{Direction, DirectionRange, Error, Geometry, Method, Scalar, SizeLimits};
use geom_core::FrameBox;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Outweighs the few roundings between a point and its place along a direction.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

#[derive(Clone)]
pub(super) struct SizedRectangles {
    /// The upright ones among them, which also hold the points and the sizes.
    boxes: SizedCuboids,
    range: DirectionRange,
}

#[derive(Serialize, Deserialize)]
struct PaddedSketch {
    core: RectangleSketch,
    pads: [f64; 4],
}

impl PaddedSketch {
    fn of<S: Scalar>(shape: Padded<S>) -> Self {
        Self { core: RectangleSketch::of(&shape.core), pads: shape.pads }
    }
}

impl SizedRectangles {
    pub(super) fn new(Rectangles { points, range, is_tight }: Rectangles, limits: &SizeLimits) -> Self {
        Self { boxes: SizedCuboids { sizes: points.sizes(limits), points, is_tight }, range }
    }

    /// A vector along the middle of a range of directions. The first side of an allowed rectangle lies within 45° of it.
    fn heading(&self) -> Option<[f64; 2]> {
        let [start, end] = self.range.ends()?;
        let [x, y] = end.unit();
        let (start, end) = (start.unit(), if end < start { [-y, x] } else { [x, y] });
        Some([start[0] + end[0], start[1] + end[1]])
    }

    fn search_in<S: Scalar>(
        &self,
        instance: &Instance,
        floor: &Floor,
        control: &Control,
    ) -> Result<Found, Error> {
        let framed = FramedPoints::<S>::new(instance.cloud, &self.range)?;
        if framed.is_fixed {
            return self.search_fixed(&framed, instance, floor, control);
        }
        let sizes = TurningSizes { sizes: self.sizes_that_matter::<S>(), heading: self.heading() };
        let range = framed.frames;
        let Some(bar) = instance.bar(floor) else {
            return Found::by_weight(instance, floor, control, |control| {
                let sites = Sites::merge(instance);
                Ok(sites.unless_above_floor(control).unwrap_or_else(|| {
                    let sites = zip_sites(sites.points, sites.weights, |point, weights, site| Site {
                        at: framed.at(point),
                        weight: weights.get(site),
                    });
                    let mut task = RectangleTask { sites, rule: instance.rule, range };
                    sized_rectangles::search(&mut task, &sizes, control).map(PaddedSketch::of)
                }))
            });
        };
        Found::by_score(instance, floor, || {
            let ScoredSites { points, sums } = ScoredSites::merge(instance);
            let sites = zip_sites(points, sums, |point, sums, site| ScoredSite {
                at: framed.at(point),
                sums: sums[site],
            });
            let task = ScoredRectangleTask { sites, range };
            Ok(sized_rectangles::search_scored(task, &sizes, &bar, control).map(PaddedSketch::of))
        })
    }

    /// A side that is longer than the points are wide has a face beyond them all, which can go out any further. So
    /// all such lengths allow the same members, and the search is spared numbers far beyond the points' own.
    fn sizes_that_matter<S: Scalar>(&self) -> Sizes {
        let SizedCuboids { points, sizes, .. } = &self.boxes;
        let extent = |axis: usize| {
            let keys = (0..points.cloud.len()).map(points.cloud.axis(axis));
            let [min, max] = [keys.clone().min(), keys.max()].map(|key| S::from_order_key(key.unwrap_or(0)));
            max.minus(min)
        };
        let longest = Some(2.0 * (extent(0) + extent(1))).filter(|&longest| longest > 0.0).unwrap_or(1.0);
        let capped = |side: &Lengths| Lengths {
            least: side.least.min(longest),
            most: if side.most.is_finite() { side.most.min(longest) } else { side.most },
        };
        Sizes { sides: sizes.sides.iter().map(capped).collect(), aspect: sizes.aspect }
    }

    fn search_fixed<S: Scalar>(
        &self,
        framed: &FramedPoints<S>,
        instance: &Instance,
        floor: &Floor,
        control: &Control,
    ) -> Result<Found, Error> {
        let frame = framed.first_frame();
        let [from, to] = frame.ends();
        let [x, y] = [0, 1].map(|axis| to[axis].minus(from[axis]));
        // A power of two keeps whole places exact, and the places of vast coordinates finite.
        let shrinking = libm::scalbn(1.0, -libm::frexp(x.max(y)).1);
        let length = libm::hypot(x, y) * shrinking;
        let rank = |points: &[u32]| {
            let ranks = framed.ranks(frame, points);
            let middle = ranks[0].iter().max().map_or(0, |last| last / 2);
            let anchor = framed.at(points[ranks[0].iter().position(|&rank| rank == middle).unwrap_or(0)]);
            let places = |(ranks, factors): (&Vec<u32>, [f64; 2])| {
                RankPlaces::new(ranks, |site| {
                    let terms = [0, 1].map(|axis| {
                        factors[axis] * shrinking * framed.at(points[site])[axis].minus(anchor[axis])
                    });
                    let magnitude = terms[0].abs() + terms[1].abs();
                    let is_exact = S::IS_INTEGER && magnitude < EXACT_BELOW * shrinking;
                    (terms[0] + terms[1], if is_exact { 0.0 } else { ROUNDING * magnitude })
                })
            };
            let places = ranks.iter().zip([[x, y], [-y, x]]).map(places).collect();
            let sizes = self.boxes.sizes.scaled([length * (1.0 - ROUNDING), length * (1.0 + ROUNDING)]);
            RankedSites { ranks, places, sizes }
        };
        let sketch = |supports: &[u32], pads: ByFace| {
            let core = FrameBox::around(frame, supports.iter().map(|&point| framed.at(point)));
            let pads = [pads[0][0], pads[1][0], pads[0][1], pads[1][1]].map(|pad| pad / length);
            PaddedSketch::of(Padded { core: core.expect("a shape of positive value has a site"), pads })
        };
        search_in_frame(instance, floor, control, &rank, &sketch)
    }
}

impl ShapeFamily for SizedRectangles {
    fn points(&self) -> Option<&Points> {
        self.boxes.points()
    }

    fn check_support(&self, valuation: &Valuation, method: Method) -> Result<(), Error> {
        self.boxes.check_support(valuation, method)
    }

    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error> {
        let instance = self.boxes.points.under(valuation);
        match instance.cloud.is_integer {
            _ if is_upright(&self.range) => self.boxes.search(valuation, floor, control),
            true => self.search_in::<i64>(&instance, floor, control),
            false => self.search_in::<f64>(&instance, floor, control),
        }
    }

    fn describe(&self, valuation: &Valuation, observations: &Observations, sketch: &Sketch) -> Description {
        if is_upright(&self.range) {
            let mut description = self.boxes.describe(valuation, observations, sketch);
            description.outline.iter_mut().for_each(|outline| as_rectangle(&mut outline.geometry));
            return description;
        }
        let instance = self.boxes.points.under(valuation);
        let describe =
            if instance.cloud.is_integer { Self::describe_in::<i64> } else { Self::describe_in::<f64> };
        let mut description =
            sketch.read().and_then(|shape| describe(self, &instance, &shape)).unwrap_or_default();
        description.covered.retain(|&point| observations.count(point) > 0);
        description
    }

    fn of_points(&self, points: &[usize]) -> Option<Arc<dyn ShapeFamily>> {
        let mut sample = self.clone();
        sample.boxes.points = self.boxes.points.of_points(points);
        Some(Arc::new(sample))
    }
}

fn as_rectangle(geometry: &mut Geometry) {
    let Geometry::Box { min, max } = geometry else { return };
    *geometry = Geometry::Rectangle {
        direction: Direction::axis_parallel(),
        corners: [[min[0], min[1]], [max[0], min[1]], [max[0], max[1]], [min[0], max[1]]],
        sides: [0, 1].map(|axis| tidy_length(max[axis] - min[axis], min[axis].abs().max(max[axis].abs()))),
    };
}
