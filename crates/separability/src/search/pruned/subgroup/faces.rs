//! The faces of a node that can still move, each with the steps that it may take.
//!
//! Invariant: if a rule of the node beats the bar, then so does one that is at least as good and has each of these
//! faces on one of its steps. A face always has a step left.

use super::amount::{Amount, IntSums};
use super::window::{Reach, Window};
use std::ops::Range;

/// One place for a face, with what it removes beyond the face's loosest place.
#[derive(Clone, Copy, Default)]
pub(crate) struct Step<A> {
    /// As in a [`Reach`].
    pub(crate) cut: u32,
    /// From all entries that the node may hold.
    pub(crate) all: IntSums<A>,
    /// From those that its column owns.
    pub(crate) own: IntSums<A>,
}

#[derive(Clone)]
pub(crate) struct Face {
    /// The index of its window in the node.
    pub(crate) window: usize,
    /// Its number in that window.
    pub(crate) number: usize,
    steps: Range<usize>,
}

/// The faces of one window are adjacent.
#[derive(Default)]
pub(crate) struct Faces<A> {
    faces: Vec<Face>,
    steps: Vec<Step<A>>,
}

/// Which moves of a face cost a rule nothing but what they do to its sums. If such a move does those no harm, the
/// rule before it need not be searched.
#[derive(Clone, Copy)]
pub(crate) struct FreeMoves {
    /// Moving an end further in, once it cuts something off.
    pub(crate) tighten: bool,
    /// Closing an open end, or dropping a level.
    pub(crate) first_cut: bool,
    pub(crate) keep_level: bool,
}

impl FreeMoves {
    /// Whether a face that cuts off this much can move one place in for free.
    pub(crate) fn can_tighten_from(self, cut: u32) -> bool {
        if cut == 0 { self.first_cut } else { self.tighten }
    }
}

/// A face's steps in two halves.
pub(crate) struct Split<A> {
    face: Face,
    /// The looser half, then the tighter.
    halves: [Reach; 2],
    /// What the tighter half is sure to remove.
    pub(crate) between: IntSums<A>,
}

impl<A> Split<A> {
    pub(crate) fn apply(&self, windows: &[Window]) -> [Vec<Window>; 2] {
        Window::halves(windows, self.face.window, self.face.number, self.halves)
    }
}

impl<A: Amount> Faces<A> {
    pub(crate) fn clear(&mut self) {
        self.faces.clear();
        self.steps.clear();
    }

    /// Adds a face with one or more steps, from the loosest to the tightest.
    pub(crate) fn add(&mut self, window: usize, number: usize, steps: impl IntoIterator<Item = Step<A>>) {
        let first = self.steps.len();
        self.steps.extend(steps);
        self.faces.push(Face { window, number, steps: first..self.steps.len() });
    }

    /// Adds an open level. Without R it may as well be dropped, and without B kept, where those moves are free.
    pub(crate) fn add_level(
        &mut self,
        window: usize,
        level: usize,
        [all, own]: [IntSums<A>; 2],
        moves: FreeMoves,
    ) {
        let must_drop = moves.first_cut && all.class.is_zero();
        let must_keep = moves.keep_level && all.others.is_zero() && !must_drop;
        let kept = (!must_drop).then(Step::default);
        self.add(window, level, kept.into_iter().chain((!must_keep).then_some(Step { cut: 1, all, own })));
    }

    pub(crate) fn len(&self) -> usize {
        self.faces.len()
    }

    pub(crate) fn step_count(&self) -> usize {
        self.faces.iter().map(|face| face.steps.len()).sum()
    }

    pub(crate) fn face(&self, index: usize) -> &Face {
        &self.faces[index]
    }

    pub(crate) fn steps(&self, index: usize) -> &[Step<A>] {
        &self.steps[self.faces[index].steps.clone()]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[Step<A>]> {
        (0..self.len()).map(|index| self.steps(index))
    }

    /// The indices of a window's faces.
    pub(crate) fn of_window(&self, window: usize) -> Range<usize> {
        let start_of = |window| self.faces.partition_point(|face| face.window < window);
        start_of(window)..start_of(window + 1)
    }

    /// Keeps this part of a face's steps.
    pub(crate) fn keep(&mut self, index: usize, part: Range<usize>) {
        let steps = &mut self.faces[index].steps;
        *steps = steps.start + part.start..steps.start + part.end;
    }

    /// Keeps a face's steps from the first that passes to the last. `None`, and no change, if none does.
    pub(crate) fn narrow(&mut self, index: usize, passes: impl Fn(&Step<A>) -> bool) -> Option<()> {
        let steps = self.steps(index);
        self.keep(index, steps.iter().position(&passes)?..steps.iter().rposition(&passes)? + 1);
        Some(())
    }

    /// The same for every face, with a test that is made from its steps and passes one of them.
    pub(crate) fn narrow_each<F: Fn(&Step<A>) -> bool>(&mut self, test: impl Fn(&[Step<A>]) -> F) {
        for index in 0..self.len() {
            self.narrow(index, test(self.steps(index)));
        }
    }

    /// What a face may or may not remove.
    pub(crate) fn doubt(&self, index: usize) -> IntSums<A> {
        let steps = self.steps(index);
        steps[steps.len() - 1].all - steps[0].all
    }

    /// The face with the most at stake, among those that can move and are `eligible`.
    pub(crate) fn most_doubtful(&self, price: f64, eligible: impl Fn(&Face) -> bool) -> Option<usize> {
        let movable =
            (0..self.len()).filter(|&index| self.steps(index).len() > 1 && eligible(&self.faces[index]));
        movable
            .max_by(|&left, &right| self.doubt(left).stake(price).total_cmp(&self.doubt(right).stake(price)))
    }

    /// Halves what is at stake on a face that can move.
    pub(crate) fn split(&self, index: usize, price: f64) -> Split<A> {
        let steps = self.steps(index);
        let half = self.doubt(index).stake(price) / 2.0;
        let middle = steps.partition_point(|step| (step.all - steps[0].all).stake(price) <= half);
        let (looser, tighter) = steps.split_at(middle.clamp(1, steps.len() - 1));
        let between = tighter[0].all - looser[0].all;
        Split { face: self.faces[index].clone(), halves: [reach(looser), reach(tighter)], between }
    }

    /// The windows, narrowed to the steps that are left.
    pub(crate) fn narrowed(&self, windows: &[Window]) -> Vec<Window> {
        let mut windows = windows.to_vec();
        for (face, steps) in self.faces.iter().zip(self.iter()) {
            windows[face.window].set(face.number, reach(steps));
        }
        windows
    }
}

fn reach<A>(steps: &[Step<A>]) -> Reach {
    Reach { least: steps[0].cut, most: steps[steps.len() - 1].cut }
}
