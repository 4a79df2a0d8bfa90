//! Ties steps to their invariants, and each step in lanes to its definition in doubles. Lanes have wider margins, so
//! they must be on the safe side always, and agree wherever no item is within a margin of a limit.

use super::band::Band;
use super::cell_parts::PartLists;
use super::chart::Chart;
use super::entries::Entries;
use super::grid::Grid;
use super::item::Item;
use super::list::{Items, List};
use super::place::{Doubts, Purpose, RuledWindow, Sink};
use super::rank::ranks_in_frame;
use super::ruler::{Motion, Ruler};
use super::sieve::{Detail, Sieve};
use super::sift::sift_in_doubles;
use super::target::Target;
use super::window::{Window, reach};
use crate::score::Sums;
use crate::score::samples::{Dice, scored_rows};
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::widths::for_seeds_and_widths;
use crate::search::ranks;
use crate::search::task::{ScoredSite, Site};
use geom_core::{Frame, Side, Turn};
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const CASES: u64 = 500;
const CELLS: usize = 16;

fn sites(dice: &mut Dice) -> Vec<Site<i64>> {
    let side = dice.pick(&[6, 1000, 1 << 40]);
    let site = |index: usize| Site {
        at: [0; 2].map(|_| dice.below(side) as i64),
        weight: dice.pick(&[1, 2, 7]) * [1, -1][index % 2],
    };
    (0..70).map(site).collect()
}

fn share(dice: &mut Dice) -> f64 {
    (1 + dice.below(9972)) as f64 / 9973.0
}

/// A window after some cuts. If `is_tied`, they pass within a few margins of the lanes from a site.
fn window(dice: &mut Dice, chart: &Chart<i64>, is_tied: bool) -> Window {
    let start = 1.9 * share(dice) - 1.0;
    let slopes = [start, start + dice.pick(&[0.1, 0.01, 1e-6])];
    let mut window = Window::over(chart.patch(chart.all_reds), slopes);
    for face in Face::PLANAR {
        let mut line = |inwards: f64| {
            let site = chart.patch(Item::site(dice.below(chart.sites.len()))).centre;
            let nudge = (share(dice) - 0.5) * if is_tied { 1e-7 } else { 0.1 };
            slopes.map(|slope| reach(site, face, slope) + nudge - if is_tied { 0.0 } else { inwards })
        };
        let limits = [line(0.0), line(-0.3)];
        let outermost = usize::from(limits[1][0] > limits[0][0]);
        window = window.cut_face(face, limits[outermost])[0].cut_face(face, limits[1 - outermost])[1];
    }
    window
}

fn open_sites(chart: &Chart<i64>, items: &Items) -> BTreeSet<usize> {
    items.open().flat_map(|item| chart.sites_of(item)).collect()
}

#[test]
fn sifting_in_lanes_matches_its_definition() {
    let compared = AtomicUsize::new(0);
    for_seeds_and_widths(CASES, |dice| {
        let mut sites = sites(dice);
        let chart = Chart::weighted(&mut sites);
        let is_tied = dice.below(2) == 0;
        let window = window(dice, &chart, is_tied);
        let [all, mut fast, mut defined] = [Items::all(&chart), Items::default(), Items::default()];
        let census = Sieve::default().sift(
            &chart,
            &PartLists::new(&chart),
            &window,
            (PerFace::filled(false), Detail::Grid),
            &all,
            &mut fast,
        );
        let expected = sift_in_doubles(&chart, &window, &all, &mut defined);
        assert!(census.has_supports || !expected.has_supports);
        if !census.has_supports {
            return;
        }
        compared.fetch_add(1, Relaxed);
        // A cell that is broken up decides more, so only single sites compare where margins matter.
        let fast_sites = open_sites(&chart, &fast);
        let mut single_sites = defined.open().filter(|item| !item.is_cell());
        assert!(single_sites.all(|site| fast_sites.contains(&chart.sites_of(site).start)));
        if !is_tied {
            assert_eq!((fast_sites, fast.held), (open_sites(&chart, &defined), defined.held));
            assert_eq!((census.between, census.is_crowded()), (expected.between, expected.is_crowded()));
        }
    });
    assert!(compared.into_inner() > 0);
}

