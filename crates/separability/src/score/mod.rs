//! Scores, for every family of shapes.
//!
//! A shape is known here only by its [`Sums`]: the class amount R and the other amount B that it holds. Every
//! score is *monotone*: more R is never worse, and nor is less B. So the sums that beat a given shape lie above a
//! rising edge in the plane, and a search only has to ask whether a set of shapes can reach above that edge.
//!
//! Every score is also *quasi-convex* where its constraint holds: along a line it is greatest at an end.
//!
//! ```text
//!  R |  better    ___-- edge       A node's shapes lie in its Extent.
//!    |   +-----_-'--+              Demand: the part of the extent above the edge.
//!    |   |  _-'     |              Hurdle: a line under that part, R - price·B >= net.
//!    | __|-'  extent|
//!    |   +----------+              A weighted bound below the hurdle prunes the node.
//!    +------------------- B
//! ```
//!
//! | Type | Its job |
//! |---|---|
//! | [`Valuation`] | What each point is worth to one search: a weight, or two amounts and a scorer. |
//! | [`Scorer`] | The exact value of some sums, by the [`Measure`] that an objective gave it. |
//! | [`Bar`] | What must be beaten: one value, or for the curve a staircase. |
//! | [`Demand`] | What a node must gain and shed, as a test for any weighted bound. |
//! | [`Leaders`] | The best shapes so far, with the bar that they set. |

mod bar;
mod bisection;
mod demand;
mod edge;
mod floor;
pub(crate) mod fraction;
mod half_plane;
mod leaders;
mod likelihood;
pub(crate) mod log_ratio;
pub(crate) mod measure;
pub(crate) mod number;
mod offset;
#[cfg(test)]
pub(crate) mod samples;
mod scorer;
pub(crate) mod shift;
#[cfg(test)]
mod tests;
mod valuation;

pub(crate) use crate::input::sums::{Extent, Sums};
pub(crate) use bar::Bar;
pub(crate) use bisection::{first_true, first_true_near};
pub(crate) use demand::{Demand, NetBound};
pub(crate) use floor::Floor;
pub(crate) use half_plane::HalfPlane;
pub(crate) use leaders::{Findings, Leaders};
pub use likelihood::Model;
pub(crate) use likelihood::Tail;
pub(crate) use measure::Measure;
pub(crate) use scorer::Scorer;
pub(crate) use valuation::{PointValues, Valuation};
