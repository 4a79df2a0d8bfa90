//! The smallest shape around a selection, and how the other points lie to it.

use super::{Instance, Selection};
use crate::Location;
use crate::answer::shape::Keyed;
use crate::input::colour::BoundaryRule;
use crate::parallel;
use ordered_float::OrderedFloat;

/// With no point to keep clear of, the margin is this fraction of the shape's size.
const FREE_MARGIN: f64 = 1.0 / 16.0;

/// A question to a shape about a point. The loops that ask it are compiled once, not for each type of shape.
type Query<'a, R> = &'a (dyn Fn(&[i64]) -> R + Sync);

#[derive(Default)]
pub(crate) struct Clearance {
    /// How far each side can move out: half the least gap to an excluded point. It is 0 under the touching rule.
    pub(crate) margin: f64,
    /// The points of other classes on the boundary.
    pub(crate) touching: Vec<usize>,
    /// The points that are set aside, and lie in the shape or its margin.
    pub(crate) covered: Vec<usize>,
}

/// `None` if there are no members.
pub(crate) fn fit<T: Keyed + Sync>(instance: &Instance, selection: &Selection) -> Option<(T, Clearance)> {
    fit_posed(instance, selection, false)
}

/// The same, but a shape that `is_tight` has no margin.
pub(crate) fn fit_posed<T: Keyed + Sync>(
    instance: &Instance,
    selection: &Selection,
    is_tight: bool,
) -> Option<(T, Clearance)> {
    let members = selection.members.iter().map(|&point| instance.cloud.keys(point));
    let shape = T::around_keys(selection.direction.clone(), members)?;
    let locate = |keys: &[i64]| shape.locate_keys(keys);
    let gap = |keys: &[i64]| shape.gap_to_keys(keys);
    let mut clearance = Clearance::default();
    match instance.rule {
        BoundaryRule::Touching => clearance.touching = touching(instance, &locate),
        _ if is_tight => {}
        _ => clearance.margin = margin(instance, &selection.members, &gap, shape.size_and_reach()),
    }
    clearance.covered =
        covered(instance, &|keys| locate(keys) != Location::Outside || gap(keys) <= clearance.margin);
    Some((shape, clearance))
}

fn touching(instance: &Instance, locate: Query<Location>) -> Vec<usize> {
    let touches = |point| locate(instance.cloud.keys(point)) == Location::Boundary;
    instance.points_where(|point| !instance.can_join(point) && touches(point))
}

fn covered(instance: &Instance, covers: Query<bool>) -> Vec<usize> {
    let set_aside = (0..instance.set_aside.len()).filter(|&point| !instance.is_present(point));
    set_aside.filter(|&point| covers(instance.cloud.keys(point))).collect()
}

fn margin(instance: &Instance, members: &[usize], gap: Query<f64>, (size, reach): (f64, f64)) -> f64 {
    let is_member = instance.flag(members);
    let least_gaps = parallel::map(instance.shares(), |points| {
        let excluded = points.filter(|&point| !is_member[point]);
        excluded.map(|point| OrderedFloat(gap(instance.cloud.keys(point)))).min()
    });
    least_gaps
        .into_iter()
        .flatten()
        .min()
        .map_or_else(|| free_margin(size, reach), |gap| gap.0.max(0.0) / 2.0)
}

/// The margin of a shape with no point to keep clear of, given its longest side and its greatest coordinate.
pub(crate) fn free_margin(size: f64, reach: f64) -> f64 {
    FREE_MARGIN * if size == 0.0 { reach.max(1.0) } else { size }
}
