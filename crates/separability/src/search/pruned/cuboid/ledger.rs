//! Shares the open items of a weighted box among the parts of its bound, so that none ever counts too low.
//!
//! A red that is open in several parts is left to the one in which it lies furthest out. A blue that is open in
//! `k` parts is either forgiven, or charged in each and refunded `k - 1` times, which is exact when a box holds
//! it and never worse than the truth. Within a part, reds count from their own cell and blues from the next.

use super::items::{LANES, filled, load, reach};
use super::profile::{CELLS, Profiles};
use super::window::{MOST_FACES, Window};
use crate::search::pruned::{columns::Columns, entries::Entries};
use fearless_simd::{Level, Simd, dispatch, f32x16, i32x16, mask32x16, prelude::*};

/// The cells of each face.
pub(super) const STEPS: usize = 16;
const LAST: i32 = STEPS as i32 - 1;

pub(super) struct Ledger<'a> {
    window: &'a Window,
    /// By face, the positions in a cell.
    pub(super) steps: [i32; MOST_FACES],
    pub(super) grid_faces: [usize; 4],
    /// One bit for each face that has a profile.
    profiled: u32,
    profiles: &'a mut Profiles,
    entries: &'a mut Entries,
}

impl<'a> Ledger<'a> {
    pub(super) fn new(
        window: &'a Window,
        grid_faces: [usize; 4],
        profiles: &'a mut Profiles,
        entries: &'a mut Entries,
    ) -> Self {
        let steps = std::array::from_fn(|face| (window.outer[face] - window.inner[face]) / STEPS as i32 + 1);
        let profiled = grid_faces.iter().fold((1 << window.faces) - 1, |faces, face| faces & !(1 << face));
        Self { window, steps, grid_faces, profiled, profiles, entries }
    }

    /// Fills the profiles and the grid's entries, and returns the blues' refund.
    pub(super) fn enter(&mut self, reds: &Columns<i32>, blues: &Columns<i32>) -> i64 {
        self.profiles.clear(self.window.faces);
        self.entries.reset(reds.len() + blues.len());
        dispatch!(Level::new(), simd => {
            self.enter_reds(simd, reds);
            let refund = self.enter_blues(simd, blues);
            self.profiles.accumulate(simd, self.window.faces);
            refund
        })
    }

    #[inline(always)]
    fn enter_reds<V: Simd>(&mut self, simd: V, reds: &Columns<i32>) {
        for first in (0..reds.len()).step_by(LANES) {
            let (is_filled, weights) =
                (filled(simd, reds, first), load(simd, reds, self.window.faces / 2, first));
            let starts = self.grid_cells(simd, reds, first, false);
            let mut furthest = starts[0].max(starts[1]).max(starts[2]).max(starts[3]);
            let (mut in_grid, mut places) = (is_filled, furthest);
            for face in (0..self.window.faces).filter(|face| self.profiled >> face & 1 == 1) {
                let cells = self.cells(simd, reds, face, first, false);
                let is_further = cells.simd_gt(furthest);
                places = is_further.select(cells + (face * CELLS) as i32, places);
                (in_grid, furthest) = (in_grid & !is_further, furthest.max(cells));
            }
            self.profiles.add(is_filled & !in_grid, places, weights);
            self.add_to_grid(in_grid, starts, weights);
        }
    }

    #[inline(always)]
    fn enter_blues<V: Simd>(&mut self, simd: V, blues: &Columns<i32>) -> i64 {
        let (zero, profiled) = (i32x16::splat(simd, 0), self.profiled);
        let faces = (0..self.window.faces).filter(|face| profiled >> face & 1 == 1);
        let (mut cells, mut refunds) = ([zero; MOST_FACES], [zero; MOST_FACES]);
        for first in (0..blues.len()).step_by(LANES) {
            let weights = load(simd, blues, self.window.faces / 2, first);
            let starts = self.grid_cells(simd, blues, first, true);
            let grid_depth = starts[0].max(starts[1]).max(starts[2]).max(starts[3]);
            let mut depth = grid_depth;
            for face in faces.clone() {
                cells[face] = self.cells(simd, blues, face, first, true);
                depth += cells[face];
            }
            // Charging pays only if a box is likely to hold the blue. The grid cannot tie it to top and bottom.
            let is_charged =
                filled(simd, blues, first) & depth.simd_le(LAST) & starts[1].min(starts[3]).simd_eq(0);
            let mut was_charged = is_charged & grid_depth.simd_gt(0);
            self.add_to_grid(was_charged, starts, weights);
            for face in faces.clone() {
                let here = is_charged & cells[face].simd_gt(0);
                self.profiles.add(here, cells[face] + (face * CELLS) as i32, weights);
                refunds[face] -= (here & was_charged).select(weights, zero);
                was_charged |= here;
            }
        }
        let mut refund = 0;
        for face in faces {
            refund += i64::from(refunds[face].reduce_sum());
        }
        refund
    }

    /// The cell in which a face starts to keep each item or, if `is_late`, the first that keeps it throughout.
    #[inline(always)]
    fn cells<V: Simd>(
        &self,
        simd: V,
        list: &Columns<i32>,
        face: usize,
        first: usize,
        is_late: bool,
    ) -> i32x16<V> {
        let step = self.steps[face];
        let depth = (reach(simd, list, face, first) - self.window.inner[face]).max(0)
            + if is_late { step - 1 } else { 0 };
        // The rounded quotient is too great by one at most, and never too small.
        let guess: i32x16<V> = (depth.to_float::<f32x16<V>>() * (1.0 / step as f32) + 0.5).to_int();
        (guess * step).simd_gt(depth).select(guess - 1, guess)
    }

    #[inline(always)]
    fn grid_cells<V: Simd>(
        &self,
        simd: V,
        list: &Columns<i32>,
        first: usize,
        is_late: bool,
    ) -> [i32x16<V>; 4] {
        let mut starts = [i32x16::splat(simd, 0); 4];
        for (start, &face) in starts.iter_mut().zip(&self.grid_faces) {
            *start = self.cells(simd, list, face, first, is_late);
        }
        starts
    }

    #[inline(always)]
    fn add_to_grid<V: Simd>(
        &mut self,
        chosen: mask32x16<V>,
        [right, top, left, bottom]: [i32x16<V>; 4],
        weights: i32x16<V>,
    ) {
        self.entries.push(
            STEPS,
            chosen,
            &crate::search::pruned::face::PerFace([right, left, top, bottom]),
            weights,
        );
    }
}
