//! From the parameters that this library has to its settings.

use std::path::Path;

use separability::decimal::Decimal;
use separability::{Family, Model, Note, Rates, TimeStep};

use super::SatscanFiles;
use super::catalogue::{self, lacking};
use super::dates::{Calendar, Precision};
use super::design::{Design, Durations, Length};
use super::error::SatscanError;
use super::parameters::Parameters;
use super::records::DataFile;
use super::settings::SatscanSettings;

/// SaTScan lists every cluster whose p-value is below 1. That is seldom more than this.
const CLUSTERS_LISTED: usize = 10;
/// The greatest count of replicates, of time units or of cases that a parameter may give.
const MAX_COUNT: usize = 100_000_000;

pub(super) fn translate(path: &Path) -> Result<SatscanFiles, SatscanError> {
    let parameters = &mut Parameters::open(path)?;
    let mut files = SatscanFiles::new();
    let SatscanFiles { design, settings, notes, .. } = &mut files;
    analysis(parameters, design, settings)?;
    window(parameters, settings)?;
    time(parameters, design, settings, notes)?;
    inference(parameters, settings, notes)?;
    files.cases = DataFile::named(parameters, "CaseFile")?;
    files.controls = DataFile::named(parameters, "ControlFile")?;
    files.population = DataFile::named(parameters, "PopulationFile")?;
    files.coordinates = DataFile::named(parameters, "CoordinatesFile")?;
    files.notes.extend(catalogue::review(parameters, &files.settings, files.design.has_time == Some(true))?);
    Ok(files)
}

fn analysis(
    parameters: &mut Parameters,
    design: &mut Design,
    settings: &mut SatscanSettings,
) -> Result<(), SatscanError> {
    let kind = parameters.number("AnalysisType", [1, 7])?.unwrap_or(1);
    if ![1, 3, 4].contains(&kind) {
        let what = if kind == 5 { "spatial variation in temporal trends" } else { "a purely temporal scan" };
        return Err(parameters.fault("AnalysisType", lacking(what, "choose 1, 3 or 4")));
    }
    (design.has_time, settings.time.prospective) = (Some(kind != 1), kind == 4);

    const OTHER_MODELS: [&str; 8] = [
        "ordinal",
        "exponential",
        "normal",
        "continuous Poisson",
        "multinomial",
        "rank",
        "uniform time",
        "batched",
    ];
    design.model = Some(match parameters.number("ModelType", [0, 2 + OTHER_MODELS.len()])?.unwrap_or(0) {
        0 => Model::Poisson,
        1 => Model::Bernoulli,
        2 if kind == 1 => return Err(parameters.fault("ModelType", "needs time; set AnalysisType to 3 or 4")),
        2 => Model::Permutation,
        other => {
            let what = format!("the {} model", OTHER_MODELS[other - 3]);
            return Err(parameters.fault("ModelType", lacking(&what, "choose 0, 1 or 2")));
        }
    });
    let directions = [Rates::High, Rates::Low, Rates::Both];
    settings.direction = directions[parameters.number("ScanAreas", [1, 3])?.unwrap_or(1) - 1];
    settings.lonlat = parameters.number("CoordinatesType", [0, 1])?.unwrap_or(1) == 1;
    design.is_period_relaxed = parameters.number("StudyPeriodCheckType", [0, 1])? == Some(1);
    design.are_locations_relaxed = parameters.number("GeographicalCoordinatesCheckType", [0, 1])? == Some(1);
    Ok(())
}

fn window(parameters: &mut Parameters, settings: &mut SatscanSettings) -> Result<(), SatscanError> {
    let share = parameters.parsed("MaxSpatialSizeInPopulationAtRisk", "a percentage above 0", |text| {
        let percent =
            text.parse::<Decimal>().ok().filter(|percent| (1e-9..=100.0).contains(&percent.to_f64()))?;
        let (digits, exponent) = percent.to_parts();
        Some(Decimal::new(digits, exponent as i16 - 2))
    })?;
    settings.max_share = share.unwrap_or(settings.max_share);

    const RADIUS: &str = "MaxSpatialSizeInDistanceFromCenter";
    let radius = parameters.parsed(RADIUS, "a distance", |text| text.parse::<f64>().ok())?;
    if parameters.switch("UseDistanceFromCenterOption")? == Some(true) {
        let radius = radius.filter(|radius| radius.is_finite() && *radius > 0.0);
        settings.max_radius =
            Some(radius.ok_or_else(|| parameters.fault(RADIUS, "is needed; give a distance above 0"))?);
    }
    let min_cases = parameters.number("MinimumCasesInHighRateClusters", [0, MAX_COUNT as u64])?;
    // Two is the default here too, and other shapes take no such limit.
    settings.min_cases = min_cases.filter(|&cases| cases != 2 && settings.direction != Rates::Low);

    let is_elliptic = parameters.number("SpatialWindowShapeType", [0, 1])? == Some(1);
    let penalty = parameters.number("NonCompactnessPenalty", [0_u8, 2])?.unwrap_or(1);
    for (name, usual) in [("EllipseShapes", "1.5,2,3,4,5"), ("EllipseAngles", "4,6,9,12,15")] {
        let numbers =
            |list: &str| list.split(',').map(|number| number.trim().parse::<f64>().ok()).collect::<Vec<_>>();
        if parameters.text(name)?.is_some_and(|list| is_elliptic && numbers(&list) != numbers(usual)) {
            return Err(
                parameters.fault(name, lacking("other ellipses than the usual", &format!("write {usual}")))
            );
        }
    }
    if is_elliptic {
        (settings.family, settings.compactness) = (Family::Ellipses, Some(f64::from(penalty) / 2.0));
    }
    Ok(())
}

