//! From a shape that a search found to a finding, in the caller's units and row numbers.

use super::setup::Setup;
use crate::family::{Description, Found, FoundShape};
use crate::input::observations::Observations;
use crate::input::placement::Fidelity;
use crate::objective::{Contents, purity};
use crate::score::Valuation;
use crate::score::fraction::Fraction;
use crate::search::control::Control;
use crate::{Amounts, Error, Finding, Means, Proof, Purity, WholeTable, parallel};

/// Describing a step takes a few passes over the points. Once time is up, a curve is thinned to about this many visits
/// of a point, a few tenths of a second.
const MOST_VISITS_AFTER_STOP: usize = 10_000_000;

/// Describes the shapes of one valuation.
pub(super) struct Describer<'a> {
    setup: &'a Setup,
    valuation: &'a Valuation,
    totals: Contents,
    held_out_totals: Option<Contents>,
}

impl<'a> Describer<'a> {
    pub(super) fn new(setup: &'a Setup, valuation: &'a Valuation) -> Self {
        let analysis = &setup.analysis;
        let totals = |observations| analysis.objective.totals(observations, valuation.class);
        Self {
            setup,
            valuation,
            totals: totals(&analysis.observations),
            held_out_totals: analysis.held_out.as_ref().map(totals),
        }
    }

    /// The finding of the best shape, whose members are still points. It corrects the value and the bound in `found`.
    pub(super) fn best(&self, found: &mut Found, control: &Control) -> Result<Finding, Error> {
        let description = found.best().map(|shape| self.describe(shape)).unwrap_or_default();
        self.setup.analysis.correct_figures(self.valuation, &description.members, found, control)?;
        let (proof, bound) = self.proof(found, &description);
        Ok(self.finding(description, &found.value, &bound, proof))
    }

    /// The steps of a curve, without their members or proof. If time runs out, the rest are evenly spaced ones, both
    /// ends and the best, and the curve counts as stopped.
    pub(super) fn steps(&self, found: &mut Found, control: &Control) -> Vec<Finding> {
        let count = found.shapes.len();
        let stride = count.saturating_mul(self.valuation.len()).div_ceil(MOST_VISITS_AFTER_STOP).max(1);
        let step = |(place, shape): (usize, &FoundShape)| {
            let is_needed = place % stride == 0 || place + 1 == count || shape.value == found.value;
            (is_needed || !control.should_stop()).then(|| Finding {
                members: Vec::new(),
                ..self.finding(self.describe(shape), &shape.value, &found.bound, Proof::Complete)
            })
        };
        let steps: Vec<_> =
            parallel::map(found.shapes.iter().enumerate(), step).into_iter().flatten().collect();
        if steps.len() < count {
            found.shortfall = found.shortfall.or(Some(Proof::Stopped));
        }
        steps
    }

    fn describe(&self, shape: &FoundShape) -> Description {
        self.setup.analysis.family.describe(self.valuation, &self.setup.analysis.observations, &shape.sketch)
    }

    /// The proof and the bound. Where numbers were altered on their way in, the search's own hold only for the
    /// altered ones.
    fn proof(&self, found: &Found, description: &Description) -> (Proof, Fraction) {
        let Setup { analysis, fidelity, objective_fidelity, .. } = self.setup;
        if *fidelity != Fidelity::Altered {
            let proof = found.shortfall.filter(|_| analysis.is_curve()).unwrap_or_else(|| found.proof());
            return (proof, found.bound.clone());
        }
        let mut bound = found.bound.clone().max(self.valuation.ceiling() + self.valuation.lost_to_rounding());
        if *objective_fidelity == Fidelity::Altered || analysis.classes.len() > 1 {
            bound = analysis.class_ceilings().into_iter().fold(bound, Ord::max);
        }
        let is_clear = description.outline.as_ref().is_some_and(|outline| outline.survives_rounding);
        let holds_all = found.value == bound && is_clear && *objective_fidelity == Fidelity::Exact;
        (if holds_all { Proof::Complete } else { found.shortfall.unwrap_or(Proof::Rounded) }, bound)
    }

    fn finding(&self, description: Description, value: &Fraction, bound: &Fraction, proof: Proof) -> Finding {
        let Setup { analysis, rows, labels, .. } = self.setup;
        let (objective, observations) = (&analysis.objective, &analysis.observations);
        let Description { outline, members, touching, covered } = description;
        let inside = self.contents(observations, &members, &[]);
        let has_shape = outline.is_some();
        Finding {
            value: self.valuation.number(value),
            upper_bound: self.valuation.number(bound),
            proof,
            exact_sides: outline
                .as_ref()
                .and_then(|outline| crate::ExactSides::of(outline, analysis.family.points()?)),
            running_total: None,
            size: inside.rows,
            class_members: labels.as_ref().map(|_| inside.class_rows),
            inside: objective.amounts(observations, inside.sums),
            purity: objective.purity(inside, self.totals).filter(|_| has_shape),
            means: objective.means(observations, self.valuation.class, inside, self.totals),
            held_out_means: self.held_out_means(&members).filter(|_| has_shape),
            held_out: self.held_out(&members, &[]).filter(|_| has_shape),
            whole_table: has_shape.then(|| self.whole_table(&members, &covered)).flatten(),
            cluster: objective.cluster(inside, self.totals).filter(|_| has_shape),
            extent: None,
            p_value: None,
            others_on_boundary: touching.iter().map(|&point| observations.count(point)).sum(),
            covers_set_aside: covered.len(),
            score_before_cost: None,
            held_out_intervals: None,
            alternatives: Vec::new(),
            outline: outline.map(|outline| self.setup.mapping.outline(outline, rows)),
            members,
        }
    }

    fn contents(&self, observations: &Observations, members: &[usize], more: &[usize]) -> Contents {
        let points = members.iter().chain(more).copied();
        self.setup.analysis.objective.contents(observations, self.valuation.class, points)
    }

    fn held_out(&self, members: &[usize], more: &[usize]) -> Option<(Amounts, Purity)> {
        let analysis = &self.setup.analysis;
        let (observations, totals) = analysis.held_out.as_ref().zip(self.held_out_totals)?;
        let inside = self.contents(observations, members, more).sums;
        Some((analysis.objective.amounts(observations, inside)?, purity(inside, totals.sums)))
    }

    fn held_out_means(&self, members: &[usize]) -> Option<Means> {
        let analysis = &self.setup.analysis;
        let (observations, totals) = analysis.held_out.as_ref().zip(self.held_out_totals)?;
        let inside = self.contents(observations, members, &[]);
        analysis.objective.means(observations, self.valuation.class, inside, totals)
    }

    /// A rule of `top` as it is printed, with the rows that earlier rules set aside.
    fn whole_table(&self, members: &[usize], covered: &[usize]) -> Option<WholeTable> {
        let Setup { analysis, settings, .. } = self.setup;
        settings.top.filter(|_| settings.is_subgroup())?;
        let (objective, observations) = (&analysis.objective, &analysis.observations);
        let inside = self.contents(observations, members, covered).sums;
        let present = (0..observations.points).filter(|&point| self.valuation.is_present(point));
        Some(WholeTable {
            inside: objective.amounts(observations, inside)?,
            purity: purity(inside, self.totals.sums),
            held_out: self.held_out(members, covered),
            left: objective.amounts(
                observations,
                objective.contents(observations, self.valuation.class, present).sums,
            )?,
        })
    }
}
