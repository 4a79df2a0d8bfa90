//! The sides of a rectangle or a box, exactly, where its corners in doubles cannot tell them.

use super::threshold::is_short;
use crate::answer::shape::{greatest_magnitude, rounding_error};
use crate::family::points::Points;
use crate::score::fraction::{self, Fraction, from_decimal, whole};
use crate::{Geometry, Outline, Scalar};
use geom_core::decimal::Decimal;
use num_traits::Signed;
use serde::{Deserialize, Serialize};

/// Corners stand off from their members by one rounding error, and are themselves off by up to one more. Twice their
/// sum leaves room for the rounding of this allowance.
const ROUNDING_ERRORS: f64 = 4.0;

/// The exact sides of a shape whose rounded corners might hold other rows than it does. A [`Region`](crate::Region)
/// goes by these. It serialises as the field `exact_sides` of an answer's JSON.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExactSides {
    /// For each pair of sides, the least and the greatest product of its normal with a point, as `p` or `p/q`.
    pub(super) bounds: Vec<[String; 2]>,
    /// Whether the search took every coordinate as its nearest double.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) in_doubles: bool,
}

/// The axes that a normal involves, each with its factor.
type Normal = Vec<(usize, Fraction)>;

/// The slab between two opposite sides.
#[derive(Clone, Debug)]
pub(super) struct Slab {
    pub(super) terms: Normal,
    pub(super) bounds: [Fraction; 2],
    /// How far rounding may have moved the bounds from the members on the sides.
    pub(super) slack: Fraction,
}

impl Slab {
    /// The two slabs along and across a direction that just hold the corners, taken as the decimals that they print as.
    /// With `km_per_degree` the corners are in degrees, and the direction and the bounds are those of the projection.
    pub(super) fn of_rectangle(
        direction: &[String; 2],
        corners: &[[f64; 2]; 4],
        km_per_degree: Option<[f64; 2]>,
    ) -> Option<Vec<Self>> {
        let mut normals = normals(direction)?;
        if let Some(scales) = km_per_degree {
            for (axis, factor) in normals.iter_mut().flatten() {
                *factor *= from_decimal(Decimal::from_f64(scales[*axis]).filter(|_| scales[*axis] > 0.0)?);
            }
        }
        let exact =
            |corner: &[f64; 2]| corner.iter().map(|&at| Decimal::from_f64(at).map(from_decimal)).collect();
        let points: Vec<Vec<Fraction>> = corners.iter().map(exact).collect::<Option<_>>()?;
        let error = Some(corner_error(corners)).filter(|error| error.is_finite())?;
        let slack = fraction::from_f64(error)
            * normals.iter().flatten().map(|(_, factor)| factor.abs()).sum::<Fraction>()
            / whole(2);
        let slab =
            |terms: Normal| Some(Self { bounds: extent(&terms, &points)?, terms, slack: slack.clone() });
        normals.into_iter().map(slab).collect()
    }

    pub(super) fn of_axis(axis: usize, ends: [Decimal; 2]) -> Self {
        Self { terms: vec![(axis, whole(1))], bounds: ends.map(from_decimal), slack: whole(0) }
    }
}

/// Along a direction, and across it.
fn normals(direction: &[String; 2]) -> Option<Vec<Normal>> {
    let [x, y] = direction.each_ref().map(|part| part.parse().ok().map(Fraction::from_integer));
    let (x, y) = x.zip(y).filter(|normal| *normal != (whole(0), whole(0)))?;
    Some(vec![vec![(0, x.clone()), (1, y.clone())], vec![(0, -y), (1, x)]])
}

/// How far a rectangle's side, as its corners give it, may be from the members on it.
pub(super) fn corner_error(corners: &[[f64; 2]; 4]) -> f64 {
    let side = |from: usize| libm::hypot(corners[from][0] - corners[1][0], corners[from][1] - corners[1][1]);
    ROUNDING_ERRORS * rounding_error(side(0).max(side(2)), greatest_magnitude(corners.as_flattened()))
}

