//! Who stands on each point: of which class, how many, and of what weight.

use super::sums::Sums;
use std::sync::Arc;

/// Which class the rows that a point stands for are of.
#[derive(Clone, Debug, Default, Hash)]
pub(crate) enum Membership {
    #[default]
    Unlabelled,
    /// Each point's class.
    Classes(Arc<Vec<u16>>),
    /// How many of each point's rows are of the one class to collect.
    Split(Arc<Vec<u64>>),
}

/// Clones share their lists, so a replicate copies only the one that chance deals anew.
#[derive(Clone, Debug, Default, Hash)]
pub(crate) struct Roll {
    pub(crate) membership: Membership,
    /// How many rows each point stands for; 1 if absent.
    pub(crate) counts: Option<Arc<Vec<u64>>>,
    /// The weight of each of those rows, in whole units; 1 if absent. In a Poisson scan, the population.
    pub(crate) weights: Option<Arc<Vec<i128>>>,
}

impl Roll {
    #[inline]
    pub(crate) fn count(&self, point: usize) -> u64 {
        self.counts.as_ref().map_or(1, |counts| counts[point])
    }

    #[inline]
    pub(crate) fn weight(&self, point: usize) -> i128 {
        self.weights.as_ref().map_or(1, |weights| weights[point])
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
        let own = i128::from(self.count_of(class, point));
        let weight = self.weight(point);
        Sums { class: own * weight, others: (i128::from(self.count(point)) - own) * weight }
    }

    /// The number of rows in each class, up to the last that occurs.
    pub(crate) fn class_sizes(&self) -> Vec<u64> {
        let mut sizes = Vec::new();
        match &self.membership {
            Membership::Unlabelled => {}
            Membership::Split(counts) => sizes.push(counts.iter().sum()),
            Membership::Classes(classes) => {
                sizes.resize(classes.iter().max().map_or(0, |&last| usize::from(last) + 1), 0);
                classes
                    .iter()
                    .enumerate()
                    .for_each(|(point, &class)| sizes[usize::from(class)] += self.count(point));
            }
        }
        sizes
    }

    /// Every `stride`th point.
    pub(crate) fn sample(&self, stride: usize) -> Self {
        fn thin<T: Copy>(items: &[T], stride: usize) -> Arc<Vec<T>> {
            Arc::new(items.iter().copied().step_by(stride).collect())
        }
        let membership = match &self.membership {
            Membership::Unlabelled => Membership::Unlabelled,
            Membership::Classes(classes) => Membership::Classes(thin(classes, stride)),
            Membership::Split(counts) => Membership::Split(thin(counts, stride)),
        };
        Self {
            membership,
            counts: self.counts.as_ref().map(|counts| thin(counts, stride)),
            weights: self.weights.as_ref().map(|weights| thin(weights, stride)),
        }
    }
}
