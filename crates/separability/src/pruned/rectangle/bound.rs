//! The upper bound of a window, and a good rectangle in it, both from the grid.

use super::items::{Items, List};
use super::place::{Doubts, Ruled, Timing};
use super::plan::Diagnosis;
use super::ruler::Ruler;
use super::sift::Crowd;
use super::window::Window;
use crate::pruned::grid::{Grid, Slot};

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
        entries: &mut List,
    ) -> Option<(i32, Diagnosis)> {
        let rulers = self.rulers(window, G);
        let ruled = Ruled { window, rulers, cells: G };
        let (red_extents, doubts) = self.fill(&ruled, [Timing::Early, Timing::Late], grid, entries);
        let survey = grid.survey(self.threshold)?;

        let diagnosis = Diagnosis::new(&ruled, doubts, self.crowd.grain);
        for (face, ([least, greatest], [first, last])) in
            red_extents.into_iter().zip(survey.spans).enumerate()
        {
            // The room beyond the reds lets a probe take them in.
            let first = (least - 0.125).max(if first == 0 { -1.0 } else { first as f64 });
            let last = (greatest + 0.125).min(last as f64 + 1.0);
            if first > last
                || !window.confine(face, rulers[face].line(first, -1.0), rulers[face].line(last, 1.0))
            {
                return None;
            }
        }
        Some((survey.best, diagnosis))
    }

    /// A rectangle at the window's middle slope that should beat the threshold, if the grid shows one.
    pub(super) fn probe<const G: usize>(
        &self,
        window: &Window,
        grid: &mut Grid<G>,
        entries: &mut List,
    ) -> Option<Window> {
        let window = window.at_middle();
        let rulers = self.rulers(&window, G - 1);
        self.fill(
            &Ruled { window: &window, rulers, cells: G },
            [Timing::Late, Timing::EarlyAtMarks],
            grid,
            entries,
        );
        if grid.solve() <= self.threshold {
            return None;
        }
        let marks = grid.best_positions();
        Some(Window::single(
            window.slopes[0],
            [0, 1, 2, 3].map(|face| rulers[face].line(marks[face] as f64, 0.0)[0]),
        ))
    }

    fn rulers(&self, window: &Window, cells: usize) -> [Ruler; 4] {
        [0, 1, 2, 3].map(|face| Ruler::new(window, face, self.crowd.centre[face], cells as f64))
    }

    /// Enters the reds and the blues. Returns the extents of the reds on each face, and the doubts about both.
    fn fill<const G: usize>(
        &self,
        ruled: &Ruled,
        [red_timing, blue_timing]: [Timing; 2],
        grid: &mut Grid<G>,
        entries: &mut List,
    ) -> ([[f64; 2]; 4], Doubts) {
        let ([reds, blues], mut doubts) = (&self.items.lists, Doubts::default());
        grid.clear();
        let red_extents = ruled.place(reds, red_timing, entries, &mut doubts);
        entries.column(0).iter().for_each(|&entry| grid.add(entry as Slot, (entry >> 32) as i32));
        ruled.place(blues, blue_timing, entries, &mut doubts);
        if self.is_pure {
            entries.column(0).iter().for_each(|&entry| grid.forbid(entry as Slot));
        } else {
            entries.column(0).iter().for_each(|&entry| grid.add(entry as Slot, (entry >> 32) as i32));
        }
        (red_extents, doubts)
    }
}
