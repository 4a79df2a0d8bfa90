//! Printed strict and weighted shapes select exactly their members in plain double arithmetic.

use crate::run::{Folder, field};
use crate::tables::{PENGUINS, scatter, table};

/// The usual crossing-number test.
fn is_in_polygon([x, y]: [f64; 2], corners: &[[f64; 2]; 4]) -> bool {
    let crosses = |side: &usize| {
        let ([ax, ay], [bx, by]) = (corners[*side], corners[(side + 1) % 4]);
        (ay > y) != (by > y) && x < ax + (y - ay) * (bx - ax) / (by - ay)
    };
    (0..4).filter(crosses).count() % 2 == 1
}

fn rows_where<const D: usize>(table: &str, is_inside: impl Fn([f64; D]) -> bool) -> Vec<usize> {
    let point = |row: &str| row.split(',').map_while(|cell| cell.parse().ok()).collect::<Vec<f64>>();
    let holds = |row: &str| point(row).first_chunk().is_some_and(|&at| is_inside(at));
    table.lines().skip(1).enumerate().filter(|(_, row)| holds(row)).map(|(number, _)| number).collect()
}

fn selects_its_members(table: &str, class: &str) {
    let folder = Folder::with(table);
    for command in ["rect --strict", "weighted"] {
        let answer = folder.json(&format!("{command} in.csv --coords 1,2 --class {class}"));
        let corners = field(&answer, "corners");
        assert_eq!(answer["survives_rounding"], true);
        assert_eq!(
            rows_where(table, |at| is_in_polygon(at, &corners)),
            field::<Vec<usize>>(&answer, "members")
        );
    }
    for command in ["cuboid --strict", "weighted"] {
        let answer = folder.json(&format!("{command} in.csv --coords 1,2,3 --class {class}"));
        let [min, max]: [[f64; 3]; 2] = ["min", "max"].map(|name| field(&answer, name));
        let is_inside = |at: [f64; 3]| (0..3).all(|axis| min[axis] < at[axis] && at[axis] < max[axis]);
        assert_eq!(rows_where(table, is_inside), field::<Vec<usize>>(&answer, "members"));
    }
}

#[test]
fn on_the_penguins() {
    for class in ["Adelie", "Chinstrap", "Gentoo"] {
        selects_its_members(PENGUINS, class);
    }
}

#[test]
fn on_lattices_near_and_far_from_the_origin() {
    for seed in 0..10 {
        let mut points = scatter(80, 12, [9, 2], seed);
        selects_its_members(&table(&points, -1), "red");
        points.iter_mut().for_each(|(at, _)| *at = at.map(|tenths| tenths + 40_000_000_000));
        selects_its_members(&table(&points, -1), "red");
    }
}

#[test]
fn a_gap_too_narrow_for_doubles_is_admitted() {
    let folder = Folder::with("x,y,label\n1,0,a\n1.00000000000000001,0,b\n0,0,a\n");
    assert_eq!(folder.json("rect in.csv --strict")["survives_rounding"], false);
    assert!(folder.output("rect in.csv --strict").contains("too tight for doubles"));
}
