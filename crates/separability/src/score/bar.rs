//! What a shape must beat.

use super::demand::{Demand, NetBound, ROUNDING};
use super::edge::Edge;
use super::first_true;
use super::fraction::{Fraction, whole};
use super::measure::Test;
use super::{Extent, Floor, HalfPlane, Scorer, Sums};
use std::sync::{Arc, OnceLock};

/// The sums that would improve on what is known. Cloning it is cheap.
#[derive(Clone, Debug)]
pub(crate) struct Bar(Arc<Height>);

#[derive(Debug)]
struct Height {
    scorer: Arc<Scorer>,
    /// The curve has no floor.
    floor: Floor,
    most_others: i128,
    test: Test,
    level: i128,
    /// Built on demand, since a bar often rises again before a node consults it.
    edge: OnceLock<Edge>,
}

impl Bar {
    pub(crate) fn new(scorer: Arc<Scorer>, floor: &Floor) -> Self {
        let test = scorer.measure.test(floor);
        let level = test.level(floor.in_units(&scorer.level_value));
        Self::of(scorer, floor.clone(), test, level)
    }

    fn of(scorer: Arc<Scorer>, floor: Floor, test: Test, level: i128) -> Self {
        let most_others = scorer.most_others;
        Self(Arc::new(Height { scorer, floor, most_others, test, level, edge: OnceLock::new() }))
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
        Self::of(
            scorer,
            Floor::none(),
            Test::Staircase(before.chain([&sums]).chain(after).copied().collect()),
            0,
        )
    }

    /// The bar for a shape that must pay this cost out of its score. Not for the curve.
    pub(crate) fn plus(&self, cost: &Fraction) -> Self {
        Self::new(Arc::clone(&self.0.scorer), &self.0.floor.map(|value| value + cost))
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

    /// Whether the score is a [`ConvexScore`](super::measure::ConvexScore), whose edge is curved.
    pub(crate) fn is_curved(&self) -> bool {
        matches!(self.0.test, Test::Above(..))
    }

    /// The R that each unit of B asks for, if the edge is one straight line. Net weight at that price then decides.
    pub(crate) fn slope(&self) -> Option<f64> {
        let Test::Within(score, None) = &self.0.test else { return None };
        let [_, slope] = score.line().filter(|_| self.0.most_others == self.0.scorer.totals.others)?;
        Some(slope).filter(|slope| slope.is_finite())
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
            Test::Above(score, least) => score.extended(sums) > *least,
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
            // Chords need the curve to go on past the limit on B.
            Test::Above(score, least) => {
                Edge::of_convex(|sums| score.unlimited(sums) > *least, scorer.totals, *most_others)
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
        if let Test::Above(score, _) = &self.0.test {
            ideal.others = ideal.others.max(score.least_others());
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
        match &self.0.test {
            Test::Above(score, _) if !score.is_possible(leanest) || !score.is_possible(fullest) => {
                scorer.ceiling(ideal)
            }
            Test::Within(_, Some(precision)) => {
                let class = fullest.class.min(most_precise_class(precision, price, net));
                scorer.ceiling(Sums { class, others: 0 })
            }
            _ => scorer.ceiling(leanest).max(scorer.ceiling(fullest)),
        }
    }
}

/// Precision asks for `R ≥ slope·B − credit`, where only the other rules of a set give credit. Beside
/// `R − price·B ≤ net`, that leaves `R·(1 − price/slope) ≤ net + credit·price/slope`.
fn most_precise_class(precision: &HalfPlane, price: f64, net: f64) -> i128 {
    let [credit, ratio] =
        precision.line().map_or([0.0; 2], |[start, slope]| [(-start).max(0.0), price / slope]);
    let kept = 1.0 - ratio - ROUNDING;
    if kept > 0.0 {
        ((net.max(0.0) + credit * ratio) / kept * (1.0 + ROUNDING)).ceil() as i128
    } else {
        i128::MAX
    }
}
