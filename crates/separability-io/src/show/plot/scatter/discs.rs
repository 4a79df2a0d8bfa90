//! A scan's rows as discs, sized by population and coloured by rate.
//!
//! Rows on one spot of a projection, such as a district's days, are pooled: a disc shows the rate of all that it hides.

use std::collections::HashMap;

use super::projection::Projection;
use crate::show::Report;
use crate::show::plot::figure::Figure;
use crate::show::plot::points::Rows;
use crate::show::plot::svg::{INK, Svg};

/// The least ratio of observed to expected cases in each band, its name, and its colour: from warm to cool.
const BANDS: [(f64, &str, &str); 5] = [
    (2.0, "cases 2× expected or more", "#b2182b"),
    (1.25, "1.25× to 2×", "#ef8a62"),
    (0.8, "0.8× to 1.25×", "#d9d9d9"),
    (0.5, "0.5× to 0.8×", "#92c5de"),
    (0.0, "under 0.5×", "#4393c3"),
];
/// The part of a panel that the discs cover together, if none has to be clamped to these radii.
const COVER: f64 = 0.06;
const RADII: [f64; 2] = [1.5, 16.0];
/// The side in pixels of a spot: the precision with which places are written.
const SPOT: f64 = 0.1;
/// More discs than this are pooled in squares of the following side, of which a panel has fewer. It bounds the size
/// of the file.
const MAX_DISCS: usize = 5000;
const CROWDED_SPOT: f64 = 8.0;

pub(super) struct Discs<'a> {
    rows: &'a Rows<'a>,
    is_member: Vec<bool>,
}

/// The rows on one spot.
struct Pool {
    place: [f64; 2],
    cases: f64,
    people: f64,
    has_member: bool,
}

impl<'a> Discs<'a> {
    pub(super) fn new(report: &Report, rows: &'a Rows) -> Self {
        Self { rows, is_member: super::membership(report) }
    }

    /// The largest go underneath, so that they hide none of the others, and members on top.
    pub(super) fn draw(&self, projection: &Projection, panel: &mut Svg) {
        let mut pools = self.pools(projection, SPOT);
        if pools.len() > MAX_DISCS {
            pools = self.pools(projection, CROWDED_SPOT);
        }
        pools.sort_by(|a, b| a.has_member.cmp(&b.has_member).then(b.people.total_cmp(&a.people)));
        let [width, height] = projection.size();
        let [all_cases, all_people] = self.rows.totals();
        let area_per_person = COVER * width * height / all_people.max(f64::MIN_POSITIVE);
        for pool in pools {
            let radius = (pool.people * area_per_person / std::f64::consts::PI).sqrt();
            let ratio = pool.cases / (pool.people * all_cases / all_people);
            // A spot with nobody on it has no ratio, and gets the neutral colour.
            let (.., colour) =
                BANDS.iter().find(|&&(least, ..)| ratio >= least).unwrap_or(&BANDS[BANDS.len() / 2]);
            panel.circle(pool.place, radius.clamp(RADII[0], RADII[1]), &style(colour, pool.has_member));
        }
    }

    /// One for each square of this side that has a row, at the place of its first.
    fn pools(&self, projection: &Projection, side: f64) -> Vec<Pool> {
        let mut pools = Vec::new();
        let mut pool_of_spot = HashMap::new();
        for (point, &is_member) in
            self.is_member.iter().enumerate().filter(|&(point, _)| projection.shows(point))
        {
            let place = projection.place_point(point);
            let index =
                *pool_of_spot.entry(place.map(|pixels| (pixels / side) as i64)).or_insert_with(|| {
                    pools.push(Pool { place, cases: 0.0, people: 0.0, has_member: false });
                    pools.len() - 1
                });
            let [cases, people] = self.rows.amounts(point);
            pools[index].cases += cases;
            pools[index].people += people;
            pools[index].has_member |= is_member;
        }
        pools
    }

    pub(super) fn legend(page: &mut Figure) {
        for (_, name, colour) in BANDS {
            page.add_key(name, |mark| mark.circle([8.0, 0.0], 6.0, &style(colour, false)));
        }
        page.add_key("in a cluster", |mark| mark.circle([8.0, 0.0], 6.0, &style("white", true)));
        page.add_remark("area shows population");
        page.add_remark("rows on one spot are pooled");
    }
}

fn style(colour: &str, is_member: bool) -> String {
    let (stroke, width) = if is_member { (INK, 1.0) } else { ("white", 0.5) };
    format!(r#"fill="{colour}" stroke="{stroke}" stroke-width="{width}""#)
}
