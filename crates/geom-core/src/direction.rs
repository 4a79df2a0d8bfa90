//! The orientation of a rectangle as two integers of any length.

use crate::{Frame, Scalar, Side};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::{cmp::Ordering, fmt};

type Vector = [BigInt; 2];

/// An exact orientation: coprime integers `(x, y)` with `x > 0` and `y >= 0`.
///
/// A rectangle is unchanged by a quarter turn, so every constructor turns its input into [0°, 90°).
/// Directions are ordered by that angle. Costs grow with the length of the integers, which is at most
/// a few thousand bits for directions that come from `f64` points.
#[derive(Clone)]
pub struct Direction {
    vector: Vector,
    unit: [f64; 2],
}

impl<S: Scalar> Frame<S> {
    /// The frame along a direction; `None` as for [`from_integers`](Self::from_integers).
    pub fn from_direction(direction: &Direction) -> Option<Self> {
        let [x, y] = direction.to_i128()?;
        Self::from_integers(x, y)
    }
}

impl Direction {
    /// The direction of `(x, y)`; `None` for the zero vector.
    pub fn new(x: i64, y: i64) -> Option<Self> {
        ((x, y) != (0, 0)).then(|| Self::reduced([x.into(), y.into()]))
    }

    /// The direction `(1, 0)`.
    pub fn axis_parallel() -> Self {
        Self::reduced([BigInt::one(), BigInt::zero()])
    }

    /// The direction of a frame, without its infinitesimal turn.
    pub fn from_frame<S: Scalar>(frame: &Frame<S>) -> Self {
        let [from, to] = frame.ends();
        Self::reduced(difference(from, to))
    }

    /// A direction with small integers in about the middle third of the arc from `start`
    /// counter-clockwise to `end`. An arc that is empty, or a half turn or more, gives `start`.
    ///
    /// Where a shape is valid over a whole arc, this picks an orientation that is short to print and
    /// keeps clear of both ends. The frames' infinitesimal turns are ignored.
    pub fn well_between<S: Scalar>(start: &Frame<S>, end: &Frame<S>) -> Self {
        let [a, b] = [start, end].map(|frame| difference(frame.ends()[0], frame.ends()[1]));
        if !cross(&a, &b).is_positive() {
            return Self::reduced(a);
        }
        // Positive combinations lie between the two; equal lengths make them thirds.
        let length = |v: &Vector| ((&v[0] * &v[0] + &v[1] * &v[1]) << 16_u32).sqrt();
        let (for_a, for_b) = (length(&b), length(&a));
        let mix = |i: u32, j: u32| [0, 1].map(|k| &a[k] * &for_a * i + &b[k] * &for_b * j);
        let (mut low, mut high) = (mix(2, 1), mix(1, 2));
        while !in_first_quadrant(&low) {
            (low, high) = (quarter_turned(low), quarter_turned(high));
        }
        if low[1].is_zero() || !high[0].is_positive() {
            return Self::axis_parallel();
        }
        Self::reduced(simplest_between(low, high))
    }

    /// The two integers, if they fit.
    pub fn to_i128(&self) -> Option<[i128; 2]> {
        Some([self.vector[0].to_i128()?, self.vector[1].to_i128()?])
    }

    /// The two integers in decimal, at any length.
    pub fn to_strings(&self) -> [String; 2] {
        self.vector.each_ref().map(BigInt::to_string)
    }

    /// The cosine and sine of the angle, to within a few ulps.
    pub fn unit(&self) -> [f64; 2] {
        self.unit
    }

    /// The angle from the x axis in degrees, in [0, 90).
    pub fn degrees(&self) -> f64 {
        libm::atan2(self.unit[1], self.unit[0]).to_degrees().min(90_f64.next_down())
    }

    /// How far `p` lies beyond `q` towards a side, in doubles, with a bound on the error.
    #[inline]
    pub(crate) fn gap_towards<S: Scalar>(&self, side: Side, p: [S; 2], q: [S; 2]) -> (f64, f64) {
        let [cos, sin] = self.unit;
        let normal = [[cos, sin], [-sin, cos], [-cos, -sin], [sin, -cos]][side as usize];
        let (dx, dy) = (p[0].minus(q[0]), p[1].minus(q[1]));
        let (a, b) = (normal[0] * dx, normal[1] * dy);
        // The second term covers a component of `unit` that underflowed, and products that did.
        (a + b, 8.0 * f64::EPSILON * (a.abs() + b.abs()) + 1e-290 * (dx.abs() + dy.abs()).max(1e10))
    }

