//! The figures of points that are given, and not searched for.

use super::setup::Setup;
use crate::score::Valuation;
use crate::{Figures, Finding};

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
    pub(crate) fn figures(&self, points: &[usize]) -> Figures {
        let (objective, observations) = (&self.setup.analysis.objective, &self.setup.analysis.observations);
        let class = self.valuation.class;
        let inside = objective.contents(observations, class, points.iter().copied());
        let totals = objective.totals(observations, class);
        Figures {
            size: inside.rows,
            value: objective.value_of(observations, &self.valuation, points),
            inside: objective.amounts(observations, inside.sums),
            purity: objective.purity(inside, totals).filter(|_| inside.rows > 0),
            means: objective.means(observations, class, inside, totals),
            cluster: objective.cluster(inside, totals).filter(|_| inside.rows > 0),
        }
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
        let figures = self.evaluator.figures(&flagged(&self.has_point));
        if self.evaluator.setup.do_counts_give_size() {
            return figures;
        }
        Figures { size: flagged(&self.has_row).len() as u64, ..figures }
    }
}

/// The indices of the flags that are set.
pub(crate) fn flagged(flags: &[bool]) -> Vec<usize> {
    (0..flags.len()).filter(|&index| flags[index]).collect()
}
