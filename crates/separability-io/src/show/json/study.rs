//! The fields of a scan over locations and time, and of longitudes and latitudes.

use separability::{Finding, Geometry, Solution, Study, TimeAxis};
use serde::Serialize;

use crate::show::PeriodEnd;
use crate::show::study::recurrence_interval;

fn span(ends: [i64; 2], axis: &TimeAxis) -> [PeriodEnd; 2] {
    ends.map(|number| PeriodEnd { number, is_date: axis.is_dated })
}

/// What was asked. Each part is left out unless the question has it.
#[derive(Serialize)]
pub(super) struct StudyFields<'a> {
    #[serde(flatten)]
    study: Option<Locations<'a>>,
    #[serde(flatten)]
    time: Option<Steps<'a>>,
    #[serde(flatten)]
    degrees: Option<Degrees>,
}

#[derive(Serialize)]
struct Locations<'a> {
    rate_direction: &'static str,
    id: Option<&'a str>,
    strata: &'a [String],
    total_locations: usize,
    max_radius: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    min_cases: Option<u64>,
    compactness: Option<f64>,
}

#[derive(Serialize)]
struct Steps<'a> {
    time: &'a str,
    time_step: Option<&'static str>,
    step_length: usize,
    total_steps: usize,
    study_period: [PeriodEnd; 2],
    min_duration: usize,
    max_duration: usize,
    prospective: bool,
}

#[derive(Serialize)]
struct Degrees {
    lonlat: bool,
    km_per_degree: [f64; 2],
    western_edge: Option<f64>,
}

impl<'a> StudyFields<'a> {
    pub(super) fn of(solution: &'a Solution) -> Self {
        let locations = |study: &'a Study| Locations {
            rate_direction: study.direction.name(),
            id: study.id.as_deref(),
            strata: &study.strata,
            total_locations: study.locations,
            max_radius: study.max_radius,
            min_cases: study.min_cases,
            compactness: study.compactness,
        };
        let steps = |axis: &'a TimeAxis| Steps {
            time: &axis.column,
            time_step: axis.is_dated.then(|| axis.step.name()),
            step_length: axis.step_length,
            total_steps: axis.steps.len(),
            study_period: span([axis.steps[0][0], axis.steps[axis.steps.len() - 1][1]], axis),
            min_duration: axis.min_duration,
            max_duration: axis.max_duration,
            prospective: axis.is_prospective,
        };
        Self {
            study: solution.study.as_ref().map(locations),
            time: solution.study.as_ref().and_then(|study| study.time.as_ref()).map(steps),
            degrees: solution.lonlat.map(|projection| Degrees {
                lonlat: true,
                km_per_degree: projection.km_per_degree(),
                western_edge: projection.western_edge(),
            }),
        }
    }
}

/// Where and when a cluster is. A field is null where the question has no such thing, or there is no cluster.
#[derive(Serialize)]
pub(super) struct Extent<'a> {
    log_likelihood_ratio: Option<f64>,
    rate: Option<&'static str>,
    location_count: Option<usize>,
    locations: Option<&'a [String]>,
    period: Option<[PeriodEnd; 2]>,
    recurrence_interval: Option<f64>,
}

impl<'a> Extent<'a> {
    pub(super) fn of(found: &'a Finding, study: &Study) -> Self {
        let extent = found.extent.as_ref();
        let period = extent.and_then(|extent| extent.period.as_ref()).zip(study.time.as_ref());
        Self {
            log_likelihood_ratio: extent.map(|extent| extent.log_likelihood_ratio),
            rate: extent.map(|extent| if extent.is_high { "high" } else { "low" }),
            location_count: extent.map(|extent| extent.location_count),
            locations: study.id.as_ref().and(extent).map(|extent| &extent.locations[..]),
            period: period.map(|(period, axis)| span([period.first, period.last], axis)),
            recurrence_interval: recurrence_interval(found, study),
        }
    }
}

/// The place of a circle or an ellipse. A circle has the fields of an ellipse too.
#[derive(Default, Serialize)]
pub(super) struct Round {
    centre: Option<[f64; 2]>,
    radius: Option<f64>,
    semi_axes: Option<[f64; 2]>,
    axis_ratio: Option<f64>,
    angle_degrees: Option<f64>,
}

impl Round {
    pub(super) fn of(geometry: Option<&Geometry>) -> Self {
        let (centre, radius, semi_axes, ratio, angle) = match geometry {
            Some(&Geometry::Circle { centre, radius, .. }) => (centre, Some(radius), [radius; 2], 1.0, 0.0),
            Some(&Geometry::Ellipse { centre, semi_axes, ratio, angle, .. }) => {
                (centre, None, semi_axes, ratio, angle)
            }
            _ => return Self::default(),
        };
        Self {
            centre: Some(centre),
            radius,
            semi_axes: Some(semi_axes),
            axis_ratio: Some(ratio),
            angle_degrees: Some(angle),
        }
    }
}
