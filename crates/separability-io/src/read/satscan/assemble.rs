//! Reads the data files in order, and tells from them what no parameter has said.

use separability::{Model, Note, TimeStep};

use super::counts::{Count, CountLayout};
use super::dates::{Calendar, Precision};
use super::error::{SatscanError, name_of};
use super::locations::{Locations, Strata};
use super::population::Population;
use super::records::DataFile;
use super::tidy::Tidy;
use super::{SatscanAnalysis, SatscanFiles};
use crate::read::ScanTime;

/// More steps than this come from a slip in a date, and their list alone would fill the memory.
const MAX_STEPS: i64 = 10_000_000;

pub(super) fn assemble(files: &SatscanFiles) -> Result<SatscanAnalysis, SatscanError> {
    let (design, mut settings, mut notes) = (&files.design, files.settings.clone(), files.notes.clone());
    settings.model = design.model.unwrap_or(match (&files.population, &files.controls) {
        (Some(_), _) => Model::Poisson,
        (_, Some(_)) => Model::Bernoulli,
        _ => Model::Permutation,
    });
    let case_file = needed(&files.cases, "cases", "CaseFile", "`case_file`")?;
    let coordinates = needed(&files.coordinates, "coordinates", "CoordinatesFile", "`coordinates_file`")?;
    let [population_file, control_file] = files_of_model(files, settings.model, &mut notes)?;

    let locations = Locations::read(coordinates, settings.lonlat, design.are_locations_relaxed)?;
    // A parameter file always settles whether there is time, and also what the coordinates are.
    if design.has_time.is_none() && !settings.lonlat {
        notes.extend(locations.note_on_degrees(coordinates));
    }
    let layout = layout(files, settings.model, case_file, population_file, &mut notes)?;
    let strata = &mut Strata::default();
    let cases = layout.read(case_file, &locations, strata, &mut notes)?;
    let controls = control_file.map(|file| layout.read(file, &locations, strata, &mut notes)).transpose()?;
    let controls = controls.unwrap_or_default();
    if cases.iter().all(|row| row.count == 0.0) {
        return Err(SatscanError::in_file(
            &case_file.path,
            "it has no case to scan; check its counts and dates",
        ));
    }
    let calendar = Calendar {
        period: layout.calendar.period.or(period_of(cases.iter().chain(&controls))),
        ..layout.calendar
    };
    let covariates = layout.covariates.unwrap_or(0);
    let read = |file| Population::read(file, covariates, calendar, &locations, strata, &mut notes);
    let population = population_file.map(read).transpose()?;

    let period = calendar.period.or(population.as_ref().map(Population::period)).unwrap_or_default();
    let has_time = design.has_time.unwrap_or(layout.precision.is_some());
    let steps = if has_time {
        settings.time = time(files, &cases, calendar, period)?;
        let ScanTime { time_step, step_length, .. } = settings.time;
        time_step.unwrap_or(TimeStep::Day).cut(step_length.unwrap_or(1), period[0], period[1])
    } else if files.given_time == ScanTime::default() {
        vec![period]
    } else {
        return Err(SatscanError::new(
            "this analysis is purely spatial; leave out the settings about time, or give the cases dates and set \
             AnalysisType to 3 or 4",
        ));
    };
    let mut tidy = Tidy::new(&locations, strata, &steps);
    tidy.check_dates(&cases, case_file)?;
    control_file.map(|file| tidy.check_dates(&controls, file)).transpose()?;
    if let Some(population) = &population {
        tidy.set_population(population)?;
        tidy.check_population(&cases, case_file)?;
    }
    tidy.add_counts(&cases, &controls);
    let mut data = tidy.data(settings.lonlat, has_time.then(|| calendar.notation()));
    data.population =
        population.map(|_| tidy.amounts(if has_time { "person-time" } else { "population" }, 1));
    data.controls = control_file.map(|_| tidy.amounts("controls", 1));
    data.notes = notes.iter().map(|note| note.text.clone()).collect();
    data.coded_notes = notes;
    Ok(SatscanAnalysis { data, settings })
}

fn needed<'a>(
    file: &'a Option<DataFile>,
    what: &str,
    parameter: &str,
    setting: &str,
) -> Result<&'a DataFile, SatscanError> {
    let problem = || format!("the analysis needs a file of {what}; give {setting}, or set {parameter}");
    file.as_ref().ok_or_else(|| SatscanError::new(problem()))
}

