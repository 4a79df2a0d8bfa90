//! Offers boxes as the incumbent, as far as the [limits on size](super::sized) allow them.

use super::items::Items;
use super::sized::Misfit;
use super::window::{Range, Window};
use super::{Boxes, Estimate, Goal};
use crate::score::Sums;
use crate::search::pruned::driver::{Dive, End};
use crate::search::pruned::face::Face;
use crate::search::task::RankBox;

impl Boxes<'_> {
    /// Offers the box that has these positions and sums, if it is allowed. Otherwise says why not.
    #[inline]
    pub(super) fn offer(
        &self,
        position: impl Fn(Face) -> i32,
        sums: Sums,
        dive: &mut Dive<RankBox>,
    ) -> Option<Misfit> {
        let misfit = self.misfit(&position);
        let span = |axis| [-position(Face::lower(axis)) as u32, position(Face::upper(axis)) as u32];
        let spans = || (0..self.axes).map(span).collect();
        match self.goal {
            _ if misfit.is_some() => {}
            Goal::Scored => dive.offer_sums(sums, spans),
            Goal::Pure if sums.others > 0 => {}
            Goal::Pure | Goal::Weighted => dive.offer(sums.class - sums.others, spans),
        }
        misfit
    }

    /// Weighs one box of the window and offers it. If it is not allowed, one near it is offered instead.
    #[inline]
    pub(super) fn offer_probe(
        &self,
        probe: &Window,
        window: &Window,
        open: &Items,
        dive: &mut Dive<RankBox>,
    ) -> (Sums, Option<Misfit>) {
        let sums = self.sums_of(probe, open);
        let misfit = self.offer(|face| probe[face].inner, sums, dive);
        if misfit.is_some() {
            self.offer_nearest(probe, window, open, dive);
        }
        (sums, misfit)
    }

    /// Ends a window whose best box has been offered. If that was a misfit, the window goes on with this bound.
    pub(super) fn unless_solved(
        &self,
        misfit: Option<Misfit>,
        bound: i128,
        window: &Window,
        open: &Items,
        dive: &mut Dive<RankBox>,
    ) -> Result<Estimate, End> {
        let misfit = misfit.ok_or(End::Solved)?;
        if bound > dive.best {
            self.offer_nearest(window, window, open, dive);
        }
        let estimate = || Estimate { bound, promise: bound, plan: misfit.plan(window), price: None };
        (bound > dive.best).then(estimate).ok_or(End::Bounded)
    }

    /// Offers an allowed box of the window, with each face in turn as near to the wish's middle as it can be.
    fn offer_nearest(&self, wish: &Window, window: &Window, open: &Items, dive: &mut Dive<RankBox>) {
        let Some(sizing) = self.sizing else { return };
        let mut single = window.clone();
        for (face, range) in wish.ranges() {
            if sizing.narrow_face(&mut single, face, &mut dive.work).is_none() {
                return;
            }
            single[face] =
                Range::at((range.inner + range.width() / 2).clamp(single[face].inner, single[face].outer));
        }
        dive.work += open.len() as u64;
        self.offer(|face| single[face].inner, self.sums_of(&single, open), dive);
    }
}
