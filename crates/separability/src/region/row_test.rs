//! A shape as the tests that a row must pass.

use super::Region;
use super::band::{Band, ScaledNumbers};
use super::categories::are_among;
use super::place::{Header, Place, StoredLimit};
use super::round::Round;
use super::sides::{ExactSides, Slab};
use super::threshold::Threshold;
use crate::score::fraction::{Fraction, from_decimal, whole};
use crate::{Column, Error, Notation};
use std::ops::Bound::{self, Excluded, Included, Unbounded};

#[derive(Clone, Debug)]
pub(crate) struct RowTest {
    kind: Kind,
    /// Whether a row without a value passes.
    missing: bool,
}

/// A notation is `None` where the answer does not tell it.
#[derive(Clone, Debug)]
enum Kind {
    Interval { axis: usize, notation: Option<Notation>, ends: [Bound<Fraction>; 2] },
    Values { axis: usize, values: Vec<String> },
    Sides { slab: Slab, notations: Vec<Option<Notation>>, in_doubles: bool },
    Round { round: Round, notations: [Option<Notation>; 2] },
}

impl RowTest {
    /// Refuses a place whose fields do not make a shape of the header's family.
    pub(super) fn all_of(place: &Place, header: &Header) -> Result<Vec<Self>, Error> {
        let tests = match (header.family.as_str(), &place.limits) {
            ("subgroup", Some(limits)) => {
                return limits.iter().map(|limit| Self::of_limit(limit, header)).collect();
            }
            ("rectangle", _) => Self::of_rectangle(place, header),
            ("box", _) => Self::of_box(place, header),
            ("circle" | "ellipse", _) => Round::of(place, header).map(|round| {
                let notations = [0, 1].map(|axis| header.notation(axis, None));
                vec![Self { kind: Kind::Round { round, notations }, missing: false }]
            }),
            _ => None,
        };
        let tests = tests.filter(|_| place.period.is_none() || header.time.is_some());
        let tests = tests.map(|tests| tests.into_iter().chain(Self::of_period(place, header)).collect());
        tests.ok_or_else(|| {
            Error::settings(format!("its fields do not make a {} on its \"coords\"", header.family))
        })
    }

    /// All of the last day is in the period.
    pub(super) fn of_period(place: &Place, header: &Header) -> Option<Self> {
        let [first, last] = place.period?;
        let ends = [Included(from_decimal(first.value)), Excluded(from_decimal(last.value) + whole(1))];
        let kind = Kind::Interval { axis: header.coords.len(), notation: Some(first.notation), ends };
        Some(Self { kind, missing: false })
    }

    fn of_limit(limit: &StoredLimit, header: &Header) -> Result<Self, Error> {
        let axis = header.axis_of(limit)?;
        let notation = header.notation(axis, Some(limit));
        let kind = match &limit.values {
            Some(values) => Kind::Values { axis, values: values.clone() },
            None => {
                let in_units = |end: Threshold| match (end.notation, notation) {
                    (Notation::Plain, _) | (_, None) => from_decimal(end.value),
                    (own, Some(wanted)) => {
                        from_decimal(end.value) * whole(own.unit().into()) / whole(wanted.unit().into())
                    }
                };
                let ends = [limit.min, limit.max].map(|end| end.map(in_units).map_or(Unbounded, Included));
                Kind::Interval { axis, notation, ends }
            }
        };
        Ok(Self { kind, missing: limit.missing })
    }

    fn of_rectangle(place: &Place, header: &Header) -> Option<Vec<Self>> {
        let direction = place.direction.as_ref().filter(|_| header.coords.len() == 2)?;
        let mut slabs = Slab::of_rectangle(direction, place.corners.as_ref()?, header.km_per_degree)?;
        let is_projected = header.km_per_degree.is_some();
        // The search's doubles were kilometres, which those of the degrees do not reproduce.
        let exact = place.exact_sides.as_ref().filter(|exact| !(is_projected && exact.in_doubles));
        for Slab { bounds, slack, .. } in &mut slabs {
            if is_projected {
                // Corners are rounded once more on their way back to degrees.
                *bounds = [&bounds[0] - &*slack, &bounds[1] + &*slack];
                *slack *= whole(2);
            } else if direction[1] == "0" {
                // An upright side is not padded against rounding.
                *slack = whole(0);
            }
        }
        Self::of_slabs(slabs, &[0, 1].map(|axis| header.notation(axis, None)), exact)
    }

