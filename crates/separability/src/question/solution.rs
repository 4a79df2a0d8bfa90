//! Puts the findings together with what was asked.

use super::setup::Setup;
use super::solve::Searched;
use crate::input::observations::Observations;
use crate::input::placement::Fidelity;
use crate::objective::mean_shift::direction_of;
use crate::{Amounts, Holdout, Note, Number, Outcome, RuleTerms, Significance, Solution};
use geom_core::decimal::Decimal;

impl Setup {
    pub(super) fn into_solution(
        self,
        Searched { findings, curve, class, .. }: Searched,
        significance: Option<Significance>,
        rule_terms: RuleTerms,
    ) -> Solution {
        let (holdout, outcome) = (self.holdout(class), self.outcome(class));
        let totals = self.amounts_of_all(&self.analysis.observations, class);
        let Self {
            analysis,
            settings,
            score,
            rows,
            mapping,
            headings,
            names,
            mut labels,
            fidelity,
            notes,
            ..
        } = self;
        // A study has its class from the question, and numbers it 0 in its cells.
        if let (Some(labels), None) = (&mut labels, mapping.study()) {
            labels.collected = (!labels.classes.is_empty()).then_some(class.into());
        }
        Solution {
            shapes: findings,
            curve,
            significance,
            holdout,
            family: settings.family,
            rule_terms,
            size_limits: settings.sizes.limits().cloned(),
            is_tight: settings.sizes.is_tight,
            is_mask: settings.sizes.is_mask,
            score,
            model: analysis.objective.model(),
            lonlat: mapping.projection,
            study: mapping.into_study(),
            top: settings.top,
            max_rules: settings.max_rules,
            seed: settings.seed,
            has_exact_labels: settings.exact_labels,
            columns: headings,
            labels,
            outcome,
            weight: names.weights,
            count: names.counts,
            cases: names.cases,
            baseline: names.baseline,
            points: rows.points,
            skipped: rows.skipped,
            totals,
            is_exact: fidelity == Fidelity::Exact,
            notes: notes.iter().map(Note::to_string).collect(),
            coded_notes: notes,
        }
    }

    fn amounts_of_all(&self, observations: &Observations, class: u16) -> Option<Amounts> {
        let objective = &self.analysis.objective;
        objective.amounts(observations, objective.totals(observations, class).sums)
    }

    fn holdout(&self, class: u16) -> Option<Holdout> {
        let (held, share) = self.analysis.held_out.as_ref().zip(self.settings.holdout)?;
        let rows = self.rows.of_points((0..held.points).filter(|&point| held.count(point) > 0).collect());
        let totals = self.amounts_of_all(held, class).unwrap_or_else(|| {
            let size = Decimal::new(self.analysis.objective.totals(held, class).rows.into(), 0);
            Amounts { class: Number::exact(size), others: Number::exact(Decimal::default()) }
        });
        Some(Holdout { share, rows, totals })
    }

    fn outcome(&self, class: u16) -> Option<Outcome> {
        let column = self.names.outcome.clone()?;
        let (objective, observations) = (&self.analysis.objective, &self.analysis.observations);
        let totals = objective.totals(observations, class);
        let mean = objective.means(observations, class, totals, totals).and_then(|means| means.inside);
        Some(Outcome { column, direction: direction_of(class), mean })
    }
}
