//! Any order of the rows is as likely: each weight moves to another place, together with its label if it has one.

use super::random::Random;
use super::{NullModel, Replicate};
use crate::input::observations::Observations;
use crate::score::Sums;
use crate::search::control::Control;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Up to this many people, listing the kind of each takes 64 MB at most.
const MAX_LISTED_PEOPLE: u64 = 1 << 24;

pub(crate) struct ShuffledRows {
    observed: Observations,
    /// With counts, how many people have each class and weight.
    people_by_kind: BTreeMap<(u16, i128), u64>,
}

impl ShuffledRows {
    pub(crate) fn new(observed: &Observations) -> Self {
        let mut people_by_kind = BTreeMap::new();
        for (point, count) in observed.counts.iter().flat_map(|counts| counts.iter().enumerate()) {
            *people_by_kind.entry((observed.class(point), observed.weight(point))).or_default() += count;
        }
        Self { observed: observed.clone(), people_by_kind }
    }

    /// The amounts that each group of people gets, person by person or kind by kind, whichever takes fewer steps.
    fn deal(&self, class: u16, groups: &[u64], mut random: Random, control: &Control) -> Vec<Sums> {
        let amounts = |(own, weight): (u16, i128), people: u64| {
            let total = weight * i128::from(people);
            if own == class { Sums { class: total, others: 0 } } else { Sums { class: 0, others: total } }
        };
        let kinds = Vec::from_iter(self.people_by_kind.iter().map(|(&kind, &people)| (kind, people)));
        let people: u64 = groups.iter().sum();
        if people <= MAX_LISTED_PEOPLE.min(kinds.len() as u64 * groups.len() as u64) {
            let listed = (0_u32..)
                .zip(&kinds)
                .flat_map(|(kind, &(_, people))| std::iter::repeat_n(kind, people as usize));
            let mut shuffled =
                random.shuffle(listed.collect()).into_iter().map(|kind| amounts(kinds[kind as usize].0, 1));
            return groups.iter().map(|&size| shuffled.by_ref().take(size as usize).sum()).collect();
        }
        let mut totals = vec![Sums::ZERO; groups.len()];
        let mut undealt = groups.to_vec();
        for (kind, people) in kinds.into_iter().take_while(|_| !control.should_stop()) {
            for (group, picked) in random.pick(people, &undealt).into_iter().enumerate() {
                undealt[group] -= picked;
                totals[group] += amounts(kind, picked);
            }
        }
        totals
    }
}

impl NullModel for ShuffledRows {
    fn draw<'a>(&'a self, classes: &'a [u16], mut random: Random, control: &'a Control) -> Replicate<'a> {
        let observed = &self.observed;
        let Some(counts) = &observed.counts else {
            let order = random.shuffle((0..observed.points).collect());
            return Box::new(std::iter::repeat_n(observed.of_points(&order), classes.len()));
        };
        // Every class starts from the same state, and so sees the same deal.
        Box::new(classes.iter().map(move |&class| Observations {
            summed_weights: Some(Arc::new(self.deal(class, counts, random.clone(), control))),
            weight_errors: None,
            ..observed.clone()
        }))
    }
}
