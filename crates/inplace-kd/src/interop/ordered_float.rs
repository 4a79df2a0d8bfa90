//! ordered-float's wrappers. `OrderedFloat` orders NaN last, but a NaN has no distance and is rarely
//! meant as a place, so it is rejected here as it is in a bare float.

use ordered_float::{NotNan, OrderedFloat};

use crate::scalar::Discrete;
use crate::{Euclidean, Scalar};

macro_rules! wrappers {
    ($($wrapper:ident<$float:ty> by $wrap:expr;)*) => {$(
        impl Scalar for $wrapper<$float> {}

        impl Discrete for $wrapper<$float> {
            #[inline]
            fn least() -> Self {
                $wrap(<$float>::least())
            }
            #[inline]
            fn greatest() -> Self {
                $wrap(<$float>::greatest())
            }
            #[inline]
            fn is_nan(&self) -> bool {
                self.into_inner().is_nan()
            }
            #[inline]
            fn successor(self) -> Option<Self> {
                self.into_inner().successor().map($wrap)
            }
            #[inline]
            fn predecessor(self) -> Option<Self> {
                self.into_inner().predecessor().map($wrap)
            }
        }

        impl Euclidean for $wrapper<$float> {
            type SquaredDistance = f64;

            #[inline]
            fn add_squared_gap(self, other: Self, sum: f64) -> f64 {
                self.into_inner().add_squared_gap(other.into_inner(), sum)
            }
        }
    )*};
}

wrappers! {
    OrderedFloat<f32> by OrderedFloat;
    OrderedFloat<f64> by OrderedFloat;
    NotNan<f32> by not_nan;
    NotNan<f64> by not_nan;
}

#[inline]
fn not_nan<F: ordered_float::FloatCore>(value: F) -> NotNan<F> {
    NotNan::new(value).unwrap_or_else(|_| unreachable!("infinities and neighbours of numbers are not NaN"))
}
