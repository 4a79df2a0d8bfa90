//! The four coordinate types, and the arithmetic that each selects.

mod products;

use products::{float_product_sign, integer_product_sign};
use std::{cmp::Ordering, fmt::Debug};

/// A coordinate type: `i32`, `i64`, `f32` or `f64`. The trait is sealed, and every method is O(1).
#[diagnostic::on_unimplemented(note = "coordinates are `i32`, `i64`, `f32` or `f64`; convert others first")]
pub trait Scalar: Copy + PartialOrd + Debug + Default + Send + Sync + 'static + Kernel {
    /// Whether the type is `i32` or `i64`, so that different values are at least one apart.
    const IS_INTEGER: bool;

    /// The nearest double.
    fn to_f64(self) -> f64;

    /// `self - other` as the nearest double: unlike a difference of two [`to_f64`](Self::to_f64)
    /// values, it keeps small gaps between large integers.
    fn minus(self, other: Self) -> f64;

    /// An integer that sorts as the value does. Both zeros share a key, and so do an `i32` or `f32`
    /// and the same value as `i64` or `f64`. The key of a NaN is unspecified.
    ///
    /// ```
    /// use geom_core::Scalar;
    ///
    /// let mut points = [[0.5, 2.0], [-1.0, 3.0], [0.5, -0.0]];
    /// points.sort_by_key(|point| point.map(f64::order_key));
    /// assert_eq!(points, [[-1.0, 3.0], [0.5, 0.0], [0.5, 2.0]]);
    /// assert_eq!(f64::from_order_key(0.5_f32.order_key()), 0.5);
    /// ```
    fn order_key(self) -> i64;

    /// The inverse of [`order_key`](Self::order_key); unspecified for a key of no value of this type.
    fn from_order_key(key: i64) -> Self;
}

/// The exact operations behind [`Scalar`]. Unnameable outside the crate, which seals `Scalar`.
pub trait Kernel: Sized {
    /// Compares `(a[0] - a[1]) * (b[0] - b[1])` with `(c[0] - c[1]) * (d[0] - d[1])`.
    fn product_sign(a: [Self; 2], b: [Self; 2], c: [Self; 2], d: [Self; 2]) -> Ordering;

    /// The value as `mantissa * 2^exponent`.
    fn decompose(self) -> (i64, i32);

    /// Two values whose difference is exactly `value`, if this type has them.
    fn difference_of(value: i128) -> Option<[Self; 2]>;
}

macro_rules! integer_scalar {
    ($type:ty) => {
        impl Scalar for $type {
            const IS_INTEGER: bool = true;

            #[inline]
            fn to_f64(self) -> f64 {
                self as f64
            }

            #[inline]
            fn minus(self, other: Self) -> f64 {
                match self.checked_sub(other) {
                    Some(gap) => gap as f64,
                    None => (i128::from(self) - i128::from(other)) as f64,
                }
            }

            #[inline]
            fn order_key(self) -> i64 {
                self.into()
            }

            #[inline]
            fn from_order_key(key: i64) -> Self {
                key as Self
            }
        }

        impl Kernel for $type {
            #[inline]
            fn product_sign(a: [Self; 2], b: [Self; 2], c: [Self; 2], d: [Self; 2]) -> Ordering {
                let wide = |[x, y]: [Self; 2]| [x.into(), y.into()];
                integer_product_sign(wide(a), wide(b), wide(c), wide(d))
            }

            fn decompose(self) -> (i64, i32) {
                (self.into(), 0)
            }

            fn difference_of(value: i128) -> Option<[Self; 2]> {
                let head = value.clamp(Self::MIN.into(), Self::MAX.into());
                Some([head as Self, (head - value).try_into().ok()?])
            }
        }
    };
}

macro_rules! float_scalar {
    ($type:ty) => {
        impl Scalar for $type {
            const IS_INTEGER: bool = false;

            #[inline]
            fn to_f64(self) -> f64 {
                self.into()
            }

            #[inline]
            fn minus(self, other: Self) -> f64 {
                self.to_f64() - other.to_f64()
            }

            #[inline]
            fn order_key(self) -> i64 {
                let magnitude = self.to_f64().abs().to_bits() as i64;
                if self < 0.0 { -magnitude } else { magnitude }
            }

            #[inline]
            fn from_order_key(key: i64) -> Self {
                f64::from_bits(key.unsigned_abs() | (key & i64::MIN) as u64) as Self
            }
        }

        impl Kernel for $type {
            #[inline]
            fn product_sign(a: [Self; 2], b: [Self; 2], c: [Self; 2], d: [Self; 2]) -> Ordering {
                let wide = |[x, y]: [Self; 2]| [x.into(), y.into()];
                float_product_sign(wide(a), wide(b), wide(c), wide(d))
            }

            fn decompose(self) -> (i64, i32) {
                let (mantissa, exponent, sign) = num_traits::Float::integer_decode(self);
                (mantissa as i64 * i64::from(sign), exponent.into())
            }

            fn difference_of(value: i128) -> Option<[Self; 2]> {
                // Casts saturate at 2^127, which would hide a rounding error.
                if value.unsigned_abs() >> 126 != 0 {
                    return None;
                }
                let head = value as Self;
                let excess = head as i128 - value;
                (excess as Self as i128 == excess).then_some([head, excess as Self])
            }
        }
    };
}

integer_scalar!(i32);
integer_scalar!(i64);
float_scalar!(f32);
float_scalar!(f64);

/// Whether no coordinate is NaN or infinite.
#[inline]
pub(crate) fn is_finite<S: Scalar>(coordinates: &[S]) -> bool {
    coordinates.iter().all(|value| value.to_f64().is_finite())
}
