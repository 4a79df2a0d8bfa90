//! Box queries.

mod report;
mod scan;
mod walk;

use core::ops::ControlFlow;

pub use report::Report;
use walk::{Step, Walk};

use crate::{Layout, Region, Tree};

impl<'a, T, const D: usize, L: Layout> Tree<'a, T, D, L> {
    /// The number of items in `region`, in O(n^(1-1/D) + log n) time however many there are.
    ///
    /// An empty tree or an empty region gives 0.
    pub fn count(&self, region: impl Region<T, D>) -> usize {
        let mut walk = Walk::new(self, &region);
        let mut count = 0;
        while let Some(step) = walk.next(self, &region) {
            count += match step {
                Step::Median(item) => usize::from(region.contains(item)),
                Step::Leaf(leaf) => leaf.count(&region),
                Step::Inside(node) => self.layout.ranks(node).len(),
            };
        }
        count
    }

    /// Whether any item is in `region`. It stops at the first, and has the bound of [`Self::count`].
    pub fn any(&self, region: impl Region<T, D>) -> bool {
        self.visit(region, |_| ControlFlow::Break(())).is_break()
    }

    /// The items in `region`, lazily and in no particular order.
    ///
    /// All `k` of them take O(n^(1-1/D) + log n + k) time. [`Self::visit`] is faster where whole
    /// slices are of use.
    pub fn report<R: Region<T, D>>(&self, region: R) -> Report<'a, T, D, L, R> {
        Report::new(*self, region)
    }

    /// Hands the items in `region` to `visitor` as runs of the slice, until it breaks.
    ///
    /// Runs are never empty, do not overlap and come in no particular order. A subtree that lies
    /// inside the region is one run in a [`KdTree`](crate::KdTree), and one run a level in a
    /// [`HeapKdTree`](crate::HeapKdTree). The time is that of [`Self::count`] plus O(1) a run.
    ///
    /// ```
    /// use core::ops::ControlFlow;
    /// use inplace_kd::{Bounds, KdTree};
    ///
    /// let mut points: Vec<[i32; 2]> = (0..10_000).map(|i| [i % 100, i / 100]).collect();
    /// let tree = KdTree::build(&mut points)?;
    ///
    /// let mut found = Vec::new();
    /// let outcome = tree.visit(Bounds::from_ranges([10..60, 20..80]), |run| {
    ///     found.extend_from_slice(run);
    ///     if found.len() < 1000 { ControlFlow::Continue(()) } else { ControlFlow::Break("enough") }
    /// });
    /// assert_eq!(outcome, ControlFlow::Break("enough"));
    /// # Ok::<(), inplace_kd::Error>(())
    /// ```
    pub fn visit<B>(
        &self,
        region: impl Region<T, D>,
        mut visitor: impl FnMut(&'a [T]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        self.report(region).try_fold_runs((), |(), run| visitor(run))
    }
}
