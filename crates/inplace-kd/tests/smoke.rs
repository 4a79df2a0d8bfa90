//! Box queries agree with a linear scan.

use inplace_kd::{Bounds, Bucketed, Heap, Layout, Region, Tree};

fn agrees<L: Layout>() {
    for len in (0..300).chain([1023, 1024, 5000, 20_000]) {
        for spread in [1, 7, 1009] {
            let mut points: Vec<[i64; 2]> =
                (0..len).map(|i| [i * i * 31 % spread, (i * i * i + 5 * i) % spread]).collect();
            let tree = Tree::<_, 2, L>::build(&mut points).unwrap();
            for (min, max) in [(0, spread), (spread / 4, spread / 2), (1, spread - 2)] {
                let bounds = Bounds::closed([min, min / 2], [max, max]);
                let expected = tree.as_slice().iter().filter(|&point| bounds.contains(point)).count();
                assert_eq!(tree.count(bounds), expected);
                assert_eq!(tree.report(bounds).count(), expected);
            }
        }
    }
}

#[test]
fn both_layouts_agree_with_a_scan() {
    agrees::<Bucketed>();
    agrees::<Heap>();
}
