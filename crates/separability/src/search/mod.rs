//! The methods. Each turns a [`task`] into a result under a [`control`], and [`choice`] picks among them.

mod auto;
pub(crate) mod choice;
pub(crate) mod circles;
pub(crate) mod collinear;
pub(crate) mod control;
mod doubles;
pub(crate) mod paper;
mod pruned;
pub(crate) mod ranks;
pub(crate) mod reach;
pub(crate) mod sizes;
pub(crate) mod space_time;
pub(crate) mod task;
pub(crate) mod threshold;
pub(crate) mod weights;

pub(crate) use pruned::MOST_ROUNDED;
pub(crate) use pruned::subgroup;
#[cfg(feature = "node-counts")]
pub use pruned::take_node_counts;
// Only the pruned search serves a score or limits on size, so these need no choice of method.
pub(crate) use pruned::{best_scored_cuboids, best_scored_rectangles, sized_cuboids, sized_rectangles};
