//! The best box of slabs in a [`SlabPlane`], by the textbook scan for a maximum submatrix: the best of all its
//! [strips](super::strips). On a large exact plane, a bound by [relief] rules most of them out.

use super::plane::{BLOCK, SlabPlane};
use super::relief::{self, GROUP};
use super::strips::{Block, Lanes, NEVER, best_run, lay_out_tops, widen};
use crate::parallel;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::vector::level;
use crate::search::threshold::threshold;
use fearless_simd::{Simd, dispatch, i32x16, prelude::*};

/// A scan with more counted work than this is shared among the threads, in waves of this many blocks. It can be
/// stopped between them.
const PARALLEL_WORK: u64 = threshold(2_000_000, 100);
const WAVE: usize = threshold(16, 1);

/// For each face, its first and last slab. Right and left bound the columns, and top and bottom the rows.
pub(super) type Spans = PerFace<[usize; 2]>;

#[derive(Default)]
pub(super) struct Scan {
    /// Each block's [`tops`](Block::tops).
    tops: Vec<Lanes>,
    /// By block and bottom, the best run of each strip; or for one that was ruled out, a bound below the best of all.
    bests: Vec<Lanes>,
}

/// Which strips to sweep.
#[derive(Clone, Copy)]
enum Pass<'a> {
    All,
    Anchors,
    /// After the anchors: those that could reach the best of them.
    Rest {
        reliefs: &'a [i32],
        best_anchor: i32,
    },
}

/// A block's number, tops and bests.
type Job<'a> = (usize, (&'a mut [Lanes], &'a mut [Lanes]));

impl Scan {
    /// The value of the best box in an accumulated table. `None` if `spend` says to give up.
    pub(super) fn solve(
        &mut self,
        plane: &SlabPlane,
        table: &[i32],
        mut spend: impl FnMut(u64) -> Option<()>,
    ) -> Option<i32> {
        let blocks = plane.rows.uppers().div_ceil(BLOCK);
        self.tops.resize(blocks * 2 * plane.columns.count, [0; BLOCK]);
        self.bests.resize(blocks * plane.rows.lowers(), [0; BLOCK]);
        if plane.work() <= PARALLEL_WORK {
            spend(plane.work())?;
            self.jobs(plane).map(|job| solve_block(plane, table, job, Pass::All)).max()
        } else if uses_reliefs(plane) {
            let best_anchor = self.in_waves(plane, table, Pass::Anchors, &mut spend)?;
            let reliefs = &relief::reliefs(plane, table);
            self.in_waves(plane, table, Pass::Rest { reliefs, best_anchor }, &mut spend)
        } else {
            self.in_waves(plane, table, Pass::All, &mut spend)
        }
    }

    fn jobs(&mut self, plane: &SlabPlane) -> impl Iterator<Item = Job<'_>> {
        let tops = self.tops.chunks_mut(2 * plane.columns.count);
        tops.zip(self.bests.chunks_mut(plane.rows.lowers())).enumerate()
    }

    /// Work is counted before it is done, so a pass over the rest counts as if it ruled nothing out.
    fn in_waves(
        &mut self,
        plane: &SlabPlane,
        table: &[i32],
        pass: Pass,
        spend: &mut dyn FnMut(u64) -> Option<()>,
    ) -> Option<i32> {
        let work = plane.work() / if matches!(pass, Pass::Anchors) { GROUP as u64 } else { 1 };
        let mut jobs: Vec<_> = self.jobs(plane).collect();
        let blocks = jobs.len() as u64;
        let mut best = NEVER;
        while !jobs.is_empty() {
            let wave = jobs.split_off(jobs.len().saturating_sub(WAVE));
            spend(work * wave.len() as u64 / blocks)?;
            best =
                best.max(parallel::map(wave, |job| solve_block(plane, table, job, pass)).into_iter().max()?);
        }
        Some(best)
    }

    /// The slabs of a box whose value is `best`.
    pub(super) fn best_box(&self, plane: &SlabPlane, table: &[i32], best: i32) -> Spans {
        let bottoms = plane.rows.lowers();
        let place = self.bests.as_flattened().iter().position(|&value| value == best).unwrap_or_default();
        let top = plane.rows.first_upper + place / BLOCK / bottoms * BLOCK + place % BLOCK;
        let bottom = place / BLOCK % bottoms;
        let (value, [left, right]) = best_run(plane, table, bottom, top);
        debug_assert_eq!(value, best);
        PerFace([right, left, top, bottom].map(|slab| [slab; 2]))
    }

    /// The slabs that the boxes above `threshold` have their faces in. There must be such a box.
    pub(super) fn spans(&self, plane: &SlabPlane, table: &[i32], threshold: i32) -> Spans {
        let mut spans = PerFace::filled([usize::MAX, 0]);
        let has_bounds = uses_reliefs(plane);
        let blocks = self.tops.chunks(2 * plane.columns.count).zip(self.bests.chunks(plane.rows.lowers()));
        dispatch!(level(), simd => {
            for (index, (tops, bests)) in blocks.enumerate() {
                let block = Block { plane, table, first_top: first_top(plane, index), tops };
                for (bottom, &bests) in bests.iter().enumerate() {
                    let mut alive = i32x16::load_array(simd, bests).simd_gt(threshold).to_bitmask();
                    if alive != 0 && has_bounds {
                        alive = block.best_runs(simd, bottom).simd_gt(threshold).to_bitmask();
                    }
                    if alive != 0 {
                        widen(&mut spans[Face::BOTTOM], bottom);
                        widen(&mut spans[Face::TOP], block.first_top + alive.trailing_zeros() as usize);
                        widen(&mut spans[Face::TOP], block.first_top + alive.ilog2() as usize);
                        widen_columns(simd, block, bottom, threshold, &mut spans);
                    }
                }
            }
        });
        spans
    }
}

