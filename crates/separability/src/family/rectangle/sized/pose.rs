//! From a search's padded rectangle to one with a real direction and, where the limits allow it, room to spare.
//!
//! Each excluded point is left to the side that it is furthest beyond. That gives an arc of directions in which the
//! members stay the same, exactly. Simple directions are tried from ever shorter parts of the arc about the search's
//! own, until the sides can meet their limits. At the search's own they can, to its tolerance.

use super::super::hull::Hull;
use super::super::room::DirectionArc;
use super::super::tight::least_area_direction;
use super::super::{nudged, search::only_direction, unit_along};
use super::{PaddedSketch, ROUNDING, SizedRectangles};
use crate::answer::shape::{greatest_magnitude, rounding_error};
use crate::family::Description;
use crate::family::points::doubles::{Coordinate, supports, tidy, tidy_length};
use crate::family::points::fit::free_margin;
use crate::family::points::sized::{Padding, Surroundings};
use crate::family::points::{Instance, Selection};
use crate::parallel;
use crate::search::sizes::{Padded, Sizes};
use crate::{Direction, Geometry, Outline, Rectangle, Scalar, Side};
use geom_core::{Frame, FrameBox, FrameRange, Turn};

/// The tangent of the widest turn that is tried. Under 45°, it leaves no doubt which side has become which.
const WIDEST_TURN: f64 = 0.9;
/// Each later turn is this share of the one before, down to the precision of a double.
const TURN_STEP: f64 = 0.125;
const TURNS: usize = 19;
/// Fewer points are not worth a second thread.
const POINTS_A_TASK: usize = 1 << 13;

/// How far `point` lies beyond `support` towards a side of a rectangle along a unit vector.
#[inline]
fn gap<S: Scalar>([cos, sin]: [f64; 2], side: usize, point: [S; 2], support: [S; 2]) -> f64 {
    let normal = [[cos, sin], [-sin, cos], [-cos, -sin], [sin, -cos]][side];
    normal[0] * point[0].minus(support[0]) + normal[1] * point[1].minus(support[1])
}

/// The members of a padded rectangle, and the side that keeps each other point out.
struct Verdicts<'a, S> {
    instance: &'a Instance<'a>,
    /// In the first quadrant.
    frame: Frame<S>,
    /// For each point, an index into `Side::ALL`; `None` for one that the rectangle holds.
    sides: Vec<Option<u8>>,
    members: Vec<usize>,
    hull: Hull<S>,
}

impl<'a, S: Scalar> Verdicts<'a, S> {
    fn new(instance: &'a Instance<'a>, Padded { mut core, mut pads }: Padded<S>) -> Option<Self> {
        while core.frame() != core.frame().in_first_quadrant() {
            core = FrameBox::around(core.frame().quarter_turned(), Side::ALL.map(|side| core.support(side)))?;
            pads.rotate_left(1);
        }
        let (frame, along) = (core.frame(), unit_along(&core.frame()));
        let verdict = |point: usize| {
            let at = instance.cloud.at::<S, 2>(point);
            let excess = |side: Side| {
                let support = core.support(side);
                // Rounding must never let in a site. It may keep out a point that is worth nothing.
                let error = 4.0 * ROUNDING * (at[0].minus(support[0]).abs() + at[1].minus(support[1]).abs());
                let excess = gap(along, side as usize, at, support) + error - pads[side as usize];
                (excess >= 0.0 && frame.cmp_towards(side, at, support).is_gt())
                    .then_some((side as u8, excess))
            };
            Side::ALL.into_iter().filter_map(excess).max_by(|a, b| a.1.total_cmp(&b.1)).map(|(side, _)| side)
        };
        let sides = parallel::tabulate(instance.cloud.len(), POINTS_A_TASK, verdict);
        let members = instance.points_where(|point| sides[point].is_none());
        let hull = Hull::new(members.iter().map(|&point| instance.cloud.at(point)).collect());
        Some(Self { instance, frame, sides, members, hull })
    }

    fn excluded(&self) -> impl Iterator<Item = ([S; 2], usize)> {
        self.instance
            .points()
            .filter_map(|point| Some((self.instance.cloud.at(point), self.sides[point]?.into())))
    }

