//! The items in a region, as runs and one by one.

use core::iter::FusedIterator;
use core::ops::Range;
use core::{fmt, slice};

use super::scan;
use super::walk::{Step, Walk};
use crate::{Layout, Region, Tree};

pub(super) struct Runs<'a, T, const D: usize, L, R> {
    tree: Tree<'a, T, D, L>,
    region: R,
    walk: Walk<D>,
    inside: Range<usize>,
    leaf: &'a [T],
    hits: u64,
}

impl<'a, T, const D: usize, L: Layout, R: Region<T, D>> Runs<'a, T, D, L, R> {
    pub(super) fn new(tree: Tree<'a, T, D, L>, region: R) -> Self {
        Self { tree, walk: Walk::new(&region), region, inside: 0..0, leaf: &[], hits: 0 }
    }
}

impl<'a, T, const D: usize, L: Layout, R: Region<T, D>> Iterator for Runs<'a, T, D, L, R> {
    type Item = &'a [T];

    #[inline]
    fn next(&mut self) -> Option<&'a [T]> {
        let Tree { items, layout } = self.tree;
        loop {
            if self.hits != 0 {
                let index = self.hits.trailing_zeros() as usize;
                self.hits &= self.hits - 1;
                return Some(slice::from_ref(&self.leaf[index]));
            }
            if !self.inside.is_empty() {
                let run = self.inside.clone();
                self.inside = layout.next_run(run.clone());
                return Some(&items[run]);
            }
            match self.walk.next(&self.tree, &self.region)? {
                Step::Median(index) if self.region.contains(&items[index]) => {
                    return Some(slice::from_ref(&items[index]));
                }
                Step::Median(_) => {}
                Step::Leaf(node) => {
                    self.leaf = &items[layout.first_run(node)];
                    self.hits = scan::hits(self.leaf, &self.region);
                }
                Step::Inside(node) => self.inside = layout.first_run(node),
            }
        }
    }
}

/// The items in a region, from [`Tree::report`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Report<'a, T, const D: usize, L, R> {
    runs: Runs<'a, T, D, L, R>,
    run: slice::Iter<'a, T>,
}

impl<'a, T, const D: usize, L: Layout, R: Region<T, D>> Report<'a, T, D, L, R> {
    pub(super) fn new(tree: Tree<'a, T, D, L>, region: R) -> Self {
        Self { runs: Runs::new(tree, region), run: [].iter() }
    }
}

impl<'a, T, const D: usize, L: Layout, R: Region<T, D>> Iterator for Report<'a, T, D, L, R> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        self.run.next().or_else(|| {
            self.run = self.runs.next()?.iter();
            self.run.next()
        })
    }
}

impl<T, const D: usize, L: Layout, R: Region<T, D>> FusedIterator for Report<'_, T, D, L, R> {}

impl<T, const D: usize, L, R> fmt::Debug for Report<'_, T, D, L, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report").finish_non_exhaustive()
    }
}