    fn of_box(place: &Place, header: &Header) -> Option<Vec<Self>> {
        let faces = place.faces(header)?;
        let slabs = faces.iter().enumerate().map(|(axis, &(ends, _))| Slab::of_axis(axis, ends));
        Self::of_slabs(
            slabs.collect(),
            &Vec::from_iter(faces.iter().map(|face| Some(face.1))),
            place.exact_sides.as_ref(),
        )
    }

    fn of_slabs(
        mut slabs: Vec<Slab>,
        notations: &[Option<Notation>],
        exact: Option<&ExactSides>,
    ) -> Option<Vec<Self>> {
        if let Some(exact) = exact {
            exact.replace(&mut slabs)?;
        }
        let in_doubles = exact.is_some_and(|exact| exact.in_doubles);
        let test = |slab: Slab| {
            let notations = slab.terms.iter().map(|&(axis, _)| notations[axis]).collect();
            Self { kind: Kind::Sides { slab, notations, in_doubles }, missing: false }
        };
        Some(slabs.into_iter().map(test).collect())
    }

    /// Its axes, each with whether it is tested for categories.
    pub(super) fn axes(&self) -> Vec<(usize, bool)> {
        match &self.kind {
            Kind::Interval { axis, .. } => vec![(*axis, false)],
            Kind::Values { axis, .. } => vec![(*axis, true)],
            Kind::Round { .. } => vec![(0, false), (1, false)],
            Kind::Sides { slab, .. } => slab.terms.iter().map(|&(axis, _)| (axis, false)).collect(),
        }
    }

    /// Takes the rows that fail out of `inside`. With `is_open`, those on a side fail too.
    pub(super) fn narrow<'a>(
        &self,
        region: &Region,
        column: &dyn Fn(usize) -> &'a Column,
        is_open: bool,
        inside: &mut [bool],
    ) -> Result<(), Error> {
        let numbers = |axis: usize, notation| {
            let numbers = ScaledNumbers::read(column(axis), notation)?;
            Ok::<_, Error>(
                region
                    .header
                    .western_edge
                    .filter(|_| axis == 0)
                    .into_iter()
                    .fold(numbers, ScaledNumbers::unwrapped),
            )
        };
        let holds: Box<dyn Fn(usize) -> Option<bool>> = match &self.kind {
            Kind::Values { axis, values } => {
                let is_typed = region.typed.iter().any(|name| name == region.header.name(*axis));
                let verdicts = are_among(column(*axis), values, is_typed);
                Box::new(move |row| verdicts[row])
            }
            Kind::Round { round, notations } => {
                let [x, y] =
                    [numbers(0, notations[0])?, numbers(1, notations[1])?].map(ScaledNumbers::into_doubles);
                Box::new(move |row| Some(round.holds([x[row]?, y[row]?])))
            }
            Kind::Interval { axis, notation, ends } => {
                let band = Band::new(vec![(numbers(*axis, *notation)?, whole(1))], ends.clone(), false);
                Box::new(move |row| band.holds(row))
            }
            Kind::Sides { slab: Slab { terms, bounds: [least, greatest], slack }, notations, in_doubles } => {
                let read = |((axis, factor), notation): (&(usize, Fraction), &Option<Notation>)| {
                    Ok((numbers(*axis, *notation)?, factor.clone()))
                };
                let terms = terms.iter().zip(notations).map(read).collect::<Result<_, Error>>()?;
                let ends = match is_open {
                    true => [Excluded(least + slack), Excluded(greatest - slack)],
                    false => [Included(least.clone()), Included(greatest.clone())],
                };
                let band = Band::new(terms, ends, *in_doubles);
                Box::new(move |row| band.holds(row))
            }
        };
        for (row, inside) in inside.iter_mut().enumerate().filter(|(_, inside)| **inside) {
            *inside = holds(row).unwrap_or(self.missing);
        }
        Ok(())
    }
}
