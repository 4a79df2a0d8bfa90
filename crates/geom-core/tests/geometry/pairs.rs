//! Every way to walk the candidate pairs gives those of two nested loops.

use crate::check;
use geom_core::{CandidatePairs, Frame, next_pair_by_value};
use std::iter::from_fn;

/// Points on a 3×3 lattice, and now and then one that is not finite.
fn points(seeds: &[u8]) -> Vec<[f32; 2]> {
    let point =
        |seed: u8| [if seed % 11 == 5 { f32::NAN } else { f32::from(seed % 3) }, f32::from(seed / 3 % 3)];
    seeds.iter().map(|&seed| point(seed)).collect()
}

fn sorted(mut frames: Vec<Frame<f32>>) -> Vec<Frame<f32>> {
    frames.sort_by(|a, b| a.ends().partial_cmp(&b.ends()).unwrap());
    frames
}

fn nested_loops(red: &[[f32; 2]], blue: &[[f32; 2]]) -> Vec<Frame<f32>> {
    sorted(red.iter().flat_map(|&from| blue.iter().filter_map(move |&to| Frame::new(from, to))).collect())
}

#[test]
fn the_iterator_and_its_batches_give_each_pair_once() {
    fn property(red: Vec<u8>, blue: Vec<u8>, batch: u8) {
        let (red, blue) = (points(&red), points(&blue));
        let mut pairs = CandidatePairs::new(&red, &blue);
        let in_order: Vec<_> = pairs.clone().collect();
        #[cfg(feature = "rayon")]
        assert_eq!(rayon::iter::ParallelIterator::collect::<Vec<_>>(pairs.par_iter()), in_order);
        assert_eq!(Vec::from_iter(from_fn(|| pairs.next_batch(usize::from(batch % 9))).flatten()), in_order);
        assert_eq!(sorted(in_order), nested_loops(&red, &blue));
    }
    check(property as fn(_, _, _));
}

#[test]
fn the_order_of_values_survives_permuting_the_points() {
    fn property(red: Vec<u8>, blue: Vec<u8>) {
        let (mut red, mut blue, mut walked) = (points(&red), points(&blue), Vec::new());
        let mut expected = nested_loops(&red, &blue);
        expected.dedup();
        while let Some(pair) =
            next_pair_by_value(walked.last().copied(), red.iter().copied(), blue.iter().copied())
        {
            walked.push(pair);
            red.rotate_left(1);
            blue.reverse();
        }
        assert_eq!(walked, expected);
    }
    check(property as fn(_, _));
}
