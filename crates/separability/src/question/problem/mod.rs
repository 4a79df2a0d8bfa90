//! The typed front door: a validated problem, and the questions that it answers.

mod as_written;

pub(super) use as_written::Locator;

use crate::analysis::{Analysis, ReplicateCount, RunContext};
use crate::family::cuboid::{self, Cuboids};
use crate::family::points::fit::fit;
use crate::family::points::{Points, Selection};
use crate::family::rectangle::{self, Rectangles};
use crate::family::{Found, ShapeFamily};
use crate::input::cloud::Cloud;
use crate::input::observations::{Membership, Observations};
use crate::input::settings::check_replicates;
use crate::input::weight::{Units, onto_grid, units_reaching};
use crate::score::fraction::{self, Fraction, whole};
use crate::score::{Floor, Valuation};
use crate::search::control::Control;
use crate::{Answer, Boundary, Colour, Cuboid, DirectionRange, Error, Options, Point, Progress, Rectangle};
use crate::{Scalar, Score, Shape, Significance, Value, Verdict, Weight, objective};
use as_written::Written;
use std::marker::PhantomData;
use std::sync::Arc;

/// What to find: a shape of type `T` among validated points, with values of type `V`.
///
/// A constructor copies the points, in O(n). The cost of a search is that of its [`Method`](crate::Method).
///
/// Floats count at their exact binary values, where a [`Question`](crate::Question) takes them as they are written.
/// On measurements with few digits the two can differ widely; `as_written` gives the question's answer.
///
/// ```
/// use separability::{DirectionRange, Options, Problem};
///
/// let points = [(12, 7), (1, 1), (2, 8), (8, 2), (4, 9)];
/// let problem = Problem::heaviest_rectangle(&points, &[1, 1, 1, -1, -1])?;
/// assert_eq!(problem.solve(&Options::new())?.value(), 3);
///
/// let steep = problem.orientation(DirectionRange::from_degrees(40.0, 50.0)?);
/// assert_eq!(steep.solve(&Options::new())?.value(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem<T, V = usize> {
    pub(super) points: Points,
    /// `None` for boxes.
    pub(super) range: Option<DirectionRange>,
    score: Score,
    /// Its weights are whole units.
    observations: Observations,
    classes: Vec<u16>,
    /// One unit of weight is 2 to this power.
    pub(super) exponent: i32,
    /// Set if the points are on a grid that stands for floats.
    pub(super) written: Option<Written>,
    answers: PhantomData<fn() -> (T, V)>,
}

impl<S: Scalar> Problem<Rectangle<S>> {
    /// LMR: the rectangle with the most points of one colour and none of the other.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], [`Error::Coordinate`] or [`Error::TooManyPoints`].
    pub fn largest_rectangle<P: Point<2, Scalar = S>>(
        points: &[P],
        colours: &[impl Copy + Into<Colour>],
    ) -> Result<Self, Error> {
        Self::coloured(points, colours, Some(DirectionRange::default()))
    }
}

impl<S: Scalar, const D: usize> Problem<Cuboid<S, D>> {
    /// LMC: the axis-parallel box with the most points of one colour and none of the other. The cost
    /// grows quickly with `D`, so consider a time limit beyond four dimensions.
    ///
    /// # Errors
    /// As [`largest_rectangle`](Problem::largest_rectangle), or [`Error::Dimensions`] unless `D` is 1 to 8.
    pub fn largest_cuboid<P: Point<D, Scalar = S>>(
        points: &[P],
        colours: &[impl Copy + Into<Colour>],
    ) -> Result<Self, Error> {
        Self::coloured(points, colours, None)
    }
}

impl<S: Scalar, V: Value> Problem<Rectangle<S>, V> {
    /// LWR: the rectangle with the greatest total weight inside or on it.
    ///
    /// # Errors
    /// As [`largest_rectangle`](Problem::largest_rectangle), or [`Error::Weight`] or [`Error::WeightOverflow`].
    pub fn heaviest_rectangle<P: Point<2, Scalar = S>, W: Weight<Sum = V>>(
        points: &[P],
        weights: &[W],
    ) -> Result<Self, Error> {
        Self::weighted(points, weights, Some(DirectionRange::default()))
    }

    /// Allows only one [`Direction`](crate::Direction), or a closed [`DirectionRange`]. The best over
    /// ranges that cover a quarter turn is the best of any orientation.
    pub fn orientation(mut self, range: impl Into<DirectionRange>) -> Self {
        self.range = Some(range.into());
        self
    }
}

