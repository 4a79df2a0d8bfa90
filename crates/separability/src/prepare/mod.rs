//! From an instance to a method's task, and from the method's shape back to points.

mod cuboid;
mod hull;
mod merge;
mod rectangle;
mod repeats;
mod room;
pub(crate) mod rules;
mod sketch;

pub(crate) use sketch::Sketch;

use crate::input::instance::Instance;
use crate::score::{Bar, Findings};
use crate::search::choice::{check_counts, check_support};
use crate::search::control::Control;
use crate::search::task::Outcome;
use crate::{Direction, DirectionRange, Error};

/// The shapes to search among.
#[derive(Clone, Debug)]
pub(crate) enum Family {
    Rectangles(DirectionRange),
    Cuboids,
}

impl Family {
    /// Refuses a problem that the chosen method cannot serve.
    pub(crate) fn check_support(&self, instance: &Instance, control: &Control) -> Result<(), Error> {
        let box_dimensions = matches!(self, Self::Cuboids).then_some(instance.cloud.dimensions);
        check_support(control.method, instance.rule, box_dimensions)?;
        check_counts(control.method, instance.rule, instance.points().map(|point| instance.weight(point)))
    }
}

/// A shape as the points that it holds. The smallest shape around them, along the direction, is valid.
#[derive(Clone, Debug, Default)]
pub(crate) struct Selection {
    /// Ascending.
    pub(crate) members: Vec<usize>,
    /// `None` for a cuboid.
    pub(crate) direction: Option<Direction>,
}

/// Finds the shape of the greatest weight, under the instance's rule.
pub(crate) fn search(
    instance: &Instance,
    family: &Family,
    control: &Control,
) -> Result<Outcome<Sketch>, Error> {
    family.check_support(instance, control)?;
    match family {
        Family::Rectangles(range) if instance.cloud.is_integer => {
            rectangle::search::<i64>(instance, range, control)
        }
        Family::Rectangles(range) => rectangle::search::<f64>(instance, range, control),
        Family::Cuboids => Ok(cuboid::search(instance, control)),
    }
}

/// Finds the shapes that beat a bar, by the pruned method. Points count with their [`Instance::sums`].
pub(crate) fn search_scored(
    instance: &Instance,
    family: &Family,
    bar: &Bar,
    control: &Control,
) -> Result<Findings<Sketch>, Error> {
    match family {
        Family::Rectangles(range) if instance.cloud.is_integer => {
            rectangle::search_scored::<i64>(instance, range, bar, control)
        }
        Family::Rectangles(range) => rectangle::search_scored::<f64>(instance, range, bar, control),
        Family::Cuboids => cuboid::search_scored(instance, bar, control),
    }
}

/// The members of a shape that a search found among these points, and for a rectangle a simple direction.
pub(crate) fn select(instance: &Instance, family: &Family, sketch: &Sketch) -> Selection {
    let selection = match (family, sketch) {
        (Family::Cuboids, Sketch::Upright(spans)) => Some(cuboid::select(instance, spans)),
        (Family::Rectangles(_), Sketch::Upright(spans)) => {
            Some(Selection { direction: Some(Direction::axis_parallel()), ..cuboid::select(instance, spans) })
        }
        (Family::Rectangles(range), _) if instance.cloud.is_integer => {
            rectangle::select::<i64>(instance, sketch, range)
        }
        (Family::Rectangles(range), _) => rectangle::select::<f64>(instance, sketch, range),
        (Family::Cuboids, Sketch::Turned { .. }) => None,
    };
    selection.unwrap_or_default()
}
