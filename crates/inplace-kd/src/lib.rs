#![doc = include_str!("../README.md")]
#![no_std]

mod axes;
mod bounds;
mod build;
mod cell;
mod distance;
mod error;
mod interop;
mod layout;
mod mask;
mod nearest;
mod node;
mod open;
mod point;
mod prefetch;
mod query;
mod region;
mod scalar;
mod tree;

pub use bounds::Bounds;
pub use cell::Cell;
pub use distance::{Euclidean, WideDistance};
pub use error::Error;
pub use layout::{Bucketed, FORMAT_VERSION, Heap, Layout};
pub use nearest::{Neighbour, Within};
pub use point::Point;
pub use query::Report;
pub use region::{Position, Region};
pub use scalar::Scalar;
pub use tree::{HeapKdTree, KdTree, Tree};
