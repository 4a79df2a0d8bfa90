//! The [two-level bound](crate::search::pruned::two_level) as the relaxation of a window on two axes.
//!
//! Each face's ranks are dealt to fine positions in equal steps. A gain starts at the position that has its rank, and
//! a loss at the first that keeps it throughout.

use crate::search::pruned::cuboid::items::Items;
use crate::search::pruned::cuboid::list::{Batch, List, reaches};
use crate::search::pruned::cuboid::plan::Plan;
use crate::search::pruned::cuboid::survey::total_weight;
use crate::search::pruned::cuboid::window::{ByFace, Range, Window};
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::two_level::suitability::loses_too_much;
use crate::search::pruned::two_level::{self, Allowed, Axis, Resolution, Starts, TwoLevel, TwoLevelBound};
use crate::search::pruned::vector::{level, only, quotients};
use crate::search::threshold::threshold;
use fearless_simd::{Simd, dispatch, prelude::*};

/// With fewer items, a plane of slabs is about as tight, and quicker.
pub(super) const LEAST_ITEMS: usize = threshold(2000, 12);
/// A window is bounded again before it is divided if narrowing has left its faces less than this share of their cells.
const AGAIN_BELOW: f64 = 0.5;
/// The counted work of placing an item.
const PLACING_WORK: u64 = 1;

/// How the ranks of a window's faces fall into fine positions and coarse cells.
#[derive(Default)]
pub(super) struct Steps {
    /// For each face, its range and the ranks in a fine position.
    faces: ByFace<(Range, i32)>,
    coarse: usize,
    /// A coarse cell has 2 to this power of fine positions.
    fine_bits: u32,
}

impl Steps {
    pub(super) fn new(window: &Window, coarse: usize, fine_bits: u32) -> Self {
        let faces =
            window.ranges().map(|(_, range)| (range, range.width() / (coarse << fine_bits) as i32 + 1));
        Self { faces: faces.collect(), coarse, fine_bits }
    }

    pub(super) fn fine_bits(&self) -> u32 {
        self.fine_bits
    }

    /// The fine positions of a face.
    #[inline(always)]
    pub(super) fn fine(&self) -> i32 {
        (self.coarse << self.fine_bits) as i32
    }

    /// The position from which each item counts. For a loss it may be past the last one.
    #[inline(always)]
    pub(super) fn starts<V: Simd>(&self, batch: Batch<V>, face: Face, weights: V::i32s) -> V::i32s {
        let (range, step) = self.faces[face.index()];
        let depths = (reaches::<V>(batch.column(face.axis()), face) - range.inner).max(0);
        quotients::<V>(depths + only(weights.simd_lt(0), V::i32s::splat(batch.simd, step - 1)), step)
    }

    /// The ranks of a face from one coarse cell to another. Cells past its range stand for its outer limit.
    pub(super) fn ranks_in(&self, face: Face, [first, last]: [usize; 2]) -> Range {
        let (range, step) = self.faces[face.index()];
        let start_of = |cell: usize| i64::from(step) * (cell << self.fine_bits) as i64;
        let rank = |depth: i64| range.inner + depth.min(range.width().into()) as i32;
        Range { inner: rank(start_of(first)), outer: rank(start_of(last + 1) - 1) }
    }

    /// Whether the two faces of an axis can lie in these coarse cells without crossing.
    pub(super) fn may_be_real(&self, axis: usize, upper: usize, lower: usize) -> bool {
        self.ranks_in(Face::upper(axis), [upper; 2]).outer
            + self.ranks_in(Face::lower(axis), [lower; 2]).outer
            >= 0
    }

    /// The box of the window with each face in the middle of a fine position.
    pub(super) fn box_at(&self, window: &Window, position: impl Fn(Face) -> usize) -> Window {
        let mut single = window.clone();
        for (face, &(range, step)) in window.faces().zip(&self.faces) {
            let depth = position(face) as i64 * i64::from(step) + i64::from(step / 2);
            single[face] = Range::at(range.inner + depth.min(range.width().into()) as i32);
        }
        single
    }
}

#[derive(Default)]
pub(super) struct FineGrid {
    steps: Steps,
    starts: Starts,
    bound: TwoLevel,
    best_positions: [usize; 4],
    /// The counted work of the last solution.
    pub(super) work: u64,
}

impl FineGrid {
    pub(super) fn suits(window: &Window, open: &Items, threshold: i32) -> bool {
        let net = || total_weight(&open.reds) + total_weight(&open.blues);
        window.axes() == 2
            && (LEAST_ITEMS..=two_level::MOST_ITEMS).contains(&open.len())
            && !(window.overlapping_axes() > 0 && loses_too_much(net(), threshold, 2))
    }

    pub(super) fn solve(&mut self, window: &Window, open: &Items, threshold: i32) -> TwoLevelBound {
        let widest = window.ranges().fold(0, |widest, (_, range)| range.width().max(widest));
        let resolution = Resolution::for_items(open.len()).for_ranks(widest as usize + 1);
        self.steps = Steps::new(window, resolution.coarse, resolution.fine_bits);
        self.starts.reset(open.len());
        for list in [&open.reds, &open.blues] {
            dispatch!(level(), simd => self.place(simd, list));
        }
        let axes = [0, 1].map(|axis| {
            let [upper, lower] =
                [Face::upper(axis), Face::lower(axis)].map(|face| self.steps.faces[face.index()].1);
            let may_be_real = |upper, lower| self.steps.may_be_real(axis, upper, lower);
            Axis::from_sides(resolution.coarse, f64::from(lower) / f64::from(upper), may_be_real)
        });
        let verdict = self.bound.solve(&self.starts, resolution, &Allowed { axes, by_size: None }, threshold);
        self.work = PLACING_WORK * open.len() as u64 + self.bound.work;
        if let TwoLevelBound::Open(peak) = &verdict {
            self.best_positions = peak.positions.0;
        }
        verdict
    }

    #[inline(always)]
    fn place<V: Simd>(&mut self, simd: V, list: &List) {
        for batch in list.batches(simd) {
            let weights = batch.column(list.axes());
            let mut starts = PerFace::filled(weights);
            let mut counts = batch.filled();
            for face in Face::PLANAR {
                starts[face] = self.steps.starts(batch, face, weights);
                counts &= starts[face].simd_lt(self.steps.fine());
            }
            self.starts.push_lanes::<V>(counts, &starts, weights);
        }
    }

    /// A box with each face in the middle of its best fine position.
    pub(super) fn best_box(&self, window: &Window) -> Window {
        self.steps.box_at(window, |face| self.best_positions[face.index()])
    }

    /// Narrows the window to the cells that have survived, and halves its widest face unless it has narrowed much.
    pub(super) fn narrow(&self, window: &mut Window) -> Plan {
        let ranks = |window: &Window| window.ranges().map(|(_, range)| f64::from(range.width())).sum::<f64>();
        let (before, hull) = (ranks(window), self.bound.survivors.hull());
        for face in Face::PLANAR {
            window[face] = self.steps.ranks_in(face, hull[face]);
        }
        let widest = window.faces().max_by_key(|&face| window[face].width());
        match widest.filter(|_| ranks(window) >= AGAIN_BELOW * before) {
            Some(face) => Plan::halves(window, face),
            None => Plan::again(),
        }
    }
}
