//! The order of work behind a run-time question: set up, search, test, and answer.

use super::builder::Question;
use super::finding::Describer;
use super::setup::Setup;
use crate::analysis::workers::{WorkerPool, WorkerTask};
use crate::analysis::{ReplicateCount, RunContext};
use crate::answer::significance::Comparison;
use crate::input::observations::Membership;
use crate::input::placement::Fidelity;
use crate::score::Floor;
use crate::score::fraction::{self, Fraction};
use crate::search::control::Control;
use crate::{
    Amounts, Column, Error, Finding, Holdout, Note, Number, Options, Progress, Proof, RuleTerms,
    Significance, Solution, Workers,
};
use geom_core::decimal::Decimal;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

/// The shapes of a question.
#[derive(Default)]
struct Shapes {
    findings: Vec<Finding>,
    /// The exact value of each.
    values: Vec<Fraction>,
    curve: Vec<Finding>,
    class: u16,
}

pub(super) fn solve(
    question: Question,
    options: &Options<f64>,
    workers: Option<&dyn Workers>,
) -> Result<Solution, Error> {
    options.check()?;
    let control = Control::new(options.method, options.time_limit, options.cancel);
    let workers = workers.map(|workers| (workers, identity(&question)));
    let name = |column: &Option<Column>| column.as_ref().map(|column| column.name().to_owned());
    let roles = &question.roles;
    let baseline = name(&roles.population).or(name(&roles.controls));
    let [outcome, weight, count, cases] =
        [&roles.outcome, &roles.weights, &roles.counts, &roles.cases].map(name);
    let mut setup = Setup::new(question, options.method)?;

    let watcher = |value: Fraction, bound: Fraction| {
        let [value, upper_bound] = [value, bound].each_ref().map(fraction::to_f64);
        options.progress.inspect(|callback| callback(Progress { value, upper_bound, replicates: None }));
    };
    let watcher = options.progress.and(Some(&watcher as _));
    let floor = floor(options, &setup)?;
    let mut rule_terms = setup.settle_terms(&control)?;
    let condition_cost = rule_terms.condition_cost.map(fraction::from_decimal);
    let pool = workers.map(|(workers, question)| WorkerPool {
        workers,
        question,
        condition_cost: condition_cost.as_ref(),
    });
    let run = RunContext { control, floor, watcher, pool };
    let mut shapes = search(&setup, &rule_terms, &run.with_share_of_time(setup.main_share_of_time()))?;
    setup.search_around(&mut shapes.findings[0], shapes.class, &mut rule_terms, &control)?;
    let significance = test(&mut setup, &mut shapes, &run, options)?;
    let outcome = outcome.map(|column| setup.outcome(column, shapes.class));
    Ok(Solution {
        significance,
        outcome,
        rule_terms,
        weight,
        count,
        cases,
        baseline,
        ..answer(setup, shapes)
    })
}

pub(super) fn work(question: Question, task: &[u8], options: &Options<f64>) -> Result<Vec<u8>, Error> {
    let task = WorkerTask::read(task, identity(&question))?;
    let setup = Setup::new(question, task.method)?;
    task.run(&setup.analysis, setup.settings.seed, options.cancel)
}

/// A hash of every setting and every cell.
fn identity(question: &Question) -> u64 {
    let mut hasher = DefaultHasher::new();
    format!("{:?}", question.settings).hash(&mut hasher);
    for column in question.columns.iter().map(Some).chain(question.roles.all()) {
        column.is_some().hash(&mut hasher);
        column.inspect(|column| column.hash_into(&mut hasher));
    }
    hasher.finish()
}

fn floor(options: &Options<f64>, setup: &Setup) -> Result<Floor, Error> {
    let Some(value) = options.at_least else { return Ok(Floor::none()) };
    Error::require(!setup.analysis.is_curve(), "a curve has no least value; drop `at_least`")?;
    Decimal::from_f64(value.clamp(0.0, f64::MAX))
        .map(|value| Floor::AtLeast(fraction::from_decimal(value)))
        .ok_or(Error::Argument { name: "the value to reach", expected: "a number, not NaN" })
}

