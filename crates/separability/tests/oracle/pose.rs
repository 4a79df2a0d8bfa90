//! Makes the library's problem from a case.

use super::ask::{Ask, Oriented};
use super::case::{Case, Number, Rule};
use separability::{Boundary, Colour, Direction, DirectionRange, Problem, Scalar};

impl Case {
    pub(crate) fn rectangles<S: Scalar>(
        &self,
        ends: Option<[[i64; 2]; 2]>,
        read: fn(Number) -> S,
    ) -> Box<dyn Ask> {
        let direction = |[x, y]: [i64; 2]| Direction::new(x, y).unwrap();
        let range = ends
            .map(|[start, end]| DirectionRange::new(direction(start), direction(end)))
            .unwrap_or_default();
        let (points, colours, weights) = self.columns(read);
        match self.rule {
            Rule::Weighted => {
                Box::new(Problem::heaviest_rectangle(&points, &weights).unwrap().orientation(range))
            }
            _ => self.pure(Problem::largest_rectangle(&points, &colours).unwrap().orientation(range)),
        }
    }

    pub(crate) fn boxes<S: Scalar>(&self, dimensions: usize, read: fn(Number) -> S) -> Box<dyn Ask> {
        match dimensions {
            1 => self.boxes_in::<S, 1>(read),
            2 => self.boxes_in::<S, 2>(read),
            3 => self.boxes_in::<S, 3>(read),
            4 => self.boxes_in::<S, 4>(read),
            5 => self.boxes_in::<S, 5>(read),
            _ => self.boxes_in::<S, 8>(read),
        }
    }

    fn boxes_in<S: Scalar, const D: usize>(&self, read: fn(Number) -> S) -> Box<dyn Ask> {
        let (points, colours, weights) = self.columns::<S, D>(read);
        match self.rule {
            Rule::Weighted => Box::new(Problem::heaviest_cuboid(&points, &weights).unwrap()),
            _ => self.pure(Problem::largest_cuboid(&points, &colours).unwrap()),
        }
    }

    fn pure<T: Oriented + 'static>(&self, problem: Problem<T>) -> Box<dyn Ask> {
        let problem = problem.boundary(self.boundary());
        Box::new(if self.either_class { problem } else { problem.class(Colour::Red) })
    }

    pub(crate) fn boundary(&self) -> Boundary {
        if self.rule == Rule::Strict { Boundary::Strict } else { Boundary::Touching }
    }

    pub(crate) fn columns<S, const D: usize>(
        &self,
        read: fn(Number) -> S,
    ) -> (Vec<[S; D]>, Vec<bool>, Vec<i128>) {
        let row = |(at, weight): &(Vec<Number>, i128)| {
            (std::array::from_fn(|axis| read(at[axis])), *weight > 0, *weight)
        };
        self.points.iter().map(row).collect()
    }
}
