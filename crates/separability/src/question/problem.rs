//! The front door: a validated problem, and the questions that it answers.

use crate::input::colour::Rule;
use crate::input::instance::{Cloud, Instance, Worth};
use crate::prepare::Family;
use crate::question::classes;
use crate::search::control::Control;
use crate::{Answer, Boundary, Colour, Cuboid, DirectionRange, Error, Options, Point, Progress, Rectangle};
use crate::{Scalar, Shape, Value, Verdict, Weight};
use std::marker::PhantomData;

#[derive(Clone, Debug)]
pub(crate) enum Labels {
    Colours(Vec<u16>),
    Weights(Vec<i128>),
}

impl Labels {
    pub(crate) fn worth(&self, red: Colour) -> Worth<'_> {
        match self {
            Self::Colours(of_point) => Worth::Classes { of_point, red: red as u16 },
            Self::Weights(weights) => Worth::Weights(weights),
        }
    }
}

/// What to find: a shape of type `T` among validated points, with values of type `V`.
///
/// A constructor copies the points, in O(n). The cost of a search is that of its [`Method`](crate::Method).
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
    pub(crate) cloud: Cloud,
    pub(crate) labels: Labels,
    /// One unit of weight is 2 to this power.
    pub(crate) exponent: i32,
    pub(crate) rule: Rule,
    pub(crate) family: Family,
    /// The colours to try as red, in order.
    pub(crate) classes: &'static [Colour],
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
        Self::coloured(points, colours, Family::Rectangles(DirectionRange::default()))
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
        Self::coloured(points, colours, Family::Cuboids)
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
        Self::weighted(points, weights, Family::Rectangles(DirectionRange::default()))
    }

    /// Allows only one [`Direction`](crate::Direction), or a closed [`DirectionRange`]. The best over
    /// ranges that cover a quarter turn is the best of any orientation.
    pub fn orientation(self, range: impl Into<DirectionRange>) -> Self {
        Self { family: Family::Rectangles(range.into()), ..self }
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
        Self::weighted(points, weights, Family::Cuboids)
    }
}

impl<T: Shape> Problem<T> {
    /// Collects only this colour (LRR, LBR, LRC, LBC). By default the better one is taken, red on a tie.
    pub fn class(self, colour: Colour) -> Self {
        Self { classes: only(colour), ..self }
    }

    /// Chooses whether the other colour may touch the shape. By default it may.
    pub fn boundary(self, boundary: Boundary) -> Self {
        Self { rule: boundary.into(), ..self }
    }

    fn coloured<P: Point<D>, const D: usize>(
        points: &[P],
        colours: &[impl Copy + Into<Colour>],
        family: Family,
    ) -> Result<Self, Error> {
        let cloud = Cloud::new(points, colours.len())?;
        let labels = Labels::Colours(colours.iter().map(|&colour| colour.into() as u16).collect());
        let classes = &[Colour::Red, Colour::Blue];
        Ok(Self { cloud, labels, exponent: 0, rule: Rule::Touching, family, classes, answers: PhantomData })
    }
}

fn only(colour: Colour) -> &'static [Colour] {
    match colour {
        Colour::Red => &[Colour::Red],
        Colour::Blue => &[Colour::Blue],
    }
}

impl<T: Shape, V: Value> Problem<T, V> {
    fn weighted<P: Point<D>, const D: usize>(
        points: &[P],
        weights: &[impl Weight],
        family: Family,
    ) -> Result<Self, Error> {
        let cloud = Cloud::new(points, weights.len())?;
        let (units, exponent) = crate::input::weight::onto_grid(weights)?;
        let (labels, classes) = (Labels::Weights(units), only(Colour::Red));
        Ok(Self { cloud, labels, exponent, rule: Rule::Weighted, family, classes, answers: PhantomData })
    }

