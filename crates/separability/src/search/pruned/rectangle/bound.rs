//! The upper bound of a window, and a good rectangle in it, both from the grid.

use super::census::Census;
use super::chart::Chart;
use super::entries::Entries;
use super::grid::{Grid, Solution};
use super::lanes::{Precision, View};
use super::list::{Items, LEAST_LANE_MARGIN, List};
use super::patch::LEAST_MARGIN;
use super::place::{Doubts, Purpose, Reached, RuledWindow, Sink};
use super::plan::Diagnosis;
use super::ruler::{Motion, Ruler};
use super::sized::gauge::Gauge;
use super::target::Target;
use super::window::Window;
use crate::search::pruned::face::{Face, PerFace};
use geom_core::Scalar;

/// A narrowed face keeps this share of a cell beyond its reds. That outweighs rounding, and lets a probe take them in.
const ROOM_BEYOND_REDS: f64 = 0.125;

/// One node's items, with their lane weights.
pub(super) struct WeighedItems<'a, S: Scalar> {
    pub(super) chart: &'a Chart<'a, S>,
    pub(super) items: &'a Items,
    /// The cells of mixed sites once more, each as the loss of its other amount.
    pub(super) mixed_losses: &'a List,
    pub(super) census: &'a Census,
    pub(super) target: &'a Target,
}

/// A grid of `G` positions a face, with buffers for its entries.
#[derive(Default)]
pub(super) struct GridBuffers<const G: usize> {
    grid: Grid<G>,
    reds: Entries,
    blues: Entries,
    mixed_losses: Entries,
}

/// What the grid says of a window that may beat its target.
pub(super) struct Estimate {
    /// No rectangle's open items have a greater lane weight.
    pub(super) lanes: i32,
    pub(super) diagnosis: Diagnosis,
    /// If the target asks for it, the part of the window in which the grid's best rectangle surely lies.
    pub(super) heaviest: Option<Window>,
}

