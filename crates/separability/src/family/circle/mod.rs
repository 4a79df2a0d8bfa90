//! Circles and ellipses that are centred on the locations, during runs of time steps. They serve scans alone.
//!
//! The points are the cells of a [`CellScan`]. Later clusters are not searched for anew: each centre offers its best,
//! and the offers are taken in order, less those that share a cell with an earlier one.

mod outline;

use super::points::{self, Points};
use super::{Description, FamilyInput, Found, FoundShape, Prepared, ShapeFamily, Sketch, require_pruned};
use crate::input::circle_settings::CircleSettings;
use crate::input::observations::Observations;
use crate::input::placement::Fidelity;
use crate::input::rows::Numbers;
use crate::score::fraction::{self, Fraction, from_decimal, whole};
use crate::score::measure::least_tying;
use crate::score::{Floor, Valuation};
use crate::search::circles::{Cylinder, Cylinders, LANES, Map, Oval};
use crate::search::control::Control;
use crate::search::reach::{CaseDraws, Reach};
use crate::search::space_time::CellScan;
use crate::{Column, DirectionRange, Error, Family, Method, Proof};
use geom_core::Scalar;
use std::sync::{Arc, OnceLock};

struct Circles {
    cylinders: Cylinders,
    scan: Arc<CellScan>,
    /// The locations' coordinates, as doubles.
    centres: Vec<[f64; 2]>,
    settings: CircleSettings,
    /// How many clusters are asked for.
    top: usize,
    series: OnceLock<Series>,
}

/// The clusters of the observed cases, the best first.
struct Series {
    cylinders: Vec<Cylinder>,
    is_complete: bool,
}

/// The columns have a row for each location. For circles on the globe they are degrees.
pub(super) fn prepare(
    columns: Vec<Column>,
    scan: &Arc<CellScan>,
    input: FamilyInput,
) -> Result<Prepared, Error> {
    let FamilyInput { settings, rows, .. } = input;
    Error::require(
        columns.len() == 2,
        &format!("circles and ellipses need two coordinates, not {}", columns.len()),
    )?;
    Error::require(
        settings.permutations.is_none() || scan.whole_cases() <= u32::MAX.into(),
        "replicates of circles and ellipses take at most 4,294,967,295 cases; leave out `permutations`",
    )?;
    let axes = [
        rows.numbers(columns[0].clone(), "a coordinate")?,
        rows.numbers(columns[1].clone(), "a coordinate")?,
    ];
    let [xs, ys] = axes.each_ref().map(|axis: &Numbers| &axis.values);
    let family = |map: Map| -> Arc<dyn ShapeFamily> {
        let circles = settings.circles;
        let ovals = circles.compactness(&settings.family).map_or_else(|| vec![Oval::CIRCLE], Oval::ellipses);
        let cylinders =
            Cylinders::new(map, ovals, scan.runs, &scan.cells, scan.most_baseline, circles.exact_radius());
        let centres = xs.iter().zip(ys.iter()).map(|(x, y)| [x.to_f64(), y.to_f64()]).collect();
        let top = settings.top.unwrap_or(1);
        Arc::new(Circles {
            cylinders,
            scan: Arc::clone(scan),
            centres,
            settings: circles,
            top,
            series: OnceLock::new(),
        })
    };
    if settings.is_lonlat && settings.family == Family::Circles {
        let degrees: Vec<_> = xs.iter().zip(ys.iter()).map(|(x, y)| [x, y].map(from_decimal)).collect();
        let headings = columns.iter().enumerate().map(super::heading).collect();
        return Ok(Prepared {
            family: family(Map::of_globe(&degrees)),
            headings,
            fidelity: Fidelity::Exact,
            notes: Vec::new(),
        });
    }
    // Distances, like turned rectangles, need one unit for both axes.
    points::prepare(columns, Some(&DirectionRange::default()), input, &|points| Ok(family(plane(&points))))
}

fn plane(Points { cloud, grids, .. }: &Points) -> Map {
    let keys = (0..cloud.len()).map(|location| cloud.at::<i64, 2>(location));
    if cloud.is_integer {
        Map::of_grid(&Vec::from_iter(keys), from_decimal(grids[0].step()))
    } else {
        Map::of_doubles(&Vec::from_iter(keys.map(|keys| keys.map(f64::from_order_key))))
    }
}

impl Circles {
    /// A search that was stopped is kept too, so that its later clusters keep clear of its first.
    fn series(&self, control: &Control) -> Option<&Series> {
        if self.series.get().is_none() {
            let statistic = self.scan.statistic(self.settings.least_cases());
            let offers = self.cylinders.offers(&self.scan.cells, &statistic, control);
            if offers.is_complete || !offers.cylinders.is_empty() {
                let cylinders = self.cylinders.disjoint(offers.cylinders).take(self.top).collect();
                _ = self.series.set(Series { cylinders, is_complete: offers.is_complete });
            }
        }
        self.series.get()
    }
}

impl ShapeFamily for Circles {
    fn check_support(&self, _: &Valuation, method: Method) -> Result<(), Error> {
        require_pruned(method, "find circles or ellipses")
    }

    /// The valuation is that of the observed cases, since replicates go side by side.
    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error> {
        let series = self.series(control);
        let is_new = |cylinder: &&Cylinder| {
            valuation.set_aside.get(self.scan.cell(cylinder.centre, cylinder.run.start)) != Some(&true)
        };
        let next = series.and_then(|series| series.cylinders.iter().find(is_new));
        let value = next.map_or(whole(0), |cylinder| fraction::from_f64(cylinder.value));
        let shape = next.filter(|_| floor.admits(&value)).map(|cylinder| FoundShape {
            value: value.clone(),
            sums: Some(cylinder.sums),
            sketch: Sketch::new(cylinder),
        });
        let (bound, shortfall) = match series {
            Some(Series { is_complete: true, .. }) => (value, None),
            _ => (valuation.ceiling(), Some(Proof::Stopped)),
        };
        Ok(Found::new(valuation.class, Vec::from_iter(shape), bound, shortfall))
    }

    fn describe(&self, _: &Valuation, _: &Observations, sketch: &Sketch) -> Description {
        let Some(cylinder) = sketch.read::<Cylinder>() else { return Description::default() };
        let mut zone: Vec<usize> =
            self.cylinders.zone(&cylinder).into_iter().map(|location| location as usize).collect();
        let edge = zone[zone.len() - 1];
        zone.sort_unstable();
        let outline = Some(self.outline(&cylinder, &zone, edge));
        Description { outline, members: self.scan.cells_of(&zone, cylinder.run), ..Description::default() }
    }

    /// One search costs what a few dozen replicates do.
    fn is_worth_dividing(&self) -> bool {
        false
    }

    fn batch_size(&self) -> usize {
        LANES
    }

    fn side_by_side(&self, draws: &CaseDraws, values: &[Fraction], control: &Control) -> Option<Vec<Reach>> {
        let statistic = self.scan.statistic_of_replicates(self.settings.least_cases());
        let targets: Vec<f64> = values.iter().map(least_tying).collect();
        Some(self.cylinders.reaches(&self.scan.cells, &statistic, draws, &targets, control))
    }
}
