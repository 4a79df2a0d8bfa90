//! What a map of a scan shows, apart from how it is drawn: observed against expected cases, in space and in time.

use std::collections::HashMap;

use separability::{ClusterExtent, Finding};
use serde::Serialize;

use super::points::{Points, Rows};
use crate::show::Report;

/// The least ratio of observed to expected cases in each band, its name, and its colour: from warm to cool.
pub(super) const BANDS: [(f64, &str, &str); 5] = [
    (2.0, "cases 2× expected or more", "#b2182b"),
    (1.25, "1.25× to 2×", "#ef8a62"),
    (0.8, "0.8× to 1.25×", "#d9d9d9"),
    (0.5, "0.5× to 0.8×", "#92c5de"),
    (0.0, "under 0.5×", "#4393c3"),
];

/// A place where nothing is expected has no ratio, and gets the neutral colour.
pub(super) fn colour([observed, expected]: [f64; 2]) -> &'static str {
    BANDS.iter().find(|&&(least, ..)| observed / expected >= least).unwrap_or(&BANDS[BANDS.len() / 2]).2
}

/// A scan on two coordinates, ready to be drawn by other means than [`Report::plot`].
#[derive(Clone, Debug, Serialize)]
struct RateMap<'a> {
    /// The rates, which in a space-time scan are those of the cluster's period.
    spots: Vec<MapSpot<'a>>,
    /// The name and the colour of each band of rates, from the highest.
    legend: Vec<[&'static str; 2]>,
    /// Each cluster's outline.
    outlines: Vec<Vec<[f64; 2]>>,
    /// How much longer a unit of y is on the ground than a unit of x.
    aspect: f64,
    /// The cluster's locations over time; empty unless time is an axis.
    steps: Vec<TimelineStep>,
    /// Whether their times are days, and not plain numbers.
    is_dated: bool,
}

/// The rows at one place.
#[derive(Clone, Debug, Serialize)]
pub(super) struct MapSpot<'a> {
    /// Its coordinates.
    pub(super) place: [f64; 2],
    /// Its observed and expected cases.
    pub(super) cases: [f64; 2],
    /// That of its band.
    pub(super) colour: &'static str,
    /// Whether it is in a cluster; in a space-time scan, in the one that is shown.
    pub(super) is_member: bool,
    /// The rings of its districts: shells counter-clockwise, and holes clockwise.
    pub(super) rings: Vec<&'a [[f64; 2]]>,
}

/// One time step at a cluster's locations.
#[derive(Clone, Copy, Debug, Serialize)]
pub(super) struct TimelineStep {
    /// Its first and last day, counted from 1970, or its plain numbers.
    pub(super) days: [i64; 2],
    /// The observed and expected cases.
    pub(super) cases: [f64; 2],
    /// Whether it is in the cluster's period.
    pub(super) is_member: bool,
}

/// What each point adds to the map of one cluster.
pub(super) struct PointRates {
    /// Observed and expected.
    pub(super) cases: Vec<[f64; 2]>,
    pub(super) is_member: Vec<bool>,
}

impl PointRates {
    pub(super) fn new(report: &Report, rows: &Rows, shown: &Finding) -> Self {
        let marks = report.marks();
        let mut is_member: Vec<_> = rows.of_point.iter().map(|&row| marks[row] > Some(0)).collect();
        let Some((study, extent)) = report.solution.study.as_ref().zip(shown.extent.as_ref()) else {
            let [cases, people] = rows.totals();
            let amounts = (0..is_member.len()).map(|point| rows.amounts(point));
            return Self {
                cases: amounts.map(|[own, share]| [own, share * cases / people]).collect(),
                is_member,
            };
        };
        if extent.period.is_some() {
            is_member =
                rows.of_point.iter().map(|row| extent.location_rows.binary_search(row).is_ok()).collect();
        }
        // A location's first point carries all its cases, since it may have no row for some of its steps.
        let mut left = study.by_location(extent.period.as_ref().map_or(0..1, |period| period.steps.clone()));
        let cases = study.location_of.iter().map(|&location| std::mem::take(&mut left[location as usize]));
        Self { cases: cases.collect(), is_member }
    }

    pub(super) fn spots<'a>(&self, rows: &Rows<'a>) -> Vec<MapSpot<'a>> {
        let (mut spots, mut shells) = (Vec::new(), Vec::new());
        let mut spot_of_place = HashMap::new();
        for (point, &row) in rows.of_point.iter().enumerate() {
            let place = [0, 1].map(|axis| rows.column(axis).number(row));
            let index = *spot_of_place.entry(place.map(f64::to_bits)).or_insert_with(|| {
                spots.push(MapSpot {
                    place,
                    cases: [0.0; 2],
                    colour: "",
                    is_member: false,
                    rings: Vec::new(),
                });
                shells.push(Vec::new());
                spots.len() - 1
            });
            let spot = &mut spots[index];
            spot.cases = [0, 1].map(|side| spot.cases[side] + self.cases[point][side]);
            spot.colour = colour(spot.cases);
            spot.is_member |= self.is_member[point];
            // A district comes again with each of its rows, and another around it may share its centroid.
            let rings: Vec<_> = rows.rings(row).collect();
            if rings.first().is_some_and(|&shell| !shells[index].contains(&shell)) {
                shells[index].push(rings[0]);
                spot.rings.extend(rings);
            }
        }
        spots
    }
}

impl Report<'_> {
    /// What the Python package needs to draw the map of the shape with this index. Its fields may change. Gives `None`
    /// unless this is a scan of rates on two coordinates, and the points are the question's.
    #[doc(hidden)]
    pub fn rate_map<'a>(&'a self, points: &'a Points, shape: usize) -> Option<impl Serialize + 'a> {
        let solution = self.solution;
        let rows =
            Rows::new(points, solution).filter(|rows| self.has_rates(rows) && solution.columns.len() == 2)?;
        let shown = solution.shapes.get(shape)?;
        Some(RateMap {
            spots: PointRates::new(self, &rows, shown).spots(&rows),
            legend: BANDS.map(|(_, name, colour)| [name, colour]).into(),
            outlines: self.outlines().filter_map(|(found, _)| self.ring(found, [0, 1])).collect(),
            aspect: self.aspect(),
            steps: self.steps(shown),
            is_dated: self.time_axis().is_some_and(|axis| axis.is_dated),
        })
    }

    /// A plain scan of people who each are a case or not is better seen as their points.
    pub(super) fn has_rates(&self, rows: &Rows) -> bool {
        self.solution.cases.is_some() || self.solution.study.is_some() || rows.has_districts()
    }

    pub(super) fn aspect(&self) -> f64 {
        self.solution.lonlat.as_ref().map(|projection| projection.km_per_degree()).map_or(1.0, |[x, y]| y / x)
    }

    pub(super) fn steps(&self, shown: &Finding) -> Vec<TimelineStep> {
        let Some((axis, ClusterExtent { period: Some(period), over_time, .. })) =
            self.time_axis().zip(shown.extent.as_ref())
        else {
            return Vec::new();
        };
        let steps = axis.steps.iter().zip(over_time).enumerate();
        steps
            .map(|(index, (&days, &cases))| TimelineStep {
                days,
                cases,
                is_member: period.steps.contains(&index),
            })
            .collect()
    }
}
