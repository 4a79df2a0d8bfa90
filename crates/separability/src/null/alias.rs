//! Walker's alias method: drops a case on one of many places in constant time.

use super::random::Random;

/// Each slot is as likely as any other, and is shared between two places.
#[derive(Debug)]
pub(super) struct AliasTable(Vec<Slot>);

#[derive(Clone, Copy, Debug)]
struct Slot {
    places: [u32; 2],
    /// The first place's share of the slot, in 2⁶⁴ths.
    share: u64,
}

impl AliasTable {
    /// Some size is above 0. A place of size 0 gets no slot, so no rounding can give it a case.
    pub(super) fn new(sizes: &[i128]) -> Self {
        let places = (0..sizes.len() as u32).filter(|&place| sizes[place as usize] > 0);
        let mut slots: Vec<Slot> = places.map(|place| Slot { places: [place; 2], share: u64::MAX }).collect();
        let slots_a_unit = slots.len() as f64 / sizes.iter().sum::<i128>() as f64;
        let mut needs: Vec<f64> =
            slots.iter().map(|slot| sizes[slot.places[0] as usize] as f64 * slots_a_unit).collect();
        let (mut small, mut large): (Vec<usize>, Vec<usize>) =
            (0..slots.len()).partition(|&slot| needs[slot] < 1.0);
        while let (Some(lender), Some(&borrower)) = (small.pop(), large.last()) {
            slots[lender].share = (needs[lender] * u64::MAX as f64) as u64;
            slots[lender].places[1] = slots[borrower].places[0];
            needs[borrower] -= 1.0 - needs[lender];
            if needs[borrower] < 1.0 {
                small.extend(large.pop());
            }
        }
        Self(slots)
    }

    #[inline]
    pub(super) fn draw(&self, random: &mut Random) -> usize {
        let (slot, fraction) = random.whole_and_fraction(self.0.len() as u64);
        let Slot { places, share } = &self.0[slot as usize];
        places[usize::from(fraction >= *share)] as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::score::samples::for_seeds;

    #[test]
    fn each_place_has_its_share_of_the_slots() {
        for_seeds(200, |dice| {
            let sizes: Vec<i128> = (0..=dice.below(20))
                .map(|place| dice.pick(&[0, 1, 1, 7, 1 << 40]) + i128::from(place == 0))
                .collect();
            let AliasTable(slots) = AliasTable::new(&sizes);
            let mut shares = vec![0.0; sizes.len()];
            for Slot { places, share } in &slots {
                shares[places[0] as usize] += *share as f64;
                shares[places[1] as usize] += (u64::MAX - share) as f64;
            }
            for (share, &size) in shares.iter().zip(&sizes) {
                let error = share / u64::MAX as f64 / slots.len() as f64
                    - size as f64 / sizes.iter().sum::<i128>() as f64;
                assert!(error.abs() < 1e-14 && (size > 0 || *share == 0.0), "{sizes:?}");
            }
        });
    }
}
