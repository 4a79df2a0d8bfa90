//! Where the faces of a box may lie.

use crate::search::task::RankBox;

pub(super) const MOST_AXES: usize = 8;
pub(super) const MOST_FACES: usize = 2 * MOST_AXES;

/// For each face, the closed range of its position.
///
/// Face `2 * axis` is the upper one and the next is the lower one. Positions grow outwards: an item's *reach*
/// is its rank towards an upper face and minus its rank towards a lower one, and a box holds the items that
/// reach past none of its faces. An item is *open* on a face if its reach is in `inner + 1..=outer`.
#[derive(Clone, Copy)]
pub(in crate::search::pruned) struct Window {
    pub(super) faces: usize,
    pub(super) inner: [i32; MOST_FACES],
    pub(super) outer: [i32; MOST_FACES],
}

impl Window {
    /// For each axis, the least and greatest rank of the lower face and of the upper face.
    pub(in crate::search::pruned) fn new(axes: impl IntoIterator<Item = [[u32; 2]; 2]>) -> Self {
        let mut window = Self { faces: 0, inner: [0; MOST_FACES], outer: [0; MOST_FACES] };
        for [lower, upper] in axes {
            let face = window.faces;
            [window.inner[face], window.outer[face]] = upper.map(|rank| rank as i32);
            [window.outer[face + 1], window.inner[face + 1]] = lower.map(|rank| -(rank as i32));
            window.faces += 2;
        }
        window
    }

    /// Rules out boxes that are inside out. False if none is left.
    #[inline(always)]
    pub(super) fn tighten(&mut self) -> bool {
        let mut is_possible = true;
        for face in 0..self.faces {
            self.inner[face] = self.inner[face].max(-self.outer[face ^ 1]);
            is_possible &= self.inner[face] <= self.outer[face];
        }
        is_possible
    }

    /// The positions of a face fall into at most `cells` runs of 2 to this power, from the inner end.
    #[inline(always)]
    pub(super) fn cell_bits(&self, face: usize, cells: usize) -> u32 {
        u32::BITS - ((self.outer[face] - self.inner[face]) as u32 / cells as u32).leading_zeros()
    }

    pub(super) fn shape(&self, positions: &[i32; MOST_FACES]) -> RankBox {
        positions[..self.faces].chunks(2).map(|pair| [-pair[1] as u32, pair[0] as u32]).collect()
    }
}
