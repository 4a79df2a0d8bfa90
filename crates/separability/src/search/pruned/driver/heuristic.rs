//! The hook for methods that find good shapes and prove nothing.

use super::Incumbent;

/// How far the proof has come. It is the same at every thread count.
#[derive(Clone, Copy)]
pub(in crate::search::pruned) struct ProofState {
    /// Its counted work, without that of the heuristic. It is 0 before the first round.
    pub(in crate::search::pruned) work: u64,
    /// The greatest bound of a waiting node.
    pub(in crate::search::pruned) upper_bound: i128,
}

pub(in crate::search::pruned) trait Heuristic<T> {
    /// Called before the first round, and after each that leaves a node waiting. The heuristic decides how much work
    /// it can afford, and may raise the incumbent with shapes that it has counted exactly.
    fn improve(&mut self, incumbent: &mut Incumbent<T>, proof: ProofState);
}
