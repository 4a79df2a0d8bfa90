//! Collects chosen lanes, so that entering them into a table takes one tight loop without a branch.

use crate::search::pruned::vector::{count, pack};
use fearless_simd::Simd;

/// Items, each as a word that says where it goes, and a weight. `ROOM` includes a whole vector past the last item.
pub(super) struct Queue<const ROOM: usize> {
    words: [i32; ROOM],
    weights: [i32; ROOM],
    len: usize,
}

impl<const ROOM: usize> Queue<ROOM> {
    pub(super) const EMPTY: Self = Self { words: [0; ROOM], weights: [0; ROOM], len: 0 };

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn push<V: Simd>(&mut self, chosen: V::mask32s, words: V::i32s, weights: V::i32s) {
        pack::<V>(words, chosen, &mut self.words[self.len..]);
        pack::<V>(weights, chosen, &mut self.weights[self.len..]);
        self.len += count::<V>(chosen);
    }

    /// Empties the queue, and gives each item's word and weight.
    #[inline(always)]
    pub(super) fn drain(&mut self) -> impl Iterator<Item = (i32, i32)> {
        let words = self.words[..std::mem::take(&mut self.len)].iter();
        words.zip(&self.weights).map(|(&word, &weight)| (word, weight))
    }
}
