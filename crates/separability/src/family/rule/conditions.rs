//! The conditions of a worded limit, and the rows that each decides.

use super::candidates::Values;
use super::wording::{Clause, Wording};
use super::{Cut, MISSING};
use crate::ConditionKind;
use crate::score::Sums;

/// Some rows that pass all other limits, as one condition divides them.
pub(super) struct ConditionSums {
    pub(super) kind: ConditionKind,
    pub(super) let_in: Sums,
    pub(super) kept_out: Sums,
    /// What the rule would hold without the condition.
    pub(super) without: Sums,
}

/// The rows that pass all other limits, by what one limit sees of them.
pub(super) struct LimitSums {
    pub(super) inside: Sums,
    pub(super) outside: Sums,
    missing: Sums,
    /// For an interval, below it and above it. For a set, each level.
    parts: Vec<Sums>,
}

impl Wording<'_> {
    /// Takes one pass over the rows.
    pub(super) fn limit_sums(&self, clause: &Clause, amounts: &dyn Fn(usize) -> Sums) -> LimitSums {
        let cut = &clause.cut;
        let parts =
            if let Values::Names(names) = self.candidates.values(cut.column()) { names.len() } else { 2 };
        let mut sums = LimitSums {
            inside: Sums::ZERO,
            outside: Sums::ZERO,
            missing: Sums::ZERO,
            parts: vec![Sums::ZERO; parts],
        };
        for (row, rank, passes) in self.passing_others(cut) {
            let amounts = amounts(row);
            *(if passes { &mut sums.inside } else { &mut sums.outside }) += amounts;
            match cut {
                _ if rank == MISSING => sums.missing += amounts,
                Cut::Interval { ranks, .. } if !passes => sums.parts[usize::from(rank > ranks[1])] += amounts,
                Cut::Subset { levels, .. } if !levels.is_empty() => sums.parts[rank as usize] += amounts,
                _ => {}
            }
        }
        sums
    }

    /// For each condition of the rule, in order: the sums over the rows that it lets in, and over those that it keeps out.
    pub(super) fn condition_sums(&self, amounts: &dyn Fn(usize) -> Sums) -> Vec<[Sums; 2]> {
        let of_clause = |clause| self.conditions(clause, &self.limit_sums(clause, amounts));
        self.clauses
            .iter()
            .flat_map(of_clause)
            .map(|condition| [condition.let_in, condition.kept_out])
            .collect()
    }

    /// The names of the levels that fail a set, if they are fewer than those that pass and are not none.
    pub(super) fn excluded(&self, clause: &Clause) -> Option<Vec<String>> {
        let name = |kind| if let ConditionKind::NotIn(name) = kind { Some(name) } else { None };
        let names: Vec<String> = self.kinds(clause).into_iter().filter_map(|(kind, _)| name(kind)).collect();
        (!names.is_empty()).then_some(names)
    }

    pub(super) fn condition_count(&self) -> usize {
        self.clauses.iter().map(|clause| self.kinds(clause).len()).sum()
    }

    /// Each condition, with its place among the parts of a [`LimitSums`].
    fn kinds(&self, Clause { cut, ends }: &Clause) -> Vec<(ConditionKind, usize)> {
        let mut kinds: Vec<_> = match (cut, self.candidates.values(cut.column())) {
            (Cut::Subset { levels, missing: true, .. }, _) if levels.is_empty() => {
                return vec![(ConditionKind::OnlyMissing, 0)];
            }
            (Cut::Subset { levels, .. }, Values::Names(names)) => {
                let lists_passing = self.candidates.lists_passing(cut);
                let kind = if lists_passing { ConditionKind::In } else { ConditionKind::NotIn };
                let named = (0..names.len())
                    .filter(|&level| levels.binary_search(&(level as u32)).is_ok() == lists_passing);
                named.map(|level| (kind(names[level].clone()), level)).collect()
            }
            _ => [ConditionKind::Min, ConditionKind::Max]
                .into_iter()
                .zip(0..)
                .filter(|&(_, side)| ends[side].is_some())
                .collect(),
        };
        if cut.admits(MISSING) {
            kinds.push((ConditionKind::OrMissing, 0));
        } else if kinds.is_empty() {
            kinds.push((ConditionKind::NotMissing, 0));
        }
        kinds
    }

    /// A condition that narrows the rule sets the members against the rows that it alone keeps out. One that widens
    /// it sets the rows that it lets in against those that its limit keeps out.
    pub(super) fn conditions(&self, clause: &Clause, sums: &LimitSums) -> Vec<ConditionSums> {
        let kinds = self.kinds(clause);
        let is_alone = kinds.len() == 1;
        let narrowing = |kept_out| [sums.inside, kept_out, sums.inside + kept_out];
        let widening = |let_in| [let_in, sums.outside, sums.inside - let_in];
        let of_kind = |(kind, part): (ConditionKind, usize)| {
            let [let_in, kept_out, without] = match kind {
                _ if is_alone => narrowing(sums.outside),
                ConditionKind::In(_) => widening(sums.parts[part]),
                ConditionKind::OrMissing => widening(sums.missing),
                _ => narrowing(sums.parts[part]),
            };
            ConditionSums { kind, let_in, kept_out, without }
        };
        kinds.into_iter().map(of_kind).collect()
    }
}
