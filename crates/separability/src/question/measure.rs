//! The figures of points that are given, and not searched for. Each objective's own code supplies them.

use super::finding::Describer;
use super::setup::Setup;
use crate::family::Description;
use crate::objective::Contents;
use crate::score::Valuation;
use crate::score::fraction::{self, whole};
use crate::{Figures, Finding, Model, Number, Proof, Score};

/// Measures sets of points under a question's objective.
pub(crate) struct Evaluator<'a> {
    setup: &'a Setup,
    valuation: Valuation,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(setup: &'a Setup, class: u16) -> Self {
        Self { setup, valuation: setup.analysis.objective.valuation(&setup.analysis.observations, class) }
    }

    /// The points of a study are its cells.
    pub(crate) fn figures(&self, members: Vec<usize>) -> Figures {
        let (objective, observations) = (&self.setup.analysis.objective, &self.setup.analysis.observations);
        let class = self.valuation.class;
        let inside = objective.contents(observations, class, members.iter().copied());
        let totals = self.setup.totals(observations, class);
        let means = objective.means(observations, class, inside, totals);
        // Unlike a search, which stops at 0, a measurement shows a shift the wrong way.
        let shift =
            means.filter(|_| matches!(self.setup.score, Score::MeanShift(_))).map(|means| means.score);
        let value = shift.map(Number::rounded).or_else(|| self.value(&members, inside));

        let (description, zero) = (Description { members, ..Description::default() }, whole(0));
        let mut finding =
            Describer::new(self.setup, &self.valuation).finding(description, &zero, &zero, Proof::Complete);
        if inside.rows > 0 {
            objective.add_figures(observations, inside, totals, &mut finding);
        }
        let Finding { size, inside, purity, cluster, .. } = finding;
        Figures { size, value, inside, purity, means, cluster }
    }

    fn value(&self, members: &[usize], inside: Contents) -> Option<Number> {
        let (valuation, members) = (&self.valuation, members.iter().copied());
        let value = match (self.setup.frame.study(), valuation.scorer()) {
            (Some(study), _) => {
                let ratio = |&tail| study.scan.statistic(0).log_ratio_in(tail, inside.sums);
                fraction::from_f64(study.scan.tails.iter().map(ratio).fold(0.0, f64::max))
            }
            (_, Some(scorer)) => scorer.value(members.map(|point| valuation.sums(point)).sum())?,
            _ if self.setup.analysis.objective.pure_rule().is_some() && inside.rows > inside.class_rows => {
                return None;
            }
            _ => whole(members.map(|point| valuation.weight(point)).sum()) * &valuation.unit,
        };
        Some(valuation.number(&value))
    }
}

/// The members of the shapes of `top` so far.
pub(super) struct RunningTotal<'a> {
    evaluator: Evaluator<'a>,
    has_point: Vec<bool>,
    has_row: Vec<bool>,
}

impl<'a> RunningTotal<'a> {
    pub(super) fn new(setup: &'a Setup, class: u16) -> Self {
        let has_row = vec![false; setup.rows.points + setup.rows.skipped.len()];
        Self {
            evaluator: Evaluator::new(setup, class),
            has_point: vec![false; setup.analysis.observations.points],
            has_row,
        }
    }

    /// Takes in a shape, whose members are these points, and gives the figures of all so far.
    pub(super) fn add(&mut self, finding: &Finding, points: &[usize]) -> Figures {
        points.iter().for_each(|&point| self.has_point[point] = true);
        finding.members.iter().for_each(|&row| self.has_row[row] = true);
        let figures = self.evaluator.figures(flagged(&self.has_point));
        let Setup { frame, analysis, .. } = self.evaluator.setup;
        // Only people are counted alike in a study's cells and in its rows.
        let counts_rows = frame.study().is_none() || analysis.objective.model() == Some(Model::Bernoulli);
        if counts_rows { figures } else { Figures { size: flagged(&self.has_row).len() as u64, ..figures } }
    }
}

/// The indices of the flags that are set.
pub(crate) fn flagged(flags: &[bool]) -> Vec<usize> {
    (0..flags.len()).filter(|&index| flags[index]).collect()
}
