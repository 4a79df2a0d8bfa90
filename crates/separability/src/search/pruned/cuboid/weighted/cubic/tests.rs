//! The tables against their definition, item by item, and the bound against a list of all boxes.

use super::tables::{CELLS, PAIRS};
use super::{Choice, CubicGrid, Steps, cell_of};
use crate::score::samples::Dice;
use crate::search::pruned::cuboid::items::Items;
use crate::search::pruned::cuboid::payload::as_sums;
use crate::search::pruned::cuboid::samples::{PAYLOAD, rows};
use crate::search::pruned::cuboid::window::{Range, Window};
use crate::search::pruned::face::Face;
use crate::search::pruned::widths::for_seeds_and_widths;

/// Items within the outermost box of a window, of which at most one axis overlaps.
fn items_and_window(dice: &mut Dice) -> (Items, Window) {
    let side = dice.pick(&[4, 16, 50]);
    let overlapping = dice.below(4);
    let ends = |axis| {
        if axis == overlapping { [[0, side - 1]; 2] } else { [[0, side / 2 - 1], [side / 2, side - 1]] }
    };
    let len = dice.pick(&[3, 30, 300]);
    let ranks: Vec<Vec<u32>> =
        (0..3).map(|_| (0..len).map(|_| dice.below(side as usize) as u32).collect()).collect();
    let weights: Vec<i128> = (0..len).map(|_| dice.pick(&[-7, -2, -1, 1, 2, 5])).collect();
    (Items::all(&ranks, [PAYLOAD; 2], |site| as_sums(weights[site])), Window::new((0..3).map(ends)))
}

fn all_rows(items: &Items) -> Vec<Vec<i32>> {
    [rows(&items.reds), rows(&items.blues)].concat()
}

fn reach(row: &[i32], face: Face) -> i32 {
    if face.is_upper() { row[face.axis()] } else { -row[face.axis()] }
}

/// The scalar twin of the tables' value, for two fine positions in a cell. The second is the anchor, so an item has a
/// change on a face only if it starts there. The allowances also count the items that start in the next cell.
fn value_by_definition(items: &Items, window: &Window, choice: Choice) -> i64 {
    let placed = all_rows(items).into_iter().map(|row| {
        let start = |face: Face| {
            let step = window[face].width() / (2 * CELLS as i32) + 1;
            ((reach(&row, face) - window[face].inner).max(0) + if row[3] < 0 { step - 1 } else { 0 }) / step
        };
        (Face::all(3).map(start).collect::<Vec<_>>(), row[3])
    });
    let placed: Vec<_> =
        placed.filter(|(starts, _)| starts.iter().all(|&start| start < 2 * CELLS as i32)).collect();
    // 0 for the first half of the face's cell, and 1 for the second.
    let half = |starts: &[i32], face: Face| starts[face.index()] - 1 - 2 * cell_of(choice, face) as i32;
    let factor = |starts: &[i32], axis: usize, position: i32| {
        1 - [Face::upper(axis), Face::lower(axis)]
            .map(|face| i32::from(half(starts, face) >= position))
            .iter()
            .sum::<i32>()
    };
    let sum = |term: &dyn Fn(&[i32], i32) -> i32| {
        placed.iter().map(|(starts, weight)| term(starts, *weight)).sum::<i32>()
    };

    let mut value =
        sum(&|starts, weight| weight * (0..3).map(|axis| factor(starts, axis, 1)).product::<i32>());
    for face in Face::all(3) {
        let [next, third] = [1, 2].map(|later| (face.axis() + later) % 3);
        let shed = |starts: &[i32], weight: i32| {
            -weight * i32::from(half(starts, face) == 0) * factor(starts, next, 1) * factor(starts, third, 1)
        };
        value += sum(&shed).max(0);
        for other in [Face::upper(next), Face::lower(next)] {
            let allowance = |halves: [i32; 2]| {
                sum(&|starts, weight| {
                    let change = if halves[0] == halves[1] { weight } else { -weight };
                    let factors =
                        if face.axis() == 0 { [0, 2] } else { [1, 1] }.map(|at| factor(starts, third, at));
                    let is_there = [half(starts, face), half(starts, other)] == halves;
                    i32::from(is_there) * (change * factors[0]).max(change * factors[1]).max(0)
                })
            };
            value += [[0, 0], [0, 1], [1, 0], [1, 1]].map(allowance).into_iter().max().unwrap();
        }
    }
    value.into()
}

#[test]
fn the_tables_in_lanes_match_their_definition() {
    for_seeds_and_widths(30, |dice| {
        let (items, window) = items_and_window(dice);
        let mut grid = CubicGrid::default();
        grid.solve(&window, &items, 0);
        assert_eq!(grid.steps.fine_bits(), 1);
        for _ in 0..5 {
            let choice = [(); 3].map(|()| dice.below(PAIRS));
            assert_eq!(
                grid.tables.values(choice[0], choice[1])[choice[2]],
                value_by_definition(&items, &window, choice)
            );
        }
    });
}

#[test]
fn no_box_exceeds_the_bound_of_its_cells() {
    for_seeds_and_widths(40, |dice| {
        let (items, window) = items_and_window(dice);
        let steps = Steps::new(&window, CELLS, dice.pick(&[1, 2, 3]));
        let mut grid = CubicGrid { steps, ..CubicGrid::default() };
        grid.tables.fill(&grid.steps, [&items.reds, &items.blues]);
        let rows = all_rows(&items);
        for _ in 0..100 {
            let position =
                |(_, range): (Face, Range)| range.inner + dice.below(range.width() as usize + 1) as i32;
            let faces: Vec<i32> = window.ranges().map(position).collect();
            if faces.chunks(2).any(|sides| sides[0] + sides[1] < 0) {
                continue;
            }
            let cell = |face: Face| {
                (0..CELLS).find(|&cell| faces[face.index()] <= grid.steps.ranks_in(face, [cell; 2]).outer)
            };
            let pairs =
                [0, 1, 2].map(|axis| [Face::upper(axis), Face::lower(axis)].map(|face| cell(face).unwrap()));
            let held =
                rows.iter().filter(|row| Face::all(3).all(|face| reach(row, face) <= faces[face.index()]));
            let weight: i32 = held.map(|row| row[3]).sum();
            assert!((0..3).all(|axis| grid.steps.may_be_real(axis, pairs[axis][0], pairs[axis][1])));
            let [first, second, third] = pairs.map(|[upper, lower]| upper * CELLS + lower);
            assert!(i64::from(weight) <= grid.tables.values(first, second)[third]);
        }
    });
}
