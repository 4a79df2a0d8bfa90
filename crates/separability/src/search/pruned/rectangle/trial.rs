//! Looks for good rectangles with no thought of a proof, for searches that will be stopped long before theirs.
//!
//! The main search spends its first seconds on wide windows, whose bounds say little. A trial goes deep in one place.
//! It *polishes* the best rectangle so far, or *surveys*: it takes the best on a grid over all sites, at one slope.
//! Then it *climbs*: it probes ever smaller windows around its rectangle, at a few slopes, and moves to the best.
//!
//! Only weights have trials. The best pure rectangles are small, and the main search finds them as soon as a trial does.
//!
//! Invariant: a trial only offers rectangles that it has counted, so nothing here can make an answer wrong.

use super::bound::Scene;
use super::item::Item;
use super::node::{FINE_GRID_WORK, SIFT_WORK, work};
use super::shape::Shape;
use super::target::Target;
use super::window::{Window, exact_slope, frame_at, point_at, reach};
use super::{Rectangles, Scratch};
use crate::input::colour::Rule;
use crate::search::pruned::driver::Dive;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::threshold::threshold;
use geom_core::Scalar;

/// One trial in this many polishes.
const POLISH_EVERY: u64 = 4;
/// About the work of a trial, for each site.
const SURVEY_WORK: u64 = 80;
/// A climb lists single sites. To keep its memory small, its windows have about this many at most.
const MOST_SITES: f64 = threshold(2e6, 20.0);

/// A climb first moves each face by up to this share of the rectangle's side. After a step that gains nothing, the
/// share shrinks by the factor.
const FIRST_SHARE: f64 = 0.2;
const SHRINKING: f64 = 0.4;
/// A climb ends when its window has fewer sites, or after so many steps.
const LEAST_SITES: usize = threshold(12, 2);
const MOST_STEPS: usize = 24;
/// The slopes that a step tries, as shares of its range.
const STEP_SLOPES: [f64; 5] = [0.5, 0.25, 0.75, 0.0, 1.0];

/// One rectangle, and about its weight.
#[derive(Clone, Copy)]
struct Foothold {
    slope: f64,
    faces: PerFace<f64>,
    weight: i128,
}

