//! The best runs of a [`SlabPlane`]'s strips.
//!
//! A bottom and a top row cut a *strip* from the table, and the best run of its columns is a maximum subarray.
//! [`best_run`] is the definition. [`Block::best_runs`] does the same for a *block* of tops, one in each lane.

use super::plane::{BLOCK, SlabPlane};
use crate::search::pruned::face::Face;
use crate::search::pruned::scale::LANE_TOTAL;
use fearless_simd::{Simd, i32x16, mask32x16, prelude::*};

pub(super) type Lanes = [i32; BLOCK];

/// The value of a run that cannot be. No weights make up for it.
pub(super) const NEVER: i32 = -2 * LANE_TOTAL;

/// The strips of one block of tops.
#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    pub(super) plane: &'a SlabPlane,
    pub(super) table: &'a [i32],
    pub(super) first_top: usize,
    /// For each column the gains up to each top, and then for each column the losses.
    pub(super) tops: &'a [Lanes],
}

/// Writes the [`tops`](Block::tops) of the block that starts in this row.
pub(super) fn lay_out_tops(plane: &SlabPlane, table: &[i32], first_top: usize, tops: &mut [Lanes]) {
    for lane in 0..BLOCK {
        // Spare lanes repeat the last top.
        let [gains, losses] = plane.up_to(table, (first_top + lane).min(plane.rows.count - 1));
        let (top_gains, top_losses) = tops.split_at_mut(gains.len());
        top_gains.iter_mut().zip(gains).for_each(|(top, &gain)| top[lane] = gain);
        top_losses.iter_mut().zip(losses).for_each(|(top, &loss)| top[lane] = loss);
    }
}

/// Makes a first and a last slab take in another.
#[inline(always)]
pub(super) fn widen([first, last]: &mut [usize; 2], slab: usize) {
    *first = slab.min(*first);
    *last = slab.max(*last);
}

impl Block<'_> {
    /// The best run of each strip with this bottom.
    #[inline(always)]
    pub(super) fn best_runs<V: Simd>(self, simd: V, bottom: usize) -> i32x16<V> {
        match self.plane.is_exact() {
            true => self.sweep_exact(simd, bottom),
            false => self.sweep(simd, bottom, Face::RIGHT, None),
        }
    }

    /// The same, found by passing over the columns towards a face. If there is a `watch`, its span
    /// takes in each column where a run that ends there exceeds its threshold.
    #[inline(always)]
    pub(super) fn sweep<V: Simd>(
        self,
        simd: V,
        bottom: usize,
        towards: Face,
        mut watch: Option<(i32, &mut [usize; 2])>,
    ) -> i32x16<V> {
        let columns = &self.plane.columns;
        let count = columns.count;
        let [lowers, uppers] = [columns.lowers(), columns.uppers()];
        let [starts, ends] = if towards.is_upper() { [lowers, uppers] } else { [uppers, lowers] };
        let [gains_below, losses_below] = self.plane.below(self.table, bottom);
        let (top_gains, top_losses) = self.tops.split_at(count);

        let never = i32x16::splat(simd, NEVER);
        // What comes before a run's first column: nothing, where a run may start.
        let mut fresh = self.is_strip(simd, bottom).select(i32x16::splat(simd, 0), never);
        let mut run = never;
        let mut best = never;
        for step in 0..count {
            let column = if towards.is_upper() { step } else { count - 1 - step };
            let gains = i32x16::load_array(simd, top_gains[column]) - gains_below[column];
            let losses = i32x16::load_array(simd, top_losses[column]) - losses_below[column];
            if step == starts {
                fresh = never;
            }
            if step >= count - ends {
                let ended = run.max(fresh) + gains;
                best = best.max(ended);
                if let Some((threshold, span)) = &mut watch
                    && ended.simd_gt(*threshold).any_true()
                {
                    widen(span, column);
                }
            }
            run = (run + losses).max(fresh) + gains;
        }
        best
    }

    /// The same in half the steps, for an exact plane, which keeps its losses among its gains.
    #[inline(always)]
    fn sweep_exact<V: Simd>(self, simd: V, bottom: usize) -> i32x16<V> {
        let columns = &self.plane.columns;
        let [starts_before, ends_from] = [columns.lowers(), columns.first_upper];
        let [gains_below, _] = self.plane.below(self.table, bottom);
        let never = i32x16::splat(simd, NEVER);
        let [mut run, mut best] = [never; 2];
        // Between two cuts a run may start in every column or in none, and likewise end.
        let cuts = [0, starts_before.min(ends_from), starts_before.max(ends_from), columns.count];
        for stretch in cuts.windows(2) {
            let [from, to] = [stretch[0], stretch[1]];
            let fresh = i32x16::splat(simd, if from < starts_before { 0 } else { NEVER });
            let mut ended = never;
            for (&top, &below) in self.tops[from..to].iter().zip(&gains_below[from..to]) {
                run = run.max(fresh) + (i32x16::load_array(simd, top) - below);
                ended = ended.max(run);
            }
            if from >= ends_from {
                best = best.max(ended);
            }
        }
        self.is_strip(simd, bottom).select(best, never)
    }

    /// The lanes whose top is a row, and not below the bottom.
    #[inline(always)]
    fn is_strip<V: Simd>(self, simd: V, bottom: usize) -> mask32x16<V> {
        let tops = i32x16::load_array(simd, std::array::from_fn(|lane| (self.first_top + lane) as i32));
        tops.simd_ge(bottom as i32) & tops.simd_lt(self.plane.rows.count as i32)
    }
}

/// The value, and the first and last column, of a strip's best run. Those two columns count only their gains.
pub(super) fn best_run(plane: &SlabPlane, table: &[i32], bottom: usize, top: usize) -> (i32, [usize; 2]) {
    let [up_to, below] = [plane.up_to(table, top), plane.below(table, bottom)];
    let mut best = (NEVER, [0; 2]);
    // The value and the first column of the best run that goes on past the column at hand.
    let mut run = (NEVER, 0);
    for column in 0..plane.columns.count {
        let [gain, loss] = [0, 1].map(|kind| up_to[kind][column] - below[kind][column]);
        let fresh = (if column <= plane.columns.last_lower { gain } else { NEVER }, column);
        if column >= plane.columns.first_upper {
            let (value, first) = fresh.max((run.0 + gain, run.1));
            best = best.max((value, [first, column]));
        }
        run = fresh.max((run.0 + gain + loss, run.1));
    }
    best
}
