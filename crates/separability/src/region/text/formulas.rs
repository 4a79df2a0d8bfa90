//! The shapes that are no intervals: turned rectangles, circles and ellipses.

use super::language::Language;
use super::{Writer, decimal, shown};
use crate::region::place::Place;
use crate::region::round::{Metric, Round};
use crate::region::sides::{Slab, corner_error};
use crate::region::threshold::Threshold;
use crate::score::fraction::{self, Fraction};
use crate::{Error, Notation};
use num_traits::Signed;

impl Writer<'_> {
    pub(super) fn rectangle(
        &self,
        place: &Place,
        direction: &[String; 2],
        corners: &[[f64; 2]; 4],
    ) -> Result<Vec<String>, Error> {
        let header = &self.region.header;
        let extent =
            |values: [f64; 4]| [f64::min, f64::max].map(|pick| values.into_iter().fold(values[0], pick));
        if direction[1] == "0" && header.western_edge.is_none() {
            let faces = |axis: usize| {
                let notation = header.notation(axis, None).unwrap_or_default();
                self.faces(axis, extent(corners.map(|corner| corner[axis])).map(decimal), notation)
            };
            return [0, 1].into_iter().map(faces).collect();
        } else if self.language == Language::Words {
            return Ok(vec![
                self.in_words(&format!("in the rectangle with corners {}", corners.map(point).join(", "))),
            ]);
        }
        // The database's own rounding must lose no member.
        let ([x, y], error) = (self.plane()?, corner_error(corners));
        // Sides with room to spare need no allowance, which could reach the next row.
        let has_room = place.exact_sides.is_none() && header.km_per_degree.is_none();
        let sides = |slab: Slab| {
            let [a, b] = scaled(&slab.terms[0].1, &slab.terms[1].1);
            let [min, max] = extent(corners.map(|[x, y]| a * x + b * y));
            // A stored answer may lack exact sides even if it is so flat that its width is only rounding.
            let is_flat = max - min <= error / 2.0;
            let error = if has_room && !is_flat { 0.0 } else { error };
            let ends = [min - error, max + error].map(|end| Some(Threshold::plain(decimal(end))));
            self.interval(&format!("{} * {x} + {} * {y}", real(a), real(b)), ends)
        };
        Ok(Slab::of_rectangle(direction, corners, header.km_per_degree)
            .into_iter()
            .flatten()
            .map(sides)
            .collect())
    }

    pub(super) fn round(
        &self,
        place: &Place,
        Round { centre, metric, limit }: Round,
    ) -> Result<String, Error> {
        if self.language == Language::Words {
            let unit = if self.region.header.km_per_degree.is_some() { " km" } else { "" };
            return Ok(self.in_words(&match (place.radius, place.semi_axes.unwrap_or_default()) {
                (Some(radius), _) => format!("within {radius}{unit} of {}", point(centre)),
                (None, [long, short]) => format!(
                    "in the ellipse around {} with semi-axes {long} and {short}{unit} at {}°",
                    point(centre),
                    place.angle_degrees.unwrap_or(0.0)
                ),
            }));
        }
        let [x, y] = self.plane()?;
        let [across, up] =
            [(&x, centre[0]), (&y, centre[1])].map(|(name, at)| format!("({name} - {})", real(at)));
        let square = |term: String| format!("{term} * {term}");
        let radians = |share: f64, degrees: &str| format!("({} * {degrees})", real(share.to_radians()));
        let terms = match metric {
            Metric::Plane([[1.0, 0.0], [0.0, 1.0]]) => [across, up].map(square),
            Metric::Plane(vectors) => {
                vectors.map(|[a, b]| square(format!("({} * {across} + {} * {up})", real(a), real(b))))
            }
            Metric::Globe => {
                let [across, up] = [across, up].map(|offset| square(format!("sin{}", radians(0.5, &offset))));
                [
                    up,
                    format!(
                        "{} * cos{} * {across}",
                        real(libm::cos(centre[1].to_radians())),
                        radians(1.0, &y)
                    ),
                ]
            }
        };
        Ok(format!("{} <= {}", terms.join(" + "), real(limit)))
    }

    fn in_words(&self, whereabouts: &str) -> String {
        let [x, y] = [0, 1].map(|axis| shown(self.region.header.name(axis)));
        format!("({x}, {y}) {whereabouts}")
    }

    /// The two coordinates, as terms of a formula.
    fn plane(&self) -> Result<[String; 2], Error> {
        let header = &self.region.header;
        let name = |axis| match header.notation(axis, None).unwrap_or_default() {
            Notation::Plain => self.language.name(header.name(axis)),
            _ => Err(Error::data(
                header.name(axis),
                "holds dates or times, which a formula cannot take; search for a box",
            )),
        };
        let x = name(0)?;
        let unwrapped = |west| match self.language {
            Language::Sql => format!("({x} + CASE WHEN {x} < {} THEN 360 ELSE 0 END)", real(west)),
            _ => format!("({x} + 360 * ({x} < {}))", real(west)),
        };
        Ok([header.western_edge.map_or(x.clone(), unwrapped), name(1)?])
    }
}

fn point([x, y]: [f64; 2]) -> String {
    format!("({}, {})", decimal(x), decimal(y))
}

/// With a point or an exponent, so that no database takes it for an integer, and in brackets if it has a sign.
fn real(value: f64) -> String {
    if value.is_sign_negative() { format!("({value:?})") } else { format!("{value:?}") }
}

/// A vector in doubles, whose greater part has the size 1. Its own parts may be too long for doubles.
fn scaled(x: &Fraction, y: &Fraction) -> [f64; 2] {
    [x, y].map(|part| fraction::to_f64(&(part / x.abs().max(y.abs()))))
}
