//! Runs candidates in parallel, with the same result at every thread count.
//!
//! Rounds have lengths that depend on the input alone. All candidates of a round are held to the same
//! floor, and of equal finds the earliest wins.

use crate::search::paper::incumbent::{Brake, Incumbent};
use crate::search::task::SearchResult;
use rayon::prelude::*;

/// Early rounds are short, so that the floor rises before much is spent.
const FIRST_LEN: usize = 16;
/// About how many points a full round looks at: enough to dwarf the cost of joining the threads.
const ROUND_WORK: usize = 1 << 21;

pub(super) struct Rounds<'a, T> {
    incumbent: Incumbent<'a, T>,
    len: usize,
    full_len: usize,
}

impl<'a, T: Send> Rounds<'a, T> {
    /// `work` is about how many points one candidate looks at.
    pub(super) fn new(incumbent: Incumbent<'a, T>, work: usize) -> Self {
        Self { incumbent, len: FIRST_LEN, full_len: (ROUND_WORK / work.max(1)).max(8 * FIRST_LEN) }
    }

    /// How many candidates the next round takes; `None` if the search is over.
    pub(super) fn next_len(&self) -> Option<usize> {
        (!self.incumbent.is_final()).then_some(self.len)
    }

    /// Plays one round. `search` gets scratch space, a candidate, the value to beat and the brake.
    pub(super) fn play<C, W: Default>(
        &mut self,
        candidates: impl ParallelIterator<Item = C>,
        search: impl Fn(&mut W, C, i128, &Brake) -> Option<(i128, T)> + Sync,
    ) {
        let (floor, brake) = (self.incumbent.floor(), &self.incumbent.brake);
        let found = candidates
            .map_init(W::default, |scratch, candidate| {
                if brake.is_pulled() { None } else { search(scratch, candidate, floor, brake) }
            })
            .flatten_iter()
            .reduce_with(|earlier, later| if later.0 > earlier.0 { later } else { earlier });
        self.incumbent.record(found);
        self.len = (2 * self.len).min(self.full_len);
    }

    /// Plays rounds until the candidates run out or the search is over.
    pub(super) fn play_all<C: Sync, W: Default>(
        &mut self,
        mut candidates: &[C],
        search: impl Fn(&mut W, &C, i128, &Brake) -> Option<(i128, T)> + Sync,
    ) {
        while !candidates.is_empty()
            && let Some(len) = self.next_len()
        {
            let (round, later) = candidates.split_at(len.min(candidates.len()));
            self.play(round.par_iter(), &search);
            candidates = later;
        }
    }

    pub(super) fn into_outcome(self) -> SearchResult<T> {
        self.incumbent.into_outcome()
    }
}
