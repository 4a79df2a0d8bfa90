//! The words for a scan over locations and time, and for circles and ellipses.

use separability::{ClusterExtent, Finding, Geometry, Model, Rates, Score, Study, TimeAxis};

use super::page::Page;
use crate::show::Report;
use crate::show::figures::{double, length_within, percent, roughly};
use crate::show::study::{recurrence_interval, time_in_words};
use crate::text::{counted, listed, shown};

/// Steps that are one unit long go by the unit's name.
fn steps_in_words(count: usize, axis: &TimeAxis) -> String {
    counted(count, if axis.is_dated && axis.step_length == 1 { axis.step.name() } else { "step" })
}

fn span_in_words([first, last]: [i64; 2], axis: &TimeAxis) -> String {
    let [from, to] = [first, last].map(|time| time_in_words(time, axis));
    if first == last { from } else { format!("{from} to {to}") }
}

impl Report<'_> {
    /// What follows a length.
    pub(super) fn length_unit(&self) -> &'static str {
        if self.solution.lonlat.is_some() { " km" } else { "" }
    }

    /// What the share of a cluster is a share of.
    fn baseline_name(&self, study: &Study) -> &'static str {
        let is_adjusted = self.solution.model == Some(Model::Permutation) || !study.strata.is_empty();
        if is_adjusted { "expected cases" } else { "population" }
    }

    /// The locations, strata and time steps, in a line under the one on the columns.
    pub(super) fn design(&self, page: &mut Page) {
        let Some(study) = &self.solution.study else { return };
        let mut text = counted(study.locations, "location");
        text.extend(study.id.as_ref().map(|id| format!(", named by {}", shown(id))));
        if !study.strata.is_empty() {
            text += &format!("; adjusted for {}", listed(study.strata.iter().map(|name| shown(name))));
        }
        if let Some(axis) = &study.time {
            let period = span_in_words([axis.steps[0][0], axis.steps[axis.steps.len() - 1][1]], axis);
            text += &format!(
                "; time {}, {} from {period}",
                shown(&axis.column),
                steps_in_words(axis.steps.len(), axis)
            );
        }
        page.sentence(&text);
    }

    /// Whether this is a circle or an ellipse after the first. It is chosen among the centres' best clusters alone.
    pub(super) fn is_later_round(&self, found: &Finding) -> bool {
        self.solution.family.is_round() && !std::ptr::eq(found, self.solution.best())
    }

    /// Which clusters were allowed, beyond what the score itself says.
    pub(super) fn allowed_clusters(&self, found: &Finding, page: &mut Page) {
        let Some(study) = self.solution.study.as_ref().filter(|_| !self.is_later_round(found)) else {
            return;
        };
        let rates = match study.direction {
            Rates::Low => "low rates",
            Rates::Both => "high or low rates",
            _ => "high rates",
        };
        let mut text = rates.to_owned();
        if self.solution.family.is_round() {
            text += ", centred on a location";
        }
        let if_high = if study.direction == Rates::Both { " if high" } else { "" };
        text.extend(
            study
                .min_cases
                .map(|least| format!(", with at least {}{if_high}", counted(least as usize, "case"))),
        );
        let radius = if study.compactness.is_some() { "short semi-axis" } else { "radius" };
        text.extend(
            study.max_radius.map(|most| format!(", {radius} up to {}{}", double(most), self.length_unit())),
        );
        if let Some(axis) = &study.time {
            let least =
                if axis.min_duration > 1 { axis.min_duration.to_string() + " " } else { "up ".into() };
            let end = if axis.is_prospective { " until the end" } else { "" };
            text += &format!(", lasting {least}to {}{end}", steps_in_words(axis.max_duration, axis));
        }
        page.entry("among", &text);
    }

    /// Why a study has no cluster.
    pub(super) fn why_no_cluster(&self) -> Option<String> {
        let (study, Score::Scan(share)) = (self.solution.study.as_ref()?, self.solution.score) else {
            return None;
        };
        let rate = match study.direction {
            Rates::Low => "a lowered rate",
            Rates::Both => "a rate that differs from the rest",
            _ if self.solution.family.is_round() => "a raised rate and enough cases",
            _ => "a raised rate",
        };
        Some(format!("with at most {share} of the {} has {rate}", self.baseline_name(study)))
    }

    /// A cluster's locations and period.
    pub(super) fn cluster_extent(
        &self,
        found: &Finding,
        extent: &ClusterExtent,
        study: &Study,
        page: &mut Page,
    ) {
        let expected: f64 = extent.over_time.iter().map(|[_, expected]| expected).sum();
        let share = percent(expected / self.solution.totals.map_or(f64::NAN, |totals| totals.class.to_f64()));
        let locations = format!("{} of {}", extent.location_count, counted(study.locations, "location"));
        let covers = format!("{locations}, with {share} of the {}", self.baseline_name(study));
        let names =
            (!extent.locations.is_empty()).then(|| listed(extent.locations.iter().map(|name| shown(name))));
        page.entries("covers", [covers].into_iter().chain(names));
        let Some((period, axis)) = extent.period.as_ref().zip(study.time.as_ref()) else { return };
        let span = span_in_words([period.first, period.last], axis);
        page.entry("period", &format!("{span} ({})", steps_in_words(period.steps.len(), axis)));
        if let Some(steps) = recurrence_interval(found, study) {
            let interval = steps_in_words(steps.round() as usize, axis);
            page.entry("recurs", &format!("by chance about once in {interval}: the recurrence interval"));
        }
    }

    /// Where a circle or an ellipse lies.
    pub(super) fn round_place(&self, found: &Finding, geometry: &Geometry, page: &mut Page) {
        let unit = self.length_unit();
        // Rounded by less than the margin, the shape as printed still holds the same locations.
        let tolerance = found.outline.as_ref().map_or(0.0, |outline| outline.margin / 2.0);
        let length = |length| length_within(length, tolerance);
        let (Geometry::Circle { centre, .. } | Geometry::Ellipse { centre, .. }) = geometry else { return };
        page.entry("centre", &centre.map(double).join(", "));
        if let Geometry::Circle { radius, .. } = geometry {
            page.entry("radius", &format!("{}{unit}", length(*radius)));
        } else if let Geometry::Ellipse { semi_axes, angle, .. } = geometry {
            let [long, short] = semi_axes.map(length);
            page.entry(
                "semi-axes",
                &format!("{long} and {short}{unit}, the long one at {}°", double(*angle)),
            );
            if let Some(extent) =
                found.extent.as_ref().filter(|extent| extent.log_likelihood_ratio > found.value.to_f64())
            {
                page.entry(
                    "penalty",
                    &format!("for its length, from a ratio of {}", roughly(extent.log_likelihood_ratio)),
                );
            }
        }
    }
}
