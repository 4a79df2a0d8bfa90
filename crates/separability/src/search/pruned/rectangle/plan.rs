//! Chooses how to divide a window: by whatever loosens its bound most.

use super::place::{Doubts, Ruled};
use super::ruler::Ruler;
use super::window::{Line, Window, middle, room};

/// How much of the weight misjudged through blur, and through overlapping windows, one division wins back,
/// compared with a face's. These and the other constants that steer the search never affect a value.
const SLOPES_WORTH: f64 = 0.1;
const AXIS_WORTH: f64 = 0.035;

/// A cut follows its ruler, so it may cross a limit. It is used only if each part is this much narrower.
const LEAST_NARROWING: f64 = 0.8;

#[derive(Clone, Copy)]
pub(super) enum Plan {
    /// Bound the window again: it has narrowed enough for that to pay.
    Again,
    /// Halve the slopes.
    Slopes,
    /// Cut one face's window.
    Face(usize, Line),
    /// Cut between two opposite faces whose windows overlap.
    Axis(usize, Line),
    /// No division can help.
    Exact,
}

impl Plan {
    pub(super) fn windows(self, window: &Window) -> [Option<Window>; 3] {
        match self {
            Self::Again => [Some(*window), None, None],
            Self::Slopes => two(window.slope_halves()),
            Self::Face(face, cut) => two(window.face_halves(face, cut)),
            Self::Axis(axis, cut) => {
                let [before, rest] = window.face_halves(axis, cut);
                let [after, across] = rest.face_halves(axis + 2, cut.map(|end| -end));
                [Some(before), Some(after), Some(across)]
            }
            Self::Exact => [None; 3],
        }
    }
}

fn two([first, second]: [Window; 2]) -> [Option<Window>; 3] {
    [Some(first), Some(second), None]
}

/// What the bound saw, face by face, before it narrowed the window.
pub(super) struct Diagnosis {
    doubts: Doubts,
    widths: [f64; 4],
    grain: [f64; 4],
    rulers: [Ruler; 4],
    cells: f64,
    /// The axis on which the grid misjudges items between the faces.
    vague_axis: usize,
}

impl Diagnosis {
    #[inline]
    pub(super) fn new(ruled: &Ruled, doubts: Doubts, grain: [f64; 4]) -> Self {
        let widths = [0, 1, 2, 3].map(|face| ruled.window.width(face));
        Self {
            doubts,
            widths,
            grain,
            rulers: ruled.rulers,
            cells: ruled.cells as f64,
            vague_axis: ruled.grid_face(1).axis(),
        }
    }

    /// Roughly the lane weight by which the bound overstates.
    pub(super) fn looseness(&self) -> f64 {
        let Doubts { open, blurred, between } = &self.doubts;
        open.iter().chain(blurred).sum::<f64>() / self.cells
            + between[self.vague_axis]
            + 0.1 * between[1 - self.vague_axis]
    }

    /// Each option is scored by the weight that the bound misjudges because of it.
    pub(super) fn plan(&self, window: &Window) -> Plan {
        let mut best = (0.0, Plan::Exact);
        let mut consider = |gain: f64, plan| best = if gain > best.0 { (gain, plan) } else { best };
        let (mut slope_gain, mut open_before, mut open_after) = (0.0, 0.0, 0.0);
        for face in 0..4 {
            let (width, open, blur) = (window.width(face), self.doubts.open[face], self.blur(face));
            let span = self.rulers[face].step * self.cells;
            if blur > self.grain[face] / self.cells {
                slope_gain += open * blur / span;
            }
            if self.widths[face] > 2.0 * self.grain[face] {
                // A cut cannot separate items that sweep over most of the window.
                let sharpness = (1.0 - 1.8 * blur / span).max(0.01);
                let cut = self.rulers[face].through(middle(window.inner[face]) + width / 2.0);
                if window
                    .face_halves(face, cut)
                    .iter()
                    .all(|half| half.width(face) <= LEAST_NARROWING * width)
                {
                    consider(sharpness * open * width / span / self.cells, Plan::Face(face, cut));
                } else {
                    // The window leans too far, and only fewer slopes cure that.
                    slope_gain += open * width / span / self.cells / SLOPES_WORTH;
                }
                open_before += open;
                open_after += open * width / self.widths[face];
            }
        }

        let (axis, [start, stop]) = (self.vague_axis, window.overlap(self.vague_axis));
        let is_clear =
            |face: usize| middle(stop) - middle(start) > self.blur(face).max(2.0 * self.grain[face]);
        if is_clear(axis) && is_clear(axis + 2) {
            let plan = Plan::Axis(axis, self.rulers[axis].through(middle([middle(start), middle(stop)])));
            let narrows = |part: &Window| room(part.overlap(axis)) <= LEAST_NARROWING * room([start, stop]);
            if plan.windows(window).iter().flatten().all(narrows) {
                consider(AXIS_WORTH * self.doubts.between[axis], plan);
            }
        }
        if window.can_halve_slopes() {
            consider(SLOPES_WORTH * slope_gain, Plan::Slopes);
        }
        if open_after < open_before / 2.0 { Plan::Again } else { best.1 }
    }

    /// How far a face's open items move against its ruler as the slope changes, on average. A window that leans
    /// against its ruler adds to that.
    fn blur(&self, face: usize) -> f64 {
        let step = self.rulers[face].step;
        self.doubts.blurred[face] / self.doubts.open[face] * step + (step - self.widths[face] / self.cells)
    }
}
