//! The best that a search has found.

use crate::score::Leaders;

pub(in crate::search::pruned) enum Incumbent<T> {
    /// Under a plain weight one integer says what to beat. The shape is absent while that is only the floor.
    Heaviest(i128, Option<T>),
    Scored(Leaders<T>),
}

impl<T> Incumbent<T> {
    /// A node whose bound is no greater can be forgotten.
    pub(in crate::search::pruned) fn level(&self) -> i128 {
        match self {
            Self::Heaviest(weight, _) => *weight,
            Self::Scored(leaders) => leaders.bar().level(),
        }
    }

    /// The level of the best shape, if there is one.
    pub(in crate::search::pruned) fn found(&self) -> Option<i128> {
        match self {
            Self::Heaviest(weight, shape) => shape.is_some().then_some(*weight),
            Self::Scored(leaders) => (!leaders.shapes().is_empty()).then(|| leaders.best_level()),
        }
    }

    /// The same thing to beat, without the shapes.
    pub(in crate::search::pruned) fn branch(&self) -> Self {
        match self {
            Self::Heaviest(weight, _) => Self::Heaviest(*weight, None),
            Self::Scored(leaders) => Self::Scored(leaders.branch()),
        }
    }

    /// Takes what a branch has found, where that is better.
    pub(in crate::search::pruned) fn absorb(&mut self, branch: Self) {
        match (self, branch) {
            (Self::Scored(leaders), Self::Scored(found)) => leaders.absorb(found.into_shapes()),
            (own, branch) if branch.level() > own.level() => *own = branch,
            _ => {}
        }
    }

    pub(in crate::search::pruned) fn into_heaviest(self) -> Option<(i128, T)> {
        match self {
            Self::Heaviest(weight, shape) => Some((weight, shape?)),
            Self::Scored(_) => None,
        }
    }

    pub(in crate::search::pruned) fn into_scored(self) -> Vec<(crate::score::Sums, T)> {
        match self {
            Self::Heaviest(..) => Vec::new(),
            Self::Scored(leaders) => leaders.into_shapes(),
        }
    }
}
