//! LWR on one base: raise the top side, and keep the best reach to the left and to the right.
//!
//! Every rectangle holds the sites straight above the base, so these need only a running sum. On either
//! side of them is a *wing*, whose best part is the greatest prefix of a tree keyed outward.

use super::chart::{Chart, DOUBT, Mark};
use super::grid_bound::{Cells, Grid};
use super::rehearsal::{self, FlatWing, Slot};
use crate::search::paper::incumbent::Brake;
use geom_core::{FrameBox, Scalar, Side};
use weighted_bst::PrefixTree;

const WINGS: [Side; 2] = [Side::Left, Side::Right];

#[derive(Default)]
pub(super) struct Scratch {
    cells: Cells,
    rising: Vec<Mark>,
    outward: [Vec<Mark>; 2],
    /// By site; only those in `rising` are current.
    slots: Vec<Slot>,
    flat_wings: [FlatWing; 2],
    trees: [PrefixTree<u32, i128>; 2],
}

/// The heaviest rectangle on the chart's base, if it beats `floor`.
pub(super) fn best_on<S: Scalar>(
    chart: &Chart<S>,
    grid: &Grid,
    scratch: &mut Scratch,
    floor: i128,
    brake: &Brake,
) -> Option<(i128, FrameBox<S>)> {
    if !grid.may_beat(chart, floor, &mut scratch.cells) {
        return None;
    }
    scratch.arrange(chart, brake)?;
    let Scratch { rising, slots, flat_wings, trees, .. } = scratch;
    let rounded = rising.iter().map(|mark| (slots[mark.site()], grid.weights[mark.site()]));
    if !rehearsal::may_beat(flat_wings, rounded, grid.rounded_floor(floor)) {
        return None;
    }
    let weight = |mark: &Mark| chart.sorted.weights[mark.site()];
    trees.iter_mut().for_each(PrefixTree::clear);

    let (mut best, mut value) = (None, floor);
    let mut red_to_come: i128 = rising.iter().map(|mark| weight(mark).max(0)).sum();
    // `wings` bounds the two best prefixes together: a site raises them by its weight at most.
    let (mut passed, mut middle, mut wings) = (0, 0, 0);
    for level in chart.levels(rising, Side::Top) {
        for mark in level {
            match slots[mark.site()] {
                Some((wing, key)) => {
                    trees[usize::from(wing)].insert(key, weight(mark)).expect("all weights together fit");
                    wings += weight(mark).max(0);
                }
                None => middle += weight(mark),
            }
            red_to_come -= weight(mark).max(0);
            passed += 1;
            if brake.is_pulled_at(passed) {
                return None;
            }
        }
        if middle + wings > value {
            let reach = trees.each_ref().map(|tree| tree.max_prefix(..).filter(|prefix| prefix.sum > 0));
            wings = reach.iter().flatten().map(|prefix| prefix.sum).sum();
            if middle + wings > value {
                (best, value) =
                    (Some((passed, reach.map(|prefix| prefix.map(|end| *end.key)))), middle + wings);
            }
        }
        if middle + wings + red_to_come <= value {
            break;
        }
    }
    let (passed, reach) = best?;
    let is_held =
        |mark: &&Mark| slots[mark.site()].is_none_or(|(wing, key)| Some(key) <= reach[usize::from(wing)]);
    let members = rising[..passed].iter().filter(is_held).map(|&mark| chart.at(mark));
    Some((value, FrameBox::around(chart.base.frame, members)?))
}

impl Scratch {
    /// Sorts the sites that the base carries by height, and gives each its slot. `None` if stopped.
    fn arrange<S: Scalar>(&mut self, chart: &Chart<S>, brake: &Brake) -> Option<()> {
        let (sorted, base) = (chart.sorted, chart.base);
        self.rising.clear();
        self.outward.iter_mut().for_each(Vec::clear);
        self.slots.resize(sorted.at.len(), None);
        for (site, [along, height]) in chart.places(0..sorted.at.len()) {
            if height < -DOUBT || height <= DOUBT && !base.carries(sorted.at[site]) {
                continue;
            }
            self.rising.push(Mark::new(site, height));
            self.slots[site] = None;
            for (wing, (gap, outward)) in
                [(-along, -along), (along - chart.span, along)].into_iter().enumerate()
            {
                let is_beyond =
                    || base.frame.cmp_towards(WINGS[wing], sorted.at[site], base.ends[wing]).is_gt();
                if gap > DOUBT || gap >= -DOUBT && is_beyond() {
                    self.outward[wing].push(Mark::new(site, outward));
                }
            }
        }
        for (wing, marks) in (0..).zip(&mut self.outward) {
            let side = WINGS[usize::from(wing)];
            chart.sort(marks, side);
            // A side gains nothing by stopping before a red site or after a blue one, so sites share a key
            // until a blue one follows a red one.
            let (mut key, mut after_red) = (0, false);
            for level in chart.levels(marks, side) {
                key += u32::from(after_red && level.iter().any(|mark| mark.site() >= sorted.reds));
                after_red = level.iter().any(|mark| mark.site() < sorted.reds);
                level.iter().for_each(|mark| self.slots[mark.site()] = Some((wing, key)));
            }
            self.flat_wings[usize::from(wing)].reset(key as usize + 1);
            if brake.is_pulled() {
                return None;
            }
        }
        chart.sort(&mut self.rising, Side::Top);
        Some(())
    }
}
