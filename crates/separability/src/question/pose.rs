//! One class against the rest, in the form that the searches take: a weight, or two amounts, for each point.

use super::inquiry::{Aim, Draft, Found, Inquiry, Route, Shapes};
use crate::answer::solution::Proof;
use crate::input::colour::Rule;
use crate::input::instance::{Cloud, Instance, Worth};
use crate::input::roll::{Membership, Roll};
use crate::score::fraction::{self, Fraction, ratio, whole};
use crate::score::{Bar, Floor, Measure, Model, Scorer, Sums};
use crate::search::control::Control;
use crate::{Error, Method, prepare};
use std::sync::Arc;

/// What each point is worth to a search.
pub(super) enum Values {
    /// +1 for the class and -1 for the rest.
    Signs(Arc<Vec<u16>>),
    Weights(Arc<Vec<i128>>),
    Amounts(Vec<Sums>, Arc<Scorer>),
}

pub(super) struct Posed<'a> {
    pub(super) shapes: &'a Shapes,
    pub(super) class: u16,
    pub(super) values: Values,
    pub(super) rule: Rule,
    /// The value of one unit of weight, or of one level of a score.
    pub(super) unit: Fraction,
    /// Empty if no point is.
    pub(super) set_aside: &'a [bool],
}

impl Inquiry {
    /// The roll may be a replicate of the inquiry's own.
    pub(super) fn pose<'a>(&'a self, aim: &Aim, roll: &Roll, class: u16, set_aside: &'a [bool]) -> Posed<'a> {
        let amounts = || (0..self.points).map(|point| roll.amounts(class, point));
        let posed = |values, rule, unit| Posed { shapes: &self.shapes, class, values, rule, unit, set_aside };
        let scored = |measure, mut amounts: Vec<Sums>, unit| {
            let scorer = Scorer::new(measure, amounts.iter().copied().sum(), unit);
            withdraw(&mut amounts, set_aside, &scorer.measure);
            let unit = scorer.value_of_level(1);
            posed(Values::Amounts(amounts, Arc::new(scorer)), Rule::Weighted, unit)
        };
        let net = |gain, cost, route, unit| match route {
            Route::Weights => posed(self.net_weights(roll, class, gain, cost), Rule::Weighted, unit),
            Route::Amounts => scored(Measure::Net { gain, cost }, amounts().collect(), unit),
        };
        match *aim {
            Aim::Pure(rule) => posed(self.pure_weights(roll, class), rule, self.unit.clone()),
            Aim::Net { gain, cost, route } => net(gain, cost, route, &self.unit / whole(gain)),
            Aim::Balance(route) => {
                // An absent side counts as one unit, so that the other can still reach 1.
                let totals: Sums = amounts().sum();
                let [gain, cost] = [totals.others, totals.class].map(|total| total.max(1));
                net(gain, cost, route, ratio(1, gain) / whole(cost))
            }
            Aim::Measure(ref measure) => scored(measure.clone(), amounts().collect(), self.unit.clone()),
            Aim::Scan { model, ref share } => {
                let amounts: Vec<_> =
                    (0..self.points).map(|point| scan_amounts(model, roll, class, point)).collect();
                let population = whole(amounts.iter().map(|sums| sums.others).sum());
                let most_others = fraction::floor(&(share * population));
                scored(Measure::Likelihood { model, most_others }, amounts, whole(1))
            }
        }
    }

    /// A point with any row of another class is blue. That is right under the strict rule; under the touching
    /// rule a caller gives the two kinds of row a point each.
    fn pure_weights(&self, roll: &Roll, class: u16) -> Values {
        if let (Membership::Classes(classes), None) = (&roll.membership, &roll.counts) {
            return Values::Signs(Arc::clone(classes));
        }
        let weight = |sums: Sums| if sums.others > 0 { -1 } else { sums.class };
        Values::Weights(Arc::new((0..self.points).map(|point| weight(roll.amounts(class, point))).collect()))
    }

    fn net_weights(&self, roll: &Roll, class: u16, gain: i128, cost: i128) -> Values {
        match (&roll.membership, &roll.counts, &roll.weights) {
            (Membership::Unlabelled, None, Some(weights)) => Values::Weights(Arc::clone(weights)),
            (Membership::Classes(classes), None, None) if gain == 1 && cost == 1 => {
                Values::Signs(Arc::clone(classes))
            }
            _ => {
                let weight = |sums: Sums| gain * sums.class - cost * sums.others;
                Values::Weights(Arc::new(
                    (0..self.points).map(|point| weight(roll.amounts(class, point))).collect(),
                ))
            }
        }
    }
}

/// The cases on a point, and its whole population.
pub(super) fn scan_amounts(model: Model, roll: &Roll, class: u16, point: usize) -> Sums {
    let others = if model == Model::Poisson { roll.weight(point) } else { roll.count(point).into() };
    Sums { class: roll.count_of(class, point).into(), others }
}

