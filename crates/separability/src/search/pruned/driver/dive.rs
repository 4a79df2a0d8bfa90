//! One depth-first search, with its own incumbent and its own count of work.

use super::counts::{End, NodeCounts};
use super::incumbent::Incumbent;
use super::{Node, Space};
use crate::score::{Bar, Leaders, Sums};
use crate::search::control::Control;
use crate::sorting;

/// Work between two looks at the clock.
const POLL_WORK: u64 = 200_000;
/// A dive for great bounds passes over nodes whose bound is less than its first node's divided by this.
const FAR_BELOW: i128 = 4;

/// Which nodes a dive goes for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum DiveOrder {
    /// Those with great promise, which raise the incumbent.
    Promise,
    /// Those with great bounds, which lower the upper bound. It passes over those far [below](FAR_BELOW) its first.
    Bound,
}

/// The dive ended in the middle of a node.
pub(in crate::search::pruned) struct Interrupted;

pub(in crate::search::pruned) struct Dive<'a, T> {
    /// The weight to beat, or the level of the bar. Only an offer changes it.
    pub(in crate::search::pruned) best: i128,
    /// Counted in units of roughly a nanosecond. A space adds to it as it goes.
    pub(in crate::search::pruned) work: u64,
    pub(super) incumbent: Incumbent<T>,
    /// The work that the search had done when this dive's round began.
    pub(in crate::search::pruned) earlier_work: u64,
    pub(super) counts: NodeCounts,
    pub(super) stopped: bool,
    /// Work past which even a node that cannot be divided is given up.
    work_limit: u64,
    next_poll: u64,
    control: &'a Control<'a>,
}

impl<'a, T> Dive<'a, T> {
    pub(super) fn new(incumbent: Incumbent<T>, work_limit: u64, control: &'a Control<'a>) -> Self {
        Self {
            best: incumbent.level(),
            work: 0,
            incumbent,
            earlier_work: 0,
            counts: NodeCounts::default(),
            stopped: false,
            work_limit,
            next_poll: 0,
            control,
        }
    }

    #[cfg(test)]
    pub(in crate::search::pruned) fn by_weight(control: &'a Control<'a>) -> Self {
        Self::new(Incumbent::Heaviest(0, None), u64::MAX, control)
    }

    /// Offers a shape of this weight to a search by weight.
    #[inline]
    pub(in crate::search::pruned) fn offer(&mut self, weight: i128, shape: impl FnOnce() -> T) {
        debug_assert!(matches!(self.incumbent, Incumbent::Heaviest(..)));
        if weight > self.best {
            self.best = weight;
            self.incumbent = Incumbent::Heaviest(weight, Some(shape()));
        }
    }

    /// Offers a shape that holds these sums to a search by score.
    #[inline]
    pub(in crate::search::pruned) fn offer_sums(&mut self, sums: Sums, shape: impl FnOnce() -> T) {
        if let Incumbent::Scored(leaders) = &mut self.incumbent {
            leaders.offer(sums, shape);
            self.best = leaders.bar().level();
        }
    }

    /// What a search by score must beat; `None` in a search by weight.
    #[inline]
    pub(in crate::search::pruned) fn bar(&self) -> Option<&Bar> {
        match &self.incumbent {
            Incumbent::Scored(leaders) => Some(leaders.bar()),
            Incumbent::Heaviest(..) => None,
        }
    }

    /// Counts a node that has ended before it could wait, and passes on any other.
    #[inline]
    pub(in crate::search::pruned) fn surviving<N>(&mut self, node: Result<N, End>) -> Option<N> {
        node.map_err(|end| self.count(end)).ok()
    }

    #[inline]
    pub(in crate::search::pruned) fn count(&mut self, end: End) {
        self.counts.count(end, 1);
    }

    /// Whether to give up at once. Cheap enough to ask at every node.
    pub(in crate::search::pruned) fn must_end(&mut self) -> bool {
        if self.work >= self.next_poll {
            self.next_poll = self.work + POLL_WORK;
            self.stopped |= self.control.should_stop();
        }
        self.stopped || self.work >= self.work_limit
    }

