//! The best shapes so far.

use super::fraction::{Fraction, whole};
use super::{Bar, Floor, Sums};
use std::sync::Arc;

/// The shapes that set a bar: one, or for the curve one for each step. They ascend in both amounts.
#[derive(Clone, Debug)]
pub(crate) struct Leaders<T> {
    bar: Bar,
    shapes: Vec<(Sums, T)>,
    /// The sums of the last shape that was taken, here or by the leaders that these branched from.
    latest: Option<Sums>,
    charge: Option<Arc<Charge<T>>>,
}

/// What is taken from a shape's score: a cost for each of its conditions.
#[derive(Debug)]
struct Charge<T> {
    cost: Fraction,
    most: Option<u32>,
    conditions: fn(&T) -> u32,
}

impl<T> Leaders<T> {
    pub(crate) fn new(bar: Bar) -> Self {
        Self { bar, shapes: Vec::new(), latest: None, charge: None }
    }

    /// Leaders among which a shape is worth its score less `cost` for each of its conditions, and may have
    /// `most` of them. Not for the curve.
    pub(crate) fn charging(self, cost: Fraction, most: Option<u32>, conditions: fn(&T) -> u32) -> Self {
        Self { charge: Some(Arc::new(Charge { cost, most, conditions })), ..self }
    }

    /// Leaders with the same bar and no shapes, for a search whose finds are absorbed later.
    pub(crate) fn branch(&self) -> Self {
        Self { bar: self.bar.clone(), shapes: Vec::new(), latest: self.latest, charge: self.charge.clone() }
    }

    pub(crate) fn bar(&self) -> &Bar {
        &self.bar
    }

    pub(crate) fn shapes(&self) -> &[(Sums, T)] {
        &self.shapes
    }

    pub(crate) fn into_shapes(self) -> Vec<(Sums, T)> {
        self.shapes
    }

    /// Takes a shape that holds these sums if it beats the bar, or has the leader's R with less B. No search
    /// looks for the second kind, since a tie is not worth a proof.
    #[inline]
    pub(crate) fn offer(&mut self, sums: Sums, shape: impl FnOnce() -> T) {
        if self.bar.is_beaten_by(sums)
            || self.latest.is_some_and(|latest| sums != latest && sums.dominates(latest))
        {
            self.take(sums, shape());
        }
    }

    #[cold]
    fn take(&mut self, sums: Sums, shape: T) {
        if let Some(charge) = &self.charge {
            let conditions = (charge.conditions)(&shape);
            if charge.most.is_none_or(|most| conditions <= most) {
                self.take_at_cost(&charge.cost * whole(conditions.into()), sums, shape);
            }
            return;
        }
        let is_curve = self.bar.scorer().is_curve();
        self.shapes.retain(|(old, _)| is_curve && !sums.dominates(*old));
        let place = self.shapes.partition_point(|(old, _)| old.others < sums.others);
        self.shapes.insert(place, (sums, shape));
        self.bar = self.bar.raised_by(sums);
        // On the curve a leaner shape beats the bar anyway, and the latest step may be overtaken later.
        self.latest = (!is_curve).then_some(sums);
    }

    fn take_at_cost(&mut self, cost: Fraction, sums: Sums, shape: T) {
        let scorer = Arc::clone(self.bar.scorer());
        if let Some(score) = scorer.value(sums).filter(|_| self.bar.plus(&cost).is_beaten_by(sums)) {
            self.bar = Bar::new(scorer, &Floor::Above(score - cost));
            self.shapes = vec![(sums, shape)];
        }
    }

    pub(crate) fn absorb(&mut self, shapes: impl IntoIterator<Item = (Sums, T)>) {
        shapes.into_iter().for_each(|(sums, shape)| self.offer(sums, || shape));
    }

    /// About the level of the best shape, or 0 without one.
    pub(crate) fn best_level(&self) -> i128 {
        let level =
            |sums| if self.charge.is_some() { self.bar.level() } else { self.bar.scorer().ceiling(sums) };
        self.shapes.iter().map(|(sums, _)| level(*sums)).max().unwrap_or(0)
    }
}

/// What a search under a bar found.
#[derive(Clone, Debug)]
pub(crate) struct Findings<T> {
    /// The leaders: each shape holds exactly its sums, and beats the bar that the search began with.
    pub(crate) shapes: Vec<(Sums, T)>,
    /// `None` if the search is complete. Otherwise no shape that it has yet to see is above this level.
    pub(crate) open_level: Option<i128>,
}

impl<T> Findings<T> {
    pub(crate) fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Findings<U> {
        let shapes = self.shapes.into_iter().map(|(sums, shape)| (sums, convert(shape))).collect();
        Findings { shapes, open_level: self.open_level }
    }
}
