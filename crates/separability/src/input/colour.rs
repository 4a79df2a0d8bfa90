//! The two colours, and the rules for what the other colour may touch.

/// One of the two classes of points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Colour {
    /// The first class; `true` converts to it.
    Red,
    /// The second class; `false` converts to it.
    Blue,
}

impl From<bool> for Colour {
    fn from(is_red: bool) -> Self {
        if is_red { Self::Red } else { Self::Blue }
    }
}

/// Whether points of the other colour may lie on a shape's boundary. The rules agree in general
/// position, and differ on rounded data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Boundary {
    /// They may: only the open interior must be free of them. This is the paper's rule.
    #[default]
    Touching,
    /// They may not.
    Strict,
}

/// What a blue point does to a shape that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BoundaryRule {
    /// Forbids it from the open interior, and is ignored on the boundary.
    Touching,
    /// Forbids it.
    Strict,
    /// Adds its negative weight.
    Weighted,
}

impl From<Boundary> for BoundaryRule {
    fn from(boundary: Boundary) -> Self {
        match boundary {
            Boundary::Touching => Self::Touching,
            Boundary::Strict => Self::Strict,
        }
    }
}
