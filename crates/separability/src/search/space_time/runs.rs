//! The runs of time steps that a cluster may last for.

use std::ops::Range;

/// `1 ≤ shortest ≤ longest ≤ steps`.
#[derive(Clone, Copy, Debug, Hash)]
pub(crate) struct Runs {
    pub(crate) steps: usize,
    pub(crate) shortest: usize,
    pub(crate) longest: usize,
    /// Whether every run ends with the last step.
    pub(crate) is_prospective: bool,
}

impl Runs {
    /// The one run of a scan without time.
    pub(crate) const TIMELESS: Self = Self { steps: 1, shortest: 1, longest: 1, is_prospective: false };

    /// The shorter first, and then the earlier.
    pub(crate) fn iter(self) -> impl Iterator<Item = Range<usize>> {
        (self.shortest..=self.longest).flat_map(move |len| {
            let first_end = if self.is_prospective { self.steps } else { len };
            (first_end..=self.steps).map(move |end| end - len..end)
        })
    }

    /// The steps that some run has.
    pub(crate) fn covered(self) -> Range<usize> {
        (if self.is_prospective { self.steps - self.longest } else { 0 })..self.steps
    }
}

pub(crate) fn overlap(one: &Range<usize>, other: &Range<usize>) -> bool {
    one.start < other.end && other.start < one.end
}
