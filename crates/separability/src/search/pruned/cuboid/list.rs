//! The items of one colour, by column: a rank for each axis, and then those of the payload.
//!
//! Invariant: the last vector of each column is filled up with weightless copies of the last item. Those change no
//! sum, least or greatest, so most loops need not know where the list ends.

use crate::search::pruned::columns::Columns;
use crate::search::pruned::face::Face;
use crate::search::pruned::vector::{MOST_LANES, first_lanes, load, width};
use fearless_simd::{Simd, prelude::*};

#[derive(Default)]
pub(super) struct List {
    columns: Columns<i32>,
    axes: usize,
}

impl List {
    /// Makes this a list of `len` items, which have yet to be written.
    #[inline(always)]
    pub(super) fn rebuild(&mut self, axes: usize, width: usize, len: usize) {
        self.axes = axes;
        self.columns.reset(width, len);
        self.columns.grow(len);
    }

    /// Keeps the first `len` items.
    #[inline(always)]
    pub(super) fn truncate(&mut self, len: usize) {
        self.columns.clear();
        self.columns.grow(len);
    }

    /// A column with room for a whole vector past its end. Call [`pad`](Self::pad) after writing to it.
    #[inline(always)]
    pub(super) fn room(&mut self, column: usize) -> &mut [i32] {
        self.columns.padded_column(column)
    }

    /// Restores the invariant.
    #[inline(always)]
    pub(super) fn pad(&mut self) {
        let Some(last) = self.len().checked_sub(1) else { return };
        for column in 0..self.width() {
            let is_rank = column < self.axes;
            let values = &mut self.room(column)[last..];
            let copy = if is_rank { values[0] } else { 0 };
            values[1..=MOST_LANES].fill(copy);
        }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.columns.len()
    }

    #[inline(always)]
    pub(super) fn axes(&self) -> usize {
        self.axes
    }

    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        self.columns.width()
    }

    #[inline(always)]
    pub(super) fn column(&self, column: usize) -> &[i32] {
        self.columns.column(column)
    }

    #[inline]
    pub(super) fn last_columns<const W: usize>(&mut self) -> [&mut [i32]; W] {
        self.columns.last_columns()
    }

    /// A column, with its copies up to the end of a vector of so many `lanes`.
    #[inline(always)]
    pub(super) fn in_whole_vectors(&self, column: usize, lanes: usize) -> &[i32] {
        self.columns.in_whole_vectors(column, lanes)
    }

    #[inline(always)]
    pub(super) fn vectors<V: Simd>(&self, simd: V, column: usize) -> impl Iterator<Item = V::i32s> {
        let vectors = self.in_whole_vectors(column, width::<V>()).chunks_exact(width::<V>());
        vectors.map(move |values| V::i32s::from_slice(simd, values))
    }

    /// The lane weights, of a list that has them.
    #[inline(always)]
    pub(super) fn weights<V: Simd>(&self, simd: V) -> impl Iterator<Item = V::i32s> {
        self.vectors(simd, self.axes)
    }

    #[inline(always)]
    pub(super) fn batches<V: Simd>(&self, simd: V) -> impl Iterator<Item = Batch<'_, V>> {
        let (values, stride) = self.columns.all_values();
        let len = self.len();
        (0..len.div_ceil(width::<V>())).map(move |index| Batch { simd, values, stride, index, len })
    }

    /// How far an item reaches towards a face.
    #[inline]
    pub(super) fn reach(&self, item: usize, face: Face) -> i32 {
        let rank = self.column(face.axis())[item];
        if face.is_upper() { rank } else { -rank }
    }

    /// The first item and every `stride`-th after it.
    pub(super) fn sample(&self, stride: usize) -> Self {
        let mut sample = Self::default();
        sample.rebuild(self.axes, self.width(), self.len().div_ceil(stride));
        for column in 0..self.width() {
            let values = self.column(column).iter().step_by(stride);
            sample.room(column).iter_mut().zip(values).for_each(|(place, value)| *place = *value);
        }
        sample.pad();
        sample
    }

    pub(super) fn compact(&self) -> Self {
        Self { columns: self.columns.compact(), axes: self.axes }
    }

    pub(super) fn compact_bytes(&self) -> usize {
        self.columns.compact_bytes()
    }

    pub(super) fn allocated_bytes(&self) -> usize {
        self.columns.allocated_bytes()
    }
}

/// One vector's worth of a list's items.
#[derive(Clone, Copy)]
pub(super) struct Batch<'a, V> {
    pub(super) simd: V,
    values: &'a [i32],
    stride: usize,
    index: usize,
    len: usize,
}

impl<V: Simd> Batch<'_, V> {
    /// The item in the first lane.
    #[inline(always)]
    pub(super) fn first(self) -> usize {
        self.index * width::<V>()
    }

    /// The lanes that hold an item, and not a copy.
    #[inline(always)]
    pub(super) fn filled(self) -> V::mask32s {
        first_lanes(self.simd, self.len - self.first())
    }

    #[inline(always)]
    pub(super) fn column(self, column: usize) -> V::i32s {
        load(self.simd, self.values, column * self.stride + self.first())
    }
}

/// How far items of these ranks reach towards a face.
#[inline(always)]
pub(super) fn reaches<V: Simd>(ranks: V::i32s, face: Face) -> V::i32s {
    // Flipping all bits and adding one negates, with no branch.
    let flip = -i32::from(!face.is_upper());
    (ranks ^ flip) - flip
}
