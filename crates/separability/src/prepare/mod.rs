//! From an instance to a method's task, and from the method's shape back to points.

mod cuboid;
mod merge;
mod rectangle;
mod repeats;
mod room;

use crate::input::instance::Instance;
use crate::search::control::Control;
use crate::search::{choice::check_support, task::Outcome};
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
        check_support(control.method, instance.rule, box_dimensions)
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

/// Finds the best shape. Its selection is left empty unless `describe` is set.
pub(crate) fn search(
    instance: &Instance,
    family: &Family,
    control: &Control,
    describe: bool,
) -> Result<Outcome<Selection>, Error> {
    family.check_support(instance, control)?;
    match family {
        Family::Rectangles(range) if instance.cloud.is_integer => {
            rectangle::search::<i64>(instance, range, control, describe)
        }
        Family::Rectangles(range) => rectangle::search::<f64>(instance, range, control, describe),
        Family::Cuboids => Ok(cuboid::search(instance, control, describe)),
    }
}
