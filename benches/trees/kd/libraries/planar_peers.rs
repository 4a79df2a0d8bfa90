//! The peers that work in two dimensions only.

use geo_index::kdtree::{KDTree, KDTreeBuilder, KDTreeIndex};
use geo_index::rtree::sort::HilbertSort;
use geo_index::rtree::{RTree, RTreeBuilder, RTreeIndex};
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use crate::contender::Contender;
use crate::workload::Query;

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
