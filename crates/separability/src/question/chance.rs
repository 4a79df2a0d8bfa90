//! Each shape's p-value.

use super::setup::Setup;
use super::solve::Searched;
use crate::analysis::{ReplicateCount, RunContext};
use crate::answer::significance::Comparison;
use crate::{Error, Note, Options, Progress, Proof, Significance};

/// If replicates were asked for, gives every shape its p-value, and returns the test of the first.
pub(super) fn test(
    setup: &mut Setup,
    shapes: &mut Searched,
    run: &RunContext,
    options: &Options<f64>,
) -> Result<Option<Significance>, Error> {
    let Some(count) = setup.settings.permutations else { return Ok(None) };
    let [value, upper_bound] =
        [shapes.findings[0].value, shapes.findings[0].upper_bound].map(|number| number.to_f64());
    let report = |done| {
        options
            .progress
            .inspect(|callback| callback(Progress { value, upper_bound, replicates: Some(done) }));
    };
    report(0);
    if !setup.analysis.objective.are_later_shapes_worse() {
        // Replicates look only for a first shape, so a later one that beats the first must not rank above it.
        let first = shapes.values[0].clone();
        shapes.values.iter_mut().for_each(|value| *value = first.clone().min(value.clone()));
    }
    let distribution = setup.analysis.null_distribution(
        shapes.values.clone(),
        ReplicateCount { most: count, early_stop: setup.settings.early_stop },
        setup.settings.seed,
        run,
        &report,
    )?;
    let mut first = None;
    let mut undecided = 0;
    for (finding, value) in shapes.findings.iter_mut().zip(&shapes.values) {
        let test = if finding.outline.is_some() || matches!(finding.proof, Proof::Complete | Proof::EachRule)
        {
            distribution.significance(value)
        } else {
            // A search that was cut short before it had a shape leaves nothing to test.
            Significance::new(vec![Comparison::Undecided; count])
        };
        if finding.outline.is_some() {
            finding.p_value = Some(test.p_value());
            undecided = undecided.max(test.undecided());
        }
        first.get_or_insert(test);
    }
    if undecided > 0 {
        // An early end leaves fewer than were asked for.
        let count = first.as_ref().map_or(count, Significance::permutations);
        let text = format!(
            "{undecided} of {count} replicates were left undecided and count against significance, \
             so a p-value may be too high; if time ran out, allow more"
        );
        setup.notes.push(Note::new("replicates_undecided", text));
    }
    Ok(first)
}
