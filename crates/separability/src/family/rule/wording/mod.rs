//! A rule in words: no idle limit, no idle end, and short thresholds.
//!
//! The cuts are first drawn tight around their members, which forgets what the search chose freely. Then they are
//! loosened one at a time. A row that fails just one cut is a *witness* for it: a cut without a witness can go, and
//! an end can move out as far as its nearest witness.
//!
//! Invariant: the seen rows that pass never change, and no other row is looked at until the rule is final.

#[cfg(test)]
mod tests;
mod threshold;

use super::candidates::{Candidates, Values};
use super::{Cut, MISSING};
use crate::Span;
use crate::sorting;
use geom_core::decimal::Decimal;

/// Moving one threshold changes the gaps of the others. They nearly always come to rest within this many rounds.
const CENTRING_ROUNDS: usize = 4;

/// A cut, with the ends to print if it is an interval.
#[derive(Clone, PartialEq)]
pub(super) struct Clause {
    pub(super) cut: Cut,
    pub(super) ends: [Option<Decimal>; 2],
}

/// A rule as it is printed.
#[derive(Clone)]
pub(super) struct Wording<'a> {
    pub(super) candidates: &'a Candidates,
    /// By ascending column.
    pub(super) clauses: Vec<Clause>,
    is_seen: Vec<bool>,
    /// Whether no limit may get a condition that its cut did not have. Then an open end stays open, and a set that
    /// lists the levels that fail can only list fewer.
    keeps_form: bool,
    /// For each row, how many clauses it fails.
    failures: Vec<u32>,
}

impl<'a> Wording<'a> {
    /// Words the rule so that it holds the same seen rows as the cuts. Takes time linear in the rows for each cut.
    pub(super) fn new(
        candidates: &'a Candidates,
        cuts: &[Cut],
        is_seen: Vec<bool>,
        keeps_form: bool,
    ) -> Self {
        let mut wording =
            Self { candidates, clauses: Vec::new(), failures: vec![0; is_seen.len()], is_seen, keeps_form };
        wording.add_tight(cuts);
        // The first round only loosens, so every witness stays one and every threshold stays the shortest. Later
        // rounds keep those promises only if they come to rest.
        wording.revise();
        let mut centred = wording.clone();
        let is_at_rest = (0..CENTRING_ROUNDS).any(|_| !centred.revise());
        if is_at_rest { centred } else { wording }
    }

    /// All rows that pass, seen or not, ascending.
    pub(super) fn rows(&self) -> impl Iterator<Item = usize> {
        (0..self.failures.len()).filter(|&row| self.failures[row] == 0)
    }

    pub(super) fn span(&self, clause: &Clause) -> Span {
        match (&clause.cut, self.candidates.values(clause.cut.column())) {
            (Cut::Subset { levels, .. }, Values::Names(names)) => {
                Span::Values(levels.iter().map(|&level| names[level as usize].clone()).collect())
            }
            (Cut::Subset { .. }, Values::Numbers(..)) => Span::Values(Vec::new()),
            (Cut::Interval { .. }, _) => Span::Interval { min: clause.ends[0], max: clause.ends[1] },
        }
    }

    /// The rows that pass all other clauses, seen or not: each with its rank in the cut's column, and whether it
    /// passes the cut too.
    pub(super) fn passing_others(&self, cut: &Cut) -> impl Iterator<Item = (usize, u32, bool)> {
        let rows = self.candidates.ranks(cut.column()).iter().copied().zip(&self.failures).enumerate();
        let near =
            rows.filter(|&(_, (rank, &failures))| failures == 0 || (failures == 1 && !cut.admits(rank)));
        near.map(|(row, (rank, &failures))| (row, rank, failures == 0))
    }

    /// The ranks in its column of the seen rows that pass all other clauses, and pass this cut or fail it.
    fn seen_ranks(&self, cut: &Cut, passing: bool) -> impl Iterator<Item = u32> {
        let rows =
            self.passing_others(cut).filter(move |&(row, _, passes)| passes == passing && self.is_seen[row]);
        rows.map(|(_, rank, _)| rank)
    }

    fn witnesses(&self, cut: &Cut) -> impl Iterator<Item = u32> {
        self.seen_ranks(cut, false)
    }

    fn add_tight(&mut self, cuts: &[Cut]) {
        let is_member = |&row: &usize| self.is_seen[row] && self.candidates.passes(cuts, row);
        let members: Vec<usize> = (0..self.is_seen.len()).filter(is_member).collect();
        for cut in cuts {
            let cut = self.around(cut, &members);
            self.count_failures(&cut, 1);
            self.clauses.push(Clause { cut, ends: [None; 2] });
        }
        sorting::sort_by(&mut self.clauses, |one, other| one.cut.column().cmp(&other.cut.column()));
    }

