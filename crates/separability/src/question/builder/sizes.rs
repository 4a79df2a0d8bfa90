//! The settings for a shape's size and pose.

use super::Question;

/// Limits on size are in the units of the coordinates, and serve rectangles and boxes under every score.
///
/// With any of them, the outline is the shape itself: it is closed, it holds exactly the members, and a pure one is
/// strict. It meets its limits to a relative 10⁻⁹, or to the rounding of its coordinates as doubles if that is more,
/// and no shape that meets them exactly is better.
///
/// ```
/// use separability::{Column, Family, Geometry, Options, Question};
///
/// let (x, y) = (Column::integers("x", [0, 3, 4, 9]), Column::integers("y", [0, 4, 4, 9]));
/// let solution = Question::new(Family::rectangles(), vec![x, y])
///     .weights(Column::integers("worth", [2, 2, -1, 3]))
///     .sides([6.0, 0.5])
///     .solve(&Options::new())?;
/// assert_eq!(solution.best().members, [0, 1]);
/// let outline = solution.best().outline.as_ref().expect("there is a shape");
/// assert!(matches!(outline.geometry, Geometry::Rectangle { sides: [6.0, 0.5], .. }));
/// # Ok::<(), separability::Error>(())
/// ```
impl Question {
    /// Allows only shapes with no shorter side. Give one length, or for boxes also one for each axis.
    pub fn min_side(mut self, lengths: impl IntoIterator<Item = f64>) -> Self {
        self.settings.sizes.limits.min_side = Some(lengths.into_iter().collect());
        self
    }

    /// Allows only shapes with no longer side. Give one length, or for boxes also one for each axis.
    pub fn max_side(mut self, lengths: impl IntoIterator<Item = f64>) -> Self {
        self.settings.sizes.limits.max_side = Some(lengths.into_iter().collect());
        self
    }

    /// Allows only rectangles whose long side is at most this many times the short one. 1 asks for a square.
    pub fn max_aspect(mut self, aspect: f64) -> Self {
        self.settings.sizes.limits.max_aspect = Some(aspect);
        self
    }

    /// Allows only shapes of just this size: a rectangle's width and height, or for boxes one length or one for each
    /// axis.
    ///
    /// If the directions are limited, the width lies along one of them, counted on from the start of their range.
    /// That start is always under 90°, so swap the two for a width that is turned a quarter further.
    pub fn sides(mut self, lengths: impl IntoIterator<Item = f64>) -> Self {
        self.settings.sizes.limits.sides = Some(lengths.into_iter().collect());
        self
    }

    /// Whether to give the shape of least area among those with the same members, in place of the one with most room.
    /// It changes neither the value nor the members.
    pub fn tight(mut self, is_tight: bool) -> Self {
        self.settings.sizes.is_tight = is_tight;
        self
    }

    /// Whether the rows are the pixels of a picture, whose coordinates are whole numbers that fill a grid. A rectangle
    /// then holds the most pixels of the class and no other, and all beyond the picture counts as another class.
    ///
    /// ```
    /// use separability::{Column, Direction, Family, Options, Question};
    ///
    /// let (width, pixels) = (3, [0, 1, 1, 1, 1, 1]);
    /// let x = Column::integers("x", (0..6).map(|pixel| pixel % width));
    /// let y = Column::integers("y", (0..6).map(|pixel| pixel / width));
    /// let solution = Question::new(Family::Rectangles(Direction::axis_parallel().into()), vec![x, y])
    ///     .labels(Column::integers("pixel", pixels))
    ///     .class("1")
    ///     .mask(true)
    ///     .solve(&Options::new())?;
    /// assert_eq!(solution.best().members, [1, 2, 4, 5]);
    /// # Ok::<(), separability::Error>(())
    /// ```
    pub fn mask(mut self, is_mask: bool) -> Self {
        self.settings.sizes.is_mask = is_mask;
        self
    }
}
