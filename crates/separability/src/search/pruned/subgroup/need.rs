//! The bar, as a test that is quick enough for an inner loop.

use super::amount::{Amount, Tally};
use crate::score::{Bar, Sums};
use crate::search::threshold::threshold;
use std::cell::Cell;

/// Up to this total B, the least R beside each B is remembered. A longer list would not stay in the cache.
const MOST_REMEMBERED: i128 = threshold(1 << 17, 64);

/// What a rule needs to beat a bar. Its answers are the bar's own, so remembering them changes no result.
pub(crate) struct Need<A> {
    bar: Bar,
    /// The least R for each B, or 0 until that is asked for. Empty if B can be too great.
    least_class: Vec<Cell<A>>,
}

impl<A: Amount> Need<A> {
    /// The need of this bar on a table with these totals, from the cache if that is up to date.
    pub(crate) fn cached<'a>(cache: &'a mut Option<Self>, bar: &Bar, totals: Tally<A>) -> &'a Self {
        cache.take_if(|need| !need.bar.is(bar));
        cache.get_or_insert_with(|| {
            let others: i128 = totals.others.into();
            let len = if others <= MOST_REMEMBERED { others as usize + 1 } else { 0 };
            Self { bar: bar.clone(), least_class: vec![Cell::default(); len] }
        })
    }

    pub(crate) fn bar(&self) -> &Bar {
        &self.bar
    }

    /// Whether a rule whose sums these dominate might beat the bar.
    #[inline(always)]
    pub(crate) fn is_met_by(&self, ideal: Tally<A>) -> bool {
        if self.least_class.is_empty() {
            ideal.class > A::zero() && self.bar.is_beaten_by(Self::clamped(ideal))
        } else {
            ideal.class >= self.least_class(ideal.others)
        }
    }

    /// The least R that beats the bar beside this B, or more than any rule holds if none does.
    #[inline(always)]
    pub(crate) fn least_class(&self, others: A) -> A {
        let others = others.max(A::zero());
        let index: usize = others.as_();
        let Some(known) = self.least_class.get(index) else { return self.ask_bar(others) };
        if known.get().is_zero() {
            known.set(self.ask_bar(others));
        }
        known.get()
    }

    #[cold]
    fn ask_bar(&self, others: A) -> A {
        self.bar.least_class(others.into()).map_or(A::max_value(), A::of).max(A::one())
    }

    /// A level that no rule exceeds if these sums dominate its own.
    pub(crate) fn ceiling(&self, ideal: Tally<A>) -> i128 {
        self.bar.scorer().ceiling(Self::clamped(ideal))
    }

    fn clamped(ideal: Tally<A>) -> Sums {
        Tally { class: ideal.class.max(A::zero()), others: ideal.others.max(A::zero()) }.sums()
    }
}