impl<S: Scalar, V: Value, const D: usize> Problem<Cuboid<S, D>, V> {
    /// The axis-parallel box with the greatest total weight inside or on it. The cost grows quickly with `D`.
    ///
    /// # Errors
    /// As [`heaviest_rectangle`](Problem::heaviest_rectangle), or [`Error::Dimensions`] unless `D` is 1 to 8.
    pub fn heaviest_cuboid<P: Point<D, Scalar = S>, W: Weight<Sum = V>>(
        points: &[P],
        weights: &[W],
    ) -> Result<Self, Error> {
        Self::weighted(points, weights, None)
    }
}

impl<T: Shape> Problem<T> {
    /// Collects only this colour (LRR, LBR, LRC, LBC). By default the better one is taken, red on a tie.
    pub fn class(mut self, colour: Colour) -> Self {
        self.classes = vec![colour as u16];
        self
    }

    /// Chooses whether the other colour may touch the shape. By default it may.
    pub fn boundary(mut self, boundary: Boundary) -> Self {
        self.score = Score::Pure(boundary);
        self
    }

    fn coloured<P: Point<D>, const D: usize>(
        points: &[P],
        colours: &[impl Copy + Into<Colour>],
        range: Option<DirectionRange>,
    ) -> Result<Self, Error> {
        let cloud = Cloud::new(points, colours.len())?;
        let mut problem = Self::new(cloud, range, Score::Pure(Boundary::Touching));
        let classes = colours.iter().map(|&colour| colour.into() as u16).collect();
        problem.observations.membership = Membership::Classes(Arc::new(classes));
        problem.classes = vec![Colour::Red as u16, Colour::Blue as u16];
        Ok(problem)
    }
}

impl<T: Shape, V: Value> Problem<T, V> {
    fn weighted<P: Point<D>, const D: usize>(
        points: &[P],
        weights: &[impl Weight],
        range: Option<DirectionRange>,
    ) -> Result<Self, Error> {
        let cloud = Cloud::new(points, weights.len())?;
        let Units { weights, exponent, errors } = onto_grid(weights)?;
        let mut problem = Self { exponent, ..Self::new(cloud, range, Score::Weight) };
        problem.observations.weights = Some(Arc::new(weights));
        problem.observations.weight_errors = (!errors.is_empty()).then(|| Arc::new(errors));
        Ok(problem)
    }

    fn new(cloud: Cloud, range: Option<DirectionRange>, score: Score) -> Self {
        let observations = Observations::new(cloud.len());
        Self {
            points: Points::new(cloud),
            range,
            score,
            observations,
            classes: vec![0],
            exponent: 0,
            written: None,
            answers: PhantomData,
        }
    }

    pub(super) fn analysis(&self) -> Analysis {
        let points = self.points.clone();
        let family: Arc<dyn ShapeFamily> = match self.range.clone() {
            Some(range) => Arc::new(Rectangles { points, range, is_tight: false }),
            None => Arc::new(Cuboids { points, is_tight: false }),
        };
        let objective = objective::of(self.score).into();
        Analysis {
            family,
            objective,
            observations: self.observations.clone(),
            held_out: None,
            classes: self.classes.clone(),
        }
    }

    /// Finds the best shape, at the cost of the chosen [`Method`](crate::Method). Where nothing can be gained,
    /// as with no points, the answer has no shape and the value 0.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if the method cannot serve the problem, [`Error::DirectionTooLong`], or
    /// [`Error::Argument`] if [`Options::at_least`] is NaN.
    pub fn solve(&self, options: &Options<V>) -> Result<Answer<T, V>, Error> {
        Ok(self.answers(1, options, false)?.remove(0))
    }

    /// Finds the best shape, sets aside its members of the chosen colour or of positive weight, and
    /// repeats, up to `count` times. Other points stay. With no class chosen, the first shape settles it.
    ///
    /// The list always has a first answer, as [`solve`](Self::solve) gives it. It ends early when nothing
    /// more can be gained or the time is up; only the first and the last can lack a shape. Under a time limit, an
    /// answer that is slow to prove leaves time for the later ones.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), or [`Error::Argument`] if `count` is 0.
    pub fn top(&self, count: usize, options: &Options<V>) -> Result<Vec<Answer<T, V>>, Error> {
        if count == 0 {
            return Err(Error::Argument { name: "the number of shapes", expected: "at least 1" });
        }
        self.answers(count, options, false)
    }

