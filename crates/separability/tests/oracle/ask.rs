//! Puts questions to a problem, and erases the types of what comes back.

use num_bigint::BigInt;
use separability::{Answer, Colour, Cuboid, Error, Method, Options};
use separability::{Problem, Progress, Rectangle, Scalar, Shape, Significance, Value, Verdict};
use std::{fmt::Debug, sync::atomic::AtomicBool, time::Duration};

/// An answer that the library's own `verify` has accepted.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Found {
    pub(crate) value: i128,
    pub(crate) upper_bound: i128,
    pub(crate) is_optimal: bool,
    pub(crate) was_stopped: bool,
    pub(crate) is_red: bool,
    pub(crate) members: Vec<usize>,
    pub(crate) others_on_boundary: usize,
    pub(crate) direction: Option<[BigInt; 2]>,
}

/// The options, with values as `i128`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Terms<'a> {
    pub(crate) method: Method,
    pub(crate) at_least: Option<i128>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) cancel: Option<&'a AtomicBool>,
    pub(crate) progress: Option<&'a (dyn Fn(i128, i128) + Sync)>,
}

pub(crate) fn by<'a>(method: Method) -> Terms<'a> {
    Terms { method, ..Terms::default() }
}

pub(crate) trait Ask: Sync {
    fn try_solve(&self, terms: Terms) -> Result<Found, Error>;
    fn top(&self, count: usize, terms: Terms) -> Vec<Found>;
    /// `None` if undecided, and `Some(None)` if out of reach.
    fn reaches(&self, value: i128, terms: Terms) -> Option<Option<Found>>;
    fn significance(&self, value: i128, shuffles: usize, seed: u64, terms: Terms) -> Significance;

    fn solve(&self, terms: Terms) -> Found {
        self.try_solve(terms).unwrap()
    }
}

impl<T: Oriented, V: Units> Ask for Problem<T, V> {
    fn try_solve(&self, terms: Terms) -> Result<Found, Error> {
        let answer = with_options(terms, |options| self.solve(options))?;
        self.verify(&answer).unwrap();
        Ok(erased(&answer))
    }

    fn top(&self, count: usize, terms: Terms) -> Vec<Found> {
        let answers = with_options(terms, |options| self.top(count, options)).unwrap();
        self.verify_top(&answers).unwrap();
        answers.iter().map(erased).collect()
    }

    fn reaches(&self, value: i128, terms: Terms) -> Option<Option<Found>> {
        match with_options(terms, |options| self.reaches(cast(value), options)).unwrap() {
            Verdict::Reached(answer) => {
                self.verify(&answer).unwrap();
                Some(Some(erased(&answer)))
            }
            Verdict::Unreachable => Some(None),
            Verdict::Undecided => None,
        }
    }

    fn significance(&self, value: i128, shuffles: usize, seed: u64, terms: Terms) -> Significance {
        with_options(terms, |options| self.significance(cast(value), shuffles, seed, options)).unwrap()
    }
}

trait Units: Value + TryFrom<i128, Error: Debug> + TryInto<i128, Error: Debug> {}
impl Units for usize {}
impl Units for i128 {}

fn cast<A: TryInto<B, Error: Debug>, B>(value: A) -> B {
    value.try_into().unwrap()
}

pub(crate) trait Oriented: Shape {
    fn vector(&self) -> Option<[BigInt; 2]> {
        None
    }
}

impl<S: Scalar, const D: usize> Oriented for Cuboid<S, D> {}

impl<S: Scalar> Oriented for Rectangle<S> {
    fn vector(&self) -> Option<[BigInt; 2]> {
        Some(self.direction().to_strings().map(|part| part.parse().unwrap()))
    }
}

fn with_options<V: Units, R>(terms: Terms, run: impl FnOnce(&Options<V>) -> R) -> R {
    let forward = |progress: Progress<V>| {
        terms.progress.inspect(|report| report(cast(progress.value), cast(progress.upper_bound)));
    };
    let mut options = Options::new().method(terms.method).on_progress(&forward);
    options = terms.at_least.map_or(options, |value| options.at_least(cast(value)));
    options = terms.time_limit.map_or(options, |limit| options.time_limit(limit));
    run(&terms.cancel.map_or(options, |flag| options.cancel_on(flag)))
}

fn erased<T: Oriented, V: Units>(answer: &Answer<T, V>) -> Found {
    assert_eq!(answer.shape().is_none(), answer.members().is_empty());
    Found {
        value: cast(answer.value()),
        upper_bound: cast(answer.upper_bound()),
        is_optimal: answer.is_optimal(),
        was_stopped: answer.was_stopped(),
        is_red: answer.class() != Some(Colour::Blue),
        members: answer.members().to_vec(),
        others_on_boundary: answer.others_on_boundary(),
        direction: answer.shape().and_then(T::vector),
    }
}
