//! From one entry of a series to a finding, in the caller's units and row numbers.

use super::inquiry::{Aim, Draft, Found, Shapes};
use super::pose::{Posed, Values, scan_amounts};
use super::series::Entry;
use super::setup::Setup;
use crate::answer::fit::Fit;
use crate::answer::number::Number;
use crate::answer::outline::{Geometry, Limit, Outline};
use crate::answer::solution::{Amounts, Cluster, Finding, Proof};
use crate::answer::{rule, tracing};
use crate::input::placement::Fidelity;
use crate::input::roll::Roll;
use crate::parallel;
use crate::prepare::Selection;
use crate::prepare::rules::{Candidates, Cut};
use crate::score::fraction::{self, Fraction};
use crate::score::{Model, Sums};
use crate::{Purity, Score};
use geom_core::decimal::Decimal;

/// Describing a step takes a pass over the points. After a stop, a curve is thinned to about this many visits.
const MOST_VISITS_AFTER_STOP: usize = 20_000_000;

/// A shape's place and its points.
#[derive(Default)]
struct Description {
    outline: Option<Outline>,
    members: Vec<usize>,
    touching: Vec<usize>,
    covers_set_aside: usize,
}

/// Describes the shapes of one class.
pub(super) struct Describer<'a> {
    setup: &'a Setup,
    posed: &'a Posed<'a>,
    /// Both are zero under a plain weight, which is not set beside any total.
    totals: Sums,
    class_size: u64,
}

impl<'a> Describer<'a> {
    pub(super) fn new(setup: &'a Setup, posed: &'a Posed<'a>) -> Self {
        let roll = &setup.inquiry.roll;
        let points = 0..setup.inquiry.points;
        if setup.score == Score::Weight {
            return Self { setup, posed, totals: Sums::ZERO, class_size: 0 };
        }
        let totals = setup.sums(roll, posed.class, points.clone());
        Self { setup, posed, totals, class_size: points.map(|point| roll.count_of(posed.class, point)).sum() }
    }

    /// The finding of the best draft, whose members are still points.
    pub(super) fn best(&self, Entry { mut found, selection, .. }: Entry) -> Finding {
        let draft = found
            .drafts
            .iter()
            .find(|(sums, _)| self.posed.value(*sums) >= found.value)
            .or(found.drafts.first());
        let description = draft.map(|(_, draft)| self.describe(draft, selection)).unwrap_or_default();
        let proof = self.proof(&mut found, &description);
        self.finding(description, &found.value, &found.bound, proof)
    }

    /// The steps of a curve, without their members. They share the proof and the bound of the whole.
    pub(super) fn steps(&self, found: &Found) -> Vec<Finding> {
        let visits = found.drafts.len().saturating_mul(self.setup.inquiry.points);
        let stride =
            if found.shortfall.is_some() { visits.div_ceil(MOST_VISITS_AFTER_STOP).max(1) } else { 1 };
        let step = |(place, (sums, draft)): (usize, &(Sums, Draft))| {
            let value = self.posed.value(*sums);
            (place % stride == 0 || place + 1 == found.drafts.len() || value == found.value).then(|| {
                let description = self.describe(draft, self.posed.select(draft));
                Finding {
                    members: Vec::new(),
                    ..self.finding(description, &value, &found.bound, Proof::Complete)
                }
            })
        };
        parallel::map(found.drafts.iter().enumerate(), step).into_iter().flatten().collect()
    }

    /// Where numbers were altered on their way in, the search's bound is none for the caller's own.
    fn proof(&self, found: &mut Found, description: &Description) -> Proof {
        if self.setup.fidelity != Fidelity::Altered {
            return found
                .shortfall
                .filter(|_| self.setup.inquiry.aim.is_curve())
                .unwrap_or_else(|| found.proof());
        }
        let ceiling = |&class: &u16| {
            self.setup
                .inquiry
                .pose(&self.setup.inquiry.aim, &self.setup.inquiry.roll, class, self.posed.set_aside)
                .ceiling()
        };
        found.bound = self.setup.inquiry.classes.iter().map(ceiling).fold(found.bound.clone(), Ord::max);
        let is_clear = description.outline.as_ref().is_some_and(|outline| outline.survives_rounding);
        let holds_all = found.value == found.bound && is_clear && self.setup.inquiry.weight_errors.is_empty();
        if holds_all { Proof::Complete } else { found.shortfall.unwrap_or(Proof::Rounded) }
    }

    fn describe(&self, draft: &Draft, selection: Selection) -> Description {
        match (self.posed.shapes, draft) {
            (Shapes::Geometric { cloud, .. }, _) => {
                let instance = self.posed.instance(cloud);
                let is_set_aside =
                    |point: usize| !instance.is_present(point) && self.setup.inquiry.roll.count(point) > 0;
                let Some((outline, Fit { touching, covered, .. })) =
                    tracing::trace(&instance, &selection, &self.setup.grids)
                else {
                    return Description::default();
                };
                let outline = Outline { supports: self.setup.rows.of_points(outline.supports), ..outline };
                let covers_set_aside = covered.into_iter().filter(|&point| is_set_aside(point)).count();
                Description { outline: Some(outline), members: selection.members, touching, covers_set_aside }
            }
            (Shapes::Rules { candidates, .. }, Draft::Cuts(cuts)) => self.describe_rule(candidates, cuts),
            (Shapes::Rules { .. }, Draft::Sketch(_)) => Description::default(),
        }
    }

