//! The choices of coarse cells that may be above the threshold, and a few windows that cover them.
//!
//! In noise they form scattered clusters. One window around them all would keep most items open, so it is split.
//!
//! Invariant: every surviving choice lies in one of the windows.

use super::MOST_COARSE;
use crate::search::pruned::face::{Face, PerFace};
use smallvec::{SmallVec, smallvec};

/// A window is split if its halves together cost less than this share of it. On 20,000 points of noise, 0.6 took the
/// same work, and 1.1 a tenth more.
const SPLIT_BELOW: f64 = 0.8;
const MOST_WINDOWS: usize = 8;

/// For each face, its first and last coarse cell.
pub(in crate::search::pruned) type CellSpans = PerFace<[usize; 2]>;

/// For each face, a bit for each coarse cell.
type CellSets = PerFace<u32>;

#[inline(always)]
pub(super) fn cells_in(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let cell = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        cell
    })
}

/// By face and coarse cell, the cells that each face has in the surviving choices with that one.
pub(in crate::search::pruned) struct Survivors(PerFace<[CellSets; MOST_COARSE]>);

impl Default for Survivors {
    fn default() -> Self {
        Self(PerFace::filled([PerFace::filled(0); MOST_COARSE]))
    }
}

impl Survivors {
    pub(super) fn clear(&mut self) {
        *self = Self::default();
    }

    /// Lets every choice survive.
    pub(super) fn fill(&mut self, coarse: usize) {
        self.clear();
        for (face, cell) in
            Face::PLANAR.into_iter().flat_map(|face| (0..coarse).map(move |cell| (face, cell)))
        {
            self.0[face][cell] = PerFace::filled(((1_u64 << coarse) - 1) as u32);
            self.0[face][cell][face] = 1 << cell;
        }
    }

    /// Adds the choices with this top and bottom. `lefts` has the left cells for each right one.
    #[inline(always)]
    pub(super) fn add(&mut self, top: usize, bottom: usize, lefts: &[u32]) {
        let mut all = PerFace([0, 0, 1 << top, 1 << bottom]);
        for (right, (&lefts, beside)) in lefts.iter().zip(&mut self.0[Face::RIGHT]).enumerate() {
            beside[Face::LEFT] |= lefts;
            all[Face::LEFT] |= lefts;
            all[Face::RIGHT] |= u32::from(lefts != 0) << right;
        }
        for (face, cell) in [(Face::TOP, top), (Face::BOTTOM, bottom)] {
            self.0[face][cell] = union(self.0[face][cell], all);
        }
    }

    /// Records each pair of cells from its other side too. To be called after the last `add`.
    pub(super) fn complete(&mut self) {
        let [right, left, top, bottom] = Face::PLANAR;
        for [from, to] in [[right, left], [top, right], [top, left], [bottom, right], [bottom, left]] {
            for cell in 0..MOST_COARSE {
                for other in cells_in(self.0[from][cell][to]) {
                    self.0[to][other][from] |= 1 << cell;
                }
            }
        }
        for face in [right, left] {
            for (cell, beside) in self.0[face].iter_mut().enumerate() {
                beside[face] = u32::from(beside[top] != 0) << cell;
            }
        }
    }

    pub(super) fn beside(&self, face: Face, cell: usize) -> CellSets {
        self.0[face][cell]
    }

    fn all(&self) -> CellSets {
        self.0[Face::TOP].into_iter().fold(PerFace::filled(0), union)
    }

    /// One window around all of them.
    pub(in crate::search::pruned) fn hull(&self) -> CellSpans {
        spans(self.all())
    }

    /// Windows that cover them at a low total cost. A window costs `fixed`, and `a_cell` for each cell of each face.
    pub(in crate::search::pruned) fn windows(
        &self,
        fixed: f64,
        a_cell: PerFace<f64>,
    ) -> SmallVec<[CellSpans; MOST_WINDOWS]> {
        let cost = |sets: CellSets| {
            let cells =
                |face| f64::from(u32::BITS - sets[face].leading_zeros() - sets[face].trailing_zeros());
            Face::PLANAR.into_iter().fold(fixed, |cost, face| cost + a_cell[face] * cells(face))
        };
        let mut windows: SmallVec<[CellSets; MOST_WINDOWS]> = smallvec![self.all()];
        let mut settled = 0;
        while settled < windows.len() && windows.len() < MOST_WINDOWS {
            match self.cheapest_split(windows[settled], &cost) {
                Some((total, halves)) if total < SPLIT_BELOW * cost(windows[settled]) => {
                    windows.remove(settled);
                    windows.extend(halves);
                }
                _ => settled += 1,
            }
        }
        windows.into_iter().map(spans).collect()
    }

    /// Cuts one face between two cells. Each half keeps the cells that survive with some cell on its side of the cut.
    fn cheapest_split(
        &self,
        whole: CellSets,
        cost: &impl Fn(CellSets) -> f64,
    ) -> Option<(f64, [CellSets; 2])> {
        let mut cheapest: Option<(f64, [CellSets; 2])> = None;
        for face in Face::PLANAR {
            let within = |cell: usize| PerFace::from_fn(|other| self.0[face][cell][other] & whole[other]);
            let sets = cells_in(whole[face]).map(within).filter(|sets| !sets.0.contains(&0));
            let sets: SmallVec<[CellSets; MOST_COARSE]> = sets.collect();
            let mut outer = sets.clone();
            (1..sets.len()).rev().for_each(|cut| outer[cut - 1] = union(outer[cut - 1], outer[cut]));
            let mut inner = PerFace::filled(0);
            for cut in 1..sets.len() {
                inner = union(inner, sets[cut - 1]);
                let total = cost(inner) + cost(outer[cut]);
                if cheapest.is_none_or(|(least, _)| total < least) {
                    cheapest = Some((total, [inner, outer[cut]]));
                }
            }
        }
        cheapest
    }
}

#[inline(always)]
fn union(first: CellSets, second: CellSets) -> CellSets {
    PerFace::from_fn(|face| first[face] | second[face])
}

/// No set is empty.
fn spans(sets: CellSets) -> CellSpans {
    PerFace::from_fn(|face| [sets[face].trailing_zeros() as usize, sets[face].ilog2() as usize])
}
