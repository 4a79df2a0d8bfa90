//! Best-first branch and bound in rounds, whatever the shape.
//!
//! A round hands the most promising nodes to parallel dives. A dive goes depth-first until it has done a set
//! amount of counted work, and sees only the incumbent that its round began with. Nothing depends on the clock
//! or on scheduling, so every thread count visits the same nodes.

use super::frontier::{Aim, Frontier, LIST_BYTES};
use crate::search::control::Control;
use crate::search::task::Outcome;
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// Work is counted in units of roughly a nanosecond. A dive gets a share of all work so far, within these.
const DIVE_WORK: [u64; 2] = [40_000, 10_000_000];
/// Work between two looks at the clock.
const POLL_WORK: u64 = 200_000;
const MOST_DIVES: usize = 64;

/// A set of shapes, and how to divide it.
pub(super) trait Space: Sync {
    /// A subset of the shapes, with the plan for dividing it.
    type Region: Send;
    /// What a node leaves undecided. It can be found again from the region.
    type Items: Send;
    type Shape: Send;
    /// Buffers that one dive reuses.
    type Scratch: Default + Send;

    /// Adds nodes that together hold every shape of `node` that beats the dive's incumbent.
    fn expand(
        &self,
        node: &Node<Self>,
        dive: &mut Dive<Self::Shape>,
        scratch: &mut Self::Scratch,
        children: &mut Vec<Node<Self>>,
    ) -> Result<(), Interrupted>;

    /// A copy with no room to spare, for a node that has to wait.
    fn compact(items: &Self::Items) -> Self::Items;

    /// The size of a compact copy.
    fn bytes(items: &Self::Items) -> usize;

    /// Takes back the buffers of items that are done with.
    fn recycle(items: Self::Items, scratch: &mut Self::Scratch);
}

pub(super) struct Node<P: Space + ?Sized> {
    /// No shape in the region is worth more.
    pub(super) bound: i128,
    /// A guess at the best value in the region, which only orders the search.
    pub(super) promise: i128,
    pub(super) region: P::Region,
    pub(super) items: Option<P::Items>,
}

impl<P: Space> Node<P> {
    pub(super) fn bytes(&self) -> usize {
        self.items.as_ref().map_or(0, P::bytes)
    }
}

/// The state of one depth-first search.
pub(super) struct Dive<'a, T> {
    /// The value to beat.
    pub(super) best: i128,
    /// The shape behind `best`, if this dive found it.
    pub(super) shape: Option<T>,
    pub(super) work: u64,
    /// Work past which even a node that cannot be divided is given up.
    work_limit: u64,
    next_poll: u64,
    stopped: bool,
    control: &'a Control<'a>,
}

impl<'a, T> Dive<'a, T> {
    fn new(best: i128, work_limit: u64, control: &'a Control<'a>) -> Self {
        Self { best, shape: None, work: 0, work_limit, next_poll: 0, stopped: false, control }
    }

    pub(super) fn offer(&mut self, value: i128, shape: impl FnOnce() -> T) {
        if value > self.best {
            (self.best, self.shape) = (value, Some(shape()));
        }
    }

    /// Whether to give up at once. Cheap enough to ask at every node.
    pub(super) fn must_end(&mut self) -> bool {
        if self.work >= self.next_poll {
            self.next_poll = self.work + POLL_WORK;
            self.stopped |= self.control.should_stop();
        }
        self.stopped || self.work >= self.work_limit
    }

    /// Searches another space in full, on this dive's account. `Err` if the dive had to end first.
    pub(super) fn nested<P: Space>(
        &mut self,
        space: &P,
        root: Node<P>,
        floor: i128,
        scratch: &mut P::Scratch,
    ) -> Result<Option<(i128, P::Shape)>, Interrupted> {
        let Self { work, work_limit, next_poll, stopped, control, .. } = *self;
        let mut inner = Dive { best: floor, shape: None, work, work_limit, next_poll, stopped, control };
        let rest = inner.descend(space, root, Aim::Promise, u64::MAX, scratch);
        (self.work, self.next_poll, self.stopped) = (inner.work, inner.next_poll, inner.stopped);
        if rest.is_empty() { Ok(inner.shape.map(|shape| (inner.best, shape))) } else { Err(Interrupted) }
    }