    /// Directions in which the members stay the same, the most welcome first. `wish` comes first if it is one.
    fn directions(&self, range: &FrameRange<S>, wish: &Direction) -> Vec<Direction> {
        let mut arc = DirectionArc::new(self.hull.around(self.frame), &self.hull, range);
        let confine = |arc: &mut DirectionArc<S>, turn: f64| {
            [-turn, turn]
                .into_iter()
                .enumerate()
                .for_each(|(end, turn)| arc.narrow(end, nudged(&self.frame, turn)));
        };
        confine(&mut arc, WIDEST_TURN);
        self.excluded().for_each(|(point, side)| arc.exclude_by(point, Side::ALL[side]));

        let own = (self.frame.turn() == Turn::None).then(|| Direction::from_frame(&self.frame));
        let mut directions = Vec::new();
        if own.as_ref() == Some(wish) || Frame::from_direction(wish).is_some_and(|wish| arc.surrounds(wish)) {
            directions.push(wish.clone());
        }
        for turn in std::iter::successors(Some(WIDEST_TURN), |turn| Some(turn * TURN_STEP)).take(TURNS) {
            confine(&mut arc, turn);
            directions.extend(arc.simple_direction());
        }
        directions.extend(own);
        directions.dedup();
        directions
    }
}

/// The members' rectangle in one direction, and the room around it.
struct Stance<S> {
    core: Rectangle<S>,
    /// The same in the units of the columns.
    in_columns: Rectangle<f64>,
    surroundings: Surroundings,
}

impl SizedRectangles {
    pub(super) fn describe_in<S: Coordinate>(
        &self,
        instance: &Instance,
        sketch: &PaddedSketch,
    ) -> Option<Description> {
        let verdicts =
            Verdicts::new(instance, Padded { core: sketch.core.turned::<S>()?, pads: sketch.pads })?;
        let range = FrameRange::new(&self.range)?;
        let directions = match only_direction(&self.range) {
            Some(direction) => vec![direction.clone()],
            None => {
                let least =
                    || least_area_direction(instance, &verdicts.members, &verdicts.hull, None, &range);
                let wish = self.boxes.is_tight.then(least).flatten().unwrap_or_else(Direction::axis_parallel);
                verdicts.directions(&range, &wish)
            }
        };
        let (stance, padding) = self.best_stance(&verdicts, directions)?;
        Some(self.traced(verdicts, &stance, &padding))
    }

    /// The first direction that meets the limits exactly, or else the one with the most margin within the tolerance.
    fn best_stance<S: Coordinate>(
        &self,
        verdicts: &Verdicts<S>,
        directions: Vec<Direction>,
    ) -> Option<(Stance<S>, Padding)> {
        let mut stances = Vec::new();
        for direction in directions {
            let stance = self.stance(verdicts, direction)?;
            let exact = self.ways(&stance).find_map(|sizes| stance.surroundings.exact_padding(&sizes));
            if let Some(padding) = exact {
                return Some((stance, padding));
            }
            stances.push(stance);
        }
        let eased = stances.iter().enumerate().flat_map(|(place, stance)| {
            self.ways(stance)
                .filter_map(move |sizes| Some((place, stance.surroundings.eased_padding(&sizes)?)))
        });
        let (place, padding) = eased.max_by(|a, b| a.1.margin.total_cmp(&b.1.margin)).or_else(|| {
            let last = stances.last()?;
            let lacking = |sizes: &Sizes| last.surroundings.shortfall(sizes);
            let sizes = self.ways(last).min_by(|a, b| lacking(a).total_cmp(&lacking(b)))?;
            Some((stances.len() - 1, last.surroundings.best_padding(&sizes)))
        })?;
        Some((stances.swap_remove(place), padding))
    }

    /// The sizes that a rectangle may have, along a stance's direction and across it.
    fn ways<S: Scalar>(&self, stance: &Stance<S>) -> impl Iterator<Item = Sizes> + use<S> {
        let [cos, sin] = stance.core.direction().unit();
        let is_along = self.heading().map(|[x, y]| (x * cos + y * sin).abs() >= (y * cos - x * sin).abs());
        let ways = [(true, self.boxes.sizes.clone()), (false, self.boxes.sizes.quarter_turned())];
        ways.into_iter().filter(move |way| is_along.is_none_or(|is_along| is_along == way.0)).map(|way| way.1)
    }

