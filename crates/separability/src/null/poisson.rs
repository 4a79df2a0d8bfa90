//! Each case falls on a point with a probability in proportion to its population.

use super::random::Random;
use super::{NullModel, Replicate};
use crate::input::observations::{Membership, Observations};
use crate::search::control::Control;
use std::sync::Arc;

pub(crate) struct PoissonCases {
    observed: Observations,
    cases: u64,
}

impl PoissonCases {
    pub(crate) fn new(observed: &Observations) -> Self {
        Self { observed: observed.clone(), cases: observed.class_sizes().iter().sum() }
    }
}

impl NullModel for PoissonCases {
    fn draw<'a>(&'a self, _: &'a [u16], mut random: Random, _: &'a Control) -> Replicate<'a> {
        let population = self.observed.population.as_deref().map_or(&[][..], Vec::as_slice);
        let membership = Membership::Split(Arc::new(random.scatter(self.cases, population)));
        Box::new(std::iter::once(Observations { membership, ..self.observed.clone() }))
    }
}
