//! Asking the cache for medians and leaves before a walk needs them.

use crate::node::Node;
use crate::{Layout, Tree};

const CACHE_LINE: usize = 64;

impl<T, const D: usize, L: Layout> Tree<'_, T, D, L> {
    /// Starts loading the medians of an inner node's children. In a large tree each is a cache miss,
    /// which then overlaps with the node's own. Looking further ahead costs more than it saves.
    #[inline(always)]
    pub(crate) fn prefetch_children(&self, node: Node) {
        for child in [node.lower(), node.upper()] {
            prefetch(self.items.as_ptr().wrapping_add(self.layout.median(child)));
        }
    }

    /// Starts loading a leaf, or as much of a leaf of large items as the hardware needs to take over.
    #[inline(always)]
    pub(crate) fn prefetch_leaf(&self, node: Node) {
        let run = self.layout.first_run(node);
        let start = self.items.as_ptr().wrapping_add(run.start);
        for line in 0..(L::LEAF_LEN * size_of::<T>()).div_ceil(CACHE_LINE).min(32) {
            prefetch(start.wrapping_byte_add(line * CACHE_LINE));
        }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
#[expect(unsafe_code, reason = "stable Rust has no safe prefetch")]
#[inline(always)]
fn prefetch<T>(address: *const T) {
    use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    // SAFETY: the target has SSE, and a prefetch is a hint that cannot fault at any address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse")))]
fn prefetch<T>(_: *const T) {}
