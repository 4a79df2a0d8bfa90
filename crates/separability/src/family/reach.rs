//! Finds which of the observed values a replicate reaches, with any family's search.

use super::Found;
use crate::score::Floor;
use crate::score::fraction::Fraction;
use crate::search::control::Control;
use crate::search::reach::Reach;
use crate::{Error, Proof};

impl Reach {
    /// Asks for any shape that reaches the lowest open value, which is far quicker than finding the best. Only the
    /// last search needs a proof.
    pub(crate) fn by_search(
        values: &[Fraction],
        control: &Control,
        search: &dyn Fn(&Floor, &Control) -> Result<Found, Error>,
    ) -> Result<Self, Error> {
        let mut control = *control;
        control.stop_at_first = true;
        let mut reached = 0;
        while let Some(lowest) = values.get(reached) {
            let found = search(&Floor::AtLeast(lowest.clone()), &control)?;
            if found.shapes.is_empty() {
                let has_ended = matches!(found.shortfall, None | Some(Proof::EachRule));
                let missed = if has_ended { values.len() - reached } else { 0 };
                return Ok(Self { reached: reached as u32, missed: missed as u32 });
            }
            // A rounded score counts a near tie as reached, so the shape's own value may be a little lower.
            reached = values.partition_point(|value| *value <= found.value).max(reached + 1);
        }
        Ok(Self { reached: reached as u32, missed: 0 })
    }
}
