//! The parameters that do not become settings: each is refused, or passed over with a note.

use separability::{Note, Rates};

use super::error::SatscanError;
use super::parameters::{Parameter, Parameters};
use super::settings::SatscanSettings;
use crate::text::{counted, listed, shown};

/// The analyses in which a parameter has an effect.
#[derive(Clone, Copy)]
enum Scope {
    All,
    SpaceTime,
    Retrospective,
    Prospective,
    HighRates,
    LowRates,
}

/// Parameters that change the result unless they are off, and what they ask for.
const LACKING: [(&str, Scope, &str); 28] = [
    ("UseGridFile", Scope::All, "centres from a grid file"),
    ("UseLocationsNetworkFile", Scope::All, "distances along a network"),
    ("UseNeighborsFile", Scope::All, "neighbours from a file"),
    ("UseMetaLocationsFile", Scope::All, "meta locations"),
    ("MultipleCoordinatesType", Scope::All, "several places for one location"),
    ("UseMaxCirclePopulationFileOption", Scope::All, "a size limit from a second population file"),
    ("IsotonicScan", Scope::All, "the isotonic scan"),
    ("IncludePurelyTemporal", Scope::SpaceTime, "purely temporal clusters"),
    ("IncludePurelySpatial", Scope::SpaceTime, "purely spatial clusters in a space-time scan"),
    ("IncludeClusters", Scope::Retrospective, "limits on when a cluster starts and ends"),
    ("RiskLimitHighClusters", Scope::HighRates, "a least relative risk"),
    ("RiskLimitLowClusters", Scope::LowRates, "a greatest relative risk"),
    ("MinimumCasesInLowRateClusters", Scope::LowRates, "a least number of cases in a low cluster"),
    ("TimeTrendAdjustmentType", Scope::All, "an adjustment for a trend in time"),
    ("AdjustForWeeklyTrends", Scope::SpaceTime, "an adjustment for the day of the week"),
    ("SpatialAdjustmentType", Scope::SpaceTime, "an adjustment for purely spatial clusters"),
    ("UseAdjustmentsByRRFile", Scope::All, "an adjustment for known relative risks"),
    ("AdjustForEarlierAnalyses", Scope::Prospective, "an adjustment for earlier analyses"),
    ("IterativeScan", Scope::All, "an iterative scan"),
    ("PerformStandardDrilldown", Scope::All, "a drilldown"),
    ("PerformBernoulliDrilldown", Scope::All, "a drilldown"),
    ("CalculateOliveira", Scope::All, "Oliveira's F"),
    ("PerformPowerEvaluation", Scope::All, "an evaluation of power"),
    ("SimulatedDataMethodType", Scope::All, "replicates from a file"),
    ("CriteriaForReportingSecondaryClusters", Scope::All, "later clusters that overlap"),
    ("UseReportOnlySmallerClusters", Scope::All, "a second size limit on the clusters reported"),
    ("EarlySimulationTermination", Scope::All, "the early stopping of SaTScan 8"),
    ("PValues2PrespecifiedLLRs", Scope::All, "p-values of given ratios"),
];

/// Each further data set has these, followed by its number.
const FILES_OF_DATA_SETS: [&str; 3] = ["CaseFile", "ControlFile", "PopulationFile"];

/// The starts of the names of parameters that only count while one of [`LACKING`], or an analysis that is refused,
/// is chosen.
const DETAILS: &str = "GridFile LocationsNetworkFilename PurposeLocationsNetworkFile NeighborsFilename \
    MetaLocationsFilename MultipleLocationsFile MultipleDataSetsPurposeType DataSet MaxCirclePopulationFile \
    MaxSpatialSizeInMaxCirclePopulationFile IntervalStartRange IntervalEndRange RiskThreshold TimeTrendPercentage \
    TimeTrendType TimeStratifiedAdjLength AdjustmentsByKnownRelativeRisksFilename ProspectiveStartDate \
    IterativeScanMax Drilldown NumBootstrapReplications OliveiraPvalueCutoff PowerEvaluation PowerEstimationType \
    CriticalValueType CriticalValue0 NumberPowerReplications AlternativeHypothesisFilename \
    ReportPowerEvaluationSimulationData SimulatedDataInputFilename Polygon LLR \
    MaxSpatialSizeInPopulationAtRisk_Reported UseMaxCirclePopulationFileOption_Reported \
    MaxSizeInMaxCirclePopulationFile_Reported UseDistanceFromCenterOption_Reported \
    MaxSpatialSizeInDistanceFromCenter_Reported Version";

/// The same for parameters that only shape some other output, and that SaTScan always writes with a value.
const DETAILS_OF_OUTPUT: &str = "IncludeClusterLocationsKML ThresholdLocationsSeparateKML GiniIndex SpatialMaxima \
    TemporalGraph CutoffClusterLinelistCSV EmailCutoffValue CustomEmailSubjectLine CustomEmailMessageBody";

