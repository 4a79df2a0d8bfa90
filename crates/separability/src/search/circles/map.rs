//! Where the locations lie, and which of two is nearer to a centre.
//!
//! A location's *reach* from a centre is the short semi-axis of the ellipse through it: for a circle, its distance.
//! A *key* is a double that grows with the reach, and is right to a relative [`KEY_ERROR`].

use super::oval::Oval;
use crate::input::lonlat::EARTH_RADIUS_KM;
use crate::score::fraction::{self, Fraction, whole};
use num_bigint::BigInt;
use num_traits::{Float, ToPrimitive};
use std::cmp::Ordering;
use std::f64::consts::PI;

/// Added to every key. Rough positions are of size 1 and off by 10⁻¹⁵ at most, so a squared distance d² is off by a
/// few times d·10⁻¹⁵. Beside d² + 10⁻¹⁰ that is a relative error of some 10⁻¹⁰, however small d is.
pub(super) const LEAST_KEY: f64 = 1e-10;
/// That error, with room for an ellipse's factors.
const KEY_ERROR: f64 = 1e-8;

/// Angles on the globe are whole numbers of this many to a degree, so that their differences are exact.
const UNITS_A_DEGREE: i64 = 10_i64.pow(15);

#[derive(Debug)]
pub(crate) struct Map {
    /// For each axis, the rough positions: in the unit square, or on the unit sphere.
    rough: [Vec<f64>; 3],
    surface: Surface,
}

#[derive(Debug)]
enum Surface {
    /// Whole multiples of `unit`. The rough positions are in multiples of `span` units.
    Plane { points: Vec<[BigInt; 2]>, narrow: Option<Vec<[i64; 2]>>, unit: Fraction, span: BigInt },
    /// Longitudes and latitudes.
    Globe(Vec<[i64; 2]>),
}

impl Map {
    /// Points on a grid whose step is `unit`.
    pub(crate) fn of_grid(points: &[[i64; 2]], unit: Fraction) -> Self {
        Self::plane(points.iter().map(|point| point.map(BigInt::from)).collect(), unit)
    }

    /// Finite doubles, each taken exactly.
    pub(crate) fn of_doubles(points: &[[f64; 2]]) -> Self {
        let nonzero = points.as_flattened().iter().filter(|&&value| value != 0.0);
        let finest = nonzero.map(|value| value.integer_decode().1).min().unwrap_or(0);
        let units = |value: f64| {
            let (mantissa, exponent, sign) = value.integer_decode();
            (BigInt::from(mantissa) * sign) << (exponent - finest).max(0)
        };
        Self::plane(points.iter().map(|point| point.map(units)).collect(), fraction::power(2, finest.into()))
    }

    fn plane(points: Vec<[BigInt; 2]>, unit: Fraction) -> Self {
        let along = |axis: usize| points.iter().map(move |point| &point[axis]);
        let least = [0, 1].map(|axis| along(axis).min().cloned().unwrap_or_default());
        let offsets =
            |axis: usize| along(axis).zip(std::iter::repeat(&least[axis])).map(|(at, least)| at - least);
        let span = offsets(0).chain(offsets(1)).fold(BigInt::from(1), Ord::max);
        let scaled = |offset| fraction::to_f64(&Fraction::new_raw(offset, span.clone()));
        let rough =
            [offsets(0).map(scaled).collect(), offsets(1).map(scaled).collect(), vec![0.0; points.len()]];
        let narrow = points.iter().map(|[x, y]| Some([x.to_i64()?, y.to_i64()?])).collect();
        Self { rough, surface: Surface::Plane { points, narrow, unit, span } }
    }

    /// Longitudes within ±360° and latitudes within ±90°. Only circles may be drawn on it.
    pub(crate) fn of_globe(degrees: &[[Fraction; 2]]) -> Self {
        let units = |angle: &Fraction| fraction::floor(&(angle * whole(UNITS_A_DEGREE.into()))) as i64;
        let points: Vec<[i64; 2]> = degrees.iter().map(|point| point.each_ref().map(units)).collect();
        let on_sphere = |&[longitude, latitude]: &[i64; 2]| {
            let (sine, cosine) = libm::sincos(radians(longitude));
            [
                cosine * parallel_radius(latitude),
                sine * parallel_radius(latitude),
                libm::sin(radians(latitude)),
            ]
        };
        let rough = [0, 1, 2].map(|axis| points.iter().map(|point| on_sphere(point)[axis]).collect());
        Self { rough, surface: Surface::Globe(points) }
    }

    pub(crate) fn len(&self) -> usize {
        self.rough[0].len()
    }

    pub(crate) fn around<'a>(&'a self, centre: usize, oval: &'a Oval) -> View<'a> {
        View { map: self, centre, oval, factors: oval.rough_factors() }
    }

    /// The locations in groups of at most `size` that lie close together.
    pub(super) fn clumps(&self, size: usize) -> Vec<Vec<usize>> {
        let (mut clumps, mut large) = (Vec::new(), vec![Vec::from_iter(0..self.len())]);
        while let Some(mut group) = large.pop() {
            if group.len() <= size {
                clumps.push(group);
                continue;
            }
            let width = |axis: &&Vec<f64>| {
                let values = group.iter().map(|&location| axis[location]);
                values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
            };
            let widest =
                self.rough.iter().max_by(|a, b| width(a).total_cmp(&width(b))).unwrap_or(&self.rough[0]);
            let middle = group.len().div_ceil(2 * size) * size;
            group.select_nth_unstable_by(middle, |&a, &b| widest[a].total_cmp(&widest[b]));
            large.push(group.split_off(middle));
            large.push(group);
        }
        clumps
    }
}