    /// Returns the nodes that it passes over, and those that are left when the work is spent.
    fn descend<P>(
        &mut self,
        space: &P,
        root: Node<P>,
        aim: Aim,
        work: u64,
        scratch: &mut P::Scratch,
    ) -> Vec<Node<P>>
    where
        P: Space<Shape = T>,
    {
        let cutoff = if aim == Aim::Bound { root.bound / 4 } else { i128::MIN };
        let (mut stack, mut left) = (vec![root], Vec::new());
        while self.work < work && !self.must_end() {
            let Some(node) = stack.pop() else { break };
            if node.bound > self.best && node.bound < cutoff {
                left.push(node);
                continue;
            } else if node.bound > self.best {
                let first_child = stack.len();
                if space.expand(&node, self, scratch, &mut stack).is_err() {
                    stack.push(node);
                    break;
                }
                stack[first_child..].iter_mut().for_each(|child| child.bound = child.bound.min(node.bound));
                stack[first_child..]
                    .sort_by_key(|child| if aim == Aim::Bound { child.bound } else { child.promise });
            }
            if let Some(items) = node.items {
                P::recycle(items, scratch);
            }
        }
        left.append(&mut stack);
        left.retain(|node| node.bound > self.best);
        left
    }
}

/// The dive ended in the middle of a node.
pub(super) struct Interrupted;

/// Searches until the roots are exhausted, `control` stops it, or `work_limit` is spent.
pub(super) fn search<P: Space>(
    space: &P,
    roots: impl IntoIterator<Item = Node<P>>,
    control: &Control,
    work_limit: u64,
) -> Outcome<P::Shape> {
    let mut frontier = Frontier::new();
    roots.into_iter().for_each(|root| frontier.add(root));
    let spare_scratch = Mutex::new(Vec::<P::Scratch>::new());
    let spare_scratch = || spare_scratch.lock().unwrap_or_else(PoisonError::into_inner);
    let (mut best, mut shape, mut work, mut stopped) = (control.floor, None, 0, false);

    for round in 0.. {
        frontier.prune(best);
        let upper_bound = frontier.bound().unwrap_or(best);
        control.report(if shape.is_some() { best } else { 0 }, upper_bound);
        if upper_bound == best || stopped || work >= work_limit || (control.first_will_do && shape.is_some())
        {
            break;
        }
        // Early rounds are narrow and short, so that little is done under a poor incumbent.
        let width = (4 + round / 4).min(MOST_DIVES);
        let nodes: Vec<_> = std::iter::from_fn(|| frontier.take()).take(width).collect();
        let dive_work = (work / (16 * width as u64)).clamp(DIVE_WORK[0], DIVE_WORK[1]);
        let dive_bytes = LIST_BYTES / nodes.len();
        let dive = |(node, aim)| {
            let mut dive = Dive::new(best, work_limit - work, control);
            let mut scratch = spare_scratch().pop().unwrap_or_default();
            let mut rest = dive.descend(space, node, aim, dive_work, &mut scratch);
            pack(&mut rest, dive_bytes, &mut scratch);
            spare_scratch().push(scratch);
            (dive, rest)
        };
        let dives: Vec<_> = nodes.into_par_iter().with_max_len(1).map(dive).collect();
        for (dive, rest) in dives {
            work = dive.work.saturating_add(work);
            stopped |= dive.stopped;
            if dive.best > best {
                (best, shape) = (dive.best, dive.shape);
            }
            rest.into_iter().for_each(|node| frontier.add(node));
        }
    }
    let upper_bound = frontier.bound().unwrap_or(best);
    Outcome { best: shape.map(|shape| (best, shape)), upper_bound, stopped: stopped && upper_bound > best }
}

/// Keeps the lists of the deepest nodes, which are the shortest, as far as `bytes` allows.
fn pack<P: Space>(nodes: &mut [Node<P>], mut bytes: usize, scratch: &mut P::Scratch) {
    for node in nodes.iter_mut().rev() {
        let Some(items) = node.items.take() else { continue };
        if let Some(left) = bytes.checked_sub(P::bytes(&items)) {
            (bytes, node.items) = (left, Some(P::compact(&items)));
        }
        P::recycle(items, scratch);
    }
}
