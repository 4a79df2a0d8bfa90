//! The order of work behind a run-time question: set up, search, test, and answer.

use super::builder::Question;
use super::chance;
use super::evaluator::RunningTotal;
use super::finding::Describer;
use super::setup::Setup;
use crate::analysis::RunContext;
use crate::analysis::workers::{WorkerPool, WorkerTask};
use crate::score::Floor;
use crate::score::fraction::{self, Fraction};
use crate::search::control::Control;
use crate::{Error, Finding, Options, Progress, RuleTerms, Solution, Workers};
use geom_core::decimal::Decimal;
use std::hash::{DefaultHasher, Hash, Hasher};

/// What the searches of a question found.
#[derive(Default)]
pub(super) struct Searched {
    pub(super) findings: Vec<Finding>,
    /// The exact value of each.
    pub(super) values: Vec<Fraction>,
    pub(super) curve: Vec<Finding>,
    pub(super) class: u16,
}

pub(super) fn solve(
    question: Question,
    options: &Options<f64>,
    workers: Option<&dyn Workers>,
) -> Result<Solution, Error> {
    options.check()?;
    let control = Control::new(options.method, options.time_limit, options.cancel);
    let workers = workers.map(|workers| (workers, identity(&question)));
    let mut setup = Setup::new(question, options.method)?;

    let watcher = |value: Fraction, bound: Fraction| {
        let [value, upper_bound] = [value, bound].each_ref().map(fraction::to_f64);
        options.progress.inspect(|callback| callback(Progress { value, upper_bound, replicates: None }));
    };
    let watcher = options.progress.and(Some(&watcher as _));
    let floor = floor(options, &setup)?;
    let mut rule_terms = setup.choose_terms(&control)?;
    let condition_cost = rule_terms.condition_cost.map(fraction::from_decimal);
    let pool = workers.map(|(workers, question)| WorkerPool {
        workers,
        question,
        condition_cost: condition_cost.as_ref(),
    });
    let run = RunContext { control, floor, watcher, pool };
    let mut shapes = search(&setup, &rule_terms, &run.with_share_of_time(setup.main_share_of_time()))?;
    setup.search_around(&mut shapes.findings[0], shapes.class, &mut rule_terms, &control)?;
    let significance = chance::test(&mut setup, &mut shapes, &run, options)?;
    Ok(setup.into_solution(shapes, significance, rule_terms))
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

fn search(setup: &Setup, terms: &RuleTerms, run: &RunContext) -> Result<Searched, Error> {
    let mut shapes = Searched::default();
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
        let mut finding = setup.mapping.with_members(finding, &points, &setup.rows);
        if setup.settings.top.is_some() && finding.outline.is_some() {
            let so_far = so_far.get_or_insert_with(|| RunningTotal::new(setup, found.class));
            finding.running_total = Some(so_far.add(&finding, &points));
        }
        shapes.findings.push(finding);
        shapes.values.push(found.value.clone());
        shapes.class = found.class;
        Ok(points)
    })?;
    Ok(shapes)
}
