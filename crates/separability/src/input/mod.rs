//! What a caller hands over, checked once: points, columns, weights and options.

pub(crate) mod calendar;
pub(crate) mod circle_settings;
pub(crate) mod cloud;
pub(crate) mod colour;
pub(crate) mod colour_weights;
pub(crate) mod column;
pub(crate) mod decimal_weights;
pub(crate) mod error;
pub(crate) mod identifiers;
pub(crate) mod labels;
pub(crate) mod lonlat;
pub(crate) mod note;
pub(crate) mod observations;
pub(crate) mod options;
pub(crate) mod outcomes;
pub(crate) mod placement;
pub(crate) mod quoting;
pub(crate) mod roles;
pub(crate) mod rows;
pub(crate) mod rule_settings;
pub(crate) mod settings;
pub(crate) mod sizes;
pub(crate) mod sums;
pub(crate) mod weight;
