//! The tables of the `kd` suite.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use bench_report::Table;
use bench_report::figures::{count, rounded, time, times};
use bench_report::target::MISSED;

use super::criterion::{self, Group};
use crate::Result;
use crate::workspace::{Workspace, read};

const OURS: &str = "inplace-kd";
const PEER_CRATES: [&str; 5] = ["geo-index", "kd-tree", "kiddo", "rstar", "static_aabb2d_index"];

pub(super) fn tables(workspace: &Workspace, home: &Path) -> Result<String> {
    let groups = criterion::groups(home)?;
    let version = |name| {
        let id = read(workspace.cargo().args(["pkgid", name]))?;
        Ok(format!("{name} {}", id.rsplit(['@', '#']).next().unwrap_or_default()))
    };
    let versions = PEER_CRATES.into_iter().map(version).collect::<Result<Vec<_>>>()?.join(", ");
    let points = groups.iter().find(|(name, _)| name[1] == "build").map_or(0, |(_, group)| group.elements);
    Ok(format!(
        "Peers: {versions}. There are {} points.\n\n{}\nThe other layout, the other ways to report and build, and \
         one sort:\n\n{}\nHeap bytes a point, beyond one copy of the points:\n\n{}",
        count(points),
        comparison(&groups, true),
        comparison(&groups, false),
        memory(&fs::read_to_string(home.join("kd-memory.csv"))?)?,
    ))
}

fn is_peer(function: &str) -> bool {
    PEER_CRATES.iter().any(|name| function.starts_with(name))
}

/// Our default beside the peers, or beside all the other functions.
fn comparison(groups: &BTreeMap<Vec<String>, Group>, with_peers: bool) -> Table {
    let functions = groups.values().flat_map(|group| group.times.keys().map(String::as_str));
    let others: BTreeSet<_> = functions.filter(|&name| name != OURS && is_peer(name) == with_peers).collect();
    let columns: Vec<_> = [OURS].into_iter().chain(others.iter().copied()).collect();
    let lead = with_peers.then_some("Best peer ÷ ours");
    let mut table =
        Table::new(["Operation", "Workload"].into_iter().chain(columns.iter().copied()).chain(lead));
    for (name, group) in groups {
        // A build is timed whole, and a query singly.
        let scale = if name[1] == "build" { group.elements as f64 } else { 1.0 };
        let seconds = |function: &str| group.times.get(function).map(|seconds| seconds * scale);
        let mut row = vec![name[1].clone(), name[2..].join(" ")];
        row.extend(columns.iter().map(|function| seconds(function).map(time).unwrap_or_default()));
        if with_peers {
            let best = others.iter().filter_map(|function| seconds(function)).reduce(f64::min);
            row.push(match best.zip(seconds(OURS)).map(|(best, ours)| best / ours) {
                Some(ratio @ ..1.0) => format!("{}, {MISSED}", times(ratio)),
                ratio => ratio.map(times).unwrap_or_default(),
            });
        }
        table.row(row);
    }
    table
}

fn memory(csv: &str) -> Result<Table> {
    let mut table = Table::new(["Library", "Dimensions", "Held", "Peak while building"]);
    for line in csv.lines().skip(1) {
        let [library, dimensions, points, held, peak] = line.split(',').collect::<Vec<_>>()[..] else {
            return Err(format!("kd-memory.csv has a line without five fields: {line}").into());
        };
        let each = |bytes: &str| -> Result<_> { Ok(rounded(bytes.parse::<f64>()? / points.parse::<f64>()?)) };
        table.row([library.into(), dimensions.into(), each(held)?, each(peak)?]);
    }
    Ok(table)
}
