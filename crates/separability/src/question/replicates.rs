//! Is a value more than chance? A Monte Carlo test.
//!
//! | Rows | The null hypothesis, from which a replicate is drawn |
//! |---|---|
//! | With labels | Any order of the labels is as likely. Weights stay in place. |
//! | With weights alone | Any order of the weights is as likely. |
//! | Cases and controls | The cases are a random subset of the people. |
//! | Cases and a population | Each case falls on a row in proportion to its population. |
//!
//! With counts, labels and weights are dealt to the people that the rows stand for, and not to the rows.

use super::chance::Chance;
use super::inquiry::{Aim, Inquiry, Shapes};
use crate::Error;
use crate::answer::significance::Trial;
use crate::input::colour::Rule;
use crate::input::roll::{Membership, Roll};
use crate::score::fraction::{Fraction, whole};
use crate::score::{Floor, Model};
use crate::search::control::Control;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

const MAX_REPLICATES: usize = 100_000_000;
/// Up to this many people, listing one weight for each takes little memory.
const MAX_LISTED_PEOPLE: u64 = 1 << 24;

pub(super) fn check_count(count: usize) -> Result<(), Error> {
    let refusal = Error::Argument { name: "the number of permutations", expected: "from 1 to 100,000,000" };
    (1..=MAX_REPLICATES).contains(&count).then_some(()).ok_or(refusal)
}

/// The replicates of one seed. Each depends only on its number, so they may run in any order and anywhere.
pub(super) struct Replicates<'a> {
    inquiry: &'a Inquiry,
    /// The inquiry with a second point on each spot, if a spot can have both classes under the touching rule.
    doubled: Option<Inquiry>,
    aim: Aim,
    floor: Floor,
    class_sizes: Vec<u64>,
    seed: u64,
}

impl<'a> Replicates<'a> {
    /// Replicates that ask whether some shape reaches `value`.
    pub(super) fn new(inquiry: &'a Inquiry, value: &Fraction, seed: u64) -> Self {
        let doubled = match (&inquiry.shapes, &inquiry.aim, &inquiry.roll.counts) {
            (Shapes::Geometric { cloud, family }, Aim::Pure(Rule::Touching), Some(_)) => {
                let cloud = cloud.of_points((0..inquiry.points).chain(0..inquiry.points));
                let shapes = Shapes::Geometric { cloud, family: family.clone() };
                Some(Inquiry { shapes, points: 2 * inquiry.points, ..inquiry.clone() })
            }
            _ => None,
        };
        let floor = Floor::AtLeast(value.clone());
        Self {
            inquiry,
            doubled,
            aim: inquiry.aim.single(),
            floor,
            class_sizes: inquiry.roll.class_sizes(),
            seed,
        }
    }

    /// Runs them in parallel, and calls `done` after each.
    pub(super) fn run(
        &self,
        numbers: Range<usize>,
        control: &Control,
        done: &(dyn Fn() + Sync),
    ) -> Result<Vec<Trial>, Error> {
        let inquiry = self.inquiry;
        inquiry.pose(&self.aim, &inquiry.roll, inquiry.classes[0], &[]).check_support(control)?;
        if self.floor.parts().0 <= whole(0) {
            // Even no shape is worth that.
            return Ok(vec![Trial::AsGood; numbers.len()]);
        }
        let mut control = *control;
        control.first_will_do = true;
        let mut trials = vec![Trial::Undecided; numbers.len()];
        // `Err(None)` abandons the remaining replicates once the search is stopped.
        let ending = trials.par_iter_mut().zip(numbers).try_for_each(|(trial, number)| {
            if control.should_stop() {
                return Err(None);
            }
            *trial = self.trial(&mut Chance::new(self.seed, number as u64), &control)?;
            done();
            Ok(())
        });
        ending.err().flatten().map_or(Ok(trials), Err)
    }