fn radians(units: i64) -> f64 {
    units as f64 * (PI / 180.0 / UNITS_A_DEGREE as f64)
}

/// The cosine of a latitude, in a form that is 0 at the poles.
fn parallel_radius(latitude: i64) -> f64 {
    libm::sin(radians(90 * UNITS_A_DEGREE - latitude.abs()))
}

/// The squared sine of half the angle between two places. Mirror images get the very same double.
fn haversine(from: [i64; 2], to: [i64; 2]) -> f64 {
    let eastwards = (to[0] - from[0]).rem_euclid(360 * UNITS_A_DEGREE);
    let of_angle = |units: i64| libm::sin(radians(units.abs()) / 2.0).powi(2);
    let along_parallel = of_angle(eastwards.min(360 * UNITS_A_DEGREE - eastwards));
    of_angle(to[1] - from[1]) + parallel_radius(from[1]) * parallel_radius(to[1]) * along_parallel
}

/// The map as seen from one centre, through one oval.
pub(crate) struct View<'a> {
    map: &'a Map,
    centre: usize,
    oval: &'a Oval,
    factors: [f64; 3],
}

impl View<'_> {
    #[inline]
    fn key_at(&self, [x, y, z]: [f64; 3]) -> f64 {
        let [xx, xy, yy] = self.factors;
        (xx * x + xy * y) * x + yy * y * y + z * z + LEAST_KEY
    }

    fn key(&self, location: usize) -> f64 {
        self.key_at(self.map.rough.each_ref().map(|axis| axis[location] - axis[self.centre]))
    }

    /// Every location's key, as a single.
    pub(super) fn keys(&self) -> Vec<f32> {
        let [xs, ys, zs] = &self.map.rough;
        let centre = [xs, ys, zs].map(|axis| axis[self.centre]);
        let key =
            |((x, y), z): ((&f64, &f64), &f64)| self.key_at([x - centre[0], y - centre[1], z - centre[2]]);
        xs.iter().zip(ys).zip(zs).map(|position| key(position) as f32).collect()
    }

    /// The key of a location at this reach.
    pub(super) fn key_of_reach(&self, reach: &Fraction) -> f64 {
        let rough = match &self.map.surface {
            Surface::Plane { unit, span, .. } => fraction::to_f64(&(reach / unit / span)),
            Surface::Globe(_) => 2.0 * libm::sin((fraction::to_f64(reach) / EARTH_RADIUS_KM).min(PI) / 2.0),
        };
        rough * rough + LEAST_KEY
    }

    /// Compares the reaches of two locations.
    pub(super) fn compare(&self, one: usize, other: usize) -> Ordering {
        let [one_key, other_key] = [one, other].map(|location| self.key(location));
        if (one_key - other_key).abs() > 2.0 * KEY_ERROR * one_key {
            return one_key.total_cmp(&other_key);
        }
        match &self.map.surface {
            Surface::Globe(points) => {
                let from_centre = |location: usize| haversine(points[self.centre], points[location]);
                from_centre(one).total_cmp(&from_centre(other))
            }
            Surface::Plane { points, narrow, .. } => {
                let in_words = |location| self.narrow_square(narrow.as_ref()?, location);
                match (in_words(one), in_words(other)) {
                    (Some(one), Some(other)) => one.cmp(&other),
                    _ => self.square(points, one).cmp(&self.square(points, other)),
                }
            }
        }
    }

    /// Whether a location's reach is at most `limit`, whose key is given.
    pub(super) fn is_within(&self, location: usize, limit: &Fraction, limit_key: f64) -> bool {
        let key = self.key(location);
        match &self.map.surface {
            _ if (key - limit_key).abs() > 2.0 * KEY_ERROR * key => key < limit_key,
            Surface::Globe(_) => self.reach(location) <= fraction::to_f64(limit),
            Surface::Plane { points, unit, .. } => {
                Fraction::new(self.square(points, location), self.oval.divisor.into())
                    <= (limit / unit).pow(2)
            }
        }
    }

    /// In the coordinates' units, or in km on the globe.
    pub(crate) fn reach(&self, location: usize) -> f64 {
        match &self.map.surface {
            Surface::Globe(points) => {
                let sine = haversine(points[self.centre], points[location]).sqrt();
                2.0 * EARTH_RADIUS_KM * libm::asin(sine.min(1.0))
            }
            Surface::Plane { points, unit, .. } => {
                // The root of an integer, with 64 more bits, since the square may be beyond the doubles.
                let root = ((self.square(points, location) << 128_u32) / self.oval.divisor).sqrt();
                fraction::to_f64(&(Fraction::new(root, BigInt::from(1) << 64_u32) * unit))
            }
        }
    }

    /// Of these locations, one of least reach.
    pub(crate) fn nearest(&self, locations: impl Iterator<Item = usize>) -> Option<usize> {
        locations.min_by(|&one, &other| self.compare(one, other))
    }

    /// The squared reach in units, times the oval's divisor.
    fn square(&self, points: &[[BigInt; 2]], location: usize) -> BigInt {
        let [x, y] = [0, 1].map(|axis| &points[location][axis] - &points[self.centre][axis]);
        let [xx, xy, yy] = self.oval.factors;
        (&x * xx + &y * xy) * &x + &y * yy * &y
    }

    /// The same, if it fits.
    fn narrow_square(&self, points: &[[i64; 2]], location: usize) -> Option<i128> {
        let [x, y] =
            [0, 1].map(|axis| i128::from(points[location][axis]) - i128::from(points[self.centre][axis]));
        let [xx, xy, yy] = self.oval.factors.map(i128::from);
        (x * xx + y * xy).checked_mul(x)?.checked_add((y * yy).checked_mul(y)?)
    }
}
