//! Sets of rules, whose union is one shape.
//!
//! Given the other rules of a set, the best rule is an exact search on the rows that they leave, with their sums as an
//! offset. [`exchange`] repeats that search until no rule can be added or replaced to the set's gain. It starts from the best
//! single rule, and perhaps again from [`purer`] ones.

mod exchange;
mod purer;
mod union;

use super::wording::Wording;
use super::{Rules, needs_amounts};
use crate::answer::rule_set::SetRule;
use crate::family::{Description, Found, FoundShape, ShapeFamily, Sketch, Variation};
use crate::input::observations::{Membership, Observations};
use crate::objective::purity;
use crate::score::{Floor, Sums, Valuation};
use crate::search::control::Control;
use crate::search::subgroup::Conjunction;
use crate::{Error, Geometry, Limit, Method, Outline, Proof};
use exchange::Exchange;
use std::cmp::Ordering;
use std::sync::Arc;
use union::{Member, Union};

/// The unions of up to `most` rules.
pub(super) struct RuleSets {
    pub(super) rules: Rules,
    pub(super) most: usize,
}

impl RuleSets {
    /// The better set of the two starts, and whether every search for it ran to its end.
    fn best_set<'a>(
        &self,
        empty: Union<'a>,
        enough: Option<&Floor>,
        control: &Control,
    ) -> Result<(Union<'a>, bool), Error> {
        let (first, is_proven) = Exchange::new(empty, self.most).run(enough, control)?;
        if !is_proven || enough.zip(first.value()).is_some_and(|(floor, value)| floor.admits(&value)) {
            return Ok((first, is_proven));
        }
        // The second start begins below the value that has been reported.
        let ignore = |_, _| {};
        let mut control = control.reporting_to(&ignore);
        control.stop_at_first = false;
        let Some(start) = purer::purer_start(&first, self.most, &control)? else {
            return Ok((first, !control.should_stop()));
        };
        let (second, is_proven) = Exchange::starting_at(start, self.most).run(enough, &control)?;
        Ok((if second.value() > first.value() { second } else { first }, is_proven))
    }

    /// A set that was found, and each of its rules as it is printed.
    fn worded<'a>(
        &'a self,
        valuation: &'a Valuation,
        sketch: &Sketch,
    ) -> Option<(Union<'a>, Vec<Wording<'a>>)> {
        // Every searched row is seen, so the words hold just the rows for which the other rules were proven.
        let rules: Vec<Conjunction> = sketch.read()?;
        let wordings = Vec::from_iter(rules.iter().map(|rule| self.rules.wording_in_form(valuation, rule)));
        let members = wordings.iter().map(|wording| Member::new(wording, valuation.len())).collect();
        Some((Union::new(&self.rules, valuation, valuation.scorer()?, members), wordings))
    }

    fn describe_rule(
        &self,
        set: &Union,
        index: usize,
        wording: &Wording,
        observations: &Observations,
    ) -> SetRule {
        let rest = set.without(index);
        let left = rest.what_is_left();
        let limit = |clause| {
            let sums = wording.limit_sums(clause, &|point| left.valuation.sums(point));
            Limit {
                purity_without: purity(rest.sums + sums.inside + sums.outside, set.scorer.totals),
                ..self.rules.limit(wording, clause, &left.valuation, &left.scorer)
            }
        };
        let rows = |are_added: bool, count: &dyn Fn(usize) -> u64| -> u64 {
            wording.rows().filter(|&point| !are_added || !rest.holds[point]).map(count).sum()
        };
        let [rows_of_any, rows_added] =
            [false, true].map(|added| rows(added, &|point| observations.count(point)));
        let [class_rows, class_rows_added] = [false, true].map(|added| {
            let has_labels = !matches!(observations.membership, Membership::Unlabelled);
            has_labels.then(|| rows(added, &|point| observations.count_of(set.valuation.class, point)))
        });
        SetRule {
            limits: wording.clauses.iter().map(limit).collect(),
            rows: rows_of_any,
            rows_added,
            class_rows,
            class_rows_added,
            value_added: set
                .value()
                .zip(rest.value())
                .map(|(with, without)| set.valuation.number(&(with - without))),
        }
    }
}

impl ShapeFamily for RuleSets {
    fn check_support(&self, valuation: &Valuation, method: Method) -> Result<(), Error> {
        self.rules.check_support(valuation, method)
    }

    /// The floor cannot prune, since a set may rise above it by way of worse ones. So a replicate takes the
    /// same steps as the observations did, and the test is exact for those steps.
    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error> {
        let empty =
            Union::new(&self.rules, valuation, valuation.scorer().ok_or_else(needs_amounts)?, Vec::new());
        let enough = control.stop_at_first.then_some(floor);
        let (set, is_proven) = self.best_set(empty, enough, control)?;
        let rules: Vec<&Conjunction> = set.members.iter().map(|member| &member.rule).collect();
        let value = set.value().filter(|value| floor.admits(value));
        let shape =
            value.map(|value| FoundShape { value, sums: Some(set.sums), sketch: Sketch::new(&rules) });
        let shortfall = if is_proven { Proof::EachRule } else { Proof::Stopped };
        Ok(Found::new(valuation.class, Vec::from_iter(shape), valuation.ceiling(), Some(shortfall)))
    }

    fn describe(&self, valuation: &Valuation, observations: &Observations, sketch: &Sketch) -> Description {
        let Some((set, wordings)) = self.worded(valuation, sketch) else { return Description::default() };
        let rules = wordings
            .iter()
            .enumerate()
            .map(|(index, wording)| self.describe_rule(&set, index, wording, observations));
        let geometry = Geometry::RuleSet(rules.collect());
        let outline =
            Outline { geometry, margin: 0.0, survives_rounding: true, is_flat: false, supports: Vec::new() };
        let members = (0..valuation.len()).filter(|&point| set.holds[point]).collect();
        Description { outline: Some(outline), members, ..Description::default() }
    }

    fn varied(&self, variation: &Variation) -> Option<Arc<dyn ShapeFamily>> {
        Some(Arc::new(Self { rules: self.rules.with(variation), most: self.most }))
    }

    fn compare_points(&self, left: usize, right: usize) -> Ordering {
        self.rules.compare_points(left, right)
    }

    /// A condition decides only the points that no other rule holds.
    fn condition_sums(
        &self,
        valuation: &Valuation,
        sketch: &Sketch,
        amounts: &dyn Fn(usize) -> Sums,
    ) -> Vec<[Sums; 2]> {
        let Some((set, wordings)) = self.worded(valuation, sketch) else { return Vec::new() };
        let of_rule = |(index, wording): (usize, &Wording)| {
            let rest = set.without(index);
            wording.condition_sums(&|point| if rest.holds[point] { Sums::ZERO } else { amounts(point) })
        };
        wordings.iter().enumerate().flat_map(of_rule).collect()
    }

    /// Each step depends on the last, and none can be shared out by a floor.
    fn is_worth_dividing(&self) -> bool {
        false
    }
}