    /// The tightest cut of the same form that admits the members.
    fn around(&self, cut: &Cut, members: &[usize]) -> Cut {
        let column = cut.column();
        let held = members.iter().map(|&row| self.candidates.ranks(column)[row]);
        let missing = held.clone().any(|rank| rank == MISSING);
        let values = held.filter(|&rank| rank != MISSING);
        match cut {
            _ if missing && values.clone().next().is_none() => Cut::only_missing(column),
            &Cut::Interval { ranks, .. } => {
                let open = [0, self.candidates.distinct(column) - 1];
                let tight = extremes(values).unwrap_or(ranks);
                let end = |side: usize| {
                    if self.keeps_form && ranks[side] == open[side] { open[side] } else { tight[side] }
                };
                Cut::Interval { column, ranks: [end(0), end(1)], missing }
            }
            Cut::Subset { levels, .. } if self.lists_failing(cut) => {
                Cut::Subset { column, levels: levels.clone(), missing }
            }
            Cut::Subset { .. } => Cut::Subset { column, levels: self.levels(column, values, true), missing },
        }
    }

    fn lists_failing(&self, cut: &Cut) -> bool {
        self.keeps_form && !self.candidates.lists_passing(cut)
    }

    /// The levels of a column that are among these ranks, or those that are not.
    fn levels(&self, column: usize, ranks: impl Iterator<Item = u32>, are_among: bool) -> Vec<u32> {
        let mut is_among = vec![false; self.candidates.distinct(column) as usize];
        ranks.for_each(|level| is_among[level as usize] = true);
        (0..).zip(is_among).filter(|&(_, is_among)| is_among == are_among).map(|(level, _)| level).collect()
    }

    fn count_failures(&mut self, cut: &Cut, change: i32) {
        for (failures, &rank) in self.failures.iter_mut().zip(self.candidates.ranks(cut.column())) {
            *failures = failures.wrapping_add_signed(change * i32::from(!cut.admits(rank)));
        }
    }

    /// Drops the idle clauses and loosens the others. Says whether anything changed.
    fn revise(&mut self) -> bool {
        let before = self.clauses.clone();
        for index in (0..self.clauses.len()).rev() {
            if self.witnesses(&self.clauses[index].cut).next().is_none() {
                let idle = self.clauses.remove(index);
                self.count_failures(&idle.cut, -1);
            }
        }
        for index in 0..self.clauses.len() {
            let cut = &self.clauses[index].cut;
            let Some(placed) = self.with_ends_placed(cut).or_else(|| self.with_fewest_failing(cut)) else {
                continue;
            };
            if placed != self.clauses[index] {
                self.count_failures(&placed.cut, 1);
                let old = std::mem::replace(&mut self.clauses[index], placed);
                self.count_failures(&old.cut, -1);
            }
        }
        self.clauses != before
    }

    /// Each end lies between the members and the nearest witness on its side, or is open if there is none.
    fn with_ends_placed(&self, cut: &Cut) -> Option<Clause> {
        let &Cut::Interval { column, ranks, missing } = cut else { return None };
        let Values::Numbers(numbers, notation) = self.candidates.values(column) else { return None };
        let has_value = |&rank: &u32| rank != MISSING;
        let [least, greatest] = extremes(self.seen_ranks(cut, true).filter(has_value)).unwrap_or(ranks);
        let mut below = None;
        let mut above = None;
        for rank in self.witnesses(cut).filter(has_value) {
            if rank < least {
                below = below.max(Some(rank));
            } else {
                above = Some(rank.min(above.unwrap_or(rank)));
            }
        }
        let [min, max] = [(least, below), (greatest, above)].map(|(member, witness)| {
            witness.map(|witness| threshold::between(numbers.at(member), numbers.at(witness), *notation))
        });
        let first = min.map_or(0, |min| numbers.count_while(|number| number < min));
        let end = max.map_or(numbers.len(), |max| numbers.count_while(|number| number <= max));
        Some(Clause { cut: Cut::Interval { column, ranks: [first, end - 1], missing }, ends: [min, max] })
    }

    /// A set that lists the levels that fail needs only those of its witnesses.
    fn with_fewest_failing(&self, cut: &Cut) -> Option<Clause> {
        let &Cut::Subset { column, missing, .. } = Some(cut).filter(|cut| self.lists_failing(cut))? else {
            return None;
        };
        let levels = self.levels(column, self.witnesses(cut).filter(|&rank| rank != MISSING), false);
        Some(Clause { cut: Cut::Subset { column, levels, missing }, ends: [None; 2] })
    }
}

fn extremes(ranks: impl Iterator<Item = u32>) -> Option<[u32; 2]> {
    ranks.map(|rank| [rank; 2]).reduce(|[least, greatest], [rank, _]| [least.min(rank), greatest.max(rank)])
}
