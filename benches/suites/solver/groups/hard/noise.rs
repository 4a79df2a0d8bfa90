//! Noise, large maps and weak signals: the time to a proof, or the bound at a stop, and how the nodes ended.

use std::path::Path;

use bench_report::Table;
use bench_report::figures::{count, time};
use rayon::ThreadPoolBuilder;
use separability::decimal::Decimal;
#[cfg(feature = "node-counts")]
use separability::take_node_counts;
use separability::{Boundary, Direction, Family as Shapes, Question, Score};

use super::weak_signals::{map_without_a_cluster, rows_with_rounding_noise, weak_rule};
use crate::groups::scores::column;
use crate::real_set::read_columns;
use crate::timed::Timed;
use crate::{Result, Settings, family::Family, made, memory};

/// Seconds for a search that is meant to be proven, and for one that is meant to be stopped.
const PROOF_LIMIT: f64 = 60.0;
const STOP_LIMIT: f64 = 10.0;

#[cfg(not(feature = "node-counts"))]
fn take_node_counts() -> Vec<(&'static str, u64)> {
    Vec::new()
}

struct Case {
    name: String,
    question: Question,
    seconds: f64,
    /// 0 for all.
    threads: usize,
}

impl Case {
    fn new(name: String, question: Question) -> Self {
        Self { name, question, seconds: PROOF_LIMIT, threads: 0 }
    }

    fn stopped(self) -> Self {
        Self { seconds: STOP_LIMIT, ..self }
    }

    fn measure(self) -> Result<[String; 6]> {
        let pool = ThreadPoolBuilder::new().num_threads(self.threads).build()?;
        take_node_counts();
        let (solve, bytes) = memory::peak(|| pool.install(|| Timed::solve(self.question, self.seconds)));
        let solve = solve.map_err(|error| format!("{}: {error}", self.name))?;
        eprintln!("{}: {solve}", self.name);
        let [value, bound] = [solve.best().value, solve.best().upper_bound].map(|figure| figure.to_f64());
        if value > bound {
            Err(format!("{}: the value {value} is above the bound {bound}", self.name))?;
        }
        let ends = take_node_counts().into_iter().filter(|&(_, nodes)| nodes > 0);
        let ends: Vec<_> =
            ends.map(|(reason, nodes)| format!("{} {reason}", count(nodes as usize))).collect();
        Ok([
            self.name,
            format!("{value:.*}", if value.fract() == 0.0 { 0 } else { 4 }),
            if solve.best().is_optimal() {
                "proven".into()
            } else {
                format!("{:.2} times the value", bound / value)
            },
            time(solve.seconds),
            format!("{} MB", bytes / 1_000_000),
            ends.join("; "),
        ])
    }
}

pub(super) fn table(settings: &Settings) -> Result<Table> {
    let mut cases = made_cases(if settings.quick { 50 } else { 1 });
    if let Some(folder) = &settings.data {
        cases.extend(real_cases(folder)?);
    }
    let mut table = Table::new(["Input", "Value", "Bound", "Time", "Memory", "Nodes"]);
    for case in cases {
        let seconds = if settings.quick { 0.2 } else { case.seconds };
        table.row(Case { seconds, ..case }.measure()?);
    }
    Ok(table)
}

fn net_weight() -> Score {
    Score::Penalty(Decimal::new(1, 0))
}

fn made_cases(shrink: usize) -> Vec<Case> {
    let case = |name: &str, size: usize, question: &dyn Fn(usize) -> Question| {
        Case::new(name.replace("{}", &count(size / shrink)), question(size / shrink))
    };
    let noise = |size| made::points::<2>(Shapes::rectangles(), Family::Noise, size);
    let heaviest = |size| noise(size).score(net_weight());
    let upright = |family, size| {
        made::points::<2>(Shapes::Rectangles(Direction::axis_parallel().into()), family, size)
            .score(net_weight())
    };
    let rows = |size, is_rounded| rows_with_rounding_noise(size, is_rounded).score(net_weight());
    vec![
        case("LWR, {} places in rows, with rounding noise", 8000, &|size| rows(size, false)),
        case("LWR, the same rounded to seven decimals", 8000, &|size| rows(size, true)),
        case("LWR, {} noise", 20_000, &heaviest),
        case("LWR, {} noise", 100_000, &heaviest),
        Case { threads: 1, ..case("LWR, {} noise, one thread", 100_000, &heaviest) },
        case("LWR, {} noise", 300_000, &heaviest).stopped(),
        case("LWR at angle 0, {} noise", 500_000, &|size| upright(Family::Noise, size)),
        case("LWR at angle 0, {} hotspot, 12 shapes", 300_000, &|size| {
            upright(Family::Hotspot, size).top(12)
        }),
        case("LMR, {} noise", 20_000, &|size| noise(size).score(Score::Pure(Boundary::Touching))),
        case("Rectangle at a precision of 0.55, {} noise", 6000, &|size| {
            noise(size).score(Score::MinPrecision(Decimal::new(55, -2)))
        }),
        case("Heaviest box on three axes, {} noise", 30_000, &|size| {
            made::points::<3>(Shapes::Boxes, Family::Noise, size).score(net_weight())
        }),
        case("Scan of {} places, 299 replicates", 300, &|size| map_without_a_cluster(size).permutations(299)),
        case("Scan of {} places", 6000, &map_without_a_cluster),
        case("Scan of {} places", 30_000, &map_without_a_cluster).stopped(),
        case("Scan of {} places, a tenth of them at twice the risk", 100_000, &|size| {
            made::even_map(size, 2.0 * made::USUAL_RISK)
        }),
        case("Weak rule on three of 30 columns, {} rows", 2000, &|rows| weak_rule(30, rows)),
        case("Weak rule on three of 100 columns, {} rows", 2000, &|rows| weak_rule(100, rows)),
    ]
}

/// Those whose file is in the folder.
fn real_cases(folder: &Path) -> Result<Vec<Case>> {
    let abalone = "length diameter height whole_weight shucked_weight viscera_weight shell_weight rings sex";
    // The last column is the label.
    let sets = [
        ("LWR", "fires.csv", "x_km y_km cause", "accident", Shapes::rectangles(), net_weight()),
        (
            "Balanced rectangle",
            "autzen_lidar.csv",
            "x_ft y_ft class",
            "ground",
            Shapes::rectangles(),
            Score::Balance,
        ),
        ("Balanced rule on four columns", "abalone.csv", abalone, "M", Shapes::Subgroups(4), Score::Balance),
    ];
    let mut cases = Vec::new();
    for (name, file, names, class, shapes, score) in
        sets.into_iter().filter(|set| folder.join(set.1).exists())
    {
        let cells = read_columns(&folder.join(file), names.split(' '))?;
        let mut columns: Vec<_> =
            names.split(' ').zip(cells).map(|(name, cells)| column(&(name.into(), cells))).collect();
        let labels = columns.pop().ok_or("a set has a label")?;
        let question = Question::new(shapes, columns).labels(labels).class(class).score(score);
        cases.push(Case::new(format!("{name}, `{file}`"), question));
    }
    Ok(cases)
}
