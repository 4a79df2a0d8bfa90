//! Boxes of limited size.

use super::{KeySpans, search};
use crate::answer::shape::{greatest_magnitude, rounding_error};
use crate::family::points::doubles::{Coordinate, supports, tidy};
use crate::family::points::fit::free_margin;
use crate::family::points::sized::{ByFace, RankedSites, Surroundings, search_in_frame};
use crate::family::points::{Instance, Points, Selection};
use crate::family::{Description, Found, ShapeFamily, Sketch, require_pruned};
use crate::input::observations::Observations;
use crate::score::{Floor, Valuation};
use crate::search::control::Control;
use crate::search::sizes::{RankPlaces, Sizes};
use crate::{Error, Geometry, Method, Outline, Scalar};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Whole numbers below this are exact as doubles, and so are the sums of two.
pub(crate) const EXACT_BELOW: f64 = (1_u64 << 51) as f64;

#[derive(Clone)]
pub(crate) struct SizedCuboids {
    pub(crate) points: Points,
    pub(crate) sizes: Sizes,
    pub(crate) is_tight: bool,
}

#[derive(Serialize, Deserialize)]
struct PaddedBox {
    /// The smallest box around the sites that it holds.
    core: KeySpans,
    /// How far each face lies beyond the core's. Every other site is further than that beyond some face.
    pads: ByFace,
}

impl ShapeFamily for SizedCuboids {
    fn points(&self) -> Option<&Points> {
        Some(&self.points)
    }

    fn check_support(&self, valuation: &Valuation, method: Method) -> Result<(), Error> {
        require_pruned(method, "keep to `min_side`, `max_side`, `max_aspect` or `sides`")?;
        self.points.check_support(valuation, method, None)
    }

    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error> {
        let instance = self.points.under(valuation);
        let places_of = if instance.cloud.is_integer { places::<i64> } else { places::<f64> };
        let rank = |points: &[u32]| {
            let ranks = search::rank(&instance, points);
            let places =
                ranks.iter().enumerate().map(|(axis, ranks)| places_of(&instance, points, axis, ranks));
            RankedSites { places: places.collect(), ranks, sizes: self.sizes.clone() }
        };
        let sketch = |supports: &[u32], pads| PaddedBox { core: search::around(&instance, supports), pads };
        search_in_frame(&instance, floor, control, &rank, &sketch)
    }

    fn describe(&self, valuation: &Valuation, observations: &Observations, sketch: &Sketch) -> Description {
        let instance = self.points.under(valuation);
        let describe =
            if instance.cloud.is_integer { Self::describe_in::<i64> } else { Self::describe_in::<f64> };
        let mut description =
            sketch.read().map(|shape| describe(self, &instance, &shape)).unwrap_or_default();
        description.covered.retain(|&point| observations.count(point) > 0);
        description
    }

    fn of_points(&self, points: &[usize]) -> Option<Arc<dyn ShapeFamily>> {
        Some(Arc::new(Self { points: self.points.of_points(points), ..self.clone() }))
    }
}

/// Places are measured from the middle rank, which keeps far-off data exact.
fn places<S: Scalar>(instance: &Instance, points: &[u32], axis: usize, ranks: &[u32]) -> RankPlaces {
    let at = |site: usize| S::from_order_key(instance.cloud.keys(points[site] as usize)[axis]);
    let middle = ranks.iter().max().map_or(0, |last| last / 2);
    let anchor = ranks.iter().position(|&rank| rank == middle).map(at).unwrap_or_default();
    RankPlaces::new(ranks, |site| {
        let place = at(site).minus(anchor);
        (
            place,
            if S::IS_INTEGER && place.abs() < EXACT_BELOW { 0.0 } else { 4.0 * f64::EPSILON * place.abs() },
        )
    })
}

/// How far a point lies beyond the upper and the lower face of a box, axis by axis. The sign is exact.
fn gaps<'a, S: Scalar>(spans: &'a [[i64; 2]], keys: &'a [i64]) -> impl Iterator<Item = [f64; 2]> + 'a {
    spans.iter().zip(keys).map(|(span, &key)| {
        let ([min, max], at) = (span.map(S::from_order_key), S::from_order_key(key));
        [at.minus(max), min.minus(at)]
    })
}

