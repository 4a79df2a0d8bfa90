//! Proof that `inplace-kd` needs neither `std` nor `alloc`, on any target.
//!
//! A static library is a final artifact. If a dependency linked `std`, its panic handler would clash
//! with the one here; if one linked `alloc`, the build would fail for want of an allocator.
//!
//! Build it with `cargo build --locked --manifest-path .ci/no-std-consumer/Cargo.toml`.

#![no_std]

use core::ops::ControlFlow;
use core::panic::PanicInfo;

use inplace_kd::{Bounds, Bucketed, Error, Heap, Layout, Neighbour, Tree};

const LEN: usize = 256;

#[panic_handler]
fn halt(_: &PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

/// Uses every kind of build and query, so that code is generated for each.
fn tally<L: Layout>(points: &mut [[f32; 2]], centre: [f32; 2]) -> Result<usize, Error> {
    Tree::<_, 2, L>::build_by(points, |a, b, axis| a[axis].total_cmp(&b[axis]));
    Tree::<_, 2, L>::build(points)?;
    let tree = Tree::<_, 2, L>::open(points)?;

    let bounds = Bounds::closed([0.0; 2], centre);
    let first_run = tree.visit(bounds, |run| ControlFlow::Break(run.len()));
    let answers = [
        tree.count(bounds),
        tree.any(bounds).into(),
        tree.report(bounds).count(),
        first_run.break_value().unwrap_or(0),
        tree.nearest(centre).map_or(0, |nearest| nearest.index),
        tree.nearest_k(centre, &mut [Neighbour::default(); 4]).len(),
        tree.within(centre, 1.0).count(),
    ];
    Ok(answers.iter().sum())
}

/// The sum of all answers in both layouts, or 0 if a coordinate is NaN.
// SAFETY: nothing else defines a symbol of this name.
#[unsafe(no_mangle)]
pub extern "C" fn inplace_kd_tally(points: &mut [[f32; 2]; LEN], x: f32, y: f32) -> usize {
    tally::<Bucketed>(points, [x, y]).unwrap_or(0) + tally::<Heap>(points, [x, y]).unwrap_or(0)
}
