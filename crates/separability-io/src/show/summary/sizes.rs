//! Which sizes were allowed, and the advice to limit them when the answer is a sliver.

use separability::{Geometry, Outline};

use super::page::Page;
use crate::show::Report;
use crate::show::figures::{double, roughly};

/// A rectangle that is more than this many times as long as wide is hardly a region.
const SLIVER_ASPECT: f64 = 20.0;

impl Report<'_> {
    /// The limits on size, to follow the name of a shape. It is empty if there are none.
    pub(super) fn allowed_sizes(&self) -> String {
        let within = if self.solution.is_mask { " within the picture" } else { "" };
        let Some(limits) = &self.solution.size_limits else { return within.into() };
        let sides = |words: &str, lengths: &Option<Vec<f64>>| {
            let lengths = Vec::from_iter(lengths.as_ref()?.iter().map(|&length| double(length)));
            Some(format!("sides {words} {}{}", lengths.join(" by "), self.length_unit()))
        };
        let parts = [
            sides("of", &limits.sides),
            sides("at least", &limits.min_side),
            sides("at most", &limits.max_side),
            limits.max_aspect.map(|aspect| format!("an aspect of at most {}", double(aspect))),
        ];
        format!("{within} with {}", Vec::from_iter(parts.into_iter().flatten()).join(" and "))
    }

    /// Only where the user has left the sizes free, or has capped the long side alone.
    pub(super) fn sliver(&self, outline: &Outline, page: &mut Page) {
        let Geometry::Rectangle { sides: [first, second], .. } = outline.geometry else { return };
        let limits = self.solution.size_limits.as_ref();
        let is_chosen = limits.is_some_and(|limits| limits.sides.is_some() || limits.max_aspect.is_some());
        let [short, long] = [first.min(second), first.max(second)];
        if is_chosen || long <= SLIVER_ASPECT * short {
            return;
        }
        let shape = if short > 0.0 {
            format!("{} times as long as wide", roughly(long / short))
        } else {
            "a line".into()
        };
        let advice =
            self.dialect.reword("for a region, give `max_aspect 4`, `min_side`, `max_side` or `sides`");
        page.entry("sliver", &format!("{shape}; {advice}"));
    }
}