/// The bound holds only on an exact plane, and its second pass is worth it only on a large one.
fn uses_reliefs(plane: &SlabPlane) -> bool {
    plane.is_exact() && plane.work() > PARALLEL_WORK
}

#[inline(always)]
fn first_top(plane: &SlabPlane, block: usize) -> usize {
    plane.rows.first_upper + block * BLOCK
}

/// Writes a block's bests for the strips of one pass, and returns the greatest.
fn solve_block(plane: &SlabPlane, table: &[i32], (index, (tops, bests)): Job, pass: Pass) -> i32 {
    let first_top = first_top(plane, index);
    if !matches!(pass, Pass::Rest { .. }) {
        lay_out_tops(plane, table, first_top, tops);
        bests.fill([NEVER; BLOCK]);
    }
    let block = Block { plane, table, first_top, tops };
    let step = if matches!(pass, Pass::Anchors) { GROUP } else { 1 };
    dispatch!(level(), simd => {
        let mut best = i32x16::splat(simd, NEVER);
        for bottom in (0..bests.len().min(first_top + BLOCK)).step_by(step) {
            let values = match without_sweep(simd, pass, bests, bottom) {
                Some(values) => values,
                None => block.best_runs(simd, bottom),
            };
            bests[bottom] = values.to_array();
            best = best.max(values);
        }
        best.reduce_max()
    })
}

/// The bests of an anchor that has been swept, or bounds that rule out all the strips with this bottom.
#[inline(always)]
fn without_sweep<V: Simd>(simd: V, pass: Pass, bests: &[Lanes], bottom: usize) -> Option<i32x16<V>> {
    let Pass::Rest { reliefs, best_anchor } = pass else { return None };
    let anchor = relief::anchor_of(bottom);
    let bounds = i32x16::load_array(simd, bests[anchor]) + reliefs[bottom];
    (bottom == anchor || !bounds.simd_ge(best_anchor).any_true()).then_some(bounds)
}

/// Widens the spans of right and left by the runs of these strips, unless they are whole already.
#[inline(always)]
fn widen_columns<V: Simd>(simd: V, block: Block, bottom: usize, threshold: i32, spans: &mut Spans) {
    let columns = &block.plane.columns;
    if spans[Face::RIGHT] != [columns.first_upper, columns.count - 1] {
        block.sweep(simd, bottom, Face::RIGHT, Some((threshold, &mut spans[Face::RIGHT])));
    }
    if spans[Face::LEFT] != [0, columns.last_lower] {
        block.sweep(simd, bottom, Face::LEFT, Some((threshold, &mut spans[Face::LEFT])));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::pruned::cuboid::weighted::slabs::Slabs;
    use crate::search::pruned::cuboid::window::Window;
    use crate::search::pruned::widths::for_seeds_and_widths;

    #[test]
    fn ruling_strips_out_changes_neither_the_best_nor_the_rows_that_are_kept() {
        let ruled_out = std::sync::atomic::AtomicUsize::new(0);
        for_seeds_and_widths(300, |dice| {
            let window = Window::new([(); 2].map(|()| {
                let last = 5 + dice.below(35) as u32;
                dice.pick(&[
                    [[0, last]; 2],
                    [[0, last / 2], [last / 3, last]],
                    [[0, last / 3], [last / 2, last]],
                ])
            }));
            let [rows, columns] = [0, 1].map(|axis| Slabs::new(&window, axis, 100));
            let plane = SlabPlane { rows, columns };
            let cells = dice.pick(&[[-1, 0, 0, 1], [-9, -2, 3, 8], [-9, -1, 0, 1], [0, 0, 0, 1]]);
            let mut table = vec![0; plane.len()];
            table[columns.count..].fill_with(|| dice.pick(&cells));
            plane.accumulate(&mut table);

            let tops =
                |bottom: usize| (rows.first_upper.max(bottom)..rows.count).map(move |top| [bottom, top]);
            let with_value =
                |[bottom, top]: [usize; 2]| (best_run(&plane, &table, bottom, top).0, bottom, top);
            let strips: Vec<_> = (0..rows.lowers()).flat_map(tops).map(with_value).collect();
            let best = strips.iter().max().unwrap().0;
            let mut scan = Scan::default();
            assert_eq!(scan.solve(&plane, &table, |_| Some(())), Some(best));

            let threshold = best - 1 - dice.below(30) as i32;
            let mut kept = [[usize::MAX, 0]; 2];
            for &(value, bottom, top) in &strips {
                let [block, lane] = [(top - rows.first_upper) / BLOCK, (top - rows.first_upper) % BLOCK];
                let stored = scan.bests[block * rows.lowers() + bottom][lane];
                assert!(stored == value || (value < stored && stored < best));
                ruled_out.fetch_add(usize::from(stored != value), std::sync::atomic::Ordering::Relaxed);
                if value > threshold {
                    widen(&mut kept[0], bottom);
                    widen(&mut kept[1], top);
                }
            }
            let spans = scan.spans(&plane, &table, threshold);
            assert_eq!([spans[Face::BOTTOM], spans[Face::TOP]], kept);
        });
        assert!(ruled_out.into_inner() > 0);
    }
}
