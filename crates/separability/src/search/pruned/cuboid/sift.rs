//! Sorts a list's items by a window: those that every box holds, those that none does, and the open rest.
//!
//! A child's window lies within its parent's, so what was decided stays decided, and a child need only look at the
//! items that its parent left open. One pass marks the open items, and then each column is packed on its own.

use super::list::{Batch, List};
use super::payload::{Payload, RunningSums};
use super::window::Window;
use crate::score::Sums;
use crate::search::pruned::vector::{level, load, pack, width};
use fearless_simd::{Simd, dispatch, prelude::*};

/// How to read the list of one colour.
#[derive(Clone, Copy)]
pub(super) struct ListSifter<'a> {
    pub(super) payload: Payload<'a>,
    /// How far a face must be past an item to keep it: 1 for the blues of the touching rule, and otherwise 0.
    pub(super) inset: i32,
}

/// For each batch of a list, a bit for each lane that is open.
pub(super) type Marks = Vec<u16>;

impl ListSifter<'_> {
    /// Fills `open` with the open items of `source`, and returns the sums of those that every box holds.
    pub(super) fn sift(&self, window: &Window, source: &List, open: &mut List, marks: &mut Marks) -> Sums {
        dispatch!(level(), simd => {
            let (held, count) = self.mark(simd, window, source, marks);
            open.rebuild(source.axes(), source.width(), count);
            for column in 0..source.width() {
                let packed = open.room(column);
                let mut len = 0;
                for (values, &mark) in source.vectors(simd, column).zip(marks.iter()) {
                    len += pack_marked(simd, values, mark, &mut packed[len..]);
                }
            }
            open.pad();
            held
        })
    }

    /// The same within one list, after its window has narrowed.
    pub(super) fn sift_again(&self, window: &Window, open: &mut List, marks: &mut Marks) -> Sums {
        dispatch!(level(), simd => {
            let (held, count) = self.mark(simd, window, open, marks);
            for column in 0..open.width() {
                pack_in_place(simd, open.room(column), marks);
            }
            open.truncate(count);
            open.pad();
            held
        })
    }

    /// Marks the open items. Returns the sums of those that every box holds, and the number of marks.
    #[inline(always)]
    fn mark<V: Simd>(&self, simd: V, window: &Window, list: &List, marks: &mut Marks) -> (Sums, usize) {
        let mut held = RunningSums::new(simd, self.payload, list);
        let mut count = 0;
        marks.resize(list.len().div_ceil(width::<V>()), 0);
        for (batch, mark) in list.batches(simd).zip(marks) {
            let [in_all, in_some] = self.locate(window, batch);
            held.add(batch, in_all);
            *mark = (in_some & !in_all).to_bitmask() as u16;
            count += mark.count_ones() as usize;
        }
        (held.total(), count)
    }

    /// The sums of the items in the window's innermost box.
    pub(super) fn held(&self, window: &Window, list: &List) -> Sums {
        dispatch!(level(), simd => {
            let mut held = RunningSums::new(simd, self.payload, list);
            for batch in list.batches(simd) {
                held.add(batch, self.locate(window, batch)[0]);
            }
            held.total()
        })
    }

    /// The sums of all items.
    pub(super) fn total(&self, list: &List) -> Sums {
        dispatch!(level(), simd => {
            let mut all = RunningSums::new(simd, self.payload, list);
            for batch in list.batches(simd) {
                all.add(batch, batch.filled());
            }
            all.total()
        })
    }

    /// Which items are in the innermost box, and which in the outermost.
    #[inline(always)]
    fn locate<V: Simd>(&self, window: &Window, batch: Batch<V>) -> [V::mask32s; 2] {
        let mut past_inner = !batch.filled();
        let mut past_outer = past_inner;
        for (axis, [upper, lower]) in window.by_axis().iter().enumerate() {
            let ranks = batch.column(axis);
            let inset = V::i32s::splat(batch.simd, self.inset);
            let up = inset + ranks;
            let down = inset - ranks;
            past_inner |= up.simd_gt(upper.inner) | down.simd_gt(lower.inner);
            past_outer |= up.simd_gt(upper.outer) | down.simd_gt(lower.outer);
        }
        [!past_inner, !past_outer]
    }
}

/// Returns the number of marked values.
#[inline(always)]
fn pack_marked<V: Simd>(simd: V, values: V::i32s, mark: u16, room: &mut [i32]) -> usize {
    pack::<V>(values, V::mask32s::from_bitmask(simd, mark.into()), room);
    mark.count_ones() as usize
}

/// The stores never get ahead of the loads.
#[inline(always)]
fn pack_in_place<V: Simd>(simd: V, column: &mut [i32], marks: &Marks) {
    let mut len = 0;
    for (batch, &mark) in marks.iter().enumerate() {
        len += pack_marked(simd, load(simd, column, batch * width::<V>()), mark, &mut column[len..]);
    }
}

#[cfg(test)]
mod tests {
    use super::super::items::Items;
    use super::super::payload::as_sums;
    use super::super::samples::{PAYLOAD, items_and_window, rows};
    use super::*;
    use crate::search::pruned::widths::for_seeds_and_widths;

    /// The definition: the sums of the items that every box holds, and the items that only some do.
    fn sift_one_by_one(window: &Window, inset: i32, list: &List) -> (Sums, Vec<Vec<i32>>) {
        let mut held = Sums::ZERO;
        let mut open = Vec::new();
        for (item, row) in rows(list).into_iter().enumerate() {
            if window.ranges().all(|(face, range)| list.reach(item, face) + inset <= range.inner) {
                held += as_sums(row[list.axes()].into());
            } else if window.ranges().all(|(face, range)| list.reach(item, face) + inset <= range.outer) {
                open.push(row);
            }
        }
        (held, open)
    }

    #[test]
    fn lanes_sift_as_the_definition_does() {
        for_seeds_and_widths(500, |dice| {
            let axes = 1 + dice.below(3);
            let (Items { blues: mut list, .. }, window) = items_and_window(dice, axes);
            let sieve = ListSifter { payload: PAYLOAD, inset: dice.pick(&[0, 1]) };
            let expected = sift_one_by_one(&window, sieve.inset, &list);
            let mut open = List::default();
            let mut marks = Marks::new();
            assert_eq!(sieve.held(&window, &list), expected.0);
            assert_eq!((sieve.sift(&window, &list, &mut open, &mut marks), rows(&open)), expected);
            assert_eq!((sieve.sift_again(&window, &mut list, &mut marks), rows(&list)), expected);
        });
    }
}
