//! Chooses the library's types for a job, and hides them from the rest of the program.

use std::{array, borrow::Cow};

use separability::decimal::{self, Column, Decimal, Grid, Scale};
use separability::{Boundary, Colour, DirectionRange, Problem};

use super::ask::Posed;
use super::outline::Coordinate;
use crate::args::Job;
use crate::error::Error;
use crate::read::Data;
use crate::terminal::quoted;

const MAX_COORDINATE: f64 = 1e300;

/// What each point is worth.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// Whether it is of the class to collect.
    Pure(&'a [bool], Boundary),
    Weighted(&'a [i128]),
}

type Pose = dyn Fn(Goal, usize) -> Result<Box<dyn Posed>, Error>;

/// The points, ready to be made into problems.
pub(super) struct Poser(Box<Pose>);

impl Poser {
    /// Also tells whether an integer grid holds the coordinates, which are otherwise rounded to doubles.
    pub(super) fn new(job: &Job, data: &Data, columns: Vec<Column>) -> Result<(Self, bool), Error> {
        if job.is_rectangle(columns.len()) {
            let range = job.orientation.clone().unwrap_or_default();
            return Ok(match on_grid(data, &columns, Scale::Shared)? {
                Some((points, grids)) => (Self::rectangles(points, grids, range), true),
                None => (Self::rectangles(doubles(data, &columns)?, Default::default(), range), false),
            });
        }
        let boxes = match columns.len() {
            1 => Self::any_boxes::<1>,
            2 => Self::any_boxes::<2>,
            3 => Self::any_boxes::<3>,
            4 => Self::any_boxes::<4>,
            5 => Self::any_boxes::<5>,
            6 => Self::any_boxes::<6>,
            7 => Self::any_boxes::<7>,
            _ => Self::any_boxes::<8>,
        };
        boxes(data, &columns)
    }

    pub(super) fn pose(&self, goal: Goal) -> Result<Box<dyn Posed>, Error> {
        self.0(goal, 1)
    }

    /// The problem on every `stride`th point, which are all that `goal` speaks of.
    pub(super) fn pose_sample(&self, goal: Goal, stride: usize) -> Result<Box<dyn Posed>, Error> {
        self.0(goal, stride)
    }

    fn rectangles<S: Coordinate>(points: Vec<[S; 2]>, grids: [Grid; 2], range: DirectionRange) -> Self {
        Self(Box::new(move |goal, stride| match goal {
            Goal::Pure(flags, boundary) => {
                let problem = Problem::largest_rectangle(&sample(&points, stride), flags)?
                    .class(Colour::Red)
                    .boundary(boundary);
                Ok(Box::new((problem.orientation(range.clone()), grids)))
            }
            Goal::Weighted(weights) => Ok(Box::new((
                Problem::heaviest_rectangle(&sample(&points, stride), weights)?.orientation(range.clone()),
                grids,
            ))),
        }))
    }

    /// One unit for all axes makes the margin one distance in the file's terms, so that comes first.
    fn any_boxes<const D: usize>(data: &Data, columns: &[Column]) -> Result<(Self, bool), Error> {
        for scale in [Scale::Shared, Scale::PerAxis] {
            if let Some((points, grids)) = on_grid::<D>(data, columns, scale)? {
                return Ok((Self::boxes(points, grids), true));
            }
        }
        Ok((Self::boxes(doubles(data, columns)?, [Grid::default(); D]), false))
    }

    fn boxes<S: Coordinate, const D: usize>(points: Vec<[S; D]>, grids: [Grid; D]) -> Self {
        Self(Box::new(move |goal, stride| match goal {
            Goal::Pure(flags, boundary) => Ok(Box::new((
                Problem::largest_cuboid(&sample(&points, stride), flags)?
                    .class(Colour::Red)
                    .boundary(boundary),
                grids,
            ))),
            Goal::Weighted(weights) => {
                Ok(Box::new((Problem::heaviest_cuboid(&sample(&points, stride), weights)?, grids)))
            }
        }))
    }
}

pub(super) fn sample<T: Copy>(items: &[T], stride: usize) -> Cow<'_, [T]> {
    if stride == 1 { items.into() } else { items.iter().copied().step_by(stride).collect() }
}

type Placed<const D: usize> = (Vec<[i64; D]>, [Grid; D]);

fn on_grid<const D: usize>(
    data: &Data,
    columns: &[Column],
    scale: Scale,
) -> Result<Option<Placed<D>>, Error> {
    let placed = decimal::points::<D>(array::from_fn(|axis| &columns[axis]), scale);
    let reach = |grid: &Grid| [i64::MIN, i64::MAX].map(|end| grid.to_decimal(end).to_f64().abs());
    if placed.iter().flat_map(|(_, grids)| grids).flat_map(reach).any(|reach| reach > MAX_COORDINATE) {
        // The search could go on, but corners might overflow.
        doubles::<D>(data, columns)?;
    }
    Ok(placed)
}

fn doubles<const D: usize>(data: &Data, columns: &[Column]) -> Result<Vec<[f64; D]>, Error> {
    let mut points = vec![[0.0; D]; data.points];
    for (axis, column) in columns.iter().enumerate() {
        for (point, value) in column.iter().map(Decimal::to_f64).enumerate() {
            if value.abs() > MAX_COORDINATE {
                return Err(Error::Coordinate {
                    column: quoted(&data.coords[axis]),
                    row: data.row_of(point),
                    value,
                });
            }
            points[point][axis] = value;
        }
    }
    Ok(points)
}
