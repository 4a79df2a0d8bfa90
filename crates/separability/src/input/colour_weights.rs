//! Weights that are made from colours, to trade purity for size.

use crate::{Colour, Error, Weight};

/// Weights that give each red point `reward` and make each blue one cost `penalty`, in O(n).
///
/// # Errors
/// [`Error::Argument`] unless the reward is positive and the penalty is 0 or more.
pub fn penalised_weights<W: Weight>(
    colours: &[impl Copy + Into<Colour>],
    reward: W,
    penalty: W,
) -> Result<Vec<W>, Error> {
    if reward.partial_cmp(&W::default()).is_none_or(|sign| sign.is_le()) {
        return Err(Error::Argument { name: "the reward", expected: "a positive number" });
    } else if penalty.partial_cmp(&W::default()).is_none_or(|sign| sign.is_lt()) {
        return Err(Error::Argument { name: "the penalty", expected: "a number of 0 or more" });
    }
    Ok(colours.iter().map(|&colour| if colour.into() == Colour::Red { reward } else { -penalty }).collect())
}

/// Weights that give both colours the same total, in O(n): with `n` red and `m` blue points, `m` for red
/// and `-n` for blue. The heaviest shape's value divided by `n * m` is then the bichromatic discrepancy in
/// favour of red. An absent colour counts as one point.
///
/// ```
/// assert_eq!(separability::balanced_weights(&[true, false, false]), [2, -1, -1]);
/// assert_eq!(separability::balanced_weights(&[true, true]), [1, 1]);
/// ```
pub fn balanced_weights(colours: &[impl Copy + Into<Colour>]) -> Vec<i64> {
    let red = count_red(colours.iter());
    let (reward, penalty) = ((colours.len() - red).max(1) as i64, red.max(1) as i64);
    colours.iter().map(|&colour| if colour.into() == Colour::Red { reward } else { -penalty }).collect()
}

pub(crate) fn count_red<'a, C: Copy + Into<Colour> + 'a>(colours: impl Iterator<Item = &'a C>) -> usize {
    colours.filter(|&&colour| colour.into() == Colour::Red).count()
}
