//! Limits on the size of a rectangle that may turn.
//!
//! A window's faces are those of the rectangle itself, which a least side or an aspect may hold away from its reds.
//! The limits enter the search in four places.
//!
//! | Step | Module | What the limits do |
//! |---|---|---|
//! | before sifting | [`window`] | narrow each face by the others, and say which faces still need a red |
//! | bound, probe | [`gauge`], [`fine`](super::fine) | mask the positions whose sides are not allowed |
//! | offer | [`window`] | resize a probed rectangle until it is allowed |
//! | finish | [`finish`], [`zone`], [`frame`] | settle a narrow range of slopes, or show that it must be narrower still |
//!
//! Invariant: bounds hold for the rectangles that meet the limits exactly. Offers meet them to the
//! [`SEARCH_TOLERANCE`](crate::search::sizes::SEARCH_TOLERANCE), and hold exactly the sites that they claim.

mod finish;
mod frame;
pub(super) mod gauge;
mod window;
mod zone;

use super::Rectangles;
use super::chart::Chart;
use super::patch::Patch;
use super::place::Reached;
use super::shape::{Shape, Supported};
use super::window::{Window, reach};
use crate::score::{Bar, Findings};
use crate::search::control::Control;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::sizes::{Lengths, Padded, Sizes, TurningSizes};
use crate::search::task::{RectangleTask, ScoredRectangleTask, SearchResult};
use crate::search::threshold::threshold;
use geom_core::{Frame, FrameBox, Scalar, Side};

/// Outweighs the few roundings between a limit or a position and a length that is derived from it here.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// About a fifth of a chart's extent. On 10,000 points of noise both bounds take the same work with such a greatest side.
const NARROW_PLAY: f64 = 0.15;

/// Under limits a finish sorts the sites of a wider window, and solves each direction up to three times. It counts as
/// one on so many sites, and so many more for each that is open.
const ZONE_SITES: [usize; 2] = [threshold(12, 4), threshold(4, 1)];

pub(crate) fn search<S: Scalar>(
    task: &mut RectangleTask<S>,
    sizes: &TurningSizes,
    control: &Control,
) -> SearchResult<Padded<S>> {
    let space =
        Rectangles::new(limited(Chart::weighted(&mut task.sites), sizes), Some(task.rule), task.range);
    space.heaviest(control, u64::MAX).map(|shape| space.padded(&shape))
}

/// At least one site has some of the class amount.
pub(crate) fn search_scored<S: Scalar>(
    task: ScoredRectangleTask<S>,
    sizes: &TurningSizes,
    bar: &Bar,
    control: &Control,
) -> Findings<Padded<S>> {
    let space = Rectangles::new(limited(Chart::scored(task.sites), sizes), None, task.range);
    space.leaders(bar, control).map(|shape| space.padded(&shape))
}

fn limited<'a, S: Scalar>(mut chart: Chart<'a, S>, sizes: &TurningSizes) -> Chart<'a, S> {
    let zoomed = sizes.sizes.scaled([chart.zoom; 2]);
    chart.sizes =
        Some(ChartSizes { ways: [zoomed.clone(), zoomed.quarter_turned()], heading: sizes.heading });
    chart
}

/// The allowed sizes, in the units of a chart.
pub(super) struct ChartSizes {
    /// With the first side along the slope, and with it across.
    ways: [Sizes; 2],
    /// If set, the first side lies within 45° of this vector.
    heading: Option<[f64; 2]>,
}

impl ChartSizes {
    /// The ways in which a rectangle may lie at one of these slopes.
    fn ways(&self, slopes: [f64; 2]) -> impl Iterator<Item = &Sizes> + Clone {
        let are_alike = self.ways[0] == self.ways[1];
        // Slopes span at most a quarter turn, so they meet the quarter turn about the heading only if an end does.
        let is_headed = move |way: usize| {
            let nearness =
                |face| slopes.map(|slope| reach(self.heading.unwrap_or_default(), face, slope).abs());
            let [own, other] = [way, 1 - way].map(|axis| nearness(Face::upper(axis)));
            (0..2).any(|end| own[end] >= other[end] * (1.0 - ROUNDING))
        };
        (0..2)
            .filter(move |&way| if are_alike { way == 0 } else { is_headed(way) })
            .map(|way| &self.ways[way])
    }
}

