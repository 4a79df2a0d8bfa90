//! Each relaxation against the weight of every box in its window.

use super::{Relaxation, Steering, is_rich_in_ties};
use crate::score::samples::Dice;
use crate::search::pruned::cuboid::items::Items;
use crate::search::pruned::cuboid::samples::{PAYLOAD, items_and_window};
use crate::search::pruned::cuboid::sift::{ListSifter, Marks};
use crate::search::pruned::cuboid::window::{Range, Window};
use crate::search::pruned::widths::for_seeds_and_widths;

const SIEVE: ListSifter = ListSifter { payload: PAYLOAD, inset: 0 };

fn weight(single: &Window, open: &Items) -> i64 {
    (SIEVE.held(single, &open.reds).class - SIEVE.held(single, &open.blues).others) as i64
}

fn contains(window: &Window, single: &Window) -> bool {
    window.ranges().all(|(face, range)| (range.inner..=range.outer).contains(&single[face].inner))
}

/// `None` if it comes out inside out.
fn some_box(dice: &mut Dice, window: &Window) -> Option<Window> {
    let mut single = window.clone();
    for (face, range) in window.ranges() {
        let anywhere = range.inner + dice.below(range.width() as usize + 1) as i32;
        single[face] = Range::at(dice.pick(&[range.inner, anywhere, anywhere, range.outer]));
    }
    single.tighten().map(|()| single)
}

#[test]
fn no_box_exceeds_the_bound_and_narrowing_keeps_those_above_the_threshold() {
    for_seeds_and_widths(1500, |dice| {
        let axes = 1 + dice.below(4);
        let (all, window) = items_and_window(dice, axes);
        let mut open = Items::default();
        SIEVE.sift(&window, &all.reds, &mut open.reds, &mut Marks::new());
        SIEVE.sift(&window, &all.blues, &mut open.blues, &mut Marks::new());
        let mut relaxation = Relaxation::default();
        let steering = Steering { stakes: dice.pick(&[1.0, 1e9]), is_plain: dice.below(4) == 0 };
        let total = relaxation.solve(&window, &open, i32::MIN, steering, |_| Some(())).unwrap();
        let probe = relaxation.best_box(&window);
        assert!(contains(&window, &probe));
        assert!(axes > 1 || weight(&probe, &open) == total, "one axis is exact");

        for single in (0..30).filter_map(|_| some_box(dice, &window)) {
            let mut narrowed = window.clone();
            let plan = relaxation.narrow(&mut narrowed, weight(&single, &open) as i32 - 1);
            let children = plan.expect("no box exceeds the bound");
            assert_eq!(children.windows(&narrowed).filter(|child| contains(child, &single)).count(), 1);
        }
    });
}

#[test]
fn one_coarse_axis_of_two_rules_out_the_fine_grid() {
    let ranks = |distinct: u32| Vec::from_iter((0..50_000).map(|site| site % distinct));
    assert!(is_rich_in_ties(&[ranks(50_000), ranks(100)]));
    assert!(!is_rich_in_ties(&[ranks(50_000), ranks(2000)]));
    assert!(!is_rich_in_ties(&[ranks(100), ranks(100), ranks(100)]), "three axes are judged by window");
}
