//! A shift in the mean of a large table, and a set of rules beside one rule on the tables of `peers/rule-tables.csv`.

use std::path::Path;

use bench_report::Table;
use bench_report::figures::{count, time};
use bench_report::target::{Goal, Targets};
use rand::RngExt;
use separability::decimal::Decimal;
use separability::{Column, Family, Finding, Proof, Question};

use super::conditions::question;
use crate::made::PlantedTable;
use crate::timed::Timed;
use crate::{Result, Settings, memory};

/// The noise is even on this many units. The planted shift is about its standard deviation.
const NOISE: i64 = 10_000;
const SHIFT: i64 = 3000;
const RULES: usize = 4;
/// A point of F1, which is about what cross-validation chooses.
const COST: Decimal = Decimal::new(1, -2);
/// The stated error of a proof, with room for the doubles that check it.
const ROUNDING: f64 = 1e-9;

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let (rows, limit) = if settings.quick { (400, 0.03) } else { (1_000_000, 120.0) };
    let mut targets = Targets::default();
    planted_shift(rows, limit, &mut targets)?;
    let what = "Four rules over one, at worst";
    let Some(folder) = settings.data.as_deref() else {
        targets.skip(what, "needs `--data`", Goal::AtMost(20.0));
        return Ok(targets.to_string());
    };
    let (table, worst, are_proven) = rule_sets(folder, limit)?;
    targets.judge(what.into(), "the tables above".into(), worst, Goal::AtMost(20.0), are_proven);
    Ok(format!("{table}\n{targets}"))
}

/// The outcome is higher on the rows that pass the planted rule.
fn planted_shift(rows: usize, limit: f64, targets: &mut Targets) -> Result<()> {
    let (table, mut rng) = PlantedTable::new(rows);
    let outcomes = Vec::from_iter(
        (0..rows).map(|row| rng.random_range(0..NOISE) + SHIFT * i64::from(table.passes(row))),
    );
    let score = |members: &[usize]| {
        let mean = |total: i64, rows: usize| total as f64 / rows.max(1) as f64;
        let inside = mean(members.iter().map(|&row| outcomes[row]).sum(), members.len());
        (members.len() as f64).sqrt() * (inside - mean(outcomes.iter().sum(), rows))
    };
    let (solve, peak_bytes) = memory::peak(|| {
        let question = Question::new(Family::Subgroups(3), table.columns());
        Timed::solve(question.outcome(Column::integers("outcome", outcomes.iter().copied())), limit)
    });
    let solve = solve?;
    let (rule, seconds) = (solve.best(), solve.seconds);
    let (value, planted) = (rule.value.to_f64(), score(&table.members()));
    if (score(&rule.members) - value).abs() > ROUNDING * planted
        || rule.upper_bound.to_f64() < planted * (1.0 - ROUNDING)
    {
        Err(format!("the rule claims {value}, which its members or the planted {planted} contradict"))?;
    }
    let input = format!("A planted shift, {} rows by {} columns", count(rows), PlantedTable::COLUMNS);
    let gigabytes = peak_bytes as f64 / 1e9;
    let is_proven = rule.is_optimal();
    targets.judge(format!("{input}: seconds"), time(seconds), seconds, Goal::AtMost(20.0), is_proven);
    targets.judge(
        format!("{input}: GB"),
        format!("{gigabytes:.2} GB"),
        gigabytes,
        Goal::AtMost(1.5),
        is_proven,
    );
    Ok(())
}

/// The table, the worst ratio of the times, and whether every search ran to its end.
fn rule_sets(folder: &Path, limit: f64) -> Result<(Table, f64, bool)> {
    let mut table = Table::new(["File", "One rule", "Up to four", "Four ÷ one"]);
    let (mut worst, mut are_proven) = (0.0_f64, true);
    for set in
        csv::Reader::from_reader(include_str!("../../../peers/rule-tables.csv").as_bytes()).deserialize()
    {
        let (file, label, class): (String, String, String) = set?;
        if !folder.join(&file).exists() {
            continue;
        }
        let question = question(&folder.join(&file), &label, &class)?.0.condition_cost(COST);
        let solves = [Timed::solve(question.clone(), limit)?, Timed::solve(question.rules(RULES), limit)?];
        let [(one, one_seconds), (set, seconds)] =
            solves.each_ref().map(|solve| (solve.best(), solve.seconds));
        if set.proof == Proof::EachRule && set.value.to_f64() < one.value.to_f64() {
            Err(format!("{file}: the set is worse than one rule"))?;
        }
        let f1 = |found: &Finding| found.score_before_cost.unwrap_or(found.value).to_f64();
        table.row([
            format!("`{file}`"),
            format!("F1 {:.4}, {}", f1(one), time(one_seconds)),
            format!("F1 {:.4} with {}, {}", f1(set), set.rules().len(), time(seconds)),
            format!("{:.1}", seconds / one_seconds),
        ]);
        worst = worst.max(seconds / one_seconds);
        are_proven &= one.is_optimal() && set.proof == Proof::EachRule;
    }
    Ok((table, worst, are_proven))
}
