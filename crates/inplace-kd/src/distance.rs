//! Squared Euclidean distances, in types wide enough to hold them.

use core::fmt::Debug;

use crate::{Point, Scalar};

/// A [`Scalar`] that distance queries accept: all but the 128-bit integers.
///
/// | Scalar | Squared distance | |
/// |---|---|---|
/// | 8- and 16-bit integers | `u64` | exact |
/// | 32-bit integers | `u128` | exact |
/// | 64-bit integers, `isize`, `usize` | [`WideDistance`] | exact |
/// | `f32`, `f64` and their wrappers | `f64` | rounded |
///
/// For floats, squared differences are summed in `f64` in axis order, and a query answers exactly
/// as a scan with that formula would. So `f64` differences beyond about 1e154 are all infinite, and
/// those below about 1e-162 are all zero. Equal infinities differ by zero.
pub trait Euclidean: Scalar {
    /// The type of a squared distance. Its default is zero.
    type SquaredDistance: Copy + PartialOrd + Default + Debug + Send + Sync;

    /// `sum + (self - other)²`. It never decreases as `sum` grows or `other` moves away, rounded
    /// or not, which is all that pruning relies on.
    ///
    /// Folding it over the axes in order gives exactly the distance that a query reports.
    ///
    /// ```
    /// use inplace_kd::Euclidean;
    ///
    /// let along_x = 1_i32.add_squared_gap(4, 0);
    /// assert_eq!(2_i32.add_squared_gap(-2, along_x), 25);
    /// ```
    fn add_squared_gap(self, other: Self, sum: Self::SquaredDistance) -> Self::SquaredDistance;
}

/// The squared distance between two points of type `T`.
pub(crate) type Squared<T, const D: usize> = <<T as Point<D>>::Scalar as Euclidean>::SquaredDistance;

#[inline]
pub(crate) fn squared_distance<S: Euclidean, const D: usize>(
    from: &[S; D],
    to: &impl Point<D, Scalar = S>,
) -> S::SquaredDistance {
    (0..D).fold(Default::default(), |sum, axis| from[axis].add_squared_gap(to.coordinate(axis), sum))
}

/// An exact squared distance between points with 64-bit integer coordinates, which can exceed
/// `u128::MAX`. Make one from a `u128` with [`From`]. Every operation takes O(1) time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WideDistance {
    // The derived order needs the high part first.
    high: u64,
    low: u128,
}

impl WideDistance {
    /// The value, or `None` if it exceeds `u128::MAX`.
    pub fn to_u128(self) -> Option<u128> {
        (self.high == 0).then_some(self.low)
    }

    /// The value, to within an `f64`'s precision.
    pub fn to_f64(self) -> f64 {
        // `u128::MAX` rounds to 2^128.
        self.high as f64 * u128::MAX as f64 + self.low as f64
    }
}

impl From<u128> for WideDistance {
    fn from(low: u128) -> Self {
        Self { high: 0, low }
    }
}

macro_rules! narrow_integers {
    ($squared:ty: $($integer:ty),*) => {$(
        impl Euclidean for $integer {
            type SquaredDistance = $squared;

            #[inline]
            fn add_squared_gap(self, other: Self, sum: $squared) -> $squared {
                sum + <$squared>::from(u64::from(self.abs_diff(other)).pow(2))
            }
        }
    )*};
}

narrow_integers!(u64: i8, i16, u8, u16);
narrow_integers!(u128: i32, u32);

macro_rules! wide_integers {
    ($($integer:ty),*) => {$(
        impl Euclidean for $integer {
            type SquaredDistance = WideDistance;

            #[inline]
            fn add_squared_gap(self, other: Self, sum: WideDistance) -> WideDistance {
                let (low, carry) = sum.low.overflowing_add((self.abs_diff(other) as u128).pow(2));
                WideDistance { high: sum.high + u64::from(carry), low }
            }
        }
    )*};
}

wide_integers!(i64, u64, isize, usize);

impl Euclidean for f64 {
    type SquaredDistance = f64;

    #[inline]
    fn add_squared_gap(self, other: Self, sum: f64) -> f64 {
        let square = (self - other) * (self - other);
        // Equal infinities leave a NaN, which this turns into zero.
        sum + if square > 0.0 { square } else { 0.0 }
    }
}

impl Euclidean for f32 {
    type SquaredDistance = f64;

    #[inline]
    fn add_squared_gap(self, other: Self, sum: f64) -> f64 {
        f64::from(self).add_squared_gap(f64::from(other), sum)
    }
}