fn time(
    parameters: &mut Parameters,
    design: &mut Design,
    settings: &mut SatscanSettings,
    notes: &mut Vec<Note>,
) -> Result<(), SatscanError> {
    design.precision = parameters.number("PrecisionCaseTimes", [0, 4])?.map(Precision::of_code);
    let unit = parameters.number("TimeAggregationUnits", [0, 4])?.and_then(Precision::of_code);
    let calendar = Calendar { is_plain: design.precision == Some(Some(Precision::Plain)), period: None };
    let wanted = if calendar.is_plain { "a whole number" } else { "a date such as 2024/6/26" };
    let start = parameters.parsed("StartDate", wanted, |text| calendar.read(text))?;
    let end = parameters.parsed("EndDate", wanted, |text| calendar.read(text))?;
    design.period = match (start, end) {
        (Some(start), Some(end)) if start.first <= end.last => Some([start.first, end.last]),
        (None, None) => None,
        _ => return Err(parameters.fault("EndDate", "makes no period; give a StartDate and a later EndDate")),
    };

    let length = parameters.number("TimeAggregationLength", [0, MAX_COUNT])?.unwrap_or(1);
    let shortest = parameters.number("MinimumTemporalClusterSize", [0, MAX_COUNT])?.unwrap_or(1);
    let is_percent = parameters.number("MaxTemporalSizeInterpretation", [0, 1])? != Some(1);
    let longest = parameters.number("MaxTemporalSize", [0.0, MAX_COUNT as f64])?;
    let frequency = parameters.number("ProspectiveFrequencyType", [0, 5])?.unwrap_or(0);
    let every = parameters.number("ProspectiveFrequency", [0, MAX_COUNT])?.unwrap_or(1);
    if design.has_time != Some(true) {
        return Ok(());
    } else if design.precision == Some(None) {
        return Err(
            parameters.fault("PrecisionCaseTimes", "leaves a space-time scan no dates; choose 1 to 4")
        );
    } else if length == 0 {
        return Err(parameters.fault("TimeAggregationLength", "is not valid; give 1 or more"));
    }
    let suits = |unit: &Precision| {
        (*unit == Precision::Plain) == calendar.is_plain
            && design.precision.flatten().is_none_or(|own| *unit <= own)
    };
    let unit = unit.filter(suits).map(Precision::step).ok_or_else(|| {
        parameters.fault(
            "TimeAggregationUnits",
            "does not suit PrecisionCaseTimes; choose the same or a coarser unit",
        )
    })?;
    (settings.time.time_step, settings.time.step_length) = (Some(unit), Some(length));
    let longest = match longest {
        Some(units) if !is_percent => Length::Units(units as usize),
        percent => Length::Percent(percent.unwrap_or(50.0)),
    };
    design.durations = Some(Durations { unit, shortest, longest });

    let is_each_step = frequency == 0 || (frequency, unit, every) == (1, TimeStep::Day, length);
    if settings.time.prospective && !is_each_step {
        let text = "passed over ProspectiveFrequencyType and ProspectiveFrequency: recurrence intervals are those of \
                    one analysis in each time step";
        notes.push(Note::new("satscan_frequency", text));
    }
    Ok(())
}

fn inference(
    parameters: &mut Parameters,
    settings: &mut SatscanSettings,
    notes: &mut Vec<Note>,
) -> Result<(), SatscanError> {
    let replicates = parameters.number("MonteCarloReps", [0, MAX_COUNT])?.unwrap_or(999);
    let threshold = parameters.number("EarlyTerminationThreshold", [0, MAX_COUNT])?.unwrap_or(50);
    settings.permutations = Some(replicates).filter(|&replicates| replicates > 0);
    settings.seed = parameters.number("RandomSeed", [0, u64::MAX])?;
    match parameters.number("PValueReportType", [0, 3])? {
        _ if replicates == 0 => {}
        Some(0) => notes.push(Note::new(
            "satscan_p_value",
            "took PValueReportType=0 as 1: a p-value is a rank among all replicates, with no Gumbel approximation",
        )),
        Some(2) => settings.early_stop = Some(threshold.max(1)),
        Some(3) => return Err(parameters.fault("PValueReportType", lacking("Gumbel p-values", "choose 1 or 2"))),
        _ => {}
    }

    const HIERARCHICAL: &str = "ReportHierarchicalClusters";
    let lists_later = parameters.switch(HIERARCHICAL)?.unwrap_or(true);
    let wants_gini = parameters
        .left
        .iter()
        .any(|own| own.name.eq_ignore_ascii_case("ReportGiniClusters") && !own.is_off());
    if wants_gini && !lists_later {
        let what = "the clusters of ReportGiniClusters alone";
        return Err(parameters.fault(HIERARCHICAL, lacking(what, "switch it on")));
    }
    settings.top = Some(if lists_later { CLUSTERS_LISTED } else { 1 });
    Ok(())
}
