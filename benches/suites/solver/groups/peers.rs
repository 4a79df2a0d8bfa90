//! The strict cuboid beside OR-tools CP-SAT and a scikit-learn tree, which `peers/cuboid.py` runs.

use std::fmt::Write;
use std::fs;
use std::process::{Command, Stdio};

use bench_report::Table;
use bench_report::figures::{count, time, times};
use separability::{Boundary, Method};
use serde::Deserialize;

use crate::input::{Input, Kind, Points, Solve};
use crate::{Result, Settings, family::Family, real_set::RealSet, stopwatch::Stopwatch};

const KIND: Kind = Kind::Lmc(Boundary::Strict);
const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/cuboid.py");

#[derive(Deserialize)]
struct Reply {
    versions: String,
    cp_sat: Claim,
    tree: Claim,
}

#[derive(Deserialize)]
struct Claim {
    /// For each axis, the least and the greatest coordinate of a closed box.
    spans: Option<[[i64; 2]; 3]>,
    bound: i64,
    seconds: f64,
}

/// Leaves CP-SAT's solve of the skin set and ours in `skin`, if that set is at hand.
pub(crate) fn run(settings: &Settings, skin: &mut Option<[Solve; 2]>) -> Result<String> {
    let size = if settings.quick { 100 } else { 1000 };
    let made = [Family::Planted, Family::Noise].map(|family| (Input::generate(KIND, family, size), false));
    let mut inputs = Vec::from(made);
    if let Some(folder) = &settings.data {
        for set in RealSet::found_in(folder)?.iter().filter(|set| set.kind() == KIND) {
            inputs.push((set.read(folder)?.0, set.file == "skin.csv"));
        }
    }

    let mut table = Table::new([
        "Input",
        "Value",
        "Time",
        "CP-SAT's value",
        "Its time",
        "CP-SAT ÷ ours",
        "Tree's value",
        "Its time",
    ]);
    let mut versions = String::new();
    for (input, is_skin) in inputs {
        let (limit, budget) = match settings.quick {
            true => (1.0, 0.0),
            false => (if is_skin { 100.0 } else { 8.0 }, 0.5),
        };
        let ours = Stopwatch { limit, budget }.time(&input, Method::Auto)?;
        let Points::Lmc(points, reds, _) = &input.points else { unreachable!("the inputs are cuboids") };
        let reply = ask(settings, points, reds, limit)?;
        let (cp_sat, tree) = (reply.cp_sat.check(points, reds)?, reply.tree.check(points, reds)?);
        input.witness("CP-SAT", cp_sat.value, cp_sat.bound)?;
        input.witness("the tree", tree.value, tree.bound)?;
        eprintln!("{}, CP-SAT: {cp_sat}", input.name);
        let over = if cp_sat.is_proven() { "" } else { "over " };
        table.row([
            input.name.clone(),
            count(ours.value as usize),
            ours.to_string(),
            count(cp_sat.value as usize),
            cp_sat.to_string(),
            if ours.is_proven() {
                format!("{over}{}", times(cp_sat.seconds / ours.seconds))
            } else {
                "".into()
            },
            count(tree.value as usize),
            time(tree.seconds),
        ]);
        versions = reply.versions;
        if is_skin {
            *skin = Some([cp_sat, ours]);
        }
    }
    Ok(format!("Peers: {versions}.\n\n{table}"))
}

fn ask(settings: &Settings, points: &[[i64; 3]], reds: &[bool], limit: f64) -> Result<Reply> {
    let python = settings.python.as_ref().ok_or("the peers suite needs SEPARABILITY_BENCH_PYTHON")?;
    let (mut text, file) = (String::new(), settings.out.join("peer-input.txt"));
    for ([x, y, z], &red) in points.iter().zip(reds) {
        writeln!(text, "{x} {y} {z} {}", u8::from(red))?;
    }
    fs::write(&file, text)?;
    let output = Command::new(python)
        .arg(SCRIPT)
        .arg(file)
        .arg(limit.to_string())
        .stderr(Stdio::inherit())
        .output()?;
    if !output.status.success() {
        Err(format!("{SCRIPT} failed with {}", output.status))?;
    }
    Ok(serde_json::from_slice(&output.stdout)?)
}

impl Claim {
    /// Counts the box's points afresh, so that no value is taken on trust.
    fn check(&self, points: &[[i64; 3]], reds: &[bool]) -> Result<Solve> {
        let holds = |point: &[i64; 3]| {
            self.spans
                .is_some_and(|spans| spans.iter().zip(point).all(|([min, max], at)| min <= at && at <= max))
        };
        let inside: Vec<_> =
            points.iter().zip(reds).filter(|(point, _)| holds(point)).map(|(_, &red)| red).collect();
        if inside.contains(&false) {
            Err(format!("a peer's box {:?} holds a blue point", self.spans))?;
        }
        Ok(Solve {
            seconds: self.seconds,
            peak_bytes: 0,
            value: inside.len() as i128,
            bound: self.bound.into(),
        })
    }
}
