//! The table of the `bst` suite.

use std::path::Path;

use bench_report::Table;
use bench_report::figures::{count, time, times};

use super::criterion;
use crate::Result;

const STRUCTURES: [&str; 3] = ["weighted-bst", "BTreeMap", "sorted-vec"];

pub(super) fn table(home: &Path) -> Result<String> {
    let mut table = Table::new(
        ["Operation", "Entries"].into_iter().chain(STRUCTURES).chain(["Ours ÷ BTreeMap", "Ours ÷ vector"]),
    );
    for (name, group) in criterion::groups(home)? {
        let all @ [ours, map, vector] = STRUCTURES.map(|structure| group.times.get(structure).copied());
        let ratios = [map, vector].map(|other| Some(times(ours? / other?)));
        let cells =
            all.map(|seconds| seconds.map(time)).into_iter().chain(ratios).map(Option::unwrap_or_default);
        table.row([name[1].clone(), count(group.elements)].into_iter().chain(cells));
    }
    Ok(table.to_string())
}
