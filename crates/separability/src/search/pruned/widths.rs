//! Runs tests at every vector width that the processor has, and not only at its best.

use super::{best_cuboid, best_rectangle};
use crate::DirectionRange;
use crate::input::colour::BoundaryRule;
use crate::score::samples::{Dice, for_seeds};
use crate::search::control::Control;
use crate::search::ranks;
use crate::search::task::{CuboidTask, RectangleTask, Site};
use crate::search::weights::Weights;
use fearless_simd::Level;
use geom_core::FrameRange;
use std::cell::Cell;
use std::sync::Mutex;

thread_local! {
    static CHOSEN: Cell<Option<Level>> = const { Cell::new(None) };
}

pub(super) fn chosen_level() -> Option<Level> {
    CHOSEN.get()
}

fn levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let narrower = [
        best.as_sse2().map(Level::Sse2),
        best.as_sse4_2().map(Level::Sse4_2),
        best.as_avx2().map(Level::Avx2),
    ];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let narrower = [None];
    narrower.into_iter().flatten().chain([best]).collect()
}

/// Deals the cases of a property out among the widths, so that each width meets the step's scalar definition.
pub(in crate::search) fn for_seeds_and_widths(cases: u64, property: impl Fn(&mut Dice) + Sync) {
    let levels = levels();
    for_seeds(cases, |dice| {
        let before = CHOSEN.replace(Some(dice.pick(&levels)));
        property(dice);
        CHOSEN.set(before);
    });
}

/// The value and the bound after each round of a search for a rectangle, and of one for a box.
fn course_of_searches(sites: &[Site<i64>], rule: BoundaryRule) -> Vec<[i128; 2]> {
    let reports = Mutex::new(Vec::new());
    let report = |value, bound| reports.lock().unwrap().push([value, bound]);
    let control = Control::unlimited();
    let control = control.reporting_to(&report);
    let range = FrameRange::new(&DirectionRange::default()).unwrap();
    best_rectangle(&mut RectangleTask { sites: sites.to_vec(), rule, range }, &control, u64::MAX);
    let ranks = [0, 1].map(|axis| ranks::by_key(sites.len(), |site| sites[site].at[axis])).into();
    let weights = Weights::Wide(sites.iter().map(|site| site.weight).collect());
    best_cuboid(&CuboidTask { ranks, weights, rule }, &control, u64::MAX);
    reports.into_inner().unwrap()
}

#[test]
fn a_search_takes_the_same_course_at_every_width() {
    let pool_at = |level| {
        let choose = move |_| CHOSEN.set(Some(level));
        rayon::ThreadPoolBuilder::new().num_threads(1).start_handler(choose).build().unwrap()
    };
    let pools: Vec<_> = levels().into_iter().map(pool_at).collect();
    for_seeds(3, |dice| {
        let rule = dice.pick(&[BoundaryRule::Weighted, BoundaryRule::Weighted, BoundaryRule::Strict]);
        let site = |index: usize| {
            let at = [index * 1009 + dice.below(1009), dice.below(40_000)].map(|at| at as i64);
            Site { at, weight: if index < 2 { [1, -1][index] } else { dice.pick(&[1, -1]) } }
        };
        let sites: Vec<_> = (0..30).map(site).collect();
        let courses: Vec<_> =
            pools.iter().map(|pool| pool.install(|| course_of_searches(&sites, rule))).collect();
        assert!(courses[0].len() > 2);
        assert!(courses.iter().all(|course| *course == courses[0]));
    });
}
