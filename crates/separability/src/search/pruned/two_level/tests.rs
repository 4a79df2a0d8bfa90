//! The tables against their definition, item by item, and the bound against a list of all rectangles.

use super::faces::{CORNERS, FaceTables};
use super::survivors::cells_in;
use super::{Allowed, Axis, CellSpans, Resolution, Starts, Survivors, TwoLevel, TwoLevelBound};
use crate::score::samples::Dice;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::scale::LANE_TOTAL;
use crate::search::pruned::widths::for_seeds_and_widths;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

type Item = (PerFace<usize>, i32);

fn listed(items: &[Item]) -> Starts {
    let mut starts = Starts::default();
    starts.reset(items.len());
    items.iter().for_each(|&(at, weight)| starts.push_one(at, weight));
    starts
}

/// The scalar twin of [`FaceTables::value`], straight from the formula.
fn value_by_definition(items: &[Item], resolution: Resolution, cells: PerFace<usize>) -> i32 {
    let a_cell = resolution.first_of(1);
    let anchors = PerFace::from_fn(|face| resolution.anchor_of(cells[face]));
    let beyond = |starts: PerFace<usize>, at: PerFace<usize>| {
        PerFace::from_fn(|face| i32::from(starts[face] > at[face]))
    };
    let without_allowances = |positions: PerFace<usize>| {
        let term = |&(starts, weight): &Item| {
            let [fine, anchor] = [positions, anchors].map(|at| beyond(starts, at));
            let corner =
                |[a, c]: [Face; 2]| fine[a] * anchor[c] + anchor[a] * fine[c] - anchor[a] * anchor[c];
            weight * (1 - fine.0.iter().sum::<i32>() + CORNERS.map(corner).iter().sum::<i32>())
        };
        items.iter().map(term).sum::<i32>()
    };
    let allowance = |faces: [Face; 2]| {
        let mut quarters = [0; 4];
        for (starts, weight) in items {
            let place = |face: Face| starts[face].checked_sub(1).filter(|last| last / a_cell == cells[face]);
            if let [Some(first), Some(second)] = faces.map(place) {
                let halves = [first, second].map(|last| last % a_cell / (a_cell / 2));
                quarters[2 * halves[0] + halves[1]] +=
                    (if halves[0] == halves[1] { *weight } else { -weight }).max(0);
            }
        }
        quarters.into_iter().max().unwrap()
    };
    let positions = (0..a_cell.pow(4)).map(|code| {
        PerFace::from_fn(|face| {
            resolution.first_of(cells[face]) + code / a_cell.pow(face.index() as u32) % a_cell
        })
    });
    positions.map(without_allowances).max().unwrap() + CORNERS.map(allowance).iter().sum::<i32>()
}

fn tables_match_their_definition<const B: usize>(dice: &mut Dice) {
    let resolution = Resolution { coarse: FaceTables::<B>::CELLS, fine_bits: dice.pick(&[1, 1, 2]) };
    let cells = PerFace::from_fn(|_| dice.below(resolution.coarse));
    let item = |_| {
        let starts = PerFace::from_fn(|face| {
            let near = resolution.first_of(cells[face]) + dice.below(resolution.first_of(1) + 2);
            let anywhere = dice.below(resolution.fine());
            dice.pick(&[0, anywhere, near, near]).min(resolution.fine() - 1)
        });
        (starts, dice.pick(&[-9, -1, 0, 1, 4]))
    };
    let items: Vec<Item> = (0..35).map(item).collect();
    let mut tables = FaceTables::<B>::default();
    tables.fill(&listed(&items), resolution, 0);
    assert_eq!(tables.value(cells), value_by_definition(&items, resolution, cells));

    // Few pairs are allowed, so that a plain loop over all choices is quick.
    let axes = [(); 2].map(|()| {
        let mut axis = Axis::from_sides(resolution.coarse, 1.0, |_, _| false);
        (0..12).for_each(|_| axis.pairs[dice.below(resolution.coarse)] |= 1 << dice.below(resolution.coarse));
        axis
    });
    let pairs = |axis: Axis| {
        (0..resolution.coarse)
            .flat_map(move |upper| cells_in(axis.pairs[upper]).map(move |lower| [upper, lower]))
    };
    let choices = pairs(axes[0]).flat_map(|[right, left]| {
        pairs(axes[1]).map(move |[top, bottom]| PerFace([right, left, top, bottom]))
    });
    let by_size = |[top, bottom]: [usize; 2]| {
        std::array::from_fn(|right| 0xEEEE_EEEE_u32.rotate_left((top + bottom + right) as u32))
    };
    let allowed = Allowed { axes, by_size: (dice.below(2) == 0).then_some(&by_size) };
    let has_size = |&PerFace([right, left, top, bottom]): &PerFace<usize>| {
        allowed.by_size.is_none_or(|lefts| lefts([top, bottom])[right] >> left & 1 == 1)
    };
    let choices: Vec<_> = choices.filter(has_size).map(|cells| (cells, tables.value(cells))).collect();
    let threshold = dice.pick(&choices).1;
    let alive = || choices.iter().filter(|(_, value)| *value > threshold);
    let mut survivors = Survivors::default();
    let peak = tables.combine(&allowed, threshold, &mut survivors);
    assert_eq!(peak.as_ref().map(|peak| peak.lanes), alive().map(|(_, value)| *value).max());
    if peak.is_some() {
        let of_face = |face: Face| alive().map(move |(cells, _)| cells[face]);
        assert_eq!(
            survivors.hull(),
            PerFace::from_fn(|face| [of_face(face).min().unwrap(), of_face(face).max().unwrap()])
        );
    }
}

