//! A shape in the file's units, in doubles.
//!
//! The points that define a shape are converted first and the corners built from them, so that the error
//! is that of the file's own numbers as doubles, wherever the grid has its origin.

use std::array;

use separability::decimal::Grid;
use separability::{Cuboid, Direction, Rectangle, Scalar, Side};

#[derive(Debug)]
pub(crate) enum Geometry {
    /// The corners run counter-clockwise, and the first side lies along the direction.
    Rectangle {
        direction: Direction,
        corners: [[f64; 2]; 4],
    },
    Box {
        min: Vec<f64>,
        max: Vec<f64>,
    },
}

#[derive(Debug)]
pub(crate) struct Outline {
    pub(crate) geometry: Geometry,
    /// How far, at least, every side stands off from the members.
    pub(crate) margin: f64,
    /// Whether a plain test in doubles is sure to select exactly the members.
    pub(crate) survives_rounding: bool,
    /// Whether the shape has no interior.
    pub(crate) is_flat: bool,
}

impl Outline {
    /// The corners of the projection on two axes, counter-clockwise.
    pub(crate) fn ring(&self, [x, y]: [usize; 2]) -> [[f64; 2]; 4] {
        match &self.geometry {
            Geometry::Rectangle { corners, .. } => *corners,
            Geometry::Box { min, max } => {
                [[min[x], min[y]], [max[x], min[y]], [max[x], max[y]], [min[x], max[y]]]
            }
        }
    }
}

/// A coordinate as the search sees it.
pub(super) trait Coordinate: Scalar {
    fn in_file(self, grid: Grid) -> f64;
}

impl Coordinate for i64 {
    fn in_file(self, grid: Grid) -> f64 {
        grid.to_decimal(self).to_f64()
    }
}

impl Coordinate for f64 {
    fn in_file(self, _: Grid) -> f64 {
        self
    }
}

pub(super) trait Outlined<const D: usize> {
    /// `margin` is in steps of the grids.
    fn outline(&self, margin: f64, grids: &[Grid; D]) -> Option<Outline>;
}

impl<S: Coordinate> Outlined<2> for Rectangle<S> {
    fn outline(&self, margin: f64, grids: &[Grid; 2]) -> Option<Outline> {
        let supports = Side::ALL.map(|side| [0, 1].map(|axis| self.support(side)[axis].in_file(grids[axis])));
        let in_file = Rectangle::around(self.direction().clone(), supports)?;
        let margin = tidy(margin * grids[0].step().to_f64());
        let tidied = |at: f64| if supports.as_flattened().contains(&at) { at } else { tidy(at) };
        let corners = in_file.corners(margin).map(|corner| corner.map(tidied));
        Some(Outline {
            survives_rounding: outlasts_rounding(
                margin,
                corners.as_flattened(),
                2.0 * in_file.half_extents().max(),
            ),
            geometry: Geometry::Rectangle { direction: self.direction().clone(), corners },
            margin,
            is_flat: margin == 0.0
                && [(Side::Left, Side::Right), (Side::Bottom, Side::Top)]
                    .into_iter()
                    .any(|(side, opposite)| self.support(side) == self.support(opposite)),
        })
    }
}

impl<S: Coordinate, const D: usize> Outlined<D> for Cuboid<S, D> {
    fn outline(&self, margin: f64, grids: &[Grid; D]) -> Option<Outline> {
        let margins = grids.map(|grid| tidy(margin * grid.step().to_f64()));
        let [min, max] = [(self.min(), -1.0), (self.max(), 1.0)].map(|(corner, outward)| {
            array::from_fn::<_, D, _>(|axis| {
                let at = corner[axis].in_file(grids[axis]);
                if margin > 0.0 { tidy(at + outward * margins[axis]) } else { at }
            })
        });
        Some(Outline {
            geometry: Geometry::Box { min: min.into(), max: max.into() },
            margin: margins.into_iter().reduce(f64::min)?,
            survives_rounding: (0..D)
                .all(|axis| outlasts_rounding(margins[axis], &[min[axis], max[axis]], 0.0)),
            is_flat: (0..D).any(|axis| min[axis] == max[axis]),
        })
    }
}

/// Takes 5.049999999999999 to 5.05: the nearby short decimal, if there is one within rounding error.
fn tidy(value: f64) -> f64 {
    let short = format!("{value:.13e}").parse().unwrap_or(value);
    if (short - value).abs() <= 2.0 * f64::EPSILON * value.abs() { short } else { value }
}

/// Rounding the points, the supports and the corners, tidying, and the user's own test each move things
/// by a few ulps of the coordinates; turning adds a few dozen ulps of the shape's size.
fn outlasts_rounding(margin: f64, coordinates: &[f64], size: f64) -> bool {
    let reach = coordinates.iter().fold(0.0, |reach: f64, at| reach.max(at.abs()));
    margin > (8.0 * reach + 32.0 * size) * f64::EPSILON + f64::MIN_POSITIVE
}
