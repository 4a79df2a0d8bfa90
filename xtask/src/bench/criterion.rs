//! Reads what a criterion program measured.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::Result;

/// The functions that were timed on one workload.
#[derive(Default)]
pub(super) struct Group {
    /// How many elements one iteration handles.
    pub(super) elements: usize,
    /// Each function's median seconds for one element.
    pub(super) times: BTreeMap<String, f64>,
}

/// The groups in criterion's output folder, by the parts of their names. Names sort as text, which puts sizes in order
/// as long as they are powers of ten.
pub(super) fn groups(home: &Path) -> Result<BTreeMap<Vec<String>, Group>> {
    let mut groups = BTreeMap::<_, Group>::new();
    let mut folders = vec![home.to_owned()];
    while let Some(folder) = folders.pop() {
        let latest = folder.join("new");
        if !latest.is_dir() {
            for entry in fs::read_dir(folder)? {
                folders.extend(Some(entry?.path()).filter(|path| path.is_dir()));
            }
            continue;
        }
        let (id, estimates) = (json(&latest.join("benchmark.json"))?, json(&latest.join("estimates.json"))?);
        let (Some(name), Some(function), Some(elements), Some(nanoseconds)) = (
            id["group_id"].as_str(),
            id["function_id"].as_str(),
            id["throughput"]["Elements"].as_u64(),
            estimates["median"]["point_estimate"].as_f64(),
        ) else {
            return Err(format!("{} lacks a group, function, throughput or median", latest.display()).into());
        };
        let group = groups.entry(name.split('/').map(String::from).collect()).or_default();
        group.elements = elements as usize;
        group.times.insert(function.to_owned(), nanoseconds * 1e-9 / elements as f64);
    }
    if groups.is_empty() {
        Err(format!("criterion left no measurement in {}", home.display()))?;
    }
    Ok(groups)
}

fn json(file: &Path) -> Result<Value> {
    Ok(serde_json::from_str(&fs::read_to_string(file)?)?)
}