#[test]
fn placing_in_lanes_matches_its_definition() {
    let [compared, differing] = [0, 0].map(AtomicUsize::new);
    for_seeds_and_widths(CASES, |dice| {
        let mut sites = sites(dice);
        let chart = Chart::weighted(&mut sites);
        let is_tied = dice.below(2) == 0;
        let window = window(dice, &chart, is_tied);
        let mut open = Items::default();
        let all = Items::all(&chart);
        // Lanes also widen a cell to its greater radius of the two slopes, so only single sites can agree.
        let census = match is_tied {
            true => sift_in_doubles(&chart, &window, &all, &mut open),
            false => {
                let demands = (PerFace::filled(false), Detail::Fine);
                Sieve::default().sift(&chart, &PartLists::new(&chart), &window, demands, &all, &mut open)
            }
        };
        if !census.has_supports {
            return;
        }
        let rulers = PerFace::from_fn(|face| {
            let motion = Motion { pivot: census.pivot(face, open.origin), spread: [0.9, 1.1] };
            Ruler::new(&window, face, motion, CELLS as f64, 1e-9)
        });
        let purpose = dice.pick(&[Purpose::Bound, Purpose::Bound, Purpose::Probe]);
        let ruled =
            RuledWindow { window: &window, rulers, cells: CELLS, is_transposed: dice.below(2) == 0, purpose };

        let marks = ruled.in_lanes(open.origin);
        let [fast, defined] = [true, false].map(|in_lanes| {
            let [reds, blues] = [&open.reds, &open.blues].map(|list| {
                let mut entries = Entries::default();
                match in_lanes {
                    true => ruled.place_in_lanes(&marks, list, Sink::Grid(&mut entries), &mut Doubts::none()),
                    false => ruled.place_in_doubles(&chart, list, &mut entries, &mut Doubts::none()),
                };
                entries
            });
            let entries = reds.iter::<CELLS>().chain(blues.iter::<CELLS>());
            let entries: Vec<_> = entries.map(|entry| (entry.row(), entry.right(), entry.weight())).collect();
            (Grid::<CELLS>::default().solve(&[&reds, &blues], None), entries)
        });
        assert!(purpose == Purpose::Probe || fast.0 >= defined.0);
        if !is_tied {
            compared.fetch_add(defined.1.len(), Relaxed);
            let only_in = |one: &[(usize, usize, i32)], other: &[(usize, usize, i32)]| {
                one.iter().filter(|&entry| !other.contains(entry)).count()
            };
            differing.fetch_add(only_in(&fast.1, &defined.1) + only_in(&defined.1, &fast.1), Relaxed);
        }
    });
    // Now and then an item is within a margin of a mark.
    assert!(differing.into_inner() * 100 < compared.into_inner());
}

#[test]
fn ranks_by_integer_keys_match_the_exact_order() {
    for_seeds_and_widths(CASES, |dice| {
        // The keys have the least room to spare just under an extent of 2²⁰.
        let last = dice.pick(&[3, (1 << 20) - 1, 1 << 20]);
        let mut coordinate = || dice.pick(&[0, 1, 2, last - 1, last]);
        let mut sites: Vec<_> =
            (0..20).map(|_| Site { at: [coordinate(), coordinate()], weight: 1 }).collect();
        let run = coordinate().max(1);
        let rise = coordinate().min(run) * dice.pick(&[1, -1]);
        let turn = dice.pick(&[Turn::Clockwise, Turn::None, Turn::Counterclockwise]);
        let frame = Frame::new([0, 0], [run, rise]).unwrap().turned(turn);
        let chart = Chart::weighted(&mut sites);
        let at = |site: u32| chart.sites[site as usize].at;
        let exact = [Side::Right, Side::Top]
            .map(|side| ranks::by_order(20, &|p, q| frame.cmp_towards(side, at(p), at(q))));
        assert_eq!(ranks_in_frame(&chart, &Vec::from_iter(0..20), &frame), exact);
    });
}

