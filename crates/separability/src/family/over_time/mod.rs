//! Rectangles or boxes during runs of time steps, and in either tail.
//!
//! The points are the cells of a [`CellScan`]. Each run and tail is a *slice*: a plain scan of the locations, which the
//! inner family searches under the floor that the earlier slices left.

mod share;
mod slice;

use super::points::Points;
use super::{Description, Found, FoundShape, Prepared, ShapeFamily, Sketch};
use crate::input::observations::Observations;
use crate::score::fraction::{self, Fraction, whole};
use crate::score::{Floor, Valuation};
use crate::search::control::Control;
use crate::search::space_time::CellScan;
use crate::{Error, Method, Proof};
use slice::{Slice, Slices};
use std::sync::Arc;

struct OverTime {
    inner: Arc<dyn ShapeFamily>,
    scan: Arc<CellScan>,
    /// Each location's, over the whole period.
    baselines: Vec<i128>,
}

/// Extends a family on the locations to their cells.
pub(super) fn extend(inner: Prepared, scan: &Arc<CellScan>) -> Prepared {
    let family = OverTime { inner: inner.family, scan: Arc::clone(scan), baselines: scan.cells.baselines() };
    Prepared { family: Arc::new(family), ..inner }
}

/// One search, over all slices.
struct SliceSearch<'a> {
    family: &'a OverTime,
    slices: Slices<'a>,
    control: Control<'a>,
    /// It rises with the best shape.
    floor: Floor,
    best: Option<FoundShape>,
    /// A bound on the shapes that were not seen, and the reason.
    unseen: Option<(Fraction, Proof)>,
}

impl SliceSearch<'_> {
    /// Keeps the slice's best shape if its locations keep to their share. Otherwise it returns that shape, with them.
    fn try_slice(&mut self, slice: &Slice) -> Result<Option<(FoundShape, Vec<usize>)>, Error> {
        let valuation = self.slices.valuation(slice)?;
        let mut found = self.family.inner.search(&valuation, &self.floor, &self.control)?;
        let shape = found.shapes.pop();
        let zone = shape.as_ref().map(|shape| self.family.describe_slice(&valuation, &shape.sketch).members);
        let too_large = zone.filter(|zone| !self.family.keeps_to_share(zone));
        // A search for any shape ends at its first. If that is too large, the slice is searched again.
        let will_go_on = self.control.stop_at_first && too_large.is_some();
        if let Some(reason) = found.shortfall.filter(|_| !will_go_on) {
            self.leave_unseen(found.bound, reason);
        }
        let Some(shape) = shape else { return Ok(None) };
        if let Some(zone) = too_large {
            return Ok(Some((shape, zone)));
        }
        self.floor = Floor::Above(shape.value.clone());
        self.best = Some(FoundShape { sketch: Sketch::new(&(slice, shape.sketch)), sums: None, ..shape });
        Ok(None)
    }

    fn leave_unseen(&mut self, bound: Fraction, reason: Proof) {
        self.unseen = Some(match self.unseen.take() {
            Some((earlier, Proof::Stopped)) => (earlier.max(bound), Proof::Stopped),
            Some((earlier, _)) => (earlier.max(bound), reason),
            None => (bound, reason),
        });
    }

    fn has_enough(&self) -> bool {
        self.control.stop_at_first && self.best.is_some()
    }
}

impl OverTime {
    fn describe_slice(&self, valuation: &Valuation, sketch: &Sketch) -> Description {
        self.inner.describe(valuation, &Observations::new(self.baselines.len()), sketch)
    }
}

impl ShapeFamily for OverTime {
    fn points(&self) -> Option<&Points> {
        self.inner.points()
    }

    fn check_support(&self, valuation: &Valuation, method: Method) -> Result<(), Error> {
        self.inner.check_support(valuation, method)
    }

    /// Workers take the slices in turn.
    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error> {
        let ceiling = valuation.ceiling();
        let level = |value: &Fraction| fraction::floor(&(value / &valuation.unit));
        let mut quiet = control.reporting_to(&|_, _| {});
        let (part, parts) = quiet.part.take().map_or((0, 1), |part| (part.index, part.count));
        let slices = Slices::new(&self.scan, valuation);
        let mut search = SliceSearch {
            family: self,
            slices,
            control: quiet,
            floor: floor.clone(),
            best: None,
            unseen: None,
        };
        let mut doubtful = Vec::new();
        let runs = self
            .scan
            .runs
            .iter()
            .flat_map(|run| self.scan.tails.iter().map(move |&tail| (run.clone(), tail)));
        for (turn, (run, tail)) in runs.skip(part).step_by(parts).enumerate() {
            if search.has_enough() || (turn > 0 && control.should_stop()) {
                search.leave_unseen(ceiling.clone(), Proof::Stopped);
                break;
            }
            let slice = Slice { most_baseline: self.most_baseline_in(&run), run, tail, barred: Vec::new() };
            doubtful.extend(search.descend(&slice)?.map(|bound| (bound, slice)));
            control.report(search.best.as_ref().map_or(0, |best| level(&best.value)), level(&ceiling) + 1);
        }
        search.prove_doubtful(doubtful)?;
        let (unseen, shortfall) =
            search.unseen.map_or((whole(0), None), |(bound, reason)| (bound, Some(reason)));
        Ok(Found::new(
            valuation.class,
            Vec::from_iter(search.best),
            unseen.max(floor.parts().0).min(ceiling),
            shortfall,
        ))
    }

    fn describe(&self, valuation: &Valuation, _: &Observations, sketch: &Sketch) -> Description {
        let describe = |(slice, sketch): (Slice, Sketch)| {
            let valuation = Slices::new(&self.scan, valuation).valuation(&slice).ok()?;
            let Description { outline, members, .. } = self.describe_slice(&valuation, &sketch);
            Some(Description {
                outline,
                members: self.scan.cells_of(&members, slice.run),
                ..Description::default()
            })
        };
        sketch.read().and_then(describe).unwrap_or_default()
    }
}
