//! Tries every choice of four coarse cells, with the left face's in lanes.

use super::faces::{FaceTables, Row};
use super::survivors::{Survivors, cells_in};
use super::{Allowed, Peak};
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::vector::{MOST_LANES, level};
use fearless_simd::{Simd, dispatch, i32x16, mask32x16, prelude::*};

impl<const B: usize> FaceTables<B> {
    /// The best allowed choice, if it is above the threshold. All that are go into `survivors`.
    pub(super) fn combine(
        &self,
        allowed: &Allowed,
        threshold: i32,
        survivors: &mut Survivors,
    ) -> Option<Peak> {
        survivors.clear();
        let (lanes, [top, bottom]) =
            dispatch!(level(), simd => self.combine_in_lanes(simd, allowed, threshold, survivors))?;
        survivors.complete();
        let lefts = |right| {
            cells_in(allowed.axes[0].pairs[right]).map(move |left| PerFace([right, left, top, bottom]))
        };
        let rights = cells_in(survivors.beside(Face::TOP, top)[Face::RIGHT]);
        let cells = rights.flat_map(lefts).find(|&cells| self.value(cells) == lanes);
        let cells = cells.expect("the lanes have found this value");
        Some(Peak { lanes, allowances: self.allowances(cells), positions: self.best_positions(cells) })
    }

    /// The bound on the rectangles whose faces are in these coarse cells.
    pub(super) fn value(&self, cells: PerFace<usize>) -> i32 {
        let best = |face: Face| {
            let [upper, lower] = [cells[Face::upper(1 - face.axis())], cells[Face::lower(1 - face.axis())]];
            self.bests(face)[Self::row_of(face, cells[face], upper)].at(lower)
        };
        Face::PLANAR.into_iter().fold(self.total, |sum, face| sum.wrapping_add(best(face)))
    }

    /// Returns the greatest value above the threshold, with its top and bottom cells.
    #[inline(always)]
    fn combine_in_lanes<V: Simd>(
        &self,
        simd: V,
        allowed: &Allowed,
        threshold: i32,
        survivors: &mut Survivors,
    ) -> Option<(i32, [usize; 2])> {
        let (cells, axes) = (Self::CELLS, &allowed.axes);
        let [rights, lefts, tops, bottoms] = Face::PLANAR.map(|face| self.bests(face));
        let lowest = i32x16::splat(simd, i32::MIN);
        // For each right cell, what caps the value of each left one: nothing if the pair is allowed.
        let mut caps = [[[lowest; B]; MOST_LANES]; B];
        let caps = caps.as_flattened_mut();
        for (caps, pairs) in caps.iter_mut().zip(axes[0].pairs) {
            for (block, cap) in caps.iter_mut().enumerate() {
                *cap = block_of(simd, pairs, block).select(i32x16::splat(simd, i32::MAX), lowest);
            }
        }
        let mut best = (threshold, [0; 2]);
        for top in 0..cells {
            let [rights, lefts, tops] = [rights, lefts, tops].map(|rows| &rows[top * cells..][..cells]);
            for bottom in cells_in(axes[1].pairs[top]) {
                let (bottom, bottoms) = (bottom % cells, &bottoms[bottom * cells..][..cells]);
                let mut most = [lowest; B];
                for right in 0..cells {
                    let own = rights[right].at(bottom);
                    for block in 0..B {
                        let sum = tops[right].load(simd, block) + bottoms[right].load(simd, block) + own;
                        most[block] = most[block].max(sum.min(caps[right][block]));
                    }
                }
                let mut own = Row([[0; MOST_LANES]; B]);
                for (left, own) in own.0.as_flattened_mut().iter_mut().enumerate() {
                    *own = lefts[left].at(bottom) + self.total;
                }
                let mut greatest = lowest;
                for (block, most) in most.into_iter().enumerate() {
                    greatest =
                        greatest.max(most.simd_eq(lowest).select(lowest, most + own.load(simd, block)));
                }
                if !greatest.simd_gt(threshold).any_true() {
                    continue;
                }
                let mut alive = axes[0].pairs;
                if let Some(by_size) = allowed.by_size {
                    alive.iter_mut().zip(by_size([top, bottom])).for_each(|(alive, lefts)| *alive &= lefts);
                }
                let mut greatest = lowest;
                for (right, alive) in alive[..cells].iter_mut().enumerate() {
                    let rest = rights[right].at(bottom);
                    let mut passing = 0;
                    for block in 0..B {
                        let sum = tops[right].load(simd, block) + bottoms[right].load(simd, block) + rest;
                        let sum = block_of(simd, *alive, block).select(sum + own.load(simd, block), lowest);
                        greatest = greatest.max(sum);
                        passing |= (sum.simd_gt(threshold).to_bitmask() as u32) << (block * MOST_LANES);
                    }
                    *alive = passing;
                }
                let greatest = greatest.reduce_max();
                if greatest > best.0 {
                    best = (greatest, [top, bottom]);
                }
                if greatest > threshold {
                    survivors.add(top, bottom, &alive[..cells]);
                }
            }
        }
        (best.0 > threshold).then_some(best)
    }
}

/// One block of a set of cells, as lanes.
#[inline(always)]
fn block_of<V: Simd>(simd: V, cells: u32, block: usize) -> mask32x16<V> {
    mask32x16::from_bitmask(simd, u64::from(cells >> (block * MOST_LANES) & 0xFFFF))
}
