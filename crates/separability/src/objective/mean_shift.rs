//! Where a measured outcome is highest or lowest: `n^A · (the mean inside − the mean of all)`, for n rows inside.
//!
//! B is the number of rows. R is the sum of their outcomes, each taken from the least one (or for a low mean, from the
//! greatest) so that none is negative. The sums that are worth at most a given value lie under a concave curve.

use super::{Contents, Objective, ObjectiveInput, ScoreWords, is_share, refuse_cases, unit};
use crate::input::observations::Observations;
use crate::input::outcomes::Outcomes;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::null::{NullModel, ShuffledRows};
use crate::score::fraction::{self, Fraction, whole};
use crate::score::shift::{self, Sizing};
use crate::score::{Sums, Valuation};
use crate::{Amounts, Error, Means, Notation, Note, Number, Purity, Rates};
use geom_core::decimal::Decimal;
use std::sync::Arc;

/// The two directions take the place of classes, so that both are searched as two classes would be.
const HIGH: u16 = 0;
const LOW: u16 = 1;

/// For rectangles and boxes, each row counts as this many units of B. Their bounds may err by one unit of B, which for
/// a small shape would be too much if a unit were a whole row.
const FINE_ROW: i128 = 1 << 20;

#[derive(Debug)]
pub(super) struct MeanShift {
    size_power: Decimal,
    direction: Rates,
    /// The least outcome, in whole units. The observations hold each one's distance from it, as its weight.
    least: i128,
    /// The greatest such distance.
    range: i128,
    /// The B of one row.
    row: i128,
    /// The least size that the score itself must enforce. The search for a rule sees to its own.
    min_rows: u64,
}

impl MeanShift {
    pub(super) fn new(size_power: Decimal) -> Self {
        Self { size_power, direction: Rates::High, least: 0, range: 0, row: 1, min_rows: 1 }
    }

    /// The mean outcome of some rows, if there are any.
    fn mean(&self, observations: &Observations, sums: Sums) -> Option<Fraction> {
        let in_units = || fraction::ratio(sums.class, sums.others) + whole(self.least);
        (sums.others > 0).then(|| in_units() * unit(observations))
    }

    fn size_factor(&self, rows: i128) -> f64 {
        shift::power(rows as f64, self.size_power.to_f64())
    }
}

fn note_on_dates(notation: Notation) -> Option<Note> {
    let unit = match notation {
        Notation::Plain => return None,
        Notation::Date => "days from 1970-01-01",
        Notation::DateTime => "seconds from 1970-01-01T00:00:00",
        Notation::Time => "seconds from midnight",
    };
    Some(Note::new("dated_outcome", format!("the outcome holds dates or times, so its means are in {unit}")))
}

/// The direction that a class of this objective stands for.
pub(crate) fn direction_of(class: u16) -> Rates {
    if class == LOW { Rates::Low } else { Rates::High }
}

impl Objective for MeanShift {
    fn words(&self) -> ScoreWords {
        ScoreWords {
            proviso: ", to a relative error of 1e-12".into(),
            no_shape: "shifts the mean that way".into(),
            ..ScoreWords::new("mean_shift", Some(self.size_power)).value_name("score")
        }
    }

    fn check(&self, roles: &Roles, _: &Settings) -> Result<(), Error> {
        refuse_cases(roles)?;
        Error::require(
            is_share(self.size_power),
            "`size_power` must be from 0 to 1: 0 seeks the most extreme mean, and 1 the greatest total shift",
        )?;
        Error::require(roles.outcome.is_some(), "`size_power` is for a measurement; give `outcome` too")?;
        Error::require(roles.labels.is_none(), "`outcome` takes the place of `label`; give only one")?;
        Error::require(
            roles.weights.is_none(),
            "`outcome` takes no `weight`; give `count` for rows that stand for several",
        )
    }