    /// Finds the best shape, at the cost of the chosen [`Method`](crate::Method). Where nothing can be gained,
    /// as with no points, the answer has no shape and the value 0.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if the method cannot serve the problem, [`Error::DirectionTooLong`], or
    /// [`Error::Argument`] if [`Options::at_least`] is NaN.
    pub fn solve(&self, options: &Options<V>) -> Result<Answer<T, V>, Error> {
        self.answer(self.classes, &[], options, Control::start(options, self.exponent)?)
    }

    /// Finds the best shape, sets aside its members of the chosen colour or of positive weight, and
    /// repeats, up to `count` times. Other points stay. With no class chosen, the first shape settles it.
    ///
    /// The list always has a first answer, as [`solve`](Self::solve) gives it. It ends early when nothing
    /// more can be gained, or after an answer that was stopped; only those and the first can lack a shape.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), or [`Error::Argument`] if `count` is 0.
    pub fn top(&self, count: usize, options: &Options<V>) -> Result<Vec<Answer<T, V>>, Error> {
        if count == 0 {
            return Err(Error::Argument { name: "the number of shapes", expected: "at least 1" });
        }
        let control = Control::start(options, self.exponent)?;
        let (mut answers, mut classes, mut set_aside) =
            (Vec::new(), self.classes, vec![false; self.cloud.len()]);
        while answers.len() < count {
            let answer = self.answer(classes, &set_aside, options, control)?;
            let is_last = answer.shape().is_none() || answer.was_stopped();
            classes = only(answer.class().unwrap_or(Colour::Red));
            self.set_aside_members(&answer, &mut set_aside);
            if answers.is_empty() || answer.shape().is_some() || answer.was_stopped() {
                answers.push(answer);
            }
            if is_last {
                break;
            }
        }
        Ok(answers)
    }

    /// Decides whether some shape is worth at least `value`, which is often far quicker than finding the
    /// best. A value of 0 or less is always reached, perhaps by an answer with no shape.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), or [`Error::Argument`] if `value` is NaN.
    pub fn reaches(&self, value: V, options: &Options<V>) -> Result<Verdict<T, V>, Error> {
        let options = options.at_least(value);
        let mut control = Control::start(&options, self.exponent)?;
        control.first_will_do = true;
        let answer = self.answer(self.classes, &[], &options, control)?;
        Ok(if answer.value() >= value {
            Verdict::Reached(answer)
        } else if answer.upper_bound() < value {
            Verdict::Unreachable
        } else {
            Verdict::Undecided
        })
    }

    pub(crate) fn instance<'a>(&'a self, red: Colour, set_aside: &'a [bool]) -> Instance<'a> {
        Instance { cloud: &self.cloud, worth: self.labels.worth(red), rule: self.rule, set_aside }
    }

    pub(crate) fn set_aside_members(&self, answer: &Answer<T, V>, set_aside: &mut [bool]) {
        let instance = self.instance(answer.class().unwrap_or(Colour::Red), &[]);
        answer.members().iter().for_each(|&point| set_aside[point] = instance.weight(point) > 0);
    }

    fn answer(
        &self,
        classes: &[Colour],
        set_aside: &[bool],
        options: &Options<V>,
        control: Control,
    ) -> Result<Answer<T, V>, Error> {
        let report = |value: i128, bound: i128| {
            let [value, upper_bound] = [value, bound].map(|units| V::off_grid(units, self.exponent));
            options.progress.inspect(|callback| callback(Progress { value, upper_bound, replicates: None }));
        };
        let instance = self.instance(classes[0], set_aside);
        let control = control.reporting_to(&report);
        // From inside the pool, a round of the search need not wake a thread and wait for it.
        let (red, outcome) = rayon::scope(|_| classes::search(&instance, &self.family, classes, &control))?;
        let instance = self.instance(red, set_aside);
        let outcome = outcome.map(|sketch| crate::prepare::select(&instance, &self.family, &sketch));
        Ok(Answer::new(&instance, red, outcome, self.exponent))
    }
}
