//! Sorts a list's items by a window: those that every box holds, those that none does, and the open rest.
//!
//! A child's window lies within its parent's, so what was decided stays decided, and a child need only look at the
//! items that its parent left open.

use super::items::{Batch, LANES, List, batches};
use super::payload::{Payload, Tally};
use super::window::Window;
use crate::score::Sums;
use crate::search::pruned::columns::lanes_filled;
use fearless_simd::{Level, Simd, dispatch, mask32x16, prelude::*};

/// How to read the list of one colour.
#[derive(Clone, Copy)]
pub(super) struct Sieve<'a> {
    pub(super) payload: Payload<'a>,
    /// How far a face must be past an item to keep it: 1 for the blues of the touching rule, and otherwise 0.
    pub(super) inset: i32,
}

impl Sieve<'_> {
    /// Fills `open` with the open items of `source`, and returns the sums of those that every box holds.
    pub(super) fn sift(&self, window: &Window, source: &List, open: &mut List) -> Sums {
        open.reset(source.width(), source.len());
        dispatch!(Level::new(), simd => self.sift_in_lanes(simd, window, Some(source), source.len(), open))
    }

    /// The same within one list, after its window has narrowed.
    pub(super) fn sift_again(&self, window: &Window, open: &mut List) -> Sums {
        let len = open.len();
        open.clear();
        dispatch!(Level::new(), simd => self.sift_in_lanes(simd, window, None, len, open))
    }

    #[inline(always)]
    fn sift_in_lanes<V: Simd>(
        &self,
        simd: V,
        window: &Window,
        source: Option<&List>,
        len: usize,
        open: &mut List,
    ) -> Sums {
        let mut held = Tally::new(simd, self.payload);
        for first in (0..len).step_by(LANES) {
            let batch = Batch { simd, list: source.unwrap_or(open), first };
            let filled = mask32x16::from_bitmask(simd, lanes_filled::<LANES>(len, first));
            let [in_all, in_some] = self.locate(window, batch, filled);
            held.add(batch, in_all);
            let is_open = in_some & !in_all;
            // Within one list, these stores never get ahead of the loads.
            for column in 0..open.width() {
                let values = Batch { simd, list: source.unwrap_or(open), first }.column(column);
                open.stage(column, values.compress(is_open).to_array());
            }
            open.grow(is_open.to_bitmask().count_ones() as usize);
        }
        held.total()
    }

    /// The sums of the items in the window's innermost box.
    pub(super) fn held(&self, window: &Window, list: &List) -> Sums {
        dispatch!(Level::new(), simd => {
            let mut held = Tally::new(simd, self.payload);
            for batch in batches(simd, list) {
                held.add(batch, self.locate(window, batch, batch.filled())[0]);
            }
            held.total()
        })
    }

    /// The sums of all items.
    pub(super) fn total(&self, list: &List) -> Sums {
        dispatch!(Level::new(), simd => {
            let mut all = Tally::new(simd, self.payload);
            for batch in batches(simd, list) {
                all.add(batch, batch.filled());
            }
            all.total()
        })
    }

    /// Which of the `filled` lanes are in the innermost box, and which in the outermost.
    #[inline(always)]
    fn locate<V: Simd>(&self, window: &Window, batch: Batch<V>, filled: mask32x16<V>) -> [mask32x16<V>; 2] {
        let mut past_inner = !filled;
        let mut past_outer = !filled;
        for (axis, [upper, lower]) in window.by_axis().iter().enumerate() {
            let ranks = batch.column(axis);
            past_inner |= ranks.simd_gt(upper.inner - self.inset) | ranks.simd_lt(self.inset - lower.inner);
            past_outer |= ranks.simd_gt(upper.outer - self.inset) | ranks.simd_lt(self.inset - lower.outer);
        }
        [!past_inner, !past_outer]
    }
}
