//! How slabs lie in memory: one list of values for each axis, and one of weights, all on one stack.
//!
//! A node's slabs follow its parent's, so those of the nodes that wait stay in place.

use super::super::super::vector::MOST_LANES;
use super::super::window::Reach;
use super::MOST_ENDS;
use crate::search::threshold::threshold;

/// With more columns in doubt at once, most entries are in several slabs, and the bound says little.
pub(super) const MOST_AXES: usize = 6;
/// The most values in the first node's slabs. The whole stack takes some ten times their 4 MiB, and the rounding of
/// so many weights adds up to only a few of them.
const MOST_VALUES: usize = threshold(1 << 20, 1500);

/// Whether so many entries can be laid out on so many axes, even if each is in every slab.
pub(crate) fn fits(entries: usize, axes: usize) -> bool {
    axes <= MOST_AXES && entries * 2 * axes * (axes + 1) <= MOST_VALUES
}

/// A column of numbers with an end that can move.
pub(crate) struct Axis<'a> {
    /// The cell of each entry of the table.
    pub(crate) cells: &'a [u32],
    pub(crate) cell_count: u32,
    pub(crate) ends: [Reach; 2],
}

/// How many cells an end cuts off. An entry's *depth* is the most that it can cut off and leave the entry in.
#[derive(Clone, Copy, Default)]
pub(super) struct End {
    pub(super) least: i32,
    /// From `least` to `most`. The bound is tightest for rules whose ends lie near their anchors.
    pub(super) anchor: i32,
    pub(super) most: i32,
}

impl End {
    pub(super) fn reach(&self) -> Reach {
        Reach { least: self.least as u32, most: self.most as u32 }
    }
}

/// Entries by ascending depth.
#[derive(Clone, Copy, Default)]
pub(super) struct Slab {
    start: usize,
    /// From one list to the next. It leaves room for a whole vector after the last entry.
    stride: usize,
    pub(super) len: usize,
    /// Where the stack is free again.
    pub(super) limit: usize,
}

impl Slab {
    /// Where the cells on an axis begin. After the last axis come the weights: each doubled, plus 1 if no earlier slab
    /// of the node has the entry.
    #[inline(always)]
    pub(super) fn list(self, axis: usize) -> usize {
        self.start + axis * self.stride
    }

    pub(super) fn without_first(self, count: usize) -> Self {
        Self { start: self.start + count, len: self.len - count, ..self }
    }
}

#[derive(Default)]
pub(super) struct Slabs {
    pub(super) values: Vec<i32>,
    /// The last cell of each axis.
    pub(super) tops: Vec<i32>,
    /// Buffers for a counting sort.
    starts: Vec<u32>,
    order: Vec<u32>,
}

impl Slabs {
    pub(super) fn end_count(&self) -> usize {
        2 * self.tops.len()
    }

    /// Room for `len` entries, from `start` on.
    #[inline]
    pub(super) fn reserve(&mut self, start: usize, len: usize) -> Slab {
        let stride = len + MOST_LANES;
        let limit = start + stride * (self.tops.len() + 1);
        if self.values.len() < limit {
            self.values.resize(limit, 0);
        }
        Slab { start, stride, len, limit }
    }

    /// One list of a slab, and the room that follows it.
    #[inline(always)]
    pub(super) fn list(&self, slab: Slab, axis: usize) -> &[i32] {
        &self.values[slab.list(axis)..][..slab.len + MOST_LANES]
    }

    #[inline(always)]
    pub(super) fn depth(&self, slab: Slab, end: usize, index: usize) -> i32 {
        self.depth_of(end, self.values[slab.list(end / 2) + index])
    }

    #[inline(always)]
    fn depth_of(&self, end: usize, cell: i32) -> i32 {
        if end.is_multiple_of(2) { cell } else { self.tops[end / 2] - cell }
    }

    /// How many entries of its slab an end removes by cutting off so many cells.
    pub(super) fn count_cut(&self, slab: Slab, end: usize, cut: i32) -> usize {
        self.list(slab, end / 2)[..slab.len].partition_point(|&cell| self.depth_of(end, cell) < cut)
    }

