//! Each suite measures, and returns its region of the performance page.

pub(crate) mod auto;
pub(crate) mod conditions;
pub(crate) mod hard;
pub(crate) mod outcomes;
pub(crate) mod overview;
pub(crate) mod peers;
pub(crate) mod real;
pub(crate) mod scaling;
pub(crate) mod scans;
pub(crate) mod scores;
pub(crate) mod sizes;
pub(crate) mod targets;
