//! Is a value more than chance? A Monte Carlo test: each replicate is drawn from a null model and searched as the
//! observations were. Every shape is ranked among the best values of the same replicates.

use super::{Analysis, RunContext};
use crate::answer::significance::Comparison;
use crate::family::{Reach, ShapeFamily};
use crate::input::colour::Rule;
use crate::input::observations::{Membership, Observations};
use crate::null::NullModel;
use crate::null::random::Random;
use crate::score::fraction::{Fraction, whole};
use crate::search::control::Control;
use crate::{Error, Significance};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Each null model has this many streams of the seed to itself, which is more than it can have replicates.
const STREAMS_A_MODEL: u64 = 1 << 32;

/// The replicates of a test, compared with the observed values.
pub(crate) struct NullDistribution {
    /// Positive and ascending.
    values: Vec<Fraction>,
    /// For each null model, every replicate's result.
    reaches: Vec<Vec<Reach>>,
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
        let tests =
            self.reaches.iter().map(|reaches| Significance::new(reaches.iter().map(compare).collect()));
        tests
            .max_by_key(|test| test.as_good() + test.undecided())
            .unwrap_or_else(|| Significance::new(Vec::new()))
    }
}

impl Analysis {
    /// Compares `count` replicates of each null model with the observed values. `progress` hears how many are done.
    pub(crate) fn null_distribution(
        &self,
        mut values: Vec<Fraction>,
        count: usize,
        seed: u64,
        run: &RunContext,
        progress: &(dyn Fn(usize) + Sync),
    ) -> Result<NullDistribution, Error> {
        values.retain(|value| *value > whole(0));
        values.sort();
        values.dedup();
        let replicates = Replicates::new(self, &values, seed, &run.control)?;
        let models = replicates.null_models.len();
        let finished = AtomicUsize::new(0);
        let done = |more: usize| progress((finished.fetch_add(more, Relaxed) + more) / models);
        let of_model = |model: usize| {
            let control = run.control.with_share_of_time(1.0 / (models - model) as f64);
            match run.pool {
                _ if values.is_empty() || control.should_stop() => Ok(vec![Reach::default(); count]),
                Some(pool) => Ok(pool.replicates(model, &values, count, &control)),
                None => replicates.run(model, 0..count, &control, &done),
            }
        };
        let reaches = (0..models).map(of_model).collect::<Result<_, _>>()?;
        Ok(NullDistribution { values, reaches })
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
        let doubled = (pure_rule == Some(Rule::Touching) && analysis.observations.counts.is_some())
            .then(|| analysis.family.of_points(&Vec::from_iter(points.clone().chain(points))))
            .flatten();
        let null_models = analysis.objective.null_models(&analysis.observations);
        Ok(Self { analysis, null_models, doubled, values, seed })
    }

    /// Runs them in parallel, and tells `done` of each batch.
    pub(super) fn run(
        &self,
        model: usize,
        numbers: Range<usize>,
        control: &Control,
        done: &(dyn Fn(usize) + Sync),
    ) -> Result<Vec<Reach>, Error> {
        let mut reaches = vec![Reach::default(); numbers.len()];
        let batch_size = self.analysis.family.batch_size();
        // `Err(None)` abandons the remaining replicates once the search is stopped.
        let ending = reaches.par_chunks_mut(batch_size).enumerate().try_for_each(|(batch, reaches)| {
            if control.should_stop() {
                return Err(None);
            }
            self.run_batch(model, numbers.start + batch * batch_size, reaches, control)?;
            done(reaches.len());
            Ok(())
        });
        ending.err().flatten().map_or(Ok(reaches), Err)
    }

    /// The search was free to pick any of its classes, so a replicate reaches a value if any class does.
    fn run_batch(
        &self,
        model: usize,
        first: usize,
        reaches: &mut [Reach],
        control: &Control,
    ) -> Result<(), Error> {
        let Analysis { family, objective, classes, .. } = &self.analysis;
        let family = self.doubled.as_ref().unwrap_or(family);
        let draw = |number: usize| {
            let random = Random::new(self.seed, model as u64 * STREAMS_A_MODEL + number as u64);
            self.null_models[model].draw(classes, random, control)
        };
        let mut replicates: Vec<_> = (first..first + reaches.len()).map(draw).collect();
        reaches.fill(Reach { reached: 0, missed: self.values.len() as u32 });
        for &class in classes {
            let settled = reaches.iter().map(|reach| reach.reached).min().unwrap_or(0);
            let open_values = &self.values[settled as usize..];
            if open_values.is_empty() {
                break;
            }
            let valuation = |drawn| objective.valuation(&self.on_own_points(drawn, class), class);
            let valuations: Vec<_> =
                replicates.iter_mut().filter_map(Iterator::next).map(valuation).collect();
            if control.should_stop() {
                reaches.iter_mut().for_each(|reach| reach.missed = 0);
                break;
            }
            for (reach, of_class) in
                reaches.iter_mut().zip(family.reach(&valuations, open_values, control)?)
            {
                reach.reached = reach.reached.max(settled + of_class.reached);
                reach.missed = reach.missed.min(of_class.missed);
            }
        }
        Ok(())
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
