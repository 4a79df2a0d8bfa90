//! Is a value more than chance? A Monte Carlo test: each replicate is drawn from a null model and searched as the
//! observations were. Every shape is ranked among the best values of the same replicates.

use super::{Analysis, RunContext};
use crate::answer::significance::Comparison;
use crate::family::ShapeFamily;
use crate::input::colour::BoundaryRule;
use crate::input::observations::{Membership, Observations};
use crate::null::random::Random;
use crate::null::{NullModel, Replicate};
use crate::score::fraction::{Fraction, whole};
use crate::search::control::Control;
use crate::search::reach::{CaseDraws, Reach};
use crate::{Error, Significance, sorting};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// How many replicates to draw.
#[derive(Clone, Copy)]
pub(crate) struct ReplicateCount {
    pub(crate) most: usize,
    /// They end once this many have done as well as the greatest value.
    pub(crate) early_stop: Option<usize>,
}

/// Cuts the replicates off at the one that is the `enough`th not to miss the greatest value, and tells how many are still
/// lacking. One that is undecided counts, since an earlier end only raises the p-value.
fn end_early(reaches: &mut Vec<Reach>, enough: usize) -> usize {
    let as_good = || reaches.iter().enumerate().filter(|(_, reach)| reach.missed == 0);
    let (last, count) = (as_good().nth(enough - 1).map(|(number, _)| number), as_good().count());
    reaches.truncate(last.map_or(usize::MAX, |last| last + 1));
    enough.saturating_sub(count)
}

/// The replicates of a test, compared with the observed values.
pub(crate) struct NullDistribution {
    /// Positive and ascending.
    values: Vec<Fraction>,
    /// For each null model, every replicate's result.
    reaches: Vec<Vec<Reach>>,
    early_stop: Option<usize>,
}

impl NullDistribution {
    /// The test of one of the observed values, under the null model that explains it best.
    pub(crate) fn significance(&self, value: &Fraction) -> Significance {
        let rank = self.values.binary_search(value).ok();
        let compare = |reach: &Reach| match rank {
            // Even no shape is worth 0.
            None => Comparison::AsGood,
            Some(rank) if rank < reach.reached as usize => Comparison::AsGood,
            Some(rank) if rank + reach.missed as usize >= self.values.len() => Comparison::Worse,
            Some(_) => Comparison::Undecided,
        };
        let test = |reaches: &Vec<Reach>| {
            let as_good = reaches.iter().filter(|reach| reach.missed == 0).count();
            Significance::new(reaches.iter().map(compare).collect())
                .ended_early(self.early_stop == Some(as_good))
        };
        let tests = self.reaches.iter().map(test);
        tests
            .max_by(|one, other| one.p_value().total_cmp(&other.p_value()))
            .unwrap_or_else(|| Significance::new(Vec::new()))
    }
}

impl Analysis {
    /// Compares replicates of each null model with the observed values. `progress` hears how many are done.
    pub(crate) fn null_distribution(
        &self,
        mut values: Vec<Fraction>,
        ReplicateCount { most: count, early_stop }: ReplicateCount,
        seed: u64,
        run: &RunContext,
        progress: &(dyn Fn(usize) + Sync),
    ) -> Result<NullDistribution, Error> {
        values.retain(|value| *value > whole(0));
        sorting::sort_by(&mut values, Ord::cmp);
        values.dedup();
        let replicates = Replicates::new(self, &values, seed, &run.control)?;
        let models = replicates.null_models.len();
        let finished = AtomicUsize::new(0);
        let done = |more: usize| progress((finished.fetch_add(more, Relaxed) + more) / models);
        let of_model = |model: usize| {
            let control = run.control.with_share_of_time(1.0 / (models - model) as f64);
            let draw = |numbers: Range<usize>| match run.pool {
                _ if values.is_empty() || control.should_stop() => Ok(vec![Reach::default(); numbers.len()]),
                Some(pool) => Ok(pool.replicates(model, &values, numbers, &control)),
                None => replicates.run(model, numbers, &control, &done),
            };
            let Some(enough) = early_stop else { return draw(0..count) };
            // Rounds double, so at most half of the work is in vain. Where they are cut changes no result.
            let (mut reaches, mut lacking) = (Vec::new(), enough);
            while lacking > 0 && reaches.len() < count {
                let round = lacking.max(reaches.len()).min(count).next_multiple_of(self.family.batch_size());
                reaches.extend(draw(reaches.len()..count.min(reaches.len() + round))?);
                lacking = end_early(&mut reaches, enough);
            }
            Ok(reaches)
        };
        let reaches = (0..models).map(of_model).collect::<Result<_, _>>()?;
        Ok(NullDistribution { values, reaches, early_stop })
    }
}

