//! Seeded families of red and blue points, in the unit square or cube scaled to integers.

use std::array;
use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Grid steps to the unit.
const SCALE: f64 = 1e8;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Family {
    Planted,
    Hotspot,
    Blobs,
    Noise,
    Checker,
    Line,
    Circle,
}

impl Family {
    pub(crate) const ALL: [Self; 7] =
        [Self::Planted, Self::Hotspot, Self::Blobs, Self::Noise, Self::Checker, Self::Line, Self::Circle];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Planted => "planted",
            Self::Hotspot => "hotspot",
            Self::Blobs => "blobs",
            Self::Noise => "noise",
            Self::Checker => "checker",
            Self::Line => "line",
            Self::Circle => "circle",
        }
    }

    /// The points, and which of them are red.
    pub(crate) fn generate<const D: usize>(self, size: usize) -> (Vec<[i64; D]>, Vec<bool>) {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let side = (1..=size).find(|side| side.pow(D as u32) >= size).unwrap_or(1);
        let point = |index: usize| match self {
            Self::Planted => uniform(&mut rng, 1.0, 0.3),
            Self::Hotspot => uniform(&mut rng, 0.7, 0.3),
            Self::Noise => uniform(&mut rng, 0.5, 0.5),
            Self::Blobs => {
                let red = rng.random_bool(0.5);
                let centre = if red { 0.42 } else { 0.58 };
                (on_grid(array::from_fn(|_| centre + 0.07 * normal(&mut rng))), red)
            }
            Self::Checker => {
                let cell = array::from_fn(|axis| (index / side.pow(axis as u32) % side) as i64);
                (cell, cell.iter().sum::<i64>() % 2 == 0)
            }
            Self::Line => (array::from_fn(|axis| (index * (axis + 2)) as i64), index.is_multiple_of(2)),
            Self::Circle => {
                // In space the circle is tilted, so that no coordinate is constant.
                let (sin, cos) = (TAU * index as f64 / size as f64).sin_cos();
                let at = if D == 2 { [cos, sin, 0.0] } else { [cos, 0.8 * sin, 0.6 * sin] };
                (on_grid(array::from_fn(|axis| 0.5 + at[axis] / 2.0)), index.is_multiple_of(2))
            }
        };
        (0..size).map(point).unzip()
    }
}

/// A uniform point, red with one chance inside the box and another outside.
fn uniform<const D: usize>(rng: &mut ChaCha8Rng, inside: f64, outside: f64) -> ([i64; D], bool) {
    let at: [f64; D] = array::from_fn(|_| rng.random());
    (on_grid(at), rng.random_bool(if is_in_box(&at) { inside } else { outside }))
}

/// The box is central and takes a tenth of the room. In the plane it is turned by half a radian.
fn is_in_box(at: &[f64]) -> bool {
    let (x, y) = (at[0] - 0.5, at[1] - 0.5);
    let (sin, cos) = 0.5_f64.sin_cos();
    match at.get(2) {
        None => (x * cos + y * sin).abs() < 0.25 && (y * cos - x * sin).abs() < 0.1,
        Some(z) => x.abs() < 0.25 && y.abs() < 0.2 && (z - 0.5).abs() < 0.25,
    }
}

/// The same for a point of the grid.
pub(crate) fn is_in_planted_box<const D: usize>(point: [i64; D]) -> bool {
    is_in_box(&point.map(|steps| steps as f64 / SCALE))
}

/// A standard normal variate, by the Box-Muller transform.
pub(crate) fn normal(rng: &mut ChaCha8Rng) -> f64 {
    (-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt() * (TAU * rng.random::<f64>()).cos()
}

fn on_grid<const D: usize>(at: [f64; D]) -> [i64; D] {
    at.map(|coordinate| (coordinate * SCALE).round() as i64)
}
