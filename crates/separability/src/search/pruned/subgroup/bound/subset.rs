//! How much B the open levels of a category can shed for a given loss of R.
//!
//! That is a knapsack problem. Dropping the levels of least yield first, and the last of them in part, sheds at least
//! as much as any subset can.

use super::super::amount::{Amount, IntSums};
use super::super::need::Need;

/// Each round of [`Yields::ideal`] gains what the sums fall short by. If this many leave it open, it is close.
const ROUNDS: usize = 24;
/// Outweighs the roundings in taking a part of a level.
const ROUNDED_UP: f64 = 1.0 + 1e-14;

/// The levels that can shed anything, by ascending yield.
#[derive(Default)]
pub(crate) struct Yields<A>(Vec<IntSums<A>>);

impl<A: Amount> Yields<A> {
    /// Takes what dropping each level would remove.
    pub(crate) fn set(&mut self, levels: impl Iterator<Item = IntSums<A>>, work: &mut u64) {
        self.0.clear();
        self.0.extend(levels.filter(|level| level.others > A::zero()));
        self.0.sort_unstable_by(|&left, &right| A::compare_yields(left, right));
        *work += 30 * self.0.len() as u64;
    }

    /// No subset that loses at most `loss` sheds more.
    pub(crate) fn most_shed(&self, loss: A) -> A {
        let mut dropped = IntSums::default();
        // A level that alone loses too much is in no such subset.
        for &level in self.0.iter().filter(|level| level.class <= loss) {
            let room = loss - dropped.class;
            if level.class > room {
                let part = level.others.as_f64() * (room.as_f64() / level.class.as_f64()) * ROUNDED_UP;
                return dropped.others + <A as num_traits::NumCast>::from(part).unwrap_or(level.others);
            }
            dropped += level;
        }
        dropped.others
    }

    /// Sums that dominate what every subset leaves of `base`, if that has `least_class` and meets the need; `None` if
    /// none does.
    ///
    /// A limit on the loss limits the shed. The B that remains asks for some R, which limits the loss anew.
    pub(crate) fn ideal(&self, base: IntSums<A>, mut least_class: A, need: &Need<A>) -> Option<IntSums<A>> {
        let mut ideal = base;
        for _ in 0..ROUNDS {
            if least_class > base.class {
                return None;
            }
            ideal.others = base.others - self.most_shed(base.class - least_class);
            let needed = need.least_class(ideal.others);
            if needed <= least_class {
                break;
            }
            least_class = needed;
        }
        Some(ideal)
    }
}
