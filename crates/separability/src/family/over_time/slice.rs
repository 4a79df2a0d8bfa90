//! One run and one tail, as a valuation of the locations.

use crate::Error;
use crate::score::log_ratio::{LogRatio, Shear};
use crate::score::{Sums, Valuation};
use crate::search::space_time::{CellScan, CellSums, Tail};
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Slice {
    pub(super) run: Range<usize>,
    pub(super) tail: Tail,
    /// The most baseline that a shape may hold during the run.
    pub(super) most_baseline: i128,
    /// Locations that a shape must not hold, beside those of earlier clusters. They ascend.
    pub(super) barred: Vec<usize>,
}

/// The slices of one valuation of the cells, which may be a replicate's.
pub(super) struct Slices<'a> {
    scan: &'a CellScan,
    cells: CellSums,
    totals: Sums,
    set_aside: &'a [bool],
}

impl<'a> Slices<'a> {
    pub(super) fn new(scan: &'a CellScan, valuation: &'a Valuation) -> Self {
        let cells =
            CellSums::new(scan.cells.locations(), (0..valuation.len()).map(|cell| valuation.sums(cell)));
        let totals = valuation.scorer().map_or(Sums::ZERO, |scorer| scorer.totals);
        Self { scan, cells, totals, set_aside: &valuation.set_aside }
    }

    pub(super) fn valuation(&self, slice: &Slice) -> Result<Valuation, Error> {
        let is_taken = |location| {
            slice.run.clone().any(|step| self.set_aside.get(self.scan.cell(location, step)) == Some(&true))
        };
        let mut is_barred: Vec<bool> = (0..self.cells.locations()).map(is_taken).collect();
        slice.barred.iter().for_each(|&location| is_barred[location] = true);
        let during = self.cells.during(&slice.run);
        let free =
            |(location, &is_barred): (usize, &bool)| if is_barred { Sums::ZERO } else { during(location) };
        let mut amounts: Vec<Sums> = is_barred.iter().enumerate().map(free).collect();

        let mut ratio =
            LogRatio::new(self.scan.model, self.totals, slice.most_baseline, self.scan.units_a_case);
        if slice.tail == Tail::Low {
            let shear = Shear::new(self.scan.model, &amounts, self.totals).ok_or_else(|| {
                Error::settings("the populations span too many digits to look for low rates; round them, or use `shape circle`")
            })?;
            amounts.iter_mut().for_each(|sums| *sums = shear.apply(*sums));
            ratio = ratio.in_low_tail(shear);
        }
        let valuation =
            Valuation { is_set_aside_barred: true, ..Valuation::by_score(0, amounts, |_| ratio.scorer()) };
        Ok(valuation.setting_aside(&is_barred))
    }
}
