//! LMR in O(1) workspace: the sweep's candidates in an order of values, counted by a 2-d tree.

use super::arrange::{ascending, keep, plant};
use crate::input::colour::BoundaryRule;
use crate::search::paper::base::Base;
use crate::search::paper::incumbent::{Brake, Incumbent};
use crate::search::paper::shaft::{shafts, side_bounded_by};
use crate::search::task::SearchResult;
use geom_core::{FrameBox, FrameRange, Scalar, Side, next_pair_by_value};

/// Searches all bases, permuting `red` and `blue`.
pub(super) fn search<T, S: Scalar>(
    [red, blue]: [&mut [T]; 2],
    at: impl Fn(&T) -> [S; 2] + Copy,
    rule: BoundaryRule,
    range: &FrameRange<S>,
    mut incumbent: Incumbent<FrameBox<S>>,
) -> SearchResult<FrameBox<S>> {
    let key = |point: &[S; 2]| point.map(S::order_key);
    for frame in Base::fixed_frames(range, rule) {
        let mut previous = None;
        while let Some(point) = red.iter().map(at).filter(|point| Some(key(point)) > previous).min_by_key(key)
            && !incumbent.is_final()
        {
            previous = Some(key(&point));
            let found =
                best_on(Base::at(point, frame), [red, blue], at, rule, incumbent.floor(), &incumbent.brake);
            incumbent.record(found);
        }
    }
    let mut previous = None;
    while Base::needs_pairs(range)
        && let Some(pair) = next_pair_by_value(previous, red.iter().map(at), blue.iter().map(at))
        && !incumbent.is_final()
    {
        previous = Some(pair);
        let is_whole =
            |base: &Base<S>| !red.iter().chain(&*blue).any(|item| base.is_interrupted_by(at(item)));
        let found = Base::of_pair(pair, rule, range)
            .filter(is_whole)
            .and_then(|base| best_on(base, [red, blue], at, rule, incumbent.floor(), &incumbent.brake));
        incumbent.record(found);
    }
    incumbent.into_outcome()
}

fn best_on<T, S: Scalar>(
    base: Base<S>,
    [red, blue]: [&mut [T]; 2],
    at: impl Fn(&T) -> [S; 2] + Copy,
    rule: BoundaryRule,
    floor: i128,
    brake: &Brake,
) -> Option<(i128, FrameBox<S>)> {
    let frame = base.frame;
    let obstacles = keep(blue, |item| base.is_obstacle(at(item), rule));
    let lowest = lowest_walls(&base, obstacles.iter().map(at));
    // No empty rectangle reaches above one of these walls and beyond it too.
    let is_in_view = |item: &T| {
        let is_past = |side, wall| frame.cmp_towards(side, at(item), wall).is_gt();
        !lowest.iter().flatten().any(|&(side, wall)| is_past(Side::Top, wall) && is_past(side, wall))
    };
    let red = keep(red, |item| base.carries(at(item)) && is_in_view(item));
    if red.len() as i128 <= floor {
        return None;
    }
    let tree =
        plant(red, |a, b, axis| frame.cmp_towards([Side::Right, Side::Top][axis], at(a), at(b)), brake)?;
    let rising = ascending(keep(obstacles, is_in_view), |a, b| frame.cmp_across(at(a), at(b)).is_lt());
    let rising =
        rising.enumerate().take_while(|&(step, _)| !brake.is_pulled_at(step)).map(|(_, item)| at(item));

    let (mut best, mut value) = (None, floor);
    // The brake is asked after each shaft is made: one made from a cut list of obstacles may not be empty.
    for shaft in shafts(base, rule, rising).take_while(|_| !brake.is_pulled()) {
        let count = tree.count(|item: &T, axis| shaft.position(at(item), axis)) as i128;
        if count > value {
            (best, value) = (Some(shaft), count);
        }
    }
    let shaft = best?;
    Some((
        value,
        FrameBox::around(frame, tree.as_slice().iter().map(at).filter(|&point| shaft.holds(point)))?,
    ))
}

/// The lowest obstacle over the base, and the lowest to its left and right unless they are above that one.
fn lowest_walls<S: Scalar>(
    base: &Base<S>,
    obstacles: impl Iterator<Item = [S; 2]>,
) -> [Option<(Side, [S; 2])>; 3] {
    let mut walls: [Option<(Side, [S; 2])>; 3] = [None; 3];
    for obstacle in obstacles {
        let is_under = |wall: Option<(Side, [S; 2])>| {
            wall.is_none_or(|(_, wall)| base.frame.cmp_across(obstacle, wall).is_lt())
        };
        if is_under(walls[0]) {
            let side = side_bounded_by(base, obstacle);
            let wall = &mut walls[usize::from(side == Side::Left) + 2 * usize::from(side == Side::Right)];
            if is_under(*wall) {
                *wall = Some((side, obstacle));
            }
        }
    }
    walls
}
