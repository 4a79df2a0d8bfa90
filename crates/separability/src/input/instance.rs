//! Validated input with its types erased, so that the searches are compiled once, in this crate.

use super::sums::Sums;
use crate::input::colour::Rule;
use crate::parallel;
use crate::{Error, Point, Scalar};
use std::array;

/// Fewer points than this are not worth a second thread.
const POINTS_A_TASK: usize = 1 << 13;

/// A rank and a flag or two share 32 bits.
pub(crate) const MAX_POINTS: usize = (1 << 30) - 1;
/// Differences of coordinates, and corners with their margins, stay finite.
pub(crate) const MAX_COORDINATE: f64 = 1e300;

/// Reads a point's coordinates, and refuses those outside the stated range.
pub(crate) fn checked<P: Point<D>, const D: usize>(index: usize, point: &P) -> Result<[P::Scalar; D], Error> {
    let at = point.coordinates();
    match at.iter().position(|value| !(-MAX_COORDINATE..=MAX_COORDINATE).contains(&value.to_f64())) {
        Some(axis) => Err(Error::Coordinate { point: index, axis, value: at[axis].to_f64() }),
        None => Ok(at),
    }
}

/// Coordinates as order keys, point after point.
#[derive(Clone, Debug, Hash)]
pub(crate) struct Cloud {
    keys: Vec<i64>,
    pub(crate) dimensions: usize,
    pub(crate) is_integer: bool,
}

impl Cloud {
    pub(crate) fn new<P: Point<D>, const D: usize>(points: &[P], labels: usize) -> Result<Self, Error> {
        if !(1..=8).contains(&D) {
            return Err(Error::Dimensions { dimensions: D });
        } else if points.len() != labels {
            return Err(Error::LengthMismatch { points: points.len(), labels });
        } else if points.len() > MAX_POINTS {
            return Err(Error::TooManyPoints { points: points.len() });
        }
        // The caller's points need not be `Sync`, so one thread reads them.
        let mut keys = parallel::zeros(points.len() * D);
        for (index, (point, keys)) in points.iter().zip(keys.chunks_exact_mut(D)).enumerate() {
            keys.copy_from_slice(&checked(index, point)?.map(Scalar::order_key));
        }
        Ok(Self { keys, dimensions: D, is_integer: P::Scalar::IS_INTEGER })
    }

    /// The caller has checked the coordinates and their number.
    pub(crate) fn from_keys(keys: Vec<i64>, dimensions: usize, is_integer: bool) -> Self {
        Self { keys, dimensions, is_integer }
    }

    /// A cloud of these points, in this order.
    pub(crate) fn of_points(&self, points: impl Iterator<Item = usize>) -> Self {
        Self { keys: points.flat_map(|point| self.keys(point)).copied().collect(), ..*self }
    }

    pub(crate) fn len(&self) -> usize {
        self.keys.len() / self.dimensions
    }

    #[inline]
    pub(crate) fn keys(&self, point: usize) -> &[i64] {
        &self.keys[point * self.dimensions..][..self.dimensions]
    }

    /// Gives any point's key on one axis.
    #[inline]
    pub(crate) fn axis(&self, axis: usize) -> impl Fn(usize) -> i64 + Copy + Sync {
        let (keys, dimensions) = (self.keys.as_slice(), self.dimensions);
        move |point| keys[point * dimensions + axis]
    }

    /// `S` is the type that the points came in, or its 64-bit counterpart.
    #[inline]
    pub(crate) fn at<S: Scalar, const D: usize>(&self, point: usize) -> [S; D] {
        let keys = &self.keys[point * D..][..D];
        array::from_fn(|axis| S::from_order_key(keys[axis]))
    }
}

/// What each point is worth.
#[derive(Clone, Copy)]
pub(crate) enum Worth<'a> {
    /// 1 if its class is the red one, and otherwise -1.
    Classes { of_point: &'a [u16], red: u16 },
    /// In whole units. Under a pure rule a positive weight counts the red points on a spot, any negative one
    /// marks a blue point, and a point of weight 0 is in nobody's way.
    Weights(&'a [i128]),
    /// For a score. The rule is [`Rule::Weighted`], so shapes are closed and every point in them is a member.
    Amounts(&'a [Sums]),
}

/// One search's view of a problem: one class is red, and some points may be set aside.
#[derive(Clone, Copy)]
pub(crate) struct Instance<'a> {
    pub(crate) cloud: &'a Cloud,
    pub(crate) worth: Worth<'a>,
    pub(crate) rule: Rule,
    /// Empty if no point is.
    pub(crate) set_aside: &'a [bool],
}

impl Instance<'_> {
    /// Positive for a red point. Under a score it is the class amount, or if there is none minus the other.
    #[inline]
    pub(crate) fn weight(&self, point: usize) -> i128 {
        match self.worth {
            Worth::Classes { of_point, red } => 2 * i128::from(of_point[point] == red) - 1,
            Worth::Weights(weights) => weights[point],
            Worth::Amounts(amounts) if amounts[point].class > 0 => amounts[point].class,
            Worth::Amounts(amounts) => -amounts[point].others,
        }
    }

    /// A point's two amounts. Where it has only a weight, its sign says which amount that is.
    #[inline]
    pub(crate) fn sums(&self, point: usize) -> Sums {
        match self.worth {
            Worth::Amounts(amounts) => amounts[point],
            _ => Sums { class: self.weight(point).max(0), others: (-self.weight(point)).max(0) },
        }
    }

    #[inline]
    pub(crate) fn is_present(&self, point: usize) -> bool {
        self.set_aside.get(point) != Some(&true)
    }

    /// Whether a shape that holds the point counts it as a member.
    #[inline]
    pub(crate) fn can_join(&self, point: usize) -> bool {
        self.rule == Rule::Weighted || self.weight(point) > 0
    }

    pub(crate) fn points(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.cloud.len()).filter(|&point| self.is_present(point))
    }

    /// The same points, in shares for the threads.
    pub(crate) fn shares(&self) -> impl Iterator<Item = impl Iterator<Item = usize> + Send> {
        parallel::shares(self.cloud.len(), POINTS_A_TASK)
            .map(|share| share.filter(|&point| self.is_present(point)))
    }

    pub(crate) fn points_where(&self, passes: impl Fn(usize) -> bool + Sync) -> Vec<usize> {
        parallel::filter(self.cloud.len(), POINTS_A_TASK, |point| self.is_present(point) && passes(point))
    }

    /// For each point, whether it is among `points`.
    pub(crate) fn flag(&self, points: &[usize]) -> Vec<bool> {
        let mut flags = vec![false; self.cloud.len()];
        points.iter().for_each(|&point| flags[point] = true);
        flags
    }

    /// The bound that needs no search.
    pub(crate) fn red_total(&self) -> i128 {
        self.points().map(|point| self.weight(point).max(0)).sum()
    }
}
