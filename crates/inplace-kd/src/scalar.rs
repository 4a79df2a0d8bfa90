//! The types that a coordinate can have.

use core::fmt::Debug;

/// A coordinate: any primitive integer, `f32` or `f64`, and with the `ordered-float` feature
/// `OrderedFloat` and `NotNan` of either.
///
/// Infinities are ordinary coordinates, and -0.0 equals 0.0. This trait is sealed: a type of your
/// own takes part by returning a primitive from [`Point::coordinate`](crate::Point::coordinate).
pub trait Scalar: Copy + PartialOrd + Debug + Send + Sync + 'static + Discrete {}

/// Every scalar has finitely many values, so an open or unbounded side equals some closed one.
pub trait Discrete: Sized {
    fn least() -> Self;
    fn greatest() -> Self;
    fn is_nan(&self) -> bool;
    /// The least greater value.
    fn successor(self) -> Option<Self>;
    /// The greatest lesser value.
    fn predecessor(self) -> Option<Self>;
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Scalar for $integer {}

        impl Discrete for $integer {
            #[inline]
            fn least() -> Self {
                Self::MIN
            }
            #[inline]
            fn greatest() -> Self {
                Self::MAX
            }
            #[inline]
            fn is_nan(&self) -> bool {
                false
            }
            #[inline]
            fn successor(self) -> Option<Self> {
                self.checked_add(1)
            }
            #[inline]
            fn predecessor(self) -> Option<Self> {
                self.checked_sub(1)
            }
        }
    )*};
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Scalar for $float {}

        impl Discrete for $float {
            #[inline]
            fn least() -> Self {
                Self::NEG_INFINITY
            }
            #[inline]
            fn greatest() -> Self {
                Self::INFINITY
            }
            #[inline]
            fn is_nan(&self) -> bool {
                <$float>::is_nan(*self)
            }
            #[inline]
            fn successor(self) -> Option<Self> {
                (self < Self::INFINITY).then(|| self.next_up())
            }
            #[inline]
            fn predecessor(self) -> Option<Self> {
                (self > Self::NEG_INFINITY).then(|| self.next_down())
            }
        }
    )*};
}

floats!(f32, f64);
