//! The best neighbours so far, as a max-heap in the caller's buffer.

use super::Neighbour;

pub(super) struct Candidates<'b, Q> {
    buffer: &'b mut [Neighbour<Q>],
    /// The heap order holds from when this reaches the buffer's length.
    len: usize,
}

impl<'b, Q: Copy + PartialOrd> Candidates<'b, Q> {
    /// The buffer must not be empty.
    pub(super) fn new(buffer: &'b mut [Neighbour<Q>]) -> Self {
        Self { buffer, len: 0 }
    }

    /// A tie is no improvement, which keeps a search from visiting every duplicate.
    #[inline]
    pub(super) fn is_improved_by(&self, squared_distance: Q) -> bool {
        self.len < self.buffer.len() || squared_distance < self.buffer[0].squared_distance
    }

    /// Adds an improvement, in place of the farthest candidate if the buffer is full.
    #[inline]
    pub(super) fn insert(&mut self, neighbour: Neighbour<Q>) {
        if self.len == self.buffer.len() {
            return sift_down(self.buffer, 0, neighbour);
        }
        self.buffer[self.len] = neighbour;
        self.len += 1;
        if self.len == self.buffer.len() {
            heapify(self.buffer);
        }
    }

    /// Heapsort, since the standard sorts recurse.
    pub(super) fn into_sorted(self) -> &'b mut [Neighbour<Q>] {
        let is_heap = self.len == self.buffer.len();
        let found = &mut self.buffer[..self.len];
        if !is_heap {
            heapify(found);
        }
        for last in (1..found.len()).rev() {
            let displaced = found[last];
            found[last] = found[0];
            sift_down(&mut found[..last], 0, displaced);
        }
        found
    }
}

fn heapify<Q: Copy + PartialOrd>(heap: &mut [Neighbour<Q>]) {
    for index in (0..heap.len() / 2).rev() {
        sift_down(heap, index, heap[index]);
    }
}

/// Fills the hole at `hole` with `neighbour`, moving farther children up past it.
#[inline]
fn sift_down<Q: Copy + PartialOrd>(heap: &mut [Neighbour<Q>], mut hole: usize, neighbour: Neighbour<Q>) {
    while 2 * hole + 1 < heap.len() {
        let (left, right) = (2 * hole + 1, (2 * hole + 2).min(heap.len() - 1));
        let child = if heap[left].squared_distance < heap[right].squared_distance { right } else { left };
        if heap[child].squared_distance <= neighbour.squared_distance {
            break;
        }
        heap[hole] = heap[child];
        hole = child;
    }
    heap[hole] = neighbour;
}
