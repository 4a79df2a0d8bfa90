//! The pruned search: an exact branch and bound, in parallel and in vector lanes.
//!
//! Each search gives up, with `stopped` unset and a bound above its value, once it has spent `work_limit`
//! units of counted work, each roughly a nanosecond.

mod columns;
mod cuboid;
mod driver;
mod entries;
mod face;
mod grid;
mod pricing;
mod rectangle;
mod scale;
pub(crate) mod subgroup;

pub(crate) use cuboid::{search as best_cuboid, search_scored as best_scored_cuboids};
pub(crate) use rectangle::{search as best_rectangle, search_scored as best_scored_rectangles};
