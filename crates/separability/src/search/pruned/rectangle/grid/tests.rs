//! The grid against a list of all its rectangles.

use super::Grid;
use crate::score::samples::Dice;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::rectangle::entries::Entries;
use crate::search::pruned::scale::LANE_TOTAL;
use crate::search::pruned::widths::for_seeds_and_widths;

type Starts = PerFace<usize>;

/// Items start at these positions only, so a rectangle is as good as the one with its faces moved in to them.
fn positions<const G: usize>() -> [usize; 5] {
    [0, 1, G / 2 - 1, G / 2, G - 1]
}

fn starts<const G: usize>(dice: &mut Dice) -> Starts {
    let mut starts = PerFace::from_fn(|_| dice.pick(&positions::<G>()));
    starts[dice.pick(&[Face::TOP, Face::BOTTOM])] = 0;
    starts
}

fn entries<const G: usize>(items: &[(Starts, i32)]) -> Entries {
    let mut entries = Entries::default();
    entries.reset(items.len());
    items.iter().for_each(|&(starts, weight)| entries.push_one(G, starts, weight));
    entries
}

/// Magnitudes add up to just under or just over the room in each kind of lane.
fn weighted_items<const G: usize>(dice: &mut Dice) -> Vec<(Starts, i32)> {
    let count = 1 + dice.below(14) as i32;
    let total = dice.pick(&[30, 8191, 8192, 32_766, 32_767, 32_768, 1 << 20, LANE_TOTAL - 1]);
    let signs = dice.pick(&[[1, -1], [1, -1], [1, 1], [-1, -1]]);
    let size = |index: i32| total / count + i32::from(index < total % count);
    (0..count).map(|index| (starts::<G>(dice), size(index) * dice.pick(&signs))).collect()
}

fn matches_every_rectangle<const G: usize>(dice: &mut Dice) {
    let weighted = weighted_items::<G>(dice);
    let forbidden: Vec<_> = (0..dice.pick(&[0, 0, 1, 5])).map(|_| (starts::<G>(dice), 0)).collect();
    let value = |faces: Starts| {
        let holds = |item: &&(Starts, i32)| Face::PLANAR.into_iter().all(|face| item.0[face] <= faces[face]);
        (!forbidden.iter().any(|item| holds(&item)))
            .then(|| weighted.iter().filter(holds).map(|item| item.1).sum::<i32>())
    };
    let rectangle =
        |code: usize| PerFace::from_fn(|face| positions::<G>()[code / 5_usize.pow(face.index() as u32) % 5]);
    let all: Vec<_> = (0..625).map(rectangle).filter_map(|faces| Some((faces, value(faces)?))).collect();

    let [weighted, blocking] = [&weighted, &forbidden].map(|items| entries::<G>(items));
    let blocking = (!forbidden.is_empty()).then_some(&blocking);
    let mut grid = Grid::<G>::default();
    let Some(best) = all.iter().map(|(_, value)| *value).max() else {
        return assert!(grid.solve(&[&weighted], blocking) < -LANE_TOTAL);
    };
    let threshold = dice.pick(&all).1 - 1;
    let beating =
        |face: Face| all.iter().filter(|(_, value)| *value > threshold).map(move |(faces, _)| faces[face]);
    let before_next = |start: usize| positions::<G>().into_iter().find(|&next| next > start).unwrap_or(G) - 1;
    let spans =
        PerFace::from_fn(|face| [beating(face).min().unwrap(), before_next(beating(face).max().unwrap())]);

    let excess = grid.solve(&[&weighted], blocking) - best;
    let found = grid.spans(threshold);
    if grid.dropped_bits.unwrap_or(0) == 0 {
        assert_eq!((excess, value(grid.best_positions()), found), (0, Some(best), spans));
    } else {
        assert!((0..=weighted.magnitude() / 256).contains(&excess));
        let covers = |face| found[face][0] <= spans[face][0] && spans[face][1] <= found[face][1];
        assert!(Face::PLANAR.into_iter().all(covers));
    }
}

#[test]
fn the_grid_matches_every_rectangle() {
    for_seeds_and_widths(400, matches_every_rectangle::<16>);
    for_seeds_and_widths(200, matches_every_rectangle::<32>);
}
