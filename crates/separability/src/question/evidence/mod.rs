//! What comes before and after the search for a rule: its cost is chosen, and its conditions are put to the test.

mod exact_tests;
mod held_out;
mod stability;
#[cfg(test)]
mod tests;

use super::finding::Describer;
use super::setup::Setup;
use crate::analysis::RunContext;
use crate::analysis::subsample::even_shares;
use crate::family::{Found, Variation};
use crate::score::fraction::{from_decimal, whole};
use crate::score::{Floor, Valuation};
use crate::search::control::Control;
use crate::{Alternative, ConditionCost, Error, Finding, Note, RuleTerms};

/// The part of a time limit for choosing a cost. That takes many searches, but only the last one gives the answer.
const CHOICE_SHARE_OF_TIME: f64 = 0.7;

impl Setup {
    /// The terms that rules are searched under. If the cost is left open, it chooses one and gives it to the analysis.
    pub(super) fn choose_terms(&mut self, control: &Control) -> Result<RuleTerms, Error> {
        let asked = &self.settings.rules;
        let mut terms = RuleTerms {
            condition_cost: asked.fixed_cost(),
            cross_validation: None,
            one_sided: asked.one_sided,
            max_values: asked.max_values,
            use_missing: asked.use_missing,
            min_rows: asked.min_rows,
            resamples: None,
        };
        if asked.condition_cost != Some(ConditionCost::Auto) {
            return Ok(terms);
        }
        let chosen = self
            .analysis
            .choose_cost(self.settings.seed, &control.with_share_of_time(CHOICE_SHARE_OF_TIME))?;
        self.analysis = self.analysis.varied(&Variation::ConditionCost(from_decimal(chosen.cost)));
        terms.condition_cost = Some(chosen.cost);
        terms.cross_validation = chosen.cross_validation;
        self.notes.extend(chosen.note);
        if self.settings.permutations.is_some() {
            let text = "the replicates are searched at the cost that the real labels chose, so the p-value is \
                        approximate; give `condition_cost` a number for an exact test";
            self.notes.push(Note::new("replicates_at_chosen_cost", text));
        }
        Ok(terms)
    }

    /// The part of the time that is left which the main search may use, beside those that follow it.
    pub(super) fn main_share_of_time(&self) -> f64 {
        let asked = &self.settings.rules;
        1.0 / f64::from(1 + u8::from(asked.alternatives) + u8::from(asked.resample.is_some()))
    }

    /// Adds to a rule's finding what needs no other search.
    pub(super) fn add_rule_figures(
        &self,
        terms: &RuleTerms,
        valuation: &Valuation,
        found: &Found,
        finding: &mut Finding,
    ) {
        let Some(shape) = found.best().filter(|_| self.settings.is_subgroup()) else { return };
        let paid = |cost| from_decimal(cost) * whole(finding.conditions() as i128);
        finding.score_before_cost =
            terms.condition_cost.map(|cost| valuation.number(&(&shape.value + paid(cost))));
        held_out::add(&self.analysis, valuation, &shape.sketch, finding);
    }

    /// Runs the searches that were asked for around the first rule.
    pub(super) fn search_around(
        &mut self,
        first: &mut Finding,
        class: u16,
        terms: &mut RuleTerms,
        control: &Control,
    ) -> Result<(), Error> {
        let asked = self.settings.rules.clone();
        let has_replicates = self.settings.permutations.is_some();
        let share = |later: [bool; 2]| 1.0 / (1 + later.iter().filter(|&&is_asked| is_asked).count()) as f64;
        if asked.alternatives {
            let control = control.with_share_of_time(share([asked.resample.is_some(), has_replicates]));
            first.alternatives = self.alternatives(first, class, terms, &control)?;
        }
        let Some(count) = asked.resample.filter(|_| first.conditions() > 0) else { return Ok(()) };
        let control = control.with_share_of_time(share([false, has_replicates]));
        let fits = stability::resample(&self.analysis.of_class(class), count, self.settings.seed, &control)?;
        stability::add(&fits, first.limits_mut());
        terms.resamples = Some(fits.len());
        let proven = fits.iter().filter(|fit| !fit.was_stopped).count();
        if proven < count {
            let text = format!(
                "of {count} subsamples, {} were searched and {proven} to the end; raise `time_limit`",
                fits.len()
            );
            self.notes.push(Note::new("resamples_cut_short", text));
        }
        Ok(())
    }

    fn alternatives(
        &self,
        rule: &Finding,
        class: u16,
        terms: &RuleTerms,
        control: &Control,
    ) -> Result<Vec<Alternative>, Error> {
        let analysis = self.analysis.of_class(class);
        let valuation = analysis.valuation(class, &[]);
        let one_search = even_shares(control, rule.limits().len(), 1);
        let without = |without: usize| {
            let control = one_search();
            let others = analysis.varied(&Variation::WithoutColumn(without));
            let mut found =
                rayon::scope(|_| RunContext::new(control, Floor::none()).search(&others, &valuation))?;
            let mut rule = Describer::new(self, &valuation).best(&mut found, &control)?;
            self.add_rule_figures(terms, &valuation, &found, &mut rule);
            Ok(Alternative { without, rule: Finding { members: Vec::new(), ..rule } })
        };
        rule.limits().iter().map(|limit| without(limit.column)).collect()
    }
}
