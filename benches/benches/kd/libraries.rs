//! Each library behind the suite's interface.

use std::marker::PhantomData;
use std::mem::take;
use std::num::NonZero;
use std::ops::ControlFlow;

use geo_index::kdtree::{KDTree, KDTreeBuilder, KDTreeIndex};
use geo_index::rtree::sort::HilbertSort;
use geo_index::rtree::{RTree, RTreeBuilder, RTreeIndex};
use inplace_kd::{Bounds, Bucketed, Heap, Layout, Neighbour, Tree};
use kiddo::{Chebyshev, ImmutableKdTree, SquaredEuclidean};
use rstar::AABB;
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use crate::contender::Contender;
use crate::workload::Query;

pub(crate) trait Named: Layout + 'static {
    const NAME: &'static str;
}

impl Named for Bucketed {
    const NAME: &'static str = "inplace-kd";
}

impl Named for Heap {
    const NAME: &'static str = "inplace-kd-heap";
}

pub(crate) struct InplaceKd<const D: usize, L>(Vec<[f64; D]>, PhantomData<L>);

impl<const D: usize, L: Layout> InplaceKd<D, L> {
    /// The same index as [`Contender::build`] gives, built on every core.
    pub(crate) fn par_build(points: &mut Vec<[f64; D]>) -> Self {
        Tree::<_, D, L>::par_build(points).expect("no coordinate is NaN");
        Self(take(points), PhantomData)
    }

    fn tree(&self) -> Tree<'_, [f64; D], D, L> {
        Tree::open_trusted(&self.0)
    }
}

impl<const D: usize, L: Named> Contender<D> for InplaceKd<D, L> {
    const NAME: &'static str = L::NAME;
    const NEIGHBOURS: bool = true;
    type Hit<'a> = [f64; D];

    fn build(points: &mut Vec<[f64; D]>) -> Self {
        Tree::<_, D, L>::build(points).expect("no coordinate is NaN");
        Self(take(points), PhantomData)
    }

    fn count(&self, query: &Query<D>) -> usize {
        self.tree().count(Bounds::closed(query.min, query.max))
    }

    fn report(&self, query: &Query<D>, hits: &mut Vec<[f64; D]>) {
        let _ = self.tree().visit(Bounds::closed(query.min, query.max), |run| {
            hits.extend_from_slice(run);
            ControlFlow::<()>::Continue(())
        });
    }

    fn resolve(hit: &[f64; D], _: &[[f64; D]]) -> [f64; D] {
        *hit
    }

    fn kth_nearest<const K: usize>(&self, centre: &[f64; D]) -> Option<f64> {
        let found = match K {
            1 => self.tree().nearest(centre),
            _ => self.tree().nearest_k(centre, &mut [Neighbour::default(); K]).last().copied(),
        };
        found.map(|neighbour| neighbour.squared_distance)
    }
}

/// kiddo has no box query, but a ball in the Chebyshev metric is a cube.
pub(crate) struct Kiddo<const D: usize>(ImmutableKdTree<f64, D>);

impl<const D: usize> Kiddo<D> {
    fn visit(&self, query: &Query<D>, mut visitor: impl FnMut(u32)) {
        let radius = (query.max[0] - query.min[0]) / 2.0;
        let centre = query.min.map(|min| min + radius);
        self.0.query(&centre).within::<Chebyshev<f64>>(radius).unsorted().visit(|hit| visitor(hit.item));
    }
}

impl<const D: usize> Contender<D> for Kiddo<D> {
    const NAME: &'static str = "kiddo";
    const ANY_BOX: bool = false;
    const NEIGHBOURS: bool = true;
    type Hit<'a> = u32;

    fn build(points: &mut Vec<[f64; D]>) -> Self {
        Self(ImmutableKdTree::new_from_slice(points).expect("the points fit a kiddo tree"))
    }

    fn count(&self, query: &Query<D>) -> usize {
        let mut count = 0;
        self.visit(query, |_| count += 1);
        count
    }

    fn report(&self, query: &Query<D>, hits: &mut Vec<u32>) {
        self.visit(query, |index| hits.push(index));
    }

    fn resolve(&hit: &u32, input: &[[f64; D]]) -> [f64; D] {
        input[hit as usize]
    }

    fn kth_nearest<const K: usize>(&self, centre: &[f64; D]) -> Option<f64> {
        let query = self.0.query(centre);
        match K {
            1 => Some(query.nearest_one::<SquaredEuclidean<f64>>().execute().distance),
            _ => query
                .nearest_n::<SquaredEuclidean<f64>>(NonZero::new(K)?)
                .execute()
                .last()
                .map(|hit| hit.distance),
        }
    }
}

pub(crate) struct KdTreeCrate<const D: usize>(kd_tree::KdTree<[f64; D]>)
where
    [f64; D]: kd_tree::KdPoint;

