//! The three commands in one form, and the checks that span several flags.

use separability::{Boundary, DirectionRange};

use super::{Cuboid, Input, Orientation, Output, Rect, Search, Shared, Weighted, Weighting};
use crate::error::Error;
use crate::read::Format;

/// The shapes that a command looks among.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Rectangles,
    Boxes,
    /// Rectangles for two coordinates, and boxes for any other number.
    Either,
}

/// What makes a shape good.
#[derive(Debug)]
pub(crate) enum Aim {
    Pure(Boundary),
    Weighted(Weighting),
}

#[derive(Debug)]
pub(crate) struct Job {
    pub(crate) family: Family,
    pub(crate) aim: Aim,
    pub(crate) orientation: Option<DirectionRange>,
    pub(crate) input: Input,
    pub(crate) format: Format,
    pub(crate) search: Search,
    pub(crate) output: Output,
}

impl Job {
    fn new(family: Family, aim: Aim, orientation: Option<Orientation>, input: Input, shared: Shared) -> Self {
        let Shared { search, output, format } = shared;
        let orientation = orientation.and_then(|given| given.angle.or(given.angles));
        Self { family, aim, orientation, input, format, search, output }
    }

    pub(crate) fn weight_column(&self) -> Option<&str> {
        match &self.aim {
            Aim::Weighted(weighting) => weighting.weight.as_deref(),
            Aim::Pure(_) => None,
        }
    }

    pub(crate) fn is_weighted(&self) -> bool {
        matches!(self.aim, Aim::Weighted(_))
    }

    pub(crate) fn is_rectangle(&self, dimensions: usize) -> bool {
        dimensions == 2 && self.family != Family::Boxes
    }

    /// Refuses what is wrong whatever the file holds.
    pub(crate) fn check(&self) -> Result<(), Error> {
        let extension = self.output.plot.as_ref().and_then(|path| path.extension());
        if extension.is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            return Err(Error::Usage("--plot writes SVG; give a file name that ends in .svg".into()));
        }
        if self.input.coords.is_empty() { Ok(()) } else { self.check_dimensions(self.input.coords.len()) }
    }

    pub(crate) fn check_dimensions(&self, dimensions: usize) -> Result<(), Error> {
        let rule = if self.family == Family::Rectangles && dimensions != 2 {
            "a rectangle needs two coordinates (--coords X,Y); the cuboid command takes 1 to 8"
        } else if dimensions > 8 {
            "boxes work in 1 to 8 dimensions"
        } else if self.orientation.is_some() && dimensions != 2 {
            "--angle and --angles need two coordinates, since boxes are always axis-parallel"
        } else if self.output.geojson.is_some() && dimensions != 2 {
            "--geojson needs two coordinates"
        } else {
            return Ok(());
        };
        Err(Error::Usage(format!("got {}, but {rule}", crate::terminal::counted(dimensions, "coordinate"))))
    }
}

fn pure(strict: bool) -> Aim {
    Aim::Pure(if strict { Boundary::Strict } else { Boundary::Touching })
}

impl From<Rect> for Job {
    fn from(Rect { input, strict, orientation, shared }: Rect) -> Self {
        Self::new(Family::Rectangles, pure(strict), Some(orientation), input, shared)
    }
}

impl From<Weighted> for Job {
    fn from(Weighted { input, weighting, orientation, shared }: Weighted) -> Self {
        Self::new(Family::Either, Aim::Weighted(weighting), Some(orientation), input, shared)
    }
}

impl From<Cuboid> for Job {
    fn from(Cuboid { input, strict, shared }: Cuboid) -> Self {
        Self::new(Family::Boxes, pure(strict), None, input, shared)
    }
}
