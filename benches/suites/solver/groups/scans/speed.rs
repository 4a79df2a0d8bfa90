//! Circles with 999 replicates on maps without a cluster, which is what routine surveillance mostly sees.

use std::hint::black_box;

use bench_report::Table;
use bench_report::figures::{count, time, times};
use bench_report::target::verdict;
use rayon::ThreadPoolBuilder;
use separability::Family;

use super::map::Map;
use super::plain::PlainScan;
use super::satscan;
use crate::timed::{Timed, timed};
use crate::{Result, Settings, memory};

const REPLICATES: usize = 999;
const CASES_A_PLACE: usize = 4;
/// The plain scan runs a ninth of the replicates, each of which takes it equally long.
const PLAIN_SHARE: usize = 9;

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let shrink = if settings.quick { 50 } else { 1 };
    let header =
        ["Map", "One thread", "Plain scan", "Ratio; target 8×", "SaTScan", "Two threads; target 1.8×"];
    let mut table = Table::new(header);
    for (places, days) in [(1500, 1), (4000, 1), (150, 24)] {
        table.row(race(Map::new(places / shrink, days), settings)?);
    }
    let mut map = Map::new(30_000 / shrink / shrink, 1);
    let cases = map.cases(CASES_A_PLACE * map.places.len(), |_| 1.0);
    let (solved, bytes) = memory::peak(|| solve(&map, &cases, rayon::current_num_threads()));
    let (_, seconds) = solved?;
    let mut large = Table::new(["Map", "All threads", "Memory", "Target: a minute and 500 MB"]);
    large.row([
        format!("{} places", count(map.places.len())),
        time(seconds),
        format!("{} MB", count(bytes / 1_000_000)),
        verdict(seconds <= 60.0 && bytes <= 500_000_000),
    ]);
    Ok(format!("{table}\n{large}"))
}

/// The value and the seconds.
fn solve(map: &Map, cases: &[u32], threads: usize) -> Result<(f64, f64)> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
    let question = map.question(Family::Circles, cases).permutations(REPLICATES);
    let solve = pool.install(|| Timed::solve(question, None))?;
    Ok((solve.best().value.to_f64(), solve.seconds))
}

fn race(mut map: Map, settings: &Settings) -> Result<[String; 6]> {
    let total = CASES_A_PLACE * map.places.len();
    let cases = map.cases(total, |_| 1.0);
    let median = |threads| -> Result<(f64, f64)> {
        let mut solves =
            [solve(&map, &cases, threads)?, solve(&map, &cases, threads)?, solve(&map, &cases, threads)?];
        solves.sort_by(|one, other| one.1.total_cmp(&other.1));
        Ok(solves[1])
    };
    let ((value, alone), (_, paired)) = (median(1)?, median(2)?);
    // SaTScan prints six decimals.
    let agree = |peer, other: f64| match (value - other).abs() < 2e-6 {
        true => Ok(()),
        false => Err(format!("{peer} found {other}, and we {value}")),
    };

    let (plain, preparing) = timed(|| PlainScan::new(&map));
    let (plain_value, scanning) = timed(|| plain.best(&cases));
    agree("the plain scan", plain_value)?;
    let replicate = |_| _ = black_box(plain.best(&map.cases(total, |_| 1.0)));
    let ((), replicating) = timed(|| (0..REPLICATES / PLAIN_SHARE).for_each(replicate));
    let slow = preparing + scanning + replicating * PLAIN_SHARE as f64;

    let mut beside = "not run".into();
    if let Some(program) = &settings.satscan {
        let (theirs, seconds) =
            satscan::run(program, &settings.out.join("satscan"), &map, &cases, REPLICATES)?;
        agree("SaTScan", theirs)?;
        beside = format!("{}, {}", time(seconds), times(seconds / alone));
    }
    let days = if map.days > 1 { format!(", {} days", map.days) } else { String::new() };
    Ok([
        format!("{} places{days}", count(map.places.len())),
        time(alone),
        time(slow),
        format!("{}, {}", times(slow / alone), verdict(slow >= 8.0 * alone)),
        beside,
        format!("{}, {}", times(alone / paired), verdict(alone >= 1.8 * paired)),
    ])
}
