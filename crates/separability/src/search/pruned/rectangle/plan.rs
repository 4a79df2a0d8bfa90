//! Chooses how to divide a node: by whatever loosens its bound most.
//!
//! Every plan's parts cover the node. The constants here steer the search, and never affect a value. None is derived:
//! they are empirical, so judge a change by the node counts of `cargo xtask bench hard`.

use super::aspect::Aspect;
use super::band::Band;
use super::lattice::{Lattice, Ratio};
use super::place::{Doubts, RuledWindow};
use super::ruler::Ruler;
use super::window::{Line, Window, middle, mirrored, total_width};
use crate::search::pruned::face::{Face, PerFace};

/// The bound errs for four reasons, and each has its own division: wide cells, items that move as the slope changes
/// (*blur*), opposite windows that overlap, and the bend of a score's edge. The division with the greatest error is
/// chosen, after the last three errors are multiplied by these factors.
const SLOPES_WORTH: f64 = 0.12;
const AXIS_WORTH: f64 = 0.035;
const BAND_WORTH: f64 = 1.2;

/// A cut follows its ruler, so it may cross a limit. It is used only if each part is this much narrower.
const LEAST_NARROWING: f64 = 0.8;

/// An item that crosses a cut as the slope changes stays open in both halves. So the worth of a cut is multiplied by `1
/// − BLUR_HARM·s`, where items move over the share `s` of the window. That reaches 0 at a share of 55%.
const BLUR_HARM: f64 = 1.8;
/// It always keeps this much of its worth, for when there is no other division.
const LEAST_SHARPNESS: f64 = 0.01;

/// The grid misjudges about this share of the weight between its right and left faces.
const EXACT_AXIS_DOUBT: f64 = 0.1;

/// A window is bounded again before it is divided if narrowing has left less than this share of its open weight.
const AGAIN_BELOW: f64 = 0.5;

#[derive(Clone, Copy)]
pub(super) enum Plan {
    /// Bound the window again: it has narrowed enough for that to pay.
    Again,
    /// Cut the range of slopes.
    Slopes(f64),
    /// Cut a slope with long rows out of a lattice's slopes.
    CutOut(Lattice, Ratio),
    /// Cut one face's window.
    Face(Face, Line),
    /// Cut between a face and its opposite, whose windows overlap: both before the cut, both after, or one on each side.
    Axis(Face, Line),
    /// Under a score, part the rectangles with at most this other amount from those with more.
    Band(i128),
    /// No division can help.
    Exact,
}

impl Plan {
    #[inline]
    pub(super) fn for_each_part(self, window: &Window, band: Band, mut visit: impl FnMut(Window, Band)) {
        match self {
            Self::Again => visit(*window, band),
            Self::Slopes(slope) => window.cut_slopes(slope).into_iter().for_each(|part| visit(part, band)),
            Self::CutOut(lattice, ratio) => {
                lattice.cut_out(ratio, window.slopes).for_each(|slopes| visit(window.within(slopes), band));
            }
            Self::Face(face, cut) => {
                window.cut_face(face, cut).into_iter().for_each(|part| visit(part, band));
            }
            Self::Axis(face, cut) => {
                cut_axis(window, face, cut).into_iter().for_each(|part| visit(part, band));
            }
            Self::Band(others) => band.cut(others).into_iter().for_each(|part| visit(*window, part)),
            Self::Exact => {}
        }
    }
}

fn cut_axis(window: &Window, face: Face, cut: Line) -> [Window; 3] {
    let [before, rest] = window.cut_face(face, cut);
    let [after, across] = rest.cut_face(face.opposite(), mirrored(cut));
    [before, after, across]
}

/// A plan, with the lane weight that the bound misjudges for want of it.
type Remedy = (f64, Plan);

/// What the bound saw, face by face, before it narrowed the window.
pub(super) struct Diagnosis {
    doubts: Doubts,
    widths: PerFace<f64>,
    grain: PerFace<f64>,
    rulers: PerFace<Ruler>,
    cells: f64,
    /// The axis on which the grid misjudges items between the faces.
    vague_axis: usize,
}

impl Diagnosis {
    #[inline]
    pub(super) fn new(ruled: &RuledWindow, doubts: Doubts, grain: PerFace<f64>) -> Self {
        Self {
            doubts,
            widths: PerFace::from_fn(|face| ruled.window.width(face)),
            grain,
            rulers: ruled.rulers,
            cells: ruled.cells as f64,
            vague_axis: ruled.vague_axis(),
        }
    }

