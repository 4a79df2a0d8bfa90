//! A first look: the three problems by every method, on made inputs or on a user's own file.

use std::path::PathBuf;

use bench_report::Table;
use bench_report::figures::{count, rounded, time, times};
use separability::{Boundary, Method};
use serde::Deserialize;

use crate::input::{Input, Kind, figure};
use crate::real_set::read_points;
use crate::stopwatch::{Stopwatch, time_sort};
use crate::{Result, Settings, family::Family};

const LEGEND: &str = "LMR is the largest pure rectangle at any angle, LWR the heaviest one, and LMC the largest pure \
    axis-parallel cuboid. `auto` is the default. `sweep` and `in-place` are the paper's methods; the latter has one \
    thread, and no LWR. A time runs from the points to the proof.";

/// The request of `cargo xtask bench --file`.
#[derive(Deserialize)]
struct OwnFile {
    path: PathBuf,
    coords: Vec<String>,
    /// The column of labels, or of weights if there is no class.
    column: String,
    class: Option<String>,
    time_limit: f64,
}

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let (shrink, budget) = if settings.quick { (20, 0.0) } else { (1, 0.5) };
    // With these limits and sizes a slow machine still ends within minutes.
    let watch = Stopwatch { limit: 10.0, budget };
    let mut methods = method_table();
    let mut large = Table::new(["Input", "Value", "`auto`", "Time ÷ one sort", "Peak bytes a point"]);
    for kind in Kind::STRICT {
        // The paper's methods take about a second at the first size, and the default on noise at the second.
        let [small, noisy] = if matches!(kind, Kind::Lmc(_)) { [3000, 100_000] } else { [600, 10_000] };
        for family in [Family::Planted, Family::Noise] {
            methods.row(by_every_method(&Input::generate(kind, family, small / shrink), kind, 0, watch)?);
        }
        for (family, size) in
            [(Family::Planted, 1_000_000), (Family::Blobs, 1_000_000), (Family::Noise, noisy)]
        {
            large.row(by_default(&Input::generate(kind, family, size / shrink / shrink), watch)?);
        }
    }
    Ok(format!("{LEGEND}\n\n{methods}\nAt sizes that the paper's methods do not reach:\n\n{large}"))
}

pub(crate) fn run_own_file(settings: &Settings) -> Result<String> {
    let request = settings.own_file.as_ref().ok_or("the file suite needs SEPARABILITY_BENCH_FILE")?;
    let own: OwnFile = serde_json::from_str(request)?;
    let kinds: &[Kind] = match (own.coords.len(), &own.class) {
        (2, None) => &[Kind::Lwr],
        (2, Some(_)) => &[Kind::Lmr(Boundary::Strict), Kind::Lwr],
        _ => &[Kind::Lmc(Boundary::Strict)],
    };
    let mut table = method_table();
    for &kind in kinds {
        let coords = own.coords.iter().map(String::as_str);
        let (points, exponent) = read_points(&own.path, kind, coords, &own.column, own.class.as_deref())?;
        let mut input = Input::new(String::new(), points);
        input.name = format!("{kind}, {} rows", count(input.size()));
        table.row(by_every_method(&input, kind, exponent, Stopwatch { limit: own.time_limit, budget: 0.5 })?);
    }
    Ok(format!("{}. {LEGEND}\n\n{table}", own.path.display()))
}

fn method_table() -> Table {
    Table::new(["Input", "Value", "`auto`", "`pruned`", "`sweep`", "`in-place`", "`sweep` ÷ `auto`"])
}

fn by_every_method(input: &Input, kind: Kind, exponent: i16, watch: Stopwatch) -> Result<[String; 7]> {
    let by = |method| watch.time(input, method);
    let [auto, pruned, sweep] = [by(Method::Auto)?, by(Method::Pruned)?, by(Method::Sweep)?];
    let in_place = if kind == Kind::Lwr { String::new() } else { by(Method::InPlace)?.to_string() };
    let lead = match (auto.is_proven(), sweep.is_proven()) {
        (true, true) => times(sweep.seconds / auto.seconds),
        (true, false) => format!("over {}", times(sweep.seconds / auto.seconds)),
        (false, _) => String::new(),
    };
    let [auto, pruned, sweep] = [auto, pruned, sweep].map(|solve| solve.to_string());
    Ok([input.name.clone(), optimum(input, exponent), auto, pruned, sweep, in_place, lead])
}

fn by_default(input: &Input, watch: Stopwatch) -> Result<[String; 5]> {
    let (solve, sort) = (watch.time(input, Method::Auto)?, time_sort(input));
    Ok([
        input.name.clone(),
        optimum(input, 0),
        solve.to_string(),
        format!("{} (÷ {})", times(solve.seconds / sort), time(sort)),
        rounded(solve.peak_bytes as f64 / input.size() as f64),
    ])
}

fn optimum(input: &Input, exponent: i16) -> String {
    match input.optimum().map(|units| figure(units, exponent)) {
        [least, most] if least == most => least,
        [least, most] => format!("{least} to {most}"),
    }
}
