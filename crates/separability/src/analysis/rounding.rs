//! The value and the bound of a search by weight, once its shape's members are known.

use super::Analysis;
use crate::family::Found;
use crate::input::colour::BoundaryRule;
use crate::score::fraction::whole;
use crate::score::{Floor, PointValues, Valuation};
use crate::search::control::Control;
use crate::{Error, Proof};
use std::sync::Arc;

impl Analysis {
    /// Counts the members' weight again, since a stopped search's shape can gain a little by shrinking to its red
    /// sites. Then makes the bound hold for the weights before they were rounded, unless the shape is the best for
    /// those too.
    pub(crate) fn correct_figures(
        &self,
        valuation: &Valuation,
        members: &[usize],
        found: &mut Found,
        control: &Control,
    ) -> Result<(), Error> {
        if valuation.scorer().is_some() {
            return Ok(());
        }
        found.value = whole(members.iter().map(|&point| valuation.weight(point)).sum()) * &valuation.unit;
        let Some(errors) = &valuation.weight_errors else { return Ok(()) };
        if found.proof() == Proof::Complete && self.outlasts_rounding(valuation, errors, members, control)? {
            return Ok(());
        }
        // One unit at least keeps the bound above a value that was itself rounded up.
        found.bound += valuation.lost_to_rounding().max(valuation.unit.clone());
        found.shortfall = found.shortfall.or(Some(Proof::Rounded));
        Ok(())
    }

    /// Rounds every doubtful weight against the shape: down for its members, and up for all other points. No rival's
    /// lead is less under those weights than under the true ones. So if none leads there, none truly does.
    fn outlasts_rounding(
        &self,
        valuation: &Valuation,
        errors: &[i128],
        members: &[usize],
        control: &Control,
    ) -> Result<bool, Error> {
        let rounded_up = |(point, error): (usize, &i128)| valuation.weight(point) + error.max(&0);
        let mut adverse: Vec<i128> = errors.iter().enumerate().map(rounded_up).collect();
        members.iter().for_each(|&point| adverse[point] = valuation.weight(point) + errors[point].min(0));
        let own_value = whole(members.iter().map(|&point| adverse[point]).sum()) * &valuation.unit;
        let adverse = PointValues::Weights(Arc::new(adverse));
        let rivals =
            Valuation::by_weight(valuation.class, adverse, BoundaryRule::Weighted, valuation.unit.clone())
                .setting_aside(&valuation.set_aside);
        let mut control = *control;
        control.stop_at_first = true;
        Ok(own_value >= whole(0)
            && self.search(&rivals, &Floor::Above(own_value.clone()), &control)?.bound <= own_value)
    }
}