/// Whatever the geometry, a set of sites that beats the bar passes the target of the band that has its B.
#[test]
fn a_target_admits_every_set_of_sites_that_beats_the_bar() {
    const SITES: usize = 7;
    for_seeds_and_widths(CASES, |dice| {
        let (rows, bar) = scored_rows(dice, SITES);
        let rows = rows.into_iter().filter(|&sums| sums != Sums::ZERO);
        let sites: Vec<_> = rows.map(|sums| ScoredSite { at: [0_i64; 2], sums }).collect();
        if sites.iter().all(|site| site.sums.class == 0) {
            return;
        }
        let chart = Chart::scored(sites);
        let window = Window::over(chart.patch(chart.all_reds), [0.0; 2]);
        let mut open = Items::default();
        sift_in_doubles(&chart, &window, &Items::all(&chart), &mut open);
        assert_eq!(open.len(), chart.sites.len());

        let sets = (0..1_usize << open.len()).map(|set| move |index: usize| set >> index & 1 == 1);
        let each: Vec<Sums> = open.open().map(|item| chart.sums(item)).collect();
        let cut = dice.pick(&each).others;
        for (is_beyond, band) in [false, true].into_iter().zip(Band::ALL.cut(cut)) {
            let target = Target::by_score(&chart, &bar, band, &mut open, &mut List::default());
            let lanes: Vec<_> = open.reds.weighted_items().chain(open.blues.weighted_items()).collect();
            for has in sets.clone() {
                let members = (0..each.len()).filter(|&index| has(index));
                let sums: Sums = members.clone().map(|index| each[index]).sum();
                if bar.is_beaten_by(sums) && (sums.others > cut) == is_beyond {
                    let target = target.as_ref().unwrap();
                    let weight: i32 = members.clone().map(|index| lanes[index].1).sum();
                    assert!(weight > target.threshold && target.level(weight.into()) > bar.level());
                    assert!(!target.forbids_blues || members.clone().all(|index| each[index].class > 0));
                }
            }
        }
    });
}

#[test]
fn sums_in_doubles_are_exact() {
    for_seeds_and_widths(CASES, |dice| {
        let (rows, _) = scored_rows(dice, 11);
        let rows = rows.into_iter().filter(|&sums| sums != Sums::ZERO);
        let sites: Vec<_> = rows.map(|sums| ScoredSite { at: [dice.below(9) as i64, 0], sums }).collect();
        if sites.iter().all(|site| site.sums.class == 0) {
            return;
        }
        let chart = Chart::scored(sites);
        let parts = chart.roots().flat_map(|root| chart.parts(root));
        let lanes = Vec::from_iter(parts.map(Item::to_lane));
        assert_eq!(chart.sum_of(&lanes), chart.roots().map(|root| chart.sums(root)).sum());
    });
}

#[test]
fn a_face_is_left_no_position_only_if_its_limits_cross_at_both_slopes() {
    let confines = |least, greatest| {
        let [inner, outer] = [1.0, 2.0].map(|reach| PerFace::filled([reach; 2]));
        Window { slopes: [0.0, 0.5], inner, outer }.confine(Face::TOP, least, greatest)
    };
    assert!(!confines([2.5, 2.5], [3.0, 3.0]));
    assert!(!confines([0.0, 0.0], [0.5, 0.5]));
    assert!(confines([2.5, 2.0], [3.0, 3.0]));
    assert!(confines([0.0, 0.0], [1.0, 0.5]));
}
