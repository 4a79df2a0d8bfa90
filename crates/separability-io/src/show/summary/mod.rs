//! The answer in words: what was searched, then each shape, then how far to trust it.
//!
//! Only the summary's own sentences go through the dialect, so that a name from the table is never taken for a setting.

mod clusters;
mod contents;
mod curve;
mod means;
mod page;
mod place;
mod rule;
mod rule_set;
mod sizes;
mod study;
mod trust;

use std::io::{self, Write};

use separability::{Finding, Model, Proof};

use super::Report;
use crate::text::{counted, listed, shown};
use page::Page;

/// A rule's candidates are named up to this many, which still fit a line or two.
const MAX_NAMED_CANDIDATES: usize = 8;

impl Report<'_> {
    /// Writes the answer for a person to read.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn summary(&self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(self.page().text().as_bytes())
    }

    fn page(&self) -> Page {
        let mut page = Page::default();
        page.sentence(&self.source());
        self.design(&mut page);
        for (found, rank) in self.solution.shapes.iter().zip(1..) {
            self.shape_in_words(found, rank, &mut page);
        }
        self.missing_shapes(&mut page);
        self.curve_table(&mut page);
        self.cluster_table(&mut page);
        self.significance(&mut page);
        self.caution(&mut page);
        self.rarer_class(&mut page);
        page
    }

    fn shape_in_words(&self, found: &Finding, rank: usize, page: &mut Page) {
        let rank = if self.solution.top.is_some() { format!("{rank}. ") } else { String::new() };
        page.paragraph(&format!("{rank}{}", self.headline(found)));
        self.rule(found, page);
        self.proof(found, page);
        self.allowed_clusters(found, page);
        self.contents(found, page);
        self.p_value(found, page);
        self.place(found, page);
    }

    /// Why there are fewer shapes than were asked for.
    fn missing_shapes(&self, page: &mut Page) {
        let shapes = &self.solution.shapes;
        let Some((asked, last)) = self.solution.top.filter(|&asked| asked > shapes.len()).zip(shapes.last())
        else {
            return;
        };
        let noun = self.noun();
        if last.proof == Proof::Stopped {
            let next = shapes.len() + 1;
            let later = if next < asked { " or any after it" } else { "" };
            page.paragraph(&format!("The search stopped here, and never looked for {noun} {next}{later}."));
        } else if last.is_optimal() && last.outline.is_some() {
            page.paragraph(&if self.solution.family.is_round() {
                "No other centre has a best cluster that overlaps none of these.".into()
            } else {
                format!("Nothing is left for another {noun}.")
            });
        }
    }

    /// Which rows and columns were used, in one line.
    fn source(&self) -> String {
        let solution = self.solution;
        let unit = if self.is_rule()
            || solution.count.is_some()
            || solution.cases.is_some()
            || solution.model == Some(Model::Permutation)
        {
            "row"
        } else {
            "point"
        };
        let columns = if self.is_rule() && solution.columns.len() > MAX_NAMED_CANDIDATES {
            format!("{} columns to choose from", solution.columns.len())
        } else {
            listed(solution.columns.iter().map(|heading| shown(&heading.name)))
        };
        let mut text = format!("{}: {columns}", counted(solution.points, unit));
        if let Some(labels) = &solution.labels {
            text += &format!("; label {}", shown(&labels.column));
            // The count gives away a misspelt label, which would otherwise pass for another class.
            let classes = labels.classes.iter().filter(|class| class.size > 0).count();
            if classes > 1 {
                let best_of = if labels.is_best_of_all { "best of " } else { "" };
                text += &format!(" ({best_of}{classes} classes)");
            }
        }
        text.extend(self.outcome_in_words());
        let baseline = if solution.model == Some(Model::Poisson) { "population" } else { "controls" };
        let roles = [
            ("weight", &solution.weight),
            ("count", &solution.count),
            ("cases", &solution.cases),
            (baseline, &solution.baseline),
        ];
        for (role, name) in roles {
            text.extend(name.as_ref().map(|name| format!("; {role} {}", shown(name))));
        }
        text
    }
}