/// At a slope, a rectangle's positions on opposite faces add up to its side times this.
fn stretch_at(slope: f64) -> f64 {
    (1.0 + slope * slope).sqrt()
}

/// To within three roundings.
fn slope_of<S: Scalar>(frame: &Frame<S>) -> f64 {
    let [from, to] = frame.ends();
    to[1].minus(from[1]) / to[0].minus(from[0])
}

impl<S: Scalar> Rectangles<'_, S> {
    /// An incumbent in the units of the sites.
    fn padded(&self, shape: &Shape<S>) -> Padded<S> {
        let (core, pads) = match *shape {
            Shape::Padded(core, pads) => (core, pads),
            Shape::Exact(core) => (core, PerFace::filled(0.0)),
            Shape::Placed(slope, faces) => {
                let core =
                    self.around_sites(shape.frame(), shape).expect("a shape of positive value has a site");
                let pad = |face| {
                    let support = Patch::of_point(self.chart.position(core.supports[face]));
                    faces[face]
                        - reach(support.centre, face, slope)
                        - rounding_of(support.centre, faces[face])
                };
                (core, PerFace::from_fn(pad))
            }
        };
        let unit = self.chart.zoom * stretch_at(slope_of(&core.frame));
        let pad = |side: Side| {
            let face = Face::PLANAR.into_iter().find(|face| face.side() == side);
            face.map_or(0.0, |face| pads[face].max(0.0) / unit)
        };
        Padded {
            core: FrameBox::around(core.frame, core.supports.0).expect("sites are finite"),
            pads: Side::ALL.map(pad),
        }
    }

    /// The smallest rectangle in a frame around the sites of either colour that a shape holds.
    fn around_sites(&self, frame: Frame<S>, shape: &Shape<S>) -> Option<Supported<S>> {
        let mut core = None;
        self.chart.roots().for_each(|root| self.grow_to_held(&mut core, frame, root, shape));
        core
    }
}

impl<S: Scalar> Chart<'_, S> {
    /// Whether some side has so little play that the fine bound's coarse cells cannot tell its lengths from others.
    pub(super) fn has_narrow_sizes(&self) -> bool {
        self.allowed_lengths().any(|side| side.most - side.least < NARROW_PLAY)
    }

    pub(super) fn has_least_side(&self) -> bool {
        self.allowed_lengths().any(|side| side.least > 0.0)
    }

    fn allowed_lengths(&self) -> impl Iterator<Item = &Lengths> {
        self.sizes.iter().flat_map(|limits| &limits.ways[0].sides)
    }

    /// The faces on which a window's rectangles need a red to matter. Without limits, these are all.
    #[inline]
    pub(super) fn supported_faces(&self, window: &Window) -> PerFace<bool> {
        self.sizes.as_ref().map_or(PerFace::filled(true), |limits| limits.supported_faces(window))
    }

    /// The marks between which each face must lie: those that its reds reach, if it needs one.
    #[inline]
    pub(super) fn marks_to_keep(&self, window: &Window, red_marks: Reached) -> Reached {
        let needs_red = self.supported_faces(window);
        PerFace::from_fn(
            |face| if needs_red[face] { red_marks[face] } else { [f64::NEG_INFINITY, f64::INFINITY] },
        )
    }

    /// About how many sites an exact finish has to sort, where a window leaves so many open.
    #[inline]
    pub(super) fn sites_to_finish(&self, open: usize) -> usize {
        if self.sizes.is_some() { (ZONE_SITES[0] + ZONE_SITES[1] * open).min(self.sites.len()) } else { open }
    }
}

/// The most by which the distance from a point to a face's position can be misjudged.
fn rounding_of([x, y]: [f64; 2], position: f64) -> f64 {
    ROUNDING * (x.abs() + y.abs() + position.abs())
}