impl<const D: usize> Contender<D> for KdTreeCrate<D>
where
    [f64; D]: kd_tree::KdPoint<Scalar = f64>,
{
    const NAME: &'static str = "kd-tree";
    const NEIGHBOURS: bool = true;
    type Hit<'a> = &'a [f64; D];

    fn build(points: &mut Vec<[f64; D]>) -> Self {
        Self(kd_tree::KdTree::build_by_ordered_float(take(points)))
    }

    fn count(&self, query: &Query<D>) -> usize {
        self.0.within(&[query.min, query.max]).len()
    }

    fn report<'a>(&'a self, query: &Query<D>, hits: &mut Vec<&'a [f64; D]>) {
        *hits = self.0.within(&[query.min, query.max]);
    }

    fn resolve(hit: &&[f64; D], _: &[[f64; D]]) -> [f64; D] {
        **hit
    }

    fn kth_nearest<const K: usize>(&self, centre: &[f64; D]) -> Option<f64> {
        match K {
            1 => self.0.nearest(centre).map(|hit| hit.squared_distance),
            _ => self.0.nearests(centre, K).last().map(|hit| hit.squared_distance),
        }
    }
}

pub(crate) struct Rstar<const D: usize>(rstar::RTree<[f64; D]>);

impl<const D: usize> Rstar<D> {
    fn visit<'a>(&'a self, query: &Query<D>, mut visitor: impl FnMut(&'a [f64; D])) {
        let _ = self.0.locate_in_envelope_int(AABB::from_corners(query.min, query.max), |point| {
            visitor(point);
            ControlFlow::<()>::Continue(())
        });
    }
}

impl<const D: usize> Contender<D> for Rstar<D> {
    const NAME: &'static str = "rstar";
    const NEIGHBOURS: bool = true;
    type Hit<'a> = &'a [f64; D];

    fn build(points: &mut Vec<[f64; D]>) -> Self {
        Self(rstar::RTree::bulk_load(take(points)))
    }

    fn count(&self, query: &Query<D>) -> usize {
        let mut count = 0;
        self.visit(query, |_| count += 1);
        count
    }

    fn report<'a>(&'a self, query: &Query<D>, hits: &mut Vec<&'a [f64; D]>) {
        self.visit(query, |point| hits.push(point));
    }

    fn resolve(hit: &&[f64; D], _: &[[f64; D]]) -> [f64; D] {
        **hit
    }

    fn kth_nearest<const K: usize>(&self, centre: &[f64; D]) -> Option<f64> {
        let found = match K {
            1 => self.0.nearest_neighbor_with_distance_2(*centre),
            _ => self.0.nearest_neighbor_iter_with_distance_2(*centre).nth(K - 1),
        };
        found.map(|(_, squared_distance)| squared_distance)
    }
}

pub(crate) struct GeoIndexKd(KDTree<f64>);

impl Contender<2> for GeoIndexKd {
    const NAME: &'static str = "geo-index-kdtree";
    type Hit<'a> = u32;

    fn build(points: &mut Vec<[f64; 2]>) -> Self {
        let mut builder = KDTreeBuilder::new(points.len() as u32);
        for &[x, y] in &*points {
            builder.add(x, y);
        }
        Self(builder.finish())
    }

    fn count(&self, &Query { min, max }: &Query<2>) -> usize {
        self.0.range(min[0], min[1], max[0], max[1]).len()
    }

    fn report(&self, &Query { min, max }: &Query<2>, hits: &mut Vec<u32>) {
        *hits = self.0.range(min[0], min[1], max[0], max[1]);
    }

    fn resolve(&hit: &u32, input: &[[f64; 2]]) -> [f64; 2] {
        input[hit as usize]
    }
}

pub(crate) struct GeoIndexR(RTree<f64>);

impl Contender<2> for GeoIndexR {
    const NAME: &'static str = "geo-index-rtree";
    type Hit<'a> = u32;

    fn build(points: &mut Vec<[f64; 2]>) -> Self {
        let mut builder = RTreeBuilder::new(points.len() as u32);
        for &[x, y] in &*points {
            builder.add(x, y, x, y);
        }
        Self(builder.finish::<HilbertSort>())
    }

    fn count(&self, &Query { min, max }: &Query<2>) -> usize {
        self.0.search(min[0], min[1], max[0], max[1]).len()
    }

    fn report(&self, &Query { min, max }: &Query<2>, hits: &mut Vec<u32>) {
        *hits = self.0.search(min[0], min[1], max[0], max[1]);
    }

    fn resolve(&hit: &u32, input: &[[f64; 2]]) -> [f64; 2] {
        input[hit as usize]
    }
}

pub(crate) struct StaticAabb(StaticAABB2DIndex<f64>);

impl Contender<2> for StaticAabb {
    const NAME: &'static str = "static_aabb2d_index";
    type Hit<'a> = usize;

    fn build(points: &mut Vec<[f64; 2]>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(points.len());
        for &[x, y] in &*points {
            builder.add(x, y, x, y);
        }
        Self(builder.build().expect("every announced point was added"))
    }

    fn count(&self, &Query { min, max }: &Query<2>) -> usize {
        let mut count = 0;
        self.0.visit_query(min[0], min[1], max[0], max[1], &mut |_| count += 1);
        count
    }

    fn report(&self, &Query { min, max }: &Query<2>, hits: &mut Vec<usize>) {
        self.0.visit_query(min[0], min[1], max[0], max[1], &mut |index| hits.push(index));
    }

    fn resolve(&hit: &usize, input: &[[f64; 2]]) -> [f64; 2] {
        input[hit]
    }
}
