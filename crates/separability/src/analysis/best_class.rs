//! With no class chosen, takes each in turn against all the rest. A later one only has to beat the best so far.

use super::{Analysis, RunContext};
use crate::family::Found;
use crate::score::Floor;
use crate::score::fraction::{Fraction, whole};
use crate::{Error, Method, Proof};

/// The part of the remaining time that a class may use while others wait, so that none goes unsearched behind one
/// that would never finish.
const SHARE_OF_TIME: f64 = 0.8;
/// The samples that decide the order, each tried only if the input is four times as large.
const SAMPLE_SIZES: [usize; 3] = [500, 2000, 8000];
/// A sample's best pure shape of this size is no accident: among two even classes, noise gives about half of it.
const TELLING_VALUE: i128 = 64;

/// A class that has yet to be searched.
struct WaitingClass {
    class: u16,
    /// Its place among the classes of the analysis: the lower wins a tie.
    rank: usize,
    /// None of its shapes is worth more.
    ceiling: Fraction,
}

impl Analysis {
    /// The best shape of any of the classes.
    pub(crate) fn best_of_classes(&self, run: &RunContext) -> Result<Found, Error> {
        if let [class] = self.classes[..] {
            return run.search(self, &self.valuation(class, &[]));
        }
        let best = self.single_valued().best_in_order(&self.likely_order(run)?, run)?;
        if !self.is_curve() {
            return Ok(best);
        }
        let curve = run.search(self, &self.valuation(best.class, &[]))?;
        Ok(match (best.proof(), curve.value >= best.value) {
            (Proof::Complete, true) => curve,
            (_, true) => {
                Found { bound: best.bound.max(curve.value.clone()), shortfall: best.shortfall, ..curve }
            }
            (_, false) => Found { shortfall: curve.shortfall, ..best },
        })
    }

    /// For each of the classes, a value that none of its shapes exceeds. It takes one pass, however many there are.
    pub(crate) fn class_ceilings(&self) -> Vec<Fraction> {
        let weights = self.observations.class_weights();
        let weight = |&class: &u16| weights.get(usize::from(class)).copied().unwrap_or(0);
        self.classes
            .iter()
            .map(|class| self.objective.greatest_value(&self.observations, weight(class)))
            .collect()
    }

    fn waiting_classes(&self) -> Vec<WaitingClass> {
        let ranked = self.classes.iter().zip(self.class_ceilings()).enumerate();
        ranked.map(|(rank, (&class, ceiling))| WaitingClass { class, rank, ceiling }).collect()
    }

    /// The classes, with the winner of a sample first. A large class that is mere background takes long to solve, but
    /// little time to rule out once another has set a high value to beat.
    fn likely_order(&self, run: &RunContext) -> Result<Vec<WaitingClass>, Error> {
        let mut order = self.waiting_classes();
        let points = self.observations.points;
        let is_pure = self.objective.pure_rule().is_some();
        // The paper's methods take cubic time on a sample too, and if stopped there would have no shape to give.
        let is_quick = matches!(run.control.method, Method::Auto | Method::Pruned);
        let preliminary = RunContext::new(run.control.for_trial(), Floor::none());
        for size in SAMPLE_SIZES.into_iter().filter(|size| is_pure && is_quick && 4 * size <= points) {
            // An odd stride does not fall in step with labels that alternate.
            let sampled = Vec::from_iter((0..points).step_by((points / size) | 1));
            let Some(family) = self.family.of_points(&sampled) else { break };
            let classes = order.iter().map(|waiting| waiting.class).collect();
            let sample =
                Self { family, observations: self.observations.of_points(&sampled), classes, ..self.clone() };
            let leader = sample.best_in_order(&sample.waiting_classes(), &preliminary)?;
            let place = order.iter().position(|waiting| waiting.class == leader.class);
            order[..=place.unwrap_or(0)].rotate_right(1);
            if leader.value >= whole(TELLING_VALUE) {
                break;
            }
        }
        Ok(order)
    }

    fn best_in_order(&self, order: &[WaitingClass], run: &RunContext) -> Result<Found, Error> {
        let mut best = Found::nothing(self.classes[0], whole(0), None);
        let mut best_rank = 0;
        for (turn, WaitingClass { class, rank, ceiling }) in order.iter().enumerate() {
            let to_beat = if *rank < best_rank { Floor::AtLeast } else { Floor::Above };
            let floor = run.floor.clone().max(to_beat(best.value.clone()));
            let skipped = |shortfall| Found::nothing(*class, ceiling.clone(), shortfall);
            let found = if turn > 0 && !floor.admits(ceiling) {
                skipped(None)
            } else if turn > 0 && run.control.should_stop() {
                skipped(Some(Proof::Stopped))
            } else if run.control.stop_at_first && !best.shapes.is_empty() {
                skipped(None)
            } else {
                self.search_class(*class, &best, &order[turn + 1..], &RunContext { floor, ..*run })?
            };
            best.bound = best.bound.max(found.bound.clone());
            // A set's proof is a claim, which does not hold if another class was cut short.
            best.shortfall =
                best.shortfall.into_iter().chain(found.shortfall).min_by_key(|&why| why == Proof::EachRule);
            if !found.shapes.is_empty() {
                best = Found { bound: best.bound, shortfall: best.shortfall, ..found };
                best_rank = *rank;
            }
        }
        run.watcher.inspect(|watcher| watcher(best.value.clone(), best.bound.clone()));
        Ok(best)
    }

    /// Leaves time for the `later` classes, and reports progress for all classes together.
    fn search_class(
        &self,
        class: u16,
        best: &Found,
        later: &[WaitingClass],
        run: &RunContext,
    ) -> Result<Found, Error> {
        let later_ceiling = later.iter().map(|waiting| &waiting.ceiling).max().cloned().unwrap_or_default();
        let share = if later_ceiling > best.value { SHARE_OF_TIME } else { 1.0 };
        let elsewhere = later_ceiling.max(best.bound.clone());
        let watcher = |value: Fraction, bound: Fraction| {
            run.watcher
                .inspect(|watcher| watcher(value.max(best.value.clone()), bound.max(elsewhere.clone())));
        };
        let run =
            RunContext { watcher: run.watcher.and(Some(&watcher as _)), ..run.with_share_of_time(share) };
        run.search(self, &self.valuation(class, &[]))
    }
}
