//! The points of a projection: dots with members ringed, or a thinned crowd.

use super::projection::{Projection, scramble};
use crate::show::Report;
use crate::show::plot::figure::Figure;
use crate::show::plot::kinds::Kinds;
use crate::show::plot::points::Rows;
use crate::show::plot::svg::{INK, Svg};

/// Up to this many points are all drawn, and members have a ring.
const FEW_POINTS: usize = 5000;
/// The side in pixels of the squares that each keep one dot of a crowd. It bounds the size of the file.
const CELL: f64 = 2.0;
/// For the wanted members in a crowd, which leaves no room for rings.
const MEMBER: &str = "#8c2d04";

pub(super) struct Marks {
    kinds: Kinds,
    is_member: Vec<bool>,
    is_thinned: bool,
}

impl Marks {
    pub(super) fn new(report: &Report, rows: &Rows) -> Self {
        let is_thinned = rows.of_point.len() > FEW_POINTS;
        Self { kinds: Kinds::new(report.solution, rows), is_member: super::membership(report), is_thinned }
    }

    pub(super) fn draw(&self, projection: &Projection, panel: &mut Svg) {
        let visible = self.visible(projection);
        let diameter = match self.is_member.len() {
            _ if self.is_thinned => CELL + 0.4,
            ..=1000 => 6.0,
            _ => 4.0,
        };
        // The wanted members come first in the legend and last on the page.
        for group in self.groups().rev() {
            let own = visible.iter().filter(|&&point| self.group_of(point) == group);
            let places: Vec<_> = own.map(|&point| projection.place_point(point)).collect();
            if !places.is_empty() {
                self.dots(group, &places, diameter, panel);
            }
        }
    }

    /// Each kind's members, and then its other points.
    fn groups(&self) -> impl DoubleEndedIterator<Item = (usize, bool)> {
        (0..self.kinds.all.len()).flat_map(|kind| [(kind, true), (kind, false)])
    }

    fn group_of(&self, point: usize) -> (usize, bool) {
        (usize::from(self.kinds.of_point[point]), self.is_member[point])
    }

    fn dots(&self, (kind, are_members): (usize, bool), places: &[[f64; 2]], diameter: f64, svg: &mut Svg) {
        let colour = self.kinds.all[kind].1;
        if self.is_thinned {
            svg.dots(places, 0, if are_members && kind == 0 { MEMBER } else { colour }, diameter);
        } else if are_members {
            svg.dots(places, 1, INK, diameter + 1.5);
            svg.dots(places, 1, colour, diameter - 1.0);
        } else {
            svg.dots(places, 1, colour, diameter);
        }
    }

    /// In a crowd each cell keeps one of its points at random, so that colours show in their true shares.
    fn visible(&self, projection: &Projection) -> Vec<usize> {
        let all = (0..self.is_member.len()).filter(|&point| projection.shows(point));
        if !self.is_thinned {
            return all.collect();
        }
        let [across, down] = projection.size().map(|pixels| (pixels / CELL) as usize);
        let mut cells = vec![None; across * down];
        for point in all {
            let [x, y] = projection.place_point(point).map(|pixels| (pixels / CELL) as usize);
            let cell = &mut cells[y.min(down - 1) * across + x.min(across - 1)];
            *cell = (*cell).max(Some((scramble(point), point)));
        }
        cells.into_iter().flatten().map(|(_, point)| point).collect()
    }

    pub(super) fn legend(&self, page: &mut Figure) {
        for group @ (kind, are_members) in self.groups() {
            let size = (0..self.is_member.len()).filter(|&point| self.group_of(point) == group).count();
            if size > 0 {
                let name = format!(
                    "{}{} ({size})",
                    self.kinds.all[kind].0,
                    if are_members { ", member" } else { "" }
                );
                page.add_key(name, |mark| self.dots(group, &[[8.0, 0.0]], 7.0, mark));
            }
        }
        if self.is_thinned {
            page.add_remark("overlapping points are thinned");
        }
    }
}
