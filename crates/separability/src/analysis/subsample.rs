//! The same question on some of its rows: fit a rule on these, and see which of all the rows it holds.

use super::Analysis;
use crate::family::{Description, FoundShape, Variation};
use crate::input::observations::Observations;
use crate::null::random::Random;
use crate::score::Floor;
use crate::score::fraction::whole;
use crate::search::control::Control;
use crate::{Error, Geometry, Limit, Proof, sorting};
use std::sync::Arc;

/// What a search on some rows found.
#[derive(Clone)]
pub(crate) struct FittedRule {
    pub(crate) limits: Vec<Limit>,
    /// All points that pass, whether the search saw them or not.
    pub(crate) members: Vec<usize>,
    pub(crate) was_stopped: bool,
}

impl FittedRule {
    pub(crate) fn conditions(&self) -> usize {
        self.limits.iter().map(|limit| limit.conditions.len()).sum()
    }
}

impl Analysis {
    /// The analysis with its family changed in this way, if the family has such a setting.
    pub(crate) fn varied(&self, variation: &Variation) -> Self {
        let family = self.family.varied(variation).unwrap_or_else(|| Arc::clone(&self.family));
        Self { family, ..self.clone() }
    }

    /// The analysis with its family told that the counts have changed.
    pub(crate) fn with_own_counts(&self) -> Self {
        self.varied(&Variation::Counts(self.observations.counts.clone()))
    }

    /// The analysis of one class, with one number for a curve.
    pub(crate) fn of_class(&self, class: u16) -> Self {
        Self { classes: vec![class], ..self.single_valued() }
    }

    /// Deals the rows at random into `count` even folds, each with its share of the first class and of the rest.
    ///
    /// Equal rows are dealt together and in sorted order. So the folds are the same in whatever order the rows come,
    /// and whether they are written out or counted.
    pub(crate) fn folds(&self, count: usize, random: &mut Random) -> Vec<Observations> {
        let observations = &self.observations;
        let order = |&left: &usize, &right: &usize| {
            let kind = |point| (observations.class(point), observations.weight(point));
            self.family.compare_points(left, right).then(kind(left).cmp(&kind(right)))
        };
        let mut points =
            Vec::from_iter((0..observations.points).filter(|&point| observations.count(point) > 0));
        sorting::sort_by(&mut points, order);
        let (own, others): (Vec<&[usize]>, Vec<_>) = points
            .chunk_by(|left, right| order(left, right).is_eq())
            .partition(|equals| observations.count_of(self.classes[0], equals[0]) > 0);
        let mut undealt = Vec::from_iter((0..observations.points).map(|point| observations.count(point)));
        let mut folds = vec![vec![0; observations.points]; count];
        // The first folds get the odd rows of the class, and the last ones those of the rest.
        for (groups, share) in [(own, u64::div_ceil as fn(u64, u64) -> u64), (others, u64::div_euclid)] {
            for (dealt, fold) in folds.iter_mut().enumerate() {
                let sizes = Vec::from_iter(
                    groups.iter().map(|equals| equals.iter().map(|&point| undealt[point]).sum()),
                );
                let picks = random.pick(share(sizes.iter().sum(), (count - dealt) as u64), &sizes);
                for (equals, mut picked) in groups.iter().zip(picks) {
                    for &point in *equals {
                        fold[point] = picked.min(undealt[point]);
                        undealt[point] -= fold[point];
                        picked -= fold[point];
                    }
                }
            }
        }
        let with_counts = |counts| Observations { counts: Some(Arc::new(counts)), ..observations.clone() };
        folds.into_iter().map(with_counts).collect()
    }

    /// The analysis without one of `folds` even folds. What the question asks in rows or in the score's units
    /// shrinks to suit the rows that are left.
    pub(crate) fn without_fold(&self, fold: &Observations, folds: usize) -> Self {
        let share = 1.0 - 1.0 / folds as f64;
        let counts =
            (0..fold.points).map(|point| self.observations.count(point) - fold.count(point)).collect();
        let smaller = Self {
            objective: self.objective.for_share(share).map_or_else(|| Arc::clone(&self.objective), Arc::from),
            observations: Observations { counts: Some(Arc::new(counts)), ..self.observations.clone() },
            ..self.clone()
        };
        let [before, after] =
            [self, &smaller].map(|analysis| analysis.valuation(self.classes[0], &[]).ceiling());
        let value = if before > whole(0) { after / before } else { whole(1) };
        smaller.with_own_counts().varied(&Variation::Scaled { rows: share, value })
    }

    /// The best shape of the first class.
    pub(crate) fn fit(&self, control: &Control) -> Result<FittedRule, Error> {
        let valuation = self.valuation(self.classes[0], &[]);
        let found = self.search(&valuation, &Floor::none(), control)?;
        let describe =
            |shape: &FoundShape| self.family.describe(&valuation, &self.observations, &shape.sketch);
        let Description { outline, members, .. } = found.best().map(describe).unwrap_or_default();
        let limits = match outline.map(|outline| outline.geometry) {
            Some(Geometry::Rule(limits)) => limits,
            Some(Geometry::RuleSet(rules)) => rules.into_iter().flat_map(|rule| rule.limits).collect(),
            _ => Vec::new(),
        };
        Ok(FittedRule { limits, members, was_stopped: found.shortfall == Some(Proof::Stopped) })
    }
}

/// The terms of one of `count` searches that share the threads and the time that `control` has left now.
pub(crate) fn even_shares<'a>(
    control: &Control<'a>,
    count: usize,
    side_by_side: usize,
) -> impl Fn() -> Control<'a> + Sync + use<'a> {
    let share = rayon::current_num_threads().min(side_by_side) as f64 / count as f64;
    let (control, time) = (*control, control.time_left().map(|left| left.mul_f64(share.min(1.0))));
    move || time.map_or(control, |time| control.within(time))
}