    /// Decides whether some shape is worth at least `value`, which is often far quicker than finding the
    /// best. A value of 0 or less is always reached, perhaps by an answer with no shape.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), or [`Error::Argument`] if `value` is NaN.
    pub fn reaches(&self, value: V, options: &Options<V>) -> Result<Verdict<T, V>, Error> {
        let answer = self.answers(1, &options.at_least(value), true)?.remove(0);
        Ok(if answer.value() >= value {
            Verdict::Reached(answer)
        } else if answer.upper_bound() < value {
            Verdict::Unreachable
        } else {
            Verdict::Undecided
        })
    }

    /// Shuffles the colours or weights among the points `permutations` times, and asks each time whether
    /// some shape [`reaches`](Self::reaches) `value`, which is usually that of the best shape.
    ///
    /// The null hypothesis is that every order of the colours or weights is as likely. Weights that were made from a
    /// class and a size would move their sizes too; a [`Question`](crate::Question) with labels leaves those in place.
    ///
    /// The shuffles depend only on the seed and the number of points, so the result is the same at every
    /// thread count unless the search is stopped. The progress callback is not used. Every shuffle reaches
    /// a value of 0 or less. Each costs one call of `reaches`, and they run in parallel.
    ///
    /// # Errors
    /// As [`reaches`](Self::reaches), or [`Error::Argument`] unless `permutations` is 1 to 10⁸.
    pub fn significance(
        &self,
        value: V,
        permutations: usize,
        seed: u64,
        options: &Options<V>,
    ) -> Result<Significance, Error> {
        check_replicates(permutations)?;
        options.check()?;
        let run =
            RunContext::new(Control::new(options.method, options.time_limit, options.cancel), Floor::none());
        let value = whole(units_reaching(value, self.exponent)?);
        let distribution = self.analysis().null_distribution(
            vec![value.clone()],
            ReplicateCount { most: permutations, early_stop: None },
            seed,
            &run,
            &|_| {},
        )?;
        Ok(distribution.significance(&value))
    }

    /// There is always a first answer.
    fn answers(
        &self,
        count: usize,
        options: &Options<V>,
        stop_at_first: bool,
    ) -> Result<Vec<Answer<T, V>>, Error> {
        options.check()?;
        let mut control = Control::new(options.method, options.time_limit, options.cancel);
        control.stop_at_first = stop_at_first;
        let least = options.at_least.map_or(Ok(0), |value| units_reaching(value, self.exponent))?;
        let off_grid = |units: &Fraction| V::off_grid(fraction::floor(units), self.exponent);
        let watcher = |value: Fraction, bound: Fraction| {
            let progress =
                Progress { value: off_grid(&value), upper_bound: off_grid(&bound), replicates: None };
            options.progress.inspect(|callback| callback(progress));
        };
        let watcher = options.progress.and(Some(&watcher as _));
        let run = RunContext { watcher, ..RunContext::new(control, Floor::AtLeast(whole(least))) };

        let analysis = self.analysis();
        let mut answers = Vec::new();
        analysis.find_shapes(count, &run, &mut |valuation, found| {
            let selection = self.select(valuation, found);
            analysis.correct_figures(valuation, &selection.members, found, &run.control)?;
            let instance = self.points.under(valuation);
            let (shape, clearance) = match &self.written {
                Some(written) => written.fit(&instance, &selection).unzip(),
                None => fit(&instance, &selection).unzip(),
            };
            let clearance = clearance.unwrap_or_default();
            answers.push(Answer {
                shape,
                members: selection.members.clone(),
                value: off_grid(&found.value),
                upper_bound: off_grid(&found.bound),
                proof: found.proof(),
                class: (self.score != Score::Weight).then(|| Colour::from(found.class == Colour::Red as u16)),
                others_on_boundary: clearance.touching.len(),
                margin: clearance.margin,
            });
            Ok(selection.members)
        })?;
        Ok(answers)
    }

    fn select(&self, valuation: &Valuation, found: &Found) -> Selection {
        let instance = self.points.under(valuation);
        match (found.best(), &self.range) {
            (None, _) => Selection::default(),
            (Some(shape), Some(range)) => rectangle::select(&instance, range, &shape.sketch),
            (Some(shape), None) => cuboid::select(&instance, &shape.sketch),
        }
    }
}
