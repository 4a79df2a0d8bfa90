//! What a shape must beat.

use super::demand::{Demand, NetBound, ROUNDING};
use super::edge::{Edge, first_true};
use super::fraction::{self, whole};
use super::half_plane::HalfPlane;
use super::{Extent, Floor, Measure, Model, Scorer, Sums};
use std::sync::{Arc, OnceLock};

/// Two log likelihood ratios within this share of each other may be equal but for rounding.
const LIKELIHOOD_TIE: f64 = 1e-13;

/// The sums that would improve on what is known. Cloning it is cheap.
#[derive(Clone, Debug)]
pub(crate) struct Bar(Arc<Height>);

#[derive(Debug)]
struct Height {
    scorer: Arc<Scorer>,
    most_others: i128,
    test: Test,
    level: i128,
    /// Built on demand, since a bar often rises again before a node consults it.
    edge: OnceLock<Edge>,
}

/// The exact definition of beating the bar, beside the limit on B.
#[derive(Debug)]
enum Test {
    /// The score's own half-plane, and that of a constraint on precision.
    Within(HalfPlane, Option<Box<HalfPlane>>),
    /// No step dominates the sums. Steps ascend in both amounts.
    Staircase(Vec<Sums>),
    LogRatioAbove(Model, f64),
}

impl Bar {
    /// The curve ignores the floor.
    pub(crate) fn new(scorer: Arc<Scorer>, floor: &Floor) -> Self {
        let (value, is_closed) = floor.parts();
        let totals = scorer.totals;
        let level = floor.in_units(&scorer.level_value);
        let above_floor =
            |gain, cost| HalfPlane::new([whole(gain), whole(cost)], &value / &scorer.unit, is_closed, totals);
        let test = match &scorer.measure {
            Measure::Net { gain, cost } => Test::Within(above_floor(*gain, *cost), None),
            Measure::Limited { .. } => Test::Within(above_floor(1, 0), None),
            Measure::Precise { precision } => {
                let precise =
                    HalfPlane::new([whole(1) - precision, precision.clone()], whole(0), true, totals);
                Test::Within(above_floor(1, 0), Some(Box::new(precise)))
            }
            Measure::F { beta_squared } => {
                // F exceeds a value just where its numerator exceeds that value times its denominator.
                let limit = &value * beta_squared * whole(totals.class);
                let gain = (whole(1) + beta_squared - &value).max(whole(0));
                Test::Within(HalfPlane::new([gain, value], limit, is_closed, totals), None)
            }
            Measure::Curve => return Self::of(scorer, Test::Staircase(Vec::new()), 0),
            Measure::Likelihood { model, .. } => {
                let allowance = if is_closed { 1.0 - LIKELIHOOD_TIE } else { 1.0 };
                let least = fraction::to_f64(&value) * allowance;
                let level = (level as f64 * (1.0 - 2.0 * LIKELIHOOD_TIE)) as i128;
                return Self::of(Arc::clone(&scorer), Test::LogRatioAbove(*model, least), level);
            }
        };
        Self::of(scorer, test, level)
    }

    fn of(scorer: Arc<Scorer>, test: Test, level: i128) -> Self {
        let most_others = match &scorer.measure {
            Measure::Precise { precision } if *precision == whole(1) => 0,
            _ => scorer.most_others(),
        };
        Self(Arc::new(Height { scorer, most_others, test, level, edge: OnceLock::new() }))
    }

    /// The bar after a shape with these sums has beaten this one.
    pub(crate) fn raised_by(&self, sums: Sums) -> Self {
        let scorer = Arc::clone(&self.0.scorer);
        let Test::Staircase(steps) = &self.0.test else {
            let value = scorer.value(sums).unwrap_or(whole(0));
            return Self::new(scorer, &Floor::Above(value));
        };
        let before = steps.iter().take_while(|step| step.others < sums.others);
        let after = steps.iter().skip_while(|step| step.class <= sums.class);
        Self::of(scorer, Test::Staircase(before.chain([&sums]).chain(after).copied().collect()), 0)
    }

