//! Evidence from the held-out rows alone. The rule was fixed without them, so tests for a fixed rule apply.

use super::exact_tests::{clopper_pearson, fisher};
use crate::analysis::Analysis;
use crate::family::Sketch;
use crate::input::observations::Observations;
use crate::score::{Sums, Valuation};
use crate::{Finding, PurityIntervals};

/// Gives a rule's conditions their p-values, and its precision and recall their intervals. Its members are points.
pub(super) fn add(analysis: &Analysis, valuation: &Valuation, sketch: &Sketch, finding: &mut Finding) {
    let (Some(held), Some((_, purity))) = (&analysis.held_out, finding.held_out) else { return };
    // Earlier rules set rows aside by their labels, so leaving those out would make any condition look telling.
    let rows = |point: usize| {
        let own = held.count_of(valuation.class, point);
        Sums { class: own.into(), others: (held.count(point) - own).into() }
    };
    let inside = finding.members.iter().map(|&point| (point, held.count(point)));
    let of_class = (0..held.points).map(|point| (point, held.count_of(valuation.class, point)));
    finding.held_out_intervals = Some(PurityIntervals {
        precision: clopper_pearson(purity.precision, effective_rows(held, inside)),
        recall: clopper_pearson(purity.recall, effective_rows(held, of_class)),
    });
    let sides = analysis.family.condition_sums(valuation, sketch, &rows);
    let conditions = finding.limits_mut().into_iter().flat_map(|limit| &mut limit.conditions);
    conditions
        .zip(sides)
        .for_each(|(condition, [let_in, kept_out])| condition.p_value = Some(fisher(let_in, kept_out)));
}

/// Kish's effective sample size of so many rows on each of some points. With equal weights it is their number.
fn effective_rows(observations: &Observations, rows: impl Iterator<Item = (usize, u64)>) -> f64 {
    let [sum, squares] = rows.fold([0.0; 2], |[sum, squares], (point, count)| {
        let weight = observations.weight(point) as f64;
        [sum + weight * count as f64, squares + weight * weight * count as f64]
    });
    if squares > 0.0 { sum * sum / squares } else { 0.0 }
}
