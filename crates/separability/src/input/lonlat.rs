//! Longitudes and latitudes: their limits, and the local projection on which planar shapes are found.

use super::rows::{Numbers, Rows};
use crate::score::fraction::{self, from_decimal, whole};
use crate::{Column, Error, Note};
use geom_core::decimal::Decimal;

/// SaTScan's figure, between the polar and the equatorial radius.
pub(crate) const EARTH_RADIUS_KM: f64 = 6367.0;

/// The scales are decimals of this many digits, so that the projection of a decimal is exact, and points that line
/// up in degrees still do.
const SCALE_DIGITS: usize = 6;

/// An error in east-west lengths that is worth a note. At 45° north, a map 600 km high has it.
const NOTED_STRETCH: f64 = 0.05;

/// The equirectangular projection that is true at the middle latitude of the rows.
///
/// It only stretches each axis, so a rectangle's sides are straight in degrees too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    scales: [Decimal; 2],
    /// Set if the rows lie around the end of the longitudes: those below this are taken 360° further east.
    west: Option<Decimal>,
}

impl Projection {
    /// The length of a degree of longitude, and of latitude.
    pub fn km_per_degree(&self) -> [f64; 2] {
        self.scales.map(Decimal::to_f64)
    }

    /// Set if the rows lie on both sides of the meridian at which longitudes start again. Shapes then add 360° to the
    /// longitudes below this.
    pub fn western_edge(&self) -> Option<f64> {
        self.west.map(Decimal::to_f64)
    }

    /// Refuses angles that no place has.
    pub(crate) fn new(axes: &[Numbers; 2], rows: &Rows) -> Result<Self, Error> {
        let limits = [
            (
                -180,
                360,
                "a longitude lies from -180 to 360; correct it, or leave out `lonlat` if these are not degrees",
            ),
            (
                -90,
                90,
                "a latitude lies from -90 to 90; correct it, or if the columns are swapped give the longitude first",
            ),
        ];
        for (axis, (least, most, rule)) in axes.iter().zip(limits) {
            let allowed = Decimal::new(least, 0)..=Decimal::new(most, 0);
            rows.refuse(axis, rule, |_, angle| !allowed.contains(&angle))?;
        }
        let [south, north] = latitude_range(&axes[1]);
        let rounded = |km: f64| format!("{km:.*e}", SCALE_DIGITS - 1).parse().unwrap_or_default();
        let of_meridian = EARTH_RADIUS_KM.to_radians();
        let scales = [of_meridian * parallel_share(south.midpoint(north)), of_meridian].map(rounded);
        Ok(Self { scales, west: western_edge(&axes[0]) })
    }

    /// The columns in km, with a note where the projection serves badly.
    pub(crate) fn project(&self, axes: [Numbers; 2], notes: &mut Vec<Note>) -> Vec<Column> {
        notes.extend(note_on_stretch(&axes[1]));
        notes.extend(self.west.map(|west| {
            let text = format!(
                "the rows lie around the end of the longitudes, so shapes add 360 to those below {west}"
            );
            Note::new("longitudes_unwrapped", text)
        }));
        let in_km = |(axis, Numbers { name, values }): (usize, Numbers)| {
            let is_wrapped = |angle| axis == 0 && self.west.is_some_and(|west| angle < west);
            let km = values.iter().map(|angle| {
                product(if is_wrapped(angle) { turned(angle) } else { angle }, self.scales[axis])
            });
            Column::decimals(name, km.collect(), Vec::new())
        };
        axes.into_iter().enumerate().map(in_km).collect()
    }

    pub(crate) fn to_degrees(self, km: [f64; 2]) -> [f64; 2] {
        let scales = self.km_per_degree();
        [km[0] / scales[0], km[1] / scales[1]]
    }
}

fn latitude_range(latitudes: &Numbers) -> [f64; 2] {
    [latitudes.values.iter().min(), latitudes.values.iter().max()].map(|end| end.unwrap_or_default().to_f64())
}

/// A parallel's length over the equator's. It is kept above 0, so that rows at a pole still have a scale.
fn parallel_share(latitude: f64) -> f64 {
    libm::cos(latitude.to_radians()).max(1e-6)
}

/// The longitude after the widest gap, unless that gap is the one between the greatest and the least.
fn western_edge(longitudes: &Numbers) -> Option<Decimal> {
    let span = longitudes.values.iter().max()?.to_f64() - longitudes.values.iter().min()?.to_f64();
    if span <= 180.0 {
        return None;
    }
    let mut sorted: Vec<Decimal> = longitudes.values.iter().collect();
    sorted.sort_unstable();
    let gaps = sorted.windows(2).map(|pair| (pair[1].to_f64() - pair[0].to_f64(), pair[1]));
    let (gap, west) = gaps.max_by(|one, other| one.0.total_cmp(&other.0))?;
    // A map of the whole world gains nothing by another seam.
    (gap > (360.0 - span).max(90.0)).then_some(west)
}

/// Exact if it fits, as is the product.
pub(crate) fn turned(longitude: Decimal) -> Decimal {
    let exact = fraction::to_decimal(&(from_decimal(longitude) + whole(360)), longitude.to_parts().1.min(0));
    exact.or(Decimal::from_f64(longitude.to_f64() + 360.0)).unwrap_or_default()
}

fn product(one: Decimal, other: Decimal) -> Decimal {
    let [(one_digits, one_exponent), (other_digits, other_exponent)] = [one, other].map(Decimal::to_parts);
    let exact = || {
        Some(Decimal::new(
            one_digits.checked_mul(other_digits)?,
            (one_exponent + other_exponent).try_into().ok()?,
        ))
    };
    exact().or(Decimal::from_f64(one.to_f64() * other.to_f64())).unwrap_or_default()
}

fn note_on_stretch(latitudes: &Numbers) -> Option<Note> {
    let [south, north] = latitude_range(latitudes);
    let stretch = |latitude| (parallel_share(south.midpoint(north)) / parallel_share(latitude) - 1.0).abs();
    let worst = stretch(south).max(stretch(north));
    (worst > NOTED_STRETCH).then(|| {
        let text = format!(
            "the rows span {:.0} degrees of latitude, so east-west lengths are off by up to {:.0}% on the local projection; \
             for truer shapes, project the rows yourself",
            north - south,
            100.0 * worst
        );
        Note::new("projection_stretched", text)
    })
}
