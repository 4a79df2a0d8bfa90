//! What sifting learns about the open items, for the rulers and the plan.

use crate::search::pruned::face::{Face, PerFace};

/// A face with no more open items than this never needs doubles: the exact finish tells them apart at little cost.
const FEW_ON_A_FACE: usize = 2;

/// What is open on each face.
#[derive(Clone, Copy)]
pub(super) struct Census {
    pub(super) counts: PerFace<usize>,
    /// The sum of the items' centres, from the origin of their list.
    pub(super) centres: PerFace<[f64; 2]>,
    /// The radius below which a window separates nothing.
    pub(super) grain: PerFace<f64>,
    /// By axis, how many items are open on both faces.
    pub(super) between: [usize; 2],
    /// False if a face that needs an open red has none. The blues are then left unsifted.
    pub(super) has_supports: bool,
    /// About how many sites are open.
    pub(super) sites: usize,
    /// How many items were looked at.
    pub(super) visited: usize,
}

impl Census {
    pub(super) fn new() -> Self {
        Self {
            counts: PerFace::filled(0),
            centres: PerFace::filled([0.0; 2]),
            grain: PerFace::filled(f64::INFINITY),
            between: [0; 2],
            has_supports: false,
            sites: 0,
            visited: 0,
        }
    }

    /// The mean position of a face's open items.
    pub(super) fn pivot(&self, face: Face, origin: [f64; 2]) -> [f64; 2] {
        let share = 1.0 / self.counts[face].max(1) as f64;
        [0, 1].map(|axis| origin[axis] + self.centres[face][axis] * share)
    }

    pub(super) fn is_crowded(&self) -> PerFace<bool> {
        PerFace::from_fn(|face| self.counts[face] > FEW_ON_A_FACE)
    }

    /// To be called once the reds are in, and before the blues.
    pub(super) fn note_supports(&mut self, needs_red: PerFace<bool>) -> bool {
        self.has_supports = Face::PLANAR.into_iter().all(|face| self.counts[face] > 0 || !needs_red[face]);
        self.has_supports
    }
}