/// The population file and the control file, as far as the model uses them.
fn files_of_model<'a>(
    files: &'a SatscanFiles,
    model: Model,
    notes: &mut Vec<Note>,
) -> Result<[Option<&'a DataFile>; 2], SatscanError> {
    let mut of = |own_model, file: &'a Option<DataFile>, what, parameter, setting| {
        if model == own_model {
            return needed(file, what, parameter, setting).map(Some);
        }
        let text =
            |file: &DataFile| format!("did not read {}: this model uses no {what}", name_of(&file.path));
        notes.extend(file.as_ref().map(|file| Note::new("satscan_file_unused", text(file))));
        Ok(None)
    };
    Ok([
        of(Model::Poisson, &files.population, "populations", "PopulationFile", "`population_file`")?,
        of(Model::Bernoulli, &files.controls, "controls", "ControlFile", "`control_file`")?,
    ])
}

fn first_row(file: &DataFile) -> Result<Vec<String>, SatscanError> {
    let mut first = None;
    file.visit(&mut |_, fields| {
        first.get_or_insert_with(|| fields.iter().map(|&field| field.into()).collect());
        Ok(())
    })?;
    Ok(first.unwrap_or_default())
}

/// The first rows show how many covariates there are, and whether a date comes before them.
fn layout(
    files: &SatscanFiles,
    model: Model,
    case_file: &DataFile,
    population_file: Option<&DataFile>,
    notes: &mut Vec<Note>,
) -> Result<CountLayout, SatscanError> {
    let (design, first) = (&files.design, first_row(case_file)?);
    let of_population = population_file.map(first_row).transpose()?.map(|row| row.len().saturating_sub(3));
    let calendar = Calendar { is_plain: false, period: files.given_time.study_period.or(design.period) };
    let precision = design.precision.unwrap_or_else(|| {
        let date = first.get(2).filter(|_| first.len() > 2 + of_population.unwrap_or(0))?;
        let is_plain =
            date.parse::<i64>().is_ok() && Calendar { period: None, ..calendar }.read(date).is_none();
        Some(if is_plain {
            Precision::Plain
        } else {
            calendar.read(date).map_or(Precision::Day, |date| date.precision)
        })
    });
    if precision.is_none() && (model == Model::Permutation || design.has_time == Some(true)) {
        let problem =
            "its rows have no dates; add them, or give `population_file` or `control_file` and no time";
        return Err(SatscanError::in_file(&case_file.path, problem));
    }
    let further = first.len().saturating_sub(2 + usize::from(precision.is_some()));
    if model == Model::Bernoulli && further > 0 {
        let text =
            format!("as in SaTScan, the Bernoulli model uses no covariates of {}", name_of(&case_file.path));
        notes.push(Note::new("satscan_covariates_unused", text));
    }
    Ok(CountLayout {
        calendar: Calendar { is_plain: precision == Some(Precision::Plain), ..calendar },
        precision,
        covariates: of_population.or((model == Model::Permutation).then_some(further)),
        is_period_relaxed: design.is_period_relaxed,
    })
}

fn period_of<'a>(counts: impl Iterator<Item = &'a Count>) -> Option<[i64; 2]> {
    let spans = counts.filter_map(|count| count.date).map(|date| [date.first, date.last]);
    spans.reduce(|whole, span| [whole[0].min(span[0]), whole[1].max(span[1])])
}

/// The settings about time: those given, else those of the parameter file, else those that the cases suggest.
fn time(
    files: &SatscanFiles,
    cases: &[Count],
    calendar: Calendar,
    period @ [first, last]: [i64; 2],
) -> Result<ScanTime, SatscanError> {
    if !(0..MAX_STEPS).contains(&last.saturating_sub(first)) {
        let [first, last] = period.map(|day| calendar.written(day));
        return Err(SatscanError::new(format_args!(
            "{first} to {last} is no study period to scan; check the dates"
        )));
    }
    let given = files.given_time;
    if calendar.is_plain && given.time_step.is_some() {
        return Err(SatscanError::new(
            "these times are plain numbers; give `step_length`, and no `time_step`",
        ));
    }
    let mut time = ScanTime { study_period: Some(period), ..given.or(files.settings.time) };
    let coarsest = cases.iter().filter_map(|count| count.date).map(|date| date.precision).min();
    let step = time.time_step.or(coarsest.map(Precision::step)).unwrap_or(TimeStep::Day);
    let length = time.step_length.unwrap_or(1);
    if length == 0 {
        return Err(SatscanError::new("`step_length` must be at least 1"));
    }
    time.time_step = Some(step).filter(|_| !calendar.is_plain);
    if let Some(durations) = files.design.durations {
        let [shortest, longest] = durations.in_steps(step, length, period);
        let (shortest, longest) =
            (*time.min_duration.get_or_insert(shortest), *time.max_duration.get_or_insert(longest));
        if shortest > longest {
            return Err(SatscanError::new(format_args!(
                "a cluster needs {shortest} time steps and may last {longest}; raise MaxTemporalSize or `max_duration`, \
                 or lower MinimumTemporalClusterSize, `min_duration` or the length of a step"
            )));
        }
    }
    Ok(time)
}
