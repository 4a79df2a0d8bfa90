//! With no class chosen, takes each in turn against all the rest. A later one only has to beat the best so far.

use super::inquiry::{Aim, Found, Inquiry, Shapes};
use super::terms::Terms;
use crate::Error;
use crate::answer::solution::Proof;
use crate::score::Floor;
use crate::score::fraction::{Fraction, whole};

/// The part of the remaining time that a class may use while others wait, so that none goes unsearched behind one
/// that would never finish.
const SHARE_OF_TIME: f64 = 0.8;
/// The samples that decide the order, each tried only if the input is four times as large.
const SAMPLE_SIZES: [usize; 3] = [500, 2000, 8000];
/// A sample's best shape of this size is no accident of the sample.
const TELLING_VALUE: i128 = 64;

/// A class that has yet to be searched.
#[derive(Clone)]
struct Entrant {
    class: u16,
    /// Its place among the inquiry's classes: the lower wins a tie.
    rank: usize,
    /// None of its shapes is worth more.
    ceiling: Fraction,
}

impl Inquiry {
    /// The best shape of any of the inquiry's classes.
    pub(super) fn contest(&self, set_aside: &[bool], terms: &Terms) -> Result<Found, Error> {
        if let [class] = self.classes[..] {
            return terms.search(&self.pose(&self.aim, &self.roll, class, set_aside));
        }
        let best = self.best_in_order(&self.likely_order(terms)?, set_aside, terms)?;
        if !self.aim.is_curve() {
            return Ok(best);
        }
        let curve = terms.search(&self.pose(&self.aim, &self.roll, best.class, set_aside))?;
        Ok(match (best.proof(), curve.value >= best.value) {
            (Proof::Complete, true) => curve,
            (_, true) => {
                Found { bound: best.bound.max(curve.value.clone()), shortfall: best.shortfall, ..curve }
            }
            (_, false) => Found { shortfall: curve.shortfall, ..best },
        })
    }

    fn entrants(&self) -> Vec<Entrant> {
        let sizes = self.roll.class_sizes();
        let ceiling = |class: u16| match self.aim {
            Aim::Pure(_) => whole(sizes.get(usize::from(class)).map_or(0, |&size| size.into())) * &self.unit,
            _ => self.pose(&self.aim.single(), &self.roll, class, &[]).ceiling(),
        };
        self.classes
            .iter()
            .zip(0..)
            .map(|(&class, rank)| Entrant { class, rank, ceiling: ceiling(class) })
            .collect()
    }

    /// The classes, with the winner of a sample first. A large class that is mere background takes long to solve, but
    /// little time to rule out once another has set a high value to beat.
    fn likely_order(&self, terms: &Terms) -> Result<Vec<Entrant>, Error> {
        let mut order = self.entrants();
        let (Shapes::Geometric { cloud, family }, Aim::Pure(_)) = (&self.shapes, &self.aim) else {
            return Ok(order);
        };
        let trial = Terms::new(terms.control.for_trial(), Floor::none());
        for size in SAMPLE_SIZES.into_iter().filter(|size| 4 * size <= self.points) {
            // An odd stride does not fall in step with labels that alternate.
            let stride = (self.points / size) | 1;
            let cloud = cloud.of_points((0..self.points).step_by(stride));
            let sample = Self {
                points: cloud.len(),
                shapes: Shapes::Geometric { cloud, family: family.clone() },
                roll: self.roll.sample(stride),
                aim: self.aim.clone(),
                unit: whole(1),
                classes: order.iter().map(|entrant| entrant.class).collect(),
                weight_errors: Vec::new(),
            };
            let leader = sample.best_in_order(&sample.entrants(), &[], &trial)?;
            order.sort_by_key(|entrant| entrant.class != leader.class);
            if leader.value >= whole(TELLING_VALUE) {
                break;
            }
        }
        Ok(order)
    }

    fn best_in_order(&self, order: &[Entrant], set_aside: &[bool], terms: &Terms) -> Result<Found, Error> {
        let mut best = Found::nothing(self.classes[0], whole(0), None);
        let mut best_rank = 0;
        let aim = self.aim.single();
        for (turn, entrant) in order.iter().enumerate() {
            let to_beat = if entrant.rank < best_rank { Floor::AtLeast } else { Floor::Above };
            let floor = terms.floor.clone().max(to_beat(best.value.clone()));
            let waiting =
                order[turn + 1..].iter().map(|later| &later.ceiling).max().map_or(whole(0), Clone::clone);
            let found = if turn > 0 && !floor.admits(&entrant.ceiling) {
                Found::nothing(entrant.class, entrant.ceiling.clone(), None)
            } else if turn > 0 && terms.control.should_stop() {
                Found::nothing(entrant.class, entrant.ceiling.clone(), Some(Proof::Stopped))
            } else if terms.control.first_will_do && !best.drafts.is_empty() {
                Found::nothing(entrant.class, entrant.ceiling.clone(), None)
            } else {
                let share = if waiting > best.value { SHARE_OF_TIME } else { 1.0 };
                let elsewhere = waiting.max(best.bound.clone());
                let watcher = |value: Fraction, bound: Fraction| {
                    terms.watcher.inspect(|watcher| {
                        watcher(value.max(best.value.clone()), bound.max(elsewhere.clone()));
                    });
                };
                let watcher = terms.watcher.and(Some(&watcher as _));
                let terms =
                    Terms { control: terms.control.with_share_of_time(share), floor, watcher, ..*terms };
                terms.search(&self.pose(&aim, &self.roll, entrant.class, set_aside))?
            };
            best.bound = best.bound.max(found.bound.clone());
            best.shortfall = best.shortfall.or(found.shortfall);
            if !found.drafts.is_empty() {
                best = Found { bound: best.bound, shortfall: best.shortfall, ..found };
                best_rank = entrant.rank;
            }
        }
        terms.watcher.inspect(|watcher| watcher(best.value.clone(), best.bound.clone()));
        Ok(best)
    }
}