impl<S: Scalar> WeighedItems<'_, S> {
    /// Bounds the window's rectangles, and narrows it to those that may beat the target. `None` if none can.
    ///
    /// Gains count early and losses late, so a grid rectangle is worth at least as much as any real one whose
    /// faces are in its cells.
    pub(super) fn bound<const G: usize>(
        &self,
        window: &mut Window,
        buffers: &mut GridBuffers<G>,
    ) -> Option<Estimate> {
        let whole = *window;
        let mut doubts = Doubts::none();
        let (ruled, red_marks) = self.place(&whole, Purpose::Bound, buffers, &mut doubts);
        let lanes = self.solve(buffers)?;
        let masked = self.mask(&ruled, &buffers.grid)?;
        let spans =
            masked.as_ref().map_or_else(|| buffers.grid.spans(self.target.threshold), |masked| masked.spans);
        narrow(window, &ruled, spans, self.chart.marks_to_keep(&whole, red_marks))?;
        let heaviest =
            self.target.needs_heaviest().then(|| at_best_marks(&ruled, &buffers.grid, masked.as_ref()));
        let lanes = masked.map_or(lanes, |masked| masked.best);
        Some(Estimate { lanes, diagnosis: Diagnosis::new(&ruled, doubts, self.census.grain), heaviest })
    }

    /// A rectangle at the window's middle slope that should beat the target, if the grid shows one, with about
    /// the lane weight of its open items.
    pub(super) fn probe<const G: usize>(
        &self,
        window: &Window,
        buffers: &mut GridBuffers<G>,
    ) -> Option<(Window, i32)> {
        let window = window.at_middle();
        let (ruled, _) = self.place(&window, Purpose::Probe, buffers, &mut Doubts::none());
        let lanes = self.solve(buffers)?;
        let masked = self.mask(&ruled, &buffers.grid)?;
        let single = at_best_marks(&ruled, &buffers.grid, masked.as_ref());
        let steps = PerFace::from_fn(|face| ruled.rulers[face].step[0]);
        let single = self.chart.sizes.as_ref().map_or(single, |limits| limits.resized(&single, steps));
        Some((single, masked.map_or(lanes, |masked| masked.best)))
    }

    /// A solved grid's rectangles of an allowed size, unless all are. `None` if none of them beats the target.
    fn mask<const G: usize>(&self, ruled: &RuledWindow, grid: &Grid<G>) -> Option<Option<Solution>> {
        match self.chart.sizes.as_ref().and_then(|limits| Gauge::new(limits, ruled)) {
            Some(gauge) => grid.masked(&gauge, self.target.threshold).map(Some),
            None => Some(None),
        }
    }

    /// Rules the window and makes the grid's entries. Also returns the marks that the reds reach.
    fn place<'w, const G: usize>(
        &self,
        window: &'w Window,
        purpose: Purpose,
        buffers: &mut GridBuffers<G>,
        doubts: &mut Doubts,
    ) -> (RuledWindow<'w>, Reached) {
        let precision = View::new(window, self.items.origin).precision(window, self.census.is_crowded());
        let ruled = self.rule(window, G, purpose, precision);
        let marks = ruled.in_lanes(self.items.origin);
        let mut place = |list: &List, entries: &mut Entries| match precision {
            Precision::Lanes if list.len() > 0 => {
                ruled.place_in_lanes(&marks, list, Sink::Grid(entries), doubts)
            }
            _ => ruled.place_in_doubles(self.chart, list, entries, doubts),
        };
        let red_marks = place(&self.items.reds, &mut buffers.reds);
        place(&self.items.blues, &mut buffers.blues);
        place(self.mixed_losses, &mut buffers.mixed_losses);
        (ruled, red_marks)
    }

    pub(super) fn rule<'w>(
        &self,
        window: &'w Window,
        cells: usize,
        purpose: Purpose,
        precision: Precision,
    ) -> RuledWindow<'w> {
        // A probe's last position is a mark, which must be at the outer limit.
        let steps = if purpose == Purpose::Probe { cells - 1 } else { cells };
        let least_span = if precision == Precision::Lanes { LEAST_LANE_MARGIN } else { LEAST_MARGIN };
        let spreads = [0, 1].map(|axis| self.chart.aspect.spread(axis, window.slopes));
        let rulers = PerFace::from_fn(|face| {
            let motion =
                Motion { pivot: self.census.pivot(face, self.items.origin), spread: spreads[face.axis()] };
            Ruler::new(window, face, motion, steps as f64, least_span)
        });
        // The grid is exact for items between its right and left faces, so it is turned to put the most there.
        let is_transposed = self.census.between[1] > self.census.between[0];
        RuledWindow { window, rulers, cells, is_transposed, purpose }
    }

    /// The grid's best value, if it beats the target.
    fn solve<const G: usize>(&self, buffers: &mut GridBuffers<G>) -> Option<i32> {
        let GridBuffers { grid, reds, blues, mixed_losses } = buffers;
        let best = match self.target.forbids_blues {
            true => grid.solve(&[reds, mixed_losses], Some(blues)),
            false => grid.solve(&[reds, mixed_losses, blues], None),
        };
        (best > self.target.threshold).then_some(best)
    }
}

/// Keeps each face within the cells from which the grid beats the target, and where it can pass through a red.
/// Shrinking a rectangle until it has a red on every face loses no class amount, so only those matter.
pub(super) fn narrow(
    window: &mut Window,
    ruled: &RuledWindow,
    cells: PerFace<[usize; 2]>,
    red_marks: Reached,
) -> Option<()> {
    for face in Face::PLANAR {
        let [first_cell, last_cell] = cells[ruled.grid_face(face)];
        let [least_red, greatest_red] = red_marks[face];
        // The first cell also stands for anything inside it.
        let first = if first_cell == 0 { -1.0 } else { first_cell as f64 };
        let first = first.max(least_red - ROOM_BEYOND_REDS);
        let last = (last_cell as f64 + 1.0).min(greatest_red + ROOM_BEYOND_REDS);
        let ruler = &ruled.rulers[face];
        (first <= last && window.confine(face, ruler.line(first, -1.0), ruler.line(last, 1.0)))
            .then_some(())?;
    }
    Some(())
}

/// The rectangles whose faces are at the marks of the grid's solution.
fn at_best_marks<const G: usize>(ruled: &RuledWindow, grid: &Grid<G>, masked: Option<&Solution>) -> Window {
    let marks = masked.map_or_else(|| grid.best_positions(), |masked| masked.positions);
    let lines = PerFace::from_fn(|face| ruled.rulers[face].line(marks[ruled.grid_face(face)] as f64, 0.0));
    Window { slopes: ruled.window.slopes, inner: lines, outer: lines }
}
