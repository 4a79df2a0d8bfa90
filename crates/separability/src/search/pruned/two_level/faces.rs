//! The best that each face can do within each coarse cell, between each pair of its neighbours' anchors.

use super::Resolution;
use super::open_items::{BATCH, OpenItems};
use super::starts::Starts;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::vector::{MOST_LANES, level};
use fearless_simd::{Simd, dispatch, i32x16, prelude::*};

/// So many rows of maxima are kept in registers at once.
const ROWS_A_STEP: usize = 4;

/// Each corner's faces: one of the first axis, and one of the second.
pub(super) const CORNERS: [[Face; 2]; 4] = [
    [Face::RIGHT, Face::TOP],
    [Face::RIGHT, Face::BOTTOM],
    [Face::LEFT, Face::TOP],
    [Face::LEFT, Face::BOTTOM],
];

/// A value for each coarse cell of a face, in `B` blocks.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Row<const B: usize>(pub(super) [[i32; MOST_LANES]; B]);

impl<const B: usize> Row<B> {
    const ZERO: Self = Self([[0; MOST_LANES]; B]);

    pub(super) fn from_fn(value: impl Fn(usize) -> i32) -> Self {
        Self(std::array::from_fn(|block| std::array::from_fn(|lane| value(block * MOST_LANES + lane))))
    }

    #[inline(always)]
    pub(super) fn at(&self, cell: usize) -> i32 {
        self.0.as_flattened()[cell]
    }

    #[inline(always)]
    pub(super) fn load<V: Simd>(&self, simd: V, block: usize) -> i32x16<V> {
        i32x16::load_array_ref(simd, &self.0[block])
    }

    #[inline(always)]
    fn add<V: Simd>(&mut self, block: usize, values: i32x16<V>) {
        (self.load(values.token(), block) + values).store_array(&mut self.0[block]);
    }
}

/// A face's *neighbours* are the upper and the lower face of the other axis, in that order.
#[derive(Default)]
pub(super) struct FaceTables<const B: usize> {
    pub(super) resolution: Resolution,
    /// The weight of all items.
    pub(super) total: i32,
    /// By face and fine position, the weight beyond it. All sums are first entered at the last position that an item
    /// is beyond, and then accumulated inwards.
    beyond: Vec<i32>,
    /// By face, neighbour and fine position, the part of that which is also beyond each anchor of the neighbour.
    shared: Vec<Row<B>>,
    /// By corner, quarter and coarse cell of the first face, the most that the quarter can add.
    quarters: Vec<Row<B>>,
    /// By the number of anchors that an item is beyond, all bits set for those.
    anchor_masks: Vec<Row<B>>,
    /// By face, coarse cell and the first neighbour's cell, the face's best for each cell of the second neighbour. The
    /// right and the left face include their corners.
    bests: Vec<Row<B>>,
}

impl<const B: usize> FaceTables<B> {
    pub(super) const CELLS: usize = B * MOST_LANES;

    /// Each weight drops its low `bits`, rounding up. Returns how many entries the items made.
    pub(super) fn fill(&mut self, items: &Starts, resolution: Resolution, bits: u32) -> u64 {
        self.clear(resolution);
        let entries = dispatch!(level(), simd => self.enter(simd, items, bits));
        dispatch!(level(), simd => {
            for face in Face::PLANAR {
                self.accumulate(simd, face);
                self.maximise(simd, face);
            }
            for corner in 0..CORNERS.len() {
                self.add_corner(simd, corner);
            }
        });
        entries
    }

    fn clear(&mut self, resolution: Resolution) {
        if self.bests.is_empty() {
            let mask = |anchors| Row::from_fn(|cell| -i32::from(cell < anchors));
            self.anchor_masks = (0..=Self::CELLS).map(mask).collect();
            self.bests = vec![Row::ZERO; 4 * Self::CELLS * Self::CELLS];
        }
        self.resolution = resolution;
        self.beyond.clear();
        self.beyond.resize(4 * resolution.fine(), 0);
        for (table, rows) in
            [(&mut self.shared, 8 * resolution.fine()), (&mut self.quarters, 16 * Self::CELLS)]
        {
            table.clear();
            table.resize(rows, Row::ZERO);
        }
    }

    /// Where the rows that a face shares with a neighbour begin.
    #[inline(always)]
    fn first_shared(&self, face: Face, neighbour: usize) -> usize {
        (2 * face.index() + neighbour) * self.resolution.fine()
    }

