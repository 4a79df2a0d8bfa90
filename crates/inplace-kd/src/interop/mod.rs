//! Points and scalars from other crates, each behind its feature.

#[cfg(feature = "nalgebra")]
mod nalgebra;
#[cfg(feature = "ordered-float")]
mod ordered_float;
