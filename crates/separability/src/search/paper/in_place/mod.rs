//! The paper's solvers that need no memory but your slice: no allocation, no recursion, one thread.
//!
//! They reorder the slice, and leave the members of the best shape at its front. They take cubic time or
//! more, so they suit up to a few thousand points; [`Problem`](crate::Problem) is far quicker where it may
//! allocate. The paper has no in-place solver for weighted rectangles.
//!
//! ```
//! use separability::in_place::Solver;
//! use separability::{Boundary, Colour::{Blue, Red}};
//!
//! let mut points = [([0, 0], Red), ([1, 4], Blue), ([2, 2], Red), ([3, 3], Blue), ([4, 4], Red)];
//!
//! let solution = Solver::new().largest_rectangle(&mut points, |&point| point)?;
//! assert_eq!((solution.class(), solution.value()), (Red, 3));
//!
//! let solver = Solver::new().class(Red).boundary(Boundary::Strict);
//! let solution = solver.largest_rectangle(&mut points, |&point| point)?;
//! assert_eq!(solution.value(), 2);
//! assert!(solution.members().iter().all(|&(_, colour)| colour == Red));
//! # Ok::<(), separability::Error>(())
//! ```

mod adapter;
mod arrange;
mod cuboid;
mod rectangle;
mod solver;
mod staircases;

pub(crate) use adapter::{RankedPoints, best_cuboid, best_rectangle};
pub(crate) use cuboid::best_at_apex;
pub use geom_core::{Frame, FrameBox, Turn};
pub use solver::{Solution, Solver};
