//! Finds the position of each face from which an item counts on the grid.
//!
//! An item that may count at a position but need not is in doubt there. A bound resolves all doubt in favour of the
//! rectangle: a gain counts *early*, from the first cell in which the face may keep it, and a loss counts *late*,
//! from the first mark at which the face surely does. A probe does the reverse.

use super::chart::Chart;
use super::entries::Entries;
use super::list::List;
use super::ruler::{MARK_ERROR, Ruler};
use super::window::Window;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::two_level::Starts;
use geom_core::Scalar;

/// Added before rounding down, this about rounds up, and leaves 0 as it is.
pub(super) const ALMOST_ONE: f32 = 0.9999;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Purpose {
    /// A position stands for a cell, and is worth at least any rectangle with its faces there.
    Bound,
    /// A position stands for a mark, and is worth about the rectangle there, or less.
    Probe,
}

/// Where placed items go.
pub(super) enum Sink<'a> {
    /// Replaces the grid's entries.
    Grid(&'a mut Entries),
    /// Adds to the items of a two-level bound, which have room.
    TwoLevel(&'a mut Starts),
}

/// What makes a bound loose, as the magnitude of lane weight on each face.
#[derive(Clone, Copy, Debug)]
pub(super) struct Doubts {
    pub(super) open: PerFace<f64>,
    /// Open weight times the cells that it sweeps over as the slope changes.
    pub(super) blurred: PerFace<f64>,
    /// By axis, the weight that is open on both faces.
    pub(super) between: [f64; 2],
}

impl Doubts {
    pub(super) fn none() -> Self {
        Self { open: PerFace::filled(0.0), blurred: PerFace::filled(0.0), between: [0.0; 2] }
    }

    /// For each face of so many cells, the mean share of them that an open item sweeps over.
    pub(super) fn sweeps(&self, cells: f64) -> PerFace<f64> {
        PerFace::from_fn(|face| self.blurred[face] / (self.open[face] * cells))
    }
}

/// For each face, about the least and the greatest mark that an open item reaches.
pub(super) type Reached = PerFace<[f64; 2]>;

/// A window with its faces divided into `cells` cells each.
pub(super) struct RuledWindow<'a> {
    pub(super) window: &'a Window,
    pub(super) rulers: PerFace<Ruler>,
    pub(super) cells: usize,
    /// Whether the grid's right and left faces are the window's top and bottom, and so on.
    pub(super) is_transposed: bool,
    pub(super) purpose: Purpose,
}

impl RuledWindow<'_> {
    /// The grid's name for a face of the window, and the reverse.
    #[inline(always)]
    pub(super) fn grid_face(&self, face: Face) -> Face {
        let axis = face.axis() ^ usize::from(self.is_transposed);
        if face.is_upper() { Face::upper(axis) } else { Face::lower(axis) }
    }

    /// The axis on which the grid ties an item to only one face. That counts it early, so a late item that is open
    /// on both must not count at all.
    #[inline(always)]
    pub(super) fn vague_axis(&self) -> usize {
        self.grid_face(Face::TOP).axis()
    }

    /// The definition of placing: fills `entries` with the items that can count, and adds to the doubts.
    pub(super) fn place_in_doubles<S: Scalar>(
        &self,
        chart: &Chart<S>,
        list: &List,
        entries: &mut Entries,
        doubts: &mut Doubts,
    ) -> Reached {
        let Self { window, rulers, cells, purpose, .. } = *self;
        let mut reached = PerFace::filled([f64::INFINITY, f64::NEG_INFINITY]);
        entries.reset(list.len());
        for (item, weight) in list.weighted_items() {
            let patch = chart.patch(item);
            let is_late = (weight > 0) == (purpose == Purpose::Probe);
            let mass = f64::from(weight.abs().max(1));
            let mut starts = PerFace::filled(0);
            let mut is_open = PerFace::filled(false);
            for face in Face::PLANAR {
                let mark =
                    |end: usize, reach: f64| (reach - rulers[face].origin[end]) / rulers[face].step[end];
                let nearest = [0, 1].map(|end| mark(end, patch.nearest(face, window.slopes[end])));
                let furthest = [0, 1].map(|end| mark(end, patch.furthest(face, window.slopes[end])));
                let least = nearest[0].min(nearest[1]);
                let greatest = furthest[0].max(furthest[1]);
                is_open[face] = greatest > 0.0;
                if !is_open[face] {
                    continue;
                }
                let start = match purpose {
                    _ if is_late => greatest * (1.0 + MARK_ERROR) + 1.0,
                    Purpose::Bound => least * (1.0 - MARK_ERROR),
                    Purpose::Probe => least + f64::from(ALMOST_ONE),
                };
                starts[self.grid_face(face)] = start as usize;
                reached[face] = [reached[face][0].min(least), reached[face][1].max(greatest)];
                doubts.open[face] += mass;
                doubts.blurred[face] += mass * (furthest[0] - furthest[1]).abs().min(cells as f64);
            }
            let is_between = [0, 1].map(|axis| is_open[Face::upper(axis)] && is_open[Face::lower(axis)]);
            doubts.between = [0, 1].map(|axis| doubts.between[axis] + f64::from(is_between[axis]) * mass);
            if starts.0.iter().all(|&start| start < cells) && !(is_late && is_between[self.vague_axis()]) {
                entries.push_one(cells, starts, weight);
            }
        }
        reached
    }
}
