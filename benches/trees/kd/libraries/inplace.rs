//! `inplace-kd` in both layouts, and the other ways to take its reports.

use std::marker::PhantomData;
use std::mem::take;
use std::ops::ControlFlow;

use inplace_kd::{Bounds, Bucketed, Heap, Layout, Neighbour, Tree};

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
    type Hit<'a> = &'a [f64; D];

    fn build(points: &mut Vec<[f64; D]>) -> Self {
        Tree::<_, D, L>::build(points).expect("no coordinate is NaN");
        Self(take(points), PhantomData)
    }

    fn count(&self, query: &Query<D>) -> usize {
        self.tree().count(Bounds::closed(query.min, query.max))
    }

    fn report<'a>(&'a self, query: &Query<D>, hits: &mut Vec<&'a [f64; D]>) {
        let _ = self.tree().visit(Bounds::closed(query.min, query.max), |run| {
            hits.extend(run);
            ControlFlow::<()>::Continue(())
        });
    }

    fn resolve(hit: &&[f64; D], _: &[[f64; D]]) -> [f64; D] {
        **hit
    }

    fn kth_nearest<const K: usize>(&self, centre: &[f64; D]) -> Option<f64> {
        let found = match K {
            1 => self.tree().nearest(centre),
            _ => self.tree().nearest_k(centre, &mut [Neighbour::default(); K]).last().copied(),
        };
        found.map(|neighbour| neighbour.squared_distance)
    }
}

/// Reports through the iterator, one item at a time.
pub(crate) struct Iterating<const D: usize>(InplaceKd<D, Bucketed>);

impl<const D: usize> Contender<D> for Iterating<D> {
    const NAME: &'static str = "inplace-kd-iterator";
    const REPORT_ONLY: bool = true;
    type Hit<'a> = &'a [f64; D];

    fn build(points: &mut Vec<[f64; D]>) -> Self {
        Self(InplaceKd::build(points))
    }

    fn count(&self, query: &Query<D>) -> usize {
        self.0.count(query)
    }

    fn report<'a>(&'a self, query: &Query<D>, hits: &mut Vec<&'a [f64; D]>) {
        for point in self.0.tree().report(Bounds::closed(query.min, query.max)) {
            hits.push(point);
        }
    }

    fn resolve(hit: &&[f64; D], _: &[[f64; D]]) -> [f64; D] {
        **hit
    }
}

/// Reports copies of the points, which is more than any peer is asked for.
pub(crate) struct Copying<const D: usize>(InplaceKd<D, Bucketed>);

impl<const D: usize> Contender<D> for Copying<D> {
    const NAME: &'static str = "inplace-kd-copying";
    const REPORT_ONLY: bool = true;
    type Hit<'a> = [f64; D];

    fn build(points: &mut Vec<[f64; D]>) -> Self {
        Self(InplaceKd::build(points))
    }

    fn count(&self, query: &Query<D>) -> usize {
        self.0.count(query)
    }

    fn report(&self, query: &Query<D>, hits: &mut Vec<[f64; D]>) {
        let _ = self.0.tree().visit(Bounds::closed(query.min, query.max), |run| {
            hits.extend_from_slice(run);
            ControlFlow::<()>::Continue(())
        });
    }

    fn resolve(hit: &[f64; D], _: &[[f64; D]]) -> [f64; D] {
        *hit
    }
}
