//! The [two-level bound](crate::search::pruned::two_level) as the relaxation of a window on two axes.
//!
//! Each face's ranks are dealt to fine positions in equal steps. A gain starts at the position that has its rank, and
//! a loss at the first that keeps it throughout.

use crate::search::pruned::cuboid::items::Items;
use crate::search::pruned::cuboid::list::{List, reaches};
use crate::search::pruned::cuboid::plan::Plan;
use crate::search::pruned::cuboid::survey::total_weight;
use crate::search::pruned::cuboid::window::{Range, Window};
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::two_level::{self, Axis, Resolution, Starts, TwoLevel, Verdict};
use crate::search::pruned::vector::{level, only, quotients};
use crate::search::threshold::threshold;
use fearless_simd::{Simd, dispatch, prelude::*};

/// With fewer items, a plane of slabs is about as tight, and quicker.
const LEAST_ITEMS: usize = threshold(2000, 12);
/// A window is bounded again before it is divided if narrowing has left its faces less than this share of their cells.
const AGAIN_BELOW: f64 = 0.5;
/// The counted work of placing an item.
const PLACING_WORK: u64 = 1;

#[derive(Default)]
pub(super) struct FineGrid {
    starts: Starts,
    bound: TwoLevel,
    resolution: Resolution,
    /// The ranks in a fine position of each face.
    steps: [i32; 4],
    best_positions: [usize; 4],
    /// The counted work of the last solution.
    pub(super) work: u64,
}

impl FineGrid {
    pub(super) fn suits(window: &Window, open: &Items, threshold: i32) -> bool {
        let overlaps = window.by_axis().iter().any(|[upper, lower]| upper.inner + lower.inner < 0);
        let net = || [&open.reds, &open.blues].map(total_weight).iter().sum();
        window.axes() == 2
            && (LEAST_ITEMS..=two_level::MOST_ITEMS).contains(&open.len())
            && !(overlaps && two_level::drifts_too_much(net(), threshold))
    }

    pub(super) fn solve(&mut self, window: &Window, open: &Items, threshold: i32) -> Verdict {
        self.resolution = Resolution::for_items(open.len());
        self.steps = Face::PLANAR.map(|face| window[face].width() / self.resolution.fine() as i32 + 1);
        self.starts.reset(open.len());
        for list in [&open.reds, &open.blues] {
            dispatch!(level(), simd => self.place(simd, window, list));
        }
        let axes = [0, 1].map(|axis| {
            let [upper, lower] = [Face::upper(axis), Face::lower(axis)];
            let outermost = |face, cell| self.ranks_in(window, face, [cell; 2]).outer;
            let ratio = f64::from(self.steps[lower.index()]) / f64::from(self.steps[upper.index()]);
            Axis::from_sides(self.resolution.coarse, ratio, |upper_cell, lower_cell| {
                outermost(upper, upper_cell) + outermost(lower, lower_cell) >= 0
            })
        });
        let verdict = self.bound.solve(&self.starts, self.resolution, &axes, threshold);
        self.work = PLACING_WORK * open.len() as u64 + self.bound.work;
        if let Verdict::Open(peak) = &verdict {
            self.best_positions = peak.positions.0;
        }
        verdict
    }

    #[inline(always)]
    fn place<V: Simd>(&mut self, simd: V, window: &Window, list: &List) {
        let (fine, steps) = (self.resolution.fine() as i32, PerFace(self.steps));
        let inners = PerFace::from_fn(|face| window[face].inner);
        for batch in list.batches(simd) {
            let weights = batch.column(list.axes());
            let mut starts = PerFace::filled(weights);
            let mut counts = batch.filled();
            for face in Face::PLANAR {
                let depths = (reaches::<V>(batch.column(face.axis()), face) - inners[face]).max(0);
                let delays = only(weights.simd_lt(0), V::i32s::splat(simd, steps[face] - 1));
                starts[face] = quotients::<V>(depths + delays, steps[face]);
                counts &= starts[face].simd_lt(fine);
            }
            self.starts.push_lanes::<V>(counts, &starts, weights);
        }
    }

    /// The positions of a face from one coarse cell to another. Cells past its range stand for its outer limit.
    fn ranks_in(&self, window: &Window, face: Face, [first, last]: [usize; 2]) -> Range {
        let start_of = |cell: usize| self.resolution.first_of(cell) as i32 * self.steps[face.index()];
        let position = |depth: i32| window[face].inner + depth.min(window[face].width());
        Range { inner: position(start_of(first)), outer: position(start_of(last + 1) - 1) }
    }

    /// A box with each face in the middle of its best fine position.
    pub(super) fn best_box(&self, window: &Window) -> Window {
        let mut single = window.clone();
        for face in Face::PLANAR {
            let step = self.steps[face.index()];
            let depth = self.best_positions[face.index()] as i32 * step + step / 2;
            single[face] = Range::at(window[face].inner + depth.min(window[face].width()));
        }
        single
    }

    /// Narrows the window to the cells that have survived, and halves its widest face unless it has narrowed much.
    pub(super) fn narrow(&self, window: &mut Window) -> Plan {
        let ranks = |window: &Window| window.ranges().map(|(_, range)| f64::from(range.width())).sum::<f64>();
        let (before, hull) = (ranks(window), self.bound.survivors.hull());
        for face in Face::PLANAR {
            window[face] = self.ranks_in(window, face, hull[face]);
        }
        let widest = window.faces().max_by_key(|&face| window[face].width());
        match widest.filter(|_| ranks(window) >= AGAIN_BELOW * before) {
            Some(face) => Plan::halves(window, face),
            None => Plan::again(),
        }
    }
}
