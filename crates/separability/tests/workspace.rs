//! The in-place solvers allocate nothing and fit a stack of 64 KiB, however long the slice is.

use separability::in_place::Solver;
use separability::{Boundary, Colour};
use std::{array, hint::black_box, thread};

/// The result of `work` on a small stack, and the number of allocations that it made.
fn confined(work: impl FnOnce() -> usize + Send) -> (usize, u64) {
    let measured = || {
        let mut result = 0;
        let allocations = allocation_counter::measure(|| result = work());
        (result, allocations.count_total)
    };
    thread::scope(|scope| {
        thread::Builder::new().stack_size(64 << 10).spawn_scoped(scope, measured).unwrap().join().unwrap()
    })
}

/// Points on a lattice of tenths, whose many near ties need exact arithmetic. One in `period` is blue.
fn scattered<const D: usize>(len: u64, side: u64, period: u64) -> Vec<([f64; D], bool)> {
    let hash = |seed: u64| (seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32).pow(2) >> 24;
    let at = |index: u64| array::from_fn(|axis| (hash(3 * index + axis as u64 + 1) % side) as f64 * 0.1);
    (0..len).map(|index| (at(index), index % period != 0)).collect()
}

fn solvers() -> [Solver; 2] {
    [Solver::new(), Solver::new().class(Colour::Red).boundary(Boundary::Strict)]
}

#[test]
fn the_counter_sees_an_allocation() {
    assert_eq!(confined(|| black_box(vec![0_u8; 9]).len()), (9, 1));
}

#[test]
fn rectangles_need_no_workspace() {
    for (len, side, period) in [(120, 12, 2), (100, 1000, 3), (20_000, 6, 10_000)] {
        for solver in solvers() {
            let mut items = scattered(len, side, period);
            let (value, allocations) =
                confined(|| solver.largest_rectangle(&mut items, |&item| item).unwrap().members().len());
            assert!(value > 2 && allocations == 0, "value {value} with {allocations} allocations");
        }
    }
}

#[test]
fn cuboids_need_no_workspace() {
    for (len, side, period) in [(400, 12, 2), (400, 1000, 3), (50_000, 1000, 10_000)] {
        for solver in solvers() {
            let mut items = scattered(len, side, period);
            let (value, allocations) =
                confined(|| solver.largest_cuboid(&mut items, |&item| item).unwrap().members().len());
            assert!(value > 2 && allocations == 0, "value {value} with {allocations} allocations");
        }
    }
}
