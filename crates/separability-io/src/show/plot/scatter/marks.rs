//! The points of a projection: dots with members ringed, a thinned crowd, or a scan's discs sized by population.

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
/// The part of a panel that a scan's discs cover together, if none has to be clamped to these radii.
const DISC_COVER: f64 = 0.06;
const DISC_RADII: [f64; 2] = [1.5, 16.0];

pub(super) struct Marks<'a> {
    rows: &'a Rows<'a>,
    kinds: Kinds,
    is_member: Vec<bool>,
    is_thinned: bool,
    has_discs: bool,
}

impl<'a> Marks<'a> {
    pub(super) fn new(report: &Report, rows: &'a Rows) -> Self {
        let is_thinned = rows.of_point.len() > FEW_POINTS;
        Self {
            rows,
            kinds: Kinds::new(report.solution, rows),
            is_member: report.marks().into_iter().flatten().map(|shape| shape > 0).collect(),
            is_thinned,
            has_discs: report.solution.cases.is_some() && !is_thinned,
        }
    }

    pub(super) fn draw(&self, projection: &Projection, panel: &mut Svg) {
        if self.has_discs {
            return self.discs(projection, panel);
        }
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
        let all = 0..self.is_member.len();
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

    /// The largest go underneath, so that they hide none of the others, and members on top, since in a projection
    /// rows share a place.
    fn discs(&self, projection: &Projection, panel: &mut Svg) {
        let [width, height] = projection.size();
        let area_per_person = DISC_COVER * width * height / self.rows.totals()[1].max(f64::MIN_POSITIVE);
        let radius = |point| (self.rows.amounts(point)[1] * area_per_person / std::f64::consts::PI).sqrt();
        let mut discs: Vec<_> = (0..self.is_member.len()).map(|point| (radius(point), point)).collect();
        discs.sort_by(|a, b| self.is_member[a.1].cmp(&self.is_member[b.1]).then(b.0.total_cmp(&a.0)));
        for (radius, point) in discs {
            let (kind, is_member) = self.group_of(point);
            let radius = radius.clamp(DISC_RADII[0], DISC_RADII[1]);
            panel.circle(
                projection.place_point(point),
                radius,
                &disc_style(self.kinds.all[kind].1, is_member),
            );
        }
    }

    pub(super) fn legend(&self, page: &mut Figure) {
        if self.has_discs {
            for (name, colour) in &self.kinds.all {
                page.add_key(name, |mark| mark.circle([8.0, 0.0], 6.0, &disc_style(colour, false)));
            }
            page.add_key("in a cluster", |mark| mark.circle([8.0, 0.0], 6.0, &disc_style("white", true)));
            return page.add_remark("area shows population");
        }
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

fn disc_style(colour: &str, is_member: bool) -> String {
    let (stroke, width) = if is_member { (INK, 1.0) } else { ("white", 0.5) };
    format!(r#"fill="{colour}" stroke="{stroke}" stroke-width="{width}""#)
}
