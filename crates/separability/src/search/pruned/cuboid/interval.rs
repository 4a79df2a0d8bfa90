//! The heaviest box on one axis is a maximum subarray, which needs no search.

use crate::search::control::Control;
use crate::search::task::{RankBox, SearchResult};
use crate::search::weights::Weights;

pub(super) fn heaviest(ranks: &[u32], weights: &Weights, control: &Control) -> SearchResult<RankBox> {
    let mut by_rank = vec![0; ranks.len()];
    ranks.iter().zip(weights.iter()).for_each(|(&rank, weight)| by_rank[rank as usize] += weight);
    let mut outcome = SearchResult { best: None, upper_bound: control.floor, stopped: false };
    // The heaviest run that ends at `last`. A start that has gained nothing so far is no better than a fresh one.
    let mut run = 0;
    let mut first = 0;
    for (last, weight) in (0..).zip(by_rank) {
        if run <= 0 {
            run = 0;
            first = last;
        }
        run += weight;
        if run > outcome.upper_bound {
            outcome.upper_bound = run;
            outcome.best = Some((run, [first, last]));
        }
    }
    control.report(outcome.value(), outcome.upper_bound);
    outcome.map(|span| vec![span])
}