impl<S: Scalar> Rectangles<'_, S> {
    pub(super) fn work_of_a_trial(&self) -> Option<u64> {
        (self.rule == Rule::Weighted && !self.is_scored).then(|| self.chart.sites.len() as u64 * SURVEY_WORK)
    }

    /// Trials with different numbers look in different places. `best` is the incumbent's shape.
    pub(super) fn play_trial(
        &self,
        number: u64,
        best: Option<&Shape<S>>,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) {
        let sites = self.chart.sites.len() as f64;
        // The four faces' windows cover about this many times their share of the rectangle.
        let mut share = FIRST_SHARE.min(MOST_SITES / (4.0 * sites));
        let start = match best {
            Some(best) if number.is_multiple_of(POLISH_EVERY) || sites > MOST_SITES => {
                share *= spread_evenly(number, 0);
                Some(self.foothold(best, dive.best))
            }
            _ if sites > MOST_SITES => None,
            _ => self.survey(number, dive, scratch),
        };
        let Some(start) = start else { return };
        let top = self.climb(start, share, dive, scratch);
        for found in [top, start] {
            if found.weight > dive.best && self.range.contains(&frame_at(found.slope)) {
                self.offer_single(&Window::single(found.slope, found.faces), dive, scratch);
            }
        }
    }

    fn trial_slope(&self, number: u64) -> f64 {
        let place = spread_evenly(number, 0) * self.root_slopes.len() as f64;
        let [start, end] = self.root_slopes[place as usize];
        exact_slope(start + place.fract() * (end - start))
    }

    /// The grid cannot judge sites that are open on both the top and the bottom, so a line parts those two faces.
    fn survey(&self, number: u64, dive: &mut Dive<Shape<S>>, scratch: &mut Scratch) -> Option<Foothold> {
        let slope = self.trial_slope(number);
        let reds = self.chart.sites_of(self.chart.all_reds).len();
        let anchor = self.chart.patch(Item::site((spread_evenly(number, 1) * reds as f64) as usize)).centre;
        let mut window = Window::over(self.chart.patch(self.chart.all_reds), [slope; 2]);
        for face in [Face::TOP, Face::BOTTOM] {
            window = window.cut_face(face, [reach(anchor, face, slope); 2])[1];
        }
        self.best_on_grids(&window, &[0.0], 0, dive, scratch).0
    }

    fn foothold(&self, shape: &Shape<S>, weight: i128) -> Foothold {
        match *shape {
            Shape::Placed(slope, faces) => Foothold { slope, faces, weight },
            Shape::Exact(shape) | Shape::Padded(shape, _) => {
                let [from, to] = shape.frame.ends();
                let slope = exact_slope(to[1].minus(from[1]) / to[0].minus(from[0]));
                let faces =
                    PerFace::from_fn(|face| reach(self.chart.position(shape.supports[face]), face, slope));
                Foothold { slope, faces, weight }
            }
        }
    }

    fn climb(
        &self,
        mut foothold: Foothold,
        mut share: f64,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> Foothold {
        for _ in 0..MOST_STEPS {
            let Some(window) = foothold.surroundings(share).filter(|_| !dive.must_end()) else { break };
            match self.best_on_grids(&window, &STEP_SLOPES, foothold.weight, dive, scratch) {
                (Some(higher), _) => foothold = higher,
                (None, sites) if sites < LEAST_SITES => break,
                (None, _) => share *= SHRINKING,
            }
        }
        foothold
    }

    /// Probes a window at these shares of its slopes for a weight above `floor`. Also returns how many sites are open.
    fn best_on_grids(
        &self,
        window: &Window,
        shares: &[f64],
        floor: i128,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> (Option<Foothold>, usize) {
        let Scratch { sieve, open, mixed_losses, fine_board, .. } = scratch;
        let census = sieve.sift_to_sites(&self.chart, &self.part_lists, window, &self.all, open);
        dive.work += work(SIFT_WORK, census.visited);
        let target = census.has_supports.then(|| Target::by_weight(&self.chart, self.rule, floor, open));
        let Some(target) = target.flatten() else { return (None, census.sites) };
        mixed_losses.reset(0);
        let scene = Scene { chart: &self.chart, items: open, mixed_losses, census: &census, target: &target };
        let [start, end] = window.slopes;
        let slopes = shares.iter().map(|share| exact_slope(start + share * (end - start)).clamp(start, end));
        let probed = slopes.filter(|&slope| self.range.contains(&frame_at(slope))).filter_map(|slope| {
            dive.work += work(FINE_GRID_WORK, open.len());
            let (single, lanes) = scene.probe(&window.within([slope; 2]), fine_board)?;
            Some(Foothold { slope, faces: single.faces(), weight: target.level(lanes.into()) })
        });
        (probed.max_by_key(|found| found.weight), census.sites)
    }
}

impl Foothold {
    /// The rectangles whose faces are within a share of a side from this one's, turned about as far as that moves a
    /// corner. `None` if it has no area.
    fn surroundings(&self, share: f64) -> Option<Window> {
        let Self { slope, faces, .. } = *self;
        let sides = [0, 1].map(|axis| faces[Face::upper(axis)] + faces[Face::lower(axis)]);
        (sides[0] > 0.0 && sides[1] > 0.0).then_some(())?;
        let turn = share * (sides[0] / sides[1]).min(sides[1] / sides[0]);
        let slopes = [slope - turn, slope + turn].map(|slope| exact_slope(slope.clamp(-1.0, 1.0)));
        // Each face turns about its middle.
        let limits = |outwards: f64| {
            PerFace::from_fn(|face| {
                let mut middle = [0, 1].map(|axis| faces[Face::upper(axis)] - sides[axis] / 2.0);
                let away = sides[face.axis()] * (0.5 + outwards * share);
                middle[face.axis()] += if face.is_upper() { away } else { -away };
                slopes.map(|turned| reach(point_at(middle, slope), face, turned))
            })
        };
        Some(Window { slopes, inner: limits(-1.0), outer: limits(1.0) })
    }
}

/// Points that fill the unit square evenly, however many are taken: multiples of the inverse powers of the plastic
/// number, modulo 1.
fn spread_evenly(number: u64, axis: usize) -> f64 {
    const STEPS: [f64; 2] = [0.754_877_666_246_692_8, 0.569_840_290_998_053_3];
    (0.5 + number as f64 * STEPS[axis]).fract()
}
