//! From the cells of a scan back to rows, locations and periods.

use crate::input::rows::Rows;
use crate::input::settings::Settings;
use crate::score::{Sums, Tail};
use crate::search::space_time::CellScan;
use crate::study::Layout;
use crate::{ClusterExtent, Finding, Model, Period, Study, sorting};
use std::sync::Arc;

/// A scan whose points are cells.
pub(super) struct GatheredRows {
    layout: Layout,
    scan: Arc<CellScan>,
    pub(super) study: Study,
}

impl GatheredRows {
    pub(super) fn new(layout: Layout, scan: Arc<CellScan>, settings: &Settings) -> Self {
        let study = Study {
            direction: settings.study.rates.unwrap_or_default(),
            locations: layout.locations,
            location_of: layout.location_of.clone(),
            id: layout.ids.as_ref().map(|ids| ids.column.clone()),
            strata: layout.strata.clone(),
            max_radius: settings.circles.max_radius,
            min_cases: settings.circles.min_cases,
            compactness: settings.circles.compactness(&settings.family),
            time: layout.time.clone(),
            scan: Arc::clone(&scan),
        };
        Self { layout, scan, study }
    }

    /// The first point at each of these locations, ascending.
    pub(super) fn points_at(&self, locations: &[usize]) -> Vec<usize> {
        let first =
            |&location: &usize| self.layout.location_of.iter().position(|&own| own as usize == location);
        let mut points: Vec<usize> = locations.iter().filter_map(first).collect();
        points.sort_unstable();
        points
    }

    /// The finding with these cells as its members.
    pub(super) fn with_members(&self, finding: Finding, cells: &[usize], rows: &Rows) -> Finding {
        let Self { layout, scan, study } = self;
        let Some((zone, run)) = scan.zone_and_run(cells) else { return finding };
        let mut is_in_zone = vec![false; layout.locations];
        zone.iter().for_each(|&location| is_in_zone[location] = true);
        let at_zone = Vec::from_iter(
            (0..layout.points()).filter(|&point| is_in_zone[layout.location_of[point] as usize]),
        );
        let members =
            Vec::from_iter(at_zone.iter().copied().filter(|&point| run.contains(&layout.step(point))));

        let mut names: Vec<&str> =
            at_zone.iter().filter_map(|&point| layout.ids.as_ref()?.name(point)).collect();
        sorting::sort_by(&mut names, Ord::cmp);
        names.dedup();
        let during = |steps| zone.iter().copied().map(scan.cells.during(&steps)).sum::<Sums>();
        let [high, low] =
            [Tail::High, Tail::Low].map(|tail| scan.statistic(0).log_ratio_in(tail, during(run.clone())));
        let period = layout.time.as_ref().map(|time| Period {
            first: time.steps[run.start][0],
            last: time.steps[run.end - 1][1],
            steps: run.clone(),
        });
        let extent = ClusterExtent {
            locations: names.into_iter().map(str::to_owned).collect(),
            location_count: zone.len(),
            location_rows: rows.of_points(at_zone),
            period,
            log_likelihood_ratio: high.max(low),
            is_high: high > low,
            over_time: (0..scan.runs.steps).map(|step| study.in_cases(during(step..step + 1))).collect(),
        };
        // Cells count only people, which only Bernoulli's model has.
        let size = if scan.model == Model::Bernoulli { finding.size } else { members.len() as u64 };
        Finding { members: rows.of_points(members), size, extent: Some(extent), ..finding }
    }
}
