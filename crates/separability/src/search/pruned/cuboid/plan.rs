//! The children of a node. They share no box, and together they have all of its boxes that matter.

use super::window::Window;
use crate::search::pruned::face::Face;
use smallvec::SmallVec;

/// Divides a face's range into the positions up to this one and those beyond it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cut {
    pub(super) face: Face,
    pub(super) position: i32,
}

/// How to divide a window. Each cut has a child, in which its face is inside it and the faces of all earlier cuts
/// are outside theirs.
pub(super) struct Plan {
    cuts: SmallVec<[Cut; 8]>,
    /// Whether a last child has every face outside its cut.
    has_rest: bool,
}

impl Plan {
    /// One child, the window itself.
    pub(super) fn again() -> Self {
        Self { cuts: SmallVec::new(), has_rest: true }
    }

    pub(super) fn halves(window: &Window, face: Face) -> Self {
        let position = window[face].inner + (window[face].width() - 1) / 2;
        Self { has_rest: true, ..Self::one_of([Cut { face, position }]) }
    }

    /// Halves the face that has kept the most open weight. `open_weights` are those of the window `before` it narrowed.
    pub(super) fn halving_most_doubt(window: &Window, before: &Window, open_weights: &[i32]) -> Self {
        let doubt_left = |face: Face| {
            i64::from(open_weights[face.index()]) * i64::from(window[face].width())
                / i64::from(before[face].width())
        };
        let loosest =
            window.faces().filter(|&face| window[face].width() > 0).max_by_key(|&face| doubt_left(face));
        loosest.map_or_else(Self::again, |face| Self::halves(window, face))
    }

    /// At least one face must be inside its cut.
    pub(super) fn one_of(cuts: impl IntoIterator<Item = Cut>) -> Self {
        Self { cuts: cuts.into_iter().collect(), has_rest: false }
    }

    pub(super) fn windows(&self, whole: &Window) -> impl Iterator<Item = Window> {
        let mut rest = whole.clone();
        (0..self.cuts.len() + usize::from(self.has_rest)).map(move |child| {
            let mut window = rest.clone();
            if let Some(&Cut { face, position }) = self.cuts.get(child) {
                window[face].outer = position;
                rest[face].inner = position + 1;
            }
            window
        })
    }
}
