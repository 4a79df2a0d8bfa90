//! What was observed at each point: how many rows, of which class, and of what weight.

use super::sums::Sums;
use std::cmp::Ordering;
use std::sync::Arc;

/// Which class the rows that a point stands for are of.
#[derive(Clone, Debug, Default)]
pub(crate) enum Membership {
    #[default]
    Unlabelled,
    /// Each point's class.
    Classes(Arc<Vec<u16>>),
    /// How many of each point's rows are of the one class to collect, such as its cases.
    Split(Arc<Vec<u64>>),
}

/// Clones share their lists, so a replicate copies only those that it draws anew.
#[derive(Clone, Debug, Default)]
pub(crate) struct Observations {
    pub(crate) points: usize,
    pub(crate) membership: Membership,
    /// How many rows each point stands for; 1 if absent.
    pub(crate) counts: Option<Arc<Vec<u64>>>,
    /// The weight of each of those rows, in whole units; 1 if absent.
    pub(crate) weights: Option<Arc<Vec<i128>>>,
    /// Where the rows on one point differ in weight, as in some replicates: their sums, in place of all the above.
    pub(crate) summed_weights: Option<Arc<Vec<Sums>>>,
    /// In a Poisson scan, each point's population in whole units.
    pub(crate) population: Option<Arc<Vec<i128>>>,
    /// One unit of weight or of population is ten to this power.
    pub(crate) exponent: i32,
    /// If weights had to be rounded to whole units, how each true weight compares with its units.
    pub(crate) weight_errors: Option<Arc<Vec<Ordering>>>,
}

impl Observations {
    /// One unlabelled row of weight 1 on each point.
    pub(crate) fn new(points: usize) -> Self {
        Self { points, ..Self::default() }
    }

    #[inline]
    pub(crate) fn count(&self, point: usize) -> u64 {
        self.counts.as_ref().map_or(1, |counts| counts[point])
    }

    #[inline]
    pub(crate) fn weight(&self, point: usize) -> i128 {
        self.weights.as_ref().map_or(1, |weights| weights[point])
    }

    /// The class of all the point's rows. Without a label for each point there is one class, 0.
    #[inline]
    pub(crate) fn class(&self, point: usize) -> u16 {
        if let Membership::Classes(classes) = &self.membership { classes[point] } else { 0 }
    }

    /// How many of the point's rows are of the class. Without labels, all are.
    #[inline]
    pub(crate) fn count_of(&self, class: u16, point: usize) -> u64 {
        match &self.membership {
            Membership::Classes(classes) if classes[point] != class => 0,
            Membership::Split(counts) => counts[point],
            _ => self.count(point),
        }
    }

    /// The weight of the point's rows that are of the class, and of the rest.
    #[inline]
    pub(crate) fn amounts(&self, class: u16, point: usize) -> Sums {
        if let Some(sums) = &self.summed_weights {
            return sums[point];
        }
        let own = i128::from(self.count_of(class, point));
        let weight = self.weight(point);
        Sums { class: own * weight, others: (i128::from(self.count(point)) - own) * weight }
    }

    /// The number of rows in each class, up to the last that occurs.
    pub(crate) fn class_sizes(&self) -> Vec<u64> {
        let totals = self.totals_by_class(|_| 1);
        totals.into_iter().map(|rows| rows as u64).collect()
    }

    /// The weight of each class, up to the last that occurs. It is never too low for the weights as they were given.
    pub(crate) fn class_weights(&self) -> Vec<i128> {
        let was_rounded_down =
            |point: usize| self.weight_errors.as_ref().is_some_and(|errors| errors[point].is_gt());
        self.totals_by_class(|point| self.weight(point) + i128::from(was_rounded_down(point)))
    }

    fn totals_by_class(&self, of_row: impl Fn(usize) -> i128) -> Vec<i128> {
        let last = (0..self.points).map(|point| self.class(point)).max();
        let mut totals = vec![0; last.map_or(0, |last| usize::from(last) + 1)];
        for point in 0..self.points {
            let class = self.class(point);
            totals[usize::from(class)] += i128::from(self.count_of(class, point)) * of_row(point);
        }
        totals
    }

    /// The observations of these points, in this order.
    pub(crate) fn of_points(&self, points: &[usize]) -> Self {
        fn pick<T: Copy>(items: &[T], points: &[usize]) -> Arc<Vec<T>> {
            Arc::new(points.iter().map(|&point| items[point]).collect())
        }
        let membership = match &self.membership {
            Membership::Unlabelled => Membership::Unlabelled,
            Membership::Classes(classes) => Membership::Classes(pick(classes, points)),
            Membership::Split(counts) => Membership::Split(pick(counts, points)),
        };
        Self {
            points: points.len(),
            membership,
            counts: self.counts.as_ref().map(|items| pick(items, points)),
            weights: self.weights.as_ref().map(|items| pick(items, points)),
            summed_weights: self.summed_weights.as_ref().map(|items| pick(items, points)),
            population: self.population.as_ref().map(|items| pick(items, points)),
            exponent: self.exponent,
            weight_errors: self.weight_errors.as_ref().map(|items| pick(items, points)),
        }
    }
}
