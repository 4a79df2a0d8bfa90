//! Builds and queries allocate nothing and fit a small stack.

use std::alloc::{self, GlobalAlloc, System};
use std::cell::Cell;
use std::hint::black_box;
use std::ops::ControlFlow;
use std::thread;

use inplace_kd::{Bounds, Bucketed, Heap, Layout, Neighbour, Tree};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[expect(unsafe_code, reason = "an allocator cannot be written without it")]
// SAFETY: every call goes to `System` unchanged, and counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: alloc::Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are the ones that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: alloc::Layout) {
        // SAFETY: as in `alloc`, and the block came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

const LEN: i64 = 200_000;

fn allocations_on_a_small_stack(work: impl FnOnce() + Send) -> usize {
    let counted = || {
        let before = ALLOCATIONS.get();
        work();
        ALLOCATIONS.get() - before
    };
    let small = thread::Builder::new().stack_size(64 << 10);
    thread::scope(|scope| small.spawn_scoped(scope, counted).unwrap().join().unwrap())
}

fn use_everything<L: Layout>(points: &mut [[i64; 3]]) {
    Tree::<_, 3, L>::build_by(points, |a, b, axis| b[axis].cmp(&a[axis]));
    Tree::<_, 3, L>::build(points).unwrap();
    let tree = Tree::<_, 3, L>::open(points).unwrap();

    let bounds = Bounds::closed([5; 3], [LEN / 2; 3]);
    let expected = points.iter().filter(|point| point.iter().all(|x| (5..=LEN / 2).contains(x))).count();
    let mut visited = 0;
    let _ = tree.visit(bounds, |run| {
        visited += run.len();
        ControlFlow::<()>::Continue(())
    });
    assert_eq!([tree.count(bounds), tree.report(bounds).map(black_box).count(), visited], [expected; 3]);
    assert!(tree.any(bounds));

    let nearest = tree.nearest([9; 3]).unwrap().squared_distance;
    assert_eq!(tree.nearest_k([9; 3], &mut [Neighbour::default(); 50])[0].squared_distance, nearest);
    assert!(tree.within([9; 3], nearest).count() > 0);
}

fn needs_no_workspace<L: Layout>() {
    let families: [fn(i64) -> [i64; 3]; 4] = [
        |i| [i * i % LEN, i * 7919 % LEN, i * i * i % LEN],
        |_| [7; 3],
        |i| [i; 3],
        |i| [i % 10, i % (LEN / 2), i.min(LEN - i)],
    ];
    for family in families {
        let mut points: Vec<_> = (0..LEN).map(family).collect();
        assert_eq!(allocations_on_a_small_stack(|| use_everything::<L>(&mut points)), 0);
    }
}

#[test]
fn the_heap_layout_needs_no_workspace() {
    needs_no_workspace::<Heap>();
}

#[test]
fn the_bucketed_layout_needs_no_workspace() {
    needs_no_workspace::<Bucketed>();
}

#[test]
fn the_allocator_does_count() {
    assert_eq!(allocations_on_a_small_stack(|| drop(black_box(Box::new(1)))), 1);
}