fn extent(terms: &[(usize, Fraction)], points: &[Vec<Fraction>]) -> Option<[Fraction; 2]> {
    let product = |point: &Vec<Fraction>| terms.iter().map(|(axis, factor)| factor * &point[*axis]).sum();
    let products: Vec<Fraction> = points.iter().map(product).collect();
    Some([products.iter().min()?.clone(), products.iter().max()?.clone()])
}

impl ExactSides {
    /// `None` where the corners serve as well. The outline's supports are still points.
    pub(crate) fn of(outline: &Outline, points: &Points) -> Option<Self> {
        if outline.survives_rounding {
            return None;
        }
        let (slabs, is_turned, faces) = match &outline.geometry {
            Geometry::Rectangle { direction, corners, .. } => (
                Slab::of_rectangle(&direction.to_strings(), corners, None)?,
                direction.unit()[1] != 0.0,
                corners.concat(),
            ),
            Geometry::Box { min, max } => (
                (0..min.len()).map(|axis| face_slab(axis, [min[axis], max[axis]])).collect::<Option<_>>()?,
                false,
                [min.as_slice(), max].concat(),
            ),
            _ => return None,
        };
        let supports: Vec<_> = outline.supports.iter().map(|&point| exact_point(points, point)).collect();
        let mut is_needed =
            is_turned || !faces.iter().all(|&face| Decimal::from_f64(face).is_some_and(is_short));
        let mut bounds = Vec::new();
        for slab in &slabs {
            let members = extent(&slab.terms, &supports)?;
            // A side that stands well off its members, as a least size can make it, stays where the corners have it.
            let is_clear = |end: usize| {
                let gap = &slab.bounds[end] - &members[end];
                (if end == 0 { -gap } else { gap }) > slab.slack
            };
            let exact = [0, 1].map(|end| if is_clear(end) { &slab.bounds[end] } else { &members[end] });
            is_needed |= exact != slab.bounds.each_ref();
            bounds.push(exact.map(Fraction::to_string));
        }
        is_needed.then_some(Self { bounds, in_doubles: !points.cloud.is_integer })
    }

    /// The smallest rectangle along a direction around some points, or without a direction the smallest box.
    #[cfg(feature = "serde")]
    pub(crate) fn around<S: Scalar>(direction: Option<&[String; 2]>, points: &[Vec<S>]) -> Option<Self> {
        let axes = || (0..points[0].len()).map(|axis| vec![(axis, whole(1))]).collect();
        let exact = |at: &S| {
            if S::IS_INTEGER { whole(at.order_key().into()) } else { fraction::from_f64(at.to_f64()) }
        };
        let normals = direction.map_or_else(|| Some(axes()), normals)?;
        let points: Vec<_> = points.iter().map(|point| point.iter().map(exact).collect()).collect();
        let bounds = normals.iter().map(|terms| Some(extent(terms, &points)?.map(|end| end.to_string())));
        Some(Self { bounds: bounds.collect::<Option<_>>()?, in_doubles: !S::IS_INTEGER })
    }

    /// Puts these bounds in place of those that the corners gave.
    pub(super) fn replace(&self, slabs: &mut [Slab]) -> Option<()> {
        for (slab, [least, greatest]) in slabs.iter_mut().zip(&self.bounds) {
            (slab.bounds, slab.slack) = ([least.parse().ok()?, greatest.parse().ok()?], whole(0));
        }
        (slabs.len() == self.bounds.len()).then_some(())
    }
}

fn face_slab(axis: usize, ends: [f64; 2]) -> Option<Slab> {
    let slack = fraction::from_f64(ROUNDING_ERRORS * rounding_error(0.0, greatest_magnitude(&ends)));
    Some(Slab { slack, ..Slab::of_axis(axis, [Decimal::from_f64(ends[0])?, Decimal::from_f64(ends[1])?]) })
}

/// A point as the search saw it, in the units of the columns.
fn exact_point(points: &Points, point: usize) -> Vec<Fraction> {
    let coordinate = |(axis, &key): (usize, &i64)| match points.cloud.is_integer {
        true => from_decimal(points.grids[axis].to_decimal(key)),
        false => fraction::from_f64(f64::from_order_key(key)),
    };
    points.cloud.keys(point).iter().enumerate().map(coordinate).collect()
}
