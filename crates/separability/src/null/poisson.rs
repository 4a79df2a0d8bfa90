//! Each case falls on a point with a probability in proportion to its population.

use super::alias::AliasTable;
use super::random::Random;
use super::{NullModel, Replicate};
use crate::input::observations::{Membership, Observations};
use crate::search::control::Control;
use std::sync::{Arc, OnceLock};

/// Dropping one case takes about 5 ns, and drawing one point's count about 30 times that.
const MOST_DROPPED_A_POINT: u64 = 30;

pub(crate) struct PoissonCases {
    observed: Observations,
    /// Rounded up if the observed cases are fractional, since fewer cases would make the test too eager.
    cases: u64,
    units_a_case: u64,
    aliases: OnceLock<AliasTable>,
}

impl PoissonCases {
    pub(crate) fn new(observed: &Observations, units_a_case: u64) -> Self {
        let cases = observed.class_sizes().iter().sum::<u64>().div_ceil(units_a_case);
        Self { observed: observed.clone(), cases, units_a_case, aliases: OnceLock::new() }
    }

    fn population(&self) -> &[i128] {
        self.observed.population.as_deref().map_or(&[], Vec::as_slice)
    }
}

impl NullModel for PoissonCases {
    fn draw<'a>(&'a self, _: &'a [u16], mut random: Random, _: &'a Control) -> Replicate<'a> {
        let mut cases = random.scatter(self.cases, self.population());
        cases.iter_mut().for_each(|cases| *cases *= self.units_a_case);
        let membership = Membership::Split(Arc::new(cases));
        Box::new(std::iter::once(Observations { membership, ..self.observed.clone() }))
    }

    fn add_cases(&self, mut random: Random, _: &Control, counts: &mut [u32]) {
        if self.cases > MOST_DROPPED_A_POINT * counts.len() as u64 {
            let cases = random.scatter(self.cases, self.population());
            return counts.iter_mut().zip(cases).for_each(|(count, cases)| *count += cases as u32);
        }
        let aliases = self.aliases.get_or_init(|| AliasTable::new(self.population()));
        (0..self.cases).for_each(|_| counts[aliases.draw(&mut random)] += 1);
    }
}
