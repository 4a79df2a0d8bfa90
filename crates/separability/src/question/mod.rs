//! The two front doors. Each builds an [`Analysis`](crate::analysis::Analysis), and puts what that finds in the
//! caller's terms.
//!
//! ```text
//! Question (builder) -> setup -> solve -> finding, evidence, chance -> solution -> Solution
//! Problem (typed) ---------------------------------------------------------------> Answer
//! ```

pub(crate) mod builder;
mod chance;
pub(crate) mod evaluator;
mod evidence;
mod finding;
mod gathered_rows;
pub(crate) mod problem;
mod row_mapping;
pub(crate) mod setup;
mod solution;
mod solve;
pub(crate) mod verify;
