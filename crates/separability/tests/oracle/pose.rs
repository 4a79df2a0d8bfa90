//! Makes the library's problem from a case.

use crate::ask::{Ask, Oriented};
use crate::case::{Case, Family, Number, Rule, with_scalar};
use separability::{Boundary, Colour, Direction, DirectionRange, Problem, Scalar};

impl Case {
    pub(crate) fn pose(&self) -> Box<dyn Ask> {
        with_scalar!(self, read => self.pose_as(read))
    }

    fn pose_as<S: Scalar>(&self, read: fn(Number) -> S) -> Box<dyn Ask> {
        match self.family {
            Family::Rectangles(ends) => {
                let direction = |[x, y]: [i64; 2]| Direction::new(x, y).unwrap();
                let range = ends.map(|[start, end]| DirectionRange::new(direction(start), direction(end)));
                let (range, (points, colours, weights)) = (range.unwrap_or_default(), self.columns(read));
                match self.rule {
                    Rule::Weighted => {
                        Box::new(Problem::heaviest_rectangle(&points, &weights).unwrap().orientation(range))
                    }
                    _ => self.pure(Problem::largest_rectangle(&points, &colours).unwrap().orientation(range)),
                }
            }
            Family::Boxes(1) => self.boxes::<S, 1>(read),
            Family::Boxes(2) => self.boxes::<S, 2>(read),
            Family::Boxes(3) => self.boxes::<S, 3>(read),
            Family::Boxes(4) => self.boxes::<S, 4>(read),
            Family::Boxes(5) => self.boxes::<S, 5>(read),
            Family::Boxes(_) => self.boxes::<S, 8>(read),
        }
    }

    fn boxes<S: Scalar, const D: usize>(&self, read: fn(Number) -> S) -> Box<dyn Ask> {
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
