//! The items in a region, as runs and one by one.

use core::convert::Infallible;
use core::iter::FusedIterator;
use core::ops::{ControlFlow, Range};
use core::{fmt, slice};

use super::walk::{Step, Walk};
use crate::mask::pop_lowest;
use crate::{Layout, Region, Tree};

/// The items in a region, from [`Tree::report`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Report<'a, T, const D: usize, L, R> {
    tree: Tree<'a, T, D, L>,
    region: R,
    walk: Walk<D>,
    /// What is left of the current run, and the next run of the same subtree.
    run: slice::Iter<'a, T>,
    next_run: Range<usize>,
    /// The current leaf, and a mask of its hits that are still to come.
    leaf: &'a [T],
    hits: u64,
}

impl<'a, T, const D: usize, L: Layout, R: Region<T, D>> Report<'a, T, D, L, R> {
    #[inline]
    pub(super) fn new(tree: Tree<'a, T, D, L>, region: R) -> Self {
        Self {
            tree,
            walk: Walk::new(&tree, &region),
            region,
            run: [].iter(),
            next_run: 0..0,
            leaf: &[],
            hits: 0,
        }
    }

    /// Folds the runs that are left. Single items have calls of their own, so that an inlined `add`
    /// knows their length.
    #[inline]
    pub(super) fn try_fold_runs<A, B>(
        self,
        mut total: A,
        mut add: impl FnMut(A, &'a [T]) -> ControlFlow<B, A>,
    ) -> ControlFlow<B, A> {
        let Self { tree, region, mut walk, run, mut next_run, mut leaf, mut hits } = self;
        if run.len() > 0 {
            total = add(total, run.as_slice())?;
        }
        loop {
            while hits != 0 {
                total = add(total, slice::from_ref(&leaf[pop_lowest(&mut hits)]))?;
            }
            while !next_run.is_empty() {
                total = add(total, &tree.items[next_run.clone()])?;
                next_run = tree.layout.next_run(next_run);
            }
            match walk.next(&tree, &region) {
                Some(Step::Median(item)) if region.contains(item) => {
                    total = add(total, slice::from_ref(item))?;
                }
                Some(Step::Median(_)) => {}
                Some(Step::Leaf(found)) => (leaf, hits) = (found.items, found.hits(&region)),
                Some(Step::Inside(node)) => next_run = tree.layout.first_run(node),
                None => return ControlFlow::Continue(total),
            }
        }
    }

    /// Loads more hits, or returns `None` if the walk is over. Kept apart so that `next` stays small.
    fn advance(&mut self) -> Option<()> {
        let Tree { items, layout, .. } = self.tree;
        if !self.next_run.is_empty() {
            self.run = items[self.next_run.clone()].iter();
            self.next_run = layout.next_run(self.next_run.clone());
            return Some(());
        }
        match self.walk.next(&self.tree, &self.region)? {
            Step::Median(item) => {
                (self.leaf, self.hits) = (slice::from_ref(item), self.region.contains(item).into());
            }
            Step::Leaf(leaf) => (self.leaf, self.hits) = (leaf.items, leaf.hits(&self.region)),
            Step::Inside(node) => self.next_run = layout.first_run(node),
        }
        Some(())
    }
}

impl<'a, T, const D: usize, L: Layout, R: Region<T, D>> Iterator for Report<'a, T, D, L, R> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        loop {
            if let Some(item) = self.run.next() {
                return Some(item);
            }
            if self.hits != 0 {
                return Some(&self.leaf[pop_lowest(&mut self.hits)]);
            }
            self.advance()?;
        }
    }

    #[inline]
    fn fold<A, F: FnMut(A, &'a T) -> A>(self, start: A, mut add: F) -> A {
        let ControlFlow::<Infallible, A>::Continue(total) =
            self.try_fold_runs(start, |total, run| ControlFlow::Continue(run.iter().fold(total, &mut add)));
        total
    }
}

impl<T, const D: usize, L: Layout, R: Region<T, D>> FusedIterator for Report<'_, T, D, L, R> {}

impl<T, const D: usize, L: Layout, R: Clone> Clone for Report<'_, T, D, L, R> {
    fn clone(&self) -> Self {
        let (region, walk) = (self.region.clone(), self.walk.clone());
        Self { region, walk, run: self.run.clone(), next_run: self.next_run.clone(), ..*self }
    }
}

impl<T, const D: usize, L, R> fmt::Debug for Report<'_, T, D, L, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report").finish_non_exhaustive()
    }
}
