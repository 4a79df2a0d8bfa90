//! The children of a node.

use super::window::{MOST_FACES, Window};

/// How to divide a window. Child `i` has the face of cut `i` at or inside that cut, and the faces of all
/// earlier cuts outside theirs.
#[derive(Clone, Copy)]
pub(in crate::search::pruned) struct Plan {
    faces: [u8; MOST_FACES],
    positions: [i32; MOST_FACES],
    cuts: u8,
    /// Whether a last child has every face outside its cut.
    has_rest: bool,
    /// Whether the window's items are few enough to keep.
    pub(super) is_short: bool,
}

impl Plan {
    /// One child, the window itself.
    pub(super) fn again() -> Self {
        Self { faces: [0; MOST_FACES], positions: [0; MOST_FACES], cuts: 0, has_rest: true, is_short: false }
    }

    pub(super) fn halves(face: usize, position: i32) -> Self {
        Self { has_rest: true, ..Self::one_of([(face, position)]) }
    }

    /// At least one face must be at or inside its position.
    pub(super) fn one_of(cuts: impl IntoIterator<Item = (usize, i32)>) -> Self {
        let mut plan = Self { has_rest: false, ..Self::again() };
        for (cut, (face, position)) in cuts.into_iter().enumerate() {
            (plan.faces[cut], plan.positions[cut]) = (face as u8, position);
            plan.cuts += 1;
        }
        plan
    }

    pub(super) fn windows(self, mut rest: Window) -> impl Iterator<Item = Window> {
        (0..usize::from(self.cuts) + usize::from(self.has_rest)).map(move |cut| {
            let mut window = rest;
            if cut < self.cuts.into() {
                let (face, position) = (usize::from(self.faces[cut]), self.positions[cut]);
                (window.outer[face], rest.inner[face]) = (position, position + 1);
            }
            window
        })
    }
}
