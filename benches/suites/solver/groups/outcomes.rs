//! A shift in the mean of a large table, and a set of rules beside one rule on the tables of `peers/rule-tables.csv`.

use std::path::Path;
use std::time::{Duration, Instant};

use bench_report::Table;
use bench_report::figures::{count, time};
use bench_report::target::{Goal, Targets};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use separability::decimal::Decimal;
use separability::{Column, Family, Finding, Options, Proof, Question};

use super::conditions::question;
use crate::{Result, Settings, memory};

const COLUMNS: usize = 20;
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
    let limit = Duration::from_secs_f64(limit);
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

fn timed(question: Question, limit: Duration) -> Result<(Finding, f64)> {
    let start = Instant::now();
    let mut solution = question.solve(&Options::new().time_limit(limit))?;
    Ok((solution.shapes.swap_remove(0), start.elapsed().as_secs_f64()))
}

/// Uniform columns. The outcome is higher on the tenth of the rows that pass three limits.
fn planted_shift(rows: usize, limit: Duration, targets: &mut Targets) -> Result<()> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let cells: Vec<Vec<i64>> =
        (0..COLUMNS).map(|_| (0..rows).map(|_| rng.random_range(0..1_000_000)).collect()).collect();
    let passes = |&row: &usize| {
        cells[3][row] < 400_000 && cells[8][row] > 500_000 && (200_000..700_000).contains(&cells[15][row])
    };
    let outcomes =
        Vec::from_iter((0..rows).map(|row| rng.random_range(0..NOISE) + SHIFT * i64::from(passes(&row))));
    let score = |members: &[usize]| {
        let mean = |total: i64, rows: usize| total as f64 / rows.max(1) as f64;
        let inside = mean(members.iter().map(|&row| outcomes[row]).sum(), members.len());
        (members.len() as f64).sqrt() * (inside - mean(outcomes.iter().sum(), rows))
    };
    let (solved, peak_bytes) = memory::peak(|| {
        let column =
            |(cells, number): (&Vec<i64>, u8)| Column::integers(format!("c{number}"), cells.iter().copied());
        let question = Question::new(Family::Subgroups(3), cells.iter().zip(1..).map(column).collect());
        timed(question.outcome(Column::integers("outcome", outcomes.iter().copied())), limit)
    });
    let (rule, seconds) = solved?;
    let (value, planted) = (rule.value.to_f64(), score(&Vec::from_iter((0..rows).filter(passes))));
    if (score(&rule.members) - value).abs() > ROUNDING * planted
        || rule.upper_bound.to_f64() < planted * (1.0 - ROUNDING)
    {
        Err(format!("the rule claims {value}, which its members or the planted {planted} contradict"))?;
    }
    let input = format!("A planted shift, {} rows by {COLUMNS} columns", count(rows));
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
fn rule_sets(folder: &Path, limit: Duration) -> Result<(Table, f64, bool)> {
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
        let (one, one_seconds) = timed(question.clone(), limit)?;
        let (set, seconds) = timed(question.rules(RULES), limit)?;
        if set.proof == Proof::EachRule && set.value.to_f64() < one.value.to_f64() {
            Err(format!("{file}: the set is worse than one rule"))?;
        }
        let f1 = |found: &Finding| found.score_before_cost.unwrap_or(found.value).to_f64();
        table.row([
            format!("`{file}`"),
            format!("F1 {:.4}, {}", f1(&one), time(one_seconds)),
            format!("F1 {:.4} with {}, {}", f1(&set), set.rules().len(), time(seconds)),
            format!("{:.1}", seconds / one_seconds),
        ]);
        worst = worst.max(seconds / one_seconds);
        are_proven &= one.is_optimal() && set.proof == Proof::EachRule;
    }
    Ok((table, worst, are_proven))
}
