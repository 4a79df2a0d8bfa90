//! Deals the open items out among the parts of a relaxation, so that none ever counts too low.
//!
//! A box holds an item only if every part keeps it, but each part decides alone.
//!
//! - A gain goes to the one part in which it lies furthest out. If the box holds it, that part counts it.
//! - A loss that is open in `k` parts is either forgiven, or charged in each and refunded `k - 1` times. That is exact
//!   if the box holds it, and otherwise at most `k - 1` parts charge it.
//!
//! Within a part, a gain counts from its own cell and a loss from the first cell that keeps it throughout.

use crate::search::pruned::cuboid::items::{Batch, Items, LANES, List, batches};
use crate::search::pruned::cuboid::profile::Profiles;
use crate::search::pruned::cuboid::window::{Range, Window};
use crate::search::pruned::entries::Entries;
use crate::search::pruned::face::{Face, PerFace};
use fearless_simd::{Level, Simd, dispatch, f32x16, i32x16, prelude::*};

/// A range in runs of equal length. Runs beyond its end stand for its last position.
#[derive(Clone, Copy)]
pub(super) struct Cells {
    range: Range,
    step: i32,
    per_step: f32,
}

impl Cells {
    #[inline(always)]
    pub(super) fn of(range: Range, count: usize) -> Self {
        let step = range.width() / count as i32 + 1;
        Self { range, step, per_step: 1.0 / step as f32 }
    }

    pub(super) fn first(self, cell: usize) -> i32 {
        self.position(cell, 0)
    }

    pub(super) fn middle(self, cell: usize) -> i32 {
        self.position(cell, self.step / 2)
    }

    pub(super) fn last(self, cell: usize) -> i32 {
        self.position(cell, self.step - 1)
    }

    fn position(self, cell: usize, offset: i32) -> i32 {
        self.range.inner + (cell as i32 * self.step + offset).min(self.range.width())
    }

    /// The first cell in which the face keeps each reach at some position.
    #[inline(always)]
    fn early<V: Simd>(self, reaches: i32x16<V>) -> i32x16<V> {
        self.divide((reaches - self.range.inner).max(0))
    }

    /// The first cell in which it does so at every position.
    #[inline(always)]
    fn late<V: Simd>(self, reaches: i32x16<V>) -> i32x16<V> {
        self.divide((reaches - self.range.inner).max(0) + (self.step - 1))
    }

    /// Vectors have no integer division. The quotient is small, so a rounded one is right or too great by one.
    #[inline(always)]
    fn divide<V: Simd>(self, depths: i32x16<V>) -> i32x16<V> {
        let guess: i32x16<V> = (depths.to_float::<f32x16<V>>() * self.per_step + 0.5).to_int();
        (guess * self.step).simd_gt(depths).select(guess - 1, guess)
    }
}

/// A face with a profile.
struct Profiled {
    face: Face,
    cells: Cells,
    /// The cells of the batch at hand.
    starts: [i32; LANES],
    /// Each face keeps its own, since the sum of all may not fit in a lane.
    refunds: [i32; LANES],
}

#[derive(Default)]
pub(super) struct ShareBuffers {
    profiled: Vec<Profiled>,
    profiles: Profiles,
    entries: Entries,
}

/// The parts' items, with `G` cells on each face.
pub(super) struct Shares<'a, const G: usize> {
    /// The window's face that serves as each of the grid's.
    pub(super) grid_faces: PerFace<Face>,
    grid_cells: PerFace<Cells>,
    /// The column of lane weights.
    weights: usize,
    /// What to add to the sum of the parts.
    pub(super) refund: i64,
    buffers: &'a mut ShareBuffers,
}

impl<'a, const G: usize> Shares<'a, G> {
    pub(super) fn deal(
        window: &Window,
        grid_faces: PerFace<Face>,
        open: &Items,
        buffers: &'a mut ShareBuffers,
    ) -> Self {
        let others = window.ranges().filter(|(face, _)| !grid_faces.0.contains(face));
        buffers.profiled.clear();
        buffers.profiled.extend(others.map(|(face, range)| Profiled {
            face,
            cells: Cells::of(range, G),
            starts: [0; LANES],
            refunds: [0; LANES],
        }));
        buffers.profiles.clear(window.axes());
        buffers.entries.reset(open.len());
        let grid_cells = PerFace::from_fn(|role| Cells::of(window[grid_faces[role]], G));
        let mut shares = Self { grid_faces, grid_cells, weights: window.axes(), refund: 0, buffers };
        dispatch!(Level::new(), simd => {
            // Under a score, a red with enough B is a loss.
            if shares.deal_gains(simd, &open.reds) {
                shares.deal_losses(simd, &open.reds);
            }
            shares.deal_losses(simd, &open.blues);
            shares.buffers.profiles.accumulate(simd);
            for profiled in &shares.buffers.profiled {
                shares.refund += i64::from(i32x16::load_array(simd, profiled.refunds).reduce_sum());
            }
        });
        shares
    }

