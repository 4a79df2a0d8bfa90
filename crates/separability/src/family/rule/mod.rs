//! Rules on a few columns of a table: an interval of numbers, or a subset of categories, on each.

mod candidates;
mod categories;
mod conditions;
mod numbers;
mod screening;
mod set;
mod wording;

use super::{
    Description, FamilyInput, Found, Prepared, ShapeFamily, Sketch, Variation, heading, require_pruned,
};
use crate::input::observations::Observations;
use crate::input::placement::Fidelity;
use crate::objective::purity;
use crate::score::fraction::{Fraction, from_decimal, whole};
use crate::score::{Floor, PointValues, Scorer, Sums, Valuation};
use crate::search::control::Control;
use crate::search::subgroup::{Conjunction, Cut, MISSING, Restrictions, RuleTask};
use crate::{Column, Condition, Error, Geometry, Limit, Method, Outline};
use candidates::Candidates;
use conditions::ConditionSums;
use set::RuleSets;
use std::cmp::Ordering;
use std::sync::Arc;
use wording::{Clause, Wording};

/// Far above any real table, and low enough for a list of columns in every node of the search.
const MAX_COLUMNS: usize = 10_000;

#[derive(Clone)]
struct Rules {
    candidates: Arc<Candidates>,
    restrictions: Restrictions,
    /// How many searched rows each point stands for; 1 if absent. No replicate moves them.
    counts: Option<Arc<Vec<u64>>>,
}

pub(super) fn prepare(
    columns: Vec<Column>,
    max_columns: usize,
    input: FamilyInput,
) -> Result<Prepared, Error> {
    Error::require(max_columns > 0, "`max_columns` must be at least 1")?;
    let refusal = format!(
        "{} columns are more than the limit of {MAX_COLUMNS}; choose some with `coords`",
        columns.len()
    );
    Error::require(columns.len() <= MAX_COLUMNS, &refusal)?;
    let (usable, note) = screening::usable_columns(columns, input)?;
    let headings = usable.iter().map(|(position, column)| heading((*position, column))).collect();
    let candidates = Candidates::new(usable.into_iter().map(|(_, column)| column).collect());
    let asked = &input.settings.rules;
    let restrictions = Restrictions {
        max_columns,
        without_column: None,
        max_conditions: None,
        one_sided: asked.one_sided,
        max_values: asked.max_values.map(|most| most.try_into().unwrap_or(u32::MAX)),
        use_missing: asked.use_missing,
        min_rows: asked.min_rows.unwrap_or(0),
        condition_cost: asked.fixed_cost().map(from_decimal).unwrap_or_default(),
    };
    let counts = input.observations.counts.clone();
    let rules = Rules { candidates: Arc::new(candidates), restrictions, counts };
    let family: Arc<dyn ShapeFamily> = match input.settings.max_rules {
        Some(most) => Arc::new(RuleSets { rules, most }),
        None => Arc::new(rules),
    };
    Ok(Prepared { family, headings, fidelity: Fidelity::Exact, notes: Vec::from_iter(note) })
}

fn needs_amounts() -> Error {
    Error::settings("subgroups need labels and a score on them")
}

impl Rules {
    /// The rows of a point that a search under this valuation sees.
    fn seen_rows(&self, valuation: &Valuation, point: usize) -> u64 {
        if valuation.is_present(point) { self.counts.as_ref().map_or(1, |counts| counts[point]) } else { 0 }
    }

