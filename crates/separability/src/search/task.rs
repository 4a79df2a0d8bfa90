//! What a method is given, and what it must return.
//!
//! A method receives *sites*: points merged by position, none of weight zero. Red is always the class
//! to collect, and its sites have positive weights. Under the two pure rules a red site's weight is the
//! number of points on it and a blue site's is -1. A red and a blue site share a position only under
//! [`BoundaryRule::Touching`]. There is at least one site of each colour, and the magnitudes add up to less than
//! 2¹²⁶.
//!
//! A method returns the same [`SearchResult`] at every thread count unless `Control::should_stop` fires.

use super::weights::Weights;
use crate::input::colour::BoundaryRule;
use crate::score::Sums;
use geom_core::FrameRange;

/// A position in the plane with its weight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site<S> {
    pub(crate) at: [S; 2],
    pub(crate) weight: i128,
}

/// The best rectangle whose frame is in `range`. `S` is `i64` or `f64`; a method may reorder the sites.
pub(crate) struct RectangleTask<S> {
    pub(crate) sites: Vec<Site<S>>,
    pub(crate) rule: BoundaryRule,
    pub(crate) range: FrameRange<S>,
}

/// A position in the plane with its amounts, which are not both 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ScoredSite<S> {
    pub(crate) at: [S; 2],
    pub(crate) sums: Sums,
}

/// The closed rectangles that beat a bar, with frames in `range`. Some site has a class amount.
pub(crate) struct ScoredRectangleTask<S> {
    pub(crate) sites: Vec<ScoredSite<S>>,
    pub(crate) range: FrameRange<S>,
}

/// The best axis-parallel box, with coordinates replaced by dense ranks from 0, below 2³⁰.
pub(crate) struct CuboidTask {
    /// `ranks[axis][site]`, for 1 to 64 axes.
    pub(crate) ranks: Vec<Vec<u32>>,
    pub(crate) weights: Weights,
    pub(crate) rule: BoundaryRule,
}

/// The closed boxes that beat a bar. Ranks are as above, and sites may share a position.
pub(crate) struct ScoredCuboidTask {
    pub(crate) ranks: Vec<Vec<u32>>,
    pub(crate) sums: Vec<Sums>,
}

/// For each axis, the least and the greatest rank of a closed box.
pub(crate) type RankBox = Vec<[u32; 2]>;

/// What a method found.
#[derive(Clone, Debug)]
pub(crate) struct SearchResult<T> {
    /// A value above `Control::floor`, and a closed shape that is valid under the rule and worth exactly that.
    pub(crate) best: Option<(i128, T)>,
    /// No shape is worth more. After a full search it is the best value, or the floor if there is none.
    pub(crate) upper_bound: i128,
    /// Whether `Control::should_stop` ended the search.
    pub(crate) stopped: bool,
}

impl<T> SearchResult<T> {
    pub(crate) fn value(&self) -> i128 {
        self.best.as_ref().map_or(0, |best| best.0)
    }

    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> SearchResult<U> {
        let best = self.best.map(|(value, shape)| (value, convert(shape)));
        SearchResult { best, upper_bound: self.upper_bound, stopped: self.stopped }
    }

    /// Joins a later search of the same problem whose floor was at least this one's value.
    pub(crate) fn then(self, later: Self) -> Self {
        let upper_bound = self.upper_bound.min(later.upper_bound);
        Self { best: later.best.or(self.best), upper_bound, stopped: later.stopped }
    }
}
