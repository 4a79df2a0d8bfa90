//! How a replicate's best shape compares with the values that were observed.

use super::Found;
use crate::Error;
use crate::score::Floor;
use crate::score::fraction::Fraction;
use crate::search::control::Control;
use serde::{Deserialize, Serialize};

/// Of some ascending values, how many of the lowest are reached and how many of the highest are not. Any between
/// are undecided, as all are by default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reach {
    pub(crate) reached: u32,
    pub(crate) missed: u32,
}

impl Reach {
    /// Asks for any shape that reaches the lowest open value, which is far quicker than finding the best. Only the
    /// last search needs a proof.
    pub(super) fn by_search(
        values: &[Fraction],
        control: &Control,
        search: &dyn Fn(&Floor, &Control) -> Result<Found, Error>,
    ) -> Result<Self, Error> {
        let mut control = *control;
        control.first_will_do = true;
        let mut reached = 0;
        while let Some(lowest) = values.get(reached) {
            let found = search(&Floor::AtLeast(lowest.clone()), &control)?;
            if found.shapes.is_empty() {
                let missed = if found.shortfall.is_none() { values.len() - reached } else { 0 };
                return Ok(Self { reached: reached as u32, missed: missed as u32 });
            }
            // A rounded score counts a near tie as reached, so the shape's own value may be a little lower.
            reached = values.partition_point(|value| *value <= found.value).max(reached + 1);
        }
        Ok(Self { reached: reached as u32, missed: 0 })
    }
}
