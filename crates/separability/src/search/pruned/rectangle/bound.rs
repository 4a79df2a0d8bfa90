//! The upper bound of a window, and a good rectangle in it, both from the grid.

use super::items::Items;
use super::place::{Doubts, Ruled, Timing};
use super::plan::Diagnosis;
use super::ruler::Ruler;
use super::sift::Crowd;
use super::window::Window;
use crate::search::pruned::{entries::Entries, grid::Grid};

/// One node's items, ready for the grid.
pub(super) struct Scene<'a> {
    pub(super) items: &'a Items,
    pub(super) crowd: Crowd,
    pub(super) is_pure: bool,
    /// The sum of lane weights to beat.
    pub(super) threshold: i32,
}

impl Scene<'_> {
    /// Bounds the lane weight of the window's rectangles, and narrows it to those that may beat the threshold.
    ///
    /// Reds count early and blues late, so a grid rectangle is worth at least as much as any real one whose
    /// faces are in its cells. Only rectangles with a red on every face are kept: shrinking one to that loses
    /// nothing.
    pub(super) fn bound<const G: usize>(
        &self,
        window: &mut Window,
        grid: &mut Grid<G>,
        entries: &mut [Entries; 2],
    ) -> Option<(i32, Diagnosis)> {
        let before = *window;
        let ruled = self.rule(&before, G, G);
        let (best, red_extents, doubts) = self.solve(&ruled, [Timing::Early, Timing::Late], grid, entries)?;
        let spans = grid.spans(self.threshold);
        for (face, ruler) in ruled.rulers.iter().enumerate() {
            // The room beyond the reds lets a probe take them in.
            let ([least, greatest], [first, last]) = (red_extents[face], spans[ruled.grid_face(face)]);
            let first = (least - 0.125).max(if first == 0 { -1.0 } else { first as f64 });
            let last = (greatest + 0.125).min(last as f64 + 1.0);
            if first > last || !window.confine(face, ruler.line(first, -1.0), ruler.line(last, 1.0)) {
                return None;
            }
        }
        Some((best, Diagnosis::new(&ruled, doubts, self.crowd.grain)))
    }

    /// A rectangle at the window's middle slope that should beat the threshold, if the grid shows one.
    pub(super) fn probe<const G: usize>(
        &self,
        window: &Window,
        grid: &mut Grid<G>,
        entries: &mut [Entries; 2],
    ) -> Option<Window> {
        let window = window.at_middle();
        let ruled = self.rule(&window, G, G - 1);
        self.solve(&ruled, [Timing::Late, Timing::EarlyAtMarks], grid, entries)?;
        let marks = grid.best_positions();
        let position = |face: usize| ruled.rulers[face].line(marks[ruled.grid_face(face)] as f64, 0.0)[0];
        Some(Window::single(window.slopes[0], [0, 1, 2, 3].map(position)))
    }

    /// Rules each face so that `steps` cells cover its window. The grid is exact for items between its right
    /// and left faces, so it is turned to put the most items there.
    fn rule<'w>(&self, window: &'w Window, cells: usize, steps: usize) -> Ruled<'w> {
        let rulers = [0, 1, 2, 3].map(|face| Ruler::new(window, face, self.crowd.centre[face], steps as f64));
        Ruled { window, rulers, cells, is_transposed: self.crowd.between[1] > self.crowd.between[0] }
    }

    /// The grid's best value if it beats the threshold, the reds' extents on each face, and the doubts.
    fn solve<const G: usize>(
        &self,
        ruled: &Ruled,
        [red_timing, blue_timing]: [Timing; 2],
        grid: &mut Grid<G>,
        [reds, blues]: &mut [Entries; 2],
    ) -> Option<(i32, [[f64; 2]; 4], Doubts)> {
        let mut doubts = Doubts::default();
        let red_extents = ruled.place(&self.items.lists[0], red_timing, reds, &mut doubts);
        ruled.place(&self.items.lists[1], blue_timing, blues, &mut doubts);
        let best =
            if self.is_pure { grid.solve(&[reds], Some(blues)) } else { grid.solve(&[reds, blues], None) };
        (best > self.threshold).then_some((best, red_extents, doubts))
    }
}
