//! The pruned search: an exact branch and bound, in parallel and in vector lanes.
//!
//! A shape is a position for each of its *faces*. A *node* is a set of shapes: it gives each face a range of
//! positions, and those ranges together are its *window*.
//!
//! ```text
//!       left face's           right face's
//!       |<- range ->|         |<- range ->|
//!   x   +-----------+---------+-----------+  outer     o red   x blue
//!       |  o     x     o   x      x    o  |
//!       |           +---------+           |  inner     Every shape holds the sites within the inner limits.
//!     o |    x  o   | o held x|   o  open |            None holds a site beyond an outer limit.
//!       |           +---------+       x   |            The sites between are open.
//!       +---------------------------------+
//! ```
//!
//! Each family makes a node in the same steps.
//!
//! 1. **Sift** the parent's open items into held, dropped and open.
//! 2. **Bound** the node, with every doubt resolved in the shapes' favour. If not even that beats the incumbent,
//!    the node is pruned. On noise, rectangles and boxes share the [`two_level`] bound.
//! 3. **Probe**: weigh one real shape exactly, and offer it as the incumbent.
//! 4. **Narrow** the window, by dropping each position from which the bound cannot beat the incumbent.
//! 5. **Plan** a division into children. The [`driver`] decides which node is divided next.
//!
//! Invariant: if a shape beats the incumbent, some waiting node has one that is at least as good. Bounds may round,
//! but only upwards, and an offer is always exact. So rounding can cost time and never decides a value.
//!
//! # Words
//!
//! | Word | Meaning |
//! |---|---|
//! | site | the points at one position, merged |
//! | item | what a node lists: a site, or for rectangles also a k-d cell of sites |
//! | red, blue | a site that a shape gains by, and one that it loses by or must avoid |
//! | reach | how far an item lies towards a face; positions grow outwards on every face |
//! | incumbent | the best shape so far; under a score, the [`Bar`](crate::score::Bar) that it sets |
//! | lane weight | an item's weight in 32 bits, never too low ([`scale`]; under a score, [`pricing`]) |
//! | price | under a score, what a unit of B costs in units of R ([`price_control`]) |
//! | threshold | the greatest sum of lane weights that does not beat the incumbent |
//! | slack | a bound's lead over the threshold |
//! | drift | under limits on size, how far a face can move as its rectangle turns within a window |
//! | promise | a guess at a node's best value, which only orders the search |
//! | work | counted effort, in units of roughly a nanosecond; no choice depends on the clock |
//!
//! # Where things go
//!
//! - A new **score** is an [`objective`](crate::objective), and needs nothing here: the searches see only what a
//!   bar demands of a node.
//! - A new **family** of shapes is a folder beside [`cuboid`], [`rectangle`] and [`subgroup`] that implements
//!   [`Space`](driver::Space). The driver gives it threads, limits, parts and a true bound at any time. Read
//!   [`cuboid`] first: it is all in integers.
//!
//! A search with a `work_limit` gives up once that is spent, with `stopped` unset and a bound above its value.

mod columns;
mod cuboid;
mod driver;
mod face;
mod price_control;
mod pricing;
mod rectangle;
mod scale;
pub(crate) mod subgroup;
mod two_level;
pub(super) mod vector;
#[cfg(test)]
pub(super) mod widths;

pub(crate) use cuboid::sized as sized_cuboids;
pub(crate) use cuboid::{search as best_cuboid, search_scored as best_scored_cuboids};
#[cfg(feature = "node-counts")]
pub use driver::totals::take_node_counts;
pub(crate) use rectangle::sized as sized_rectangles;
pub(crate) use rectangle::{search as best_rectangle, search_scored as best_scored_rectangles};
pub(crate) use scale::MOST_ROUNDED;
