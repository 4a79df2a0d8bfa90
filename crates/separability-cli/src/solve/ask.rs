//! Asks a problem of any of the library's types for its shapes and their significance.

use separability::decimal::Grid;
use separability::{Answer, Method, Options, Problem, Progress, Shape, Significance, Value};

use super::outline::Outlined;
use super::{Found, Unit, Watch};
use crate::args::Job;
use crate::error::Error;

/// How one call of the library runs.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a> {
    pub(super) watch: &'a Watch,
    pub(super) method: Method,
    pub(super) unit: Unit,
    /// Only shapes worth more matter.
    pub(super) to_beat: i128,
    /// The bound on what other calls may find, for the progress bar.
    pub(super) other_bound: i128,
    pub(super) share_of_time: f64,
    /// Whether the progress bar follows this call.
    pub(super) is_shown: bool,
}

impl<'a> Terms<'a> {
    pub(super) fn new(job: &Job, watch: &'a Watch, unit: Unit) -> Self {
        Self {
            watch,
            method: job.search.method,
            unit,
            to_beat: 0,
            other_bound: 0,
            share_of_time: 1.0,
            is_shown: true,
        }
    }

    fn options<V>(self) -> Options<'a, V> {
        let options = Options::new().method(self.method).cancel_on(self.watch.interrupted());
        match self.watch.time_left() {
            Some(left) => options.time_limit(left.mul_f64(self.share_of_time)),
            None => options,
        }
    }
}

/// A [`Problem`] of any type.
pub(super) trait Posed {
    fn top(&self, count: usize, terms: Terms) -> Result<Vec<Found>, Error>;
    fn significance(
        &self,
        value: i128,
        permutations: usize,
        seed: u64,
        terms: Terms,
    ) -> Result<Significance, Error>;
}

/// The library's integer values. Counts are below 2³⁰, so they convert without loss.
trait Integer: Value {
    fn widen(self) -> i128;
    fn narrow(value: i128) -> Self;
}

impl Integer for usize {
    fn widen(self) -> i128 {
        self as i128
    }

    fn narrow(value: i128) -> Self {
        value as Self
    }
}

impl Integer for i128 {
    fn widen(self) -> i128 {
        self
    }

    fn narrow(value: i128) -> Self {
        value
    }
}

impl<T: Shape + Outlined<D>, V: Integer, const D: usize> Posed for (Problem<T, V>, [Grid; D]) {
    fn top(&self, count: usize, terms: Terms) -> Result<Vec<Found>, Error> {
        let report = |progress: Progress<V>| {
            let value = progress.value.widen().max(terms.to_beat);
            terms.watch.show_search(value, progress.upper_bound.widen().max(terms.other_bound), terms.unit);
        };
        let options = terms.options().at_least(V::narrow(terms.to_beat + 1));
        let options = if terms.is_shown { options.on_progress(&report) } else { options };
        let found = |answer: Answer<T, V>| Found {
            value: answer.value().widen(),
            upper_bound: answer.upper_bound().widen(),
            members: answer.members().to_vec(),
            others_on_boundary: answer.others_on_boundary(),
            outline: answer.shape().and_then(|shape| shape.outline(answer.margin(), &self.1)),
        };
        Ok(self.0.top(count, &options)?.into_iter().map(found).collect())
    }

    fn significance(
        &self,
        value: i128,
        permutations: usize,
        seed: u64,
        terms: Terms,
    ) -> Result<Significance, Error> {
        terms.watch.show_shuffles(permutations);
        Ok(self.0.significance(V::narrow(value), permutations, seed, &terms.options())?)
    }
}
