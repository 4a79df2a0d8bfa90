//! A running best interval: as reports of profit and loss arrive from along a road, in no order,
//! which stretch around the depot pays best?

use weighted_bst::{Overflow, PrefixTree};

const DEPOT_KM: u32 = 50;

fn main() -> Result<(), Overflow> {
    // With an entry at the depot, a stretch may end there.
    let mut road = PrefixTree::from_entries([(DEPOT_KM, 0)])?;
    for (km, profit) in [(62, 40), (35, 25), (55, -30), (41, -45), (80, 15), (12, 70), (55, -35)] {
        road.insert(km, profit)?;

        // A stretch's profit is the prefix at its end less the prefix before its start.
        let end = road.max_prefix(DEPOT_KM..).expect("the depot has an entry");
        // The empty prefix, of sum 0, stands for starting at the head of the road.
        let skipped = road.min_prefix(..DEPOT_KM).filter(|prefix| prefix.sum < 0);
        let (start_km, skipped_sum) = skipped.map_or((0, 0), |prefix| (prefix.key + 1, prefix.sum));
        println!("{profit:+} at km {km}: serve km {start_km} to {} for {}", end.key, end.sum - skipped_sum);
    }
    Ok(())
}
