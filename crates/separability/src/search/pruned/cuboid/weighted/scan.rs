//! The best box of slabs in a [`Plane`], by the textbook scan for a maximum submatrix.
//!
//! A bottom and a top row cut a *strip* from the table, and the best run of its columns is a maximum subarray.
//! [`best_run`] is the definition. [`Block::sweep`] does the same for a *block* of tops, one in each lane.

use super::plane::{BLOCK, Plane};
use crate::parallel;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::scale::LANE_TOTAL;
use crate::search::threshold::threshold;
use fearless_simd::{Level, Simd, dispatch, i32x16, mask32x16, prelude::*};

type Lanes = [i32; BLOCK];

/// The value of a run that cannot be. No weights make up for it.
const NEVER: i32 = -2 * LANE_TOTAL;

/// A scan with more counted work than this is shared among the threads, in waves of this many blocks. It can be
/// stopped between them.
const PARALLEL_WORK: u64 = threshold(2_000_000, 100);
const WAVE: usize = threshold(16, 1);

/// For each face, its first and last slab. Right and left bound the columns, and top and bottom the rows.
pub(super) type Spans = PerFace<[usize; 2]>;

#[derive(Default)]
pub(super) struct Scan {
    /// By block: for each column the gains up to each top, and then for each column the losses.
    tops: Vec<Lanes>,
    /// By block and bottom, the best run of each strip.
    bests: Vec<Lanes>,
}

/// The strips of one block of tops.
#[derive(Clone, Copy)]
struct Block<'a> {
    plane: &'a Plane,
    table: &'a [i32],
    first_top: usize,
    tops: &'a [Lanes],
}

impl Scan {
    /// The value of the best box in an accumulated table. `None` if `spend` says to give up.
    pub(super) fn solve(
        &mut self,
        plane: &Plane,
        table: &[i32],
        mut spend: impl FnMut(u64) -> Option<()>,
    ) -> Option<i32> {
        let blocks = plane.rows.uppers().div_ceil(BLOCK);
        let [columns, bottoms] = [plane.columns.count, plane.rows.lowers()];
        self.tops.resize(blocks * 2 * columns, [0; BLOCK]);
        self.bests.resize(blocks * bottoms, [0; BLOCK]);
        let jobs = self.tops.chunks_mut(2 * columns).zip(self.bests.chunks_mut(bottoms)).enumerate();
        let run = |(block, (tops, bests))| solve_block(plane, table, block, tops, bests);
        if plane.work() <= PARALLEL_WORK {
            spend(plane.work())?;
            return jobs.map(run).max();
        }
        let mut best = NEVER;
        let mut jobs: Vec<_> = jobs.collect();
        while !jobs.is_empty() {
            let wave = jobs.split_off(jobs.len().saturating_sub(WAVE));
            spend(plane.work() * wave.len() as u64 / blocks as u64)?;
            best = best.max(parallel::map(wave, run).into_iter().max()?);
        }
        Some(best)
    }

    /// The slabs of a box whose value is `best`.
    pub(super) fn best_box(&self, plane: &Plane, table: &[i32], best: i32) -> Spans {
        let bottoms = plane.rows.lowers();
        let place = self.bests.as_flattened().iter().position(|&value| value == best).unwrap_or_default();
        let top = plane.rows.first_upper + place / BLOCK / bottoms * BLOCK + place % BLOCK;
        let bottom = place / BLOCK % bottoms;
        let (value, [left, right]) = best_run(plane, table, bottom, top);
        debug_assert_eq!(value, best);
        PerFace([right, left, top, bottom].map(|slab| [slab; 2]))
    }

    /// The slabs that the boxes above `threshold` have their faces in. There must be such a box.
    pub(super) fn spans(&self, plane: &Plane, table: &[i32], threshold: i32) -> Spans {
        let mut spans = PerFace::filled([usize::MAX, 0]);
        let blocks = self.tops.chunks(2 * plane.columns.count).zip(self.bests.chunks(plane.rows.lowers()));
        dispatch!(Level::new(), simd => {
            for (index, (tops, bests)) in blocks.enumerate() {
                let block = Block { plane, table, first_top: plane.rows.first_upper + index * BLOCK, tops };
                for (bottom, &bests) in bests.iter().enumerate() {
                    let alive = i32x16::load_array(simd, bests).simd_gt(threshold).to_bitmask();
                    if alive != 0 {
                        widen(&mut spans[Face::BOTTOM], bottom);
                        widen(&mut spans[Face::TOP], block.first_top + alive.trailing_zeros() as usize);
                        widen(&mut spans[Face::TOP], block.first_top + alive.ilog2() as usize);
                        block.widen_columns(simd, bottom, threshold, &mut spans);
                    }
                }
            }
        });
        spans
    }
}

#[inline(always)]
fn widen([first, last]: &mut [usize; 2], slab: usize) {
    *first = slab.min(*first);
    *last = slab.max(*last);
}

/// Lays the block's tops out in lanes, and sweeps its strips. Returns the best of them.
fn solve_block(plane: &Plane, table: &[i32], index: usize, tops: &mut [Lanes], bests: &mut [Lanes]) -> i32 {
    let first_top = plane.rows.first_upper + index * BLOCK;
    for lane in 0..BLOCK {
        // Spare lanes repeat the last top.
        let [gains, losses] = plane.up_to(table, (first_top + lane).min(plane.rows.count - 1));
        let (top_gains, top_losses) = tops.split_at_mut(gains.len());
        top_gains.iter_mut().zip(gains).for_each(|(top, &gain)| top[lane] = gain);
        top_losses.iter_mut().zip(losses).for_each(|(top, &loss)| top[lane] = loss);
    }
    let block = Block { plane, table, first_top, tops };
    dispatch!(Level::new(), simd => {
        let mut best = i32x16::splat(simd, NEVER);
        bests.fill([NEVER; BLOCK]);
        for (bottom, bests) in bests.iter_mut().enumerate().take(first_top + BLOCK) {
            let values = match plane.is_exact() {
                true => block.sweep_exact(simd, bottom),
                false => block.sweep(simd, bottom, Face::RIGHT, None),
            };
            *bests = values.to_array();
            best = best.max(values);
        }
        best.reduce_max()
    })
}

impl Block<'_> {
    /// Widens the spans of right and left by the runs of these strips, unless they are whole already.
    #[inline(always)]
    fn widen_columns<V: Simd>(self, simd: V, bottom: usize, threshold: i32, spans: &mut Spans) {
        let columns = &self.plane.columns;
        if spans[Face::RIGHT] != [columns.first_upper, columns.count - 1] {
            self.sweep(simd, bottom, Face::RIGHT, Some((threshold, &mut spans[Face::RIGHT])));
        }
        if spans[Face::LEFT] != [0, columns.last_lower] {
            self.sweep(simd, bottom, Face::LEFT, Some((threshold, &mut spans[Face::LEFT])));
        }
    }

    /// The best run of each strip, found by passing over the columns towards a face. If there is a `watch`, its span
    /// takes in each column where a run that ends there exceeds its threshold.
    #[inline(always)]
    fn sweep<V: Simd>(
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
fn best_run(plane: &Plane, table: &[i32], bottom: usize, top: usize) -> (i32, [usize; 2]) {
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
