//! An exact linear test on sums.

use super::Sums;
use super::fraction::{self, Fraction};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// The sums with `gain·R − cost·B ≥ least`.
#[derive(Clone, Debug)]
pub(crate) struct HalfPlane {
    /// The gain, the cost and the least difference.
    terms: [BigInt; 3],
    /// The same, if no sums up to the totals can overflow with them.
    narrow: Option<[i128; 3]>,
    line: Option<[f64; 2]>,
}

impl HalfPlane {
    /// `gain·R − cost·B` must exceed `limit`, or equal it too if `is_closed`. Neither factor is negative.
    pub(crate) fn new([gain, cost]: [Fraction; 2], limit: Fraction, is_closed: bool, totals: Sums) -> Self {
        let scale = Fraction::from_integer(gain.denom().lcm(cost.denom()));
        let limit = limit * &scale;
        let least = if is_closed { limit.ceil().to_integer() } else { limit.floor().to_integer() + 1 };
        let terms = [(gain * &scale).to_integer(), (cost * &scale).to_integer(), least];
        Self::of_terms(terms, totals)
    }

    /// The sums that lie in this half-plane once `held` is added to them. Together they must stay within the totals.
    pub(super) fn beside(&self, held: Sums) -> Self {
        let [gain, cost, least] = self.terms.clone();
        let least = least - &gain * held.class + &cost * held.others;
        let moved = Self::of_terms([gain, cost, least], Sums::ZERO);
        Self { narrow: self.narrow.and(moved.narrow), ..moved }
    }

    fn of_terms(terms: [BigInt; 3], totals: Sums) -> Self {
        let fits = |factor: &BigInt, total: i128| (factor * total.max(1)).to_i128().and(factor.to_i128());
        let narrow =
            || Some([fits(&terms[0], totals.class)?, fits(&terms[1], totals.others)?, terms[2].to_i128()?]);
        let over_gain = |term: &BigInt| fraction::to_f64(&Fraction::new_raw(term.clone(), terms[0].clone()));
        let line = (terms[0] > BigInt::ZERO).then(|| [over_gain(&terms[2]), over_gain(&terms[1])]);
        Self { narrow: narrow(), line, terms }
    }

    #[inline]
    pub(super) fn holds(&self, sums: Sums) -> bool {
        match self.narrow {
            Some([gain, cost, least]) => gain * sums.class - cost * sums.others >= least,
            None => &self.terms[0] * sums.class - &self.terms[1] * sums.others >= self.terms[2],
        }
    }

    /// The boundary as `R = intercept + slope·B`, to the nearest doubles. `None` if R does not matter.
    pub(super) fn line(&self) -> Option<[f64; 2]> {
        self.line
    }
}
