//! What an objective reads its columns with: from decimals to whole units.

use crate::input::decimal_weights::{self, TOTAL_DIGITS};
use crate::input::labels::Labels;
use crate::input::observations::Observations;
use crate::input::placement::Fidelity;
use crate::input::rows::{Numbers, Rows};
use crate::input::settings::Settings;
use crate::input::weight::Units;
use crate::search::space_time::CellScan;
use crate::study::Layout;
use crate::{Column, Error, Method, Note};
use std::sync::Arc;

pub(crate) struct ObjectiveInput<'a> {
    pub(crate) rows: &'a Rows,
    pub(crate) labels: Option<&'a Labels>,
    pub(crate) settings: &'a Settings,
    pub(crate) method: Method,
    /// Set for a study. Its objective then fills in `cells`, and replaces the rows' observations by the cells'.
    pub(crate) layout: Option<&'a Layout>,
    pub(crate) cells: Option<Arc<CellScan>>,
    /// The objective adds to these three.
    pub(crate) observations: Observations,
    pub(crate) fidelity: Fidelity,
    pub(crate) notes: Vec<Note>,
}

impl ObjectiveInput<'_> {
    /// Takes weights of 0 or more, for a score on two amounts.
    pub(super) fn read_weights(&mut self, column: Option<Column>) -> Result<(), Error> {
        let Some(weights) = self.weights(column)? else { return Ok(()) };
        self.refuse_negative(&weights)?;
        let (_, units) = self.onto_grid(&weights, &[TOTAL_DIGITS], None);
        self.keep_weights(units, Fidelity::Altered);
        Ok(())
    }

    pub(super) fn weights(&self, column: Option<Column>) -> Result<Option<Numbers>, Error> {
        column.map(|column| self.rows.numbers(column, "the weights")).transpose()
    }

    pub(super) fn refuse_negative(&self, weights: &Numbers) -> Result<(), Error> {
        let negative = weights.values.iter().enumerate().find(|(_, value)| value.to_parts().0 < 0);
        negative.map_or(Ok(()), |(point, value)| {
            let rule =
                "this score takes no negative weights; without a label or a score, their sum is maximised";
            Err(self.rows.fault(&weights.name, point, value, rule))
        })
    }

    /// `if_rounded` says what any rounding of the units does to the answer.
    pub(super) fn keep_weights(&mut self, units: Units, if_rounded: Fidelity) {
        self.observations.weights = Some(Arc::new(units.weights));
        self.observations.exponent = units.exponent;
        if !units.errors.is_empty() {
            self.observations.weight_errors = Some(Arc::new(units.errors));
            self.fidelity = if_rounded;
        }
    }

    /// The numbers in whole units, with the first of the limits on their total's digits in which they are exact, if
    /// need be with vast losses capped. Failing that they are rounded to the first limit.
    ///
    /// `loss_factor` is what a weight of another class costs, if shapes are worth the plain sum of gains and losses.
    pub(super) fn onto_grid(
        &mut self,
        numbers: &Numbers,
        digits: &[u32],
        loss_factor: Option<f64>,
    ) -> (u32, Units) {
        let count = |point| self.observations.count(point);
        let exact = |column| {
            digits.iter().find_map(|&digits| Some((digits, decimal_weights::exact(column, count, digits)?)))
        };
        if let Some(exact) = exact(&numbers.values) {
            return exact;
        }
        // Which weights are losses depends on the class, so none is capped while that is open.
        let class = self.labels.map_or(Some(0), |labels| labels.collected);
        let capped = class.zip(loss_factor).map(|(class, loss_factor)| {
            let is_own = |point| self.observations.count_of(class as u16, point) > 0;
            decimal_weights::with_losses_capped(&numbers.values, count, |point| {
                if is_own(point) { 1.0 } else { -loss_factor }
            })
        });
        let has_totals = self.labels.is_some() || self.settings.is_subgroup();
        if has_totals && capped.as_ref().is_some_and(|capped| capped.iter().ne(numbers.values.iter())) {
            let text = "some losses outweigh all gains together, and were cut down to fit; no shape changes by that, \
                        but totals and means that include those rows are too small in size";
            self.notes.push(Note::new("losses_capped", text));
        }
        capped.as_ref().and_then(exact).unwrap_or_else(|| {
            let units =
                decimal_weights::rounded(capped.as_ref().unwrap_or(&numbers.values), count, digits[0]);
            let unit = units.exponent;
            let text = format!(
                "the weights span too many digits to add exactly, and were rounded to multiples of 1e{unit}"
            );
            self.notes.push(Note::new("weights_rounded", text));
            (digits[0], units)
        })
    }
}
