//! Several shapes, each the best among the points that the earlier ones left.

use super::inquiry::{Aim, Draft, Found, Inquiry, Shapes};
use super::pose::{Posed, Values};
use super::terms::Terms;
use crate::Error;
use crate::answer::solution::Proof;
use crate::input::colour::Rule;
use crate::prepare::{self, Selection};
use crate::score::Floor;
use crate::score::fraction::whole;
use std::sync::Arc;

/// One shape of a series, with the problem that it solves.
pub(super) struct Entry<'a> {
    pub(super) posed: &'a Posed<'a>,
    pub(super) found: Found,
    /// The points of a rectangle or box. Empty for a rule, and if there is no shape.
    pub(super) selection: Selection,
}

impl Inquiry {
    /// Finds up to `count` shapes, and hands each to `take`, which returns its members.
    ///
    /// There is always a first. The series ends early when nothing more can be gained, or after a search that
    /// was cut short; only those and the first can lack a shape.
    pub(super) fn series(
        &self,
        count: usize,
        terms: &Terms,
        take: &mut (dyn FnMut(Entry) -> Vec<usize> + Send),
    ) -> Result<(), Error> {
        // From inside the pool, a round of the search need not wake a thread and wait for it.
        rayon::scope(|_| {
            let mut set_aside = self.absent_points();
            let mut found = self.contest(&set_aside, terms)?;
            for later in (0..count).rev() {
                let posed = self.pose(&self.aim, &self.roll, found.class, &set_aside);
                let entry = self.entry(&posed, found, terms)?;
                let is_cut_short = matches!(entry.found.proof(), Proof::Stopped | Proof::PartsMissing);
                let is_last = later == 0 || is_cut_short || entry.found.drafts.is_empty();
                // A later shape has less to choose from, so it cannot beat this one's bound.
                let unreached = Found::nothing(posed.class, entry.found.bound.clone(), Some(Proof::Stopped));
                let members = take(entry);
                if is_last {
                    break;
                }
                set_aside = self.with_set_aside(&posed, &members);
                let posed = self.pose(&self.aim, &self.roll, unreached.class, &set_aside);
                found = match terms.control.should_stop() {
                    true => Found { bound: unreached.bound.clone().min(posed.ceiling()), ..unreached },
                    false => terms.search(&posed)?,
                };
                if found.drafts.is_empty() && matches!(found.proof(), Proof::Complete | Proof::BelowFloor) {
                    break;
                }
            }
            Ok(())
        })
    }

    /// A point that stands for no row is neither a member of a pure shape nor in its way.
    fn absent_points(&self) -> Vec<bool> {
        match (&self.aim, &self.roll.counts) {
            (Aim::Pure(_), Some(counts)) => counts.iter().map(|&count| count == 0).collect(),
            _ => Vec::new(),
        }
    }

    /// The points that are set aside once a shape has these members: those that it gained by, or in a scan all.
    pub(super) fn with_set_aside(&self, posed: &Posed, members: &[usize]) -> Vec<bool> {
        let mut set_aside = posed.set_aside.to_vec();
        set_aside.resize(self.points, false);
        for &point in members {
            set_aside[point] |= match (&self.aim, &posed.values) {
                (Aim::Scan { .. }, _) => true,
                (_, Values::Signs(classes)) => classes[point] == posed.class,
                (_, Values::Weights(weights)) => weights[point] > 0,
                (_, Values::Amounts(amounts, _)) => amounts[point].class > 0,
            };
        }
        set_aside
    }

    fn entry<'a>(&self, posed: &'a Posed<'a>, mut found: Found, terms: &Terms) -> Result<Entry<'a>, Error> {
        let best = found.drafts.iter().find(|(sums, _)| posed.value(*sums) == found.value);
        let selection = best.map(|(_, draft)| posed.select(draft)).unwrap_or_default();
        if let (Shapes::Geometric { cloud, .. }, None) = (posed.shapes, posed.scorer()) {
            // A stopped search's shape can gain a little by shrinking to its red sites, so count again.
            let instance = posed.instance(cloud);
            found.value =
                whole(selection.members.iter().map(|&point| instance.weight(point)).sum()) * &posed.unit;
            self.allow_for_rounding(posed, &selection.members, &mut found, terms)?;
        }
        Ok(Entry { posed, found, selection })
    }

    /// Makes the bound hold for the weights before they were rounded, unless the shape is the best for those too.
    ///
    /// To find out, round every doubtful weight against the shape: down for its members, and up for all other points.
    /// No rival's lead is less under those weights than under the true ones. So if none leads there, none truly does.
    fn allow_for_rounding(
        &self,
        posed: &Posed,
        members: &[usize],
        found: &mut Found,
        terms: &Terms,
    ) -> Result<(), Error> {
        let (Values::Weights(weights), &Aim::Net { gain, cost, .. }) = (&posed.values, &self.aim) else {
            return Ok(());
        };
        if self.weight_errors.is_empty() {
            return Ok(());
        }
        // How far the true weight of a point can lie from its units: less than this, and on this side.
        let error = |point: usize| {
            let own = i128::from(self.roll.count_of(posed.class, point));
            let factor = gain * own - cost * (i128::from(self.roll.count(point)) - own);
            factor * self.weight_errors[point] as i128
        };
        let mut adverse: Vec<i128> =
            (0..self.points).map(|point| weights[point] + error(point).max(0)).collect();
        members.iter().for_each(|&point| adverse[point] = weights[point] + error(point).min(0));
        let own_value = whole(members.iter().map(|&point| adverse[point]).sum()) * &posed.unit;
        if found.proof() == Proof::Complete {
            let rivals = Posed {
                values: Values::Weights(Arc::new(adverse)),
                unit: posed.unit.clone(),
                rule: Rule::Weighted,
                ..*posed
            };
            let mut control = terms.control;
            control.first_will_do = true;
            if own_value >= whole(0)
                && rivals.search(&Floor::Above(own_value.clone()), &[], &control)?.bound <= own_value
            {
                return Ok(());
            }
        }
        // One unit more keeps the bound above a value that was itself rounded up.
        let hidden: i128 = (0..self.points).map(|point| error(point).max(0)).sum();
        found.bound += whole(hidden.max(1)) * &posed.unit;
        found.shortfall = found.shortfall.or(Some(Proof::Rounded));
        Ok(())
    }
}

impl Posed<'_> {
    /// The points of a rectangle or box.
    pub(super) fn select(&self, draft: &Draft) -> Selection {
        match (self.shapes, draft) {
            (Shapes::Geometric { cloud, family }, Draft::Sketch(sketch)) => {
                prepare::select(&self.instance(cloud), family, sketch)
            }
            _ => Selection::default(),
        }
    }
}
