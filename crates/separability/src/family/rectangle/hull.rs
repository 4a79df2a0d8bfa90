//! The convex hull of a shape's members, which gives the smallest rectangle around them in any frame in O(log n).

use crate::parallel;
use crate::search::threshold::threshold;
use geom_core::{Frame, FrameBox, Scalar, Side, cross_sign};

/// The hulls of so many points at a time are found side by side, and only their vertices are sorted together.
const POINTS_A_TASK: usize = threshold(1 << 14, 8);

/// The lower and the upper chain, counterclockwise. The edges of each turn through less than a half turn.
pub(super) struct Hull<S>([Vec<[S; 2]>; 2]);

impl<S: Scalar> Hull<S> {
    /// There is at least one point.
    pub(super) fn new(mut points: Vec<[S; 2]>) -> Self {
        let vertices = |points: &mut [[S; 2]]| Self::by_sorting(points).0.concat();
        Self::by_sorting(&mut parallel::map(points.chunks_mut(POINTS_A_TASK), vertices).concat())
    }

    /// By Andrew's monotone chain.
    fn by_sorting(points: &mut [[S; 2]]) -> Self {
        points.sort_unstable_by_key(|point| point.map(S::order_key));
        let distinct = points.chunk_by(|first, second| first == second).map(|run| &run[0]);
        Self([chain(distinct.clone()), chain(distinct.rev())])
    }

    /// Counterclockwise, with the two ends of the chains twice.
    pub(super) fn vertices(&self) -> impl Iterator<Item = [S; 2]> {
        self.0.iter().flatten().copied()
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Frame<S>> {
        self.0.iter().flat_map(|chain| chain.windows(2)).filter_map(|edge| Frame::new(edge[0], edge[1]))
    }

    /// The directions of the lines through a point outside the hull that touch it, in linear time.
    pub(super) fn tangents(&self, point: [S; 2]) -> impl Iterator<Item = Frame<S>> + use<S> {
        let rays = || self.vertices().filter_map(|vertex| Frame::new(point, vertex));
        [rays().min_by(Frame::cmp_angle), rays().max_by(Frame::cmp_angle)].into_iter().flatten()
    }

    pub(super) fn around(&self, frame: Frame<S>) -> FrameBox<S> {
        let ends = self.0.iter().map(|chain| chain[0]);
        let peaks =
            Side::ALL.into_iter().flat_map(|side| self.0.iter().map(move |chain| peak(chain, &frame, side)));
        FrameBox::around(frame, ends.chain(peaks)).expect("a hull has finite points")
    }
}

fn chain<'a, S: Scalar>(points: impl Iterator<Item = &'a [S; 2]>) -> Vec<[S; 2]> {
    let mut chain: Vec<[S; 2]> = Vec::new();
    for &point in points {
        while matches!(chain[..], [.., before, last] if cross_sign(before, last, last, point).is_le()) {
            chain.pop();
        }
        chain.push(point);
    }
    chain
}

/// The vertex that reaches furthest towards a side, unless an end of the chain does. Along a chain, the reach
/// changes between rising and falling at most once.
fn peak<S: Scalar>(chain: &[[S; 2]], frame: &Frame<S>, side: Side) -> [S; 2] {
    let mut range = 0..chain.len() - 1;
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        match frame.cmp_towards(side, chain[middle + 1], chain[middle]).is_gt() {
            true => range.start = middle + 1,
            false => range.end = middle,
        }
    }
    chain[range.start]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::score::samples::for_seeds;
    use geom_core::Turn;

    #[test]
    fn the_rectangle_around_the_hull_is_that_around_all_points() {
        for_seeds(2000, |dice| {
            let side = dice.pick(&[1, 3, 8, 100]);
            let points: Vec<[i64; 2]> =
                (0..=dice.below(40)).map(|_| [0; 2].map(|_| dice.below(side) as i64)).collect();
            let Some(frame) = Frame::new([3, 3], [0; 2].map(|_| dice.below(7) as i64)) else { return };
            let frame = frame.turned(dice.pick(&[Turn::Clockwise, Turn::None, Turn::Counterclockwise]));
            let expected = FrameBox::around(frame, points.clone()).unwrap();
            let found = Hull::new(points).around(frame);
            for side in Side::ALL {
                assert!(frame.cmp_towards(side, found.support(side), expected.support(side)).is_eq());
            }
        });
    }
}
