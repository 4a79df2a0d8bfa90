//! Axis-parallel boxes: sites become ranks.

use super::{Selection, Sketch, merge::Sites};
use crate::Error;
use crate::input::instance::Instance;
use crate::score::{Bar, Findings};
use crate::search::control::Control;
use crate::search::task::{CuboidTask, Outcome};
use crate::search::{choice, ranks};
use rayon::prelude::*;

pub(super) fn search(instance: &Instance, control: &Control) -> Outcome<Sketch> {
    let (cloud, sites) = (instance.cloud, Sites::merge(instance));
    let outcome = sites.settle(control, || Some(sites.points.clone())).unwrap_or_else(|| {
        let rank =
            |axis| ranks::by_key(sites.points.len(), |site| cloud.keys(sites.points[site] as usize)[axis]);
        let ranks = (0..cloud.dimensions).into_par_iter().map(rank).collect();
        red_sites_of_best(
            &sites.points,
            CuboidTask { ranks, weights: sites.weights, rule: instance.rule },
            control,
        )
    });
    outcome.map(|held| around(instance, &held))
}

pub(super) fn search_scored(_: &Instance, _: &Bar, control: &Control) -> Result<Findings<Sketch>, Error> {
    Err(Error::Unsupported { method: control.method, task: "serve a score" })
}

/// Solves the task, and gives the shape as one point for each red site in it.
pub(super) fn red_sites_of_best(points: &[u32], task: CuboidTask, control: &Control) -> Outcome<Vec<u32>> {
    choice::best_cuboid(&task, control).map(|spans| {
        let holds = |site: usize| {
            spans.iter().zip(&task.ranks).all(|(s, ranks)| (s[0]..=s[1]).contains(&ranks[site]))
        };
        (0..points.len())
            .filter(|&site| task.weights[site] > 0 && holds(site))
            .map(|site| points[site])
            .collect()
    })
}

/// Shrinking a box to its red sites loses none of them and gains no blue one.
fn around(instance: &Instance, held: &[u32]) -> Sketch {
    let mut spans = vec![[i64::MAX, i64::MIN]; instance.cloud.dimensions];
    for &point in held {
        for (span, &key) in spans.iter_mut().zip(instance.cloud.keys(point as usize)) {
            *span = [span[0].min(key), span[1].max(key)];
        }
    }
    Sketch::Upright(spans)
}

pub(super) fn select(instance: &Instance, spans: &[[i64; 2]]) -> Selection {
    let holds =
        |point| spans.iter().zip(instance.cloud.keys(point)).all(|(s, key)| (s[0]..=s[1]).contains(key));
    let members = instance.par_points().filter(|&point| holds(point) && instance.can_join(point)).collect();
    Selection { members, direction: None }
}