    /// The search was free to pick any of its classes, so a replicate does as well if any class does.
    fn trial(&self, chance: &mut Chance, control: &Control) -> Result<Trial, Error> {
        let roll = &self.inquiry.roll;
        let dealt_once = match (&roll.membership, &roll.counts) {
            (Membership::Unlabelled, _) => Some(self.deal_weights(chance, control)),
            (Membership::Classes(classes), None) => {
                let membership = Membership::Classes(Arc::new(chance.shuffle(classes.to_vec())));
                Some(Roll { membership, ..roll.clone() })
            }
            _ => None,
        };
        let mut undealt = roll.counts.as_deref().cloned().unwrap_or_default();
        let mut trial = Trial::Worse;
        for &class in self.inquiry.classes.iter().filter(|&&class| self.may_reach(class)) {
            let roll = dealt_once.clone().unwrap_or_else(|| self.deal_class(class, &mut undealt, chance));
            if control.should_stop() {
                return Ok(Trial::Undecided);
            }
            let inquiry = self.doubled.as_ref().unwrap_or(self.inquiry);
            let found = inquiry.pose(&self.aim, &roll, class, &[]).search(&self.floor, &[], control)?;
            if !found.drafts.is_empty() {
                return Ok(Trial::AsGood);
            } else if found.shortfall.is_some() {
                trial = Trial::Undecided;
            }
        }
        Ok(trial)
    }

    fn size(&self, class: u16) -> u64 {
        self.class_sizes.get(usize::from(class)).copied().unwrap_or(0)
    }

    /// No pure shape is worth more than its class has rows.
    fn may_reach(&self, class: u16) -> bool {
        !matches!(self.aim, Aim::Pure(_)) || self.floor.admits(&whole(self.size(class).into()))
    }

    /// Gives the class to some of the people who have none yet.
    fn deal_class(&self, class: u16, undealt: &mut [u64], chance: &mut Chance) -> Roll {
        let roll = &self.inquiry.roll;
        let mut own = match (&self.aim, &roll.weights) {
            (Aim::Scan { model: Model::Poisson, .. }, Some(population)) => {
                chance.scatter(self.size(class), population)
            }
            _ => chance.pick(self.size(class), undealt),
        };
        undealt.iter_mut().zip(&own).for_each(|(left, own)| *left -= own);
        let mut counts = roll.counts.clone();
        if self.doubled.is_some() {
            let others = own.iter().enumerate().map(|(point, own)| roll.count(point) - own);
            counts = Some(Arc::new(own.iter().copied().chain(others).collect()));
            own.resize(2 * own.len(), 0);
        }
        Roll { membership: Membership::Split(Arc::new(own)), counts, weights: roll.weights.clone() }
    }

    /// A roll without counts, in which a point has the total weight of its people. It is incomplete if stopped.
    fn deal_weights(&self, chance: &mut Chance, control: &Control) -> Roll {
        let roll = &self.inquiry.roll;
        let points = 0..self.inquiry.points;
        let weights = match &roll.counts {
            None => chance.shuffle(points.map(|point| roll.weight(point)).collect()),
            Some(counts) => {
                let mut people_by_weight = BTreeMap::<i128, u64>::new();
                points.for_each(|point| {
                    *people_by_weight.entry(roll.weight(point)).or_default() += counts[point];
                });
                deal_to_groups(&people_by_weight, counts, chance, control)
            }
        };
        Roll { weights: Some(Arc::new(weights)), ..Roll::default() }
    }
}

/// The total weight that each group gets, person by person or weight by weight, whichever takes fewer steps.
fn deal_to_groups(
    people_by_weight: &BTreeMap<i128, u64>,
    groups: &[u64],
    chance: &mut Chance,
    control: &Control,
) -> Vec<i128> {
    let people: u64 = groups.iter().sum();
    if people <= MAX_LISTED_PEOPLE.min(people_by_weight.len() as u64 * groups.len() as u64) {
        let listed =
            people_by_weight.iter().flat_map(|(&weight, &count)| std::iter::repeat_n(weight, count as usize));
        let mut shuffled = chance.shuffle(listed.collect()).into_iter();
        return groups.iter().map(|&size| shuffled.by_ref().take(size as usize).sum()).collect();
    }
    let mut totals = vec![0; groups.len()];
    let mut undealt = groups.to_vec();
    for (weight, &count) in people_by_weight.iter().take_while(|_| !control.should_stop()) {
        for (group, picked) in chance.pick(count, &undealt).into_iter().enumerate() {
            undealt[group] -= picked;
            totals[group] += weight * i128::from(picked);
        }
    }
    totals
}
