//! Worst-case linear selection whose recursion fits in five words.
//!
//! The textbook algorithm calls itself to find the median of the medians of fives, and a call's
//! state takes O(log n) bits. Here a round discards *exactly* a quarter of its window, although it
//! could often discard more. The window and the target then follow from the moves made so far, at
//! two bits a move, and each move shrinks the window by a constant factor. So the whole call stack
//! is a trail of O(log n) bits, and returning from a call is replaying the trail.
//!
//! The passes cost T(n) = T(n/5) + T(3n/4) + O(n) = O(n). By the same recurrence there are
//! O(n^0.92) calls, so their O(log n) replays cost O(n) too.

use super::partition::{gather, insertion_sort, partition};

/// In a longer window, three fifths of half the groups make up at least a quarter of the items.
const SORTED_LEN: usize = 24;

#[derive(Clone, Copy, PartialEq)]
enum Move {
    DropLowQuarter,
    DropHighQuarter,
    /// A call: select the median of the medians, which lie in the window's first fifth.
    EnterMedians,
}

#[derive(Clone, Copy)]
struct Window {
    start: usize,
    end: usize,
    target: usize,
}

impl Window {
    fn after(self, step: Move) -> Self {
        let len = self.end - self.start;
        match step {
            Move::DropLowQuarter => Self { start: self.start + len / 4, ..self },
            Move::DropHighQuarter => Self { end: self.end - len / 4, ..self },
            Move::EnterMedians => Self { end: self.start + len / 5, target: self.start + len / 10, ..self },
        }
    }
}

/// A move keeps at most 7/9 of a window longer than 24, and at most 3/4 plus one item, so there
/// are fewer than 2.5 moves for each bit of the length.
#[derive(Default)]
struct Trail {
    words: [usize; 5],
    len: usize,
}

impl Trail {
    const MOVES_A_WORD: usize = usize::BITS as usize / 2;

    fn push(&mut self, step: Move) {
        let (word, shift) =
            (&mut self.words[self.len / Self::MOVES_A_WORD], self.len % Self::MOVES_A_WORD * 2);
        *word = *word & !(3 << shift) | (step as usize) << shift;
        self.len += 1;
    }

    fn get(&self, index: usize) -> Move {
        match self.words[index / Self::MOVES_A_WORD] >> (index % Self::MOVES_A_WORD * 2) & 3 {
            0 => Move::DropLowQuarter,
            1 => Move::DropHighQuarter,
            _ => Move::EnterMedians,
        }
    }

    /// Forgets the innermost call and returns its caller's window, or `None` in the outermost call.
    fn leave_call(&mut self, whole: Window) -> Option<Window> {
        self.len = (0..self.len).rfind(|&index| self.get(index) == Move::EnterMedians)?;
        Some((0..self.len).fold(whole, |window, index| window.after(self.get(index))))
    }
}

/// Does what [`super::select`] does, in linear time on every input. It runs so rarely that one copy of its
/// code, with a dynamic order, serves every axis.
#[cold]
pub(super) fn select<T>(items: &mut [T], target: usize, mut is_less: &mut dyn FnMut(&T, &T) -> bool) {
    let is_less = &mut is_less;
    let whole = Window { start: 0, end: items.len(), target };
    let mut trail = Trail::default();
    let mut window = whole;
    loop {
        let part = &mut items[window.start..window.end];
        let step = if part.len() > SORTED_LEN {
            gather_medians(part, is_less);
            Move::EnterMedians
        } else {
            insertion_sort(part, is_less);
            // This call is done. Resume its callers until one still has work to do.
            loop {
                let Some(caller) = trail.leave_call(whole) else { return };
                window = caller;
                if let Some(step) = split_at_median_of_medians(items, window, is_less) {
                    break step;
                }
            }
        };
        trail.push(step);
        window = window.after(step);
    }
}

/// Moves the median of each full group of five to the front.
fn gather_medians<T>(items: &mut [T], is_less: &mut impl FnMut(&T, &T) -> bool) {
    for group in 0..items.len() / 5 {
        insertion_sort(&mut items[5 * group..][..5], is_less);
        items.swap(group, 5 * group + 2);
    }
}

/// Partitions the window three ways and names a quarter to drop, or `None` if the target is in place.
///
/// At least a quarter of the items are no less than the pivot, and they end up last. If the target
/// comes before them all, the last quarter is thus no less than the target's item. Likewise below.
fn split_at_median_of_medians<T>(
    items: &mut [T],
    window: Window,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<Move> {
    let part = &mut items[window.start..window.end];
    let pivot = window.after(Move::EnterMedians).target - window.start;
    let less = partition(part, pivot, &mut *is_less);
    let (front, rest) = part.split_at_mut(less + 1);
    let equal = 1 + gather(rest, |item| !is_less(&front[less], item));

    let step = match window.target - window.start {
        rank if rank < less => Move::DropHighQuarter,
        rank if rank >= less + equal => Move::DropLowQuarter,
        _ => return None,
    };
    // Only an inconsistent order can put the target in the dropped quarter.
    let kept = window.after(step);
    (kept.start..kept.end).contains(&kept.target).then_some(step)
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::vec::Vec;

    use quickcheck::{Gen, QuickCheck};

    /// Ordinary input rarely gets past quickselect, so the public properties barely reach this code.
    #[test]
    fn selects_what_a_sort_does_in_linear_time() {
        fn property(values: Vec<u16>, distinct: u16, target: usize) {
            let distinct = (distinct >> (target % 16)).max(1);
            let mut items: Vec<u16> = values.iter().chain(&[0]).map(|value| value % distinct).collect();
            let (mut sorted, target, mut comparisons) = (items.clone(), target % items.len(), 0);
            sorted.sort_unstable();

            super::select(&mut items, target, &mut |a, b| {
                comparisons += 1;
                a < b
            });
            assert!(comparisons <= 80 * items.len());
            items[..target].sort_unstable();
            items[target + 1..].sort_unstable();
            assert_eq!(items, sorted);
        }
        for size in [60, 5000] {
            QuickCheck::new().rng(Gen::from_size_and_seed(size, 7)).quickcheck(property as fn(_, _, _));
        }
    }
}
