//! What the fine bound has found out about a window, and the parts to divide it into.
//!
//! Invariant: the parts cover every choice of cells that has survived. The constants steer the search and never affect
//! a value. They were chosen by the work on 20,000 points of noise and on a map of 1,500 places.

use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::rectangle::aspect::Aspect;
use crate::search::pruned::rectangle::bound::narrow;
use crate::search::pruned::rectangle::place::{Doubts, Reached, RuledWindow};
use crate::search::pruned::rectangle::plan::Plan;
use crate::search::pruned::rectangle::window::{Window, middle};
use crate::search::pruned::two_level::{CellSpans, Peak, Resolution, Survivors};

/// A window that narrowing leaves with more than this share of its open weight is far from being pruned. Its slopes
/// are quartered, to save bounding the halves.
const QUARTER_ABOVE: f64 = 0.8;
/// A window with less than this share is worth bounding again as it is.
const AS_IT_IS_BELOW: f64 = 0.7;
/// A band is cut if one price loses more than this share of what the bound itself misjudges. It is low since each part
/// of a window would otherwise have to cut the band again.
const BEND_RATIO: f64 = 0.2;
/// A node's tables cost as much as about this many items.
const ITEMS_A_NODE: f64 = 1000.0;

/// A window that the bound has not pruned.
pub(super) struct Bounded<'w> {
    pub(super) ruled: RuledWindow<'w>,
    pub(super) resolution: Resolution,
    /// Some weight is open.
    pub(super) doubts: Doubts,
    pub(super) red_marks: Reached,
    pub(super) peak: Peak,
}

impl Bounded<'_> {
    /// The rectangle at the middle slope with each face in the middle of its best fine cell.
    pub(super) fn probe(&self) -> Window {
        let position =
            |face| middle(self.ruled.rulers[face].line(self.peak.positions[face] as f64 + 0.5, 0.0));
        Window::single(self.ruled.window.slope_at(0.5), PerFace::from_fn(position))
    }

    /// The part of the window in these coarse cells; `None` if a face has no red there.
    pub(super) fn window_of(&self, cells: CellSpans) -> Option<Window> {
        let mut window = *self.ruled.window;
        let first_of = |cell| self.resolution.first_of(cell);
        let fine = PerFace::from_fn(|face| [first_of(cells[face][0]), first_of(cells[face][1] + 1) - 1]);
        narrow(&mut window, &self.ruled, fine, self.red_marks).map(|()| window)
    }

    /// About the lane weight that the bound misjudges since items move with the slope. An item is in doubt over the
    /// cells that it sweeps, and wrongly judged in half of them.
    fn blur_error(&self) -> f64 {
        self.doubts.blurred.0.iter().sum::<f64>() / (2 * self.resolution.fine()) as f64
    }

    fn open_weight(&self) -> f64 {
        self.doubts.open.0.iter().sum()
    }

    /// The same for the fine cells and the corners, if each face were narrowed to this share.
    fn cell_error(&self, share: f64) -> f64 {
        share * self.open_weight() / (2 * self.resolution.fine()) as f64
            + share * share * f64::from(self.peak.allowances)
    }

    pub(super) fn sweeps(&self) -> PerFace<f64> {
        self.doubts.sweeps(self.resolution.fine() as f64)
    }

    /// The open weight in the cells of a face, if it is spread evenly.
    fn weight_in(&self, face: Face, cells: CellSpans) -> f64 {
        self.doubts.open[face] * (cells[face][1] + 1 - cells[face][0]) as f64 / self.resolution.coarse as f64
    }

    fn share_of(&self, cells: CellSpans) -> f64 {
        Face::PLANAR.into_iter().map(|face| self.weight_in(face, cells)).sum::<f64>() / self.open_weight()
    }

    /// Whether the slopes would loosen the bound of these cells more than their width would.
    pub(super) fn is_blurred(&self, cells: CellSpans) -> bool {
        self.blur_error() > self.cell_error(self.share_of(cells))
    }

    /// `bend` is the lane weight that one price loses on a score's edge, with the other amount at which to cut it.
    pub(super) fn band_cut(&self, survivors: &Survivors, bend: Option<(f64, i128)>) -> Option<Plan> {
        let error = self.blur_error() + self.cell_error(self.share_of(survivors.hull()));
        bend.filter(|&(lost, _)| lost > BEND_RATIO * error).map(|(_, others)| Plan::Band(others))
    }

    /// Windows that cover the survivors, each divided so as to tighten its bound. `None` if none has its reds.
    pub(super) fn parts(&self, survivors: &Survivors, items: usize, aspect: Aspect) -> Option<Vec<Window>> {
        let a_cell = PerFace::from_fn(|face| self.doubts.open[face] / self.resolution.coarse as f64);
        let fixed = self.open_weight() * ITEMS_A_NODE / items as f64;
        let halves = |window: Window| window.cut_slopes(aspect.bisector(&window));
        let mut parts = Vec::new();
        for cells in survivors.windows(fixed, a_cell) {
            let Some(window) = self.window_of(cells) else { continue };
            let share = self.share_of(cells);
            let is_hopeless = share > QUARTER_ABOVE && self.blur_error() > 2.0 * self.cell_error(share);
            if is_hopeless && halves(window).iter().all(Window::can_cut_slopes) {
                parts.extend(halves(window).into_iter().flat_map(halves));
            } else if self.is_blurred(cells) {
                parts.extend(halves(window));
            } else if share < AS_IT_IS_BELOW {
                parts.push(window);
            } else {
                parts.extend(
                    self.halve_heaviest_face(cells).into_iter().filter_map(|half| self.window_of(half)),
                );
            }
        }
        (!parts.is_empty()).then_some(parts)
    }

    /// The cells keep most of the open weight, so their heaviest face has more than one.
    fn halve_heaviest_face(&self, cells: CellSpans) -> [CellSpans; 2] {
        let heavier = |first: &Face, second: &Face| {
            self.weight_in(*first, cells).total_cmp(&self.weight_in(*second, cells))
        };
        let face = Face::PLANAR.into_iter().max_by(heavier).unwrap_or_default();
        let [mut inner, mut outer] = [cells; 2];
        inner[face][1] = cells[face][0].midpoint(cells[face][1]);
        outer[face][0] = inner[face][1] + 1;
        [inner, outer]
    }
}
