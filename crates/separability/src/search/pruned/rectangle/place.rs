//! Finds the position of each face from which an item counts on the grid.
//!
//! An item that may count at a position but need not is in doubt there. A bound resolves all doubt in favour of the
//! rectangle: a gain counts *early*, from the first cell in which the face may keep it, and a loss counts *late*,
//! from the first mark at which the face surely does. A probe does the reverse.

use super::chart::Chart;
use super::lanes::{Batch, View, only};
use super::list::{LANES, List, WEIGHT};
use super::ruler::{Ruler, SLACK};
use super::window::Window;
use crate::search::pruned::entries::Entries;
use crate::search::pruned::face::{Face, PerFace};
use fearless_simd::{Level, Simd, dispatch, f32x8, i32x8, prelude::*};
use geom_core::Scalar;

/// Outweighs the four roundings of a single between a reach and its mark.
const LANE_SLACK: f32 = 1.0 / (1 << 20) as f32;
/// Added before rounding down, this about rounds up, and leaves 0 as it is.
const ALMOST_ONE: f32 = 0.9999;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Purpose {
    /// A position stands for a cell, and is worth at least any rectangle with its faces there.
    Bound,
    /// A position stands for a mark, and is worth about the rectangle there, or less.
    Probe,
}

/// What makes a bound loose, as the magnitude of lane weight on each face.
#[derive(Clone, Copy, Debug)]
pub(super) struct Doubts {
    pub(super) open: PerFace<f64>,
    /// Open weight times the cells that it sweeps over as the slope changes.
    pub(super) blurred: PerFace<f64>,
    /// By axis, the weight that is open on both faces.
    pub(super) between: [f64; 2],
}

impl Doubts {
    pub(super) fn none() -> Self {
        Self { open: PerFace::filled(0.0), blurred: PerFace::filled(0.0), between: [0.0; 2] }
    }
}

/// For each face, about the least and the greatest mark that an open item reaches.
pub(super) type Reached = PerFace<[f64; 2]>;

/// A window with its faces divided into `cells` cells each.
pub(super) struct RuledWindow<'a> {
    pub(super) window: &'a Window,
    pub(super) rulers: PerFace<Ruler>,
    pub(super) cells: usize,
    /// Whether the grid's right and left faces are the window's top and bottom, and so on.
    pub(super) is_transposed: bool,
    pub(super) purpose: Purpose,
}

