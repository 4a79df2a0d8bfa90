//! The red-blue pairs whose lines can hold a side of a best rectangle.

use crate::{Frame, Scalar, scalar::is_finite};
use std::{iter::FusedIterator, ops::Range};

/// Every pair of a red and a blue point, as the [`Frame`] from the red one to the blue one.
///
/// Pairs that give no frame, since the points coincide or are not finite, are left out. Consecutive
/// pairs differ in both points, so an unfinished walk is a fair sample. Each pair costs O(1).
///
/// ```
/// use geom_core::CandidatePairs;
///
/// let (red, blue) = ([[0, 0], [1, 2]], [[1, 2], [5, 0]]);
/// assert_eq!(CandidatePairs::new(&red, &blue).count(), 3);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct CandidatePairs<'a, S> {
    red: &'a [[S; 2]],
    blue: &'a [[S; 2]],
    numbers: Range<u64>,
}

impl<'a, S: Scalar> CandidatePairs<'a, S> {
    /// All pairs; none if either slice is empty.
    pub fn new(red: &'a [[S; 2]], blue: &'a [[S; 2]]) -> Self {
        Self { red, blue, numbers: 0..(red.len() as u64).saturating_mul(blue.len() as u64) }
    }

    /// Splits off the next `len` pairs, in O(1); `None` when all are taken. Pairs that are left out count
    /// towards `len`, and a `len` of 0 counts as 1.
    pub fn next_batch(&mut self, len: usize) -> Option<Self> {
        let Range { start, end } = self.numbers;
        self.numbers.start = start.saturating_add(len.max(1) as u64).min(end);
        (start < end).then_some(Self { numbers: start..self.numbers.start, ..*self })
    }

    /// The remaining pairs as a parallel iterator, in the same order.
    #[cfg(feature = "rayon")]
    pub fn par_iter(&self) -> impl rayon::iter::ParallelIterator<Item = Frame<S>> + use<'a, S> {
        use rayon::prelude::*;
        let (red, blue) = (self.red, self.blue);
        self.numbers.clone().into_par_iter().filter_map(move |number| numbered(red, blue, number))
    }
}

#[inline]
fn numbered<S: Scalar>(red: &[[S; 2]], blue: &[[S; 2]], number: u64) -> Option<Frame<S>> {
    let (lap, place) = (number / red.len() as u64, number % red.len() as u64);
    Frame::new(red[place as usize], blue[((lap + place) % blue.len() as u64) as usize])
}

impl<S: Scalar> Iterator for CandidatePairs<'_, S> {
    type Item = Frame<S>;

    fn next(&mut self) -> Option<Frame<S>> {
        self.numbers.find_map(|number| numbered(self.red, self.blue, number))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, self.numbers.size_hint().1)
    }
}

impl<S: Scalar> FusedIterator for CandidatePairs<'_, S> {}

/// The pair that follows `previous` in the order of coordinates, red first; the first pair for `None`.
///
/// The order ignores where points are stored, so they may be permuted between calls. It has the pairs of
/// [`CandidatePairs`], each distinct one once. A call takes O(n + m) time and does not allocate.
pub fn next_pair_by_value<S: Scalar>(
    previous: Option<Frame<S>>,
    red: impl Iterator<Item = [S; 2]> + Clone,
    blue: impl Iterator<Item = [S; 2]> + Clone,
) -> Option<Frame<S>> {
    let [mut from, mut to] = match previous {
        Some(frame) => frame.ends().map(Some),
        None => [least_after(None, red.clone()), None],
    };
    loop {
        to = least_after(to, blue.clone());
        match to.map(|to| Frame::new(from?, to)) {
            Some(Some(frame)) => return Some(frame),
            _ if from.is_none() => return None,
            Some(None) => {}
            None => from = least_after(from, red.clone()).filter(|_| blue.clone().any(|at| is_finite(&at))),
        }
    }
}

fn least_after<S: Scalar>(bound: Option<[S; 2]>, points: impl Iterator<Item = [S; 2]>) -> Option<[S; 2]> {
    let key = |point: &[S; 2]| (point[0].order_key(), point[1].order_key());
    let bound = bound.as_ref().map(key);
    points.filter(|point| is_finite(point) && Some(key(point)) > bound).min_by_key(key)
}
