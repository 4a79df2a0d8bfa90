//! LMR on one base: count each maximal empty rectangle with a range tree.

use super::chart::{Chart, DOUBT, Mark};
use super::range_tree::RangeTree;
use crate::input::colour::BoundaryRule;
use crate::search::paper::{incumbent::Brake, shaft::shafts};
use geom_core::{FrameBox, Scalar, Side};

#[derive(Default)]
pub(super) struct Scratch {
    red_along: Vec<Mark>,
    red_across: Vec<Mark>,
    obstacles: Vec<Mark>,
    /// By site; only those in `red_along` are current.
    columns: Vec<u32>,
    tree: RangeTree,
}

/// The best pure rectangle on the chart's base, if it beats `floor`.
pub(super) fn best_on<S: Scalar>(
    chart: &Chart<S>,
    rule: BoundaryRule,
    scratch: &mut Scratch,
    floor: i128,
    brake: &Brake,
) -> Option<(i128, FrameBox<S>)> {
    let Scratch { red_along, red_across, obstacles, columns, tree } = scratch;
    let (sorted, base, view) = (chart.sorted, chart.base, View::new(chart));

    red_along.clear();
    red_across.clear();
    let mut in_view = 0;
    for (site, place) in chart.places(sorted.red_sites()) {
        if view.may_hold(place) && base.carries(sorted.at[site]) {
            red_along.push(Mark::new(site, place[0]));
            red_across.push(Mark::new(site, place[1]));
            in_view += sorted.weights[site];
        }
    }
    if in_view <= floor {
        return None;
    }
    obstacles.clear();
    for (site, place) in chart.places(sorted.blue_sites()) {
        if view.may_hold(place) && base.is_obstacle(sorted.at[site], rule) {
            obstacles.push(Mark::new(site, place[1]));
        }
    }
    for (marks, side) in [(&mut *red_along, Side::Right), (red_across, Side::Top), (obstacles, Side::Top)] {
        chart.sort(marks, side);
        if brake.is_pulled() {
            return None;
        }
    }

    columns.resize(sorted.reds, 0);
    (0..).zip(&*red_along).for_each(|(column, mark)| columns[mark.site()] = column);
    tree.rebuild(
        red_across.iter().map(|mark| (columns[mark.site()], sorted.weights[mark.site()] as u32)),
        brake,
    );

    let (mut best, mut value) = (None, floor);
    for shaft in shafts(base, rule, obstacles.iter().map(|&mark| chart.at(mark))) {
        if brake.is_pulled() {
            break;
        }
        let lowest = red_across.partition_point(|&mark| !shaft.drops(Side::Top, chart.at(mark)));
        let first = red_along.partition_point(|&mark| shaft.drops(Side::Left, chart.at(mark)));
        let last = red_along.partition_point(|&mark| !shaft.drops(Side::Right, chart.at(mark)));
        let weight =
            i128::from(tree.weight_before(last, lowest)) - i128::from(tree.weight_before(first, lowest));
        if weight > value {
            (best, value) = (Some(shaft), weight);
        }
    }
    let shaft = best?;
    let members = red_along.iter().map(|&mark| chart.at(mark)).filter(|&at| shaft.holds(at));
    Some((value, FrameBox::around(base.frame, members)?))
}

/// What the lowest obstacles over the base, to its left and to its right leave in sight.
///
/// A rectangle that reaches above the first, or above and beyond one of the others, has it inside. So no
/// site there can count or be a wall. On most inputs only a handful of sites remain.
struct View {
    top: f64,
    left: [f64; 2],
    right: [f64; 2],
}

impl View {
    fn new<S: Scalar>(chart: &Chart<S>) -> Self {
        let mut view = Self { top: f64::INFINITY, left: [0.0, f64::INFINITY], right: [0.0, f64::INFINITY] };
        for (_, [along, height]) in chart.places(chart.sorted.blue_sites()) {
            // One rarely taken branch, rather than two that cannot be predicted.
            if (height > DOUBT) & (height < view.top) {
                let (height, end) = (height + DOUBT, chart.span);
                if along < -DOUBT && height < view.left[1] {
                    view.left = [along - DOUBT, height];
                } else if along > end + DOUBT && height < view.right[1] {
                    view.right = [along + DOUBT, height];
                } else if along > DOUBT && along < end - DOUBT {
                    view.top = view.top.min(height);
                }
            }
        }
        view
    }

    #[inline]
    fn may_hold(&self, [along, height]: [f64; 2]) -> bool {
        (height >= -DOUBT) & (height <= self.top)
            && !((height > self.left[1]) & (along < self.left[0])
                | (height > self.right[1]) & (along > self.right[0]))
    }
}
