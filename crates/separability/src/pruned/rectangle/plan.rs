//! Chooses how to divide a window: by whatever loosens its bound most.

use super::place::{Doubts, Ruled};
use super::ruler::Ruler;
use super::window::{Line, Window, middle};
use crate::pruned::tune;

#[derive(Clone, Copy, Debug)]
pub(super) enum Plan {
    /// Bound the window again: it has narrowed enough for that to pay.
    Again,
    /// Halve the slopes.
    Slopes,
    /// Cut one face's window.
    Face(usize, Line),
    /// Cut between two opposite faces whose windows overlap.
    Axis(usize, Line),
    /// Doubles can separate no more.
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
    pub(super) doubts: Doubts,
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
            vague_axis: ruled.grid_face(1),
        }
    }

    /// Roughly the lane weight by which the bound overstates.
    pub(super) fn looseness(&self) -> f64 {
        (self.doubts.open.iter().sum::<f64>() + self.doubts.blurred.iter().sum::<f64>()) / self.cells
            + self.doubts.between[self.vague_axis] * tune(16, 1.0)
            + self.doubts.between[1 - self.vague_axis] * tune(19, 0.1)
    }

    /// Each option is scored by the weight that the bound misjudges because of it.
    pub(super) fn plan(&self, window: &Window) -> Plan {
        let mut best = (0.0, Plan::Exact);
        let mut consider = |gain: f64, plan| best = if gain > best.0 { (gain, plan) } else { best };
        let (mut slope_gain, mut blurs) = (0.0, [0.0; 4]);
        let (mut before, mut after) = (0.0, 0.0);
        for face in 0..4 {
            let (ruler, width, open) = (self.rulers[face], window.width(face), self.doubts.open[face]);
            let span = ruler.step * self.cells;
            // A window that leans against its ruler spans more cells than it is wide.
            let lean = span - self.widths[face];
            blurs[face] = self.doubts.blurred[face] / open * ruler.step + lean / self.cells;
            if blurs[face] > self.grain[face] / self.cells {
                slope_gain += open * blurs[face] / span;
            }
            if self.widths[face] > 2.0 * self.grain[face] {
                let cut = cut_between(&ruler, window.inner[face], window.outer[face]);
                // A cut cannot separate items that sweep the whole window.
                let sharpness = (1.0 - tune(17, 1.0) * blurs[face] / span).max(0.01);
                consider(sharpness * open * width / span / self.cells, Plan::Face(face, cut));
                (before, after) = (before + open, after + open * width / self.widths[face]);
            }
        }
        for axis in 0..2 {
            let opposite = axis + 2;
            let start = [0, 1].map(|end| window.inner[axis][end].max(-window.outer[opposite][end]));
            let stop = [0, 1].map(|end| window.outer[axis][end].min(-window.inner[opposite][end]));
            let (blur, grain) =
                (blurs[axis].max(blurs[opposite]), self.grain[axis].max(self.grain[opposite]));
            if middle(stop) - middle(start) > (tune(8, 1.0) * blur).max(2.0 * grain) {
                let cut = cut_between(&self.rulers[axis], start, stop);
                consider(
                    if axis == self.vague_axis { tune(2, 0.06) } else { tune(18, 0.0) }
                        * self.doubts.between[axis],
                    Plan::Axis(axis, cut),
                );
            }
        }
        if window.can_halve_slopes() {
            consider(tune(3, 0.1) * slope_gain, Plan::Slopes);
        }
        if after < tune(4, 0.5) * before { Plan::Again } else { best.1 }
    }
}

/// A line about halfway between two others. It follows the ruler only as far as both parts still get narrower.
fn cut_between(ruler: &Ruler, start: Line, stop: Line) -> Line {
    let halfway = [0, 1].map(|end| middle([start[end], stop[end]]));
    let wish = ruler.through(middle(halfway));
    let play = tune(9, 0.25) * (stop[0] - start[0]).min(stop[1] - start[1]).max(0.0);
    [0, 1].map(|end| wish[end].clamp(halfway[end] - play, halfway[end] + play))
}
