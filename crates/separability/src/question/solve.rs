//! The order of work behind a run-time question: set up, search, test, and answer.

use super::finding::Describer;
use super::replicates::Replicates;
use super::series::Entry;
use super::settings::{Settings, Table};
use super::setup::Setup;
use super::spread::{Crew, Task, fingerprint};
use super::terms::Terms;
use super::workers::Workers;
use crate::answer::significance::{Significance, Trial};
use crate::answer::solution::{Finding, Holdout, Solution};
use crate::input::placement::Fidelity;
use crate::input::roll::Membership;
use crate::score::Floor;
use crate::score::fraction::{self, Fraction, whole};
use crate::search::control::Control;
use crate::{Column, Error, Options, Progress, Score};
use geom_core::decimal::Decimal;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The shapes of a question, and the class and exact value of the first.
#[derive(Default)]
struct Series {
    shapes: Vec<Finding>,
    curve: Vec<Finding>,
    class: u16,
    value: Fraction,
}

pub(super) fn solve(
    table: Table,
    settings: Settings,
    options: &Options<f64>,
    workers: Option<&dyn Workers>,
) -> Result<Solution, Error> {
    let control = Control::new(options.method, options.time_limit, options.cancel);
    let name = |column: &Option<Column>| column.as_ref().map(|column| column.name().to_owned());
    let baseline = name(&table.population).or(name(&table.controls));
    let [weight, count, cases] = [&table.weights, &table.counts, &table.cases].map(name);
    let setup = Setup::new(table, &settings, options.method)?;

    let watcher = |value: Fraction, bound: Fraction| {
        let [value, upper_bound] = [value, bound].each_ref().map(fraction::to_f64);
        options.progress.inspect(|callback| callback(Progress { value, upper_bound, replicates: None }));
    };
    let terms = Terms {
        watcher: options.progress.and(Some(&watcher as _)),
        crew: workers.map(|workers| Crew { workers, fingerprint: identity(&setup, &settings) }),
        ..Terms::new(control, floor(options, setup.score)?)
    };
    let series = search(&setup, settings.top.unwrap_or(1), &terms)?;
    let test = |count| test(&setup, &series, count, settings.seed, &terms, options);
    let significance = settings.permutations.map(test).transpose()?;
    Ok(Solution { significance, weight, count, cases, baseline, ..answer(setup, settings, series) })
}

pub(super) fn work(
    table: Table,
    settings: &Settings,
    task: &[u8],
    options: &Options<f64>,
) -> Result<Vec<u8>, Error> {
    let task = Task::read(task)?;
    let setup = Setup::new(table, settings, task.method())?;
    task.run(&setup.inquiry, identity(&setup, settings), settings.seed, options)
}

/// Tells a question from others, so that no worker answers the wrong one.
fn identity(setup: &Setup, settings: &Settings) -> u64 {
    let cloud = setup.inquiry.cloud();
    fingerprint(&(format!("{settings:?} {:?}", setup.headings), &setup.inquiry.roll, cloud))
}

fn floor(options: &Options<f64>, score: Score) -> Result<Floor, Error> {
    match options.at_least {
        None => Ok(Floor::none()),
        Some(_) if score == Score::Curve => {
            Err(Error::settings("a curve has no least value; drop `at_least`"))
        }
        Some(value) => Decimal::from_f64(value.clamp(0.0, f64::MAX))
            .map(|value| Floor::AtLeast(fraction::from_decimal(value)))
            .ok_or(Error::Argument { name: "the value to reach", expected: "a number, not NaN" }),
    }
}

fn search(setup: &Setup, count: usize, terms: &Terms) -> Result<Series, Error> {
    let mut series = Series::default();
    setup.inquiry.series(count, terms, &mut |entry: Entry| {
        let describer = Describer::new(setup, entry.posed);
        if series.shapes.is_empty() {
            series.class = entry.found.class;
            series.value = entry.found.value.clone();
        }
        if setup.inquiry.aim.is_curve() {
            series.curve = describer.steps(&entry.found);
        }
        let mut finding = describer.best(entry);
        for step in &mut series.curve {
            step.proof = finding.proof;
            step.upper_bound = finding.upper_bound;
        }
        let points = std::mem::take(&mut finding.members);
        series.shapes.push(Finding { members: setup.rows.of_points(points.clone()), ..finding });
        points
    })?;
    Ok(series)
}

fn test(
    setup: &Setup,
    series: &Series,
    count: usize,
    seed: u64,
    terms: &Terms,
    options: &Options<f64>,
) -> Result<Significance, Error> {
    let best = &series.shapes[0];
    let finished = AtomicUsize::new(0);
    let report = |replicates| {
        let progress = Progress {
            value: best.value.to_f64(),
            upper_bound: best.upper_bound.to_f64(),
            replicates: Some(replicates),
        };
        options.progress.inspect(|callback| callback(progress));
    };
    report(0);
    let trials = match terms.crew {
        // A search that was cut short before its first shape leaves nothing to test.
        _ if best.outline.is_none() && !best.is_optimal() => vec![Trial::Undecided; count],
        Some(crew) if series.value > whole(0) && !terms.control.should_stop() => {
            crew.test(&series.value, count, &terms.control)
        }
        _ => {
            let done = || report(finished.fetch_add(1, Relaxed) + 1);
            Replicates::new(&setup.inquiry, &series.value, seed).run(0..count, &terms.control, &done)?
        }
    };
    Ok(Significance { trials })
}

fn answer(mut setup: Setup, settings: Settings, series: Series) -> Solution {
    let points = 0..setup.inquiry.points;
    let totals = |roll| setup.amounts(setup.sums(roll, series.class, points.clone()));
    let holdout = setup.held_out.as_ref().zip(settings.holdout).map(|(held, share)| Holdout {
        share,
        rows: setup.rows.of_points(points.clone().filter(|&point| held.count(point) > 0).collect()),
        totals: totals(held),
    });
    let totals = (setup.score != Score::Weight).then(|| totals(&setup.inquiry.roll));
    let model = setup.model();
    if let (Some(labels), Membership::Classes(classes)) = (&mut setup.labels, setup.inquiry.roll.membership) {
        labels.of_point = Arc::unwrap_or_clone(classes);
        labels.collected = (!labels.classes.is_empty()).then_some(series.class.into());
    }
    Solution {
        shapes: series.shapes,
        curve: series.curve,
        significance: None,
        holdout,
        family: settings.family,
        score: setup.score,
        model,
        top: settings.top,
        seed: settings.seed,
        columns: setup.headings,
        labels: setup.labels,
        weight: None,
        count: None,
        cases: None,
        baseline: None,
        points: setup.rows.points,
        skipped: setup.rows.skipped,
        totals,
        is_exact: setup.fidelity == Fidelity::Exact,
        notes: setup.notes,
    }
}
