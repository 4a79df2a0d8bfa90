//! Any order of the labels is as likely, and weights stay in place. For cases and controls, this says that the cases
//! are a random subset of the people.

use super::random::Random;
use super::{NullModel, Replicate};
use crate::input::observations::{Membership, Observations};
use crate::search::control::Control;
use std::sync::Arc;

pub(crate) struct ShuffledLabels {
    observed: Observations,
    class_sizes: Vec<u64>,
}

impl ShuffledLabels {
    pub(crate) fn new(observed: &Observations) -> Self {
        Self { observed: observed.clone(), class_sizes: observed.class_sizes() }
    }
}

impl NullModel for ShuffledLabels {
    fn draw<'a>(&'a self, classes: &'a [u16], mut random: Random, _: &'a Control) -> Replicate<'a> {
        let observed = &self.observed;
        if let (Membership::Classes(labels), None) = (&observed.membership, &observed.counts) {
            let membership = Membership::Classes(Arc::new(random.shuffle(labels.to_vec())));
            return Box::new(std::iter::repeat_n(
                Observations { membership, ..observed.clone() },
                classes.len(),
            ));
        }
        // Each class goes to some of the people who have none yet.
        let mut unlabelled = Vec::from_iter((0..observed.points).map(|point| observed.count(point)));
        Box::new(classes.iter().map(move |&class| {
            let size = self.class_sizes.get(usize::from(class)).copied().unwrap_or(0);
            let own = random.pick(size, &unlabelled);
            unlabelled.iter_mut().zip(&own).for_each(|(left, own)| *left -= own);
            Observations { membership: Membership::Split(Arc::new(own)), ..observed.clone() }
        }))
    }
}
