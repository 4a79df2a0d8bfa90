//! What a caller hands over, checked once: points, columns, weights and options.

pub(crate) mod colour;
pub(crate) mod column;
pub(crate) mod error;
pub(crate) mod goal;
pub(crate) mod identifiers;
pub(crate) mod instance;
pub(crate) mod labels;
pub(crate) mod note;
pub(crate) mod options;
pub(crate) mod placement;
pub(crate) mod purity;
pub(crate) mod roll;
pub(crate) mod rows;
pub(crate) mod sums;
pub(crate) mod weighing;
pub(crate) mod weight;
