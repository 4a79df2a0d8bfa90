//! Exact signs of cross and dot products of two difference vectors.

use crate::scalar::Scalar;
use std::cmp::Ordering;

/// The exact sign of `(b - a) × (d - c)`: `Greater` when the second vector points to the left of the first.
///
/// O(1), with no allocation. Exact for every integer and every finite float; `Equal` when either vector is
/// zero; unspecified for NaN and infinity.
#[inline]
pub fn cross_sign<S: Scalar>(a: [S; 2], b: [S; 2], c: [S; 2], d: [S; 2]) -> Ordering {
    S::product_sign([b[0], a[0]], [d[1], c[1]], [b[1], a[1]], [d[0], c[0]])
}

/// The exact sign of `(b - a) · (d - c)`: `Greater` when the vectors are less than a right angle apart.
///
/// Cost and range are those of [`cross_sign`].
#[inline]
pub fn dot_sign<S: Scalar>(a: [S; 2], b: [S; 2], c: [S; 2], d: [S; 2]) -> Ordering {
    S::product_sign([b[0], a[0]], [d[0], c[0]], [a[1], b[1]], [d[1], c[1]])
}