/// Points that are set aside count for nothing. A later cluster may not even cover one, so in a scan each becomes
/// too populous for any allowed shape.
fn withdraw(amounts: &mut [Sums], set_aside: &[bool], measure: &Measure) {
    let others = if let Measure::Likelihood { most_others, .. } = measure { most_others + 1 } else { 0 };
    for (sums, _) in amounts.iter_mut().zip(set_aside).filter(|(_, is_set_aside)| **is_set_aside) {
        *sums = Sums { class: 0, others };
    }
}

impl Posed<'_> {
    pub(super) fn scorer(&self) -> Option<&Arc<Scorer>> {
        if let Values::Amounts(_, scorer) = &self.values { Some(scorer) } else { None }
    }

    pub(super) fn instance<'a>(&'a self, cloud: &'a Cloud) -> Instance<'a> {
        let worth = match &self.values {
            Values::Signs(of_point) => Worth::Classes { of_point, red: self.class },
            Values::Weights(weights) => Worth::Weights(weights),
            Values::Amounts(amounts, _) => Worth::Amounts(amounts),
        };
        let is_scan =
            self.scorer().is_some_and(|scorer| matches!(scorer.measure, Measure::Likelihood { .. }));
        Instance { cloud, worth, rule: self.rule, set_aside: if is_scan { &[] } else { self.set_aside } }
    }

    /// The bound that needs no search: all that can be gained, and no loss.
    pub(super) fn ceiling(&self) -> Fraction {
        match (&self.values, self.shapes) {
            (Values::Amounts(amounts, scorer), _) => {
                scorer.best_value(amounts.iter().map(|sums| sums.class).sum())
            }
            (_, Shapes::Geometric { cloud, .. }) => whole(self.instance(cloud).red_total()) * &self.unit,
            (_, Shapes::Rules { .. }) => whole(0),
        }
    }

    /// The value of a draft.
    pub(super) fn value(&self, sums: Sums) -> Fraction {
        match self.scorer() {
            Some(scorer) => scorer.value(sums).unwrap_or(whole(0)),
            None => whole(sums.class) * &self.unit,
        }
    }

    /// Refuses a method that cannot serve the problem, whatever its points are.
    pub(super) fn check_support(&self, control: &Control) -> Result<(), Error> {
        match (self.shapes, self.scorer()) {
            (Shapes::Geometric { cloud, family }, None) => {
                family.check_support(&self.instance(cloud), control)
            }
            _ if matches!(control.method, Method::Auto | Method::Pruned) => Ok(()),
            (Shapes::Rules { .. }, _) => {
                Err(Error::Unsupported { method: control.method, task: "find subgroups" })
            }
            _ => Err(Error::Unsupported { method: control.method, task: "serve this score" }),
        }
    }

    /// Looks for shapes above the floor that also beat those with the `known` sums.
    pub(super) fn search(&self, floor: &Floor, known: &[Sums], control: &Control) -> Result<Found, Error> {
        self.check_support(control)?;
        let (Values::Amounts(amounts, scorer), shapes) = (&self.values, self.shapes) else {
            return self.search_by_weight(floor, known, control);
        };
        let raise = |bar: Bar, &sums: &Sums| if bar.is_beaten_by(sums) { bar.raised_by(sums) } else { bar };
        let bar = known.iter().fold(Bar::new(Arc::clone(scorer), floor), raise);
        let ceiling = self.ceiling();
        if ceiling <= whole(0) {
            return Ok(Found::nothing(self.class, whole(0), None));
        }
        let findings = match shapes {
            Shapes::Geometric { cloud, family } => {
                prepare::search_scored(&self.instance(cloud), family, &bar, control)?.map(Draft::Sketch)
            }
            Shapes::Rules { candidates, max_columns } => {
                candidates.search(amounts, *max_columns, &bar, control).map(Draft::Cuts)
            }
        };
        let value = findings.shapes.iter().map(|(sums, _)| self.value(*sums)).max().unwrap_or(whole(0));
        let unseen = findings.open_level.map_or(whole(0), |level| scorer.value_of_level(level));
        let bound = unseen.max(floor.parts().0).min(ceiling).max(value.clone());
        let shortfall = findings.open_level.map(|_| Proof::Stopped);
        Ok(Found { class: self.class, drafts: findings.shapes, value, bound, shortfall })
    }

    fn search_by_weight(&self, floor: &Floor, known: &[Sums], control: &Control) -> Result<Found, Error> {
        let Shapes::Geometric { cloud, family } = self.shapes else {
            return Err(Error::settings("subgroups need labels and a score on them"));
        };
        let mut control = *control;
        control.floor = known.iter().map(|sums| sums.class).fold(floor.in_units(&self.unit), i128::max);
        let outcome = prepare::search(&self.instance(cloud), family, &control)?;
        Ok(Found {
            class: self.class,
            value: whole(outcome.value()) * &self.unit,
            bound: whole(outcome.upper_bound) * &self.unit,
            shortfall: outcome.stopped.then_some(Proof::Stopped),
            drafts: Vec::from_iter(
                outcome.best.map(|(class, sketch)| (Sums { class, others: 0 }, Draft::Sketch(sketch))),
            ),
        })
    }
}