    /// An end with this reach, anchored at the middle one of the entries from `first` to before `last`. Their depths
    /// lie within the reach.
    #[inline]
    pub(super) fn end(
        &self,
        slab: Slab,
        end: usize,
        [least, most]: [i32; 2],
        [first, last]: [usize; 2],
    ) -> End {
        let anchor = if first < last { self.depth(slab, end, first.midpoint(last)) } else { least };
        End { least, anchor, most }
    }

    /// Starts the stack with the slabs of these entries.
    pub(super) fn lay_out(
        &mut self,
        axes: &[Axis],
        entries: &[u32],
        weights: &[i32],
    ) -> ([End; MOST_ENDS], [Slab; MOST_ENDS]) {
        self.tops.clear();
        self.tops.extend(axes.iter().map(|axis| axis.cell_count as i32 - 1));
        // One more list of each kind, in the entries' own order, spares a look-up for each copy.
        let unsorted = self.reserve(0, entries.len());
        for (index, axis) in axes.iter().enumerate() {
            let list = self.values[unsorted.list(index)..].iter_mut().zip(entries);
            list.for_each(|(cell, &entry)| *cell = axis.cells[entry as usize] as i32);
        }
        // The first node keeps every entry in doubt, so no slab needs to be marked as an entry's first.
        let list = self.values[unsorted.list(axes.len())..].iter_mut().zip(weights);
        list.for_each(|(value, weight)| *value = 2 * weight);

        let (mut ends, mut slabs) = ([End::default(); MOST_ENDS], [Slab::default(); MOST_ENDS]);
        let mut free = unsorted.limit;
        for (index, axis) in axes.iter().enumerate() {
            let counts = self.sort(unsorted, index, axis);
            let [low, high] = [2 * index, 2 * index + 1];
            slabs[low] = self.reserve(free, counts[0]);
            slabs[high] = self.reserve(slabs[low].limit, counts[1]);
            free = slabs[high].limit;
            self.fill(unsorted, [slabs[low], slabs[high]]);
            for (end, Reach { least, most }) in [low, high].into_iter().zip(axis.ends) {
                ends[end] = self.end(slabs[end], end, [least as i32, most as i32], [0, slabs[end].len]);
            }
        }
        (ends, slabs)
    }

    /// Sets `order` to the entries by ascending cell, as far as either end can tell them apart. Returns how many
    /// each end has in doubt.
    fn sort(&mut self, unsorted: Slab, index: usize, axis: &Axis) -> [usize; 2] {
        let [low, high] = axis.ends;
        let past_core = axis.cell_count - high.most;
        // The cells that every limit admits share one place.
        let merged = past_core.saturating_sub(low.most + 1);
        let place = |cell: u32| (cell - cell.saturating_sub(low.most).min(merged) - low.least) as usize;
        let cells = &self.values[unsorted.list(index)..][..unsorted.len];
        self.starts.clear();
        self.starts.resize(place((axis.cell_count - high.least).max(low.least)) + 1, 0);
        let mut counts = [0; 2];
        for &cell in cells {
            self.starts[place(cell as u32)] += 1;
            counts[0] += usize::from((cell as u32) < low.most);
            counts[1] += usize::from(cell as u32 >= past_core);
        }
        let mut total = 0;
        for start in &mut self.starts {
            total += std::mem::replace(start, total);
        }
        self.order.resize(cells.len(), 0);
        for (entry, &cell) in (0..).zip(cells) {
            let start = &mut self.starts[place(cell as u32)];
            self.order[*start as usize] = entry;
            *start += 1;
        }
        counts
    }

    /// Fills the slabs of a low and a high end from the two ends of `order`.
    fn fill(&mut self, unsorted: Slab, [low, high]: [Slab; 2]) {
        let (read, written) = self.values.split_at_mut(low.start);
        for list in 0..=self.tops.len() {
            let from = &read[unsorted.list(list)..];
            let copy = |(value, &entry): (&mut i32, &u32)| *value = from[entry as usize];
            written[low.list(list) - low.start..][..low.len].iter_mut().zip(&self.order).for_each(copy);
            let from_top = self.order.iter().rev();
            written[high.list(list) - low.start..][..high.len].iter_mut().zip(from_top).for_each(copy);
        }
    }
}