    fn read(&mut self, roles: Roles, input: &mut ObjectiveInput) -> Result<(), Error> {
        let Some(column) = roles.outcome else { return Ok(()) };
        input.notes.extend(note_on_dates(column.notation()));
        let numbers = input.rows.numbers(column, "an outcome")?;
        let rows = (0..input.rows.points).map(|point| input.observations.count(point)).sum();
        let Outcomes { above_least, least, range, exponent, fidelity } = Outcomes::new(&numbers.values, rows);
        if fidelity > input.fidelity {
            let text = format!(
                "the outcomes span too many digits to add exactly, and were rounded to multiples of 1e{exponent}"
            );
            input.notes.push(Note::new("outcomes_rounded", text));
            input.fidelity = fidelity;
        } else if range == 0 && input.rows.points > 0 {
            let text = "every row has the same outcome, so there is nothing to find";
            input.notes.push(Note::new("constant_outcome", text));
        }
        input.observations.weights = Some(Arc::new(above_least));
        input.observations.exponent = exponent;
        *self = Self { least, range, direction: input.settings.study.rates.unwrap_or_default(), ..*self };
        if !input.settings.is_subgroup() {
            self.row = FINE_ROW;
            self.min_rows = input.settings.rules.min_rows.unwrap_or(1).clamp(1, rows + 1);
        }
        Ok(())
    }

    fn unlabelled_classes(&self) -> Vec<u16> {
        match self.direction {
            Rates::High => vec![HIGH],
            Rates::Low => vec![LOW],
            Rates::Both => vec![HIGH, LOW],
        }
    }

    fn valuation(&self, observations: &Observations, class: u16) -> Valuation {
        let amounts = (0..observations.points).map(|point| {
            let sums = self.sums(observations, class, point);
            if class == LOW { Sums { class: self.range * sums.others - sums.class, ..sums } } else { sums }
        });
        let sizing =
            Sizing { power: self.size_power.to_f64(), row: self.row, min_rows: self.min_rows.into() };
        let (amounts, scorer) = shift::scored(amounts.collect(), sizing, unit(observations));
        Valuation::by_score(class, amounts, |_| scorer)
    }

    fn greatest_value(&self, observations: &Observations, _: i128) -> Fraction {
        let rows = (0..observations.points).map(|point| i128::from(observations.count(point))).sum();
        fraction::from_f64(self.size_factor(rows).ceil() + 1.0) * whole(self.range) * unit(observations)
    }

    fn sets_aside(&self, _: &Observations, _: u16, _: usize) -> bool {
        true
    }

    /// A shape's mean may rise when it loses rows to an earlier one.
    fn are_later_shapes_worse(&self) -> bool {
        false
    }

    fn null_models(&self, observations: &Observations) -> Vec<Box<dyn NullModel>> {
        vec![Box::new(ShuffledRows::new(observations))]
    }

    /// The sum of the distances from the least outcome, and the number of rows.
    fn sums(&self, observations: &Observations, _: u16, point: usize) -> Sums {
        // A replicate puts the sum on either side, by the class that it was drawn for.
        let Sums { class, others } = observations.amounts(HIGH, point);
        Sums { class: class + others, others: observations.count(point).into() }
    }

    fn amounts(&self, _: &Observations, _: Sums) -> Option<Amounts> {
        None
    }

    fn means(
        &self,
        observations: &Observations,
        class: u16,
        inside: Contents,
        totals: Contents,
    ) -> Option<Means> {
        let means = [inside.sums, totals.sums - inside.sums, totals.sums];
        let [within, outside, overall] = means.map(|sums| self.mean(observations, sums));
        let shift = within.as_ref().zip(overall).map(|(within, overall)| within - overall);
        let shift = shift.map(|shift| if class == LOW { -shift } else { shift });
        Some(Means {
            rows_inside: inside.rows,
            rows_outside: totals.rows - inside.rows,
            inside: within.as_ref().map(fraction::to_f64),
            outside: outside.as_ref().map(fraction::to_f64),
            score: shift.map_or(0.0, |shift| fraction::to_f64(&shift) * self.size_factor(inside.sums.others)),
        })
    }

    fn purity(&self, _: Contents, _: Contents) -> Option<Purity> {
        None
    }

    /// A search stops at 0, but given points may show a shift the wrong way.
    fn value_of(
        &self,
        observations: &Observations,
        valuation: &Valuation,
        points: &[usize],
    ) -> Option<Number> {
        let (objective, class): (&dyn Objective, _) = (self, valuation.class);
        let inside = objective.contents(observations, class, points.iter().copied());
        let means = self.means(observations, class, inside, objective.totals(observations, class))?;
        Some(Number::rounded(means.score))
    }
}
