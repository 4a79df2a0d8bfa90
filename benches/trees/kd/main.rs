//! `inplace-kd` beside its peers, on one thread unless a function's name says otherwise.
//!
//! Groups are `kd/<operation>/<2d|3d>/<workload>` and functions are library names. A query's time is
//! that of a whole batch, whose size is the group's throughput. Every timed answer is first checked
//! against a linear scan. Extra memory goes to `kd-memory.csv` in criterion's output folder.
//! `SEPARABILITY_BENCH_QUICK=1` runs everything on small inputs.
//!
//! The suite's bias: it was written with `inplace-kd`, and its workloads are static points and mostly
//! boxes, which is what that crate is for. Peers run with their default parameters through their
//! fastest public query that we found. A report collects one reference or index a point into a vector,
//! whichever the library hands out; `inplace-kd` does so through its visitor, and `inplace-kd-iterator`
//! and `inplace-kd-copying` show the other ways. Peers that return indices also keep the input's order,
//! which `inplace-kd` gives up unless the items carry their index.

#[path = "../../allocator.rs"]
mod allocator;
mod contender;
mod libraries;
mod memory;
mod suite;
mod timed;
mod workload;

use criterion::Criterion;
use inplace_kd::{Bucketed, Heap};

use libraries::{
    Copying, GeoIndexKd, GeoIndexR, InplaceKd, Iterating, KdTreeCrate, Kiddo, Rstar, StaticAabb,
};
use suite::{Entry, Suite};
use workload::Scale;

/// The libraries that work in any dimension.
macro_rules! entries {
    ($($more:ty),*) => {
        vec![
            Entry::of::<InplaceKd<_, Bucketed>>(),
            Entry::of::<Kiddo<_>>(),
            Entry::of::<KdTreeCrate<_>>(),
            Entry::of::<Rstar<_>>(),
            $(Entry::of::<$more>(),)*
            Entry::of::<InplaceKd<_, Heap>>(),
            Entry::of::<Iterating<_>>(),
            Entry::of::<Copying<_>>(),
        ]
    };
}

fn main() -> std::io::Result<()> {
    let scale = Scale::from_env();
    let mut criterion = Criterion::default()
        .warm_up_time(scale.warm_up)
        .measurement_time(scale.measurement)
        .sample_size(10)
        .nresamples(scale.resamples)
        .configure_from_args();

    let mut memory = Suite::<2>::new(scale, entries![GeoIndexKd, GeoIndexR, StaticAabb]).run(&mut criterion);
    memory.extend(Suite::<3>::new(scale, entries![]).run(&mut criterion));
    criterion.final_summary();
    memory::write_csv(&memory)
}
