//! The heaviest box on one axis is a maximum subarray, which needs no search.

use crate::search::control::Control;
use crate::search::task::{Outcome, RankBox};

pub(super) fn heaviest(ranks: &[u32], weights: &[i128], control: &Control) -> Outcome<RankBox> {
    let mut by_rank = vec![0; ranks.len()];
    ranks.iter().zip(weights).for_each(|(&rank, weight)| by_rank[rank as usize] += weight);
    let (mut value, mut best) = (control.floor, None);
    let (mut sum, mut first) = (0, 0);
    for (last, weight) in (0..).zip(by_rank) {
        if sum <= 0 {
            (sum, first) = (0, last);
        }
        sum += weight;
        if sum > value {
            (value, best) = (sum, Some([first, last]));
        }
    }
    control.report(if best.is_some() { value } else { 0 }, value);
    Outcome { best: best.map(|span| (value, vec![span])), upper_bound: value, stopped: false }
}
