//! Awkward points of each scalar type, and their exact values.

use geom_core::Scalar;
use num_bigint::BigInt;
use num_traits::Float;
use quickcheck::{Arbitrary, Gen};

pub(crate) type Vector = [BigInt; 2];

pub(crate) trait Exact: Scalar {
    /// The value times a power of two that depends on the type alone.
    fn whole(self) -> BigInt;

    /// A coordinate in one of several styles. `small` is from -3 to 3, `nudge` from -1 to 1, and `bits` is random.
    fn styled(style: u8, small: i8, nudge: i8, bits: u64) -> Self;
}

macro_rules! exact_integer {
    ($type:ty) => {
        impl Exact for $type {
            fn whole(self) -> BigInt {
                self.into()
            }

            fn styled(style: u8, small: i8, nudge: i8, bits: u64) -> Self {
                let (small, nudge) = (Self::from(small), Self::from(nudge));
                match style % 4 {
                    0 => small,
                    1 => small * (Self::MAX / 3 - 1) + nudge,
                    2 => Self::MAX.wrapping_add(small),
                    _ => bits as Self,
                }
            }
        }
    };
}

macro_rules! exact_float {
    ($type:ty, $least_exponent:expr) => {
        impl Exact for $type {
            fn whole(self) -> BigInt {
                let (mantissa, exponent, sign) = self.integer_decode();
                (BigInt::from(mantissa) * sign) << (exponent - $least_exponent)
            }

            fn styled(style: u8, small: i8, nudge: i8, bits: u64) -> Self {
                let (small, least) = (Self::from(small), Self::from_bits(1));
                let scales = [1.0, least, Self::MAX / 4.0, Self::MIN_POSITIVE.sqrt(), 0.1];
                match style % 8 {
                    style @ 0..5 => small * scales[usize::from(style)],
                    5 => [small.next_down(), small, small.next_up()][(nudge + 1) as usize],
                    6 => small * scales[bits as usize % scales.len()],
                    _ => Some(Self::from_bits(bits as _)).filter(|any| any.is_finite()).unwrap_or(-0.0),
                }
            }
        }
    };
}

exact_integer!(i32);
exact_integer!(i64);
exact_float!(f32, -150);
exact_float!(f64, -1075);

/// Points of one style, so that ties and near ties are common.
#[derive(Clone, Debug)]
pub(crate) struct Points<S>(pub(crate) [[S; 2]; 8]);

impl<S: Exact> Arbitrary for Points<S> {
    fn arbitrary(g: &mut Gen) -> Self {
        let style = u8::arbitrary(g);
        let mut coordinate = || {
            let (small, nudge) = ((u8::arbitrary(g) % 7) as i8 - 3, *g.choose(&[-1, 0, 0, 0, 1]).unwrap());
            S::styled(style, small, nudge, u64::arbitrary(g))
        };
        Self([(); 8].map(|()| [coordinate(), coordinate()]))
    }
}

pub(crate) fn vector<S: Exact>(from: [S; 2], to: [S; 2]) -> Vector {
    [0, 1].map(|axis| to[axis].whole() - from[axis].whole())
}

pub(crate) fn cross(a: &Vector, b: &Vector) -> BigInt {
    &a[0] * &b[1] - &a[1] * &b[0]
}

pub(crate) fn dot(a: &Vector, b: &Vector) -> BigInt {
    &a[0] * &b[0] + &a[1] * &b[1]
}

/// How far `offset` reaches towards the right, top, left and bottom of a frame along `direction`.
pub(crate) fn reaches(direction: &Vector, offset: &Vector) -> [BigInt; 4] {
    [dot(direction, offset), cross(direction, offset), -dot(direction, offset), -cross(direction, offset)]
}
