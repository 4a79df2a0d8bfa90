//! Each centre's best cluster in the observed cases, and the series of clusters that those make.

use super::Cylinders;
use crate::parallel;
use crate::score::Sums;
use crate::search::control::Control;
use crate::search::space_time::{CellSums, Statistic, overlap};
use crate::sorting;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A zone during a run of steps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Cylinder {
    pub(crate) centre: usize,
    /// An index into the ovals.
    pub(crate) oval: usize,
    /// How many locations the zone has.
    pub(crate) size: usize,
    pub(crate) run: Range<usize>,
    pub(crate) sums: Sums,
    /// The log likelihood ratio times the oval's penalty. It is above 0.
    pub(crate) value: f64,
}

/// The best cylinder of each centre that has one.
#[derive(Debug)]
pub(crate) struct Offers {
    /// The best first. The smaller zone wins a tie, and then the earlier centre.
    pub(crate) cylinders: Vec<Cylinder>,
    /// Whether every centre was searched to the end.
    pub(crate) is_complete: bool,
}

impl Cylinders {
    pub(crate) fn offers(&self, cells: &CellSums, statistic: &Statistic, control: &Control) -> Offers {
        let of_centres = |centres: Range<usize>| {
            let mut offers = Offers { cylinders: Vec::new(), is_complete: true };
            for centre in centres {
                let mut best = None;
                offers.is_complete = self.search_centre(centre, cells, statistic, control, &mut best);
                offers.cylinders.extend(best);
                if !offers.is_complete {
                    break;
                }
            }
            offers
        };
        let shares = parallel::map(parallel::shares(self.map.len(), 1), of_centres);
        let is_complete = shares.iter().all(|share| share.is_complete);
        let mut cylinders: Vec<_> = shares.into_iter().flat_map(|share| share.cylinders).collect();
        sorting::sort_by(&mut cylinders, |one, other| {
            other.value.total_cmp(&one.value).then(one.size.cmp(&other.size))
        });
        Offers { cylinders, is_complete }
    }

    /// Returns false if it was stopped. The earlier oval, run and zone win a tie.
    fn search_centre(
        &self,
        centre: usize,
        cells: &CellSums,
        statistic: &Statistic,
        control: &Control,
        best: &mut Option<Cylinder>,
    ) -> bool {
        let mut best_value = 0.0;
        for (oval, penalty) in self.ovals.iter().map(|oval| oval.penalty).enumerate() {
            let neighbours = self.neighbours(centre, oval);
            for run in self.runs.iter() {
                let during = cells.during(&run);
                let mut sums = Sums::ZERO;
                for (last, (&location, &ends_zone)) in
                    neighbours.order.iter().zip(&neighbours.ends_zone).enumerate()
                {
                    sums += during(location as usize);
                    if !(ends_zone & (penalty * statistic.rough_ceiling(sums) > best_value)) {
                        continue;
                    }
                    let value = penalty * statistic.log_ratio(sums);
                    if value > best_value {
                        best_value = value;
                        *best =
                            Some(Cylinder { centre, oval, size: last + 1, run: run.clone(), sums, value });
                    }
                }
                if control.should_stop() {
                    return false;
                }
            }
        }
        true
    }

    /// The offers in their order, less those that share a location in a shared step with one that was taken.
    pub(crate) fn disjoint(&self, offers: Vec<Cylinder>) -> impl Iterator<Item = Cylinder> {
        let mut taken: Vec<Vec<Range<usize>>> = vec![Vec::new(); self.map.len()];
        offers.into_iter().filter(move |offer| {
            let is_taken = |location: usize| taken[location].iter().any(|run| overlap(run, &offer.run));
            // Most offers fall at their own centre, which saves sorting its neighbours again.
            if is_taken(offer.centre) {
                return false;
            }
            let zone = self.zone(offer);
            let is_free = !zone.iter().any(|&location| is_taken(location as usize));
            if is_free {
                zone.iter().for_each(|&location| taken[location as usize].push(offer.run.clone()));
            }
            is_free
        })
    }
}
