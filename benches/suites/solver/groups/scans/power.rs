//! How well each shape finds a planted cluster.
//!
//! *Power* is the share of maps whose best value beats 95% of those from maps without a cluster. *Sensitivity* is the
//! share of the planted population that the answer holds, and *precision* the share of the answer's population that
//! was planted. Both are means over all maps, and every shape sees the same maps.

use std::f64::consts::PI;

use bench_report::Table;
use rand::RngExt;
use rayon::prelude::*;
use separability::{Family, Finding, Options, Question};

use super::map::Map;
use crate::{Result, Settings};

const CASES: usize = 1000;
/// The share of the population that is planted, and its relative risk. Together they give middling power, at which
/// shapes differ most.
const PLANTED_SHARE: f64 = 0.08;
const RISK: f64 = 1.6;

/// Each planted shape, with its length over its width.
const PLANTS: [(&str, f64); 2] = [("disc", 1.0), ("strip", 8.0)];

type Shape = (&'static str, Family, fn(Question) -> Question);

fn shapes() -> [Shape; 4] {
    [
        ("circles", Family::Circles, |question| question),
        ("ellipses", Family::Ellipses, |question| question),
        ("free rectangles", Family::rectangles(), |question| question),
        ("rectangles, `--max-aspect 3`", Family::rectangles(), |question| question.max_aspect(3.0)),
    ]
}

/// The cases of one map, and which places were planted.
struct Outbreak {
    cases: Vec<u32>,
    is_planted: Vec<bool>,
}

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let (places, null_maps, planted_maps) = if settings.quick { (20, 19, 3) } else { (200, 399, 300) };
    let mut map = Map::new(places, 1);
    let nulls: Vec<_> = (0..null_maps).map(|_| map.cases(CASES, |_| 1.0)).collect();
    let outbreaks =
        PLANTS.map(|(_, aspect)| Vec::from_iter((0..planted_maps).map(|_| outbreak(&mut map, aspect))));
    let columns = PLANTS
        .iter()
        .flat_map(|(name, _)| [format!("Power on a {name}"), "Sensitivity".into(), "Precision".into()]);
    let mut table = Table::new(["Shape".to_owned()].into_iter().chain(columns));
    for shape in shapes() {
        let mut chance = nulls
            .par_iter()
            .map(|cases| Ok(best(&map, &shape, cases)?.value.to_f64()))
            .collect::<Result<Vec<_>>>()?;
        chance.sort_by(|one, other| other.total_cmp(one));
        let critical = chance[(null_maps + 1) / 20 - 1];
        let mut row = vec![shape.0.to_owned()];
        for outbreaks in &outbreaks {
            let judge = |outbreak: &Outbreak| {
                Ok(marks(&map, outbreak, &best(&map, &shape, &outbreak.cases)?, critical))
            };
            let marks = outbreaks.par_iter().map(judge).collect::<Result<Vec<_>>>()?;
            let mean = |mark: usize| marks.iter().map(|marks| marks[mark]).sum::<f64>() / marks.len() as f64;
            row.extend([0, 1, 2].map(|mark| format!("{:.0}%", 100.0 * mean(mark))));
        }
        eprintln!("{}", row.join(" "));
        table.row(row);
    }
    Ok(format!(
        "{table}\n{places} places and {CASES} cases; {planted_maps} maps for each planted shape, and {null_maps} without one. A cluster \
         has {:.0}% of the population, at a relative risk of {RISK}. A strip is {} times as long as wide.\n",
        100.0 * PLANTED_SHARE,
        PLANTS[1].1
    ))
}

/// Grows a disc, or a rectangle of this aspect at any angle, until it has its share of the people. Its centre lies
/// between two neighbouring places, so that no circle fits it by construction.
fn outbreak(map: &mut Map, aspect: f64) -> Outbreak {
    let start = map.places[map.rng.random_range(0..map.places.len())];
    let distance = |at: &&[f64; 2]| (at[0] - start[0]).hypot(at[1] - start[1]);
    let others = map.places.iter().filter(|&&at| at != start);
    let next = *others.min_by(|one, other| distance(one).total_cmp(&distance(other))).unwrap_or(&start);
    let (sine, cosine) = (PI * map.rng.random::<f64>()).sin_cos();
    let reach = |at: [f64; 2]| {
        let [x, y] = [0, 1].map(|axis| at[axis] - start[axis].midpoint(next[axis]));
        if aspect == 1.0 {
            x.hypot(y)
        } else {
            ((x * cosine + y * sine) / aspect).abs().max((y * cosine - x * sine).abs())
        }
    };
    let mut order = Vec::from_iter(0..map.places.len());
    order.sort_by(|&one, &other| reach(map.places[one]).total_cmp(&reach(map.places[other])));
    let mut wanted = PLANTED_SHARE * map.people.iter().sum::<f64>();
    let mut is_planted = vec![false; order.len()];
    for place in order {
        is_planted[place] = wanted > 0.0;
        wanted -= map.people[place];
    }
    Outbreak { cases: map.cases(CASES, |place| if is_planted[place] { RISK } else { 1.0 }), is_planted }
}

fn best(map: &Map, (name, family, limit): &Shape, cases: &[u32]) -> Result<Finding> {
    let best = limit(map.question(family.clone(), cases)).solve(&Options::new())?.shapes.swap_remove(0);
    if best.is_optimal() { Ok(best) } else { Err(format!("the best of the {name} is unproven").into()) }
}

/// Whether it is significant, its sensitivity and its precision.
fn marks(map: &Map, outbreak: &Outbreak, found: &Finding, critical: f64) -> [f64; 3] {
    let people = |places: &mut dyn Iterator<Item = usize>| places.map(|place| map.people[place]).sum::<f64>();
    let is_planted = |&place: &usize| outbreak.is_planted[place];
    let hit = people(&mut found.members.iter().copied().filter(is_planted));
    let planted = people(&mut (0..map.places.len()).filter(is_planted));
    let reported = people(&mut found.members.iter().copied()).max(1.0);
    [f64::from(found.value.to_f64() > critical), hit / planted, hit / reported]
}
