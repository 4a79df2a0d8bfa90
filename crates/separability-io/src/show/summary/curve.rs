//! The trade-off between precision and recall, as a short table.

use separability::{Finding, Geometry, Purity};

use super::page::{Align, Page, table};
use crate::show::figures::{figure, percent};
use crate::show::{Report, held_out_purity, limit};
use crate::text::counted;

/// With the shape above it, a table of this many steps still fits a terminal.
const MAX_STEPS: usize = 12;

impl Report<'_> {
    pub(super) fn curve_table(&self, page: &mut Page) {
        let curve = &self.solution.curve;
        if curve.is_empty() {
            return;
        }
        let best = curve.iter().position(|step| step.inside == self.solution.best().inside);
        let chosen = spread(curve.len(), best);
        let steps = counted(curve.len(), "step");
        let part = if chosen.len() < curve.len() {
            format!(", of which {} are here and all in the JSON", chosen.len())
        } else {
            String::new()
        };
        page.paragraph(&format!("The curve has {steps}{part}; * marks the best F1, shown above"));

        let mut headings = vec!["", "class", "others", "precision", "recall"];
        headings.extend(self.solution.holdout.iter().flat_map(|_| ["held out: precision", "recall"]));
        let mut aligns = vec![Align::Right; headings.len()];
        if self.is_rule() {
            headings.extend(["conditions", "rule"]);
            aligns.extend([Align::Right, Align::Left]);
        }
        let mut rows = vec![headings.into_iter().map(String::from).collect()];
        for index in chosen {
            let mut cells = self.step_cells(&curve[index], Some(index) == best);
            cells.resize(aligns.len(), String::new());
            rows.push(cells);
        }
        for line in table(&aligns, &rows) {
            page.sentence(&format!("  {line}"));
        }
    }

    fn step_cells(&self, step: &Finding, is_best: bool) -> Vec<String> {
        let mut cells = vec![if is_best { "*".into() } else { String::new() }];
        cells.extend(step.inside.iter().flat_map(|inside| [inside.class, inside.others]).map(figure));
        let shares = |purity: Purity| [purity.precision, purity.recall].map(percent);
        cells.extend(step.purity.into_iter().flat_map(shares));
        if step.held_out.is_some() {
            cells.extend(held_out_purity(step).map_or_else(|| ["none inside".into(), percent(0.0)], shares));
        }
        if let Some(Geometry::Rule(limits)) = step.outline.as_ref().map(|outline| &outline.geometry) {
            cells.extend([step.conditions().to_string(), limit::joined(limits, self.solution)]);
        }
        cells
    }
}

/// Evenly spaced steps out of `count`, with both ends and the best among them.
fn spread(count: usize, best: Option<usize>) -> Vec<usize> {
    if count <= MAX_STEPS {
        return (0..count).collect();
    }
    // One place is kept for the best.
    let gaps = MAX_STEPS - 2;
    let mut chosen: Vec<_> = (0..=gaps).map(|gap| gap * (count - 1) / gaps).collect();
    if let Some(best) = best
        && let Err(place) = chosen.binary_search(&best)
    {
        chosen.insert(place, best);
    }
    chosen
}