fn is_within<S: Scalar>(spans: &[[i64; 2]], pads: &[[f64; 2]], keys: &[i64]) -> bool {
    gaps::<S>(spans, keys).zip(pads).all(|(gaps, pads)| gaps[0] <= pads[0] && gaps[1] <= pads[1])
}

impl SizedCuboids {
    fn describe_in<S: Coordinate>(&self, instance: &Instance, shape: &PaddedBox) -> Description {
        let keys = |point| instance.cloud.keys(point);
        // Points that are worth nothing may lie beyond the core, and are members like any other.
        let members = instance.points_where(|point| is_within::<S>(&shape.core, &shape.pads, keys(point)));
        let core = search::around(instance, &Vec::from_iter(members.iter().map(|&point| point as u32)));
        let padding = self.surroundings::<S>(instance, shape, &core).best_padding(&self.sizes);

        let grids = &self.points.grids;
        let face = |axis: usize, end: usize| {
            let at = S::from_order_key(core[axis][end]).in_column(grids[axis]);
            let pad = padding.pads[axis][1 - end] * grids[axis].step().to_f64();
            // Tidying must not move a face back past its members.
            match end {
                _ if pad == 0.0 => at,
                0 => tidy(at - pad).min(at),
                _ => tidy(at + pad).max(at),
            }
        };
        let [min, max] = [0, 1].map(|end| Vec::from_iter((0..core.len()).map(|axis| face(axis, end))));
        let margins = Vec::from_iter(grids.iter().map(|grid| tidy(padding.margin * grid.step().to_f64())));
        let outlasts_rounding =
            |axis: usize| margins[axis] > rounding_error(0.0, greatest_magnitude([&min[axis], &max[axis]]));
        let selection = Selection { members, direction: None };
        let outline = Outline {
            margin: margins.iter().copied().fold(f64::INFINITY, f64::min),
            survives_rounding: (0..core.len()).all(outlasts_rounding),
            is_flat: min.iter().zip(&max).any(|(min, max)| min == max),
            geometry: Geometry::Box { min, max },
            supports: supports(&selection, 2 * core.len(), &|face, point| {
                keys(point)[face / 2] == core[face / 2][face % 2]
            }),
        };
        let set_aside = (0..instance.set_aside.len()).filter(|&point| !instance.is_present(point));
        let covered = set_aside.filter(|&point| is_within::<S>(&core, &padding.pads, keys(point))).collect();
        Description { outline: Some(outline), members: selection.members, covered, ..Description::default() }
    }

    /// Each excluded point is left to the face of the shape that it is furthest beyond.
    fn surroundings<S: Scalar>(
        &self,
        instance: &Instance,
        shape: &PaddedBox,
        core: &KeySpans,
    ) -> Surroundings {
        let mut rooms = vec![[f64::INFINITY; 2]; core.len()];
        for keys in instance.points().map(|point| instance.cloud.keys(point)) {
            let beyond = gaps::<S>(&shape.core, keys)
                .zip(&shape.pads)
                .flat_map(|(gaps, pads)| [gaps[0] - pads[0], gaps[1] - pads[1]]);
            if let Some((face, _)) =
                beyond.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).filter(|face| face.1 > 0.0)
            {
                let (axis, end) = (face / 2, face % 2);
                let gap = gaps::<S>(&core[axis..], &keys[axis..]).next().map_or(0.0, |gaps| gaps[end]);
                rooms[axis][end] = rooms[axis][end].min(gap);
            }
        }
        let ends = core.iter().map(|span| span.map(S::from_order_key));
        let spans = Vec::from_iter(ends.clone().map(|[min, max]| max.minus(min)));
        let reach = ends.flatten().map(|end| end.to_f64().abs()).fold(0.0, f64::max);
        let wanted_margin = match rooms.as_flattened().iter().any(|room| room.is_finite()) {
            _ if self.is_tight => 0.0,
            true => f64::INFINITY,
            false => free_margin(greatest_magnitude(&spans), reach),
        };
        // A face that passes exactly through a member loses nothing to rounding.
        Surroundings { spans, rooms, wanted_margin, rounding: -1.0 }
    }
}