    fn describe_rule(&self, candidates: &Candidates, cuts: &[Cut]) -> Description {
        let Values::Amounts(amounts, scorer) = &self.posed.values else { return Description::default() };
        let is_set_aside = |point: usize| self.posed.set_aside.get(point) == Some(&true);
        let is_seen: Vec<bool> = (0..amounts.len())
            .map(|point| self.setup.inquiry.roll.count(point) > 0 && !is_set_aside(point))
            .collect();
        let described = rule::describe(candidates, cuts, amounts, &is_seen);
        let limit = |(column, span, without): (usize, _, Sums)| Limit {
            column,
            span,
            value_without: scorer.value(without).map(|value| self.setup.number(&value)),
            purity_without: purity(without, self.totals),
        };
        let geometry = Geometry::Rule(described.limits.into_iter().map(limit).collect());
        let (covered, members): (Vec<_>, _) =
            described.rows.into_iter().partition(|&point| is_set_aside(point));
        let outline =
            Outline { geometry, margin: 0.0, survives_rounding: true, is_flat: false, supports: Vec::new() };
        Description { outline: Some(outline), members, touching: Vec::new(), covers_set_aside: covered.len() }
    }

    fn finding(&self, description: Description, value: &Fraction, bound: &Fraction, proof: Proof) -> Finding {
        let Self { setup, posed: &Posed { class, .. }, .. } = *self;
        let roll = &setup.inquiry.roll;
        let members = description.members.iter().copied();
        let inside = setup.sums(roll, class, members.clone());
        let size: u64 = members.clone().map(|point| roll.count(point)).sum();
        let own_size: u64 = members.clone().map(|point| roll.count_of(class, point)).sum();
        let has_shape = description.outline.is_some();
        let purity = match setup.score {
            Score::Weight | Score::Scan(_) => None,
            Score::Penalty(_) | Score::Balance
                if matches!(setup.inquiry.shapes, Shapes::Geometric { .. }) =>
            {
                let counted = |class: u64, others: u64| Sums { class: class.into(), others: others.into() };
                Some(purity(counted(own_size, size - own_size), counted(self.class_size, 0)))
            }
            _ => Some(purity(inside, self.totals)),
        };
        let held_out = setup.held_out.as_ref().map(|held| {
            let inside = setup.sums(held, class, members.clone());
            (setup.amounts(inside), self::purity(inside, setup.sums(held, class, 0..setup.inquiry.points)))
        });
        Finding {
            value: setup.number(value),
            upper_bound: setup.number(bound),
            proof,
            size,
            class_members: setup.labels.as_ref().map(|_| own_size),
            inside: (setup.score != Score::Weight).then(|| setup.amounts(inside)),
            purity: purity.filter(|_| has_shape),
            held_out: held_out.filter(|_| has_shape),
            cluster: (has_shape && setup.model().is_some()).then(|| cluster(inside, self.totals)),
            others_on_boundary: description.touching.iter().map(|&point| roll.count(point)).sum(),
            covers_set_aside: description.covers_set_aside,
            outline: description.outline,
            members: description.members,
        }
    }
}

fn purity(inside: Sums, totals: Sums) -> Purity {
    let share = |part: i128, whole: i128| part as f64 / whole.max(1) as f64;
    Purity {
        precision: share(inside.class, inside.class + inside.others),
        recall: share(inside.class, totals.class),
    }
}

fn cluster(inside: Sums, totals: Sums) -> Cluster {
    let rate = |sums: Sums| sums.class as f64 / sums.others as f64;
    Cluster {
        observed: inside.class as u64,
        expected: rate(totals) * inside.others as f64,
        relative_risk: rate(inside) / rate(totals - inside),
    }
}

impl Setup {
    pub(super) fn model(&self) -> Option<Model> {
        if let Aim::Scan { model, .. } = self.inquiry.aim { Some(model) } else { None }
    }

    pub(super) fn sums(&self, roll: &Roll, class: u16, points: impl Iterator<Item = usize>) -> Sums {
        match self.model() {
            Some(model) => points.map(|point| scan_amounts(model, roll, class, point)).sum(),
            None => points.map(|point| roll.amounts(class, point)).sum(),
        }
    }

    pub(super) fn amounts(&self, sums: Sums) -> Amounts {
        let weight = |units: i128| Number::exact(Decimal::new(units, self.exponent as i16));
        let count = |count: i128| Number::exact(Decimal::new(count, 0));
        match self.model() {
            Some(Model::Poisson) => Amounts { class: count(sums.class), others: weight(sums.others) },
            Some(Model::Bernoulli) => {
                Amounts { class: count(sums.class), others: count(sums.others - sums.class) }
            }
            None => Amounts { class: weight(sums.class), others: weight(sums.others) },
        }
    }

    /// A value of the score: a decimal where it is a sum of weights, and a double where it is a ratio.
    pub(super) fn number(&self, value: &Fraction) -> Number {
        let exponent = match (self.score, &self.inquiry.aim) {
            (Score::Balance | Score::FBeta(_) | Score::Curve | Score::Scan(_), _) => None,
            (_, Aim::Net { gain, .. }) => Some(self.exponent - gain.ilog10() as i32),
            _ => Some(self.exponent),
        };
        let decimal = exponent.and_then(|exponent| fraction::to_decimal(value, exponent));
        decimal.map_or_else(|| Number::rounded(fraction::to_f64(value)), Number::exact)
    }
}
