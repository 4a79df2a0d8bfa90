//! What the suite asks of a library.

use crate::workload::Query;

/// An index over points in `D` dimensions.
pub(crate) trait Contender<const D: usize>: Sized + 'static {
    const NAME: &'static str;
    /// Whether it answers boxes of any shape, and not only cubes.
    const ANY_BOX: bool = true;
    /// Whether it has nearest-neighbour queries.
    const NEIGHBOURS: bool = false;
    /// Whether it differs from another contender only in how it reports.
    const REPORT_ONLY: bool = false;

    /// What a report collects for each point found.
    type Hit<'a>;

    /// Builds from the points. A library that copies them leaves them in the vector, so that freeing
    /// them is not timed; one that works in place takes them.
    fn build(points: &mut Vec<[f64; D]>) -> Self;

    fn count(&self, query: &Query<D>) -> usize;

    /// Collects the points in the box. `hits` comes empty, with the capacity of earlier queries.
    fn report<'a>(&'a self, query: &Query<D>, hits: &mut Vec<Self::Hit<'a>>);

    /// The point that a hit stands for, given the points in their order before the build.
    fn resolve(hit: &Self::Hit<'_>, input: &[[f64; D]]) -> [f64; D];

    /// The squared distance to the `K`-th nearest point.
    fn kth_nearest<const K: usize>(&self, _centre: &[f64; D]) -> Option<f64> {
        None
    }
}
