#![doc = include_str!("../README.md")]

mod cuboid;
pub mod decimal;
mod direction;
mod frame;
mod frame_box;
mod location;
mod pairs;
mod point;
mod predicates;
mod range;
mod rectangle;
mod scalar;

pub use cuboid::Cuboid;
pub use direction::Direction;
pub use frame::{Frame, Side, Turn};
pub use frame_box::FrameBox;
pub use location::Location;
pub use nalgebra;
pub use pairs::{CandidatePairs, next_pair_by_value};
pub use point::Point;
pub use predicates::{cross_sign, dot_sign};
pub use range::{AngleError, DirectionRange, FrameRange};
pub use rectangle::Rectangle;
pub use scalar::Scalar;
