//! The bar, as a test that is quick enough for an inner loop.

use super::amount::{Amount, IntSums};
use super::table::EntryTable;
use crate::score::fraction::{self, Fraction, whole};
use crate::score::{Bar, Extent, NetBound, Sums};
use crate::search::threshold::threshold;
use std::cell::{Cell, OnceCell};

/// Up to this total B, the least R beside each B is remembered. A longer list would not stay in the cache.
const MOST_REMEMBERED: i128 = threshold(1 << 17, 64);

/// What rules need to beat one bar, by their number of conditions: each raises the bar by its cost.
pub(crate) struct Needs<A> {
    cost: Fraction,
    max_conditions: Option<u32>,
    /// From no condition up. Without a cost there is only the first.
    bars: Vec<OnceCell<Bar>>,
    needs: Vec<OnceCell<Need<A>>>,
    bar: Bar,
}

impl<A: Amount> Needs<A> {
    /// The needs of this bar, from the cache if that is up to date.
    pub(crate) fn cached<'a>(cache: &'a mut Option<Self>, bar: &Bar, table: &EntryTable<A>) -> &'a Self {
        cache.take_if(|needs| !needs.bar.is(bar));
        cache.get_or_insert_with(|| {
            let counts = 0..=table.most_conditions;
            Self {
                cost: table.restrictions.condition_cost.clone(),
                max_conditions: table.restrictions.max_conditions,
                bars: counts.clone().map(|_| OnceCell::new()).collect(),
                needs: counts.map(|_| OnceCell::new()).collect(),
                bar: bar.clone(),
            }
        })
    }

    /// A lower bar is always sound, so a number beyond the last gets the last.
    fn index(&self, conditions: u32) -> usize {
        (conditions as usize).min(self.bars.len() - 1)
    }

    /// Too many conditions cost all that a rule could be worth, and more.
    fn cost_of(&self, conditions: usize) -> Fraction {
        let scorer = self.bar.scorer();
        if self.max_conditions.is_some_and(|most| conditions > most as usize) {
            return scorer.best_value(scorer.totals.class) + scorer.value_of_level(1);
        }
        &self.cost * whole(conditions as i128)
    }

    /// What the score of a rule with this many conditions must beat.
    pub(crate) fn bar(&self, conditions: u32) -> &Bar {
        match self.index(conditions) {
            0 => &self.bar,
            index => self.bars[index].get_or_init(|| self.bar.plus(&self.cost_of(index))),
        }
    }

    pub(crate) fn with(&self, conditions: u32, table: &EntryTable<A>) -> &Need<A> {
        let index = self.index(conditions);
        self.needs[index].get_or_init(|| Need::new(self.bar(conditions), self.cost_of(index), table))
    }
}

impl<A: Amount> EntryTable<A> {
    /// Whether net weight at one price is all that decides if a rule meets this need.
    pub(crate) fn suits_slabs(&self, need: &Need<A>) -> bool {
        self.row_counts.is_none() && need.bar.slope().is_some()
    }
}

/// What a rule needs to beat a bar. Its answers are the bar's own, so remembering them changes no result.
pub(crate) struct Need<A> {
    bar: Bar,
    /// The whole levels that the rule's conditions take from its score.
    cost_levels: i128,
    /// With less R no rule beats the bar and holds enough rows. At least 1.
    least_of_any: A,
    /// The least R for each B, or 0 until that is asked for. Empty if B can be too great.
    least_class: Vec<Cell<A>>,
}

impl<A: Amount> Need<A> {
    fn new(bar: &Bar, cost: Fraction, table: &EntryTable<A>) -> Self {
        let others: i128 = table.totals.others.into();
        let len = if others <= MOST_REMEMBERED { others as usize + 1 } else { 0 };
        Self {
            bar: bar.clone(),
            cost_levels: fraction::floor(&(cost / bar.scorer().value_of_level(1))),
            least_of_any: table.row_counts.as_ref().map_or(A::one(), |counts| A::of(counts.least_class(bar))),
            least_class: vec![Cell::default(); len],
        }
    }

    pub(crate) fn bar(&self) -> &Bar {
        &self.bar
    }

    /// Whether a rule whose sums these dominate might beat the bar.
    #[inline(always)]
    pub(crate) fn is_met_by(&self, ideal: IntSums<A>) -> bool {
        if self.least_class.is_empty() {
            ideal.class >= self.least_of_any && self.bar.is_beaten_by(Self::clamped(ideal))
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
        self.bar.least_class(others.into()).map_or(A::max_value(), A::of).max(self.least_of_any)
    }

    /// A level that no rule exceeds if these sums dominate its own.
    pub(crate) fn ceiling(&self, ideal: IntSums<A>) -> i128 {
        self.bar.scorer().ceiling(Self::clamped(ideal)).saturating_sub(self.cost_levels)
    }

    /// A level that no rule of the extent exceeds.
    pub(crate) fn bound(&self, extent: Extent, net_bound: NetBound) -> i128 {
        self.bar.bound(extent, Some(net_bound)).saturating_sub(self.cost_levels)
    }

    fn clamped(ideal: IntSums<A>) -> Sums {
        IntSums { class: ideal.class.max(A::zero()), others: ideal.others.max(A::zero()) }.sums()
    }
}
