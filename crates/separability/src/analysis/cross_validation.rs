//! Chooses the cost of a condition: fit on some rows at each cost, and score on the others.
//!
//! Every row is judged by the rule that was found without its fold. Those rows' sums are pooled and given the
//! question's own score, so any measure will do, and a small fold does not have to meet a constraint by itself.

use super::subsample::even_shares;
use super::{Analysis, RunContext};
use crate::family::Variation;
use crate::input::observations::Observations;
use crate::null::random::Random;
use crate::score::fraction::{self, from_decimal};
use crate::score::{Floor, Scorer, Sums};
use crate::search::control::Control;
use crate::{CostTrial, CrossValidation, Error, Note, Proof, parallel};
use geom_core::decimal::Decimal;

/// The usual number.
const FOLDS: usize = 5;
/// How many round costs are tried. Each fold has four fifths of the rows, so with the first search and the last they
/// take at most 26 times one search. The highest is a fifth of the value or more, which hardly any condition earns.
const COSTS: usize = 6;
/// The least cost, as a share of the best value without one. Lower ones did no better on the benchmark's tables.
const LEAST_COST: f64 = 0.005;
/// The cost where there can be no cross-validation, likewise: about the median of those that it chooses on the
/// benchmark's tables.
const DEFAULT_COST: f64 = 0.02;
/// A higher cost is preferred if it scores within one standard error of the best, or within this share of it. On eight
/// real tables, that share saved conditions at no loss on held-out rows, and half as much again began to lose.
const NEGLIGIBLE_LOSS: f64 = 0.02;
/// The part of the time for the search without a cost. The folds take about ten times as long.
const FIRST_SHARE_OF_TIME: f64 = 0.1;
/// The holdout has the last stream of the seed, and replicates have those from 0.
const STREAM: u64 = u64::MAX - 1;

/// A cost, and how it was arrived at.
pub(crate) struct ChosenCost {
    pub(crate) cost: Decimal,
    pub(crate) cross_validation: Option<CrossValidation>,
    pub(crate) note: Option<Note>,
}

/// How the rule that was found without one fold, at one cost, does on that fold.
#[derive(Clone, Copy)]
struct FoldResult {
    held: Sums,
    conditions: usize,
    was_stopped: bool,
}

impl Analysis {
    /// The analysis must have no cost yet. If it has several classes, the one that does best without a cost decides.
    pub(crate) fn choose_cost(&self, seed: u64, control: &Control) -> Result<ChosenCost, Error> {
        let first = RunContext::new(control.with_share_of_time(FIRST_SHARE_OF_TIME), Floor::none());
        let free = rayon::scope(|_| self.best_of_classes(&first))?;
        // This search settles the class and the costs to try, so the choice is cut short with it.
        let was_stopped = free.proof() == Proof::Stopped;
        let value = fraction::to_f64(&free.value);
        let costs: Vec<Decimal> = round_numbers(value * LEAST_COST).take(COSTS).collect();
        let analysis = self.of_class(free.class);
        let valuation = analysis.valuation(free.class, &[]);
        let Some(scorer) = valuation.scorer().filter(|_| !costs.is_empty()) else {
            let reason = match was_stopped {
                true => "`time_limit` was too short to find a rule without a cost",
                false => "the search without a cost found no rule of any value",
            };
            return Ok(by_default(value, reason));
        };
        let class_rows = self.objective.totals(&self.observations, free.class).class_rows;
        if class_rows < FOLDS as u64 {
            return Ok(by_default(
                value,
                &format!("the class has too few rows to split, {class_rows} for {FOLDS} folds"),
            ));
        }

        let folds = analysis.folds(FOLDS, &mut Random::new(seed, STREAM));
        let one_search = even_shares(control, FOLDS * costs.len(), FOLDS);
        let paths = parallel::map(&folds, |fold| analysis.path(fold, &costs, control, &one_search));
        let paths: Vec<Vec<FoldResult>> =
            paths.into_iter().filter_map(Result::transpose).collect::<Result<_, _>>()?;
        if paths.len() < 2 {
            return Ok(by_default(value, "`time_limit` was too short to search two folds"));
        }
        let is_whole =
            !was_stopped && paths.len() == FOLDS && paths.iter().flatten().all(|result| !result.was_stopped);
        let cut_short = "cross-validation was cut short, so the cost was chosen by unproven rules or fewer folds; raise `time_limit`";
        let validation = compare(&costs, &paths, scorer);
        Ok(ChosenCost {
            cost: validation.chosen.cost,
            cross_validation: Some(validation),
            note: (!is_whole).then(|| Note::new("cross_validation_cut_short", cut_short)),
        })
    }

    /// One fold's result at each of the ascending costs; `None` if time ran out.
    ///
    /// The number of conditions falls as the cost rises. Where it is the same at two costs, one rule is the best at
    /// all between, which need no search.
    fn path<'a>(
        &self,
        fold: &Observations,
        costs: &[Decimal],
        control: &Control,
        one_search: &dyn Fn() -> Control<'a>,
    ) -> Result<Option<Vec<FoldResult>>, Error> {
        let mut results: Vec<Option<FoldResult>> = vec![None; costs.len()];
        let of_fold = self.objective.valuation(fold, self.classes[0]);
        while let Some(open) = next_open(&mut results) {
            if control.should_stop() {
                return Ok(None);
            }
            let at_cost = self.varied(&Variation::ConditionCost(from_decimal(costs[open])));
            let fit = at_cost.without_fold(fold, FOLDS).fit(&one_search())?;
            let held = fit.members.iter().map(|&point| of_fold.sums(point)).sum();
            results[open] =
                Some(FoldResult { held, conditions: fit.conditions(), was_stopped: fit.was_stopped });
        }
        Ok(results.into_iter().collect())
    }
}

