//! Which steps of an interval's two ends can belong to a rule that beats the bar.
//!
//! A pair of steps leaves the base sums less what either removes. If the ends cross, that leaves no R, and fails.
//! Both amounts that an end removes grow from step to step. So among a block of pairs none keeps more R than the
//! first, or less B than the last, and one test dismisses the block. Blocks that pass it are halved.

use super::super::amount::{Amount, IntSums};
use std::ops::Range;

/// A pair that passes is taken to vouch for its neighbours up to this share of the steps away. That spares tracing
/// the edge of the passing pairs exactly, which would narrow the windows little more.
const NEIGHBOURHOOD: usize = 16;
/// Tests for each step, after which the remaining blocks are taken to pass. It keeps the cost linear.
const TESTS_A_STEP: usize = 12;

/// The first and the last step of each end.
type Block = [[usize; 2]; 2];

/// What is left of a pair of ends.
pub(crate) struct Narrowed<A> {
    /// For each end, a range that includes every step of a pair that passes.
    pub(crate) steps: [Range<usize>; 2],
    /// Dominates the sums of every such pair.
    pub(crate) ideal: IntSums<A>,
}

/// `None` if no pair of steps passes. `passes` must hold for sums that dominate others for which it holds.
pub(crate) fn narrow<A: Amount, S>(
    base: IntSums<A>,
    ends: [&[S]; 2],
    removed: impl Fn(&S) -> IntSums<A>,
    passes: impl Fn(IntSums<A>) -> bool,
    work: &mut u64,
) -> Option<Narrowed<A>> {
    let allowance = TESTS_A_STEP * (ends[0].len() + ends[1].len());
    let mut walk = Walk { base, ends, removed, passes, hull: EMPTY, tests_left: allowance };
    walk.visit(ends.map(|steps| [0, steps.len() - 1]));
    *work += 5 * (allowance - walk.tests_left) as u64;
    let hull = walk.hull;
    (hull != EMPTY)
        .then(|| Narrowed { steps: hull.map(|[first, last]| first..last + 1), ideal: walk.ideal(hull) })
}

const EMPTY: Block = [[usize::MAX, 0]; 2];

struct Walk<'a, A, S, R, P> {
    base: IntSums<A>,
    ends: [&'a [S]; 2],
    removed: R,
    passes: P,
    /// Includes every pair visited so far that passes.
    hull: Block,
    tests_left: usize,
}

impl<A: Amount, S, R: Fn(&S) -> IntSums<A>, P: Fn(IntSums<A>) -> bool> Walk<'_, A, S, R, P> {
    #[inline(always)]
    fn ideal(&self, [low, high]: Block) -> IntSums<A> {
        let first = (self.removed)(&self.ends[0][low[0]]) + (self.removed)(&self.ends[1][high[0]]);
        let last = (self.removed)(&self.ends[0][low[1]]) + (self.removed)(&self.ends[1][high[1]]);
        self.base - IntSums { class: first.class, others: last.others }
    }

    #[inline(always)]
    fn visit(&mut self, block: Block) {
        let is_known =
            |end: usize| (self.hull[end][0] <= block[end][0]) & (block[end][1] <= self.hull[end][1]);
        self.tests_left = self.tests_left.saturating_sub(1);
        if (self.passes)(self.ideal(block)) & !(is_known(0) & is_known(1)) {
            self.divide(block);
        }
    }

    fn divide(&mut self, block: Block) {
        // Turned inside out, a block gives the worst of both amounts. If that passes, so does every pair.
        let [low, high] = block;
        if self.tests_left == 0 || (self.passes)(self.ideal([[low[1], low[0]], [high[1], high[0]]])) {
            return self.include(block);
        }
        if low[1] - low[0] >= high[1] - high[0] {
            let middle = low[0].midpoint(low[1]);
            self.visit([[low[0], middle], high]);
            self.visit([[middle + 1, low[1]], high]);
        } else {
            let middle = high[0].midpoint(high[1]);
            self.visit([low, [high[0], middle]]);
            self.visit([low, [middle + 1, high[1]]]);
        }
    }

    fn include(&mut self, block: Block) {
        for ((hull, [first, last]), len) in self.hull.iter_mut().zip(block).zip(self.ends.map(<[S]>::len)) {
            let margin = len / NEIGHBOURHOOD;
            *hull = [hull[0].min(first.saturating_sub(margin)), hull[1].max((last + margin).min(len - 1))];
        }
    }
}