#[test]
fn the_tables_in_lanes_match_their_definition() {
    for_seeds_and_widths(40, tables_match_their_definition::<1>);
    for_seeds_and_widths(12, tables_match_their_definition::<2>);
}

fn covers(spans: &CellSpans, resolution: Resolution, positions: PerFace<usize>) -> bool {
    let has =
        |face: Face| (spans[face][0]..=spans[face][1]).contains(&(positions[face] >> resolution.fine_bits));
    Face::PLANAR.into_iter().all(has)
}

/// Points lie on the fine positions of faces that each span them all. Their starts are blurred, so that losses seem to
/// be beyond opposite faces.
#[test]
fn no_rectangle_exceeds_the_bound_and_those_above_the_threshold_survive() {
    let verdicts = [0; 3].map(AtomicUsize::new);
    for_seeds_and_widths(150, |dice| {
        let resolution = Resolution { coarse: 16, fine_bits: dice.pick(&[1, 2, 3]) };
        let last = resolution.fine() - 1;
        let (side, blur) = (dice.pick(&[2, 6, last + 1]), dice.pick(&[1, 2, 5]));
        let first = dice.below(last + 2 - side);
        // The heaviest weights must drop bits.
        let unit = dice.pick(&[1, 1, (LANE_TOTAL - 1) / 36]);
        let point = |_| {
            let [x, y] = [(); 2].map(|()| first + dice.below(side));
            (PerFace([x, last - x, y, last - y]), unit * dice.pick(&[-3, -3, -2, 2, 3, 3]))
        };
        let points: Vec<Item> = (0..12).map(point).collect();
        let blurred = points.iter().map(|&(reaches, weight)| {
            let start = |face| match dice.below(blur) {
                delay if weight < 0 => reaches[face] + delay,
                advance => reaches[face].saturating_sub(advance),
            };
            (PerFace::from_fn(start), weight)
        });
        let items: Vec<Item> =
            blurred.filter(|(starts, _)| starts.0.iter().all(|&start| start <= last)).collect();

        let gains = || points.iter().filter(|(_, weight)| *weight > 0);
        let sides = |axis: usize| {
            let [upper, lower] = [Face::upper(axis), Face::lower(axis)];
            let pairs = gains()
                .flat_map(move |(first, _)| gains().map(move |(second, _)| [first[upper], second[lower]]));
            pairs.filter(|[upper, lower]| upper + lower >= last)
        };
        let weigh = |faces: PerFace<usize>| {
            let is_held =
                |(reaches, _): &&Item| Face::PLANAR.into_iter().all(|face| reaches[face] <= faces[face]);
            (faces, points.iter().filter(is_held).map(|(_, weight)| weight).sum::<i32>())
        };
        let all = sides(0)
            .flat_map(|[right, left]| sides(1).map(move |[top, bottom]| PerFace([right, left, top, bottom])));
        let all: Vec<_> = all.map(weigh).collect();
        let Some(best) = all.iter().map(|(_, weight)| *weight).max() else { return };
        let threshold = (best / unit + dice.pick(&[-3, -1, -1, 0, 8])).max(0) * unit;

        let outermost = |cell: usize| resolution.first_of(cell + 1) - 1;
        let ratio = dice.pick(&[1.0, 1.0, 0.4]);
        let axis = Axis::from_sides(16, ratio, |upper, lower| outermost(upper) + outermost(lower) >= last);
        let mut bound = TwoLevel::default();
        let verdict = match bound.solve(
            &listed(&items),
            resolution,
            &Allowed { axes: [axis; 2], by_size: None },
            threshold,
        ) {
            TwoLevelBound::Declined(tiny) => {
                assert!(
                    best <= bound
                        .bound_anyway(
                            &listed(&items),
                            resolution,
                            &Allowed { axes: [axis; 2], by_size: None },
                            [threshold, tiny]
                        )
                        .lanes
                );
                0
            }
            TwoLevelBound::Pruned => {
                assert!(best <= threshold);
                1
            }
            TwoLevelBound::Open(peak) => {
                assert!(best <= peak.lanes && threshold < peak.lanes);
                let windows = bound.survivors.windows(0.0, PerFace::filled(1.0));
                for &(faces, _) in all.iter().filter(|(_, weight)| *weight > threshold) {
                    assert!(windows.iter().any(|spans| covers(spans, resolution, faces)));
                }
                2
            }
        };
        verdicts[verdict].fetch_add(1, Relaxed);
    });
    assert!(verdicts.iter().all(|count| count.load(Relaxed) > 0));
}

/// A gain, and a loss so near that it seems to be beyond all four faces of its rectangle.
#[test]
fn a_tiny_rectangle_is_not_charged_for_a_loss_beside_it() {
    let resolution = Resolution { coarse: 16, fine_bits: 2 };
    let items = [(PerFace([30, 33, 30, 33]), 2), (PerFace([32, 35, 32, 35]), -5)];
    let axis = Axis::from_sides(16, 1.0, |upper, lower| upper + lower >= 15);
    let verdict = TwoLevel::default().solve(
        &listed(&items),
        resolution,
        &Allowed { axes: [axis; 2], by_size: None },
        1,
    );
    assert!(matches!(verdict, TwoLevelBound::Declined(2)));
}

#[test]
fn few_ranks_fill_more_than_half_of_the_coarse_cells_and_keep_a_position_each() {
    let finest = Resolution { coarse: 32, fine_bits: 7 };
    for ranks in [65, 128, 129, 2000, 4096] {
        assert!((ranks..2 * ranks).contains(&finest.for_ranks(ranks).fine()), "{ranks}");
    }
    assert_eq!(finest.for_ranks(1 << 20).fine(), finest.fine());
    assert!(finest.for_ranks(1).fine_bits > 0, "an anchor needs a cell of two positions");
}