    /// Searches another space in full for a weight above `floor`, on this dive's account.
    pub(in crate::search::pruned) fn nested<P: Space>(
        &mut self,
        space: &P,
        root: Node<P>,
        floor: i128,
        scratch: &mut P::Scratch,
    ) -> Result<Option<(i128, P::Shape)>, Interrupted> {
        self.exhaust(space, root, Incumbent::Heaviest(floor, None), scratch).map(Incumbent::into_heaviest)
    }

    /// The same for shapes that beat a bar.
    pub(in crate::search::pruned) fn nested_scored<P: Space>(
        &mut self,
        space: &P,
        root: Node<P>,
        bar: Bar,
        scratch: &mut P::Scratch,
    ) -> Result<Vec<(Sums, P::Shape)>, Interrupted> {
        self.exhaust(space, root, Incumbent::Scored(Leaders::new(bar)), scratch).map(Incumbent::into_scored)
    }

    fn exhaust<P: Space>(
        &mut self,
        space: &P,
        root: Node<P>,
        incumbent: Incumbent<P::Shape>,
        scratch: &mut P::Scratch,
    ) -> Result<Incumbent<P::Shape>, Interrupted> {
        let Self { work, earlier_work, counts, stopped, work_limit, next_poll, control, .. } = *self;
        let mut inner = Dive {
            best: incumbent.level(),
            work,
            earlier_work,
            incumbent,
            counts,
            stopped,
            work_limit,
            next_poll,
            control,
        };
        let rest = inner.descend(space, root, DiveOrder::Promise, u64::MAX, scratch);
        self.work = inner.work;
        self.counts = inner.counts;
        self.next_poll = inner.next_poll;
        self.stopped = inner.stopped;
        if rest.is_empty() { Ok(inner.incumbent) } else { Err(Interrupted) }
    }

    /// Returns the nodes that it passes over, and those that are left when `work` is spent.
    pub(super) fn descend<P: Space<Shape = T>>(
        &mut self,
        space: &P,
        root: Node<P>,
        order: DiveOrder,
        work: u64,
        scratch: &mut P::Scratch,
    ) -> Vec<Node<P>> {
        let cutoff = if order == DiveOrder::Bound { root.bound / FAR_BELOW } else { i128::MIN };
        let mut stack = vec![root];
        let mut passed_over = Vec::new();
        while self.work < work && !self.must_end() {
            let Some(node) = stack.pop() else { break };
            if node.bound > self.best && node.bound < cutoff {
                passed_over.push(node);
                continue;
            }
            let first_child = stack.len();
            if self.replace(space, node, scratch, &mut stack).is_err() {
                break;
            }
            let key = |child: &Node<P>| if order == DiveOrder::Bound { child.bound } else { child.promise };
            sorting::sort_by(&mut stack[first_child..], |one, other| key(one).cmp(&key(other)));
        }
        passed_over.append(&mut stack);
        let left = passed_over.len();
        passed_over.retain(|node| node.bound > self.best);
        self.counts.count(End::Overtaken, left - passed_over.len());
        passed_over
    }

    /// Pushes the node's children, or the node itself again if the dive ends in the middle of it.
    #[inline]
    pub(super) fn replace<P: Space<Shape = T>>(
        &mut self,
        space: &P,
        node: Node<P>,
        scratch: &mut P::Scratch,
        stack: &mut Vec<Node<P>>,
    ) -> Result<(), Interrupted> {
        if node.bound > self.best {
            let first_child = stack.len();
            let Ok(end) = space.expand(&node, self, scratch, stack) else {
                stack.truncate(first_child);
                stack.push(node);
                return Err(Interrupted);
            };
            // A child's shapes are its parent's, so the parent's bound holds for it too.
            stack[first_child..].iter_mut().for_each(|child| child.bound = child.bound.min(node.bound));
            self.count(end);
        } else {
            self.count(End::Overtaken);
        }
        if let Some(items) = node.items {
            P::recycle(items, scratch);
        }
        Ok(())
    }
}
