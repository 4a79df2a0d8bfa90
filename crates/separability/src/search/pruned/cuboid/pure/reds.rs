//! What the reds force. A face that moves in loses all the reds beyond it, whatever the other faces do. So it cannot
//! go where those alone weigh as much as the slack.

use crate::search::pruned::cuboid::items::{LANES, List, batches};
use crate::search::pruned::cuboid::profile::{CELLS, Profiles};
use crate::search::pruned::cuboid::window::{Range, Window};
use crate::search::pruned::face::Face;
use fearless_simd::{Level, Simd, dispatch, i32x16, prelude::*};

/// A range in at most [`CELLS`] runs of equal length. That is a power of two, so a shift finds a position's cell.
#[derive(Clone, Copy)]
struct Cells {
    inner: i32,
    bits: u32,
}

impl Cells {
    #[inline(always)]
    fn of(range: Range) -> Self {
        Self { inner: range.inner, bits: u32::BITS - (range.width() as u32 / CELLS as u32).leading_zeros() }
    }
}

/// For each face, the red weight that it loses at each position, rounded down to the cells beyond that position's.
#[derive(Default)]
pub(in crate::search::pruned::cuboid) struct Losses {
    cells: Vec<Cells>,
    profiles: Profiles,
}

impl Losses {
    /// Measures the losses, and moves each inner limit out until it loses less than `slack`, which is positive.
    /// Each outer limit moves in to the furthest red, since beyond that a face gains nothing.
    pub(super) fn fit(&mut self, window: &mut Window, reds: &List, slack: i32) {
        dispatch!(Level::new(), simd => {
            self.measure(simd, window, reds);
            for (face, cells) in window.faces().zip(&self.cells) {
                let whole = self.profiles.of(face)[CELLS - 1];
                window[face].inner += self.profiles.first_above(simd, face, whole - slack) << cells.bits;
            }
        });
    }

    #[inline(always)]
    fn measure<V: Simd>(&mut self, simd: V, window: &mut Window, reds: &List) {
        let axes = window.axes();
        self.profiles.clear(axes);
        self.cells.clear();
        for face in window.faces() {
            let cells = Cells::of(window[face]);
            let mut furthest = i32x16::splat(simd, 0);
            for batch in batches(simd, reds) {
                let depths = batch.reach(face) - cells.inner;
                let is_open = batch.filled() & depths.simd_gt(0);
                furthest = is_open.select(furthest.max(depths), furthest);
                self.profiles.add(is_open, Profiles::places(face, depths >> cells.bits), batch.column(axes));
            }
            window[face].outer = cells.inner + furthest.reduce_max();
            self.cells.push(cells);
        }
        self.profiles.accumulate(simd);
    }

    /// The loss at a position of the range that was measured. Elsewhere it is arbitrary.
    #[inline(always)]
    pub(super) fn at(&self, face: Face, position: i32) -> i32 {
        let Cells { inner, bits } = self.cells[face.index()];
        let sums = self.profiles.of(face);
        sums[CELLS - 1] - sums[(position.wrapping_sub(inner) >> bits) as usize % CELLS]
    }

    /// The same in each lane.
    #[inline(always)]
    pub(super) fn at_each<V: Simd>(&self, simd: V, face: Face, positions: i32x16<V>) -> i32x16<V> {
        let Cells { inner, bits } = self.cells[face.index()];
        let sums = self.profiles.of(face);
        let cells = ((positions - inner) >> bits).to_array();
        let mut losses = [0; LANES];
        for (loss, cell) in losses.iter_mut().zip(cells) {
            *loss = sums[CELLS - 1] - sums[cell as usize % CELLS];
        }
        i32x16::load_array(simd, losses)
    }
}
