//! Finds the grid slot from which each item counts.

use super::items::{Batch, LANES, List, TAGS};
use super::ruler::{Ruler, SLACK};
use super::window::Window;
use crate::search::pruned::entries::Entries;
use crate::search::pruned::face::{Face, PerFace};
use fearless_simd::{Level, Simd, dispatch, f64x8, prelude::*};

/// Adding this to a small whole number leaves the number in the low bits.
const WHOLE: f64 = (1_u64 << 52) as f64;

/// How to resolve doubt about where an item starts to count.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Timing {
    /// From the first cell in which the face may keep it.
    Early,
    /// From the first mark at which the face may keep it.
    EarlyAtMarks,
    /// From the first mark at which the face surely keeps it.
    Late,
}

/// What makes a bound loose, as weight on each face.
#[derive(Default)]
pub(super) struct Doubts {
    pub(super) open: [f64; 4],
    /// Open weight times the cells that it sweeps over as the slope changes.
    pub(super) blurred: [f64; 4],
    /// Weight that is open on both faces of an axis.
    pub(super) between: [f64; 2],
}

/// A window with its faces divided into `cells` cells each.
pub(super) struct Ruled<'a> {
    pub(super) window: &'a Window,
    pub(super) rulers: [Ruler; 4],
    pub(super) cells: usize,
    /// Whether the grid's right and left faces are the window's top and bottom, and so on.
    pub(super) is_transposed: bool,
}

impl Ruled<'_> {
    /// The grid's number for a face of the window.
    pub(super) fn grid_face(&self, face: usize) -> Face {
        [Face::RIGHT, Face::TOP, Face::LEFT, Face::BOTTOM][face ^ usize::from(self.is_transposed)]
    }

    /// Fills `entries` with the grid entry of each item that can count. Returns, for each face, the least and
    /// greatest mark that an open item reaches.
    ///
    /// The grid ties an item to its top face or its bottom face. If it is open on both, an early item takes the
    /// one that admits it later, and a late one never counts.
    pub(super) fn place(
        &self,
        list: &List,
        timing: Timing,
        entries: &mut Entries,
        doubts: &mut Doubts,
    ) -> [[f64; 2]; 4] {
        dispatch!(Level::new(), simd => self.place_in_lanes(simd, list, timing, entries, doubts))
    }

    #[inline(always)]
    fn place_in_lanes<V: Simd>(
        &self,
        simd: V,
        list: &List,
        timing: Timing,
        entries: &mut Entries,
        doubts: &mut Doubts,
    ) -> [[f64; 2]; 4] {
        let Self { window, rulers, .. } = *self;
        let infinity = f64x8::splat(simd, f64::INFINITY);
        let (zero, cells) = (f64x8::splat(simd, 0.0), self.cells as f64);
        let (mut open, mut blurred, mut between) = ([zero; 4], [zero; 4], [zero; 2]);
        let (mut least, mut greatest) = ([infinity; 4], [-infinity; 4]);
        let slack = if timing == Timing::Late { 1.0 + SLACK } else { 1.0 - SLACK };
        let mut per_step = [0.0; 4];
        for face in 0..4 {
            per_step[face] = slack / rulers[face].step;
        }
        entries.reset(list.len());
        for first in (0..list.len()).step_by(LANES) {
            let batch = Batch::load(simd, list, first, window);
            let weights = batch.columns[TAGS] >> 32;
            let masses = ((weights.abs() | WHOLE.to_bits() as i64).bitcast::<f64x8<V>>() - WHOLE).max(1.0);
            let mut starts = [zero; 4];
            for face in 0..4 {
                let (origin, is_past) = (rulers[face].origin, batch.is_past[face]);
                let far = [batch.far[face][0] - origin[0], batch.far[face][1] - origin[1]];
                let near =
                    (batch.near[face][0] - origin[0]).min(batch.near[face][1] - origin[1]) * per_step[face];
                let blur = ((far[0] - far[1]).abs() * per_step[face]).min(cells);
                let far = far[0].max(far[1]) * per_step[face];
                let start = match timing {
                    Timing::Early => near.max(0.0).floor(),
                    Timing::EarlyAtMarks => near.max(0.0).ceil(),
                    Timing::Late => far.max(0.0).floor() + 1.0,
                };
                starts[face] = is_past.select(start, zero);

                open[face] = is_past.select(open[face] + masses, open[face]);
                blurred[face] = is_past.select(blurred[face] + masses * blur, blurred[face]);
                least[face] = is_past.select(least[face].min(near), least[face]);
                greatest[face] = is_past.select(greatest[face].max(far), greatest[face]);
            }

            let is_between = [batch.is_past[0] & batch.is_past[2], batch.is_past[1] & batch.is_past[3]];
            for axis in 0..2 {
                between[axis] = is_between[axis].select(between[axis] + masses, between[axis]);
            }
            let ([right, top, left, bottom], is_vague) = match self.is_transposed {
                true => ([starts[1], starts[0], starts[3], starts[2]], is_between[0]),
                false => (starts, is_between[1]),
            };
            let vertical = top.max(bottom);
            let mut counts = batch.filled & vertical.max(right).max(left).simd_lt(cells);
            if timing == Timing::Late {
                counts &= !is_vague;
            }
            entries.push_doubles(self.cells, counts, &PerFace([right, left, top, bottom]), weights);
        }
        let mut extents = [[0.0; 2]; 4];
        for face in 0..4 {
            doubts.open[face] += open[face].reduce_sum();
            doubts.blurred[face] += blurred[face].reduce_sum();
            extents[face] = [least[face].reduce_min(), greatest[face].reduce_max()];
        }
        doubts.between[0] += between[0].reduce_sum();
        doubts.between[1] += between[1].reduce_sum();
        extents
    }
}