impl RuledWindow<'_> {
    /// The grid's name for a face of the window, and the reverse.
    #[inline(always)]
    pub(super) fn grid_face(&self, face: Face) -> Face {
        let axis = face.axis() ^ usize::from(self.is_transposed);
        if face.is_upper() { Face::upper(axis) } else { Face::lower(axis) }
    }

    /// The axis on which the grid ties an item to only one face. That counts it early, so a late item that is open
    /// on both must not count at all.
    #[inline(always)]
    pub(super) fn vague_axis(&self) -> usize {
        self.grid_face(Face::TOP).axis()
    }

    /// The definition of placing: fills `entries` with the items that can count, and adds to the doubts.
    pub(super) fn place_in_doubles<S: Scalar>(
        &self,
        chart: &Chart<S>,
        list: &List,
        entries: &mut Entries,
        doubts: &mut Doubts,
    ) -> Reached {
        let Self { window, rulers, cells, purpose, .. } = *self;
        let mut reached = PerFace::filled([f64::INFINITY, f64::NEG_INFINITY]);
        entries.reset(list.len());
        for (item, weight) in list.weighted_items() {
            let patch = chart.patch(item);
            let is_late = (weight > 0) == (purpose == Purpose::Probe);
            let mass = f64::from(weight.abs().max(1));
            let may_pass =
                PerFace::<bool>::from_fn(|face| patch.may_pass(face, window.slopes, window.inner[face]));
            let mut starts = PerFace::filled(0);
            for face in Face::PLANAR.into_iter().filter(|&face| may_pass[face]) {
                let mark =
                    |end: usize, reach: f64| (reach - rulers[face].origin[end]) / rulers[face].step[end];
                let nearest = [0, 1].map(|end| mark(end, patch.nearest(face, window.slopes[end])));
                let furthest = [0, 1].map(|end| mark(end, patch.furthest(face, window.slopes[end])));
                let least = nearest[0].min(nearest[1]);
                let greatest = furthest[0].max(furthest[1]);
                let start = match purpose {
                    _ if is_late => greatest.max(0.0) * (1.0 + SLACK) + 1.0,
                    Purpose::Bound => least * (1.0 - SLACK),
                    Purpose::Probe => least + f64::from(ALMOST_ONE),
                };
                starts[self.grid_face(face)] = start as usize;
                reached[face] = [reached[face][0].min(least), reached[face][1].max(greatest)];
                doubts.open[face] += mass;
                doubts.blurred[face] += mass * (furthest[0] - furthest[1]).abs().min(cells as f64);
            }
            let is_between = [0, 1].map(|axis| may_pass[Face::upper(axis)] && may_pass[Face::lower(axis)]);
            doubts.between = [0, 1].map(|axis| doubts.between[axis] + f64::from(is_between[axis]) * mass);
            if starts.0.iter().all(|&start| start < cells) && !(is_late && is_between[self.vague_axis()]) {
                entries.push_one(cells, starts, weight);
            }
        }
        reached
    }

    /// The same in lanes, which may count a gain earlier and a loss later. A probe gets no doubts and no marks.
    pub(super) fn place_in_lanes(
        &self,
        view: &View,
        list: &List,
        entries: &mut Entries,
        doubts: &mut Doubts,
    ) -> Reached {
        match self.purpose {
            Purpose::Bound => {
                dispatch!(Level::new(), simd => self.place::<_, true>(simd, view, list, entries, doubts))
            }
            Purpose::Probe => {
                dispatch!(Level::new(), simd => self.place::<_, false>(simd, view, list, entries, doubts))
            }
        }
    }

    #[inline(always)]
    fn place<V: Simd, const IS_BOUND: bool>(
        &self,
        simd: V,
        view: &View,
        list: &List,
        entries: &mut Entries,
        doubts: &mut Doubts,
    ) -> Reached {
        let splat = |value: f32| f32x8::splat(simd, value);
        let cells = self.cells as f32;
        let origins = PerFace::<_>::from_fn(|face| view.line(face, self.rulers[face].origin));
        let per_step = PerFace::<_>::from_fn(|face| self.rulers[face].step.map(|step| (1.0 / step) as f32));
        let mut tally = Tally::new(simd);
        entries.reset(list.len());
        for first in (0..list.len()).step_by(LANES) {
            let batch = Batch::load(simd, list, first, view);
            let weights = batch.columns[WEIGHT];
            let is_late = if IS_BOUND { weights.simd_le(0) } else { weights.simd_gt(0) };
            let slack = is_late.select(splat(1.0 + LANE_SLACK), splat(1.0 - LANE_SLACK));
            let delay = is_late.select(splat(1.0), splat(if IS_BOUND { 0.0 } else { ALMOST_ONE }));
            let masses = weights.abs().max(1).to_float::<f32x8<V>>();
            let mut starts = PerFace::<_>::filled(i32x8::splat(simd, 0));
            for face in Face::PLANAR {
                let [origin, per_step] = [origins[face], per_step[face]];
                let [nearest, furthest] = [batch.nearest[face], batch.furthest[face]];
                let least =
                    ((nearest[0] - origin[0]) * per_step[0]).min((nearest[1] - origin[1]) * per_step[1]);
                let furthest =
                    [(furthest[0] - origin[0]) * per_step[0], (furthest[1] - origin[1]) * per_step[1]];
                let greatest = furthest[0].max(furthest[1]);
                let start = (is_late.select(greatest, least).max(0.0) * slack + delay).min(cells);
                let may_pass = batch.may_pass[face];
                starts[face] = only(may_pass, start).to_int();
                if IS_BOUND {
                    tally.open[face] += only(may_pass, masses);
                    tally.blurred[face] +=
                        only(may_pass, masses * (furthest[0] - furthest[1]).abs().min(cells));
                    tally.least[face] = may_pass.select(tally.least[face].min(least), tally.least[face]);
                    tally.greatest[face] = tally.greatest[face].max(only(may_pass, greatest));
                }
            }
            let [right, left, top, bottom] = batch.may_pass.0;
            let is_between = [right & left, top & bottom];
            if IS_BOUND {
                tally.between[0] += only(is_between[0], masses);
                tally.between[1] += only(is_between[1], masses);
            }
            let [right, left, top, bottom] = starts.0;
            let is_on_grid = right.max(left).max(top.max(bottom)).simd_lt(self.cells as i32);
            let is_vague = if self.is_transposed { is_between[0] } else { is_between[1] };
            let starts = if self.is_transposed { PerFace([top, bottom, right, left]) } else { starts };
            entries.push_eight(
                self.cells,
                batch.filled & is_on_grid & !(is_late & is_vague),
                &starts,
                weights,
            );
        }
        tally.add_to(doubts)
    }
}

/// [`Doubts`] and [`Reached`], lane by lane.
struct Tally<V: Simd> {
    open: PerFace<f32x8<V>>,
    blurred: PerFace<f32x8<V>>,
    between: [f32x8<V>; 2],
    least: PerFace<f32x8<V>>,
    greatest: PerFace<f32x8<V>>,
}

impl<V: Simd> Tally<V> {
    #[inline(always)]
    fn new(simd: V) -> Self {
        let zeros = PerFace::filled(f32x8::splat(simd, 0.0));
        let least = PerFace::filled(f32x8::splat(simd, f32::INFINITY));
        Self { open: zeros, blurred: zeros, between: [f32x8::splat(simd, 0.0); 2], least, greatest: zeros }
    }

    #[inline(always)]
    fn add_to(&self, doubts: &mut Doubts) -> Reached {
        let mut reached = PerFace::filled([0.0; 2]);
        for face in Face::PLANAR {
            doubts.open[face] += f64::from(self.open[face].reduce_sum());
            doubts.blurred[face] += f64::from(self.blurred[face].reduce_sum());
            reached[face] = [self.least[face].reduce_min().into(), self.greatest[face].reduce_max().into()];
        }
        for axis in 0..2 {
            doubts.between[axis] += f64::from(self.between[axis].reduce_sum());
        }
        reached
    }
}
