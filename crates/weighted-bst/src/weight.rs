//! What a weight is, and the guard that keeps every sum of weights representable.

use core::fmt;
use core::ops::{Add, Sub};

/// A number that a [`PrefixTree`](crate::PrefixTree) can sum and compare.
///
/// The values that [`checked_add`](Weight::checked_add) returns must be totally ordered, and adding
/// the same amount to two of them must not reverse their order.
pub trait Weight: Copy + PartialOrd + Add<Output = Self> + Sub<Output = Self> {
    /// The sum of no weights.
    const ZERO: Self;

    /// The sum, or `None` if the type cannot hold it. For floats, `None` unless the sum is finite.
    fn checked_add(self, other: Self) -> Option<Self>;
}

macro_rules! integer_weights {
    ($($integer:ty)*) => {$(
        impl Weight for $integer {
            const ZERO: Self = 0;

            #[inline]
            fn checked_add(self, other: Self) -> Option<Self> {
                <$integer>::checked_add(self, other)
            }
        }
    )*};
}
integer_weights!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! float_weights {
    ($($float:ty)*) => {$(
        impl Weight for $float {
            const ZERO: Self = 0.0;

            #[inline]
            fn checked_add(self, other: Self) -> Option<Self> {
                Some(self + other).filter(|sum| sum.is_finite())
            }
        }
    )*};
}
float_weights!(f32 f64);

/// A weight was refused: it is not finite, or with it the positive entries, or the negative ones,
/// would sum to more than the weight type holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overflow;

impl fmt::Display for Overflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the weights do not have a finite sum in their type; use finite weights and a wider type")
    }
}

impl core::error::Error for Overflow {}

/// The sum of the positive entries and the sum of the negative ones.
///
/// The sum of any entries lies between the two, so while they fit, the tree may add unchecked.
#[derive(Clone, Copy)]
pub(crate) struct SumLimits<W> {
    gains: W,
    losses: W,
}

impl<W: Weight> SumLimits<W> {
    pub(crate) const EMPTY: Self = Self { gains: W::ZERO, losses: W::ZERO };

    pub(crate) fn with(self, entry: W) -> Result<Self, Overflow> {
        let (gain, loss) = by_sign(entry);
        let gains = self.gains.checked_add(gain).ok_or(Overflow)?;
        let losses = self.losses.checked_add(loss).ok_or(Overflow)?;
        Ok(Self { gains, losses })
    }

    pub(crate) fn without(self, entry: W) -> Self {
        let (gain, loss) = by_sign(entry);
        Self { gains: self.gains - gain, losses: self.losses - loss }
    }
}

fn by_sign<W: Weight>(weight: W) -> (W, W) {
    if weight > W::ZERO { (weight, W::ZERO) } else { (W::ZERO, weight) }
}
