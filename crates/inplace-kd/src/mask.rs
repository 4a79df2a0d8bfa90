//! Testing up to 64 items at once, without a branch on any outcome.

use core::hint::select_unpredictable;

/// The most items that one mask describes.
pub(crate) const WIDTH: usize = u64::BITS as usize;

/// Reading a bit from a table vectorises on every target, which shifting by the index does not.
const BITS: [u64; WIDTH] = {
    let (mut bits, mut index) = ([0; WIDTH], 0);
    while index < WIDTH {
        bits[index] = 1 << index;
        index += 1;
    }
    bits
};

/// Bit `i` tells whether item `i` passes. There must be at most [`WIDTH`] items.
#[inline(always)]
pub(crate) fn mask<T>(items: &[T], mut test: impl FnMut(&T) -> bool) -> u64 {
    items.iter().zip(&BITS).fold(0, |mask, (item, &bit)| mask | select_unpredictable(test(item), bit, 0))
}

/// The same mask, reading from the last item. The hardware prefetches only steady runs of addresses.
#[inline(always)]
pub(crate) fn mask_backwards<T>(items: &[T], mut test: impl FnMut(&T) -> bool) -> u64 {
    items.iter().zip(&BITS).rfold(0, |mask, (item, &bit)| mask | select_unpredictable(test(item), bit, 0))
}

/// Clears the lowest set bit and returns its index.
#[inline(always)]
pub(crate) fn pop_lowest(mask: &mut u64) -> usize {
    let index = mask.trailing_zeros() as usize;
    *mask &= *mask - 1;
    index
}
