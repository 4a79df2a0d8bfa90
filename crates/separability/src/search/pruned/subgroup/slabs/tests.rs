//! The bound against its scalar definition, and the search against a list of every rule, at every vector width.

use super::super::super::widths::for_seeds_and_widths;
use super::super::window::Reach;
use super::{Axis, End, SlabSearch};
use crate::score::samples::Dice;

/// Entries that lie in some slab and pass the loosest rule.
struct Case {
    /// By axis, then by entry.
    cells: Vec<Vec<u32>>,
    cell_count: u32,
    ends: Vec<Reach>,
    weights: Vec<i32>,
}

impl Case {
    fn new(dice: &mut Dice) -> Self {
        let (axes, cell_count, longest_reach) =
            dice.pick(&[(2, 9, 8), (2, 40, 6), (3, 4, 3), (3, 12, 3), (5, 3, 1)]);
        let reach = |_| {
            let least = dice.below(cell_count / 2) * dice.below(2);
            let most = least + longest_reach - dice.below(longest_reach + 1) * dice.below(2);
            Reach { least: least as u32, most: most.min(cell_count - 1) as u32 }
        };
        let ends = (0..2 * axes).map(reach).collect();
        let mut case =
            Self { cells: vec![Vec::new(); axes], cell_count: cell_count as u32, ends, weights: Vec::new() };
        let scale = dice.pick(&[2, 9, 40, 1 << 21]);
        for _ in 0..dice.below(100) {
            case.cells.iter_mut().for_each(|cells| cells.push(dice.below(cell_count) as u32));
            let last = case.weights.len();
            if case.passes(last, |end| case.ends[end].least) && !case.passes(last, |end| case.ends[end].most)
            {
                case.weights.push(dice.below(2 * scale + 1) as i32 - scale as i32);
            } else {
                case.cells.iter_mut().for_each(|cells| cells.truncate(last));
            }
        }
        case
    }

    fn depth(&self, entry: usize, end: usize) -> u32 {
        let cell = self.cells[end / 2][entry];
        if end.is_multiple_of(2) { cell } else { self.cell_count - 1 - cell }
    }

    fn passes(&self, entry: usize, cut: impl Fn(usize) -> u32) -> bool {
        (0..self.ends.len()).all(|end| self.depth(entry, end) >= cut(end))
    }

    fn axes(&self) -> Vec<Axis<'_>> {
        let ends = self.ends.chunks(2).map(|ends| [ends[0], ends[1]]);
        self.cells
            .iter()
            .zip(ends)
            .map(|(cells, ends)| Axis { cells, cell_count: self.cell_count, ends })
            .collect()
    }

    fn entries(&self) -> Vec<u32> {
        (0..self.weights.len() as u32).collect()
    }

    /// The set of entries of every rule of some windows, as bits.
    fn rules(&self, ends: &[Reach]) -> Vec<u128> {
        let mut rules = vec![u128::MAX];
        for (end, reach) in ends.iter().enumerate() {
            let admitted = |cut| {
                (0..self.weights.len())
                    .rfold(0, |set, entry| set << 1 | u128::from(self.depth(entry, end) >= cut))
            };
            let limits = (reach.least..=reach.most).map(admitted);
            rules = limits.flat_map(|limit| rules.iter().map(move |rule| rule & limit)).collect();
            rules.sort_unstable();
            rules.dedup();
        }
        rules
    }

    fn weight(&self, rule: u128) -> i64 {
        (0..self.weights.len())
            .filter(|entry| rule >> entry & 1 == 1)
            .map(|entry| i64::from(self.weights[entry]))
            .sum()
    }

    /// The bound as the module on shares defines it.
    fn bound(&self, ends: &[End]) -> i64 {
        let count = self.ends.len();
        let mut shares = vec![Vec::new(); count];
        let mut given_back = 0;
        for (entry, &weight) in self.weights.iter().enumerate() {
            let cutting = |cut: fn(&End) -> i32| {
                Vec::from_iter((0..count).filter(|&end| (self.depth(entry, end) as i32) < cut(&ends[end])))
            };
            let (doubting, anchored) = (cutting(|end| end.most), cutting(|end| end.anchor));
            let sharers = if weight <= 0 || anchored.is_empty() { &doubting } else { &anchored };
            let share = i64::from(match (weight > 0, sharers.len(), anchored.len()) {
                (_, 1, _) | (false, _, 0) => weight,
                (false, _, 1) => weight.div_euclid(2),
                (false, ..) => 0,
                (true, 2, _) => (weight + 1) / 2,
                (true, 3, _) => weight / 4 + weight / 16 + weight / 32 + 3,
                (true, ..) => weight / 4 + 1,
            });
            assert!(weight <= 0 || share * sharers.len() as i64 >= weight.into());
            sharers.iter().for_each(|&end| shares[end].push((self.depth(entry, end), share)));
            given_back += share.min(0) * (sharers.len() as i64 - 1);
        }
        let best = |(shares, reach): (&Vec<(u32, i64)>, &Reach)| {
            let kept =
                |cut| shares.iter().filter(|&&(depth, _)| depth >= cut).map(|(_, share)| share).sum::<i64>();
            (reach.least..=reach.most).map(kept).max().unwrap()
        };
        shares.iter().zip(&self.ends).map(best).sum::<i64>() - given_back
    }
}

#[test]
fn the_bound_in_lanes_is_that_of_its_definition() {
    for_seeds_and_widths(300, |dice| {
        let case = Case::new(dice);
        let mut search = SlabSearch::default();
        let (ends, _) = search.slabs.lay_out(&case.axes(), &case.entries(), &case.weights);
        let bound = case.bound(&ends);
        assert!(case.rules(&case.ends).into_iter().all(|rule| case.weight(rule) <= bound));
        match search.run(&case.axes(), &case.entries(), &case.weights, -(1 << 30), &mut |_| false) {
            Some(remnants) => {
                assert!(!remnants.is_empty() && remnants.iter().all(|left| left.bound == bound));
            }
            None => assert!(case.rules(&case.ends).into_iter().any(|rule| case.weight(rule) == bound)),
        }
    });
}

#[test]
fn every_rule_above_the_threshold_is_left_under_a_true_bound() {
    for_seeds_and_widths(300, |dice| {
        let case = Case::new(dice);
        let mut rules = case.rules(&case.ends);
        rules.sort_by_cached_key(|&rule| -case.weight(rule));
        let threshold = case.weight(rules[dice.below(rules.len().min(8))]) - dice.below(2) as i64;
        let mut nodes_left = dice.pick(&[1, 3, 10, u32::MAX, u32::MAX]);
        let mut goes_on = |_| {
            nodes_left -= 1;
            nodes_left > 0
        };
        let mut search = SlabSearch::default();
        let Some(remnants) =
            search.run(&case.axes(), &case.entries(), &case.weights, threshold, &mut goes_on)
        else {
            return;
        };
        let left = Vec::from_iter(remnants.iter().map(|remnant| (case.rules(&remnant.ends), remnant.bound)));
        for rule in rules.into_iter().take_while(|&rule| case.weight(rule) > threshold) {
            assert!(left.iter().any(|(rules, bound)| rules.contains(&rule) && case.weight(rule) <= *bound));
        }
    });
}
