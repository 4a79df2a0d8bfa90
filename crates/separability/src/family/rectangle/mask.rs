//! Rectangles within a picture. A ring of points around the pixels stands for all that lies beyond them.
//!
//! The ring comes after the pixels, and is never a member, so nothing above this family sees it.

use crate::family::points::Points;
use crate::family::{Description, Found, ShapeFamily, Sketch};
use crate::input::cloud::Cloud;
use crate::input::observations::Observations;
use crate::score::{Floor, PointValues, Valuation};
use crate::search::control::Control;
use crate::{Error, Method};
use geom_core::decimal::{Decimal, Grid};
use std::sync::Arc;

pub(super) struct WithinPicture {
    /// On the pixels and the ring.
    rectangles: Arc<dyn ShapeFamily>,
    /// The number of those points.
    points: usize,
}

impl WithinPicture {
    pub(super) fn new(
        pixels: &Points,
        rectangles: impl Fn(Points) -> Arc<dyn ShapeFamily>,
    ) -> Result<Self, Error> {
        let cloud = &pixels.cloud;
        let ends = |axis| {
            let keys = (0..cloud.len()).map(cloud.axis(axis));
            keys.clone().min().zip(keys.max()).map_or([0, -1], Into::into)
        };
        let [[left, right], [bottom, top]] = [ends(0), ends(1)];
        let cells = (i128::from(right) - i128::from(left) + 1)
            .saturating_mul(i128::from(top) - i128::from(bottom) + 1);
        let is_whole =
            cloud.is_integer && pixels.grids.iter().all(|grid| Grid::step(*grid) == Decimal::new(1, 0));
        let refusal =
            "with `mask`, the coordinates are whole numbers, and each pixel of the picture has one row";
        Error::require(is_whole && cells == cloud.len() as i128, refusal)?;

        let rows = (left - 1..=right + 1).flat_map(|x| [x, bottom - 1, x, top + 1]);
        let columns = (bottom..=top).flat_map(|y| [left - 1, y, right + 1, y]);
        let keys = (0..cloud.len()).flat_map(|point| cloud.keys(point)).copied().chain(rows).chain(columns);
        let cloud = Arc::new(Cloud::from_keys(keys.collect(), 2, true));
        Ok(Self { points: cloud.len(), rectangles: rectangles(Points { cloud, ..pixels.clone() }) })
    }

    /// A mask is searched under the strict rule, where each point has a label or a weight.
    fn with_ring(&self, valuation: &Valuation) -> Valuation {
        let mut valuation = valuation.clone();
        match &mut valuation.values {
            PointValues::Labels(labels) => {
                Arc::make_mut(labels).resize(self.points, valuation.class.wrapping_add(1));
            }
            PointValues::Weights(weights) => Arc::make_mut(weights).resize(self.points, -1),
            PointValues::Amounts(..) => unreachable!("a mask takes no score"),
        }
        valuation
    }
}

impl ShapeFamily for WithinPicture {
    fn points(&self) -> Option<&Points> {
        self.rectangles.points()
    }

    fn check_support(&self, valuation: &Valuation, method: Method) -> Result<(), Error> {
        self.rectangles.check_support(&self.with_ring(valuation), method)
    }

    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error> {
        self.rectangles.search(&self.with_ring(valuation), floor, control)
    }

    fn describe(&self, valuation: &Valuation, observations: &Observations, sketch: &Sketch) -> Description {
        self.rectangles.describe(&self.with_ring(valuation), observations, sketch)
    }
}
