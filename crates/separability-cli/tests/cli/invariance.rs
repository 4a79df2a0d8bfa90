//! The value does not depend on how the points are placed or ordered, nor the output on the threads.

use crate::run::Folder;
use crate::tables::{Point, scatter, table};

const RECTANGLES: [&str; 3] =
    ["rect in.csv --class red", "rect in.csv --strict", "weighted in.csv --coords x,y --class red"];
const BOXES: [&str; 3] =
    ["cuboid in.csv --class red", "cuboid in.csv --strict", "weighted in.csv --coords x,y,z --class red"];

/// `change` maps tenths to units of `10^exponent`. The coarse lattices are full of ties.
fn keeps_the_value(lines: &[&str], exponent: i16, change: impl Fn(&[Point]) -> Vec<Point>) {
    for (side, seed) in [(7, 1), (15, 2), (100_000, 3)] {
        let points = scatter(70, side, [9, 3], seed);
        let [before, after] =
            [table(&points, -1), table(&change(&points), exponent)].map(|text| Folder::with(&text));
        for line in lines {
            assert_eq!(after.optimum(line), before.optimum(line), "{line}, side {side}");
        }
    }
}

fn moved(map: impl Fn([i128; 3]) -> [i128; 3]) -> impl Fn(&[Point]) -> Vec<Point> {
    move |points| points.iter().map(|&(at, is_red)| (map(at), is_red)).collect()
}

#[test]
fn shuffling_rows_keeps_the_value() {
    // 37 is coprime to the number of rows.
    let shuffled = |points: &[Point]| (0..points.len()).map(|row| points[row * 37 % points.len()]).collect();
    keeps_the_value(&[RECTANGLES, BOXES].concat(), -1, shuffled);
}

#[test]
fn mirroring_keeps_the_value() {
    keeps_the_value(&[RECTANGLES, BOXES].concat(), -1, moved(|[x, y, z]| [-x, y, z]));
    keeps_the_value(&[RECTANGLES, BOXES].concat(), -1, moved(|[x, y, z]| [y, x, z]));
}

#[test]
fn adding_four_billion_keeps_the_value() {
    keeps_the_value(&[RECTANGLES, BOXES].concat(), -1, moved(|at| at.map(|tenths| tenths + 40_000_000_000)));
}

#[test]
fn scaling_by_a_billionth_keeps_the_value() {
    keeps_the_value(&[RECTANGLES, BOXES].concat(), -10, <[Point]>::to_vec);
}

#[test]
fn turning_by_the_angle_of_a_3_4_5_triangle_keeps_the_value() {
    keeps_the_value(&RECTANGLES, -2, moved(|[x, y, z]| [8 * x - 6 * y, 6 * x + 8 * y, z]));
}

#[test]
fn the_json_is_the_same_on_1_2_and_8_threads() {
    // The second table is large enough to be read and searched in parallel.
    let small = (scatter(150, 12, [7, 4], 4), "--top 3 --permutations 19");
    for (points, more) in [small, (scatter(20_000, 5000, [10, 1], 5), "")] {
        let folder = Folder::with(&table(&points, -2));
        for line in [RECTANGLES, BOXES].concat() {
            let [one, two, eight] =
                [1, 2, 8].map(|n| folder.output(&format!("{line} {more} --json --threads {n}")));
            assert!(one == two && one == eight, "{line} {more}");
        }
    }
}
