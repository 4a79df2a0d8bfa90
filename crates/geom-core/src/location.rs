//! Inside, on the boundary or outside.

use std::cmp::Ordering;

/// Where a point lies in relation to a closed shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Location {
    /// In the open interior. A shape of zero width has none.
    Inside,
    /// On a side or a face.
    Boundary,
    /// Not in the shape.
    Outside,
}

impl Location {
    /// Combines, for each side, how the point compares with it in the outward direction.
    #[inline]
    pub(crate) fn from_sides(sides: impl IntoIterator<Item = Ordering>) -> Self {
        let mut location = Self::Inside;
        for side in sides {
            match side {
                Ordering::Greater => return Self::Outside,
                Ordering::Equal => location = Self::Boundary,
                Ordering::Less => {}
            }
        }
        location
    }
}