    /// Roughly the lane weight by which the bound overstates.
    pub(super) fn looseness(&self) -> f64 {
        let Doubts { open, blurred, between } = &self.doubts;
        open.0.iter().chain(&blurred.0).sum::<f64>() / self.cells
            + between[self.vague_axis]
            + EXACT_AXIS_DOUBT * between[1 - self.vague_axis]
    }

    pub(super) fn sweeps(&self) -> PerFace<f64> {
        self.doubts.sweeps(self.cells)
    }

    /// The plan for the narrowed window. `bend` is the lane weight that one price loses on a score's edge, with the
    /// other amount at which to cut it.
    pub(super) fn plan(&self, window: &Window, aspect: Aspect, bend: Option<(f64, i128)>) -> Plan {
        if self.has_narrowed_much(window) {
            return Plan::Again;
        }
        let mut best = (0.0, Plan::Exact);
        let mut consider = |remedy: Remedy| best = if remedy.0 > best.0 { remedy } else { best };
        let mut slopes_gain = 0.0;
        for face in Face::PLANAR {
            slopes_gain += SLOPES_WORTH * self.blurred_weight(face);
            match self.cut_of_face(window, face) {
                Ok(remedy) => consider(remedy),
                Err(gain) => slopes_gain += gain,
            }
        }
        let cut_of_band = bend.map(|(lost, others)| (BAND_WORTH * lost, Plan::Band(others)));
        self.cut_of_axis(window).into_iter().chain(cut_of_band).for_each(consider);
        match slopes_gain > best.0 && window.can_cut_slopes() {
            true => Plan::Slopes(aspect.bisector(window)),
            false => best.1,
        }
    }

    /// Whether a face's window was wide enough to separate any items.
    fn is_divisible(&self, face: Face) -> bool {
        self.widths[face] > 2.0 * self.grain[face]
    }

    fn has_narrowed_much(&self, window: &Window) -> bool {
        let faces =
            Face::PLANAR.into_iter().filter(|&face| self.is_divisible(face) && self.widths[face] > 0.0);
        let before: f64 = faces.clone().map(|face| self.doubts.open[face]).sum();
        let after: f64 =
            faces.map(|face| self.doubts.open[face] * window.width(face) / self.widths[face]).sum();
        after < AGAIN_BELOW * before
    }

    fn span(&self, face: Face) -> f64 {
        middle(self.rulers[face].step) * self.cells
    }

    /// How far a face's open items move against its ruler as the slope changes, on average. A window that leans
    /// against its ruler adds to that.
    fn blur(&self, face: Face) -> f64 {
        let step = middle(self.rulers[face].step);
        self.doubts.blurred[face] / self.doubts.open[face] * step + (step - self.widths[face] / self.cells)
    }

    /// The weight that a face misjudges through blur, unless its margins are wider still.
    fn blurred_weight(&self, face: Face) -> f64 {
        let blur = self.blur(face);
        if blur > self.grain[face] / self.cells {
            self.doubts.open[face] * blur / self.span(face)
        } else {
            0.0
        }
    }

    /// Halves a face's window. If it leans too far for that, only fewer slopes help, and the error is their gain.
    fn cut_of_face(&self, window: &Window, face: Face) -> Result<Remedy, f64> {
        if !self.is_divisible(face) {
            return Err(0.0);
        }
        let width = window.width(face);
        let weight_a_cell = self.doubts.open[face] * width / self.span(face) / self.cells;
        let cut = self.rulers[face].through(middle(window.inner[face]) + width / 2.0);
        if window.cut_face(face, cut).iter().any(|half| half.width(face) > LEAST_NARROWING * width) {
            return Err(weight_a_cell);
        }
        let sharpness = (1.0 - BLUR_HARM * self.blur(face) / self.span(face)).max(LEAST_SHARPNESS);
        Ok((sharpness * weight_a_cell, Plan::Face(face, cut)))
    }

    /// Halves the overlap of the two faces on the vague axis.
    fn cut_of_axis(&self, window: &Window) -> Option<Remedy> {
        let face = Face::upper(self.vague_axis);
        let [start, stop] = window.overlap(face);
        let is_clear = |face| middle(stop) - middle(start) > self.blur(face).max(2.0 * self.grain[face]);
        (is_clear(face) && is_clear(face.opposite())).then_some(())?;
        let cut = self.rulers[face].through(middle([middle(start), middle(stop)]));
        let narrows =
            |part: &Window| total_width(part.overlap(face)) <= LEAST_NARROWING * total_width([start, stop]);
        let gain = AXIS_WORTH * self.doubts.between[self.vague_axis];
        cut_axis(window, face, cut).iter().all(narrows).then_some((gain, Plan::Axis(face, cut)))
    }
}