fn search(setup: &Setup, terms: &RuleTerms, run: &RunContext) -> Result<Shapes, Error> {
    let mut shapes = Shapes::default();
    let mut so_far = None;
    setup.analysis.find_shapes(setup.settings.top.unwrap_or(1), run, &mut |valuation, found| {
        let describer = Describer::new(setup, valuation);
        if valuation.is_curve() {
            shapes.curve = describer.steps(found, &run.control);
        }
        let mut finding = describer.best(found, &run.control)?;
        setup.add_rule_figures(terms, valuation, found, &mut finding);
        for step in &mut shapes.curve {
            step.proof = finding.proof;
            step.upper_bound = finding.upper_bound;
        }
        let points = std::mem::take(&mut finding.members);
        let mut finding = setup.frame.with_members(finding, &points, &setup.rows);
        if setup.settings.top.is_some() && finding.outline.is_some() {
            let so_far = so_far.get_or_insert_with(|| super::measure::RunningTotal::new(setup, found.class));
            finding.running_total = Some(so_far.add(&finding, &points));
        }
        shapes.findings.push(finding);
        shapes.values.push(found.value.clone());
        shapes.class = found.class;
        Ok(points)
    })?;
    Ok(shapes)
}

/// If replicates were asked for, gives every shape its p-value, and returns the test of the first.
fn test(
    setup: &mut Setup,
    shapes: &mut Shapes,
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
        let text = format!(
            "{undecided} of {count} replicates were left undecided and count against significance, \
             so a p-value may be too high; if time ran out, allow more"
        );
        setup.notes.push(Note::new("replicates_undecided", text));
    }
    Ok(first)
}

fn answer(setup: Setup, shapes: Shapes) -> Solution {
    let analysis = &setup.analysis;
    let totals = |observations| {
        analysis.objective.amounts(observations, setup.totals(observations, shapes.class).sums)
    };
    let holdout = analysis.held_out.as_ref().zip(setup.settings.holdout).map(|(held, share)| {
        let rows = setup.rows.of_points((0..held.points).filter(|&point| held.count(point) > 0).collect());
        let size = Decimal::new(setup.totals(held, shapes.class).rows.into(), 0);
        let [class, others] = [size, Decimal::default()].map(Number::exact);
        Holdout { share, rows, totals: totals(held).unwrap_or(Amounts { class, others }) }
    });
    let totals = totals(&analysis.observations);
    let Setup { analysis, settings, score, rows, frame, headings, mut labels, fidelity, notes, .. } = setup;
    if let (Some(labels), Membership::Classes(classes)) = (&mut labels, analysis.observations.membership) {
        labels.of_point = Arc::unwrap_or_clone(classes);
        labels.collected = (!labels.classes.is_empty()).then_some(shapes.class.into());
    }
    Solution {
        shapes: shapes.findings,
        curve: shapes.curve,
        significance: None,
        holdout,
        family: settings.family,
        rule_terms: RuleTerms::default(),
        size_limits: settings.sizes.limits().cloned(),
        is_tight: settings.sizes.is_tight,
        is_mask: settings.sizes.is_mask,
        score,
        model: analysis.objective.model(),
        lonlat: frame.projection,
        study: frame.into_study(),
        top: settings.top,
        max_rules: settings.max_rules,
        seed: settings.seed,
        has_exact_labels: settings.exact_labels,
        columns: headings,
        labels,
        outcome: None,
        weight: None,
        count: None,
        cases: None,
        baseline: None,
        points: rows.points,
        skipped: rows.skipped,
        totals,
        is_exact: fidelity == Fidelity::Exact,
        notes: notes.iter().map(Note::to_string).collect(),
        coded_notes: notes,
    }
}