/// Fills in the results that follow from their neighbours, and gives the next to search: the middle of the first
/// run that is still open.
fn next_open(results: &mut [Option<FoldResult>]) -> Option<usize> {
    loop {
        let start = results.iter().position(Option::is_none)?;
        let end = start + results[start..].iter().take_while(|result| result.is_none()).count();
        let before = start.checked_sub(1).and_then(|before| results[before]);
        // No cost can take a condition from a rule that has none.
        let fewest = results.get(end).copied().flatten().map_or(0, |after| after.conditions);
        match before {
            Some(before) if before.conditions == fewest => results[start..end].fill(Some(before)),
            _ => return Some(start.midpoint(end - 1)),
        }
    }
}

fn by_default(value: f64, reason: &str) -> ChosenCost {
    let cost = round_numbers(value * DEFAULT_COST).next().unwrap_or_default();
    let text = format!(
        "`condition_cost auto` could not cross-validate: {reason}. It took a cost of {cost}, a few hundredths of the best value"
    );
    ChosenCost { cost, cross_validation: None, note: Some(Note::new("no_cross_validation", text)) }
}

/// 1, 2, 5, 10, 20 and so on, from the first that is at least `least`. None unless that is positive. A user can give
/// such a cost again.
fn round_numbers(least: f64) -> impl Iterator<Item = Decimal> {
    let first = least.is_normal().then(|| least.log10().floor() as i16);
    let exponents = first.into_iter().flat_map(|first| first..i16::MAX);
    let numbers = exponents.flat_map(|exponent| [1, 2, 5].map(|digit| Decimal::new(digit, exponent)));
    numbers.skip_while(move |number| number.to_f64() < least)
}

/// Takes the highest cost that does not score clearly worse than the best.
fn compare(costs: &[Decimal], paths: &[Vec<FoldResult>], scorer: &Scorer) -> CrossValidation {
    let of_cost = |index: usize| {
        let held: Vec<Sums> = paths.iter().map(|path| path[index].held).collect();
        let all: Sums = held.iter().copied().sum();
        let without_each: Vec<f64> =
            held.iter().map(|&own| pooled_score(all - own, held.len() - 1, scorer)).collect();
        let trial = CostTrial {
            cost: costs[index],
            score: pooled_score(all, held.len(), scorer),
            standard_error: jackknife_error(&without_each),
            conditions: paths.iter().map(|path| path[index].conditions).sum::<usize>() as f64
                / paths.len() as f64,
        };
        (trial, without_each)
    };
    let (trials, without_each): (Vec<CostTrial>, Vec<Vec<f64>>) = (0..costs.len()).map(of_cost).unzip();
    let best = (0..costs.len())
        .max_by(|&left, &right| trials[left].score.total_cmp(&trials[right].score))
        .unwrap_or(0);
    let is_close = |&index: &usize| {
        let differences: Vec<f64> =
            without_each[best].iter().zip(&without_each[index]).map(|(best, own)| best - own).collect();
        let tolerance = jackknife_error(&differences).max(NEGLIGIBLE_LOSS * trials[best].score.abs());
        trials[best].score - trials[index].score <= tolerance
    };
    CrossValidation {
        folds: paths.len(),
        chosen: trials[(best..costs.len()).rfind(is_close).unwrap_or(best)],
        trials,
    }
}

/// The score of what some folds hold, scaled up to all of them.
///
/// New rows often break a constraint by a little. Such sums get the score of their R with the most B that is
/// allowed beside it, marked down in the ratio of that B to their own.
fn pooled_score(sums: Sums, folds: usize, scorer: &Scorer) -> f64 {
    let scaled = |amount: i128, total: i128| (amount * FOLDS as i128 / folds as i128).min(total);
    let class = scaled(sums.class, scorer.totals.class);
    let others = scaled(sums.others, scorer.totals.others);
    let [mut allowed, mut refused] = [0, others + 1];
    if scorer.value(Sums { class, others }).is_some() {
        allowed = others;
    }
    while refused - allowed > 1 {
        let middle = allowed.midpoint(refused);
        if scorer.value(Sums { class, others: middle }).is_some() {
            allowed = middle;
        } else {
            refused = middle;
        }
    }
    let value = scorer.value(Sums { class, others: allowed }).unwrap_or_default();
    fraction::to_f64(&value) * ((allowed + 1) as f64 / (others + 1) as f64)
}

/// The standard error of a figure, from its values with each fold left out in turn.
fn jackknife_error(without_each: &[f64]) -> f64 {
    let count = without_each.len() as f64;
    let mean = without_each.iter().sum::<f64>() / count;
    ((count - 1.0) / count * without_each.iter().map(|figure| (figure - mean).powi(2)).sum::<f64>()).sqrt()
}
