//! The four staircases around an apex, and the maximal empty rectangles between them.

use num_traits::{PrimInt, Signed};

/// A coordinate type wide enough for differences of coordinates, with room left for [`far`].
pub(crate) trait Offset: PrimInt + Signed {}

impl<O: PrimInt + Signed> Offset for O {}

/// Stands for a missing wall: beyond every offset, yet one can be added to it.
fn far<O: Offset>() -> O {
    O::max_value() - O::one()
}

/// A blue point as seen from the apex. A zero offset counts as positive.
#[derive(Clone, Copy)]
pub(super) struct Step<O> {
    /// For x and for y: 0 on the negative side, 1 on the positive.
    pub(super) sides: [usize; 2],
    pub(super) distances: [O; 2],
}

impl<O: Offset> Step<O> {
    #[inline]
    pub(super) fn new([x, y, _]: [O; 3]) -> Self {
        Self { sides: [x, y].map(|part| usize::from(part >= O::zero())), distances: [x.abs(), y.abs()] }
    }

    /// Whether a point lies at least `gap` further out than this one, on both axes.
    #[inline]
    pub(super) fn hides(&self, point: [O; 3], gap: O) -> bool {
        let is_past = |axis: usize| {
            (if self.sides[axis] == 1 { point[axis] } else { -point[axis] }) >= self.distances[axis] + gap
        };
        is_past(0) & is_past(1)
    }

    fn quadrant(&self) -> usize {
        2 * self.sides[1] + self.sides[0]
    }
}

/// How far a rectangle reaches from the apex: `[axis][side]`, as in [`Step`].
pub(super) type Reach<O> = [[O; 2]; 2];

/// The staircases lie one after another at the front of the blue slice. In each, the distance in y grows
/// and the distance in x falls.
#[derive(Default)]
pub(super) struct Staircases {
    bounds: [usize; 5],
}

impl Staircases {
    /// Adds `blue[index]`, which lies behind the staircases and is hidden by none of their steps, and drops
    /// the steps that it hides. O(m); nothing after `index` moves.
    pub(super) fn insert<T, O: Offset>(&mut self, blue: &mut [T], index: usize, see: impl Fn(&T) -> [O; 3]) {
        let (step, end) = (Step::new(see(&blue[index])), self.bounds[4]);
        let distances = |item: &T| Step::new(see(item)).distances;
        let (quadrant, [x, y]) = (step.quadrant(), step.distances);
        let stairs = &blue[self.bounds[quadrant]..self.bounds[quadrant + 1]];
        let kept = stairs.partition_point(|item| distances(item)[1] < y);
        let hidden = stairs[kept..].partition_point(|item| distances(item)[0] >= x);
        let place = self.bounds[quadrant] + kept;
        blue.swap(end, index);
        blue[place..=end].rotate_right(1);
        blue[place + 1..=end].rotate_left(hidden);
        self.bounds[quadrant + 1..].iter_mut().for_each(|bound| *bound = *bound + 1 - hidden);
    }

    /// Visits the maximal empty rectangles around the apex that have `inner` inside, until `visit` gives
    /// `None`. O(m), plus O(1) for each. With tied coordinates some empty ones that are not maximal come too.
    pub(super) fn rectangles<T, O: Offset>(
        &self,
        blue: &[T],
        see: impl Fn(&T) -> [O; 3],
        inner: Option<Step<O>>,
        mut visit: impl FnMut(Reach<O>) -> Option<()>,
    ) -> Option<()> {
        let step = |item: &T| Step::new(see(item));
        let half =
            |side: usize| [0, 1].map(|x| &blue[self.bounds[2 * side + x]..self.bounds[2 * side + x + 1]]);
        let take_nearest = |stairs: &mut [&[T]; 2]| {
            let nearest = stairs
                .iter()
                .filter_map(|stairs| stairs.first())
                .map(step)
                .min_by_key(|step| step.distances[1])?;
            stairs[nearest.sides[0]].split_off_first();
            Some(nearest)
        };
        let cuts_off = |wall: Step<O>, point: Option<Step<O>>| {
            point.is_some_and(|point| {
                wall.sides[0] == point.sides[0] && wall.distances[0] <= point.distances[0]
            })
        };
        let height = |wall: Option<Step<O>>| wall.map_or(far(), |wall| wall.distances[1]);

        // The lid moves away from the apex in the half that holds `inner`, and the sole in the other half.
        let side = inner.map_or(1, |inner| inner.sides[1]);
        let (mut lids, mut soles, mut widths) = (half(side), half(1 - side), [far(); 2]);
        loop {
            let lid = take_nearest(&mut lids);
            if inner.is_none_or(|inner| height(lid) > inner.distances[1]) {
                // The widths only shrink, so a step that is outside them stays so.
                for (stairs, width) in soles.iter_mut().zip(widths) {
                    while stairs.first().is_some_and(|item| step(item).distances[0] >= width) {
                        stairs.split_off_first();
                    }
                }
                let (mut soles, mut reach) = (soles, [widths, [height(lid); 2]]);
                loop {
                    let sole = take_nearest(&mut soles);
                    reach[1][1 - side] = height(sole);
                    visit(reach)?;
                    // Without its lid's point a rectangle could grow, and a later lid finds the larger one.
                    let Some(wall) = sole.filter(|&wall| !cuts_off(wall, lid) && !cuts_off(wall, inner))
                    else {
                        break;
                    };
                    reach[0][wall.sides[0]] = wall.distances[0];
                }
            }
            let Some(wall) = lid.filter(|&wall| !cuts_off(wall, inner)) else { return Some(()) };
            widths[wall.sides[0]] = wall.distances[0];
        }
    }
}