    /// Where among a face's bests its row is. The top's cell changes most slowly, so that [`combine`](Self::combine)
    /// reads the rows for one top in order.
    #[inline(always)]
    pub(super) fn row_of(face: Face, cell: usize, first_neighbour: usize) -> usize {
        if face.axis() == 0 {
            first_neighbour * Self::CELLS + cell
        } else {
            cell * Self::CELLS + first_neighbour
        }
    }

    #[inline(always)]
    pub(super) fn bests(&self, face: Face) -> &[Row<B>] {
        &self.bests[face.index() * Self::CELLS * Self::CELLS..][..Self::CELLS * Self::CELLS]
    }

    #[inline(always)]
    fn enter<V: Simd>(&mut self, simd: V, items: &Starts, bits: u32) -> u64 {
        let rounded = |weight: i32| (weight + (1 << bits) - 1) >> bits;
        self.total = items.iter().map(|(_, weight)| rounded(weight)).sum();
        let fine = self.resolution.fine();
        let mut open = OpenItems::EMPTY;
        let mut entries = 0;
        for first in (0..items.len()).step_by(BATCH) {
            // A face is entered as if it made a corner with itself.
            for (index, faces) in Face::PLANAR.map(|face| [face; 2]).into_iter().chain(CORNERS).enumerate() {
                open.select(simd, items, first, faces, bits);
                if let Some(corner) = index.checked_sub(Face::PLANAR.len()) {
                    self.enter_corner(simd, corner, &open);
                    entries += 2 * open.len;
                } else {
                    let beyond = &mut self.beyond[index * fine..][..fine];
                    open.iter().for_each(|([last, _], weight)| beyond[last] += weight);
                    entries += open.len / 2;
                }
            }
        }
        entries as u64
    }

    #[inline(always)]
    fn enter_corner<V: Simd>(&mut self, simd: V, corner: usize, open: &OpenItems) {
        let [first, second] = CORNERS[corner];
        let places =
            [self.first_shared(first, second.index() % 2), self.first_shared(second, first.index() % 2)];
        let half_bits = self.resolution.fine_bits - 1;
        let (shared, masks) = (self.shared.as_mut_slice(), &self.anchor_masks[..=Self::CELLS]);
        let quarters = &mut self.quarters[corner * 4 * Self::CELLS..][..4 * Self::CELLS];
        for (lasts, weight) in open.iter() {
            // The second half of a coarse cell begins at its anchor.
            let halves =
                [(lasts[0] >> half_bits) % (2 * Self::CELLS), (lasts[1] >> half_bits) % (2 * Self::CELLS)];
            for own in 0..2 {
                let (row, mask) =
                    (&mut shared[places[own] + lasts[own]], &masks[halves[1 - own].div_ceil(2)]);
                for block in 0..B {
                    row.add(block, mask.load(simd, block) & weight);
                }
            }
            // Against its anchor, a face can only shed an item of the first half, and only take in one of the second.
            // The corner's term changes by the product of the two faces' changes.
            let change = if halves[0] % 2 == halves[1] % 2 { weight } else { -weight };
            let row = &mut quarters[2 * halves[0] + halves[1] % 2];
            row.0.as_flattened_mut()[halves[1] / 2] += change.max(0);
        }
    }

    /// An item that is beyond one position is beyond all before it.
    #[inline(always)]
    fn accumulate<V: Simd>(&mut self, simd: V, face: Face) {
        let (fine, first) = (self.resolution.fine(), self.first_shared(face, 0));
        let beyond = &mut self.beyond[face.index() * fine..][..fine];
        let (uppers, lowers) = self.shared[first..][..2 * fine].split_at_mut(fine);
        let mut sum = 0;
        let mut sums = [[i32x16::splat(simd, 0); B]; 2];
        for ((beyond, upper), lower) in beyond.iter_mut().zip(uppers).zip(lowers).rev() {
            sum += *beyond;
            *beyond = sum;
            for (row, sums) in [upper, lower].into_iter().zip(&mut sums) {
                for (block, sum) in row.0.iter_mut().zip(sums) {
                    *sum += i32x16::load_array_ref(simd, block);
                    sum.store_array(block);
                }
            }
        }
    }

