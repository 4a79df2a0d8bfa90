//! The limit on a zone's share of the baseline over the whole period.
//!
//! A slice's search knows only the baseline during its run. Where the locations keep their proportions over time, a
//! limit on that is the same limit. Otherwise the search gets a looser one, and its best shape may be too large. Lower
//! limits then soon give an allowed shape, and a proof comes from barring the large one's locations in turn.

use super::slice::Slice;
use super::{OverTime, SliceSearch};
use crate::score::fraction::Fraction;
use crate::{Error, Proof, sorting};
use std::collections::BTreeSet;
use std::ops::Range;

/// Outweighs the rounding of a sum of ten million doubles.
const SUM_ERROR: f64 = 1e-8;

/// The most searches of a slice that proofs may take, times the number of locations: a few seconds of work. With up to
/// a dozen locations, that is enough to bar every subset of them many times over.
const MOST_PROOF_WORK: usize = 1 << 19;

impl OverTime {
    pub(super) fn keeps_to_share(&self, zone: &[usize]) -> bool {
        zone.iter().map(|&location| self.baselines[location]).sum::<i128>() <= self.scan.most_baseline
    }

    /// An upper bound on an allowed zone's baseline during the run. It is a fractional knapsack: the share is filled
    /// first with the locations that have the greatest part of their baseline in the run.
    pub(super) fn most_baseline_in(&self, run: &Range<usize>) -> i128 {
        let limit = self.scan.most_baseline;
        if run.len() == self.scan.runs.steps {
            return limit;
        }
        let during = self.scan.cells.during(run);
        let populated = self.baselines.iter().enumerate().filter(|&(_, &whole)| whole > 0);
        let mut parts: Vec<_> = populated
            .map(|(location, &whole)| (during(location).others as f64 / whole as f64, whole as f64))
            .collect();
        sorting::sort_by(&mut parts, |one, other| other.0.total_cmp(&one.0));
        let (mut room, mut most) = (limit as f64 * (1.0 + SUM_ERROR), 0.0);
        for (part_in_run, whole) in parts {
            most += part_in_run * whole.min(room);
            room = (room - whole).max(0.0);
        }
        ((most * (1.0 + SUM_ERROR)) as i128).min(limit)
    }

    /// Few of a zone's locations that are already too large together. Every allowed shape leaves out one of them.
    fn culprits(&self, mut zone: Vec<usize>) -> Vec<usize> {
        sorting::sort_by(&mut zone, |&one, &other| self.baselines[other].cmp(&self.baselines[one]));
        let mut room = self.scan.most_baseline;
        zone.retain(|&location| {
            let is_needed = room >= 0;
            room -= self.baselines[location];
            is_needed
        });
        zone
    }
}

impl SliceSearch<'_> {
    /// Searches a slice, with lower and lower limits while its best shape is too large. If the first was, allowed
    /// shapes may have been missed, and this returns a bound on them.
    pub(super) fn descend(&mut self, slice: &Slice) -> Result<Option<Fraction>, Error> {
        let (mut slice, mut bound) = (slice.clone(), None);
        while let Some((shape, zone)) = self.try_slice(&slice)? {
            bound.get_or_insert(shape.value);
            if self.control.should_stop() {
                break;
            }
            slice.most_baseline = zone
                .into_iter()
                .map(self.family.scan.cells.during(&slice.run))
                .map(|sums| sums.others)
                .sum::<i128>()
                - 1;
        }
        Ok(bound)
    }

    /// Proves what it can of the slices whose best shape was too large, the most promising first.
    pub(super) fn prove_doubtful(&mut self, mut doubtful: Vec<(Fraction, Slice)>) -> Result<(), Error> {
        let mut searches_left = MOST_PROOF_WORK / self.family.baselines.len();
        let mut seen = BTreeSet::new();
        sorting::sort_by(&mut doubtful, |one, other| one.0.cmp(&other.0));
        while let Some((bound, slice)) = doubtful.pop() {
            // A search for any shape above the floor has not bounded the others.
            if !self.control.stop_at_first && !self.floor.admits(&bound) {
                continue;
            } else if self.has_enough() || self.control.should_stop() {
                self.leave_unseen(bound, Proof::Stopped);
                continue;
            } else if searches_left == 0 {
                self.leave_unseen(bound, Proof::ShareUnsettled);
                continue;
            }
            searches_left -= 1;
            let Some((shape, zone)) = self.try_slice(&slice)? else { continue };
            for culprit in self.family.culprits(zone) {
                let mut barred = slice.barred.clone();
                barred.insert(barred.partition_point(|&other| other < culprit), culprit);
                if seen.insert((slice.run.start, slice.run.end, slice.tail as u8, barred.clone())) {
                    doubtful.push((shape.value.clone(), Slice { barred, ..slice.clone() }));
                }
            }
        }
        Ok(())
    }
}