    pub(super) fn entries(&self) -> &Entries {
        &self.buffers.entries
    }

    /// The faces that are not the grid's.
    pub(super) fn profiled(&self) -> impl Iterator<Item = Face> {
        self.buffers.profiled.iter().map(|profiled| profiled.face)
    }

    /// The part's value in each cell of such a face.
    pub(super) fn profile(&self, face: Face) -> &[i32] {
        &self.buffers.profiles.of(face)[..G]
    }

    /// Returns whether the list has losses too.
    #[inline(always)]
    fn deal_gains<V: Simd>(&mut self, simd: V, list: &List) -> bool {
        let mut has_losses = false;
        for batch in batches(simd, list) {
            let weights = batch.column(self.weights);
            let is_loss = batch.filled() & weights.simd_lt(0);
            let is_gain = batch.filled() & !is_loss;
            has_losses |= is_loss.any_true();

            let (starts, mut furthest) = self.grid_starts(batch, false);
            let mut in_grid = is_gain;
            let mut places = furthest;
            for &Profiled { face, cells, .. } in &self.buffers.profiled {
                let start = cells.early(batch.reach(face));
                let is_further = start.simd_gt(furthest);
                places = is_further.select(Profiles::places(face, start), places);
                in_grid &= !is_further;
                furthest = furthest.max(start);
            }
            if !self.buffers.profiled.is_empty() {
                self.buffers.profiles.add(is_gain & !in_grid, places, weights);
            }
            self.buffers.entries.push(G, in_grid, &starts, weights);
        }
        has_losses
    }

    #[inline(always)]
    fn deal_losses<V: Simd>(&mut self, simd: V, list: &List) {
        for batch in batches(simd, list) {
            let weights = batch.column(self.weights);
            let (starts, grid_depth) = self.grid_starts(batch, true);
            let ShareBuffers { profiled, profiles, entries } = &mut *self.buffers;
            let mut depth = grid_depth;
            for profiled in profiled.iter_mut() {
                let start = profiled.cells.late(batch.reach(profiled.face));
                profiled.starts = start.to_array();
                depth += start;
            }
            // Charging pays only if a box is likely to hold the item. The grid cannot tie it to top and bottom.
            let is_likely = depth.simd_lt(G as i32);
            let fits_grid = starts[Face::TOP].min(starts[Face::BOTTOM]).simd_eq(0);
            let is_charged = batch.filled() & weights.simd_lt(0) & is_likely & fits_grid;

            let mut was_charged = is_charged & grid_depth.simd_gt(0);
            entries.push(G, was_charged, &starts, weights);
            for profiled in profiled.iter_mut() {
                let start = i32x16::load_array(simd, profiled.starts);
                let is_open = is_charged & start.simd_gt(0);
                profiles.add(is_open, Profiles::places(profiled.face, start), weights);
                let refunds = i32x16::load_array(simd, profiled.refunds);
                profiled.refunds = (is_open & was_charged).select(refunds - weights, refunds).to_array();
                was_charged |= is_open;
            }
        }
    }

    /// The cell from which each item counts on each face of the grid, and the furthest of the four.
    #[inline(always)]
    fn grid_starts<V: Simd>(&self, batch: Batch<V>, is_late: bool) -> (PerFace<i32x16<V>>, i32x16<V>) {
        let mut furthest = i32x16::splat(batch.simd, 0);
        let mut starts = PerFace::filled(furthest);
        for role in Face::PLANAR {
            let reaches = batch.reach(self.grid_faces[role]);
            let cells = self.grid_cells[role];
            starts[role] = if is_late { cells.late(reaches) } else { cells.early(reaches) };
            furthest = furthest.max(starts[role]);
        }
        (starts, furthest)
    }
}