    fn wording(&self, valuation: &Valuation, rule: &Conjunction) -> Wording<'_> {
        Wording::new(&self.candidates, &rule.cuts, self.seen(valuation), !self.restrictions.is_plain())
    }

    /// Words that have no condition which the cuts do not have.
    fn wording_in_form(&self, valuation: &Valuation, rule: &Conjunction) -> Wording<'_> {
        Wording::new(&self.candidates, &rule.cuts, self.seen(valuation), true)
    }

    fn seen(&self, valuation: &Valuation) -> Vec<bool> {
        (0..valuation.len()).map(|point| self.seen_rows(valuation, point) > 0).collect()
    }

    fn with(&self, variation: &Variation) -> Self {
        let mut rules = self.clone();
        let restrictions = &mut rules.restrictions;
        match variation {
            Variation::ConditionCost(cost) => restrictions.condition_cost = cost.clone(),
            Variation::WithoutColumn(column) => restrictions.without_column = Some(*column),
            Variation::Counts(counts) => rules.counts = counts.clone(),
            Variation::Scaled { rows, value } => {
                restrictions.min_rows = (restrictions.min_rows as f64 * rows) as u64;
                restrictions.condition_cost *= value;
            }
        }
        rules
    }

    fn cost(&self, conditions: usize) -> Fraction {
        &self.restrictions.condition_cost * whole(conditions as i128)
    }

    fn limit(&self, wording: &Wording, clause: &Clause, valuation: &Valuation, scorer: &Scorer) -> Limit {
        let sums = wording.limit_sums(clause, &|point| valuation.sums(point));
        let conditions = wording.conditions(clause, &sums);
        let count = wording.condition_count();
        let value = |held: Sums, dropped: usize| {
            Some(valuation.number(&(scorer.value(held)? - self.cost(count - dropped))))
        };
        let condition = |ConditionSums { kind, without, .. }| Condition {
            kind,
            value_without: value(without, 1),
            p_value: None,
            stability: None,
        };
        Limit {
            column: clause.cut.column(),
            span: wording.span(clause),
            missing: clause.cut.admits(MISSING),
            excluded: wording.excluded(clause),
            value_without: value(sums.inside + sums.outside, conditions.len()),
            purity_without: purity(sums.inside + sums.outside, scorer.totals),
            conditions: conditions.into_iter().map(condition).collect(),
        }
    }
}

impl ShapeFamily for Rules {
    fn check_support(&self, _: &Valuation, method: Method) -> Result<(), Error> {
        require_pruned(method, "find subgroups")
    }

    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error> {
        let (PointValues::Amounts(amounts, _), Some(bar)) = (&valuation.values, valuation.bar(floor)) else {
            return Err(needs_amounts());
        };
        let counted = if self.restrictions.has_min_rows() { amounts.len() } else { 0 };
        let row_counts = &Vec::from_iter((0..counted).map(|point| self.seen_rows(valuation, point)));
        let task = RuleTask {
            columns: self.candidates.ranked(),
            amounts,
            row_counts,
            restrictions: &self.restrictions,
        };
        let cost = |rule: &Conjunction| match rule.paid_conditions {
            // A rule that is not proven may have paid for a condition that its wording does without.
            1.. if !control.stop_at_first => self.cost(self.wording(valuation, rule).condition_count()),
            paid => self.cost(paid as usize),
        };
        Found::by_score_less(valuation, floor, || Ok(task.search(&bar, control)), cost)
    }

    fn describe(&self, valuation: &Valuation, _: &Observations, sketch: &Sketch) -> Description {
        let (Some(scorer), Some(rule)) = (valuation.scorer(), sketch.read()) else {
            return Description::default();
        };
        let wording = self.wording(valuation, &rule);
        let limits = wording.clauses.iter().map(|clause| self.limit(&wording, clause, valuation, scorer));
        let geometry = Geometry::Rule(limits.collect());
        let outline =
            Outline { geometry, margin: 0.0, survives_rounding: true, is_flat: false, supports: Vec::new() };
        let (members, covered) = wording.rows().partition(|&point| valuation.is_present(point));
        Description { outline: Some(outline), members, touching: Vec::new(), covered }
    }

    fn varied(&self, variation: &Variation) -> Option<Arc<dyn ShapeFamily>> {
        Some(Arc::new(self.with(variation)))
    }

    fn compare_points(&self, left: usize, right: usize) -> Ordering {
        let ranks = |point: usize| self.candidates.ranked().iter().map(move |column| column.ranks[point]);
        ranks(left).cmp(ranks(right))
    }

    fn condition_sums(
        &self,
        valuation: &Valuation,
        sketch: &Sketch,
        amounts: &dyn Fn(usize) -> Sums,
    ) -> Vec<[Sums; 2]> {
        self.wording(valuation, &sketch.read().unwrap_or_default()).condition_sums(amounts)
    }
}