    fn stance<S: Coordinate>(&self, verdicts: &Verdicts<S>, direction: Direction) -> Option<Stance<S>> {
        let (along, before) = (direction.unit(), unit_along(&verdicts.frame));
        // A direction that has left the first quadrant has come back by a quarter turn, and so have its sides.
        let shift = match before[0] * along[1] - before[1] * along[0] {
            sine if sine.abs() < std::f64::consts::FRAC_1_SQRT_2 => 0,
            sine if sine > 0.0 => 3,
            _ => 1,
        };
        let core = Rectangle::around(direction.clone(), verdicts.hull.vertices())?;
        let on_sides = Side::ALL.map(|side| core.support(side));
        let mut rooms = [f64::INFINITY; 4];
        for (point, side) in verdicts.excluded().map(|(point, side)| (point, (side + shift) % 4)) {
            rooms[side] = rooms[side].min(gap(along, side, point, on_sides[side]).max(0.0));
        }
        let spans =
            Vec::from_iter((0..2).map(|side| gap(along, side, on_sides[side], on_sides[side + 2]).max(0.0)));

        let grids = &self.boxes.points.grids;
        let is_upright = direction == Direction::axis_parallel();
        let in_columns = Rectangle::around(
            direction,
            on_sides.map(|at| [0, 1].map(|axis| at[axis].in_column(grids[axis]))),
        )?;
        let reach = greatest_magnitude(in_columns.corners(0.0).as_flattened()) / grids[0].step().to_f64();
        let size =
            self.boxes.sizes.sides.iter().map(|side| side.least).fold(greatest_magnitude(&spans), f64::max);
        // A side that passes exactly through a member loses nothing to rounding if it is upright.
        let rounding = if is_upright { -1.0 } else { rounding_error(size, reach + size) };
        let wanted_margin = match rooms.iter().any(|room| room.is_finite()) {
            _ if self.boxes.is_tight => (2.0 * rounding).max(0.0),
            true => f64::INFINITY,
            false => free_margin(size, reach),
        };
        let rooms = vec![[rooms[0], rooms[2]], [rooms[1], rooms[3]]];
        Some(Stance {
            core,
            in_columns,
            surroundings: Surroundings { spans, rooms, wanted_margin, rounding },
        })
    }

    fn traced<S: Coordinate>(
        &self,
        verdicts: Verdicts<S>,
        stance: &Stance<S>,
        padding: &Padding,
    ) -> Description {
        let Verdicts { instance, members, .. } = verdicts;
        let (core, step) = (&stance.core, self.boxes.points.grids[0].step().to_f64());
        let (direction, along) = (core.direction().clone(), core.direction().unit());
        let pads = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(axis, end)| padding.pads[axis][end].max(0.0));

        // A turned side must stand off a little, or rounding would lose members.
        let [right, top, left, bottom] = pads.map(|pad| pad.max(stance.surroundings.rounding / 2.0) * step);
        let moves = [[-left, -bottom], [right, -bottom], [right, top], [-left, top]];
        let tight = stance.in_columns.corners(0.0);
        let corners: [[f64; 2]; 4] = std::array::from_fn(|corner| {
            let [forwards, sideways] = moves[corner];
            let by = [forwards * along[0] - sideways * along[1], forwards * along[1] + sideways * along[0]];
            [0, 1].map(|axis| {
                if by[axis] == 0.0 { tight[corner][axis] } else { tidy(tight[corner][axis] + by[axis]) }
            })
        });
        let sides = [0, 1].map(|axis| (stance.surroundings.spans[axis] + pads[axis] + pads[axis + 2]) * step);
        let sides = sides.map(|side| tidy_length(side, side));

        let holds = |point: usize| {
            let at = instance.cloud.at::<S, 2>(point);
            Side::ALL
                .into_iter()
                .all(|side| gap(along, side as usize, at, core.support(side)) <= pads[side as usize])
        };
        let set_aside = (0..instance.set_aside.len()).filter(|&point| !instance.is_present(point));
        let covered = set_aside.filter(|&point| holds(point)).collect();
        let selection = Selection { members, direction: None };
        let margin = if self.boxes.is_tight { 0.0 } else { tidy(padding.margin * step) };
        let outline = Outline {
            margin,
            survives_rounding: margin
                > rounding_error(sides[0].max(sides[1]), greatest_magnitude(corners.as_flattened())),
            is_flat: sides.contains(&0.0),
            geometry: Geometry::Rectangle { direction, corners, sides },
            supports: supports(&selection, 4, &|side, point| {
                instance.cloud.at::<S, 2>(point) == core.support(Side::ALL[side])
            }),
        };
        Description { outline: Some(outline), members: selection.members, covered, ..Description::default() }
    }
}
