//! A rule's limits, which rules were allowed, and what speaks for each condition.

use separability::{Alternative, Condition, Finding, Limit, Number, Score};

use super::page::{Align, Page, table};
use crate::show::figures::{figure, percent, roughly};
use crate::show::{Report, held_out_purity, limit};
use crate::text::{counted, shown};

/// A condition adds next to nothing if it adds less than this share of the value: about the cost that
/// cross-validation tends to choose.
const NEXT_TO_NOTHING: f64 = 0.02;
/// Smaller p-values are all shown as being below this.
const LEAST_SHOWN_P: f64 = 1e-4;

impl Report<'_> {
    /// A rule's limits, one a line. They come before anything else, since they are the answer.
    pub(super) fn rule(&self, found: &Finding, page: &mut Page) {
        if !self.is_rule() || found.outline.is_none() {
            return;
        }
        self.rules_of_set(found, page);
        if found.limits().is_empty() && found.rules().is_empty() {
            let why =
                if self.has_cost() { "no condition is worth its cost" } else { "no limit improves on that" };
            page.entry("rule", &format!("every row: {why}"));
        }
        for (index, limit) in found.limits().iter().enumerate() {
            page.entry(if index == 0 { "rule" } else { "      and" }, &limit::in_words(limit, self.solution));
        }
        self.cost(found, page);
    }

    pub(super) fn has_cost(&self) -> bool {
        self.solution.rule_terms.condition_cost.is_some()
    }

    /// What the allowed rules are like, beyond their number of columns.
    pub(super) fn restrictions(&self) -> Vec<String> {
        let terms = &self.solution.rule_terms;
        let phrases = [
            terms.one_sided.then(|| "one end to an interval".into()),
            terms.max_values.map(|most| format!("sets that name up to {}", counted(most, "value"))),
            terms.use_missing.then(|| "missing values free to pass".into()),
            terms.min_rows.map(|least| format!("at least {} inside", counted(least as usize, self.unit()))),
            terms.condition_cost.map(|cost| format!("a cost of {cost} a condition")),
        ];
        phrases.into_iter().flatten().collect()
    }

    fn cost(&self, found: &Finding, page: &mut Page) {
        let terms = &self.solution.rule_terms;
        let Some(cost) = terms.condition_cost else { return };
        let conditions = counted(found.conditions(), "condition");
        page.entry(
            "cost",
            &format!("{conditions} at {cost} each, which leaves a value of {}", figure(found.value)),
        );
        if let Some(validation) =
            terms.cross_validation.as_ref().filter(|_| std::ptr::eq(found, self.solution.best()))
        {
            let (folds, chosen) = (validation.folds, validation.chosen);
            let error = format!("{:.1e}", chosen.standard_error).parse().unwrap_or(chosen.standard_error);
            let (name, score, error) = (self.value_name(), roughly(chosen.score), roughly(error));
            page.entry(
                "",
                &format!("chosen by {folds}-fold cross-validation: {name} {score}, standard error {error}"),
            );
        }
    }

    /// The entries that follow what a rule holds.
    pub(super) fn rule_evidence(&self, found: &Finding, page: &mut Page) {
        self.contributions(found.limits(), page);
        self.tests_of_conditions(found, page);
        page.entries(
            "instead",
            found.alternatives.iter().flat_map(|alternative| self.alternative(alternative)),
        );
        self.weakest_condition(found, page);
    }

    pub(super) fn held_out_intervals(&self, found: &Finding, page: &mut Page) {
        let Some(intervals) = found.held_out_intervals.filter(|_| held_out_purity(found).is_some()) else {
            return;
        };
        // Rounded outwards, to the digits that are shown.
        let range = |[low, high]: [f64; 2]| {
            format!("{} to {}", percent((low * 1e3).floor() / 1e3), percent((high * 1e3).ceil() / 1e3))
        };
        page.entry(
            "",
            &format!(
                "95% intervals: precision {}, recall {}",
                range(intervals.precision),
                range(intervals.recall)
            ),
        );
    }

    /// What the rule would be worth without each limit.
    fn contributions(&self, limits: &[Limit], page: &mut Page) {
        if limits.is_empty() {
            return;
        }
        let value_name = if self.has_cost() { "value".into() } else { self.value_name() };
        let heading = ["the limit on".into(), value_name, "precision".into(), "recall".into()];
        let row = |limit: &Limit| {
            vec![
                shown(&self.solution.columns[limit.column].name),
                limit.value_without.map_or_else(|| "too impure".into(), figure),
                percent(limit.purity_without.precision),
                percent(limit.purity_without.recall),
            ]
        };
        let mut rows: Vec<Vec<_>> = [heading.into()].into_iter().chain(limits.iter().map(row)).collect();
        // Only a class has a precision and a recall.
        let columns = if self.class().is_some() { 4 } else { 2 };
        rows.iter_mut().for_each(|row| row.truncate(columns));
        page.entries(
            "without",
            table(&[Align::Left, Align::Right, Align::Right, Align::Right][..columns], &rows),
        );
    }

    /// Each condition's p-value on the held-out rows, and how it came back in subsamples.
    pub(super) fn tests_of_conditions(&self, found: &Finding, page: &mut Page) {
        let Some((_, (first, _))) = numbered_conditions(found).next() else { return };
        let mut columns = vec![("condition".to_owned(), Align::Left)];
        columns.extend(first.p_value.map(|_| ("held-out p".into(), Align::Right)));
        if let Some(count) = self.solution.rule_terms.resamples.filter(|_| first.stability.is_some()) {
            columns.extend([
                (format!("in {}", counted(count, "subsample")), Align::Right),
                ("at".into(), Align::Left),
            ]);
        }
        let row = |(rule, (condition, limit)): (Option<usize>, (&Condition, &Limit))| {
            let words = limit::condition_in_words(&condition.kind, limit, self.solution);
            let mut cells = vec![rule.map(|number| format!("rule {number}: ")).unwrap_or_default() + &words];
            cells.extend(
                condition.p_value.map(|p| {
                    if p < LEAST_SHOWN_P { format!("< {LEAST_SHOWN_P}") } else { format!("{p:.4}") }
                }),
            );
            if let Some(stability) = condition.stability {
                let end = |value| {
                    limit::threshold(
                        value,
                        &self.solution.columns[limit.column],
                        limit::end_of(&condition.kind),
                    )
                };
                let range = stability
                    .thresholds
                    .map(|[least, greatest]| format!("{} to {}", end(least), end(greatest)));
                cells.extend([percent(stability.share), range.unwrap_or_default()]);
            }
            cells
        };
        let (headings, aligns): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
        if aligns.len() > 1 {
            page.entries(
                "evidence",
                table(
                    &aligns,
                    &Vec::from_iter([headings].into_iter().chain(numbered_conditions(found).map(row))),
                ),
            );
        }
    }

    fn alternative(&self, Alternative { without, rule, .. }: &Alternative) -> Vec<String> {
        let without = format!("without {}", shown(&self.solution.columns[*without].name));
        let doubt = if rule.is_optimal() { "" } else { " (unproven)" };
        if rule.outline.is_none() {
            return vec![format!("{without}: no rule{doubt}")];
        }
        let score = figure(rule.score_before_cost.unwrap_or(rule.value));
        let held_out = held_out_purity(rule).map(|purity| {
            format!("; held out, precision {}, recall {}", percent(purity.precision), percent(purity.recall))
        });
        vec![
            format!("{without}, {} {score}{doubt}{}:", self.value_name(), held_out.unwrap_or_default()),
            format!("  {}", limit::joined(rule.limits(), self.solution)),
        ]
    }

    /// Without a cost, the best rule takes any condition that adds anything at all.
    fn weakest_condition(&self, found: &Finding, page: &mut Page) {
        if self.has_cost() || self.solution.score == Score::Curve {
            return;
        }
        let value = found.value.to_f64();
        let with_gain = |(condition, limit): (&Condition, &Limit)| {
            let gain = value - condition.value_without.map(Number::to_f64)?;
            (0.0..NEXT_TO_NOTHING * value)
                .contains(&gain)
                .then(|| (gain, limit::condition_in_words(&condition.kind, limit, self.solution)))
        };
        let weak: Vec<_> = conditions(found.limits()).filter_map(with_gain).collect();
        let Some((gain, words)) = weak.iter().min_by(|left, right| left.0.total_cmp(&right.0)) else {
            return;
        };
        let gain = format!("{gain:.1e}").parse().map_or_else(|_| roughly(*gain), roughly);
        let more = if weak.len() > 1 {
            format!("; {} of the conditions are weak", weak.len())
        } else {
            String::new()
        };
        let remedy =
            self.dialect.reword("`condition_cost auto` keeps only the conditions that hold up on other rows");
        page.entries(
            "hint",
            [format!("{words} adds only {gain} to the {}{more}", self.value_name()), remedy],
        );
    }
}

/// The conditions of a rule, or those of a set, each with the number of its rule.
fn numbered_conditions(found: &Finding) -> impl Iterator<Item = (Option<usize>, (&Condition, &Limit))> {
    let of_set = found.rules().iter().zip(1..).map(|(rule, number)| (Some(number), &rule.limits[..]));
    let rules = [(None, found.limits())].into_iter().chain(of_set);
    rules.flat_map(|(number, limits)| conditions(limits).map(move |condition| (number, condition)))
}

fn conditions(limits: &[Limit]) -> impl Iterator<Item = (&Condition, &Limit)> {
    limits.iter().flat_map(|limit| limit.conditions.iter().map(move |condition| (condition, limit)))
}
