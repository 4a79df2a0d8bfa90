//! On one axis the heaviest box of a window is a maximum subarray, so the relaxation is exact.
//!
//! The open items lie in the ranges of the two faces. Between those is a stretch that every box holds, and it is
//! left out of the array, so a node costs no more than its open items.

use super::Relaxed;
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
}

/// What is known of one face from the best box at each of its positions.
struct Sweep {
    /// The positions at which that box exceeds the threshold.
    alive: Range,
    /// The positions of this face and of the opposite one in the best box of all.
    best: [i32; 2],
    best_weight: i32,
}

impl Line {
    pub(super) fn relax(
        &mut self,
        window: &mut Window,
        open: &Items,
        threshold: i32,
        work: &mut u64,
    ) -> Option<Relaxed> {
        self.fill(window, open);
        *work += NODE_WORK + RANK_WORK * self.weights.len() as u64;
        let upper = sweep(self.weights.iter(), window[UPPER], window[LOWER], threshold)?;
        let lower = sweep(self.weights.iter().rev(), window[LOWER], window[UPPER], threshold)?;
        let mut probe = window.clone();
        [probe[UPPER], probe[LOWER]] = upper.best.map(Range::at);
        window[UPPER] = upper.alive;
        window[LOWER] = lower.alive;
        let widest = [UPPER, LOWER].into_iter().max_by_key(|&face| window[face].width());
        let widest = widest.filter(|&face| window[face].width() > 0);
        let plan = widest.map_or_else(Plan::again, |face| Plan::halves(window, face));
        Some(Relaxed { total: upper.best_weight.into(), probe, plan })
    }

    fn fill(&mut self, window: &Window, open: &Items) {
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
    }
}

/// Passes over the weights towards the face whose range is `ahead`. `None` if no box exceeds the threshold.
fn sweep<'a>(
    weights: impl ExactSizeIterator<Item = &'a i32>,
    ahead: Range,
    behind: Range,
    threshold: i32,
) -> Option<Sweep> {
    let mut found: Option<Sweep> = None;
    let first_position = ahead.outer + 1 - weights.len() as i32;
    // The heaviest run that ends here, among those that start in the range behind.
    let mut run = 0;
    let mut start = behind.outer;
    for (step, weight) in (0..).zip(weights) {
        if run <= 0 && step <= behind.width() {
            run = 0;
            start = behind.outer - step;
        }
        run += weight;
        let position = first_position + step;
        if position >= ahead.inner && run > threshold {
            let first = Sweep { alive: Range::at(position), best: [position, start], best_weight: run };
            let sweep = found.get_or_insert(first);
            sweep.alive.outer = position;
            if run > sweep.best_weight {
                sweep.best = [position, start];
                sweep.best_weight = run;
            }
        }
    }
    found
}
