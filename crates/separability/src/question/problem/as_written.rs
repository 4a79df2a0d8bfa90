//! A problem whose floats count as the decimals that they print as.
//!
//! The search and the check run on an integer grid that holds those decimals. The answer's shape is then drawn
//! around the same members, along the same direction, in the caller's floats.

use super::Problem;
use crate::answer::shape::Keyed;
use crate::family::points::fit::{Clearance, fit};
use crate::family::points::{Instance, Points, Selection};
use crate::input::cloud::Cloud;
use crate::{Cuboid, Error, Location, Rectangle, Scalar, Shape, Value};
use geom_core::decimal::{self, Decimal, Scale};
use std::sync::Arc;

/// Where a point, given by its keys, lies to a shape.
pub(in crate::question) type Locator<'a> = Box<dyn Fn(&[i64]) -> Location + 'a>;

/// What a problem on a grid keeps of its floats. The two functions are those of its type of shape on integers.
#[derive(Clone, Debug)]
pub(in crate::question) struct Written {
    floats: Arc<Cloud>,
    /// The length of one step of the grid.
    step: f64,
    fit: fn(&Instance, &Selection) -> Option<Clearance>,
    pub(in crate::question) locator: fn(&Cloud, &Selection) -> Option<Locator<'static>>,
}

impl<S: Scalar, V: Value> Problem<Rectangle<S>, V> {
    /// Takes each coordinate as the shortest decimal that prints it, as a [`Question`](crate::Question) and the
    /// command do, and not at its exact binary value. Integers and weights stay as they are.
    ///
    /// Use it for measurements that were written down with a few digits. The decimals 0.1, 0.2 and 0.3 are evenly
    /// spaced and their nearest doubles are not, so points that line up on paper do not in binary. A shape can then
    /// hold far fewer points, or more. The answer's members and value are exact for the decimals. Its shape holds every
    /// member, but a point that touches it on paper may lie a rounding error inside or outside.
    ///
    /// ```
    /// use separability::{Colour::Red, Options, Problem};
    ///
    /// // On paper all five are on one line, so the two blue points only touch a rectangle of no width.
    /// let points = [[0.1, 0.3], [0.2, 0.6], [0.3, 0.9], [0.4, 1.2], [0.7, 2.1]];
    /// let problem = Problem::largest_rectangle(&points, &[true, false, true, false, true])?.class(Red);
    /// let answer = problem.as_written()?.solve(&Options::new())?;
    /// assert_eq!((answer.value(), answer.others_on_boundary()), (3, 2));
    /// # Ok::<(), separability::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Argument`] if the decimals span more digits than a 64-bit grid holds, as computed floats often do.
    pub fn as_written(self) -> Result<Self, Error> {
        self.onto_grid::<S, Rectangle<i64>>()
    }
}

impl<S: Scalar, V: Value, const D: usize> Problem<Cuboid<S, D>, V> {
    /// As for rectangles. Rounding keeps the order on each axis, so a box has the same value either way.
    ///
    /// # Errors
    /// [`Error::Argument`] if the decimals span more digits than a 64-bit grid holds.
    pub fn as_written(self) -> Result<Self, Error> {
        self.onto_grid::<S, Cuboid<i64, D>>()
    }
}

impl<T: Shape, V: Value> Problem<T, V> {
    fn onto_grid<S: Scalar, OnGrid: Shape + 'static>(self) -> Result<Self, Error> {
        let floats = Arc::clone(&self.points.cloud);
        if floats.is_integer {
            return Ok(self);
        }
        let (cloud, step) = on_grid(&floats, size_of::<S>() == size_of::<f32>())?;
        let written = Written {
            floats,
            step,
            fit: |instance, selection| Some(fit::<OnGrid>(instance, selection)?.1),
            locator: |cloud, selection| {
                let shape: OnGrid = around(cloud, selection)?;
                Some(Box::new(move |keys| shape.locate_keys(keys)))
            },
        };
        Ok(Self { points: Points::new(cloud), written: Some(written), ..self })
    }
}

impl Written {
    /// The shape in floats, and how the other points lie to it on the grid.
    pub(super) fn fit<T: Shape>(&self, instance: &Instance, selection: &Selection) -> Option<(T, Clearance)> {
        let clearance = (self.fit)(instance, selection)?;
        Some((self.shape(selection)?, Clearance { margin: clearance.margin * self.step, ..clearance }))
    }

    pub(in crate::question) fn shape<T: Shape>(&self, selection: &Selection) -> Option<T> {
        around(&self.floats, selection)
    }
}

fn around<T: Keyed>(cloud: &Cloud, selection: &Selection) -> Option<T> {
    T::around_keys(selection.direction.clone(), selection.members.iter().map(|&point| cloud.keys(point)))
}

/// The points on one grid for all axes, and its step.
fn on_grid(floats: &Cloud, are_single: bool) -> Result<(Cloud, f64), Error> {
    let written = |key: i64| match f64::from_order_key(key) {
        value if are_single => Decimal::from_f32(value as f32),
        value => Decimal::from_f64(value),
    };
    let axis = |axis| (0..floats.len()).map(floats.axis(axis)).filter_map(written).collect();
    let axes: Vec<decimal::Column> = (0..floats.dimensions).map(axis).collect();
    let (keys, grids) =
        decimal::coordinates(&Vec::from_iter(&axes), Scale::Shared).ok_or(Error::Argument {
            name: "coordinates that count as written",
            expected: "within 18 digits of one another; round them, or leave out `as_written`",
        })?;
    Ok((Cloud::from_keys(keys, floats.dimensions, true), grids[0].step().to_f64()))
}