/// The replicates of one seed. Each depends only on its model and number, so they may run in any order and anywhere.
pub(super) struct Replicates<'a> {
    analysis: Analysis,
    pub(super) null_models: Vec<Box<dyn NullModel>>,
    /// The family with a second point on each spot, if a spot can have both classes under the touching rule.
    doubled: Option<Arc<dyn ShapeFamily>>,
    values: &'a [Fraction],
    seed: u64,
}

impl<'a> Replicates<'a> {
    /// The values are positive and ascend.
    pub(super) fn new(
        analysis: &Analysis,
        values: &'a [Fraction],
        seed: u64,
        control: &Control,
    ) -> Result<Self, Error> {
        let mut analysis = analysis.single_valued();
        analysis.family.check_support(&analysis.valuation(analysis.classes[0], &[]), control.method)?;
        let pure_rule = analysis.objective.pure_rule();
        if let (Some(_), Some(lowest)) = (pure_rule, values.first()) {
            // A class with fewer rows than that has no such pure shape in any replicate.
            let mut ceilings = analysis.class_ceilings().into_iter();
            analysis.classes.retain(|_| ceilings.next().is_some_and(|ceiling| ceiling >= *lowest));
        }
        let points = 0..analysis.observations.points;
        let doubled = (pure_rule == Some(BoundaryRule::Touching) && analysis.observations.counts.is_some())
            .then(|| analysis.family.of_points(&Vec::from_iter(points.clone().chain(points))))
            .flatten();
        let null_models = analysis.objective.null_models(&analysis.observations);
        Ok(Self { analysis, null_models, doubled, values, seed })
    }

    /// Runs them in parallel, and tells `done` how many more are finished.
    pub(super) fn run(
        &self,
        model: usize,
        numbers: Range<usize>,
        control: &Control,
        done: &(dyn Fn(usize) + Sync),
    ) -> Result<Vec<Reach>, Error> {
        // Every null model draws from the same streams. Each test is valid alone, and the more alike their replicates
        // are, the less power is lost by taking the greatest p-value.
        let random = |number: usize| Random::new(self.seed, number as u64);
        let null_model = &*self.null_models[model];
        let add_cases = |number, counts: &mut [u32]| null_model.add_cases(random(number), control, counts);
        let draws = CaseDraws { numbers: numbers.clone(), add_cases: &add_cases, done };
        if let Some(reaches) = self.analysis.family.side_by_side(&draws, self.values, control) {
            return Ok(reaches);
        }
        let mut reaches = vec![Reach::default(); numbers.len()];
        // `Err(None)` abandons the remaining replicates once the search is stopped.
        let ending = reaches.par_iter_mut().zip(numbers).try_for_each(|(reach, number)| {
            if control.should_stop() {
                return Err(None);
            }
            *reach =
                self.search(null_model.draw(&self.analysis.classes, random(number), control), control)?;
            done(1);
            Ok(())
        });
        ending.err().flatten().map_or(Ok(reaches), Err)
    }

    /// The search was free to pick any of its classes, so a replicate reaches a value if any class does.
    fn search(&self, replicate: Replicate, control: &Control) -> Result<Reach, Error> {
        let Analysis { family, objective, classes, .. } = &self.analysis;
        let family = self.doubled.as_ref().unwrap_or(family);
        let mut reach = Reach { reached: 0, missed: self.values.len() as u32 };
        for (&class, drawn) in classes.iter().zip(replicate) {
            if control.should_stop() {
                return Ok(Reach { missed: 0, ..reach });
            }
            let valuation = objective.valuation(&self.on_own_points(drawn, class), class);
            let open_values = &self.values[reach.reached as usize..];
            let of_class = Reach::by_search(open_values, control, &|floor, control| {
                family.search(&valuation, floor, control)
            })?;
            reach = Reach {
                reached: reach.reached + of_class.reached,
                missed: reach.missed.min(of_class.missed),
            };
            if reach.reached as usize == self.values.len() {
                break;
            }
        }
        Ok(reach)
    }

    /// For the doubled family: the rows of the class on the first point of each spot, and the rest on the second.
    fn on_own_points(&self, drawn: Observations, class: u16) -> Observations {
        if self.doubled.is_none() {
            return drawn;
        }
        let own = || (0..drawn.points).map(|point| drawn.count_of(class, point));
        let others = own().enumerate().map(|(point, own)| drawn.count(point) - own);
        Observations {
            membership: Membership::Split(Arc::new(
                own().chain(std::iter::repeat_n(0, drawn.points)).collect(),
            )),
            counts: Some(Arc::new(own().chain(others).collect())),
            ..Observations::new(2 * drawn.points)
        }
    }
}
