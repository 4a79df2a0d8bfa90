//! The part of a relaxation that has two axes: a table of their [`Slabs`], as rows and columns.
//!
//! A box of slabs is worth the gains in all its cells, and the losses only in those that are wholly inside. So it is
//! worth no less than any real box with its faces in those slabs, and where both axes are exact it is worth the same.
//! The weight that it misjudges halves when the slabs do, and the [scan](super::scan) then takes eight times as long.

use super::slabs::Slabs;
use crate::search::pruned::cuboid::list::Batch;
use crate::search::pruned::cuboid::window::Window;
use crate::search::pruned::face::Face;
use crate::search::pruned::vector::level;
use crate::search::threshold::threshold;
use fearless_simd::{Simd, dispatch};

/// With fewer slabs than this, a scan's vectors would be part empty.
const FEWEST_SLABS: usize = threshold(30, 3);
/// Keeps a slab's number well within the precision of a float.
const MOST_SLABS: usize = 1 << 16;
/// A scan takes this many top rows at once.
pub(super) const BLOCK: usize = 16;
/// The counted work, for each column, of laying out a block, of trying a bottom row under it, and of a row's cells.
const BLOCK_WORK: usize = 20;
const BOTTOM_WORK: usize = 2;
const ROW_WORK: usize = 1;

/// The work that a plane may take for each item, in three cases. Beside profiles it gets little, since a finer plane
/// would not lessen their errors. Alone it gets more, since a finer plane then saves many nodes. On a matrix it gets
/// most, since only an exact plane prunes noise there.
const SHARED_WORK: u64 = threshold(4, 1);
const LONE_WORK: u64 = threshold(20, 4);
const MATRIX_WORK: u64 = threshold(1000, 20);
/// Items are a matrix if the exact table has no more than this many places for each.
const MATRIX_PLACES: u64 = threshold(8, 2);

/// The layout of the table. Its gains and then its losses each have a first row of zeros. On an exact plane a loss
/// counts wherever a gain would, so it lies among the gains and there is no second half.
#[derive(Clone, Copy, Default)]
pub(super) struct SlabPlane {
    pub(super) rows: Slabs,
    pub(super) columns: Slabs,
}

impl SlabPlane {
    fn new(window: &Window, axes: [usize; 2], slabs: usize) -> Self {
        let [first, second] = axes.map(|axis| Slabs::new(window, axis, slabs));
        let ways = [Self { rows: first, columns: second }, Self { rows: second, columns: first }];
        // The scan can treat the columns as exact only if the rows are too.
        let key = |plane: &Self| (!plane.rows.is_exact(), plane.work());
        std::cmp::min_by_key(ways[0], ways[1], key)
    }

    /// The finest plane that is worth its work for so many items, with up to about `wanted` slabs on each axis.
    /// `is_alone` says that the relaxation has no other part.
    pub(super) fn choose(
        window: &Window,
        axes: [usize; 2],
        items: u64,
        wanted: usize,
        is_alone: bool,
    ) -> Self {
        let work = items * if is_alone { LONE_WORK } else { SHARED_WORK };
        let finest = Self::new(window, axes, MOST_SLABS);
        let is_matrix = is_alone && finest.len() as u64 <= items * MATRIX_PLACES;
        if finest.is_exact() && finest.work() <= if is_matrix { items * MATRIX_WORK } else { work } {
            return finest;
        }
        let finer = std::iter::successors(Some(FEWEST_SLABS), |slabs| Some(slabs + slabs / 2)).skip(1);
        let finer = finer.take_while(|&slabs| slabs <= wanted.min(MOST_SLABS));
        let affordable =
            finer.map(|slabs| Self::new(window, axes, slabs)).take_while(|plane| plane.work() <= work);
        affordable.last().unwrap_or_else(|| Self::new(window, axes, FEWEST_SLABS))
    }

    /// The slabs that the table's right, left, top or bottom face lies in.
    pub(super) fn slabs(&self, role: Face) -> &Slabs {
        [&self.columns, &self.rows][role.axis()]
    }

    /// The window's face in that role.
    pub(super) fn face(&self, role: Face) -> Face {
        let axis = self.slabs(role).axis;
        if role.is_upper() { Face::upper(axis) } else { Face::lower(axis) }
    }

    pub(super) fn is_exact(&self) -> bool {
        self.columns.is_exact()
    }

    /// The counted work of filling and scanning the table.
    pub(super) fn work(&self) -> u64 {
        let Self { rows, columns } = self;
        // Where the faces' ranges overlap, half of the bottoms are above the top.
        let overlap = rows.lowers().saturating_sub(rows.first_upper);
        let bottoms = rows.lowers() - overlap * overlap / (2 * rows.uppers());
        let blocks = rows.uppers().div_ceil(BLOCK);
        (blocks * (BLOCK_WORK + BOTTOM_WORK * bottoms) + ROW_WORK * rows.count) as u64 * columns.count as u64
    }

    /// The length of the table.
    pub(super) fn len(&self) -> usize {
        self.half_len() + self.loss_offset() as usize
    }

    fn half_len(&self) -> usize {
        (self.rows.count + 1) * self.columns.count
    }

    /// Where in the table each item's gain goes.
    #[inline(always)]
    pub(super) fn places<V: Simd>(&self, batch: Batch<V>) -> V::i32s {
        let rows = self.rows.of::<V>(batch.column(self.rows.axis));
        (rows + 1) * self.columns.count as i32 + self.columns.of::<V>(batch.column(self.columns.axis))
    }

    /// How much further on a loss goes.
    pub(super) fn loss_offset(&self) -> i32 {
        if self.is_exact() { 0 } else { self.half_len() as i32 }
    }

    /// Adds to each row of the table all rows before it.
    pub(super) fn accumulate(&self, table: &mut [i32]) {
        let width = self.columns.count;
        dispatch!(level(), _simd => {
            for half in table.chunks_exact_mut(self.half_len()) {
                for row in 1..self.rows.count {
                    let (before, this) = half[row * width..][..2 * width].split_at_mut(width);
                    this.iter_mut().zip(before).for_each(|(sum, before)| *sum += *before);
                }
            }
        });
    }

    /// In an accumulated table, the gains and the losses of each column that count under a top in this row.
    #[inline(always)]
    pub(super) fn up_to<'a>(&self, table: &'a [i32], top: usize) -> [&'a [i32]; 2] {
        self.sums_of_first(table, [top + 1, top + usize::from(self.rows.is_exact())])
    }

    /// Those of them that a bottom in this row takes off again. If it shares an inexact row with the top, that row's
    /// losses become gains, which only raises the bound.
    #[inline(always)]
    pub(super) fn below<'a>(&self, table: &'a [i32], bottom: usize) -> [&'a [i32]; 2] {
        self.sums_of_first(table, [bottom, bottom + usize::from(!self.rows.is_exact())])
    }

    #[inline(always)]
    fn sums_of_first<'a>(&self, table: &'a [i32], [gain_rows, loss_rows]: [usize; 2]) -> [&'a [i32]; 2] {
        let width = self.columns.count;
        // The first row is one of zeros.
        let losses = if self.is_exact() { 0 } else { self.half_len() + loss_rows * width };
        [&table[gain_rows * width..][..width], &table[losses..][..width]]
    }
}