    /// Compares exactly how far out two points lie towards a side.
    #[inline(always)]
    pub(crate) fn cmp_towards<S: Scalar>(&self, side: Side, p: [S; 2], q: [S; 2]) -> Ordering {
        if self.vector[1].is_zero() {
            // Points on a grid tie all the time along an axis, and there a coordinate decides.
            let axis = side as usize % 2;
            let order = p[axis].partial_cmp(&q[axis]).unwrap_or(Ordering::Equal);
            return if matches!(side, Side::Right | Side::Top) { order } else { order.reverse() };
        }
        let (gap, doubt) = self.gap_towards(side, p, q);
        if gap.abs() > doubt {
            return gap.total_cmp(&0.0);
        }
        self.cmp_in_integers(side, p, q)
    }

    /// The rare case, kept apart so that the common one is small enough to inline in a pass over all points.
    #[inline(never)]
    fn cmp_in_integers<S: Scalar>(&self, side: Side, p: [S; 2], q: [S; 2]) -> Ordering {
        let normal = (0..side as usize).fold(self.vector.clone(), |vector, _| quarter_turned(vector));
        let [dx, dy] = difference(q, p);
        (dx * &normal[0] + dy * &normal[1]).cmp(&BigInt::zero())
    }

    /// `vector` must not be zero.
    pub(crate) fn reduced(mut vector: Vector) -> Self {
        while !in_first_quadrant(&vector) {
            vector = quarter_turned(vector);
        }
        let divisor = vector[0].gcd(&vector[1]);
        let vector = vector.map(|part| part / &divisor);
        let excess = vector[0].bits().max(vector[1].bits()).saturating_sub(1000);
        let [x, y] = vector.each_ref().map(|part| (part >> excess).to_f64().unwrap_or_default());
        let length = libm::hypot(x, y);
        Self { vector, unit: [x / length, y / length] }
    }
}

fn in_first_quadrant([x, y]: &Vector) -> bool {
    x.is_positive() && !y.is_negative()
}

fn quarter_turned([x, y]: Vector) -> Vector {
    [-y, x]
}

fn cross(a: &Vector, b: &Vector) -> BigInt {
    &a[0] * &b[1] - &a[1] * &b[0]
}

/// `to - from`, times the power of two that makes it whole.
fn difference<S: Scalar>(from: [S; 2], to: [S; 2]) -> Vector {
    let parts = [from[0], from[1], to[0], to[1]].map(S::decompose);
    let unit = parts.iter().filter(|part| part.0 != 0).map(|part| part.1).min().unwrap_or(0);
    let [x0, y0, x1, y1] =
        parts.map(|(mantissa, exponent)| BigInt::from(mantissa) << (exponent - unit).max(0));
    [x1 - x0, y1 - y0]
}

/// The shortest integer vector whose slope is between two positive slopes, by continued fractions.
fn simplest_between(mut low: Vector, mut high: Vector) -> Vector {
    let (mut older, mut newer) = ([BigInt::one(), BigInt::zero()], [BigInt::zero(), BigInt::one()]);
    loop {
        let (whole, rest) = low[1].div_rem(&low[0]);
        let ceiling = if rest.is_zero() { whole.clone() } else { &whole + 1 };
        let convergent = |term: &BigInt| [0, 1].map(|k| term * &newer[k] + &older[k]);
        if &ceiling * &high[0] <= high[1] {
            return convergent(&ceiling);
        }
        let next = convergent(&whole);
        older = std::mem::replace(&mut newer, next);
        let ([low_x, _], [high_x, high_y]) = (low, high);
        (low, high) = ([high_y - &whole * &high_x, high_x], [rest, low_x]);
    }
}

impl PartialEq for Direction {
    fn eq(&self, other: &Self) -> bool {
        self.vector == other.vector
    }
}

impl Eq for Direction {}

impl PartialOrd for Direction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Direction {
    fn cmp(&self, other: &Self) -> Ordering {
        cross(&other.vector, &self.vector).cmp(&BigInt::zero())
    }
}

impl std::hash::Hash for Direction {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.vector.hash(state);
    }
}

impl fmt::Debug for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Direction{self}")
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.vector[0], self.vector[1])
    }
}
