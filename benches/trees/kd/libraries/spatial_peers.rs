//! The peers that work in any dimension.

use std::mem::take;
use std::num::NonZero;
use std::ops::ControlFlow;

use kiddo::{Chebyshev, ImmutableKdTree, SquaredEuclidean};
use rstar::AABB;

use crate::contender::Contender;
use crate::workload::Query;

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