/// The starts of the names of parameters that ask for a file, a message or a figure, or say how SaTScan runs.
const OUTPUT: &str = "Results Output MostLikelyCluster CensusAreasReportedClusters IncludeRelativeRisks SaveSimLLRs \
    Launch CompressKMLtoKMZ ReportGini ReportGumbel ReportClusterRank CriticalValue PrintAsciiColumnHeaders \
    PrintSimulatedDataToFile SimulatedDataOutputFilename LineList CaseFile-SourceLinelist Email CustomEmail \
    ClusterSignificance NumberParallelProcesses SuppressWarnings LogRunToHistoryFile ExecutionType \
    RandomlyGenerateSeed";

/// Any other parameter in these sections is about output too.
const OUTPUT_SECTIONS: [&str; 5] =
    ["Output", "Temporal Output", "Other Output", "Line List", "Notifications"];

/// What becomes of a parameter.
enum Treatment {
    /// With what it asks for.
    Lacking(&'static str),
    Unknown,
    Output,
    /// It is on, or unknown and off, but does nothing in this analysis.
    Idle,
    Off,
}

impl Scope {
    fn covers(self, settings: &SatscanSettings, has_time: bool) -> bool {
        match self {
            Self::All => true,
            Self::SpaceTime => has_time,
            Self::Retrospective => has_time && !settings.time.prospective,
            Self::Prospective => settings.time.prospective,
            Self::HighRates => settings.direction != Rates::Low,
            Self::LowRates => settings.direction != Rates::High,
        }
    }
}

fn treatment(parameter: &Parameter, covers: impl Fn(Scope) -> bool) -> Treatment {
    let name = parameter.name.to_ascii_lowercase();
    let after = |start: &str| name.strip_prefix(&start.to_ascii_lowercase());
    let is_among = |starts: &str| starts.split_whitespace().any(|start| after(start).is_some());
    let of_data_set =
        FILES_OF_DATA_SETS.into_iter().filter_map(after).find(|rest| rest.starts_with(char::is_numeric));
    let unless_off = |treatment| if parameter.is_off() { Treatment::Off } else { treatment };
    if let Some(&(_, scope, what)) = LACKING.iter().find(|(own, ..)| own.eq_ignore_ascii_case(&name)) {
        unless_off(if covers(scope) { Treatment::Lacking(what) } else { Treatment::Idle })
    } else if of_data_set.is_some_and(|number| number.parse::<u32>().is_ok()) {
        unless_off(Treatment::Lacking("several data sets"))
    } else if of_data_set.is_some() || is_among(DETAILS) || is_among(DETAILS_OF_OUTPUT) {
        Treatment::Off
    } else if is_among(OUTPUT) || OUTPUT_SECTIONS.contains(&parameter.section.as_str()) {
        unless_off(Treatment::Output)
    } else if parameter.is_off() && parameter.value != "0" {
        Treatment::Idle
    } else {
        Treatment::Unknown
    }
}

/// Accounts for every parameter that is left. One error names all that are refused.
pub(super) fn review(
    parameters: &Parameters,
    settings: &SatscanSettings,
    has_time: bool,
) -> Result<Vec<Note>, SatscanError> {
    let (mut refused, mut output, mut idle, mut off) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for parameter in &parameters.left {
        match treatment(parameter, |scope| scope.covers(settings, has_time)) {
            Treatment::Lacking(what) => refused.push((parameter, lacking(what, "switch it off"))),
            Treatment::Unknown => {
                let problem =
                    "is not a known parameter, and may change the result; correct or delete the line";
                refused.push((parameter, problem.into()));
            }
            Treatment::Output => output.push(shown(&parameter.name)),
            Treatment::Idle => idle.push(shown(&parameter.name)),
            Treatment::Off => off += 1,
        }
    }
    if let [(first, problem), others @ ..] = &refused[..] {
        let names = others.iter().map(|(other, _)| format!("{} (line {})", shown(&other.name), other.line));
        let others =
            if others.is_empty() { String::new() } else { format!(". Also refused: {}", listed(names)) };
        return Err(parameters.fault_in(first, format_args!("{problem}{others}")));
    }
    let mut notes = Vec::new();
    if !output.is_empty() {
        let text = format!(
            "passed over {}: nothing is written or sent for SaTScan's settings about output or how it runs",
            output.join(", ")
        );
        notes.push(Note::new("satscan_output", text));
    }
    if !idle.is_empty() {
        let rest = counted(off, "other parameter");
        let text = format!("{} and {rest} have no effect on this analysis", listed(idle.into_iter()));
        notes.push(Note::new("satscan_idle", text));
    }
    Ok(notes)
}

/// The end of a sentence that starts with a parameter.
pub(super) fn lacking(what: &str, remedy: &str) -> String {
    format!("asks for {what}, which this program lacks; {remedy}, or run SaTScan")
}
