//! The contract between the front door and a method, and the choice among methods.
//!
//! A method receives *sites*: points merged by position, none of weight zero. Red is always the class
//! to collect, and its sites have positive weights. Under the two pure rules a red site's weight is the
//! number of points on it and a blue site's is -1. A red and a blue site share a position only under
//! [`Rule::Touching`]. There is at least one site of each colour, and the magnitudes add up to less than
//! 2¹²⁶.
//!
//! A method returns the same [`Outcome`] at every thread count unless [`Control::should_stop`] fires.

use crate::{Error, Method, auto, colour::Rule, control::Control, in_place, pruned, sweep};
use geom_core::{FrameBox, FrameRange, Scalar};

/// A position in the plane with its weight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site<S> {
    pub(crate) at: [S; 2],
    pub(crate) weight: i128,
}

/// The best rectangle whose frame is in `range`. `S` is `i64` or `f64`; a method may reorder the sites.
pub(crate) struct RectangleTask<S> {
    pub(crate) sites: Vec<Site<S>>,
    pub(crate) rule: Rule,
    pub(crate) range: FrameRange<S>,
}

/// The best axis-parallel box, with coordinates replaced by dense ranks from 0, below 2³⁰.
pub(crate) struct CuboidTask {
    /// `ranks[axis][site]`, for 1 to 8 axes.
    pub(crate) ranks: Vec<Vec<u32>>,
    pub(crate) weights: Vec<i128>,
    pub(crate) rule: Rule,
}

/// For each axis, the least and the greatest rank of a closed box.
pub(crate) type RankBox = Vec<[u32; 2]>;

/// What a method found.
#[derive(Clone, Debug)]
pub(crate) struct Outcome<T> {
    /// A value above [`Control::floor`], and a closed shape that is valid under the rule and worth exactly that.
    pub(crate) best: Option<(i128, T)>,
    /// No shape is worth more. After a full search it is the best value, or the floor if there is none.
    pub(crate) upper_bound: i128,
    /// Whether [`Control::should_stop`] ended the search.
    pub(crate) stopped: bool,
}

impl<T> Outcome<T> {
    pub(crate) fn value(&self) -> i128 {
        self.best.as_ref().map_or(0, |best| best.0)
    }

    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Outcome<U> {
        let best = self.best.map(|(value, shape)| (value, convert(shape)));
        Outcome { best, upper_bound: self.upper_bound, stopped: self.stopped }
    }

    /// Joins a later search of the same problem whose floor was at least this one's value.
    pub(crate) fn then(self, later: Self) -> Self {
        let upper_bound = self.upper_bound.min(later.upper_bound);
        Self { best: later.best.or(self.best), upper_bound, stopped: later.stopped }
    }
}

/// Refuses a problem that the method cannot serve, whatever its points are.
/// `box_dimensions` is `None` for a rectangle.
pub(crate) fn check_support(method: Method, rule: Rule, box_dimensions: Option<usize>) -> Result<(), Error> {
    let task = match (method, rule, box_dimensions) {
        (Method::Auto | Method::Pruned, ..) => return Ok(()),
        (Method::InPlace, Rule::Weighted, None) => "find weighted rectangles: the paper has no in-place LWR",
        (_, Rule::Weighted, Some(_)) => "find weighted boxes",
        (_, _, None | Some(3)) => return Ok(()),
        _ => "find boxes in other than three dimensions",
    };
    Err(Error::Unsupported { method, task })
}

/// The result's frame may carry an infinitesimal turn.
pub(crate) fn best_rectangle<S: Scalar>(
    mut task: RectangleTask<S>,
    control: &Control,
) -> Outcome<FrameBox<S>> {
    match control.method {
        Method::Sweep => sweep::best_rectangle(&task, control),
        Method::InPlace => in_place::best_rectangle(&task, control),
        Method::Auto => auto::best_rectangle(task, control),
        Method::Pruned => pruned::best_rectangle(&mut task, control, u64::MAX),
    }
}

pub(crate) fn best_cuboid(task: &CuboidTask, control: &Control) -> Outcome<RankBox> {
    match control.method {
        Method::Sweep => sweep::best_cuboid(task, control),
        Method::InPlace => in_place::best_cuboid(task, control),
        Method::Auto => auto::best_cuboid(task, control),
        Method::Pruned => pruned::best_cuboid(task, control, u64::MAX),
    }
}
