//! Distance queries.

mod candidates;
mod walk;
mod within;

use candidates::Candidates;
use walk::Walk;
pub use within::Within;

use crate::distance::squared_distance;
use crate::mask::{mask, pop_lowest};
use crate::{Euclidean, Layout, Point, Tree};

/// A point found by a distance query. The default is there to fill buffers with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Neighbour<Q> {
    /// The point's index in [`Tree::as_slice`].
    pub index: usize,
    /// Its squared Euclidean distance from the query's centre, as [`Euclidean`] defines it.
    pub squared_distance: Q,
}

impl<'a, S: Euclidean, T: Point<D, Scalar = S>, const D: usize, L: Layout> Tree<'a, T, D, L> {
    /// The point nearest to `centre`; `None` if the tree is empty or `centre` has a NaN.
    ///
    /// Of equally near points it returns one, the same every time. It takes O(log n) time on evenly
    /// spread points and, as in any k-d tree, O(n) at worst, such as at the centre of a circle.
    pub fn nearest(&self, centre: impl Point<D, Scalar = S>) -> Option<Neighbour<S::SquaredDistance>> {
        let mut walk = Walk::new(centre);
        let centre = walk.centre;
        let distance = |index: usize| squared_distance(&centre, &self.items[index]);
        let mut run = walk.next(self, |_| true)?;
        // Any point will do to start from: the first leaf can be empty.
        let first = run.start.min(self.len().checked_sub(1)?);
        let (mut least, mut best_run) = (distance(first), first..first + 1);
        // Finding only the best run keeps branches out of the scans. Its best point is looked up once.
        loop {
            let distances = self.items[run.clone()].iter().map(|point| squared_distance(&centre, point));
            let lesser = distances.fold(least, |least, next| if next < least { next } else { least });
            if lesser < least {
                (least, best_run) = (lesser, run);
            }
            let Some(next) = walk.next(self, |bound| bound < least) else { break };
            run = next;
        }
        let index = best_run.find(|&index| distance(index) == least)?;
        Some(Neighbour { index, squared_distance: least })
    }

    /// Fills `buffer` with the `k = buffer.len()` points nearest to `centre`, nearest first, and
    /// returns the filled part.
    ///
    /// That part is shorter if the tree has fewer than `k` points, and empty if `centre` has a NaN.
    /// Ties are broken the same way every time. It takes O(log n + k log k) time on evenly spread
    /// points, and O(n log k) at worst.
    ///
    /// ```
    /// use inplace_kd::{KdTree, Neighbour};
    ///
    /// let mut points: [[i32; 2]; _] = [[0, 0], [10, 0], [3, 4], [-1, 1]];
    /// let tree = KdTree::build(&mut points)?;
    ///
    /// let mut buffer = [Neighbour::default(); 2];
    /// let found = tree.nearest_k([9, 0], &mut buffer);
    /// assert_eq!(tree.as_slice()[found[0].index], [10, 0]);
    /// assert_eq!(found[1].squared_distance, 52);
    /// # Ok::<(), inplace_kd::Error>(())
    /// ```
    pub fn nearest_k<'b>(
        &self,
        centre: impl Point<D, Scalar = S>,
        buffer: &'b mut [Neighbour<S::SquaredDistance>],
    ) -> &'b mut [Neighbour<S::SquaredDistance>] {
        self.nearest_k_where(centre, buffer, |_| true)
    }

    /// The point nearest to `centre` among those that `filter` accepts; `None` if it accepts none, or
    /// `centre` has a NaN.
    ///
    /// `filter` sees a point at most once, and only if it is nearer than the best so far. The time is that
    /// of [`Self::nearest_k`] for as many points as are nearer than the answer, so O(n) if there is none.
    ///
    /// ```
    /// use inplace_kd::KdTree;
    ///
    /// let mut shops = [([0, 0], "closed"), ([10, 0], "open"), ([3, 4], "open")];
    /// let tree = KdTree::build(&mut shops)?;
    ///
    /// let found = tree.nearest_where([1, 1], |&(_, state)| state == "open").expect("two are open");
    /// assert_eq!(tree.as_slice()[found.index].0, [3, 4]);
    /// # Ok::<(), inplace_kd::Error>(())
    /// ```
    pub fn nearest_where(
        &self,
        centre: impl Point<D, Scalar = S>,
        filter: impl FnMut(&T) -> bool,
    ) -> Option<Neighbour<S::SquaredDistance>> {
        self.nearest_k_where(centre, &mut [Neighbour::default()], filter).first().copied()
    }

    /// Like [`Self::nearest_k`], among the points that `filter` accepts. It is called as in
    /// [`Self::nearest_where`].
    pub fn nearest_k_where<'b>(
        &self,
        centre: impl Point<D, Scalar = S>,
        buffer: &'b mut [Neighbour<S::SquaredDistance>],
        mut filter: impl FnMut(&T) -> bool,
    ) -> &'b mut [Neighbour<S::SquaredDistance>] {
        if buffer.is_empty() {
            return buffer;
        }
        let mut walk = Walk::new(centre);
        let mut best = Candidates::new(buffer);
        while let Some(run) = walk.next(self, |bound| best.is_improved_by(bound)) {
            let points = &self.items[run.clone()];
            let mut hopeful =
                mask(points, |point| best.is_improved_by(squared_distance(&walk.centre, point)));
            while hopeful != 0 {
                let offset = pop_lowest(&mut hopeful);
                let squared_distance = squared_distance(&walk.centre, &points[offset]);
                if best.is_improved_by(squared_distance) && filter(&points[offset]) {
                    best.insert(Neighbour { index: run.start + offset, squared_distance });
                }
            }
        }
        best.into_sorted()
    }

    /// The points whose squared distance from `centre` is at most `squared_radius`, lazily and in no
    /// particular order.
    ///
    /// There are none if the radius is negative or NaN, or `centre` has a NaN. It takes no longer
    /// than O(n^(1-1/D) + log n + k), for `k` points in the cube around the ball.
    pub fn within(
        &self,
        centre: impl Point<D, Scalar = S>,
        squared_radius: S::SquaredDistance,
    ) -> Within<'a, T, D, L> {
        Within { tree: *self, walk: Walk::new(centre), squared_radius, untested: 0..0 }
    }
}
