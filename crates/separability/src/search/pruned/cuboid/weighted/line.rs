//! On one axis the heaviest box of a window is a maximum subarray, so the relaxation is exact.
//!
//! The open items lie in the ranges of the two faces. Between those is a stretch that every box holds, and it is
//! left out of the array, so a node costs no more than its open items.

use crate::search::pruned::cuboid::items::Items;
use crate::search::pruned::cuboid::plan::Plan;
use crate::search::pruned::cuboid::window::{Range, Window};
use crate::search::pruned::face::Face;

const UPPER: Face = Face::upper(0);
const LOWER: Face = Face::lower(0);

/// The counted work of a node, and of each rank in it.
const NODE_WORK: u64 = 200;
const RANK_WORK: u64 = 8;

#[derive(Default)]
pub(super) struct Line {
    /// The lane weight of each rank of the lower face's range and of the upper face's, ascending.
    weights: Vec<i32>,
    best: Run,
}

/// The heaviest box with one face at a given position.
#[derive(Clone, Copy, Default)]
struct Run {
    weight: i32,
    position: i32,
    opposite_position: i32,
}

impl Line {
    pub(super) fn solve(&mut self, window: &Window, open: &Items) -> i32 {
        let least = -window[LOWER].outer;
        let skipped = (window[UPPER].inner + window[LOWER].inner - 1).max(0);
        self.weights.clear();
        self.weights.resize((window[UPPER].outer - least + 1 - skipped) as usize, 0);
        for list in [&open.reds, &open.blues] {
            for (&rank, &weight) in list.column(0).iter().zip(list.column(1)) {
                let place = rank - least - if rank >= window[UPPER].inner { skipped } else { 0 };
                self.weights[place as usize] += weight;
            }
        }
        let runs = runs(self.weights.iter(), window[UPPER], window[LOWER]);
        self.best = runs.max_by_key(|run| run.weight).expect("a face has a position");
        self.best.weight
    }

    /// The counted work of the window that was solved.
    pub(super) fn work(&self) -> u64 {
        NODE_WORK + RANK_WORK * self.weights.len() as u64
    }

    pub(super) fn best_box(&self, window: &Window) -> Window {
        let mut single = window.clone();
        single[UPPER] = Range::at(self.best.position);
        single[LOWER] = Range::at(self.best.opposite_position);
        single
    }

    /// The best box must exceed the threshold.
    pub(super) fn narrow(&self, window: &mut Window, threshold: i32) -> Plan {
        let [upper, lower] = [window[UPPER], window[LOWER]];
        window[UPPER] = positions_above(runs(self.weights.iter(), upper, lower), threshold);
        window[LOWER] = positions_above(runs(self.weights.iter().rev(), lower, upper), threshold);
        let widest = if window[UPPER].width() > window[LOWER].width() { UPPER } else { LOWER };
        if window[widest].width() > 0 { Plan::halves(window, widest) } else { Plan::again() }
    }
}

/// The run for each position of the face whose range is `ahead`, given the weights in order towards that face.
fn runs<'a>(
    weights: impl ExactSizeIterator<Item = &'a i32>,
    ahead: Range,
    behind: Range,
) -> impl Iterator<Item = Run> {
    let mut run =
        Run { weight: 0, position: ahead.outer - weights.len() as i32, opposite_position: behind.outer };
    let extend = move |(weight, start): (&i32, i32)| {
        // A run that has gained nothing so far is no better than a fresh one, where one may start.
        if run.weight <= 0 && start <= behind.width() {
            run.weight = 0;
            run.opposite_position = behind.outer - start;
        }
        run.weight += weight;
        run.position += 1;
        run
    };
    weights.zip(0..).map(extend).filter(move |run| run.position >= ahead.inner)
}

fn positions_above(runs: impl Iterator<Item = Run>, threshold: i32) -> Range {
    let mut alive = runs.filter(|run| run.weight > threshold).map(|run| run.position);
    let inner = alive.next().expect("the best box exceeds the threshold");
    Range { inner, outer: alive.last().unwrap_or(inner) }
}
