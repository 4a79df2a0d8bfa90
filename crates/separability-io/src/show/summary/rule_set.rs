//! The rules of a set, what each adds, and what is proven of them.

use separability::{Finding, SetRule};

use super::page::{Align, Page, table};
use crate::show::figures::{figure, percent};
use crate::show::{Report, limit};
use crate::text::counted;

impl Report<'_> {
    pub(super) fn rules_of_set(&self, found: &Finding, page: &mut Page) {
        for (rule, number) in found.rules().iter().zip(1..) {
            let heading = if number == 1 { "rule 1".into() } else { format!("or rule {number}") };
            let mut limits = rule.limits.iter().map(|limit| limit::in_words(limit, self.solution));
            page.entry(&heading, &limits.next().unwrap_or_else(|| "every row".into()));
            limits.for_each(|limit| page.entry("      and", &limit));
        }
    }

    /// `scope` says which rules were allowed.
    pub(super) fn proof_of_set(&self, found: &Finding, scope: &str, page: &mut Page) {
        let proviso = self.solution.score.words().proviso;
        let rounding = if self.solution.is_exact { "" } else { ", for the rounded numbers" };
        let is_full = Some(found.rules().len()) == self.solution.max_rules;
        let moves = match found.rules().len() {
            0 => {
                return page
                    .entry("proof", &format!("no single rule{scope} is worth anything{proviso}{rounding}"));
            }
            _ if is_full => "dropping a rule or replacing one",
            _ => "dropping a rule, replacing one or adding one",
        };
        page.entry(
            "proof",
            &format!("each rule is the best given the others, among the rules{scope}{proviso}{rounding}"),
        );
        page.entry("", &format!("no single rule does better, nor does {moves}; a different set may"));
    }

    /// What each rule holds, and what the set would lose without it.
    pub(super) fn shares_of_rules(&self, found: &Finding, page: &mut Page) {
        let units = format!("{}s", self.unit());
        let value_name = if self.has_cost() { "value".into() } else { self.value_name() };
        let mut headings = vec!["rule".into(), units.clone()];
        headings.extend(self.class().map(|_| "precision".into()));
        headings.push(format!("{units} added"));
        headings.extend(self.class().map(|_| "of the class".into()));
        headings.push(format!("{value_name} added"));
        let row = |(rule, number): (&SetRule, usize)| {
            let mut cells = vec![number.to_string(), rule.rows.to_string()];
            cells.extend(rule.class_rows.map(|own| percent(own as f64 / rule.rows as f64)));
            cells.push(rule.rows_added.to_string());
            cells.extend(rule.class_rows_added.map(|own| own.to_string()));
            cells.push(rule.value_added.map_or_else(|| "the precision".into(), figure));
            cells
        };
        let aligns = vec![Align::Right; headings.len()];
        let rows = [headings].into_iter().chain(found.rules().iter().zip(1..).map(row));
        page.entries("parts", table(&aligns, &rows.collect::<Vec<_>>()));
        self.tests_of_conditions(found, page);
        if !self.has_cost() {
            let conditions = counted(found.conditions(), "condition");
            let remedy =
                self.dialect.reword("`condition_cost auto` keeps only those that hold up on other rows");
            page.entry("hint", &format!("the set has {conditions}; {remedy}"));
        }
    }
}
