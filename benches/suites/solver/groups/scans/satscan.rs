//! Runs SaTScan's batch program on a made map, on one thread.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use super::map::Map;
use crate::{Result, timed::timed};

/// Its best log likelihood ratio, and the seconds that it took. Days are its "generic" times, from 1.
pub(super) fn run(
    program: &Path,
    folder: &Path,
    map: &Map,
    cases: &[u32],
    replicates: usize,
) -> Result<(f64, f64)> {
    fs::create_dir_all(folder)?;
    let [mut geo, mut pop, mut cas] = [const { String::new() }; 3];
    for (place, ([x, y], people)) in map.places.iter().zip(&map.people).enumerate() {
        writeln!(geo, "P{place} {x} {y}")?;
        writeln!(pop, "P{place} 1 {people}")?;
    }
    for (cell, count) in cases.iter().enumerate().filter(|(_, count)| **count > 0) {
        writeln!(cas, "P{} {count} {}", cell % map.places.len(), 1 + cell / map.places.len())?;
    }
    for (name, text) in
        [("map.geo", geo), ("map.pop", pop), ("map.cas", cas), ("map.prm", parameters(map.days, replicates))]
    {
        fs::write(folder.join(name), text)?;
    }
    let (output, seconds) = timed(|| Command::new(program).arg("map.prm").current_dir(folder).output());
    let output = output?;
    let results = fs::read_to_string(folder.join("results.txt")).unwrap_or_default();
    let line = results.lines().find(|line| line.trim_start().starts_with("Log likelihood ratio"));
    let value = line
        .and_then(|line| line.rsplit(':').next()?.trim().parse().ok())
        .filter(|_| output.status.success());
    let complaint = || {
        format!(
            "SaTScan gave no cluster: {}",
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat())
        )
    };
    Ok((value.ok_or_else(complaint)?, seconds))
}

fn parameters(days: usize, replicates: usize) -> String {
    let analysis = if days > 1 { 3 } else { 1 };
    format!(
        "[Input]\nCaseFile=map.cas\nPopulationFile=map.pop\nCoordinatesFile=map.geo\nCoordinatesType=0\n\
         PrecisionCaseTimes=4\nStartDate=1\nEndDate={days}\n\
         [Analysis]\nAnalysisType={analysis}\nModelType=0\nScanAreas=1\nTimeAggregationUnits=4\nTimeAggregationLength=1\n\
         [Output]\nResultsFile=results.txt\n\
         [Spatial Window]\nMaxSpatialSizeInPopulationAtRisk=50\n\
         [Temporal Window]\nMaxTemporalSizeInterpretation=0\nMaxTemporalSize=50\n\
         [Inference]\nPValueReportType=1\nMonteCarloReps={replicates}\n\
         [Spatial Output]\nReportHierarchicalClusters=y\nReportGiniClusters=n\n\
         [Run Options]\nNumberParallelProcesses=1\n\
         [System]\nVersion=10.3.1\n"
    )
}
