//! A list of items stored by column, in one allocation, for vector loads and stores.

use super::vector::MOST_LANES;

/// Whole vectors may be read and written past the last item.
const PADDING: usize = MOST_LANES;
const CACHE_LINE_BYTES: usize = 64;

#[derive(Clone, Default)]
pub(super) struct Columns<T> {
    data: Vec<T>,
    width: usize,
    stride: usize,
    len: usize,
}

impl<T: Copy + Default> Columns<T> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn allocated_bytes(&self) -> usize {
        size_of_val(self.data.as_slice())
    }

    pub(super) fn compact_bytes(&self) -> usize {
        size_of::<T>() * self.width * self.len.next_multiple_of(PADDING)
    }

    /// Empties the list, and gives it `width` columns with room for `items`.
    #[inline]
    pub(super) fn reset(&mut self, width: usize, items: usize) {
        (self.width, self.stride, self.len) = (width, stride_for(items), 0);
        if self.data.len() < width * self.stride {
            // The old values go first, to keep the peak low.
            self.data = Vec::new();
            self.data = vec![T::default(); width * self.stride];
        }
    }

    /// Empties the list, but leaves its values readable until they are overwritten.
    #[inline]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    /// Makes room for `extra` more items.
    #[inline]
    pub(super) fn reserve(&mut self, extra: usize) {
        if self.stride < self.len + extra + PADDING {
            let stride = stride_for(2 * self.len + extra);
            if self.data.len() < self.width * stride {
                self.data.resize(self.width * stride, T::default());
            }
            for column in (1..self.width).rev() {
                self.data.copy_within(column * self.stride..column * self.stride + self.len, column * stride);
            }
            self.stride = stride;
        }
    }

    /// Reads one value of each cache line, so that memory fetches them all at once.
    #[inline(always)]
    pub(super) fn fetch(&self) {
        for &value in self.data.iter().step_by(CACHE_LINE_BYTES / size_of::<T>()) {
            std::hint::black_box(value);
        }
    }

    /// A copy with no room to grow.
    pub(super) fn compact(&self) -> Self {
        let stride = self.len.next_multiple_of(PADDING);
        let mut data = Vec::with_capacity(self.width * stride);
        (0..self.width)
            .for_each(|column| data.extend_from_slice(&self.data[column * self.stride..][..stride]));
        Self { data, stride, ..*self }
    }

    #[inline(always)]
    pub(super) fn column(&self, column: usize) -> &[T] {
        &self.data[column * self.stride..][..self.len]
    }

    /// A column with all the room after its items, which is at least a vector's.
    #[inline(always)]
    pub(super) fn padded_column(&mut self, column: usize) -> &mut [T] {
        &mut self.data[column * self.stride..][..self.stride]
    }

    /// All columns, and the number of values from one column to the next.
    #[inline(always)]
    pub(super) fn all_values(&self) -> (&[T], usize) {
        (&self.data, self.stride)
    }

    /// The last `W` columns, all at once.
    #[inline]
    pub(super) fn last_columns<const W: usize>(&mut self) -> [&mut [T]; W] {
        let mut columns = self.data[(self.width - W) * self.stride..].chunks_mut(self.stride);
        std::array::from_fn(|_| &mut columns.next().expect("the list has W columns")[..self.len])
    }

    /// A column up to the end of its last vector of so many `lanes`. The values past the last item are arbitrary.
    #[inline(always)]
    pub(super) fn in_whole_vectors(&self, column: usize, lanes: usize) -> &[T] {
        &self.data[column * self.stride..][..self.len.div_ceil(lanes) * lanes]
    }

    /// Each column's room for `items` more and a vector after them; [`grow`](Self::grow) makes what is written count.
    #[inline(always)]
    pub(super) fn room<const W: usize>(&mut self, items: usize) -> [&mut [T]; W] {
        self.reserve(items);
        let first = self.len;
        let mut rest = self.data.as_mut_slice();
        let stride = self.stride;
        std::array::from_fn(|_| {
            let (column, later) = std::mem::take(&mut rest).split_at_mut(stride);
            rest = later;
            &mut column[first..][..items + PADDING]
        })
    }

    /// Writes values after the last item of a column; [`grow`](Self::grow) makes them count.
    #[inline(always)]
    pub(super) fn stage(&mut self, column: usize, values: &[T]) {
        let start = column * self.stride + self.len;
        self.data[start..start + values.len()].copy_from_slice(values);
    }

    /// Adds items, and returns each of the `W` columns' places for them.
    #[inline(always)]
    pub(super) fn extend<const W: usize>(&mut self, items: usize) -> [&mut [T]; W] {
        self.reserve(items);
        let first = self.len;
        self.len += items;
        let mut columns = self.data.chunks_mut(self.stride);
        std::array::from_fn(|_| &mut columns.next().expect("the list has W columns")[first..][..items])
    }

    /// Takes in staged items, for which there must have been room.
    #[inline(always)]
    pub(super) fn grow(&mut self, items: usize) {
        self.len += items;
        debug_assert!(self.len + PADDING <= self.stride);
    }
}

/// An odd number of vectors, so that the columns do not compete for the same cache sets.
fn stride_for(items: usize) -> usize {
    ((items.div_ceil(PADDING) + 1) | 1) * PADDING
}