    /// The lanes of [`face_term`](Self::face_term), at its best in each coarse cell.
    #[inline(always)]
    fn maximise<V: Simd>(&mut self, simd: V, face: Face) {
        let (fine, first, a_cell) =
            (self.resolution.fine(), self.first_shared(face, 0), self.resolution.first_of(1));
        let beyond = self.beyond[face.index() * fine..][..fine].chunks_exact(a_cell);
        let (uppers, lowers) = self.shared[first..][..2 * fine].split_at(fine);
        let shared = uppers.chunks_exact(a_cell).zip(lowers.chunks_exact(a_cell));
        let bests = &mut self.bests[face.index() * Self::CELLS * Self::CELLS..];
        for (cell, (beyond, (uppers, lowers))) in beyond.zip(shared).enumerate() {
            for step in 0..Self::CELLS / ROWS_A_STEP {
                let mut most = [[i32x16::splat(simd, i32::MIN); B]; ROWS_A_STEP];
                for ((&beyond, upper), lower) in beyond.iter().zip(uppers).zip(lowers) {
                    for block in 0..B {
                        let rest = lower.load(simd, block) - beyond;
                        for (row, most) in most.iter_mut().enumerate() {
                            most[block] = most[block].max(rest + upper.at(step * ROWS_A_STEP + row));
                        }
                    }
                }
                for (row, most) in most.iter().enumerate() {
                    let best = &mut bests[Self::row_of(face, cell, step * ROWS_A_STEP + row)];
                    for (best, most) in best.0.iter_mut().zip(most) {
                        most.store_array(best);
                    }
                }
            }
        }
    }

    /// Adds a corner's allowance to the bests of its first face, less the weight beyond both anchors, which both of
    /// its faces have counted.
    #[inline(always)]
    fn add_corner<V: Simd>(&mut self, simd: V, corner: usize) {
        let [first, second] = CORNERS[corner];
        let first_shared = self.first_shared(first, second.index() % 2);
        let mut terms = [[Row::<B>::ZERO; MOST_LANES]; B];
        let terms = terms.as_flattened_mut();
        for (cell, terms) in terms.iter_mut().enumerate() {
            let anchored = &self.shared[first_shared + self.resolution.anchor_of(cell)];
            let quarters = &self.quarters[4 * (corner * Self::CELLS + cell)..][..4];
            for block in 0..B {
                let mut allowance = i32x16::splat(simd, 0);
                for quarter in quarters {
                    allowance = allowance.max(quarter.load(simd, block));
                }
                terms.add(block, allowance - anchored.load(simd, block));
            }
        }
        let bests = &mut self.bests[first.index() * Self::CELLS * Self::CELLS..][..Self::CELLS * Self::CELLS];
        for (top, bests) in bests.chunks_exact_mut(Self::CELLS).enumerate() {
            for (best, terms) in bests.iter_mut().zip(&*terms) {
                for block in 0..B {
                    let at_top = i32x16::splat(simd, terms.at(top));
                    best.add(block, if second.is_upper() { at_top } else { terms.load(simd, block) });
                }
            }
        }
    }

    /// The terms that depend on a face's fine position, with its neighbours in these coarse cells.
    fn face_term(&self, face: Face, position: usize, neighbours: [usize; 2]) -> i32 {
        let shared = |side: usize| self.shared[self.first_shared(face, side) + position].at(neighbours[side]);
        shared(0) + shared(1) - self.beyond[face.index() * self.resolution.fine() + position]
    }

    /// The fine positions that are best within these coarse cells.
    pub(super) fn best_positions(&self, cells: PerFace<usize>) -> PerFace<usize> {
        PerFace(Face::PLANAR.map(|face| {
            let neighbours = [cells[Face::upper(1 - face.axis())], cells[Face::lower(1 - face.axis())]];
            let positions = self.resolution.first_of(cells[face])..self.resolution.first_of(cells[face] + 1);
            positions.max_by_key(|&position| self.face_term(face, position, neighbours)).unwrap_or(0)
        }))
    }

    /// The sum of the four corners' allowances.
    pub(super) fn allowances(&self, cells: PerFace<usize>) -> i32 {
        let allowance = |(corner, [first, second]): (usize, [Face; 2])| {
            let quarters = &self.quarters[4 * (corner * Self::CELLS + cells[first])..][..4];
            quarters.iter().fold(0, |most, quarter| quarter.at(cells[second]).max(most))
        };
        CORNERS.into_iter().enumerate().map(allowance).sum()
    }
}
