//! What a family's search returns.

use crate::score::fraction::{self, Fraction, whole};
use crate::score::{Findings, Floor, Sums, Valuation};
use crate::search::control::Control;
use crate::search::task::SearchResult;
use crate::{Error, Proof};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// A shape as its search leaves it: exact and small, with no list of its points. Only its own family can read it,
/// and it can travel between workers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sketch(Vec<u8>);

impl Sketch {
    pub(crate) fn new(shape: &impl Serialize) -> Self {
        Self(postcard::to_allocvec(shape).expect("plain data fits a vector"))
    }

    pub(crate) fn read<T: DeserializeOwned>(&self) -> Option<T> {
        postcard::from_bytes(&self.0).ok()
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct FoundShape {
    #[serde(with = "fraction::as_bytes")]
    pub(crate) value: Fraction,
    /// What it holds; `None` after a search by weight.
    pub(crate) sums: Option<Sums>,
    pub(crate) sketch: Sketch,
}

/// The result of looking for one best shape, or one curve. Values are in the caller's units.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) class: u16,
    /// At most one, except on a curve.
    pub(crate) shapes: Vec<FoundShape>,
    /// The best shape's value, or 0.
    pub(crate) value: Fraction,
    /// No shape is worth more.
    pub(crate) bound: Fraction,
    /// Why the search is incomplete, if it is.
    pub(crate) shortfall: Option<Proof>,
}

impl Found {
    /// `bound` holds for every shape that is not among these.
    pub(crate) fn new(
        class: u16,
        shapes: Vec<FoundShape>,
        bound: Fraction,
        shortfall: Option<Proof>,
    ) -> Self {
        let value = shapes.iter().map(|shape| &shape.value).max().cloned().unwrap_or_default();
        Self { class, shapes, bound: bound.max(value.clone()), value, shortfall }
    }

    pub(crate) fn nothing(class: u16, bound: Fraction, shortfall: Option<Proof>) -> Self {
        Self::new(class, Vec::new(), bound, shortfall)
    }

    /// Runs a search for the greatest weight.
    pub(crate) fn by_weight<T: Serialize>(
        valuation: &Valuation,
        floor: &Floor,
        control: &Control,
        search: impl FnOnce(&Control) -> Result<SearchResult<T>, Error>,
    ) -> Result<Self, Error> {
        let mut control = *control;
        control.floor = floor.in_units(&valuation.unit);
        let SearchResult { best, upper_bound, stopped } = search(&control)?;
        let value = |weight| whole(weight) * &valuation.unit;
        let best = best.map(|(weight, shape)| FoundShape {
            value: value(weight),
            sums: None,
            sketch: Sketch::new(&shape),
        });
        Ok(Self::new(
            valuation.class,
            Vec::from_iter(best),
            value(upper_bound),
            stopped.then_some(Proof::Stopped),
        ))
    }

    /// Runs a search under the valuation's [`bar`](Valuation::bar) for this floor, unless nothing can be gained.
    pub(crate) fn by_score<T: Serialize>(
        valuation: &Valuation,
        floor: &Floor,
        search: impl FnOnce() -> Result<Findings<T>, Error>,
    ) -> Result<Self, Error> {
        Self::by_score_less(valuation, floor, search, |_| whole(0))
    }

    /// The same where a shape is worth its score less a cost.
    pub(crate) fn by_score_less<T: Serialize>(
        valuation: &Valuation,
        floor: &Floor,
        search: impl FnOnce() -> Result<Findings<T>, Error>,
        cost: impl Fn(&T) -> Fraction,
    ) -> Result<Self, Error> {
        let ceiling = valuation.ceiling();
        let has_gain = || (0..valuation.len()).any(|point| valuation.weight(point) > 0);
        let Some(scorer) = valuation.scorer().filter(|_| ceiling > whole(0) && has_gain()) else {
            return Ok(Self::nothing(valuation.class, whole(0), None));
        };
        let Findings { shapes, open_level } = search()?;
        let found = |(sums, shape)| FoundShape {
            value: scorer.value(sums).unwrap_or_default() - cost(&shape),
            sums: Some(sums),
            sketch: Sketch::new(&shape),
        };
        let unseen = scorer.value_of_level(open_level.unwrap_or(0)).max(floor.parts().0);
        let shapes = shapes.into_iter().map(found).collect();
        Ok(Self::new(valuation.class, shapes, unseen.min(ceiling), open_level.map(|_| Proof::Stopped)))
    }

    /// The first shape of the greatest value.
    pub(crate) fn best(&self) -> Option<&FoundShape> {
        self.shapes.iter().reduce(|best, next| if next.value > best.value { next } else { best })
    }

    /// A value that meets the bound is proven, however its search ended. A set of rules always makes its own claim.
    pub(crate) fn proof(&self) -> Proof {
        if self.value >= self.bound && self.shortfall != Some(Proof::EachRule) {
            Proof::Complete
        } else {
            self.shortfall.unwrap_or(Proof::BelowFloor)
        }
    }
}
