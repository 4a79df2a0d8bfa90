//! The two front doors. Each builds an [`Analysis`](crate::analysis::Analysis), and puts what that finds in the
//! caller's terms.
//!
//! ```text
//! Question -> setup (rows, classes, objective, family, holdout) -> solve -> finding -> Solution
//! Problem (typed) ---------------------------------------------------------------> Answer
//! ```

pub(crate) mod builder;
mod evidence;
mod extent;
mod finding;
mod frame;
mod holdout;
pub(crate) mod measure;
mod outcome;
pub(crate) mod problem;
mod rule_set;
mod rules;
pub(crate) mod setup;
mod sizes;
mod solve;
mod study;
pub(crate) mod verify;
