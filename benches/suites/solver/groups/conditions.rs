//! What a cost for each condition does to the time of a search, on the tables that `peers/rule-tables.csv` lists.

use std::path::Path;

use bench_report::Table;
use bench_report::figures::{count, time};
use bench_report::target::{Goal, Targets};
use separability::decimal::Decimal;
use separability::{ConditionCost, Family, Question};

use super::scores::{Texts, column};
use crate::real_set::read_columns;
use crate::timed::Timed;
use crate::{Result, Settings};

const MAX_COLUMNS: usize = 3;
/// A point of F1, which is about what cross-validation chooses.
const COST: Decimal = Decimal::new(1, -2);
/// Doubles that were each rounded a few times agree to this much.
const ROUNDING: f64 = 1e-12;

/// The quickest of a few solves.
struct Measured {
    seconds: f64,
    f1: f64,
    conditions: usize,
    cost: f64,
    is_proven: bool,
}

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let folder = settings.data.as_deref().ok_or("the conditions suite needs SEPARABILITY_BENCH_DATA")?;
    let (limit, repeats) = if settings.quick { (0.03, 1) } else { (60.0, 3) };
    let mut table = Table::new(["File", "Rows", "No cost", "A cost of 0.01", "`auto`", "Its cost"]);
    let mut ratios = Vec::new();
    let mut are_proven = true;
    for set in
        csv::Reader::from_reader(include_str!("../../../peers/rule-tables.csv").as_bytes()).deserialize()
    {
        let (file, label, class): (String, String, String) = set?;
        if !folder.join(&file).exists() {
            continue;
        }
        let (question, rows) = question(&folder.join(&file), &label, &class)?;
        let timed = |question| measure(&question, limit, repeats);
        let free = timed(question.clone())?;
        let fixed = timed(question.clone().condition_cost(COST))?;
        let auto = timed(question.condition_cost(ConditionCost::Auto))?;
        for priced in [&fixed, &auto].into_iter().filter(|priced| priced.is_proven && free.is_proven) {
            let value = |rule: &Measured| rule.f1 - priced.cost * rule.conditions as f64;
            if priced.f1 > free.f1 + ROUNDING || value(&free) > value(priced) + ROUNDING {
                Err(format!(
                    "{file}: the rules with and without a cost of {} cannot both be the best",
                    priced.cost
                ))?;
            }
        }
        let cell =
            |rule: &Measured| format!("F1 {:.4} with {}, {}", rule.f1, rule.conditions, time(rule.seconds));
        table.row([
            format!("`{file}`"),
            count(rows),
            cell(&free),
            cell(&fixed),
            cell(&auto),
            auto.cost.to_string(),
        ]);
        ratios.push([fixed.seconds, auto.seconds].map(|seconds| seconds / free.seconds));
        are_proven &= free.is_proven && fixed.is_proven && auto.is_proven;
    }
    let mean = (ratios.iter().map(|[fixed, _]| fixed.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let worst = ratios.iter().map(|[_, auto]| *auto).fold(0.0, f64::max);
    let mut targets = Targets::default();
    let tables = format!("{} tables", ratios.len());
    targets.judge(
        "A given cost over none, geometric mean".into(),
        tables.clone(),
        mean,
        Goal::AtMost(1.0),
        are_proven,
    );
    targets.judge("`auto` over one search, at worst".into(), tables, worst, Goal::AtMost(30.0), are_proven);
    Ok(format!("{table}\n{targets}"))
}

/// The best F1 by all other columns, and the number of rows.
pub(super) fn question(path: &Path, label: &str, class: &str) -> Result<(Question, usize)> {
    let names: Vec<String> = csv::Reader::from_path(path)?.headers()?.iter().map(String::from).collect();
    let cells = read_columns(path, names.iter().map(String::as_str))?;
    let (labels, others): (Vec<Texts>, Vec<Texts>) =
        names.into_iter().zip(cells).partition(|(name, _)| name == label);
    let labels = labels.first().ok_or(format!("no column is named {label:?}"))?;
    let question = Question::new(Family::Subgroups(MAX_COLUMNS), others.iter().map(column).collect());
    Ok((question.labels(column(labels)).class(class), labels.1.len()))
}

fn measure(question: &Question, limit: f64, repeats: usize) -> Result<Measured> {
    let solve = |_| {
        let Timed { solution, seconds } = Timed::solve(question.clone(), limit)?;
        let rule = solution.best();
        Ok(Measured {
            seconds,
            f1: rule.score_before_cost.unwrap_or(rule.value).to_f64(),
            conditions: rule.conditions(),
            cost: solution.rule_terms.condition_cost.map_or(0.0, Decimal::to_f64),
            is_proven: rule.is_optimal(),
        })
    };
    let solves = (0..repeats).map(solve).collect::<Result<Vec<_>>>()?;
    Ok(solves
        .into_iter()
        .min_by(|left, right| left.seconds.total_cmp(&right.seconds))
        .ok_or("nothing was timed")?)
}