    /// Whether one is a clone of the other, so that what was worked out for it still holds.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn scorer(&self) -> &Arc<Scorer> {
        &self.0.scorer
    }

    /// No set of shapes whose bound is at or below this level can beat the bar. It is 0 for the curve.
    pub(crate) fn level(&self) -> i128 {
        self.0.level
    }

    /// Decides exactly. Sums that dominate others that pass, pass too.
    #[inline]
    pub(crate) fn is_beaten_by(&self, sums: Sums) -> bool {
        sums.others <= self.0.most_others && self.passes_test(self.within_total(sums))
    }

    /// A bound that rounds up may speak of more R than there is.
    #[inline]
    fn within_total(&self, sums: Sums) -> Sums {
        Sums { class: sums.class.min(self.0.scorer.totals.class), ..sums }
    }

    #[inline]
    fn passes_test(&self, sums: Sums) -> bool {
        match &self.0.test {
            Test::Within(score, constraint) => {
                score.holds(sums) && constraint.as_ref().is_none_or(|constraint| constraint.holds(sums))
            }
            Test::Staircase(steps) => {
                let affordable = &steps[..steps.partition_point(|step| step.others <= sums.others)];
                sums.class > affordable.last().map_or(0, |step| step.class)
            }
            Test::LogRatioAbove(model, least) => self.0.scorer.log_ratio(*model, sums) > *least,
        }
    }

    /// The least R that beats the bar beside this B, exactly, in logarithmic time.
    pub(crate) fn least_class(&self, others: i128) -> Option<i128> {
        first_true(0, self.0.scorer.totals.class, |class| self.is_beaten_by(Sums { class, others }))
    }

    /// What the shapes of an extent must offer; `None` if not even its ideal sums would do.
    pub(crate) fn demand(&self, extent: Extent) -> Option<Demand<'_>> {
        let edge = || self.0.edge.get_or_init(|| self.edge());
        self.is_beaten_by(extent.ideal()).then(|| Demand::new(edge(), extent, self.0.most_others))
    }

    fn edge(&self) -> Edge {
        let Height { scorer, most_others, test, .. } = &*self.0;
        match test {
            Test::Within(score, constraint) => {
                let lines: Vec<_> =
                    [score].into_iter().chain(constraint.as_deref()).filter_map(HalfPlane::line).collect();
                Edge::of_lines(&lines, *most_others as f64)
            }
            Test::Staircase(steps) => Edge::above_steps(steps, *most_others),
            Test::LogRatioAbove(model, least) => {
                // Chords need the curve to go on past the limit on B.
                let unlimited = |sums: Sums| {
                    let least_people = if *model == Model::Bernoulli { sums.class } else { 1 };
                    model.log_ratio(Sums { others: sums.others.max(least_people), ..sums }, scorer.totals)
                        > *least
                };
                Edge::of_convex(unlimited, scorer.totals, *most_others)
            }
        }
    }

    /// A level that no allowed shape of the extent exceeds, given a bound on net weight if there is one.
    ///
    /// That bound cuts the ideal corner off the extent. Every score is greatest at an end of the cut, since the sums
    /// that are worth at most a given value form a convex set.
    pub(crate) fn bound(&self, extent: Extent, net_bound: Option<NetBound>) -> i128 {
        let scorer = &self.0.scorer;
        let mut ideal = self.within_total(extent.ideal());
        if let Measure::Likelihood { .. } = scorer.measure {
            // Cases have a population. Without one the score is only extended, and not convex.
            ideal.others = ideal.others.max(1);
        }
        let Some(NetBound { price, net }) = net_bound.filter(|bound| bound.price > 0.0) else {
            return scorer.ceiling(ideal);
        };
        let most_class_at = |others: i128| {
            let spent = price * others as f64;
            ((net + spent + ROUNDING * (net.abs() + spent)).ceil() as i128).clamp(0, ideal.class)
        };
        let leanest = Sums { class: most_class_at(ideal.others), others: ideal.others };
        let most_others = self.0.most_others.min(extent.most.others).max(ideal.others);
        let lacking = ideal.class as f64 - net - ROUNDING * (ideal.class as f64 + net.abs());
        let others = ((lacking / price * (1.0 - ROUNDING)) as i128).clamp(ideal.others, most_others);
        let fullest =
            Sums { class: if others < most_others { ideal.class } else { most_class_at(others) }, others };
        match scorer.measure {
            // Where cases outnumber people the score is only extended, and not convex.
            Measure::Likelihood { model: Model::Bernoulli, .. }
                if leanest.class > leanest.others || fullest.class > fullest.others =>
            {
                scorer.ceiling(ideal)
            }
            Measure::Precise { .. } => fullest.class.min(self.most_precise_class(price, net)),
            Measure::Net { .. }
            | Measure::F { .. }
            | Measure::Limited { .. }
            | Measure::Curve
            | Measure::Likelihood { .. } => scorer.ceiling(leanest).max(scorer.ceiling(fullest)),
        }
    }

    /// Precision asks for `R ≥ slope·B`. Beside `R − price·B ≤ net`, that leaves `R·(1 − price/slope) ≤ net`.
    fn most_precise_class(&self, price: f64, net: f64) -> i128 {
        let Test::Within(_, Some(precise)) = &self.0.test else { return i128::MAX };
        let kept = precise.line().map_or(1.0, |[_, slope]| 1.0 - price / slope) - ROUNDING;
        if kept > 0.0 { (net.max(0.0) / kept * (1.0 + ROUNDING)).ceil() as i128 } else { i128::MAX }
    }
}
