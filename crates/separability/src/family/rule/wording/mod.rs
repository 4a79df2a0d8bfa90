//! A rule in words: no idle limit, no idle end, and short thresholds.
//!
//! The cuts are first drawn tight around their members, which forgets all that the search chose freely. Then they
//! are loosened one at a time. A row that fails just one cut is a *witness* for it: a cut without a witness can go,
//! and an end can move out as far as its nearest witness.
//!
//! Invariant: the seen rows that pass never change, and no other row is looked at until the rule is final.

#[cfg(test)]
mod tests;
mod threshold;

use super::candidates::{Candidates, Values};
use super::{Cut, MISSING};
use crate::Span;
use crate::score::Sums;
use geom_core::decimal::Decimal;

/// Moving one threshold changes the gaps of the others. They nearly always come to rest within this many rounds.
const CENTRING_ROUNDS: usize = 4;

/// A rule as it is printed.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Described {
    /// By ascending column: what passes, and the sums of the seen rows in the rule without this limit.
    pub(crate) limits: Vec<(usize, Span, Sums)>,
    /// All rows that pass, seen or not, ascending.
    pub(crate) rows: Vec<usize>,
}

/// Words the rule so that it holds the same seen rows as the cuts. Takes time linear in the rows for each cut.
pub(crate) fn describe(
    candidates: &Candidates,
    cuts: &[Cut],
    amounts: &[Sums],
    is_seen: &[bool],
) -> Described {
    let mut draft = Draft::tight(candidates, cuts, is_seen);
    // The first round only loosens, so every witness stays one and every threshold stays the shortest. Later rounds
    // keep those promises only if they come to rest.
    draft.revise();
    let mut centred = draft.clone();
    let is_at_rest = (0..CENTRING_ROUNDS).any(|_| !centred.revise());
    if is_at_rest { centred.finish(amounts) } else { draft.finish(amounts) }
}

/// A cut, with the ends to print if it is an interval.
#[derive(Clone, PartialEq)]
struct Clause {
    cut: Cut,
    ends: [Option<Decimal>; 2],
}

#[derive(Clone)]
struct Draft<'a> {
    candidates: &'a Candidates,
    is_seen: &'a [bool],
    clauses: Vec<Clause>,
    /// For each row, how many clauses it fails.
    failures: Vec<u32>,
}

impl<'a> Draft<'a> {
    fn tight(candidates: &'a Candidates, cuts: &[Cut], is_seen: &'a [bool]) -> Self {
        let passes = |row: usize| cuts.iter().all(|cut| cut.admits(candidates.ranks(cut.column())[row]));
        let members: Vec<usize> = (0..is_seen.len()).filter(|&row| is_seen[row] && passes(row)).collect();
        let mut draft = Self { candidates, is_seen, clauses: Vec::new(), failures: vec![0; is_seen.len()] };
        for cut in cuts {
            let cut = around(cut, candidates.ranks(cut.column()), &members);
            draft.count_failures(&cut, 1);
            draft.clauses.push(Clause { cut, ends: [None; 2] });
        }
        draft.clauses.sort_by_key(|clause| clause.cut.column());
        draft
    }

    fn count_failures(&mut self, cut: &Cut, change: i32) {
        for (failures, &rank) in self.failures.iter_mut().zip(self.candidates.ranks(cut.column())) {
            *failures = failures.wrapping_add_signed(change * i32::from(!cut.admits(rank)));
        }
    }

    /// The seen rows that fail this cut alone, with their ranks in its column.
    fn witnesses(&self, cut: &Cut) -> impl Iterator<Item = (usize, u32)> {
        let rows = self.candidates.ranks(cut.column()).iter().copied().enumerate();
        rows.filter(|&(row, rank)| self.failures[row] == 1 && self.is_seen[row] && !cut.admits(rank))
    }

    /// Drops the idle clauses and places the ends of the others. Says whether anything changed.
    fn revise(&mut self) -> bool {
        let before = self.clauses.clone();
        for index in (0..self.clauses.len()).rev() {
            if self.witnesses(&self.clauses[index].cut).next().is_none() {
                let idle = self.clauses.remove(index);
                self.count_failures(&idle.cut, -1);
            }
        }
        for index in 0..self.clauses.len() {
            let Some(placed) = self.with_ends_placed(&self.clauses[index].cut) else { continue };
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
        let &Cut::Interval { column, ranks } = cut else { return None };
        let Values::Numbers(numbers, notation) = self.candidates.values(column) else { return None };
        let rows = self.candidates.ranks(column).iter().zip(&self.failures).zip(self.is_seen);
        let members = rows.filter(|&((_, &failures), &is_seen)| is_seen && failures == 0);
        let [least, greatest] = extremes(members.map(|((&rank, _), _)| rank)).unwrap_or(ranks);
        let mut below = None;
        let mut above = None;
        for (_, rank) in self.witnesses(cut).filter(|&(_, rank)| rank != MISSING) {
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
        Some(Clause { cut: Cut::Interval { column, ranks: [first, end - 1] }, ends: [min, max] })
    }

    fn finish(&self, amounts: &[Sums]) -> Described {
        let rows: Vec<usize> = (0..self.failures.len()).filter(|&row| self.failures[row] == 0).collect();
        let inside: Sums = rows.iter().filter(|&&row| self.is_seen[row]).map(|&row| amounts[row]).sum();
        let limit = |clause: &Clause| {
            let kept_out: Sums = self.witnesses(&clause.cut).map(|(row, _)| amounts[row]).sum();
            (clause.cut.column(), self.span(clause), inside + kept_out)
        };
        Described { limits: self.clauses.iter().map(limit).collect(), rows }
    }

    fn span(&self, clause: &Clause) -> Span {
        match (&clause.cut, self.candidates.values(clause.cut.column())) {
            (Cut::Subset { levels, .. }, Values::Names(names)) => {
                Span::Values(levels.iter().map(|&level| names[level as usize].clone()).collect())
            }
            _ => Span::Interval { min: clause.ends[0], max: clause.ends[1] },
        }
    }
}

/// The tightest cut of the same kind that admits the members.
fn around(cut: &Cut, ranks: &[u32], members: &[usize]) -> Cut {
    let held = members.iter().map(|&row| ranks[row]);
    match cut {
        &Cut::Interval { column, ranks } => Cut::Interval { column, ranks: extremes(held).unwrap_or(ranks) },
        Cut::Subset { column, levels } => {
            let mut is_held = vec![false; levels.last().map_or(0, |&last| last as usize + 1)];
            held.for_each(|level| is_held[level as usize] = true);
            let levels = levels.iter().copied().filter(|&level| is_held[level as usize]).collect();
            Cut::Subset { column: *column, levels }
        }
    }
}

fn extremes(ranks: impl Iterator<Item = u32>) -> Option<[u32; 2]> {
    ranks.map(|rank| [rank; 2]).reduce(|[least, greatest], [rank, _]| [least.min(rank), greatest.max(rank)])
}
