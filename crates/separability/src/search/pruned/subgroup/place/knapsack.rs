//! The best subsets of one category's open levels, when all else is settled.
//!
//! Levels are taken up one by one. Of the ways to drop some of those so far, only the ones that no other betters in
//! both amounts are kept (Nemhauser and Ullmann's method), so with small whole amounts there are few. A way is also
//! forgotten once the remaining levels cannot carry it over the bar.
//!
//! Invariant: the ways ascend in R lost and in B shed, and if some subset beats the bar, then one that is at least as
//! good continues one of them.

use super::super::super::driver::{Dive, Interrupted};
use super::super::amount::{Amount, IntSums};
use super::super::bar_of;
use super::super::faces::Faces;
use super::super::window::{PlacedRule, Reach, Window};
use crate::score::{Bar, Extent};
use crate::search::threshold::threshold;
use crate::sorting;

/// Large amounts can make the ways multiply. After this many have been made, branching takes over.
const MOST_WAYS: usize = threshold(1 << 22, 24);
/// The work of carrying one way past one level.
const WAY_WORK: u64 = 12;

/// A subset of the levels so far.
#[derive(Clone, Copy)]
struct Way<A> {
    removed: IntSums<A>,
    /// The index of its last drop.
    last: Option<u32>,
}

/// A dropped level, and the index of the drop before it.
type Removal = (u32, Option<u32>);

/// Ways, with the drops that they refer to.
type Ways<A> = (Vec<Way<A>>, Vec<Removal>);

/// Offers the best rules that differ only in the faces of `window`, and says whether that was done in full. The loosest
/// of them holds `most`. Any price is sound.
pub(super) fn solve<A: Amount>(
    faces: &Faces<A>,
    window: usize,
    windows: &[Window],
    most: IntSums<A>,
    price: f64,
    dive: &mut Dive<PlacedRule>,
) -> Result<bool, Interrupted> {
    let mut levels: Vec<_> =
        faces.of_window(window).map(|face| (faces.face(face).number, faces.doubt(face))).collect();
    levels.retain(|(_, level)| !level.others.is_zero());
    sorting::sort_by(&mut levels, |left, right| A::compare_yields(left.1, right.1));
    let subsets = Subsets { windows, window };

    // Dropping by yield is nearly best, and a high bar keeps the ways few.
    let prefixes = levels.iter().scan(most, |left, (_, level)| {
        *left = *left - *level;
        Some(*left)
    });
    subsets.offer(prefixes, |last| levels[..=last].iter().map(|(level, _)| *level), dive)?;

    let bar = bar_of(dive).clone();
    let Some((ways, drops)) = best_ways(&levels, most, &bar, price, dive)? else { return Ok(false) };
    let dropped = |index: usize| {
        let chain = std::iter::successors(ways[index].last, |&drop| drops[drop as usize].1);
        chain.map(|drop| drops[drop as usize].0 as usize)
    };
    subsets.offer(ways.iter().map(|way| most - way.removed), dropped, dive)?;
    Ok(true)
}

/// The rules that drop some levels from one window.
struct Subsets<'a> {
    windows: &'a [Window],
    window: usize,
}

impl Subsets<'_> {
    /// Offers the rules with these sums, the best first so that the bar rises seldom. `dropped` gives the levels that
    /// the rule with some index drops.
    fn offer<A: Amount, I: Iterator<Item = usize>>(
        &self,
        sums: impl Iterator<Item = IntSums<A>>,
        dropped: impl Fn(usize) -> I,
        dive: &mut Dive<PlacedRule>,
    ) -> Result<(), Interrupted> {
        let bar = bar_of(dive);
        let mut passing: Vec<_> =
            sums.map(IntSums::sums).enumerate().filter(|(_, sums)| bar.is_beaten_by(*sums)).collect();
        sorting::sort_by_cached_key(&mut passing, |(_, sums)| -bar.scorer().ceiling(*sums));
        for (index, sums) in passing {
            let mut work = WAY_WORK;
            dive.offer_sums(sums, || {
                let mut windows = self.windows.to_vec();
                for level in dropped(index) {
                    windows[self.window].set(level, Reach::exactly(1));
                    work += WAY_WORK;
                }
                // Under a cost the names of so many levels count, and there is no knapsack.
                PlacedRule { windows, paid_conditions: 0 }
            });
            dive.work += work;
            if dive.must_end() {
                return Err(Interrupted);
            }
        }
        Ok(())
    }
}

/// The ways that are left after the last level; `None` if there are too many.
fn best_ways<A: Amount>(
    levels: &[(usize, IntSums<A>)],
    most: IntSums<A>,
    bar: &Bar,
    price: f64,
    dive: &mut Dive<PlacedRule>,
) -> Result<Option<Ways<A>>, Interrupted> {
    let mut remaining: IntSums<A> = levels.iter().map(|(_, level)| *level).sum();
    let extent = Extent { least: (most - remaining).sums(), most: most.sums() };
    let Some(demand) = bar.demand(extent) else { return Ok(Some(Default::default())) };
    // The margin covers the rounding of net weights, and the levels that it puts on the wrong side of 0.
    let hurdle = demand.hurdle(price).net - most.stake(price) * f64::EPSILON * 16.0;
    let is_gain = |level: &IntSums<A>| level.net(price) < 0.0;
    let mut gains: IntSums<A> = levels.iter().map(|(_, level)| *level).filter(is_gain).sum();

    let mut ways = vec![Way { removed: IntSums::default(), last: None }];
    let mut drops = Vec::new();
    for &(number, level) in levels {
        dive.work += WAY_WORK * ways.len() as u64;
        if dive.must_end() {
            return Err(Interrupted);
        }
        remaining = remaining - level;
        if is_gain(&level) {
            gains = gains - level;
        }
        let may_pass = |removed: IntSums<A>| {
            let left = most - removed;
            (left - gains).net(price) >= hurdle
                && bar.is_beaten_by(IntSums { others: left.others - remaining.others, ..left }.sums())
        };
        ways = extend(&ways, (number as u32, level), may_pass, &mut drops);
        if drops.len() > MOST_WAYS {
            return Ok(None);
        }
    }
    Ok(Some((ways, drops)))
}

/// Merges the ways that keep one more level with those that drop it.
fn extend<A: Amount>(
    ways: &[Way<A>],
    (number, level): (u32, IntSums<A>),
    may_pass: impl Fn(IntSums<A>) -> bool,
    drops: &mut Vec<Removal>,
) -> Vec<Way<A>> {
    let order = |way: &Way<A>| (way.removed.class, -way.removed.others);
    let mut keeping = ways.iter().copied().peekable();
    let mut dropping = ways.iter().map(|way| Way { removed: way.removed + level, ..*way }).peekable();
    let mut merged = Vec::with_capacity(ways.len() + 1);
    let mut most_shed = -A::one();
    loop {
        let dropped =
            dropping.next_if(|dropped| keeping.peek().is_none_or(|kept| order(dropped) < order(kept)));
        let Some(mut way) = dropped.or_else(|| keeping.next()) else { return merged };
        if way.removed.others > most_shed && may_pass(way.removed) {
            most_shed = way.removed.others;
            if dropped.is_some() {
                drops.push((number, way.last.replace(drops.len() as u32)));
            }
            merged.push(way);
        }
    }
}
